// What becomes of a tangle if only some of its steps are taken.
import { groupBy } from '../../common/group-by';
import { Layout } from '../plan/layout';
import type { Needs } from '../plan/needs';
import type { Step } from '../plan/steps';
import type { Verdict } from '../verify/verdict';

export const byTangle = (steps: readonly Step[]): Map<Needs, Step[]> =>
  groupBy(steps, ({ before }) => before.needs);

export const layoutAfter = (needs: Needs, steps: readonly Step[]): Layout =>
  new Layout(needs).with(...steps.map(({ change }) => change));

/** Without the moves that depend on a move which is not among them. The steps are of one tangle. */
export function possibleAmong(steps: readonly Step[]): Step[] {
  let layout: Layout | undefined;
  return steps.filter(({ change, before }) => {
    layout ??= new Layout(before.needs);
    if (!layout.allows(change)) return false;
    layout = layout.with(change);
    return true;
  });
}

export const arePossible = (steps: readonly Step[]): boolean => possibleAmong(steps).length === steps.length;

export const isAcceptable = ({ kind }: Verdict, takesReview: boolean): boolean =>
  kind === 'safe' || (kind === 'review' && takesReview);

/** Copies whose `before` and `after` count only these steps, and not those of the plan that lie between them. */
export function byThemselves(steps: readonly Step[]): Step[] {
  const layouts = new Map<Needs, Layout>();
  return steps.map((step) => {
    const { needs } = step.before;
    const before = layouts.get(needs) ?? new Layout(needs);
    const after = before.with(step.change);
    layouts.set(needs, after);
    return { ...step, before, after };
  });
}
