import type { Outcome } from '../agenda';
import type { Mend } from '../verify/mends';
import type { Layout } from './layout';
import type { TanglePlan } from './plan';
import { type Remainder, remaindersOf } from './remains';
import type { Step } from './steps';

/** What a run of `untangle` has planned or done. */
export interface Untangling extends Outcome<Step> {
  readonly plans: readonly TanglePlan[];
  /** In the whole plan. */
  readonly numberOf: (step: Step) => number;
  /** The imports for effect that go with the steps. */
  readonly mends: readonly Mend[];
  readonly filesOnCycles: { readonly before: number; readonly after: number };
}

/** What would be left after the whole plan, largest first. */
export function remaining(plans: readonly TanglePlan[]): { layout: Layout; remainder: Remainder }[] {
  return plans
    .flatMap(({ steps, start, mutual }) => {
      const layout = steps.at(-1)?.after ?? start;
      return layout ? remaindersOf(layout, mutual).map((remainder) => ({ layout, remainder })) : [];
    })
    .sort((a, b) => b.remainder.files.length - a.remainder.files.length);
}
