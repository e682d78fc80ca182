// Turns the chosen steps of a plan into one change, which is verified as a whole before anything is written.
import { groupBy } from '../common/group-by';
import type { SourceChange } from '../common/source-change';
import { Layout } from './plan/layout';
import type { Step } from './plan/steps';
import type { Refactoring } from './refactoring';
import type { Mend } from './verify/mends';
import { doubtIn, type Verdict } from './verify/verdict';

export interface Taken {
  readonly change: SourceChange;
  /** The steps that were left out, each with the reason. */
  readonly refused: ReadonlyMap<Step, string>;
  readonly mends: readonly Mend[];
}

/** Each tangle's steps must be in their order. With `takesReview`, only what is broken is refused. */
export function take(steps: readonly Step[], refactoring: Refactoring, takesReview: boolean): Taken {
  const isAccepted = ({ kind }: Verdict): boolean => kind === 'safe' || (kind === 'review' && takesReview);
  const byTangle = [...groupBy(steps, ({ before }) => before.needs).values()];
  const refused = new Map<Step, string>();
  const layouts: Layout[] = [];
  // Steps that are each sound may not be so together, or without the later ones that `--steps` has cut off.
  // So a batch of tangles that is refused is halved, and a single tangle loses its last step.
  const batches = byTangle.length > 0 ? [byTangle] : [];
  for (let batch; (batch = batches.pop());) {
    const more = batch.map(layoutAfter);
    const { verdict } = refactoring.of([...layouts, ...more]);
    const half = batch.length >> 1;
    if (isAccepted(verdict)) layouts.push(...more);
    else if (half > 0) batches.push(batch.slice(half), batch.slice(0, half));
    else {
      const [own] = batch;
      refused.set(own[own.length - 1], doubtIn(verdict) as string);
      if (own.length > 1) batches.push([own.slice(0, -1)]);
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
