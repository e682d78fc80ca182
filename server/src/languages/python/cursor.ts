// Python's lexical rules, over UTF-8 bytes.
import type { Span } from '../../common/edge';

export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
export const HASH = 35;
export const BACKSLASH = 92;
export const DOUBLE_QUOTE = 34;
export const SINGLE_QUOTE = 39;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;
const COLON = 58;

export const byteSet = (characters: string): Uint8Array => {
  const set = new Uint8Array(256);
  for (const character of characters) set[character.charCodeAt(0)] = 1;
  return set;
};

const WORD = byteSet('abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_').fill(1, 128);
const BLANK = byteSet(' \t\f');
const FORMAT_PREFIX = byteSet('fFtT');
const RAW_PREFIX = byteSet('rR');
const FROM_IMPORT = /^from[\w.\s\x80-\xff]*\bimport\b/;
export const OPENS = byteSet('([{');
export const CLOSES = byteSet(')]}');

/** An f-string being read. `fields` has, for each open `{`, its bracket depth, or IN_FORMAT after its colon. */
interface Formatted {
  readonly quote: number;
  readonly width: number;
  readonly fields: number[];
}
const IN_FORMAT = -1;

export class Cursor {
  at = 0;
  /** How far positions have been counted. They are asked for in order, so counting is linear. */
  private counted = { offset: 0, line: 0, column: 0 };

  constructor(readonly bytes: Buffer) {}

  /** Whether `word` stands here as a whole word. */
  sees(word: string, at = this.at): boolean {
    const { bytes } = this;
    for (let index = 0; index < word.length; index++) {
      if (bytes[at + index] !== word.charCodeAt(index)) return false;
    }
    return !WORD[bytes[at + word.length]];
  }

  /** Steps over a keyword or one punctuation mark, and the blanks after it. */
  take(token: string): boolean {
    if (token.length === 1 ? this.bytes[this.at] !== token.charCodeAt(0) : !this.sees(token)) return false;
    this.at += token.length;
    this.skipBlanks();
    return true;
  }

  /** Steps over an identifier, which may be empty. */
  word(): string {
    const { bytes, at: start } = this;
    let [end, bits] = [start, 0];
    while (end < bytes.length && WORD[bytes[end]]) bits |= bytes[end++];
    this.at = end;
    return bits < 128
      ? bytes.toString('latin1', start, end)
      : bytes.toString('utf8', start, end).normalize('NFKC');
  }

  /** Steps over blanks and continued lines. */
  skipBlanks(): void {
    const { bytes } = this;
    for (;;) {
      while (BLANK[bytes[this.at]]) this.at++;
      if (bytes[this.at] !== BACKSLASH || !this.endsLine(this.at + 1)) return;
      this.at = this.afterEscape(this.at);
    }
  }

  endsLine(offset: number): boolean {
    return this.bytes[offset] === LINE_FEED || this.bytes[offset] === CARRIAGE_RETURN;
  }

  lineEnd(offset: number): number {
    const { bytes } = this;
    while (offset < bytes.length && bytes[offset] !== LINE_FEED && bytes[offset] !== CARRIAGE_RETURN)
      offset++;
    return offset;
  }

  /** Whether the line at `start` begins with words that no expression holds: a bracket above was left open. */
  mustStartStatement(start: number): boolean {
    let at = start;
    while (BLANK[this.bytes[at]]) at++;
    if (this.sees('import', at) || this.sees('def', at) || this.sees('class', at)) return true;
    return this.sees('from', at) && FROM_IMPORT.test(this.bytes.toString('latin1', at, this.lineEnd(at)));
  }

  /** The offset after a backslash and what it escapes. */
  afterEscape(offset: number): number {
    return (
      offset + (this.bytes[offset + 1] === CARRIAGE_RETURN && this.bytes[offset + 2] === LINE_FEED ? 3 : 2)
    );
  }

  /** The offset after the string whose opening quote is at `start`. An unclosed short string ends with its line. */
  afterString(start: number): number {
    return this.isFormatted(start) ? this.afterFormatted(start) : this.afterPlain(start);
  }

  span(start: number, end: number): Span {
    const { bytes } = this;
    let { offset, line, column } =
      start < this.counted.offset ? { offset: 0, line: 0, column: 0 } : this.counted;
    let lineStart = offset;
    for (; offset < start; offset++) {
      const byte = bytes[offset];
      if (byte > CARRIAGE_RETURN) continue;
      if (byte === LINE_FEED || (byte === CARRIAGE_RETURN && bytes[offset + 1] !== LINE_FEED)) {
        line++;
        column = 0;
        lineStart = offset + 1;
      }
    }
    column += this.width(lineStart, start);
    this.counted = { offset: start, line, column };
    return { line, column, length: this.width(start, end) };
  }

