import type { Outcome } from '../agenda';
import type { Mend } from '../verify/mends';
import type { RepairStep, Unrepaired } from './plan';

/** What a run of `untangle --crashes` has planned or done. */
export interface Repairing extends Outcome<RepairStep> {
  /** The whole plan, which gives each step its number. */
  readonly all: readonly RepairStep[];
  /** The hazards that `steps` leave. */
  readonly unrepaired: readonly Unrepaired[];
  readonly mends: readonly Mend[];
  /** Today's, and those that `steps` leave. */
  readonly tangles: Readonly<Record<'before' | 'after', readonly (readonly string[])[]>>;
}
