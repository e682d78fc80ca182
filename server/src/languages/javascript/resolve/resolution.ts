import { isDeclarationFile } from '../dialect';
import type { Habits } from './probe';
import type { Tsconfig } from './tsconfig';

/** An installed package or an asset: nothing that could close a cycle. */
export const OUTSIDE = Symbol('outside');
/** A source file that is ignored or excluded. */
export const IGNORED = Symbol('ignored');
/** What a build has yet to make. */
export const UNBUILT = Symbol('unbuilt');
/** It looks like a package, but nothing says that there is one. */
export const UNDECLARED = Symbol('undeclared');
/** A source file that a loader may or may not run. */
export const UNKNOWN_LOADER = Symbol('unknown loader');
/** A file that seems to be code, but has no name that says in which language. */
export const UNKNOWN_LANGUAGE = Symbol('unknown language');

/** A source file's path, one of the above, or nothing for a local import that was not found. */
export type Resolution =
  | string
  | typeof OUTSIDE
  | typeof IGNORED
  | typeof UNBUILT
  | typeof UNDECLARED
  | typeof UNKNOWN_LOADER
  | typeof UNKNOWN_LANGUAGE
  | undefined;

export const isCode = (found: Resolution): found is string =>
  typeof found === 'string' && !isDeclarationFile(found);

/** All that resolving needs to know of the importing file. */
export interface Origin extends Habits {
  readonly folder: string;
  readonly config?: Tsconfig;
}

export function firstDefined<Item, Found>(
  items: readonly Item[],
  find: (item: Item) => Found | undefined,
): Found | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}
