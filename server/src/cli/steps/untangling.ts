// The plan that takes files off cycles, as a job for the command line.
import { nameOf } from '../../common/paths';
import { payoffOf, Planner } from '../../refactor/plan/plan';
import type { Untangling } from '../../refactor/plan/result';
import type { Step } from '../../refactor/plan/steps';
import { createsFile } from '../../refactor/steer/into';
import { agendaOf } from '../../refactor/steer/plan-agenda';
import { byThemselves } from '../../refactor/steer/subsets';
import { mendsFor } from '../../refactor/take';
import { untangleJson } from '../../reports/untangle-json';
import { hidesNames, untangleText } from '../../reports/untangle-text';
import type { Flags } from '../command';
import { HERE, pathOperand, shownPath, withProgress } from '../input';
import { notice } from '../terminal';
import { withNamedFiles } from './into';
import type { Job, Run } from './job';

export const UNTANGLING_FLAGS: Flags = {
  into: { value: 'N=FILE', help: 'Move the code of step N into this file. It may be repeated' },
  names: { help: 'List all the names that each step moves or imports' },
};

export function untangling(run: Run): Job<Step> {
  const { args, project, target } = run;
  const planner = new Planner(project, target);
  const { plans, steps: all } = withNamedFiles(withProgress(planner.planAll()), run.choice, planner);
  for (const file of planner.tangles.flat())
    if (planner.declarations.unparsed.has(file))
      notice(`${shownPath(file)} could not be parsed, so it is left as it is.`);
  const agenda = agendaOf(plans, all, planner.refactoring);
  const before = planner.tangles.flat().length;
  return {
    command: 'untangle',
    agenda,
    report({ steps: chosen, applied }) {
      const steps = byThemselves(chosen);
      const after = applied ? new Planner(project, target).tangles.flat().length : before - payoffOf(steps);
      const result: Untangling = {
        plans,
        steps,
        applied,
        numberOf: ({ change }) => agenda.steps.findIndex((step) => step.change === change) + 1,
        mends: applied?.mends ?? mendsFor(chosen, planner.refactoring),
        filesOnCycles: { before, after },
      };
      return {
        text: () => untangleText(result, HERE, args.has('names'), project.configName),
        json: () => untangleJson(result, HERE),
        hints: hintsFor(result, run),
      };
    },
  };
}

function hintsFor({ plans, steps, numberOf }: Untangling, { args }: Run): string[] {
  if (plans.every((plan) => plan.steps.length === 0) && plans.some(({ start }) => start))
    return [`To see all the imports that would have to go, run: roundtrip cut${pathOperand(args.paths[0])}`];
  const move = steps.find(createsFile);
  const example = move && `${numberOf(move)}=${nameOf(move.change.into).replace(/^[^.]*/, 'NAME')}`;
  return [
    ...(example && !args.has('into') ? [`To name a new file yourself, add: --into ${example}`] : []),
    ...(steps.some(hidesNames) && !args.has('names')
      ? ['To list all the names in each step, add: --names']
      : []),
  ];
}
