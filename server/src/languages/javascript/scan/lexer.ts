import type { Script } from '../scripts';
import type { Source } from './source';
import { Char, Token, WORD_BYTES } from './token';

/** What is open. From `Template` on, the lexer is reading text rather than code. */
const enum Open {
  Paren,
  /** The head of an `if`, `while` or the like: a statement follows it, not an operator. */
  Condition,
  Bracket,
  Brace,
  Hole,
  Template,
  Tag,
  Children,
}

const BEFORE_OPERAND = new Set(
  'await case default delete do else extends in instanceof new of return throw typeof void yield'.split(' '),
);
const TYPE_PARAMETERS = /\s*(const\s+[\w$]+|[\w$]+\s*([,=]|:\s|extends\s+[^\s=>]))/y;

/** The `>` of a tag that closes itself, or as much of a closing tag as has been typed. */
const TAG_END = />|<\/ *[\w$.:\x80-\xff-]*(\s*>)?/y;

export interface Listener {
  comment(start: number, end: number): void;
  /** Template or JSX text, which a stray backtick or tag can make of real code. */
  text(start: number, end: number): void;
}

/** Splits JavaScript or TypeScript into tokens without parsing it. It accepts any bytes and always moves on. */
export class Lexer {
  token = Token.Semicolon;
  start: number;
  end: number;
  previous = Token.Semicolon;
  previousStart = 0;
  previousEnd = 0;
  /** Whether a line break stands between the previous token and this one. */
  onNewLine = false;
  /** Whether the latest `)` closed the head of an `if`, `while` or the like. */
  closedCondition = false;

  /** Where the latest template or element began, not counting the children of an element. */
  textStart = 0;

  private beforePrevious = Token.Semicolon;
  private readonly open: Open[] = [];
  private inText = false;
  private readonly bytes: Buffer;
  private readonly limit: number;
  private readonly jsx: boolean;

  constructor(
    readonly source: Source,
    script: Script,
    private readonly listener?: Listener,
  ) {
    this.bytes = source.bytes;
    this.limit = script.end;
    this.jsx = script.dialect.jsx;
    this.start = this.end = source.text.startsWith('#!', script.start)
      ? source.lineEnd(script.start, script.end)
      : script.start;
  }

  /** How many brackets, templates and elements are open after this token. */
  get depth(): number {
    return this.open.length;
  }

  /** At the end: whether a template or element was left open. */
  get endedInText(): boolean {
    return this.open.some((open) => open >= Open.Template);
  }

  /** Whether statements may stand here, as opposed to inside parentheses, a template or an element. */
  get isInBlock(): boolean {
    return this.innermost() === Open.Brace;
  }

  /** Goes on from a later place in the same block, as if a statement had just ended in a brace. */
  resumeAt(at: number): void {
    this.token = Token.BraceClose;
    this.start = this.end = at;
  }

  next(): Token {
    this.beforePrevious = this.previous;
    this.previous = this.token;
    this.previousStart = this.start;
    this.previousEnd = this.end;
    this.onNewLine = false;
    return (this.token = this.inText ? this.readText() : this.readCode());
  }

  /** Whether this token is `word`, used as a keyword or variable rather than after a dot. A dot does not reach a word at the margin: its name is yet to be typed. */
  is(word: string): boolean {
    return (
      this.token === Token.Word &&
      this.end - this.start === word.length &&
      (this.previous !== Token.Dot || this.bytes[this.start - 1] === Char.Newline) &&
      this.source.text.startsWith(word, this.start)
    );
  }

  follows(word: string): boolean {
    return (
      this.previous === Token.Word &&
      this.previousEnd - this.previousStart === word.length &&
      this.beforePrevious !== Token.Dot &&
      this.source.text.startsWith(word, this.previousStart)
    );
  }

  /** This token's text, one character a byte. */
  raw(): string {
    return this.source.text.slice(this.start, this.end);
  }

  /** Whether the previous token ends an operand, so that a `/` divides and a `(` calls. */
  followsOperand(): boolean {
    switch (this.previous) {
      case Token.Word:
        return (
          this.beforePrevious === Token.Dot ||
          !BEFORE_OPERAND.has(this.source.text.slice(this.previousStart, this.previousEnd))
        );
      case Token.ParenClose:
        return !this.closedCondition;
      case Token.String:
      case Token.Literal:
      case Token.Postfix:
      case Token.BracketClose:
        return true;
      default:
        return false;
    }
  }

