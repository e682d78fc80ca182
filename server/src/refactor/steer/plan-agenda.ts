// The plans for a project's tangles, as one agenda.
import type { Agenda } from '../agenda';
import type { Needs } from '../plan/needs';
import { bestFirst, stepsByHand, type TanglePlan } from '../plan/plan';
import type { Step } from '../plan/steps';
import { actionOf, namer } from '../plan/wording';
import type { Refactoring } from '../refactoring';
import { take } from '../take';
import { neededBy, strandedBy } from './dependencies';
import { byTangle } from './subsets';

/** Titles name files relative to `here`. */
export function agendaOf(plans: readonly TanglePlan[], refactoring: Refactoring, here: string): Agenda<Step> {
  const byHand = stepsByHand(plans);
  const planOf = (needs: Needs): TanglePlan =>
    plans.find(({ start }) => start?.needs === needs) as TanglePlan;
  return {
    steps: bestFirst(plans),
    titleOf: (step) => actionOf(step, namer(step.after, here)),
    isByHand: (step) => byHand.has(step),
    neededBy: (steps) =>
      [...byTangle(steps)].flatMap(([needs, own]) => neededBy(own, planOf(needs), refactoring)),
    strandedBy: (lost, steps) =>
      [...byTangle(lost)].flatMap(([needs, own]) =>
        strandedBy(own, byTangle(steps).get(needs) ?? [], planOf(needs), refactoring),
      ),
    take: (steps, takesReview) => take(steps, refactoring, takesReview),
  };
}
