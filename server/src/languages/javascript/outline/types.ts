import { Cursor, Kind } from './cursor';

const PREFIXES = new Set(['typeof', 'keyof', 'readonly', 'unique', 'infer', 'asserts', 'abstract', 'new']);
const STARTS_TYPE = /[\w$([{<'"`\x80-\uffff]/y;
/** After `(`, what tells a function's parameters from a type in parentheses. */
const PARAMETERS = /\)|\.\.\.|[[{]|[\w$\x80-\uffff]+\s*[:,?)]/y;
const IN_TYPE_PARAMETERS = /^[\w$\x80-\uffff'"(`[{<>,.=|&?:+*-]/;

/** Steps over TypeScript's and Flow's types. Each method says whether what it met was well formed. */
export abstract class TypeSkipper extends Cursor {
  /** Where the latest type starts, if it is one name with or without arguments; else -1. */
  protected loneName = -1;

  /** The text from `start` to the token at hand was a type. */
  protected abstract noteType(start: number): void;

  protected skipType(mayBeConditional = true): boolean {
    let operands = Number(this.eat('|') || this.eat('&'));
    do {
      if (!this.skipOperand()) return false;
      operands++;
    } while (this.eat('|') || this.eat('&'));

    let isWhole = true;
    if (this.token === 'is' && !this.onNewLine) {
      this.next();
      isWhole = this.skipType();
    } else if (this.token === 'extends' && mayBeConditional && !this.onNewLine) {
      this.next();
      isWhole = this.skipType(false) && this.eat('?') && this.skipType() && this.eat(':') && this.skipType();
    } else if (operands === 1) return true;
    this.loneName = -1;
    return isWhole;
  }

  /** `<A, B>` after an operand, where `<` might as well compare. */
  protected skipTypeArguments(): boolean {
    this.moveTo(this.start + 1);
    while (this.token !== '>' && this.skipType()) if (!this.eat(',')) break;
    return this.eat('>');
  }

  /** `<…>`, if that is at hand, where it can be nothing but types. */
  protected skipAngles(): boolean {
    const { start } = this;
    for (let depth = 0; depth > 0 || this.token === '<' || this.token === '<<';) {
      const { token } = this;
      if (!IN_TYPE_PARAMETERS.test(token)) return false;
      if (token === '>') depth--;
      else if (token === '<' || token === '<<') depth += token.length;
      if (!'([{`'.includes(token)) this.next();
      else if (!this.skipBrackets()) return false;
      if (depth === 0) break;
    }
    if (this.start > start) this.noteType(start);
    return true;
  }

  private skipOperand(): boolean {
    const first = this.start;
    const infers = this.token === 'infer';
    while (
      this.token === '?' ||
      this.token === '-' ||
      (PREFIXES.has(this.token) && this.precedes(STARTS_TYPE))
    )
      this.next();
    const isGeneric = this.token === '<';
    if (isGeneric && !this.skipAngles()) return false;

    const { token, kind } = this;
    let name = kind === Kind.Word && this.start === first ? first : -1;
    if (token === '(' || token === '[' || token === '{' || token === '`') {
      const mayBeFunction = token === '(' && (isGeneric || this.precedes(PARAMETERS));
      if (!this.skipBrackets()) return false;
      if (mayBeFunction && this.eat('=>')) {
        this.noteType(first);
        const isWhole = this.skipType();
        this.loneName = -1;
        return isWhole;
      }
    } else if (kind === Kind.End || (kind === Kind.Mark && token !== '*')) return false;
    else if (this.take() === 'import' && this.is('(') && !this.skipBrackets()) return false;

    for (;;) {
      if (this.eat('.')) this.next();
      else if (this.is('[') && !this.onNewLine) {
        name = -1;
        if (!this.skipBrackets()) return false;
      } else if ((this.is('<') || this.is('<<')) && kind === Kind.Word && !this.onNewLine) {
        if (!this.skipAngles()) return false;
      } else break;
    }
    this.noteType(first);
    this.loneName = name;
    return !infers || !this.eat('extends') || this.skipType(false);
  }
}
