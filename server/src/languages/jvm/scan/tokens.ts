// Cuts Java or Kotlin into words and marks. It accepts any text.
import { endOf, endOfLine, endOfQuoted, type Placer } from '../../c-family';

/** What stands for any string, character or number. */
export const LITERAL = '"';

const [QUOTE, DOLLAR, APOSTROPHE, STAR, DOT, SLASH, COLON, BACKSLASH, BACKTICK, OPEN_BRACE, CLOSE_BRACE] =
  Array.from('"$\'*./:\\`{}', (char) => char.charCodeAt(0));
const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];
const IN_WORD = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w$]/.test(String.fromCharCode(code))),
);
const COMMENT_BRACKET = /\/\*|\*\//g;

const isInWord = (code: number): boolean => code >= 128 || IN_WORD[code] === 1;
export const isWord = (token?: string): boolean => token !== undefined && isInWord(token.charCodeAt(0));

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** A Kotlin string, which the code of a template interrupts. */
interface Template {
  readonly isRaw: boolean;
  /** How many dollars start a template. */
  readonly dollars: number;
  /** The braces that are open in its code. */
  braces: number;
}

export class Tokens {
  readonly texts: string[] = [];
  readonly starts: number[] = [];
  private readonly templates: Template[] = [];
  private partners?: Int32Array;

  constructor(
    private readonly text: string,
    private readonly isKotlin: boolean,
    private readonly placer: Placer,
  ) {
    for (let at = 0; at < text.length;) {
      const code = text.charCodeAt(at);
      at = code <= 32 ? at + 1 : isInWord(code) ? this.word(at) : this.mark(code, at);
    }
  }

  endOf(token: number): number {
    const start = this.starts[token];
    return start + this.texts[token].length + (this.text.charCodeAt(start) === BACKTICK ? 2 : 0);
  }

  touchesNext(token: number): boolean {
    return this.endOf(token) === this.starts[token + 1];
  }

  startsLine(token: number): boolean {
    for (let at = this.starts[token] - 1; token > 0 && at >= this.starts[token - 1]; at--) {
      const code = this.text.charCodeAt(at);
      if (code === LINE_FEED || code === CARRIAGE_RETURN) return true;
    }
    return token === 0;
  }

  /** The bracket that closes the one at `token`, or the last token if none does. For any other token, itself. */
  closerOf(token: number): number {
    return Math.max(token, (this.partners ??= partnersIn(this.texts))[token] ?? token);
  }

  /** The bracket that the one at `token` closes, or itself if there is none. */
  openerOf(token: number): number {
    return Math.min(token, (this.partners ??= partnersIn(this.texts))[token] ?? token);
  }

  /** In Kotlin's words. Any number counts as an `Int`. */
  typeOfLiteral(token: number): string {
    const first = this.text.charCodeAt(this.starts[token]);
    return first === APOSTROPHE ? 'Char' : first >= 48 && first <= 57 ? 'Int' : 'String';
  }

  /** The word that the string which opens at `token` holds, if that is all. */
  stringAt(token: number): string | undefined {
    return /^"([\w$]+)"/.exec(this.text.slice(this.starts[token], this.starts[token] + 500))?.[1];
  }

  private add(token: string, start: number, end: number): number {
    this.texts.push(token);
    this.starts.push(start);
    return end;
  }

  private word(start: number, isInString = false): number {
    const { text } = this;
    let end = start + 1;
    for (let code; isInWord((code = text.charCodeAt(end))) && !(isInString && code === DOLLAR);) end++;
    const first = text.charCodeAt(start);
    return this.add(first >= 48 && first <= 57 ? LITERAL : text.slice(start, end), start, end);
  }

  private mark(code: number, at: number): number {
    const { text, isKotlin, templates } = this;
    const next = text.charCodeAt(at + 1);
    switch (code) {
      case SLASH:
        if (next === SLASH) return this.placer.comment(at, endOfLine(text, at));
        if (next === STAR) return this.placer.comment(at, this.endOfComment(at));
        break;
      case QUOTE:
        return this.string(at);
      case APOSTROPHE:
        return this.add(LITERAL, at, endOfQuoted(text, at));
      case DOT:
      case COLON:
        if (next === code) return this.add(code === DOT ? '..' : '::', at, at + 2);
        break;
      case BACKTICK: {
        const name = isKotlin ? /^`([^`\r\n]+)`/.exec(text.slice(at, at + 500))?.[1] : undefined;
        if (name) return this.add(isWord(name) ? name : LITERAL, at, at + name.length + 2);
        break;
      }
      case OPEN_BRACE:
        if (templates.length > 0) templates[templates.length - 1].braces++;
        break;
      case CLOSE_BRACE:
        if (templates.length > 0 && templates[templates.length - 1].braces-- === 0)
          return this.restOfString(templates.pop() as Template, at + 1);
    }
    return this.add(text[at], at, at + 1);
  }

  /** Kotlin's comments nest. */
  private endOfComment(start: number): number {
    const { text } = this;
    if (!this.isKotlin) return endOf('*/', text, start + 2);
    COMMENT_BRACKET.lastIndex = start + 2;
    for (let depth = 1; depth > 0;) {
      const bracket = COMMENT_BRACKET.exec(text);
      if (!bracket) return text.length;
      depth += bracket[0] === '/*' ? 1 : -1;
    }
    return COMMENT_BRACKET.lastIndex;
  }

  private string(start: number): number {
    const { text } = this;
    const isRaw = text.startsWith('"""', start);
    const dollars = text.charCodeAt(start - 1) === DOLLAR ? (this.texts.at(-1)?.length ?? 1) : 1;
    return this.restOfString(
      { isRaw, dollars, braces: 0 },
      this.add(LITERAL, start, start + (isRaw ? 3 : 1)),
    );
  }

  /** Reads on to the string's end, or into the code of its next template. */
  private restOfString({ isRaw, dollars }: Template, from: number): number {
    const { text, isKotlin } = this;
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        if (!isRaw) return this.add(LITERAL, at, at + 1);
        // In Kotlin, only the last three of a run of quotes close it.
        if (text.startsWith('"""', at) && !(isKotlin && text.charCodeAt(at + 3) === QUOTE))
          return this.add(LITERAL, at, at + 3);
      } else if (code === BACKSLASH && !(isRaw && isKotlin)) at++;
      else if (!isRaw && (code === LINE_FEED || code === CARRIAGE_RETURN)) return at;
      else if (code === DOLLAR && isKotlin) {
        const first = at;
        while (text.charCodeAt(at + 1) === DOLLAR) at++;
        if (at + 1 - first < dollars) continue;
        if (text.charCodeAt(at + 1) === OPEN_BRACE) {
          this.templates.push({ isRaw, dollars, braces: 0 });
          return this.add(LITERAL, at, at + 2);
        }
        if (isInWord(text.charCodeAt(at + 1))) at = this.word(at + 1, true) - 1;
      }
    }
    return text.length;
  }
}

function partnersIn(texts: readonly string[]): Int32Array {
  const partners = new Int32Array(texts.length);
  const open: number[] = [];
  for (let at = 0; at < texts.length; at++) {
    const token = texts[at];
    const opens = token === '(' || token === '[' || token === '{';
    const opener = token === ')' || token === ']' || token === '}' ? open.pop() : undefined;
    partners[at] = opens ? texts.length - 1 : (opener ?? at);
    if (opens) open.push(at);
    else if (opener !== undefined) partners[opener] = at;
  }
  return partners;
}
