// `--into 2=src/hooks.ts`.
import { childOf, folderOf, nameOf, resolvePath } from '../../common/paths';
import { bestFirst, type Planner, type TanglePlan } from '../../refactor/plan/plan';
import type { Step } from '../../refactor/plan/steps';
import { isMove, UnfitHome, type Wish, withHomes } from '../../refactor/steer/into';
import { realPath } from '../../workspace/disk';
import { HERE, shownPath } from '../input';
import { notice, UsageError } from '../terminal';
import { type Choice, demandStep } from './choice';

/** The plans with the files that the user has named, and all their steps under the numbers that they had. */
export function withNamedFiles(
  planned: readonly TanglePlan[],
  { into }: Choice,
  planner: Planner,
): { plans: readonly TanglePlan[]; steps: Step[] } {
  const order = bestFirst(planned);
  const wishes = Array.from(into, ([number, name]): Wish => {
    demandStep(number, order.length, '--into');
    const step = order[number - 1];
    if (!isMove(step)) throw new UsageError(`--into names step ${number}, which moves no code.`);
    // A bare name means a file beside the old one.
    const folder = name.includes('/') ? HERE : folderOf(step.change.file);
    const path = resolvePath(folder, name);
    return { step, path: childOf(realPath(folderOf(path)), nameOf(path)) };
  });

  let plans: TanglePlan[];
  try {
    plans = withHomes(planned, wishes, planner);
  } catch (error) {
    if (!(error instanceof UnfitHome)) throw error;
    const { step, path } = error.wish;
    throw new UsageError(
      `Step ${order.indexOf(step) + 1} cannot go into ${shownPath(path)}, as ${error.message}.`,
    );
  }
  const [before, after] = [planned, plans].map((some) => some.flatMap(({ steps }) => steps));
  const steps = order.map((step) => after[before.indexOf(step)]);
  for (const [index, { doubt }] of steps.entries())
    if (doubt && !order[index].doubt) notice(`With --into, step ${index + 1} is for review: ${doubt}.`);
  return { plans, steps };
}
