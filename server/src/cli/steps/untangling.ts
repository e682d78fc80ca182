// The plan that takes files off cycles, as a job for the command line.
import { bestFirst, payoffOf, Planner, stepsByHand } from '../../refactor/plan/plan';
import type { Untangling } from '../../refactor/plan/result';
import type { Step } from '../../refactor/plan/steps';
import { actionOf, namer } from '../../refactor/plan/wording';
import { mendsFor, take } from '../../refactor/take';
import { untangleJson } from '../../reports/untangle-json';
import { untangleText } from '../../reports/untangle-text';
import { HERE, shellWord, shownPath, withProgress } from '../input';
import { notice } from '../terminal';
import type { Job, Run } from './job';

export function untangling({ args, project, target }: Run): Job<Step> {
  const planner = new Planner(project, target);
  const plans = withProgress(planner.planAll());
  for (const file of planner.tangles.flat())
    if (planner.declarations.unparsed.has(file))
      notice(`${shownPath(file)} could not be parsed, so it is left as it is.`);
  const byHand = stepsByHand(plans);
  const before = planner.tangles.flat().length;
  return {
    command: 'untangle',
    agenda: {
      steps: bestFirst(plans),
      titleOf: (step) => actionOf(step, namer(step.after, HERE)),
      isByHand: (step) => byHand.has(step),
      take: (steps, takesReview) => take(steps, planner.refactoring, takesReview),
    },
    report({ steps, applied }) {
      const rewritten = steps.filter((step) => !byHand.has(step));
      const mends = applied?.mends ?? mendsFor(rewritten, planner.refactoring);
      const after = applied ? new Planner(project, target).tangles.flat().length : before - payoffOf(steps);
      const result: Untangling = { plans, steps, applied, mends, filesOnCycles: { before, after } };
      const isStuck = !applied && steps.length === 0 && plans.some(({ start }) => start);
      const cut = `roundtrip cut${args.paths[0] === '.' ? '' : ` ${shellWord(args.paths[0])}`}`;
      return {
        text: () =>
          untangleText(result, HERE) + (isStuck ? `\nTo see which imports to remove, run: ${cut}` : ''),
        json: () => untangleJson(result, HERE),
      };
    },
  };
}
