import { Char, Token, WORD_BYTES } from './token';

/** One file's bytes, and ways to find where a comment, string or pattern in them ends. */
export class Source {
  /** The bytes as one character each, so that native searches give byte offsets. */
  readonly text: string;
  /** A failed search is remembered, which keeps hostile input linear. */
  private noPatternBefore = 0;
  private noCommentEndAfter = Infinity;
  private closingTags?: Map<string, number>;

  constructor(readonly bytes: Buffer) {
    this.text = bytes.toString('latin1');
  }

  /** A stretch as a string of its own. A slice of `text` would keep the whole file in memory. */
  copy(start: number, end: number): string {
    // What `toString` calls after its checks, which cost more than the copy.
    return (this.bytes as Buffer & { utf8Slice(start: number, end: number): string }).utf8Slice(start, end);
  }

  wordEnd(at: number, limit: number): number {
    const { bytes } = this;
    while (at < limit && WORD_BYTES[bytes[at]] === 1 && (bytes[at] < 0xc2 || this.wideSpaceAt(at) === 0))
      at++;
    return at;
  }

  /** The length of the non-ASCII space at `at` (a no-break space, a stray byte-order mark), or 0. */
  wideSpaceAt(at: number): number {
    const length = this.bytes[at] < 0xe0 ? 2 : 3;
    return /^\s/.test(this.bytes.toString('utf8', at, at + length)) ? length : 0;
  }

  lineEnd(at: number, limit: number): number {
    const { bytes } = this;
    while (at < limit && bytes[at] !== Char.Newline && bytes[at] !== Char.Return) at++;
    return at;
  }

  /** The text between the start of the line and `at`, of which only the last 200 bytes are looked at. */
  lineBefore(at: number): string {
    const before = this.text.slice(Math.max(0, at - 200), at);
    return before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
  }

  /** A block comment that never closes is being typed: it ends with its line. */
  blockCommentEnd(start: number, limit: number): number {
    const end = start < this.noCommentEndAfter ? this.text.indexOf('*/', start + 2) : -1;
    if (end >= 0 && end < limit) return end + 2;
    if (end < 0) this.noCommentEndAfter = Math.min(this.noCommentEndAfter, start);
    return this.lineEnd(start, limit);
  }

  /** Where the closing quote is, or else the end of the line. */
  closingQuote(start: number, limit: number): number {
    const { bytes } = this;
    const quote = bytes[start];
    for (let at = start + 1; at < limit; at++) {
      const byte = bytes[at];
      if (byte === quote || byte === Char.Newline || byte === Char.Return) return at;
      if (byte === Char.Backslash)
        at += bytes[at + 1] === Char.Return && bytes[at + 2] === Char.Newline ? 2 : 1;
    }
    return limit;
  }

  /** Where the closing backtick or the next `${` is, or else `limit`. */
  templateTextEnd(at: number, limit: number): number {
    const { bytes } = this;
    for (; at < limit; at++) {
      const byte = bytes[at];
      if (byte === Char.Backtick || (byte === Char.Dollar && bytes[at + 1] === Token.BraceOpen)) return at;
      if (byte === Char.Backslash) at++;
    }
    return limit;
  }

  /** The end of the regular expression at `start`, or -1 if its line holds no closing slash. */
  patternEnd(start: number, limit: number): number {
    if (start < this.noPatternBefore) return -1;
    const { bytes } = this;
    let at = start + 1;
    for (let inClass = false; at < limit && bytes[at] !== Char.Newline && bytes[at] !== Char.Return; at++) {
      const byte = bytes[at];
      if (byte === Char.Backslash) at++;
      else if (byte === Token.BracketOpen) inClass = true;
      else if (byte === Token.BracketClose) inClass = false;
      else if (byte === Token.Slash && !inClass) return this.wordEnd(at + 1, limit);
    }
    this.noPatternBefore = at;
    return -1;
  }

  /** Whether `</name` comes after `at`: what tells `<T>(a)` the element from `<T>(a)` the generic function. */
  isTagClosedAfter(name: string, at: number): boolean {
    this.closingTags ??= new Map(
      [...this.text.matchAll(/<\/\s*([\w$\x80-\xff]*)/g)].map((tag) => [tag[1], tag.index]),
    );
    return (this.closingTags.get(name) ?? -1) > at;
  }
}
