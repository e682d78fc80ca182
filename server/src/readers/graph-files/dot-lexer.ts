import { quote, type Range, Refusal } from '../refusal';

const KEYWORDS = ['strict', 'graph', 'digraph', 'subgraph', 'node', 'edge'] as const;
const MARKS = ['{', '}', '[', ']', ';', ',', ':', '='] as const;
export type Token = (typeof KEYWORDS)[number] | (typeof MARKS)[number] | 'id' | '->' | '--' | 'end';

const MARK_OF: readonly (Token | undefined)[] = Array.from({ length: 128 }, (_, code) =>
  MARKS.find((mark) => mark.charCodeAt(0) === code),
);
const [SPACE, QUOTE, HASH, MINUS, DOT, SLASH, LESS, GREATER, BACKSLASH] = [...' "#-./<>\\'].map((character) =>
  character.charCodeAt(0),
);
const LINE_END = /[\r\n]|$/g;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean =>
  ((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || code > 127;

/** The tokens of https://graphviz.org/doc/info/lang.html, as Graphviz itself splits them. */
export class DotLexer implements Range {
  token: Token = 'end';
  start = 0;
  end = 0;
  /** An id's content is this stretch of `source`: the text itself, unless there was something to unescape. */
  source = '';
  from = 0;
  to = 0;

  constructor(
    private readonly text: string,
    start = 0,
  ) {
    this.end = start;
  }

  get value(): string {
    return this.source.slice(this.from, this.to);
  }

  range(): Range {
    return { start: this.start, end: this.end };
  }

  take(token: Token): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  expect(token: Token, wanted = `"${token}"`): void {
    if (!this.take(token)) throw this.unexpected(wanted);
  }

  unexpected(wanted: string): Refusal {
    const found = this.token === 'end' ? 'the end of the file' : quote(this.text.slice(this.start, this.end));
    const last = this.text.trimEnd().length;
    return new Refusal(
      `Expected ${wanted} but found ${found}`,
      this.token === 'end' ? { start: last - 1, end: last } : this.range(),
    );
  }

  advance(): void {
    const { text } = this;
    const start = (this.start = this.afterGap(this.end));
    const code = text.charCodeAt(start);
    const mark = start === text.length ? 'end' : code < 128 ? MARK_OF[code] : undefined;
    if (mark) return this.set(mark, Math.min(start + 1, text.length));
    if (isLetter(code)) return this.readWord();
    if (code === QUOTE || code === LESS) return this.readStrings();
    const next = text.charCodeAt(start + 1);
    if (code === MINUS && (next === GREATER || next === MINUS))
      return this.set(next === MINUS ? '--' : '->', start + 2);
    this.readNumeral();
  }

  private set(token: Token, end: number): void {
    this.token = token;
    this.source = this.text;
    this.from = this.start;
    this.to = this.end = end;
  }

  private afterGap(at: number): number {
    const { text } = this;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code <= SPACE || code === 0xfeff) {
        at++;
      } else if (code === HASH || (code === SLASH && text[at + 1] === '/')) {
        LINE_END.lastIndex = at;
        at = LINE_END.exec(text)?.index ?? text.length;
      } else if (code === SLASH && text[at + 1] === '*') {
        const close = text.indexOf('*/', at + 2);
        if (close < 0) throw new Refusal('This comment is never closed', { start: at, end: at + 2 });
        at = close + 2;
      } else {
        break;
      }
    }
    return at;
  }

  private readWord(): void {
    const { text, start } = this;
    let [end, hasDigit] = [start + 1, false];
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (isDigit(code)) hasDigit = true;
      else if (!isLetter(code)) break;
    }
    const word = hasDigit || end - start < 4 || end - start > 8 ? '' : text.slice(start, end).toLowerCase();
    this.set((word && KEYWORDS.find((keyword) => keyword === word)) || 'id', end);
  }

  private readNumeral(): void {
    const { text, start } = this;
    let end = text.charCodeAt(start) === MINUS ? start + 1 : start;
    const digitsFrom = end;
    while (isDigit(text.charCodeAt(end))) end++;
    if (text.charCodeAt(end) === DOT && (end > digitsFrom || isDigit(text.charCodeAt(end + 1)))) {
      for (end++; isDigit(text.charCodeAt(end));) end++;
    }
    if (end === digitsFrom) {
      const message = `Unexpected ${quote(text[start])}; a name with punctuation in it needs double quotes`;
      throw new Refusal(message, { start, end: start + 1 });
    }
    this.set('id', end);
  }

  /** One string, or several joined by "+". */
  private readStrings(): void {
    const { text } = this;
    this.token = 'id';
    this.readString(this.start);
    for (let plus = this.afterGap(this.end); text[plus] === '+'; plus = this.afterGap(this.end)) {
      const before = this.value;
      const next = this.afterGap(plus + 1);
      if (text[next] !== '"' && text[next] !== '<') {
        throw new Refusal('Expected a quoted string after "+"', { start: plus, end: plus + 1 });
      }
      this.readString(next);
      this.hold(before + this.value);
    }
  }

  private readString(start: number): void {
    const { text } = this;
    let [at, isVerbatim] = [start + 1, true];
    if (text.charCodeAt(start) === LESS) {
      for (let depth = 1; at < text.length; at++) {
        const code = text.charCodeAt(at);
        if (code === LESS) depth++;
        else if (code === GREATER && --depth === 0) break;
      }
    } else {
      for (; at < text.length && text.charCodeAt(at) !== QUOTE; at++) {
        if (text.charCodeAt(at) !== BACKSLASH) continue;
        isVerbatim = false;
        at++;
      }
    }
    if (at >= text.length) throw new Refusal('This string is never closed', { start, end: text.length });
    this.source = text;
    this.from = start + 1;
    this.to = at;
    this.end = at + 1;
    // Only an escaped quote and a continued line are undone; "\\" stays two characters.
    if (!isVerbatim) this.hold(this.value.replace(/(\\\\)|\\(")|\\(?:\r\n?|\n)/g, '$1$2'));
  }

  private hold(value: string): void {
    this.source = value;
    this.from = 0;
    this.to = value.length;
  }
}
