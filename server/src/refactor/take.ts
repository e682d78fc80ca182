// Turns the chosen steps of a plan into one change, which is verified as a whole before anything is written.
import { byHalves } from '../common/by-halves';
import { groupBy } from '../common/group-by';
import type { Taken } from './agenda';
import { Layout } from './plan/layout';
import type { Step } from './plan/steps';
import type { Refactoring } from './refactoring';
import type { Mend } from './verify/mends';
import { doubtIn, type Verdict } from './verify/verdict';

/** Each tangle's steps must be in their order. With `takesReview`, only what is broken is refused. */
export function take(steps: readonly Step[], refactoring: Refactoring, takesReview: boolean): Taken<Step> {
  const isAccepted = ({ kind }: Verdict): boolean => kind === 'safe' || (kind === 'review' && takesReview);
  const byTangle = [...groupBy(steps, ({ before }) => before.needs).values()];
  const refused = new Map<Step, string>();
  const layouts: Layout[] = [];
  // Steps that are each sound may not be so together, or without the later ones that `--steps` has cut off.
  // So a batch of tangles that is refused is halved, and a single tangle loses its last step.
  for (const { items, split } of byHalves(byTangle)) {
    const verdictWith = (tangles: readonly (readonly Step[])[]): Verdict =>
      refactoring.of([...layouts, ...tangles.map(layoutAfter)]).verdict;
    if (isAccepted(verdictWith(items))) layouts.push(...items.map(layoutAfter));
    else if (!split()) {
      const own = [...items[0]];
      for (let verdict; own.length > 0 && !isAccepted((verdict = verdictWith([own])));)
        refused.set(own.pop() as Step, doubtIn(verdict) as string);
      if (own.length > 0) layouts.push(layoutAfter(own));
    }
  }
  const { change, mends } = refactoring.of(layouts);
  return { change: refactoring.verifier.inLoadingOrder(change), refused, mends };
}

/** The imports for effect that the first steps of a plan would need. */
export function mendsFor(steps: readonly Step[], refactoring: Refactoring): Mend[] {
  const lastSteps = new Map(steps.map((step) => [step.before.needs, step]));
  return [...lastSteps.values()].flatMap(({ after }) => refactoring.of([after]).mends);
}

const layoutAfter = (steps: readonly Step[]): Layout =>
  new Layout(steps[0].before.needs).with(...steps.map(({ change }) => change));
