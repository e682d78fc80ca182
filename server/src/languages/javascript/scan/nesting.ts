import type { Lexer } from './lexer';
import { isCloser, isOpener, Token } from './token';

const enum Role {
  /** Runs along with what surrounds it. */
  Plain,
  /** Parentheses around an expression, as opposed to those of a call. */
  Group,
  /** The arguments of AMD's `define`, which calls the function among them at load. */
  Define,
  Class,
  FunctionBody,
  /** An arrow function's expression, which no bracket closes. */
  ArrowBody,
  /** The initialiser of a class field, likewise. */
  Field,
}

interface Frame {
  readonly role: Role;
  readonly depth: number;
  /** How many calls were waiting when it opened: the later ones are inside it. */
  readonly outerCalls: number;
  /** Question marks that have not met their colon. */
  conditionals: number;
  /** What the next brace opens, going by a `class` or a return type before it. */
  nextBrace: Role;
  /** Inside the type of `const x: T`, where `=>` starts no function. */
  inAnnotation: boolean;
}

export interface Call {
  readonly start: number;
  lazy: boolean;
}

const frame = (role: Role, depth: number, outerCalls: number): Frame => ({
  role,
  depth,
  outerCalls,
  conditionals: 0,
  nextBrace: Role.Plain,
  inAnnotation: false,
});
const CONTINUES_EXPRESSION = /^(in|instanceof|as|satisfies)$/;
const INVOCATION = /[ \t]*\(|\s*\.(call|apply)\s*\(/y;
const CLOSING_PAREN = /\s*\)/y;

/**
 * Follows function nesting through a token stream, to tell which calls run while the module loads.
 * A call waits until a function closes around it without being invoked on the spot; that makes it lazy.
 */
export class Nesting {
  private readonly frames = [frame(Role.Plain, 0, 0)];
  private top = this.frames[0];
  private readonly waiting: Call[] = [];
  /** Calls in default values belong to the function whose body follows the parameters. */
  private callsBeforeParen = 0;
  /** The latest word is the name in `const name`. */
  private declaring = false;

  constructor(
    private readonly lexer: Lexer,
    private readonly isAmd: boolean,
  ) {}

  /** Whether some call's fate still depends on tokens to come. */
  get undecided(): boolean {
    return this.frames.length > 1 && this.waiting.length > this.frames[1].outerCalls;
  }

  watch(call: Call): void {
    this.waiting.push(call);
  }

  /** Takes in the lexer's current token. */
  advance(): void {
    const { lexer } = this;
    const { token } = lexer;
    if (lexer.previous === Token.Arrow && token !== Token.BraceOpen && !this.top.inAnnotation) {
      this.open(Role.ArrowBody, this.top.depth, this.callsBeforeParen);
    }
    if (token === Token.Word) this.onWord();
    else if (isOpener(token)) this.onOpener();
    else if (isCloser(token)) this.onCloser();
    else if (token === Token.Comma || token === Token.Semicolon) this.onSeparator();
    else if (token === Token.Colon) this.onColon();
    else if (token === Token.Question) this.top.conditionals++;
    else if (token === Token.Equals) this.onEquals();
    else if (token === Token.Arrow && lexer.previous !== Token.ParenClose)
      this.callsBeforeParen = this.waiting.length;
    else if (token === Token.End) this.onEnd();
  }

  private onWord(): void {
    const { lexer } = this;
    if (
      lexer.onNewLine &&
      (lexer.followsOperand() || lexer.previous === Token.BraceClose) &&
      this.inExpressionBody() &&
      !CONTINUES_EXPRESSION.test(lexer.raw())
    ) {
      this.closeExpressionBodies();
    }
    if (lexer.is('class')) this.top.nextBrace = Role.Class;
    this.declaring = lexer.follows('const') || lexer.follows('let') || lexer.follows('var');
  }

  private onOpener(): void {
    const { lexer } = this;
    const role =
      lexer.token === Token.BraceOpen
        ? this.roleOfBrace()
        : lexer.token === Token.ParenOpen && !lexer.followsOperand() && lexer.previous !== Token.Greater
          ? Role.Group
          : this.isAmd && lexer.follows('define')
            ? Role.Define
            : Role.Plain;
    const afterParameters =
      role === Role.FunctionBody && (lexer.previous === Token.ParenClose || lexer.previous === Token.Arrow);
    this.open(role, lexer.depth, afterParameters ? this.callsBeforeParen : this.waiting.length);
  }

  private roleOfBrace(): Role {
    const { lexer, top } = this;
    const { previous } = lexer;
    if (previous === Token.Arrow) {
      top.nextBrace = Role.Plain;
      return Role.FunctionBody;
    }
    const afterHeading =
      lexer.followsOperand() ||
      previous === Token.Greater ||
      previous === Token.BraceClose ||
      lexer.follows('void');
    if (!afterHeading)
      return top.role === Role.Class && previous === Token.ParenClose ? Role.FunctionBody : Role.Plain;
    const announced = top.nextBrace;
    top.nextBrace = Role.Plain;
    if (lexer.follows('try') || lexer.follows('finally') || lexer.follows('static')) return Role.Plain;
    return announced === Role.Plain && previous === Token.ParenClose ? Role.FunctionBody : announced;
  }

  private onCloser(): void {
    const { lexer } = this;
    while (this.top.depth > lexer.depth) {
      if (lexer.token === Token.ParenClose) this.callsBeforeParen = this.top.outerCalls;
      this.close(this.top.role === Role.FunctionBody ? lexer.end : lexer.start);
    }
  }

  private onSeparator(): void {
    this.closeExpressionBodies();
    if (this.lexer.token !== Token.Semicolon) return;
    this.top.nextBrace = Role.Plain;
    this.top.conditionals = 0;
    this.top.inAnnotation = false;
  }

  private onColon(): void {
    const { lexer } = this;
    const returnType = lexer.previous === Token.ParenClose;
    while (
      this.inExpressionBody() &&
      this.top.conditionals === 0 &&
      (!returnType || this.frames[this.frames.length - 2].conditionals > 0)
    )
      this.close(lexer.start);
    const { top } = this;
    if (top.conditionals > 0) top.conditionals--;
    else if (returnType) top.nextBrace = Role.FunctionBody;
    else if (lexer.follows('class')) top.nextBrace = Role.Plain;
    else if (this.declaring && lexer.previous === Token.Word) top.inAnnotation = true;
  }

  private onEquals(): void {
    const { lexer, top } = this;
    top.inAnnotation = false;
    if (
      top.role === Role.Class &&
      !this.declaring &&
      !/\bstatic\b[^;{}]*$/.test(lexer.source.lineBefore(lexer.start))
    )
      this.open(Role.Field, top.depth, this.waiting.length);
  }

  /** A function left open is being typed. It holds the indented calls; those at the margin are past its end. */
  private onEnd(): void {
    this.closeExpressionBodies();
    const unclosed = this.frames.find(({ role }) => role >= Role.FunctionBody);
    for (const call of unclosed ? this.waiting.splice(unclosed.outerCalls) : [])
      call.lazy = /^\s/.test(this.lexer.source.lineBefore(call.start));
  }

  private inExpressionBody(): boolean {
    return this.top.role >= Role.ArrowBody;
  }

  private closeExpressionBodies(): void {
    while (this.inExpressionBody()) this.close(this.lexer.start);
  }

  private open(role: Role, depth: number, outerCalls: number): void {
    this.frames.push((this.top = frame(role, depth, outerCalls)));
  }

  private close(end: number): void {
    const { role, outerCalls } = this.top;
    this.frames.pop();
    this.top = this.frames[this.frames.length - 1];
    if (role < Role.FunctionBody || this.waiting.length <= outerCalls) return;
    if (role === Role.Field || !this.isInvoked(end))
      for (const call of this.waiting.splice(outerCalls)) call.lazy = true;
  }

  /** Whether the function that ends at `end` is called on the spot, inside or outside its parentheses. */
  private isInvoked(end: number): boolean {
    const { text } = this.lexer.source;
    for (let index = this.frames.length - 1; ; index--) {
      INVOCATION.lastIndex = CLOSING_PAREN.lastIndex = end;
      if (INVOCATION.test(text) || this.frames[index].role === Role.Define) return true;
      if (this.frames[index].role !== Role.Group || !CLOSING_PAREN.test(text)) return false;
      end = CLOSING_PAREN.lastIndex;
    }
  }
}
