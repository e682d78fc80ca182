// What a rule of `verify` finds, and all that a rule is given.
import type { Operation, State } from '../../analysis/loading/footprints/footprint';
import type { Footprints } from '../../analysis/loading/footprints/footprints';
import type { Range } from '../../common/range';
import type { Changed } from './changed';
import type { OrderComparison } from './comparison';
import type { Today } from './today';
import type { WayIn, WaysIn } from './ways-in';

/** A part of an operation, in today's text. */
export interface Excerpt {
  readonly operation: Operation;
  readonly at: Range;
}

/** A reason to think that `code` would do something else. */
export type Objection = { readonly way: WayIn; readonly code: Excerpt; readonly breaks: boolean } & (
  | { readonly kind: 'early-use' | 'no-longer-early' | 'overtakes'; readonly variable: State }
  | { readonly kind: 'unprovided'; readonly name: string; readonly provider: Operation }
  | { readonly kind: 'lost' | 'gained' }
  | { readonly kind: 'swapped'; readonly other: Excerpt }
  /** It moves to or from the loading of `later`, which is imported by `import()`. */
  | { readonly kind: 'postponed' | 'advanced'; readonly later: string }
);

export interface Evidence {
  readonly today: Today;
  readonly changed: Changed;
  readonly waysIn: WaysIn;
  readonly footprints: Footprints;
}

export type Rule = (comparison: OrderComparison, evidence: Evidence) => Iterable<Objection>;