  private readCode(): Token {
    const { bytes, limit, source } = this;
    let at = this.end;
    while (at < limit) {
      const byte = bytes[at];
      if (byte <= Char.Space) {
        if (byte === Char.Newline || byte === Char.Return) this.onNewLine = true;
        at++;
      } else if (byte === Token.Slash && (bytes[at + 1] === Token.Slash || bytes[at + 1] === Token.Star)) {
        at = this.skipComment(at);
      } else if (WORD_BYTES[byte] === 0) {
        this.start = at;
        this.end = at + 1;
        return this.readPunctuation(byte, at + 1 < limit ? bytes[at + 1] : 0);
      } else {
        this.start = at;
        this.end = source.wordEnd(at, limit);
        if (this.end > at) return byte >= Char.Zero && byte <= Char.Nine ? Token.Literal : Token.Word;
        at += source.wideSpaceAt(at);
      }
    }
    return this.finish();
  }

  private finish(): Token {
    this.start = this.end = this.limit;
    return Token.End;
  }

  private skipComment(start: number): number {
    const end =
      this.bytes[start + 1] === Token.Slash
        ? this.source.lineEnd(start, this.limit)
        : this.source.blockCommentEnd(start, this.limit);
    this.listener?.comment(start, end);
    return end;
  }

  private readPunctuation(byte: number, following: number): Token {
    switch (byte) {
      case Char.Quote:
      case Char.DoubleQuote:
        this.end = this.source.closingQuote(this.start, this.limit);
        return this.end < this.limit && this.bytes[this.end] === byte
          ? this.take(1, Token.String)
          : Token.Literal;
      case Char.Backtick:
        this.push(Open.Template);
        return this.readTemplate(Token.String);
      case Token.ParenOpen:
        this.open.push(this.followsConditionKeyword() ? Open.Condition : Open.Paren);
        return byte;
      case Token.BracketOpen:
        this.open.push(Open.Bracket);
        return byte;
      case Token.BraceOpen:
        this.open.push(Open.Brace);
        return byte;
      case Token.ParenClose:
      case Token.BracketClose:
        this.closedCondition = this.innermost() <= Open.Bracket && this.open.pop() === Open.Condition;
        return byte;
      case Token.BraceClose:
        return this.closeBrace();
      case Token.Slash:
        return this.followsOperand() ? byte : this.readPattern();
      case Token.Less:
        if (following === Token.Equals || (following === byte && this.bytes[this.end + 1] <= Char.Space))
          return this.take(1, Token.Operator);
        return this.jsx && this.opensElement() ? this.readTagName(this.end) : byte;
      case Token.Equals:
        if (following === Token.Greater) return this.take(1, Token.Arrow);
        return following === Token.Equals ? this.takeEquality() : byte;
      case Token.Bang:
        if (following === Token.Equals) return this.takeEquality();
        return !this.onNewLine && this.followsOperand() ? Token.Postfix : byte;
      case Token.Plus:
      case Token.Minus:
        return following === byte ? this.take(1, Token.Postfix) : byte;
      case Token.Ampersand:
      case Token.Bar:
        return following === byte ? this.take(1, Token.Operator) : byte;
      case Token.Question:
        if (following === byte) return this.take(1, Token.Operator);
        return following === Token.Dot &&
          !(this.bytes[this.end + 1] >= Char.Zero && this.bytes[this.end + 1] <= Char.Nine)
          ? this.take(1, Token.Dot)
          : byte;
      case Token.Dot:
        return following === byte && this.end + 1 < this.limit ? this.take(2, Token.Spread) : byte;
      default:
        return byte;
    }
  }

  private take(more: number, token: Token): Token {
    this.end += more;
    return token;
  }

  private takeEquality(): Token {
    return this.take(this.bytes[this.end + 1] === Token.Equals ? 2 : 1, Token.Operator);
  }

  private followsConditionKeyword(): boolean {
    if (this.previous !== Token.Word || this.previousEnd - this.previousStart > 6) return false;
    // Unless it is the name of an object's method.
    if (this.beforePrevious === Token.Comma) return false;
    if (this.follows('catch')) return this.beforePrevious === Token.BraceClose;
    if (this.follows('await')) return /\bfor\s+$/.test(this.source.lineBefore(this.previousStart));
    return (
      this.follows('if') ||
      this.follows('for') ||
      this.follows('while') ||
      this.follows('switch') ||
      this.follows('with')
    );
  }

