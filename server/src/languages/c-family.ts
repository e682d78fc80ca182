// What the scanners of languages with C's comments and strings share.
import type { Span } from '../common/edge';
import { Lines } from '../common/lines';
import type { Range } from '../common/range';
import type { Edit } from '../common/source-change';
import { indentAt, lineEndOf, lineStartBefore } from './fix';
import { IGNORE_MARK, type Import } from './language';

const [LINE_FEED, CARRIAGE_RETURN, BACKSLASH] = [10, 13, 92];
const LINE_BREAK = /[\r\n]/g;

export function endOfLine(text: string, from: number): number {
  LINE_BREAK.lastIndex = from;
  return LINE_BREAK.test(text) ? LINE_BREAK.lastIndex - 1 : text.length;
}

/** Just past the next `closer`. What is never closed runs to the end. */
export function endOf(closer: string, text: string, from: number): number {
  const at = text.indexOf(closer, from);
  return at < 0 ? text.length : at + closer.length;
}

/** Just past the string or character that opens at `start`. One that is half typed ends with its line. */
export function endOfQuoted(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (code === LINE_FEED || code === CARRIAGE_RETURN) return at;
    if (code === BACKSLASH) at += text.startsWith('\r\n', at + 1) ? 2 : 1;
  }
  return text.length;
}

/** V8 keeps a whole text alive for a slice of it, unless that is short. */
export const detached = (slice: string): string =>
  slice.length < 13 ? slice : Buffer.from(slice).toString();

/** Gives a file's imports their places, and the ignore comments on their lines or the lines above. */
export class Placer {
  private readonly marks: number[] = [];
  /** The first that no comment has been seen to hold or to come after. */
  private nextMark: number;

  constructor(private readonly text: string) {
    this.nextMark = text.indexOf(IGNORE_MARK);
  }

  /** To be told of each comment, in order. Gives its end. */
  comment(start: number, end: number): number {
    for (
      ;
      this.nextMark >= 0 && this.nextMark < end;
      this.nextMark = this.text.indexOf(IGNORE_MARK, this.nextMark + 1)
    )
      if (this.nextMark >= start) this.marks.push(this.nextMark);
    return end;
  }

  place<Form = undefined>(
    found: readonly (Range & { readonly specifier: string; readonly form?: Form })[],
  ): { imports: (Import & { readonly form: Form })[]; ignoreComments: Span[] } {
    if (found.length + this.marks.length === 0) return { imports: [], ignoreComments: [] };
    const last = Math.max(found.at(-1)?.end ?? 0, this.marks.at(-1) ?? 0);
    const lines = new Lines(this.text.slice(0, last + IGNORE_MARK.length));
    const spans = found.map(({ start, end }) => lines.span(start, end));
    const comments = new Map(
      this.marks.map((at) => lines.span(at, at + IGNORE_MARK.length)).map((span) => [span.line, span]),
    );
    const importLines = new Set(comments.size > 0 ? spans.map(({ line }) => line) : []);
    // A comment that trails one import says nothing of the next.
    const covering = (line: number): Span | undefined =>
      comments.get(line) ?? (importLines.has(line - 1) ? undefined : comments.get(line - 1));
    return {
      imports: found.map(({ specifier, form }, index) => ({
        specifier: detached(specifier),
        form: form as Form,
        kind: 'load',
        span: spans[index],
        ignoredBy: covering(spans[index].line),
      })),
      ignoreComments: [...comments.values()],
    };
  }
}

/** Adds a comment at the end of the line or, where the rest of that may open a string or a comment, above it. */
export function addComment(text: string, at: Range, comment: string): Edit {
  const rest = text.slice(at.end, endOfLine(text, at.end)).trimEnd();
  const isAbove = /"""|\/\*|\\$/.test(rest);
  const start = isAbove ? lineStartBefore(text, at.start) : at.end + rest.length;
  return {
    start,
    end: start,
    text: isAbove ? indentAt(text, at.start) + comment + lineEndOf(text) : ` ${comment}`,
  };
}
