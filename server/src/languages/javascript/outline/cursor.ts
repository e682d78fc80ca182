import { endByBraces } from './body-end';

export const enum Kind {
  End,
  Word,
  Number,
  String,
  /** Also `/` and a backtick: the parser knows whether a pattern or a template starts there. */
  Mark,
}

// Native patterns need no warming up, unlike a loop over characters, and most runs are over before one would be warm.
const SPACE = /\s*(?:(?:\/\/.*|\/\*[^]*?(?:\*\/|$)|^#!.*)\s*)*/y;
const WORD = /#?(?:[\w$]+|\\u\{?\w+\}?|[^\0-\x7f\s]+)*/y;
const NUMBER = /\.?\d[\d_]*(?:\.[\d_]*)?(?:[eE][+-]\d)?\w*/y;
const STRING = /'[^'\\\r\n]*(?:\\(?:\r\n|[^])[^'\\\r\n]*)*'?|"[^"\\\r\n]*(?:\\(?:\r\n|[^])[^"\\\r\n]*)*"?/y;
/** A `>` comes alone, as it may close a type's arguments. */
const OPERATOR = /\.\.\.|=>|[=!]==?|\+\+|--|\?\.(?!\d)|(?:\*\*|<<|&&|\|\||\?\?|[-+*/%&|^<])=?|[^]/y;
const LINE_BREAK = /[\n\r\u2028\u2029]/;

const enum Start {
  Operator,
  Alone,
  Word,
  Digit,
  Quote,
}
const STARTS = Uint8Array.from({ length: 128 }, (_, code) =>
  Math.max(
    0,
    [/(?!)/, /[(){}[\];,:>`@~]/, /[A-Za-z_$#\\]/, /\d/, /['"]/].findIndex((chars) =>
      chars.test(String.fromCharCode(code)),
    ),
  ),
);

/** Reads a text one token at a time. Its whole state is a position, so looking ahead is cheap. */
export class Cursor {
  kind = Kind.End;
  token = '';
  start = 0;
  end = 0;
  previousEnd = 0;

  constructor(protected readonly text: string) {}

  /** Goes on as if a token had ended at `at`. */
  moveTo(at: number): void {
    this.end = at;
    this.next();
  }

  next(): void {
    const { text } = this;
    let at = (this.previousEnd = this.end);
    let code = at < text.length ? text.charCodeAt(at) : 0;
    if (code === 32 && at + 1 < text.length) code = text.charCodeAt(++at);
    if (code <= 32 || code === 47 || code === 35 || code > 127) {
      at = this.endOf(SPACE, at);
      if (at >= text.length) {
        this.kind = Kind.End;
        this.token = '';
        this.start = this.end = text.length;
        return;
      }
      code = text.charCodeAt(at);
    }

    let end = at + 1;
    const start: Start = code > 127 ? Start.Word : STARTS[code];
    this.kind = Kind.Mark;
    if (start === Start.Word) {
      this.kind = Kind.Word;
      end = Math.max(end, this.endOf(WORD, at));
    } else if (start === Start.Quote) {
      this.kind = Kind.String;
      end = this.endOf(STRING, at);
    } else if (start === Start.Digit || (code === 46 && STARTS[text.charCodeAt(end) & 127] === Start.Digit)) {
      this.kind = Kind.Number;
      end = Math.max(end, this.endOf(NUMBER, at));
    } else if (start === Start.Operator) {
      end = this.endOf(OPERATOR, at);
    }
    this.token = text.slice((this.start = at), (this.end = end));
  }

  /** Where a sticky pattern's match at `at` ends; `at` if there is none. */
  protected endOf(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : at;
  }

  /** Whether the text after this token starts with a match of a sticky pattern, spaces and comments aside. */
  protected precedes(pattern: RegExp): boolean {
    pattern.lastIndex = this.endOf(SPACE, this.end);
    return pattern.test(this.text);
  }

  /** Likewise, on the same line. */
  protected precedesOnLine(pattern: RegExp): boolean {
    return this.precedes(pattern) && !LINE_BREAK.test(this.text.slice(this.end, this.endOf(SPACE, this.end)));
  }

  /** The word after this token. */
  protected wordAhead(): string {
    const start = this.endOf(SPACE, this.end);
    return this.text.slice(start, this.endOf(WORD, start));
  }

  protected get onNewLine(): boolean {
    return this.start > this.previousEnd && LINE_BREAK.test(this.text.slice(this.previousEnd, this.start));
  }

  // Methods, as the compiler would take a comparison with a field to hold after the cursor has moved.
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

  protected take(): string {
    const { token } = this;
    this.next();
    return token;
  }

  /** Steps over the brackets or template at hand, which hold no code. Says whether they close. */
  protected skipBrackets(): boolean {
    let depth = 0;
    do {
      const { token } = this;
      if (token === '{' || token === '`') {
        const end = endByBraces(this.text, this.start, false);
        this.moveTo(Math.min(Math.abs(end), this.text.length));
        if (end < 0) return false;
        continue;
      }
      if (token === '' || token === '}' || token === ';') return false;
      if (token === '(' || token === '[') depth++;
      else if (token === ')' || token === ']') depth--;
      this.next();
    } while (depth > 0);
    return true;
  }
}
