import { isAscii } from 'node:buffer';
import type { Span } from '../../../common/edge';
import type { Source } from './source';

const ANY_BREAK = /\r\n?|\n/g;

/** Turns byte offsets, given in rising order, into lines and UTF-16 columns. It looks no further than it is asked to. */
export class Places {
  private offset = 0;
  private line = 0;
  private column = 0;
  private nextBreak = -1;
  /** Classic Mac OS ended its lines with a bare carriage return. */
  private readonly hasBareReturns: boolean;
  private readonly isAscii: boolean;

  constructor(private readonly source: Source) {
    const { text, bytes } = source;
    this.hasBareReturns = text.includes('\r') && /\r(?!\n)/.test(text);
    this.isAscii = isAscii(bytes);
  }

  span(start: number, end: number): Span {
    if (this.nextBreak < 0) this.nextBreak = this.breakFrom(0);
    while (this.nextBreak < start) {
      this.offset = this.nextBreak + 1;
      this.line++;
      this.column = 0;
      this.nextBreak = this.breakFrom(this.offset);
    }
    this.column += this.unitsBetween(this.offset, start);
    this.offset = start;
    return { line: this.line, column: this.column, length: this.unitsBetween(start, end) };
  }

  /** Where the last byte of the next line break is. */
  private breakFrom(from: number): number {
    const { text } = this.source;
    ANY_BREAK.lastIndex = from;
    const at = !this.hasBareReturns
      ? text.indexOf('\n', from)
      : ANY_BREAK.test(text)
        ? ANY_BREAK.lastIndex - 1
        : -1;
    return at < 0 ? text.length : at;
  }

  private unitsBetween(start: number, end: number): number {
    return this.isAscii ? end - start : this.source.bytes.toString('utf8', start, end).length;
  }
}
