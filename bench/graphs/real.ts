// What goes through the command line: the tangles of real packages, and a very large file.
import assert from 'node:assert/strict';

import fs from 'node:fs';
import path from 'node:path';
import { corpora, corpusFolder } from '../../scripts/samples/corpora';
import { minimumCut } from '../../server/src/algorithms/cut/cut';
import { girth } from '../../server/src/algorithms/girth/girth';
import { roundtripSpanner } from '../../server/src/algorithms/spanner/spanner';
import { componentsOf, edgesWithin } from '../../server/src/analysis/graphs/tangles';
import type { EdgeList } from '../../server/src/graph/graph';
import { trueGirth, trueStretch } from '../../test/algorithms/brute-force';
import { edgeList, layeredRing, weighted, writeEdgeList } from '../../test/algorithms/families';
import { roundtrip } from '../../test/support/cli';
import { scratchFolder } from '../../test/support/workspace';
import { timeCommand } from './command';
import { count, fastest, figure, Table } from '../report';

function moduleGraph(folder: string, flags: string): EdgeList {
  const { nodes, edges } = roundtrip(folder, `graph --format json ${flags}`).json() as {
    nodes: string[];
    edges: { from: string; to: string }[];
  };
  const numberOf = new Map(nodes.map((name, vertex) => [name, vertex]));
  return edgeList(
    nodes.length,
    edges.map(({ from, to }) => [numberOf.get(from)!, numberOf.get(to)!]),
  );
}

export function realTangles(): void {
  const table = new Table(
    'Real tangles',
    'Stretch and girth are checked by Floyd–Warshall. Targets at stretch 3: worst stretch 3, 2.0 edges per vertex; ' +
      'multiplicative length ÷ girth 2; the recorded minimum cut, proved.',
    [
      'tangle',
      'vertices',
      'edges',
      'kept per vertex',
      'worst stretch',
      'spanner ms',
      'length ÷ girth',
      'cut',
      'cut ms',
    ],
  );
  for (const { name, tangles, tanglesWithLazy, minimumCut: recorded, minimumCutWithLazy } of corpora) {
    if ((tanglesWithLazy ?? tangles).length === 0) continue;
    const whole = moduleGraph(corpusFolder(name), tanglesWithLazy ? '--include lazy' : '');
    const wholeCut = minimumCut(whole);
    assert.ok(wholeCut.optimal);
    assert.equal(wholeCut.size, minimumCutWithLazy ?? recorded ?? wholeCut.size);

    for (const tangle of componentsOf(whole).map((component) => edgesWithin(whole, component))) {
      const spanner = fastest(3, () => roundtripSpanner(tangle));
      const cut = fastest(3, () => minimumCut(tangle));
      const { edges } = spanner.results[0];
      table.row(
        tanglesWithLazy ? `${name}, with lazy edges` : name,
        count(tangle.vertexCount),
        count(tangle.from.length),
        table.target(edges.length / tangle.vertexCount, (share) => share <= 2, ''),
        table.target(trueStretch(tangle, edges).max, (stretch) => stretch <= 3, ''),
        figure(spanner.ms),
        table.target(
          girth(tangle, { method: 'multiplicative' }).cycle!.length / trueGirth(tangle),
          (ratio) => ratio <= 2,
        ),
        cut.results[0].size,
        figure(cut.ms),
      );
    }
  }
}

export function tenMillionEdges(): void {
  const table = new Table(
    'Ten million edges',
    'A weighted ring of 100 layers, 3,333,400 vertices, read from an edge list by the command line with its default threads. ' +
      'Target: 1,500 MB resident at most.',
    ['command', 'seconds', 'peak MB'],
  );
  const folder = scratchFolder();
  writeEdgeList(path.join(folder, 'ring.edges'), weighted(layeredRing(100, 33_334)));
  const probe = path.join(folder, 'peak.cjs');
  // A child starts with its parent's peak on Linux, so there the probe reads the peak of the child's own address space.
  fs.writeFileSync(
    probe,
    `const fs = require('node:fs');
    const own = () => fs.existsSync('/proc/self/status') && /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))?.[1];
    process.on('exit', () => fs.writeFileSync('peak', String(own() || process.resourceUsage().maxRSS)));`,
  );
  for (const command of ['scc', 'girth --method multiplicative']) {
    const ms = timeCommand(folder, `${command} ring.edges`, ['--require', probe]);
    const megabytes = (1024 * Number(fs.readFileSync(path.join(folder, 'peak'), 'utf8'))) / 1e6;
    table.row(
      command,
      figure(ms / 1000),
      table.target(megabytes, (peak) => peak <= 1500, ''),
    );
  }
}
