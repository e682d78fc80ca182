import assert from 'node:assert/strict';
import path from 'node:path';
import { componentsFromCovers } from '../../server/src/algorithms/cover/components-from-covers';
import { roundtripCover } from '../../server/src/algorithms/cover/cover';
import { girth } from '../../server/src/algorithms/girth/girth';
import { roundtripSpanner } from '../../server/src/algorithms/spanner/spanner';
import { THIS_THREAD, type Threads } from '../../server/src/algorithms/threads';
import { ThreadPool } from '../../server/src/jobs/thread-pool';
import { hubbed, layeredRing, plantedCycle, torus, weighted } from '../algorithms/families';
import { workspace } from '../support/workspace';

const ring = weighted(layeredRing(40, 300));
const JOBS: Record<string, (threads: Threads) => unknown> = {
  'exact girth': (threads) => girth(ring, { method: 'exact', threads }),
  'girth under a budget': (threads) => girth(ring, { method: 'exact', workBudget: 6e5, threads }),
  'multiplicative girth': (threads) => girth(ring, { method: 'multiplicative', seed: 5, threads }),
  'factor-two girth': (threads) => girth(ring, { method: 'factor-two', seed: 5, threads }),
  'additive girth': (threads) => girth(plantedCycle(40, 100, 30), { method: 'additive', threads }),
  'a cover': (threads) => roundtripCover(torus(25), 25, { k: 1, threads }),
  "a cover with the paper's constants": (threads) =>
    roundtripCover(weighted(hubbed(150, 300)), 2, { constants: 'paper', threads }),
  components: (threads) => componentsFromCovers(hubbed(5000, 8000), { k: 1, threads }),
  'a spanner': (threads) => roundtripSpanner(hubbed(500, 2000), { stretch: 2, threads }),
};

describe('ThreadPool', () => {
  const pools = [2, 3].map((threads) => new ThreadPool({ threads, warmUp: 0 }));
  after(() => pools.forEach((pool) => pool.close()));

  for (const [name, job] of Object.entries(JOBS)) {
    it(`gives one answer for ${name} at any thread count`, () => {
      const expected = job(THIS_THREAD);
      for (const pool of pools) {
        // The calling thread may finish alone while the others are still starting.
        const [before, deadline] = [pool.helped, Date.now() + 10_000];
        do assert.deepEqual(job(pool), expected);
        while (pool.helped === before && Date.now() < deadline);
        assert.ok(pool.helped > before);
      }
    });
  }

  it('starts no thread for a small job', () => {
    const pool = new ThreadPool({ threads: 2, warmUp: 60_000 });
    roundtripSpanner(hubbed(200, 800), { threads: pool });
    assert.equal(pool.threadsStarted, 0);
  });

  it('does the work of a thread that dies with an item in hand', () => {
    const script = `require('node:worker_threads').workerData.on('message', ({ counters }) => {
      Atomics.add(counters, 0, 1);
      throw new Error('out of memory');
    });`;
    const pool = new ThreadPool({
      threads: 2,
      warmUp: 0,
      file: path.join(workspace({ 'dies.js': script }), 'dies.js'),
    });
    const done: number[] = [];
    const pause = new Int32Array(new SharedArrayBuffer(4));
    const double = (item: number) => {
      // Dawdles until the other thread has taken one.
      if (item === done.push(item) - 1) Atomics.wait(pause, 0, 0, 5);
      return 2 * item;
    };
    const items = Array.from({ length: 2000 }, (_, item) => item);
    assert.deepEqual(
      pool.share({ name: 'double', prepare: () => double }, undefined)(items),
      items.map((item) => 2 * item),
    );
    assert.notEqual(done.at(-1), items.at(-1));
    pool.close();
  });

  it('refuses a thread count out of range', () => {
    for (const threads of [0, 1.5, 1000])
      assert.throws(() => new ThreadPool({ threads }), /thread count must be/);
  });
});
