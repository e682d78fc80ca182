import type { SourceChange } from '../../common/source-change';
import type { Mend } from '../verify/mends';
import type { Action } from './candidate';
import type { Goal } from './goal';

export interface Repair {
  /** More than one if another crash lies behind the first, or no single change helps. */
  readonly actions: readonly Action[];
  readonly change: SourceChange;
  readonly mends: readonly Mend[];
  /** Why it is not safe. */
  readonly doubt?: string;
  readonly goal: Goal;
}

export interface NoRepair {
  readonly reason: string;
}
