// An import that a file does not have, written only so that the result can be analysed. It never reaches the disk.
import type { Edit } from '../common/source-change';

/** `last` and `first` among the file's imports, with its names used only in a function; or last, and `used-at-load`. */
export type SketchKind = 'last' | 'first' | 'used-at-load';

/** It begins the local name of each name that is imported, which must not clash with the file's own. */
export const SKETCH_PREFIX = 'sketched_';

export interface WantedImport {
  readonly file: string;
  readonly target: string;
  /** As `target` exports them. */
  readonly names: readonly string[];
  readonly kind: SketchKind;
}

export interface Sketch {
  /** Whole lines to insert. They hold the import, and a function that uses its names and cannot leave the file. */
  readonly insertion: Edit;
  /** How the import is written and used, to complete "if …". */
  readonly words: string;
}

/** The space keeps the first line break from joining a lone CR before it. */
export const linesAt = (at: number, lines: readonly string[]): Edit => ({
  start: at,
  end: at,
  text: ` \n${lines.join('\n')}\n`,
});
