import assert from 'node:assert/strict';
import { roundtripCover } from '../../server/src/algorithms/cover/cover';
import { girth } from '../../server/src/algorithms/girth/girth';
import { roundtripSpanner } from '../../server/src/algorithms/spanner/spanner';
import type { Threads } from '../../server/src/algorithms/threads';
import type { EdgeList } from '../../server/src/graph/graph';
import { withThreads } from '../../server/src/jobs/thread-pool';
import { hubbed, layeredRing, torus, weighted } from '../../test/algorithms/families';
import { fastest, figure, Table } from '../report';

const JOBS: [string, () => EdgeList, (edges: EdgeList, threads: Threads) => unknown][] = [
  [
    'exact girth, weighted torus, 1M edges',
    () => weighted(torus(707)),
    (edges, threads) => girth(edges, { method: 'exact', threads }),
  ],
  [
    'exact girth, weighted ring of 100 layers, 1M edges',
    () => weighted(layeredRing(100, 3333)),
    (edges, threads) => girth(edges, { method: 'exact', threads }),
  ],
  [
    'factor-two girth, weighted ring of 100 layers, 1M edges',
    () => weighted(layeredRing(100, 3333)),
    (edges, threads) => girth(edges, { method: 'factor-two', threads }),
  ],
  [
    'multiplicative girth, weighted torus, 2M edges',
    () => weighted(torus(1000)),
    (edges, threads) => girth(edges, { method: 'multiplicative', threads }),
  ],
  [
    "cover, paper's constants, weighted torus, 400 vertices",
    () => weighted(torus(20)),
    (edges, threads) => roundtripCover(edges, 5, { constants: 'paper', threads }),
  ],
  [
    'spanner at stretch 3, hubs, 12,000 vertices',
    () => hubbed(12_000, 70_000),
    (edges, threads) => roundtripSpanner(edges, { threads }),
  ],
];

export function twoThreads(): void {
  const table = new Table(
    'Two threads against one',
    'Starting the second thread is counted. Target: 1.5× or more.',
    ['job', 'ms, 1 thread', 'ms, 2 threads', 'gain'],
  );
  for (const [name, make, job] of JOBS) {
    const edges = make();
    const [one, two] = [1, 2].map((threads) =>
      fastest(2, () => withThreads(threads, (pool) => job(edges, pool))),
    );
    assert.deepEqual(two.results, one.results);
    table.row(
      name,
      figure(one.ms),
      figure(two.ms),
      table.target(one.ms / two.ms, (gain) => gain >= 1.5),
    );
  }
}
