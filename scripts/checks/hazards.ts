// Compares load hazards with really running random programs, and then their repairs.
// Arguments: how many of each kind, and the first seed.
import { compareWithRunning } from '../../test/analysis/hazards/compare';
import { repairAndRun } from '../../test/refactor/repair/random-repairs';
import { main } from '../programs';

main(() => {
  const [count = 500, firstSeed = 1] = process.argv.slice(2).map(Number);
  let status = 0;
  for (const system of ['esm', 'commonjs', 'python'] as const) {
    const { failures, found, warned, falseCrashes, missed } = compareWithRunning(system, count, firstSeed);
    console.log(
      `${system}: ${failures} of ${count} programs fail; load-crash for ${found} (${((100 * found) / failures).toFixed(1)}%), some hazard for ${warned}; ${falseCrashes.length} false load-crash`,
    );
    if (falseCrashes.length + missed.length > 0)
      console.log(`  seeds: false [${falseCrashes}], missed [${missed}]`);
    if (falseCrashes.length > 0 || found < 0.95 * failures) status = 1;
  }
  for (const system of ['esm', 'commonjs'] as const) {
    const { crashes, repaired, falselyRepaired, broken } = repairAndRun(system, count, firstSeed);
    console.log(
      `${system}: ${repaired} of ${crashes} load after their repair; falsely called repaired [${falselyRepaired}], broken [${broken}]`,
    );
    if (falselyRepaired.length + broken.length > 0) status = 1;
  }
  return status;
});
