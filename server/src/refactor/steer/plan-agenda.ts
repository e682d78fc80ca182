// The plans for a project's tangles, as one agenda.
import type { Agenda } from '../agenda';
import type { Needs } from '../plan/needs';
import type { TanglePlan } from '../plan/plan';
import type { Step } from '../plan/steps';
import { actionOf } from '../plan/wording';
import type { Refactoring } from '../refactoring';
import { take } from '../take';
import { neededBy, strandedBy } from './dependencies';
import { byTangle } from './subsets';

/** `steps` are all the plans' steps, in the order of their numbers. */
export function agendaOf(
  plans: readonly TanglePlan[],
  steps: readonly Step[],
  refactoring: Refactoring,
): Agenda<Step> {
  const planOf = (needs: Needs): TanglePlan =>
    plans.find((plan) => plan.steps.at(0)?.before.needs === needs) as TanglePlan;
  return {
    steps,
    titleOf: actionOf,
    neededBy: (some, takesReview) =>
      [...byTangle(some)].flatMap(([needs, own]) => neededBy(own, planOf(needs), refactoring, takesReview)),
    strandedBy: (lost, some) =>
      [...byTangle(lost)].flatMap(([needs, own]) =>
        strandedBy(own, byTangle(some).get(needs) ?? [], planOf(needs), refactoring),
      ),
    take: (some, takesReview) => take(some, refactoring, takesReview),
  };
}
