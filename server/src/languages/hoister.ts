// What hoisting asks of a language: the imports inside its functions, and the text for moving them to the top.
import type { Range } from '../common/range';
import type { Edit } from '../common/source-change';
import type { ImportStatement } from './top-level';

/** A statement in a function that imports source files. */
export interface LateImport extends Range {
  readonly file: string;
  /** Never empty. */
  readonly links: readonly NonNullable<ImportStatement['link']>[];
  /** The exports that it copies, where the language does not itself know whether they change. */
  readonly takes?: readonly string[];
  /** Why it would do something else at the top. It is a sentence without its full stop, as the others are. */
  readonly doubt?: string;
  /** Why it cannot even be written there. */
  readonly obstacle?: string;
}

export interface Hoister {
  lateImportsIn(file: string): readonly LateImport[];
  /** Why two imports of one file cannot both move, if so. */
  clashOf(one: LateImport, other: LateImport): string | undefined;
  /** A package that a file loads, if there is one that may be missing or slow. */
  packageLoadedBy(file: string): string | undefined;
  /** The imports are of one file, and have no obstacle. */
  edits(imports: readonly LateImport[]): Edit[];
}
