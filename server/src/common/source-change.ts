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

const byPlace = (a: Range, b: Range): number => a.start - b.start || a.end - b.end;

/** Throws if two edits overlap, as one of them would be lost. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let edited = '';
  let copiedTo = 0;
  for (const edit of edits.toSorted(byPlace)) {
    if (edit.start < copiedTo) throw new Error(`Two edits overlap at offset ${edit.start}.`);
    edited += text.slice(copiedTo, edit.start) + edit.text;
    copiedTo = edit.end;
  }
  return edited + text.slice(copiedTo);
}

/** A file as it is while the others are written. */
export const meanwhile = (edit: FileEdit): FileEdit => ({ ...edit, edits: edit.interim ?? edit.edits });

export const textAfter = ({ before = '', edits }: FileEdit): string => applyEdits(before, edits);

/** The edits to `text` that do what `first` and then `second` do. `second` is for the text that `first` leaves. */
export function editsInTurn(text: string, first: readonly Edit[], second: readonly Edit[]): Edit[] {
  const between = applyEdits(text, first);
  // Each edit as a range of the text in between, with how much longer it has made that.
  let shift = 0;
  const ranges = [
    ...first.toSorted(byPlace).map(({ start, end, text: written }) => {
      const growth = written.length - (end - start);
      shift += growth;
      return { start: start + shift - growth, end: end + shift, growth, edits: [] as Edit[] };
    }),
    ...second.map((edit) => ({ start: edit.start, end: edit.end, growth: 0, edits: [edit] })),
  ].sort(byPlace);

  const joined: typeof ranges = [];
  for (const range of ranges) {
    const last = joined.at(-1);
    if (!last || last.end < range.start) joined.push(range);
    else {
      last.end = Math.max(last.end, range.end);
      last.growth += range.growth;
      last.edits.push(...range.edits);
    }
  }
  let grown = 0;
  return joined.map(({ start, end, growth, edits }) => {
    grown += growth;
    const written = applyEdits(between.slice(0, end), edits).slice(start);
    return { start: start - grown + growth, end: end - grown, text: written };
  });
}
