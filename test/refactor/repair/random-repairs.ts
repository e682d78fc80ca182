// Repairs random programs that crash, and runs them with Node.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { Project } from '../../../server/src/analysis/project/project';
import { textAfter } from '../../../server/src/common/source-change';
import { finish } from '../../../server/src/common/steps';
import { planRepairs } from '../../../server/src/refactor/repair/plan';
import { MAIN, randomProgram } from '../../analysis/hazards/programs';
import { workspace } from '../../support/workspace';

/** `falselyRepaired` and `broken` are seeds: of programs that throw although a crash is called repaired, or that did not before. */
export function repairAndRun(system: 'esm' | 'commonjs', count: number, firstSeed = 1) {
  const result = { crashes: 0, repaired: 0, falselyRepaired: [] as number[], broken: [] as number[] };
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const root = workspace(randomProgram(system, seed));
    const loads = () =>
      spawnSync(process.execPath, [MAIN[system]], { cwd: root, env: { PATH: process.env.PATH } }).status ===
      0;
    const project = new Project({ root });
    finish(project.refresh());
    const plan = finish(planRepairs(project));
    const loadedBefore = loads();
    result.crashes += Number(!loadedBefore);
    if (plan.steps.length === 0) continue;

    for (const edit of plan.take(plan.steps, true).change) fs.writeFileSync(edit.file, textAfter(edit));
    const isClaimed =
      plan.unrepaired.length === 0 ||
      plan.steps.some(({ repaired }) =>
        repaired.some(({ code, hazard }) => code === 'load-crash' && hazard.entry.endsWith(MAIN[system])),
      );
    if (loads()) result.repaired += Number(!loadedBefore);
    else if (loadedBefore) result.broken.push(seed);
    else if (isClaimed) result.falselyRepaired.push(seed);
  }
  return result;
}
