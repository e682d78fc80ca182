import assert from 'node:assert/strict';
import { repairAndRun } from './random-repairs';

describe('repairs of random programs', () => {
  for (const system of ['esm', 'commonjs'] as const)
    it(`make them load, in ${system}`, () => {
      const { crashes, repaired, falselyRepaired, broken } = repairAndRun(system, 40);
      assert.deepEqual({ falselyRepaired, broken }, { falselyRepaired: [], broken: [] });
      assert.ok(repaired > crashes / 2, `${repaired} of ${crashes}`);
    });

  it('see a deferred require that runs at load after all', () => {
    for (const seed of [53, 237]) assert.deepEqual(repairAndRun('commonjs', 1, seed).falselyRepaired, []);
  });

  it('do not call a crash repaired that only makes way for another', () => {
    for (const seed of [1208, 1841]) assert.deepEqual(repairAndRun('commonjs', 1, seed).falselyRepaired, []);
  });
});
