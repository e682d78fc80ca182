import type { Steps } from '../../common/steps';
import type { PlannedTangle } from '../../protocol/untangle';
import { planView } from '../../refactor/plan/offers';
import { memoizeWeakly } from '../../common/memoize';
import { safeStepsView } from './offered-steps';
import type { Planned, Workings } from './workings';

export type ShownPlan = Pick<PlannedTangle, 'plan' | 'safe'>;

const viewsIn = memoizeWeakly(({ folder }: Workings) =>
  memoizeWeakly(({ plan, offers }: Planned): ShownPlan => ({
    plan: planView(plan, offers, folder),
    safe: safeStepsView(plan),
  })),
);

/** The plans for the tangles that hold one of `files`, in the order of those. Without them, for all tangles. */
export function* planViews(workings: Workings, { files }: { files?: readonly string[] }): Steps<ShownPlan[]> {
  const views: ShownPlan[] = [];
  const planned = new Set<string | undefined>();
  for (const file of files ?? [undefined])
    for (const each of planned.has(file) ? [] : yield* workings.plans(file)) {
      for (const member of each.plan.files) planned.add(member);
      views.push(viewsIn(workings)(each));
      yield;
    }
  return views;
}
