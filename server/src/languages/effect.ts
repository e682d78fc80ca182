// A coarse footprint, for a language in which too little is certain to follow values: any attribute, operator or base
// class may run code. A statement is inert only if all of it is known to be.
import type { Range } from '../common/range';
import type { Statement } from './load-program';

export interface Effect {
  /** `reads`: it changes nothing, but its result may depend on what opaque code has done. */
  readonly kind: 'reads' | 'opaque';
  /** The first part that is not inert. */
  readonly at: Range;
  /** The entry of `pure` that would vouch for that part. */
  readonly assumes?: string;
  /** It may call a function of the workspace, or hand one to code that will. */
  readonly runsOwnCode?: boolean;
}

/** Nothing for a statement that only builds a value and gives it a name. */
export type EffectOf = (file: string, statement: Statement) => Effect | undefined;
