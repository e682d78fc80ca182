// Edits to a list with commas: the properties of an object or a pattern, or the declarators of a statement.
import type { Range } from '../../../common/range';
import type { Edit } from '../../../common/source-change';
import { indentAt, lineEndOf, lineStartBefore } from '../../fix';
import { commentsIn, endOfLine, withComments } from '../declarations/comments';

const UP_TO_COMMA = /(?:[\s)]|\/\/.*|\/\*[^]*?\*\/)*,/y;
const LINE_END = /\r\n?|\n/y;

function endOfMatch(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

export const startsLine = (text: string, at: number): boolean =>
  text.slice(lineStartBefore(text, at), at).trim() === '';

/** The items of one list. `start` is where the list opens. */
export class CommaList {
  constructor(
    private readonly text: string,
    private readonly start: number,
    private readonly items: readonly Range[],
  ) {}

  /** Where the comments above an item begin. */
  startOf(item: Range): number {
    const { text, items } = this;
    const previous = items[items.indexOf(item) - 1] as Range | undefined;
    const from = endOfLine(text, previous ? (this.commaAfter(previous) ?? previous.end) : this.start + 1);
    return startsLine(text, item.start) && from < item.start
      ? withComments(text, item, from, false).start
      : item.start;
  }

  /** The comment after an item that has its lines to itself, with the space before it. */
  remarkOn(item: Range): string {
    const end = this.commaAfter(item) ?? item.end;
    return this.linesOf(item) ? this.text.slice(end, endOfLine(this.text, end)).trimEnd() : '';
  }

  get hasLastComma(): boolean {
    return this.items.length > 0 && this.commaAfter(this.items[this.items.length - 1]) !== undefined;
  }

  /** An item on lines of its own takes those along, and its comments. At least one item must stay. */
  removals(goes: (item: Range) => boolean): Edit[] {
    const { text, items } = this;
    const lastKept = items.findLastIndex((item) => !goes(item));
    const ranges = items.flatMap((item, index): Range[] => {
      if (!goes(item)) return [];
      const lines = this.linesOf(item);
      if (lines) return [this.withGap(lines, index > lastKept)];
      const end = this.commaAfter(item) ?? item.end;
      if (index < lastKept) return [{ start: item.start, end: end + text.slice(end).search(/\S/) }];
      const start = this.commaAfter(items[index - 1]) ?? item.start;
      // What follows must not end up in a comment.
      return [{ start: commentsIn(text, { start, end: item.start }).length > 0 ? item.start : start, end }];
    });
    const comma = goes(items[items.length - 1]) && !this.hasLastComma && this.commaAfter(items[lastKept]);
    if (comma) ranges.push({ start: comma - 1, end: comma });
    return apart(ranges).map((range) => ({ ...range, text: '' }));
  }

  /** What stands between two items. */
  get separator(): string {
    const { text, items } = this;
    const model = items.find(({ start }) => startsLine(text, start));
    return model ? `,${lineEndOf(text)}${indentAt(text, model.start)}` : ', ';
  }

  private commaAfter({ end }: Range): number | undefined {
    return endOfMatch(UP_TO_COMMA, this.text, end);
  }

  private linesOf(item: Range): Range | undefined {
    const { text } = this;
    const end = endOfMatch(LINE_END, text, endOfLine(text, this.commaAfter(item) ?? item.end));
    return end && startsLine(text, item.start)
      ? { start: lineStartBefore(text, this.startOf(item)), end }
      : undefined;
  }

  /** Of the blank lines around an item, one side goes with it. */
  private withGap({ start, end }: Range, isAtEnd: boolean): Range {
    const { text, items } = this;
    const above =
      /(?<=\n)(?:[ \t]*\r?\n)*$/.exec(text.slice(Math.max(0, start - 200), start))?.[0].length ?? 0;
    const below = /^(?:[ \t]*\r?\n)*/.exec(text.slice(end, end + 200))?.[0].length ?? 0;
    if (isAtEnd) return { start: start - above, end };
    return { start, end: above > 0 || start <= items[0].start ? end + below : end };
  }
}

/** Ranges that overlap become one. */
function apart(ranges: readonly Range[]): Range[] {
  const result: Range[] = [];
  for (const range of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && range.start <= last.end)
      result[result.length - 1] = { ...last, end: Math.max(last.end, range.end) };
    else result.push(range);
  }
  return result;
}
