import { coverageLine } from '../../analysis/findings/coverage';
import type { Command } from '../command';
import { demandRead, openProjects, targetsOf, withProgress } from '../input';
import { withItsPackage } from '../scope';
import { choiceOf, STEP_FLAGS } from '../steps/choice';
import { repairing } from '../steps/repairing';
import { runSteps } from '../steps/run-steps';
import { untangling, UNTANGLING_FLAGS } from '../steps/untangling';
import { notice, UsageError } from '../terminal';

export const command: Command = {
  operands: 'PATH',
  flags: {
    crashes: { help: 'Plan only the smallest repair of each crash and load-order warning' },
    ...STEP_FLAGS,
    ...UNTANGLING_FLAGS,
  },
  run(args) {
    const choice = choiceOf(args);
    const misplaced = Object.keys(UNTANGLING_FLAGS).find((flag) => args.has('crashes') && args.has(flag));
    if (misplaced) throw new UsageError(`--${misplaced} cannot go with --crashes.`);
    if (args.include?.length) notice('Only imports that run at load are untangled, whatever --include says.');
    const targets = targetsOf(args);
    if (targets[0].kind === 'graph')
      throw new UsageError(
        `${args.paths[0]} is not a folder or source file, so it has no declarations to move.`,
      );
    const [project] = openProjects(args, withItsPackage(targets[0]), {
      overrides: { folders: false, include: [], ...(args.has('crashes') && { hazards: true }) },
    });
    withProgress(project.refresh());
    demandRead(targets, project.report());
    if (project.sources.modules.length === 0)
      notice('Nothing was analysed: no source file could be read here.');
    if (project.sources.namespaces?.tangles.length)
      notice(
        'Cycles between packages are not untangled. To see what to remove, run: roundtrip cut --graph namespaces',
      );
    notice(`${coverageLine(project.report())}.`);

    const run = { args, project, target: targets[0], choice };
    return args.has('crashes') ? runSteps(repairing, run) : runSteps(untangling, run);
  },
};
