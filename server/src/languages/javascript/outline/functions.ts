import type { Dialect } from '../dialect';
import { endByBraces, endByIndentation } from './body-end';
import { Kind } from './cursor';
import { namesInPattern } from './nodes';
import { Scope } from './scope';
import type { Body, Code, FunctionNode, Literal, Name, Node, Signature, TypeName } from './syntax';
import { TypeSkipper } from './types';

/** What the parsers of one script share. */
export interface ScriptState {
  readonly dialect: Dialect;
  /** Its braces do not pair up, so a body ends where its indentation says. */
  readonly isHalfTyped: boolean;
  /** How many more characters may be stepped over or looked ahead at. Deep nesting would have that done again and again. */
  skipsLeft: number;
  hasJsx: boolean;
}

const MAX_SKIPS = 12;

export const newScriptState = (dialect: Dialect, length: number, isHalfTyped: boolean): ScriptState => ({
  dialect,
  isHalfTyped,
  skipsLeft: MAX_SKIPS * length,
  hasJsx: false,
});

export const newCode = (): Code => ({
  statements: [],
  mentions: [],
  metadata: [],
  types: [],
  bodies: [],
  hasErrors: false,
  declaresTypes: false,
});

const PARAMETER_MODIFIERS = new Set(['public', 'private', 'protected', 'readonly', 'override']);
export const STARTS_BINDING = /[\w$[{\x80-\uffff]/y;

/** Reads names, parameters and bodies. Like its subclasses, it notes an error and goes on as best it can. */
export abstract class FunctionParser extends TypeSkipper {
  protected code = newCode();
  /** How many `break` and `continue` statements this function has had. */
  protected jumps = 0;

  constructor(
    text: string,
    protected readonly script: ScriptState,
    protected scope: Scope,
  ) {
    super(text);
  }

  /** Anything but a comma expression. */
  protected abstract assignment(): Node;
  protected abstract primary(): Node;
  protected abstract decorators(): Node[];
  protected abstract statementsInBraces(): Node[];
  /** Reads the statements from `start` to `end` with a parser of their own. */
  protected abstract readLater(start: number, end: number, scope: Scope): Code;

  protected noteType(start: number): void {
    this.code.types.push({ start, end: this.previousEnd, scope: this.scope });
  }

  protected check(isRight: boolean): void {
    if (!isRight) this.code.hasErrors = true;
  }

  protected expect(token: string): void {
    if (this.token === token) this.next();
    else this.code.hasErrors = true;
  }

  protected nothing(): Literal {
    return { type: 'literal', start: this.start, end: this.start, value: undefined, pattern: undefined };
  }

  protected nameAt(name: string, start: number, end: number): Name {
    return { type: 'name', start, end, name, scope: this.scope };
  }

  /** The word at hand, as a variable that is declared rather than used. */
  protected name(): Name {
    const name = this.nameAt(this.token, this.start, this.end);
    if (this.kind === Kind.Word) this.next();
    else this.code.hasErrors = true;
    return name;
  }

  protected pattern(): Node {
    return this.token === '{' || this.token === '[' ? this.primary() : this.name();
  }

  protected declare(pattern: Node, isVar = false): void {
    if (pattern.type === 'name') this.scope.declare(pattern.name, isVar);
    else for (const { name } of namesInPattern(pattern)) this.scope.declare(name, isVar);
  }

  /** Opens a scope, and returns the one to go back to. */
  protected enter(kind: Scope['kind']): Scope {
    const outer = this.scope;
    this.scope = new Scope(outer, kind, this.start);
    return outer;
  }

  /** Steps over `: Type`, if that is at hand. A type that is a single name joins `types`. */
  protected annotation(types?: TypeName[], scope = this.scope, isInjected = false): void {
    if (!this.eat(':')) return;
    const isWhole = this.skipType();
    this.check(isWhole);
    const start = this.loneName;
    if (!types || !isWhole || start < 0) return;
    const end = this.endOf(/[\w$\x80-\uffff]+/y, start);
    types.push({ type: 'name', start, end, name: this.text.slice(start, end), scope, isInjected });
  }

  /** From a function's type parameters on. One without a body is only a signature, and gives nothing. */
  protected functionRest(
    start: number,
    kind: FunctionNode['kind'],
    { declares, ownName, signature }: { declares?: Name; ownName?: string; signature?: Signature } = {},
  ): FunctionNode | undefined {
    const outer = this.enter('routine');
    this.scope.declare('this');
    if (ownName) this.scope.declare(ownName);
    this.check(this.skipAngles());
    const parameters = this.parameters(outer, signature);
    const hasReturnType = this.token === ':';
    this.annotation(signature?.types, outer);
    const body = this.token === '{' ? this.body() : undefined;
    this.scope = outer;
    return (
      body && {
        type: 'function',
        start,
        end: body.end,
        declares,
        kind,
        isArrow: false,
        hasReturnType,
        parameters,
        body,
      }
    );
  }

  private parameters(outer: Scope, signature?: Signature): Node[] {
    const parameters: Node[] = [];
    this.expect('(');
    while (this.token !== ')') {
      const isDecorated = this.token === '@';
      if (isDecorated) {
        const inner = this.scope;
        this.scope = outer;
        const decorators = this.decorators();
        signature?.decorators.push(...decorators);
        this.scope = inner;
      }
      const modifiersStart = this.start;
      while (PARAMETER_MODIFIERS.has(this.token) && this.precedes(STARTS_BINDING)) this.next();
      const { start } = this;
      const isRest = this.eat('...');
      const target = this.pattern();
      this.declare(target);
      if (start > modifiersStart) signature?.fields.push(target);
      this.eat('?');
      this.annotation(signature?.types, outer, !isDecorated);
      if (isRest)
        parameters.push({ type: 'unary', start, end: target.end, operator: '...', operand: target });
      else if (target.type !== 'name' || target.name !== 'this') parameters.push(this.withDefault(target));
      if (!this.eat(',')) break;
    }
    this.expect(')');
    return parameters;
  }

  protected withDefault(left: Node): Node {
    if (!this.eat('=')) return left;
    const right = this.assignment();
    return { type: 'assignment', start: left.start, end: this.previousEnd, operator: '=', left, right };
  }

  /** From the `=>` on. The scope at hand was opened before the parameters, when they could have been anything. */
  protected arrow(
    start: number,
    parameters: Node[],
    kind: FunctionNode['kind'],
    hasReturnType = false,
  ): FunctionNode {
    this.scope.kind = 'routine';
    for (const parameter of parameters) this.declare(parameter);
    this.expect('=>');
    const body = this.body();
    return {
      type: 'function',
      start,
      end: body.end,
      declares: undefined,
      kind,
      isArrow: true,
      hasReturnType,
      parameters,
      body,
    };
  }

  /** Steps over the body at hand where that is safe, and reads it where not. */
  protected body(): Body {
    const { start } = this;
    const isBlock = this.token === '{';
    const outer = this.enter('body');
    const { scope } = this;
    const end = isBlock ? this.bodyEnd() : undefined;
    let body: Body;
    if (end === undefined) {
      const code = this.readNow(isBlock);
      body = { start, end: this.previousEnd, isBlock, scope, code, read: () => code };
    } else {
      const read = (): Code => (body.code ??= this.readLater(start + 1, end - 1, scope));
      body = { start, end, isBlock, scope, code: undefined, read };
      this.moveTo(end);
    }
    this.scope = outer;
    this.code.bodies.push(body);
    return body;
  }

  private bodyEnd(): number | undefined {
    const { script, text, start } = this;
    if (script.skipsLeft < 0) return undefined;
    const end = endByBraces(text, start, script.dialect.jsx);
    const indented = script.isHalfTyped ? endByIndentation(text, start) : undefined;
    script.skipsLeft -= Math.abs(end) - start + (script.isHalfTyped ? (indented ?? text.length) - start : 0);
    return end > 0 && end <= (indented ?? end) ? end : indented;
  }

  private readNow(isBlock: boolean): Code {
    const { code: outer, jumps, start } = this;
    const code = (this.code = newCode());
    if (isBlock) {
      for (const statement of this.statementsInBraces()) code.statements.push(statement);
      // If the text ends here, whatever is around it is broken too.
      if (!this.eat('}')) outer.hasErrors = code.hasErrors = true;
    } else {
      const operand = this.assignment();
      code.statements.push({ type: 'unary', start, end: this.previousEnd, operator: 'return', operand });
    }
    [this.code, this.jumps] = [outer, jumps];
    return code;
  }
}
