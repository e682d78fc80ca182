// What untangling asks of a language: where it must keep its hands off, and the text for what it has decided.
import type { Edit, FileEdit } from '../common/source-change';
import type { ImportedName, ImportStatement, Piece } from './top-level';

/** A name that a file is to import or re-export. */
export interface WantedName extends ImportedName {
  /** The statement that had it, in this file or in the one that its users came from. */
  readonly origin?: { readonly file: string; readonly statement: ImportStatement };
  /** The file to take it from, unless that is the one which `origin` names. */
  readonly target?: string;
  /** The statement of this file that it stays in, joins or follows. By default it comes after the imports. */
  readonly beside?: ImportStatement;
}

export interface FileChange {
  readonly file: string;
  readonly isNew: boolean;
  readonly leaving: readonly Piece[];
  readonly arriving: readonly Piece[];
  /** The names of `arriving` that other files take. */
  readonly exported: ReadonlySet<string>;
  /** The statements that lose a name, or no longer need a value. They keep only what `wanted` has beside them. */
  readonly revised: ReadonlySet<ImportStatement>;
  readonly wanted: readonly WantedName[];
}

export interface Rearranger {
  /** Why nothing may leave a file, if so. Completes "it is …". */
  whyKeptWhole(file: string): string | undefined;
  /** Whether a test replaces what a file exports as `name`, so that its users must go on taking it from there. */
  isReplaced(file: string, name: string): boolean;
  /** Whether a file that has `statement` could name `target`, or a new file beside that, instead. */
  canRepoint(file: string, statement: ImportStatement, target: string): boolean;
  /** Whether doing so would name an inner file of another package, which its build may not offer. */
  entersPackage?(file: string, statement: ImportStatement, target: string): boolean;
  /** Whether pieces would mean the same in another file, as far as anything but their names goes. */
  fitsIn(pieces: readonly Piece[], file: string): boolean;
  /** Paths for a file with these pieces, best first and without end. `names` are those that others use, most used first. */
  pathsFor(pieces: readonly Piece[], names: readonly string[]): Iterable<string>;
  /** Absent if the language is only rearranged by hand. `besideWhat` gives the file that a new one is split from. */
  edits?(change: FileChange, besideWhat: (file: string) => string): Edit[];
  /** Adds new files to the configurations that list the files which they are split from. */
  listEdits?(newFiles: readonly Pick<FileEdit, 'file' | 'like'>[]): FileEdit[];
}
