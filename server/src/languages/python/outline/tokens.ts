/** Thrown at the first thing that is not Python. */
export class BadSyntax extends Error {}

export const enum Kind {
  End,
  /** The end of a logical line. */
  Newline,
  Word,
  Number,
  /** A string's prefix and opening quotes. The parser reads the rest, as it may hold code. */
  Quote,
  Mark,
}

const BLANKS = /(?:[ \t\f]+|\\(?:\r\n?|\n)|#[^\r\n]*)*/y;
const BLANKS_IN_BRACKETS = /(?:\s+|\\[\r\n]|#[^\r\n]*)*/y;
/** Up to the start of the next line that has code on it. */
const EMPTY_LINES = /(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n|$)){0,10000}/y;
const TOKENS: readonly (readonly [Kind, RegExp])[] = [
  [Kind.Quote, /(?:[rbuft]|[bft]r|r[bft]|ur)?(?:"""|'''|["'])/iy],
  [Kind.Word, /[A-Za-z_\x80-\uffff][\w\x80-\uffff]*/y],
  [Kind.Number, /0[xob][\da-f_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[+-]?\d[\d_]*)?j?/iy],
  [Kind.Mark, /\.\.\.|->|(?:\*\*|\/\/|<<|>>|[-+*/%&|^@<>=!:])=?|[^]/y],
];

const isAsciiWord = (code: number): boolean =>
  (code >= 97 && code <= 122) || code === 95 || (code >= 65 && code <= 90) || (code >= 48 && code <= 57);

/** How deep the line that starts at `at` is indented. */
export function indentAt(text: string, at: number): number {
  for (let indent = 0; ; at++) {
    if (text[at] === ' ') indent++;
    else if (text[at] === '\t') indent += 8 - (indent % 8);
    else if (text[at] === '\f') indent = 0;
    else return indent;
  }
}

/** Reads a text one token at a time. */
export class Tokens {
  protected kind = Kind.Newline;
  protected token = '';
  protected start = 0;
  protected end = 0;
  protected previousEnd = 0;
  /** How many brackets are open. */
  protected depth = 0;
  /** Where the logical line starts, and its indentation, which is -1 at the end of the text. */
  protected lineStart = 0;
  protected indent = 0;

  constructor(protected readonly text: string) {}

  /** Goes on from the start of a line. */
  protected startLine(at: number): void {
    for (this.lineStart = -1; this.lineStart < at; at = this.endOf(EMPTY_LINES, at)) this.lineStart = at;
    this.indent = at < this.text.length ? indentAt(this.text, at) : -1;
    this.depth = 0;
    this.moveTo(at);
  }

  /** Goes on as if a token had ended at `at`. */
  protected moveTo(at: number): void {
    const { text } = this;
    this.previousEnd = at;
    while (text[at] === ' ') at++;
    if (!isAsciiWord(text.charCodeAt(at))) at = this.endOf(this.depth > 0 ? BLANKS_IN_BRACKETS : BLANKS, at);
    this.start = at;
    const char = text.charAt(at);
    if (char === '' || char === '\n' || char === '\r') {
      [this.kind, this.token, this.end] = [char ? Kind.Newline : Kind.End, '', at];
      return;
    }
    let end = at;
    while (isAsciiWord(text.charCodeAt(end))) end++;
    const after = text.charAt(end);
    // Most tokens are plain names and brackets, which need no pattern.
    const isName = end > at && char > '9' && after !== '"' && after !== "'" && after < '\x80';
    this.kind = isName ? Kind.Word : Kind.Mark;
    this.end = isName ? end : '()[]{},'.includes(char) ? at + 1 : at;
    for (let index = 0; this.end === at; index++) {
      this.kind = TOKENS[index][0];
      this.end = this.endOf(TOKENS[index][1], at);
    }
    this.token = text.slice(at, this.end);
  }

  protected next(): void {
    const { token } = this;
    if (token === '') throw new BadSyntax();
    if (token === '(' || token === '[' || token === '{') this.depth++;
    else if (token === ')' || token === ']' || token === '}') this.depth--;
    this.moveTo(this.end);
  }

  /** Where a sticky pattern's match at `at` ends; `at` if there is none. */
  protected endOf(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : at;
  }

  // Methods, as the compiler would take a comparison with a field to hold after the next token has been read.
  protected is(token: string): boolean {
    return this.token === token;
  }

  protected isA(kind: Kind): boolean {
    return this.kind === kind;
  }

  protected eat(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  protected expect(token: string): void {
    if (!this.eat(token)) throw new BadSyntax();
  }

  protected word(): string {
    const { token } = this;
    if (this.kind !== Kind.Word) throw new BadSyntax();
    this.next();
    return token;
  }
}
