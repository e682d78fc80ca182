import type { Edit } from '../../common/source-change';
import type { ChangedRange } from '../../languages/language';

export interface TextChange extends ChangedRange {
  readonly before: string;
  readonly after: string;
}

/** The shortest stretch that holds all the differences. */
export function changeBetween(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  const start = longest(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const tail = (text: string, from: number, to: number): string =>
    text.slice(text.length - to, text.length - from);
  const kept = longest(shorter - start, (from, to) => tail(before, from, to) === tail(after, from, to));
  return { before, after, start, oldEnd: before.length - kept, newEnd: after.length - kept };
}

/** One edit that turns a text into another. It takes whole lines, as no edit may part a CR from its LF. */
export function editBetween(before: string, after: string): Edit {
  const { start, oldEnd, newEnd } = changeBetween(before, after);
  const from = start === 0 ? 0 : before.lastIndexOf('\n', start - 1) + 1;
  const restOfLine = before.slice(oldEnd).indexOf('\n') + 1;
  return { start: from, end: oldEnd + restOfLine, text: after.slice(from, newEnd + restOfLine) };
}

/** How far from 0 two texts agree. Halving leaves the comparing to native code. */
function longest(limit: number, agree: (from: number, to: number) => boolean): number {
  let low = 0;
  for (let high = limit; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (agree(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
