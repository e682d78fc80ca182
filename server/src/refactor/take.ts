// Turns the chosen steps of a plan into one change, which is verified as a whole before anything is written.
import { byHalves } from '../common/by-halves';
import type { Taken } from './agenda';
import type { Layout } from './plan/layout';
import type { Step } from './plan/steps';
import type { Refactoring } from './refactoring';
import { arePossible, byTangle, isAcceptable, layoutAfter, possibleAmong } from './steer/subsets';
import type { Mend } from './verify/mends';
import { doubtIn } from './verify/verdict';

/** Each tangle's steps must be in their order. With `takesReview`, only what is broken is refused. */
export function take(steps: readonly Step[], refactoring: Refactoring, takesReview: boolean): Taken<Step> {
  const tangles = Array.from(byTangle(steps).values(), possibleAmong).filter(({ length }) => length > 0);
  const possible = new Set(tangles.flat());
  const refused = new Map<Step, string>();
  for (const step of steps) if (!possible.has(step)) refused.set(step, 'it needs a step that is not taken');

  const layouts: Layout[] = [];
  const objectionTo = (more: readonly (readonly Step[])[]): string | undefined => {
    const { verdict } = refactoring.of([...layouts, ...more.map(layoutOf)]);
    return isAcceptable(verdict, takesReview) ? undefined : doubtIn(verdict);
  };
  // Steps that are each sound may not be so together, or without those that were not chosen.
  for (const { items, split } of byHalves(tangles))
    if (objectionTo(items) === undefined) layouts.push(...items.map(layoutOf));
    else if (!split()) {
      const sound = soundAmong(items[0], (some) => objectionTo([some]), refused);
      if (sound.length > 0) layouts.push(layoutOf(sound));
    }
  const { change, mends } = refactoring.of(layouts);
  return { change: refactoring.verifier.inLoadingOrder(change), refused, mends };
}

/** The longest run of a tangle's first steps that is sound, and each later step that is sound with them and pays. */
function soundAmong(
  steps: readonly Step[],
  objectionTo: (steps: readonly Step[]) => string | undefined,
  refused: Map<Step, string>,
): Step[] {
  const sound = [...steps];
  for (let reason; sound.length > 0 && (reason = objectionTo(sound)) !== undefined;)
    refused.set(sound.pop() as Step, reason);
  for (const step of steps.slice(sound.length + 1)) {
    const before = layoutAfter(step.before.needs, sound);
    const more = [...sound, step];
    if (
      arePossible(more) &&
      layoutOf(more).filesOnCycles < before.filesOnCycles &&
      objectionTo(more) === undefined
    ) {
      sound.push(step);
      refused.delete(step);
    }
  }
  return sound;
}

/** The imports for effect that some steps of a plan would need. */
export const mendsFor = (steps: readonly Step[], refactoring: Refactoring): Mend[] =>
  [...byTangle(steps)].flatMap(
    ([needs, own]) => refactoring.of([layoutAfter(needs, possibleAmong(own))]).mends,
  );

const layoutOf = (steps: readonly Step[]): Layout => layoutAfter(steps[0].before.needs, steps);
