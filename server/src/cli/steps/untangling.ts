// The plan that takes files off cycles, as a job for the command line.
import { payoffOf, Planner } from '../../refactor/plan/plan';
import type { Untangling } from '../../refactor/plan/result';
import type { Step } from '../../refactor/plan/steps';
import { agendaOf } from '../../refactor/steer/plan-agenda';
import { byThemselves } from '../../refactor/steer/subsets';
import { mendsFor } from '../../refactor/take';
import { untangleJson } from '../../reports/untangle-json';
import { hidesNames, untangleText } from '../../reports/untangle-text';
import type { Flags } from '../command';
import { HERE, shellWord, shownPath, withProgress } from '../input';
import { notice } from '../terminal';
import type { Job, Run } from './job';

export const UNTANGLING_FLAGS: Flags = {
  names: { help: 'List all the names that each step moves or imports' },
};

export function untangling(run: Run): Job<Step> {
  const { args, project, target } = run;
  const planner = new Planner(project, target);
  const plans = withProgress(planner.planAll());
  for (const file of planner.tangles.flat())
    if (planner.declarations.unparsed.has(file))
      notice(`${shownPath(file)} could not be parsed, so it is left as it is.`);
  const agenda = agendaOf(plans, planner.refactoring, HERE);
  const before = planner.tangles.flat().length;
  return {
    command: 'untangle',
    agenda,
    report({ steps: chosen, applied }) {
      const steps = byThemselves(chosen);
      const rewritten = chosen.filter((step) => !agenda.isByHand?.(step));
      const after = applied ? new Planner(project, target).tangles.flat().length : before - payoffOf(steps);
      const result: Untangling = {
        plans,
        steps,
        applied,
        numberOf: ({ change }) => agenda.steps.findIndex((step) => step.change === change) + 1,
        mends: applied?.mends ?? mendsFor(rewritten, planner.refactoring),
        filesOnCycles: { before, after },
      };
      return {
        text: () => untangleText(result, HERE, args.has('names')),
        json: () => untangleJson(result, HERE),
        hints: hintsFor(result, run),
      };
    },
  };
}

function hintsFor({ plans, steps }: Untangling, { args }: Run): string[] {
  if (plans.every((plan) => plan.steps.length === 0) && plans.some(({ start }) => start))
    return [
      `To see which imports to remove, run: roundtrip cut${args.paths[0] === '.' ? '' : ` ${shellWord(args.paths[0])}`}`,
    ];
  return steps.some(hidesNames) && !args.has('names')
    ? ['To list all the names in each step, add: --names']
    : [];
}
