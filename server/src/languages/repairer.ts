// What repairing a crash asks of a language: the text for changing when an import loads.
import type { Edit } from '../common/source-change';
import type { ImportStatement } from './top-level';

/** An import statement of a file, and the words for the comment that explains its change. */
export interface Retiming {
  readonly file: string;
  readonly statement: ImportStatement;
  readonly why: string;
}

/** One way to do without an import at the top. */
export interface Deferral {
  readonly edits: Edit[];
  /** No code uses the import, so it goes into no function. */
  readonly isRemoval?: boolean;
}

/** It only proposes: whether the edits help is found out by loading the result. */
export interface Repairer {
  /** Has `target` load before the statement does: its import moves up, or one is added. Nothing if it cannot be named. */
  loadBefore(retiming: Retiming, target: string): { edits: Edit[]; isAdded: boolean } | undefined;
  /** Has a package load `target`, one of its own modules, as the last thing that it does. Nothing if it cannot. */
  loadInPackage?(file: string, target: string, why: string): Edit[] | undefined;
  /** Moves the statement down, to below where the file binds `name`. Nothing where its place makes no difference. */
  loadLater(retiming: Retiming, name: string): Edit[] | undefined;
  /**
   * The ways to put the statement into the functions that use it, smallest first, or why there is none.
   * Nothing if the language has no such import.
   */
  defer(retiming: Retiming): Deferral[] | string | undefined;
  /** Puts as many of a file's imports of the workspace as it can into its functions. Nothing if that is none. */
  deferAll?(file: string, why: string): Edit[] | undefined;
}
