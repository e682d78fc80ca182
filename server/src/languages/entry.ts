// Where loading starts. That nothing imports a file is no evidence: tests, plug-ins and routes are all loaded late, by something else.
import { nameOf, relativePath } from '../common/paths';

export interface Entry {
  /** What a claim names as being loaded. */
  readonly file: string;
  /** Why it is an entry point, in a few words. */
  readonly evidence: string;
  /** The files that load, in order. By default, `file` alone. */
  readonly loads?: readonly string[];
  /** `file` is run as a program: a copy that nothing can import. */
  readonly isMain?: boolean;
  /** No other code in this folder is loaded until all of `loads` have been. */
  readonly precedes?: string;
  /** Only its name speaks for it, so it gives way to an entry point that loads it. */
  readonly isGuess?: boolean;
  /** It is run by a test runner under which an early read of an import gives undefined. */
  readonly hasNoDeadZone?: boolean;
}

export const LISTED = 'listed in "entries"';
export const BY_NAME = 'named like a program';

export const isNamedLikeProgram = (file: string): boolean =>
  /^(main|index|app|server|run|cli|manage|wsgi|asgi)\.\w+$/.test(nameOf(file));

export const isNamedLikeTest = (file: string): boolean =>
  /[._-](test|spec)s?\.\w+$|^(test_.*|tests?|conftest)\.\w+$/.test(nameOf(file));

/** Tests and their fixtures, whose runners have rules of their own. */
export const isTest = (root: string, file: string): boolean =>
  isNamedLikeTest(file) ||
  /(^|\/)(_*(tests?|specs?|fixtures?|mocks)_*|e2e|testdata)\//.test(relativePath(root, file));
