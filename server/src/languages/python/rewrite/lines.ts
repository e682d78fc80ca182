// Whole lines of a text.
import type { Range } from '../../../common/range';
import type { Edit } from '../../../common/source-change';
import { lineStartBefore } from '../../fix';

const REST_OF_LINE = /.*(?:\r\n?|\n|$)/y;
const BLANK_LINES = /(?:[ \t]*(?:\r\n?|\n))*/y;

/** A line that ends with a colon, or with the quotes of an indented docstring. */
const OPENS_BLOCK = /^[^#]*:[ \t]*(#.*)?\s*$|^[ \t].*("""|''')\s*$/;

function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

export const lineEndAfter = (text: string, at: number): number => endOf(REST_OF_LINE, text, at);

export const linesOf = (text: string, { start, end }: Range): Range => ({
  start: lineStartBefore(text, start),
  end: lineEndAfter(text, end),
});

/** `at` starts a line. */
export const afterBlankLines = (text: string, at: number): number => endOf(BLANK_LINES, text, at);

export function beforeBlankLines(text: string, at: number): number {
  let code = at;
  while (code > 0 && /\s/.test(text[code - 1])) code--;
  return code === 0 ? 0 : Math.min(at, lineEndAfter(text, code));
}

/** Takes out some stretches of whole lines. Of the two gaps around each, the wider stays. */
export function removalsOf(text: string, ranges: readonly Range[]): Edit[] {
  const runs: { start: number; end: number }[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (last && afterBlankLines(text, last.end) >= start) last.end = end;
    else runs.push({ start, end });
  }
  return runs.map(({ start, end }) => {
    const [above, below] = [beforeBlankLines(text, start), afterBlankLines(text, end)];
    // No gap belongs at either end of a file, or right below the heading of a block.
    if (below === text.length) return { start: above, end: below, text: '' };
    const isFirst = above === 0 || OPENS_BLOCK.test(text.slice(lineStartBefore(text, above - 2), above));
    return isFirst || start - above >= below - end
      ? { start, end: below, text: '' }
      : { start: above, end, text: '' };
  });
}
