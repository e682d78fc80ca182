// Taking a statement out of a file's top level, and putting others in.
import type { Range } from '../../../common/range';
import type { Edit } from '../../../common/source-change';
import { indentAt, lineEndOf, lineStartBefore } from '../../fix';
import { endOfLine, withComments } from '../declarations/comments';
import type { ScriptOutline } from '../outline/outline';
import type { Outermost } from '../outline/syntax';
import { isClosed, isUnguarded } from './semicolons';

const REST_OF_LINE = /[ \t]*(?:\r\n?|\n|$)/y;
const BLANK_LINE = /[ \t]*(?:\r\n?|\n)/y;

/** A statement of the top level among its neighbours. */
export interface Placed {
  readonly statement: Outermost;
  /** With the comments that belong to it. */
  readonly whole: Range;
  readonly previous?: Outermost;
  readonly following: readonly Outermost[];
}

export function statementAt({ text, parts }: ScriptOutline, offset: number): Placed | undefined {
  for (const { script, parser } of parts) {
    const index = parser.outermost.findIndex(({ start, end }) => start <= offset && offset < end);
    if (index < 0) continue;
    const statement = parser.outermost[index];
    const previous = index > 0 ? parser.outermost[index - 1] : undefined;
    const whole = withComments(
      text,
      statement,
      previous ? endOfLine(text, previous.end) : script.start,
      !previous,
    );
    return { statement, whole, previous, following: parser.outermost.slice(index + 1) };
  }
  return undefined;
}

/** `next` is the statement that the lines come before. In code without semicolons, it must not continue them. */
export function linesBefore(
  text: string,
  at: number,
  next: Range,
  lines: readonly string[],
  leavesGap = false,
): Edit {
  const lineEnd = lineEndOf(text) + indentAt(text, at);
  const guard = isUnguarded(text, next) && !lines[lines.length - 1].endsWith(';') ? ';' : '';
  // A semicolon that begins the line is there for `next`, and stays with it.
  const start = text.slice(lineStartBefore(text, at), at).trim() === ';' ? text.lastIndexOf(';', at - 1) : at;
  return {
    start,
    end: start,
    text: lines.join(lineEnd) + guard + (leavesGap ? lineEndOf(text) : '') + lineEnd,
  };
}

/** It takes its comments and its line along, and a blank line if it was a paragraph of its own. */
export function removalOf(
  text: string,
  { whole: { start, end }, previous, following: [next] }: Placed,
): Edit {
  if (previous && next && !isClosed(text, previous) && isUnguarded(text, next))
    return { start, end, text: ';' };
  const lineStart = lineStartBefore(text, start);
  const rest = lengthAt(REST_OF_LINE, text, end);
  if (rest === undefined || text.slice(lineStart, start).trim() !== '') return { start, end, text: '' };
  const above = /(?:^|\n)([ \t]*\r?\n)$/.exec(text.slice(0, lineStart))?.[1].length;
  if (end + rest === text.length) return { start: lineStart - (above ?? 0), end: text.length, text: '' };
  const below = lineStart === 0 || above !== undefined ? lengthAt(BLANK_LINE, text, end + rest) : 0;
  return { start: lineStart, end: end + rest + (below ?? 0), text: '' };
}

function lengthAt(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0].length;
}