  /** In UTF-16 code units, up to the end of the line. */
  private width(start: number, end: number): number {
    let units = 0;
    for (let at = start; at < end && !this.endsLine(at); at++) {
      const byte = this.bytes[at];
      if ((byte & 0xc0) !== 0x80) units += byte >= 0xf0 ? 2 : 1;
    }
    return units;
  }

  private quoteWidth(offset: number): number {
    const { bytes } = this;
    return bytes[offset + 1] === bytes[offset] && bytes[offset + 2] === bytes[offset] ? 3 : 1;
  }

  private isFormatted(quote: number): boolean {
    const { bytes } = this;
    if (quote === 0 || !WORD[bytes[quote - 1]]) return false;
    const [last, before] = [bytes[quote - 1], bytes[quote - 2]];
    if (!WORD[before]) return FORMAT_PREFIX[last] === 1;
    const isPair = (FORMAT_PREFIX[last] && RAW_PREFIX[before]) || (RAW_PREFIX[last] && FORMAT_PREFIX[before]);
    return isPair === 1 && !WORD[bytes[quote - 3]];
  }

  private afterPlain(start: number): number {
    const { bytes } = this;
    const quote = bytes[start];
    if (this.quoteWidth(start) === 3) {
      // Docstrings are much of a file, and the native search crosses them fastest.
      for (let at = bytes.indexOf(quote, start + 3); at >= 0; at = bytes.indexOf(quote, at + 1)) {
        let backslashes = 0;
        while (bytes[at - 1 - backslashes] === BACKSLASH) backslashes++;
        if (backslashes % 2 === 0 && this.quoteWidth(at) === 3) return at + 3;
      }
      return bytes.length;
    }
    let at = start + 1;
    while (at < bytes.length) {
      const byte = bytes[at];
      if (byte === quote) return at + 1;
      if (byte === LINE_FEED || byte === CARRIAGE_RETURN) return at;
      at = byte === BACKSLASH ? this.afterEscape(at) : at + 1;
    }
    return bytes.length;
  }

  /** Since Python 3.12 a field holds any expression: other strings in the same quotes, comments, new lines. */
  private afterFormatted(start: number): number {
    const { bytes } = this;
    const open: Formatted[] = [];
    const enter = (offset: number): number => {
      const width = this.quoteWidth(offset);
      open.push({ quote: bytes[offset], width, fields: [] });
      return offset + width;
    };
    let at = enter(start);
    while (open.length > 0 && at < bytes.length) {
      const { quote, width, fields } = open[open.length - 1];
      const byte = bytes[at];
      const top = fields.length - 1;
      if (top >= 0 && fields[top] !== IN_FORMAT) {
        if (byte === DOUBLE_QUOTE || byte === SINGLE_QUOTE) {
          const end = this.isFormatted(at) ? enter(at) : this.afterPlain(at);
          // A field left open while typing must not swallow the lines below it.
          if (this.endsLine(end) && (end === at + 1 || bytes[end - 1] !== byte)) return end;
          at = end;
          continue;
        }
        if (this.endsLine(at) && this.mustStartStatement(at + 1)) return at;
        if (byte === HASH) at = this.lineEnd(at) - 1;
        else if (OPENS[byte]) fields[top]++;
        else if (byte === CLOSE_BRACE && fields[top] === 0) fields.pop();
        else if (CLOSES[byte] && fields[top] > 0) fields[top]--;
        else if (byte === COLON && fields[top] === 0) fields[top] = IN_FORMAT;
      } else if (byte === quote && this.quoteWidth(at) >= width) {
        open.pop();
        at += width - 1;
      } else if (width === 1 && top < 0 && this.endsLine(at)) {
        return at;
      } else if (byte === BACKSLASH) {
        if (bytes[at + 1] !== OPEN_BRACE && bytes[at + 1] !== CLOSE_BRACE) at = this.afterEscape(at) - 1;
      } else if (byte === OPEN_BRACE) {
        if (top < 0 && bytes[at + 1] === OPEN_BRACE) at++;
        else fields.push(0);
      } else if (byte === CLOSE_BRACE) {
        fields.pop();
      }
      at++;
    }
    return Math.min(at, bytes.length);
  }
}