  private innermost(): Open {
    return this.open.length > 0 ? this.open[this.open.length - 1] : Open.Brace;
  }

  private push(open: Open): void {
    if (open >= Open.Template && !this.inText) this.textStart = this.start;
    this.open.push(open);
    this.inText = open >= Open.Template;
  }

  private pop(): void {
    this.open.pop();
    this.inText = this.innermost() >= Open.Template;
  }

  /** A brace also closes any parenthesis left open inside it, which contains the damage of half-typed code. */
  private closeBrace(): Token {
    while (this.innermost() <= Open.Bracket) this.open.pop();
    const closed = this.innermost();
    this.pop();
    return closed === Open.Hole ? Token.HoleClose : Token.BraceClose;
  }

  private readPattern(): Token {
    const end = this.source.patternEnd(this.start, this.limit);
    return end < 0 ? Token.Slash : this.take(end - this.end, Token.Literal);
  }

  private readText(): Token {
    this.start = this.end;
    return this.innermost() === Open.Template ? this.readTemplate(Token.Literal) : this.readElement();
  }

  private readTemplate(whenClosed: Token): Token {
    this.end = this.source.templateTextEnd(this.end, this.limit);
    this.listener?.text(this.start, this.end);
    if (this.end >= this.limit) return this.finish();
    if (this.bytes[this.end] === Char.Backtick) {
      this.pop();
      return this.take(1, whenClosed);
    }
    this.push(Open.Hole);
    return this.take(2, Token.HoleOpen);
  }

  private opensElement(): boolean {
    if (
      this.previous === Token.BraceClose ||
      this.previous === Token.Less ||
      this.previous === Token.Dot ||
      this.followsOperand()
    )
      return false;
    const { text } = this.source;
    const nameEnd = this.source.wordEnd(this.end, this.limit);
    if (text[nameEnd] === '>') return this.source.isTagClosedAfter(text.slice(this.end, nameEnd), nameEnd);
    TYPE_PARAMETERS.lastIndex = this.end;
    return nameEnd > this.end && !TYPE_PARAMETERS.test(text);
  }

  private readTagName(start: number): Token {
    this.push(Open.Tag);
    this.start = start;
    this.end = this.source.wordEnd(start, this.limit);
    return Token.TagName;
  }

  /** Reads on through a tag's attributes, and then its children, up to the next hole, tag or end of element. */
  private readElement(): Token {
    const { bytes, limit } = this;
    let at = this.end;
    if (this.innermost() === Open.Tag) {
      at = this.attributesEnd(at);
      if (bytes[at] === Token.Greater && bytes[at - 1] !== Token.Slash)
        this.open[this.open.length - 1] = Open.Children;
    }
    if (this.innermost() === Open.Children)
      while (at < limit && bytes[at] !== Token.Less && bytes[at] !== Token.BraceOpen) at++;
    this.listener?.text(this.start, at);
    if (at >= limit) return this.finish();

    if (bytes[at] === Token.BraceOpen) {
      this.push(Open.Hole);
      this.end = at + 1;
      return Token.HoleOpen;
    }
    if (bytes[at] === Token.Less && bytes[at + 1] !== Token.Slash) return this.readTagName(at + 1);
    this.pop();
    TAG_END.lastIndex = at;
    TAG_END.test(this.source.text);
    this.end = Math.min(TAG_END.lastIndex, limit);
    return Token.Literal;
  }

  /** Where the tag's next `{` or its own `>` is: not the inner one of `<List<Row> rows={rows} />`. */
  private attributesEnd(at: number): number {
    const { bytes, limit } = this;
    for (let typeArguments = 0; at < limit; at++) {
      const byte = bytes[at];
      if (byte === Token.BraceOpen && typeArguments === 0) return at;
      if (byte === Token.Greater && bytes[at - 1] !== Token.Equals && typeArguments-- === 0) return at;
      if (byte === Token.Less) typeArguments++;
      else if (byte === Char.Quote || byte === Char.DoubleQuote)
        at = Math.max(at, bytes.indexOf(byte, at + 1));
      else if (byte === Token.Slash && (bytes[at + 1] === Token.Slash || bytes[at + 1] === Token.Star))
        at = this.skipComment(at) - 1;
    }
    return limit;
  }
}
