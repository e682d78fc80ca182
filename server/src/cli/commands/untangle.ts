import { counted } from '../../analysis/findings/wording';
import type { Command } from '../command';
import { pathOperand } from '../input';
import { choiceOf, STEP_FLAGS } from '../steps/choice';
import { openForSteps } from '../steps/open';
import { repairing } from '../steps/repairing';
import { runSteps } from '../steps/run-steps';
import { untangling, UNTANGLING_FLAGS } from '../steps/untangling';
import { notice, UsageError } from '../terminal';

export const command: Command = {
  operands: 'PATH',
  flags: {
    crashes: { help: 'Plan only the smallest repair of each crash and load-order warning' },
    since: {
      value: 'REF',
      help: 'With --crashes: prefer to change an import that is new since HEAD left this git ref',
    },
    ...STEP_FLAGS,
    ...UNTANGLING_FLAGS,
  },
  run(args) {
    const choice = choiceOf(args);
    const misplaced = Object.keys(UNTANGLING_FLAGS).find((flag) => args.has('crashes') && args.has(flag));
    if (misplaced) throw new UsageError(`--${misplaced} cannot go with --crashes.`);
    if (args.has('since') && !args.has('crashes')) throw new UsageError('--since needs --crashes.');
    if (args.text('since') === '') throw new UsageError('--since needs a value.');
    if (args.include?.length) notice('Only imports that run at load are untangled, whatever --include says.');
    const overrides = args.has('crashes') ? { hazards: true, since: args.text('since') ?? '' } : {};
    const { project, target } = openForSteps(args, 'declarations to move', overrides);
    const { graph, tangles = [] } = project.sources.namespaces ?? {};
    if (tangles.length > 0)
      notice(
        `The ${graph?.kind.label} have ${counted(tangles.length, 'tangle')}, which Roundtrip cannot rewrite. To see what to remove or move, run: roundtrip cut${pathOperand(args.paths[0])} --graph namespaces`,
      );

    const run = { args, project, target, choice };
    return args.has('crashes') ? runSteps(repairing, run) : runSteps(untangling, run);
  },
};
