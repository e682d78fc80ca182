import type { Span } from './edge';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** For parsers that do not know the lone CR. Offsets stay as they are. */
export const withLineFeeds = (text: string): string => text.replace(/\r(?!\n)/g, '\n');

/** Turns offsets in a text into lines and columns. Lines end with LF, CRLF or CR, as in an editor. */
export class Lines {
  private starts = new Int32Array(64);
  private count = 1;
  private last = 0;

  constructor(private readonly text: string) {
    if (/\r(?!\n)/.test(text)) {
      for (const { index } of text.matchAll(/\n|\r(?!\n)/g)) this.add(index + 1);
    } else {
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.add(at + 1);
    }
  }

  /** Fastest when asked in order. */
  lineOf(offset: number): number {
    const { starts, count } = this;
    let [low, high] = [0, count - 1];
    if (starts[this.last] <= offset) low = this.last;
    if (low + 2 < count && offset < starts[low + 2]) high = low + 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return (this.last = low);
  }

  startOf(line: number): number {
    return this.starts[line];
  }

  /** How much of the stretch from `start` to `end` lies on `line`, where it starts. */
  lengthOn(line: number, start: number, end: number): number {
    if (line + 1 === this.count || end < this.starts[line + 1] - 1) return end - start;
    let lineEnd = this.starts[line + 1] - 1;
    const isPair =
      this.text.charCodeAt(lineEnd) === LINE_FEED && this.text.charCodeAt(lineEnd - 1) === CARRIAGE_RETURN;
    if (isPair) lineEnd--;
    return Math.max(0, lineEnd - start);
  }

  span(start: number, end: number): Span {
    const within = (offset: number): number => Math.max(0, Math.min(offset, this.text.length));
    [start, end] = [within(start), within(Math.max(start, end))];
    const line = this.lineOf(start);
    return { line, column: start - this.starts[line], length: this.lengthOn(line, start, end) };
  }

  private add(start: number): void {
    if (this.count === this.starts.length) {
      const larger = new Int32Array(this.count * 2);
      larger.set(this.starts);
      this.starts = larger;
    }
    this.starts[this.count++] = start;
  }
}
