// A numbered list of steps, as the command line chooses among them, shows them as a patch, tries them and takes them.
import type { SourceChange } from '../common/source-change';
import type { Mend } from './verify/mends';

export interface Judged {
  /** Why it is not safe. */
  readonly doubt?: string;
}

/** Holds until the project next changes. Steps are told apart by identity, and are always passed in their order. */
export interface Agenda<Step extends Judged> {
  /** The first is number 1. */
  readonly steps: readonly Step[];
  /** What it does, in a few words. */
  titleOf(step: Step): string;
  /** All the other steps that these cannot do without. By default there are none. */
  neededBy?(steps: readonly Step[], takesReview: boolean): readonly Step[];
  /** Those of `steps` that cannot be taken, or gain nothing, now that `lost` are not taken. By default there are none. */
  strandedBy?(lost: readonly Step[], steps: readonly Step[]): readonly Step[];
  /** One change to today's files, verified as a whole. With `takesReview`, only what is broken is refused. */
  take(steps: readonly Step[], takesReview: boolean): Taken<Step>;
}

export interface Taken<Step> {
  /** In the order of writing. */
  readonly change: SourceChange;
  /** The steps that were left out, each with words that complete "because …". */
  readonly refused: ReadonlyMap<Step, string>;
  readonly mends: readonly Mend[];
}

/** What came of a run. */
export interface Outcome<Step> {
  /** Those that were chosen, or with `applied` those that were taken. */
  readonly steps: readonly Step[];
  readonly applied?: Applied<Step>;
}

export interface Applied<Step> extends Pick<Taken<Step>, 'refused' | 'mends'> {
  readonly changed: readonly string[];
  readonly created: readonly string[];
  /** All the agenda's other steps. */
  readonly left: readonly Step[];
}
