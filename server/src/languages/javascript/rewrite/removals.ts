// The edits that take declarations out of a file.
import type { Range } from '../../../common/range';
import type { Edit } from '../../../common/source-change';
import { lineEndOf, lineStartBefore } from '../../fix';
import { netCommentsIn, standingCommentsOf, undoes } from '../declarations/standing-comments';
import type { ScriptOutline } from '../outline/outline';
import { startsParagraph } from './import-edits';

const BLANK_LINES = /[ \t]*(?:(?:\r\n?|\n)[ \t]*(?=[\r\n]|$))*(?:\r\n?|\n)?/y;

/** `pieces` must be in the file's order. No removal overlaps one of `others`, the edits to the file's imports. */
export function removalsOf(
  outline: ScriptOutline,
  pieces: readonly Range[],
  others: readonly Edit[],
): Edit[] {
  const { text } = outline;
  const lineEnd = lineEndOf(text);
  const runs = joined(
    text,
    joined(text, pieces).map((run) => withEmptiedRanges(outline, run)),
  );
  return runs.map((run) => {
    // Pragmas, and switches that reach beyond the pieces, also hold for the code that stays.
    const staying = netCommentsIn(outline, run)
      .map(({ words }) => words + lineEnd)
      .join('');
    const { start, end } = run;
    if (end === text.length && staying === '') {
      // The file is not to end with blank lines.
      const editedUpTo = Math.max(0, ...others.filter((edit) => edit.end <= start).map((edit) => edit.end));
      const codeEnd = text.slice(0, start).trimEnd().length;
      const lastLineEnd = text.startsWith(lineEnd, codeEnd) ? codeEnd + lineEnd.length : codeEnd;
      return { start: Math.max(lastLineEnd, editedUpTo), end, text: '' };
    }
    // Of the blank lines around what goes, those above it stay. If there are none, one from below does.
    const keepsGap = startsParagraph(text, end) && (staying !== '' || !startsParagraph(text, start));
    const leavesLineOpen =
      text.slice(lineStartBefore(text, start), start).trim() !== '' && lineStartBefore(text, end) > start;
    return { start, end, text: (leavesLineOpen ? lineEnd : '') + staying + (keepsGap ? lineEnd : '') };
  });
}

/** Each range takes the blank lines after it along, and those that then touch become one. */
function joined(text: string, ranges: readonly Range[]): Range[] {
  const runs: Range[] = [];
  for (const { start, end } of ranges) {
    BLANK_LINES.lastIndex = end;
    const isAtLineStart = lineStartBefore(text, end) === end;
    const blank = isAtLineStart ? '' : (BLANK_LINES.exec(text)?.[0] ?? '');
    const previous = runs.at(-1);
    const touches = previous !== undefined && text.slice(previous.end, start).trim() === '';
    if (touches) runs.pop();
    runs.push({ start: touches ? previous.start : start, end: end + blank.length });
  }
  return runs;
}

/** An `eslint-disable` … `eslint-enable` around nothing but what leaves goes too. */
function withEmptiedRanges(outline: ScriptOutline, run: Range): Range {
  const { text } = outline;
  const isBlank = (start: number, end: number): boolean =>
    start <= end && text.slice(start, end).trim() === '';
  const standing = standingCommentsOf(outline);
  let { start, end } = run;
  for (;;) {
    const below = standing.find((comment) => isBlank(end, comment.start));
    const closer = below?.switch;
    if (!below || closer?.opens !== false) return { start, end };
    const above = standing.filter((comment) => isBlank(comment.end, start));
    const opener = [...netCommentsIn(outline, { start, end }), ...above].find(
      (each) => each.switch?.opens && undoes(closer, each.switch),
    );
    if (!opener) return { start, end };
    [start, end] = [Math.min(start, opener.start), below.end];
  }
}
