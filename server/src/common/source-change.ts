// What every refactoring yields, and all that the writer and the editor are given.
import type { Range } from './range';

export interface Edit extends Range {
  readonly text: string;
}

/** The edits to one file. */
export interface FileEdit {
  readonly file: string;
  /** The text that the edits are for. Absent for a new file, whose edits apply to an empty text. */
  readonly before?: string;
  /** The file that a new one is split from, whose encoding, mode and owner it gets. For any other, `file` itself. */
  readonly like: string;
  readonly edits: readonly Edit[];
  /**
   * The edits for a text that it holds until all the other files are written. Two files that each stop exporting what
   * the other imports could not be written in any order without.
   */
  readonly interim?: readonly Edit[];
}

/** In the order in which the files are to be written, so that the program loads at every moment. */
export type SourceChange = readonly FileEdit[];

/** Throws if two edits overlap, as one of them would be lost. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let edited = '';
  let copiedTo = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < copiedTo) throw new Error(`Two edits overlap at offset ${edit.start}.`);
    edited += text.slice(copiedTo, edit.start) + edit.text;
    copiedTo = edit.end;
  }
  return edited + text.slice(copiedTo);
}

/** A file as it is while the others are written. */
export const meanwhile = (edit: FileEdit): FileEdit => ({ ...edit, edits: edit.interim ?? edit.edits });

export const textAfter = ({ before = '', edits }: FileEdit): string => applyEdits(before, edits);
