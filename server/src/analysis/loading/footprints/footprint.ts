// What one operation touches when it runs. Two operations may swap if neither writes what the other touches.
import type { Range } from '../../../common/range';
import type { Statement } from '../../../languages/load-program';
import type { OutsiderKind } from '../../../languages/platform';

/** The smallest part of a loading that a change can move. Each has its own small `id`. */
export type Operation = { readonly id: number; readonly file: string; readonly at: Range } & (
  | { readonly kind: 'statement'; readonly statement: Statement }
  /** Loading a package or a style sheet for its effects. `file` is one of those that import it. */
  | { readonly kind: 'import'; readonly specifier: string; readonly loads: OutsiderKind }
  /** Loading a package for its names, which touches nothing but those. */
  | { readonly kind: 'package'; readonly specifier: string }
  /** Code that cannot be followed: its file does not parse, or its language does not list its statements. */
  | { readonly kind: 'unread' }
);

/** A function declaration exists before its file runs. */
export const isHoisted = (operation: Operation): boolean =>
  operation.kind === 'statement' && operation.statement.isHoisted;

export const isImport = (operation: Operation): boolean =>
  operation.kind === 'statement' && operation.statement.isImport === true;

/** Code that is not followed, where an operation reaches it. */
export interface Opaque {
  /** The part of the operation that leads to it. */
  readonly at: Range;
  /** The entry of `pure` that would vouch for it, if any could. */
  readonly assumes?: string;
}

/** A variable or an object, or the `WORLD`. */
export interface State {
  /** The operation that creates it. Its own use of it is no part of its footprint. */
  readonly owner?: Operation;
  /** A variable's. */
  readonly name?: string;
  /** Present if unknown code may change it. */
  escape?: { readonly by?: Operation; readonly assumes?: string };
  /** The operations that made the functions which read it, and which unknown code may call. */
  watchers?: Set<Operation>;
  /** For a top-level variable: the operations that use it. */
  users?: Set<Operation>;
}

/** Globals, packages' own state, the disk: all that lies outside the workspace. */
export const WORLD: State = {};
/** The order of the style sheets, which CSS-in-JS changes too. */
export const STYLES: State = {};

/** What is printed. */
export const OUTPUT: State = {};

/** A use of a top-level variable, which must come after the statement that initialises it. */
export interface Use {
  readonly at: Range;
  /**
   * What happens if it comes too early. `throws`: the loading fails. `differs`: it gives undefined, or the error is caught.
   * `tested`: likewise, but the value is only tested. `unsure`: it may not happen at all, or does no harm under some compilers.
   */
  readonly ifEarly: 'throws' | 'differs' | 'tested' | 'unsure';
}

/** A name that a CommonJS file requires, or that is imported from one. Without a name, the file's own exports. */
export interface Lookup {
  readonly file: string;
  readonly name?: string;
}

export class Footprint {
  /** Each with the first place that leads to it. */
  readonly reads = new Map<State, Range>();
  readonly writes = new Map<State, Range>();
  readonly uses = new Map<State, Use>();
  readonly lookups = new Set<Lookup>();
  /** The top-level variables that it gives their first value. */
  readonly initialises: State[] = [];
  /** The entries of `pure` that would vouch for the packages that it reads or loads. */
  readonly foreignReads: string[] = [];
  /** If there is any, the operation may read and write the world and all that has escaped. */
  readonly opaque: Opaque[] = [];
  /** The methods and globals that it adds to what others own, and those that it would throw without. */
  readonly provides: string[] = [];
  readonly requires = new Set<string>();
  /** Where it may throw. */
  throws?: Range;
  /** For a coarse footprint: its opaque part may call a function of the workspace. */
  runsOwnCode = false;
  /** It may touch anything at all, as `eval` or code that does not parse may. */
  isUnbounded = false;
}
