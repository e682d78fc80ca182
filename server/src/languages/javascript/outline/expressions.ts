import { Kind } from './cursor';
import { LiteralParser } from './literals';
import { constantText } from './nodes';
import type { FunctionNode, Key, Node } from './syntax';

/** Loosest first. */
const PRECEDENCE = new Map(
  [
    '?? ||',
    '&&',
    '|',
    '^',
    '&',
    '== != === !==',
    '< > <= >= instanceof in as satisfies',
    '<< >> >>>',
    '+ -',
    '* / %',
    '**',
  ].flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level + 1] as const)),
);
const ASSIGNMENTS = new Set('= += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??='.split(' '));
const PREFIXES = new Set('! - + ~ ++ -- typeof void delete await yield throw'.split(' '));
/** The words that an operand is, or starts with, other than a variable's name. */
const KEYWORDS = new Set('function class new import async true false null this super'.split(' '));
/** Half-typed code must not take these from the next statement. */
const STARTS_STATEMENT = new Set('const var if else for while do return switch case try export'.split(' '));

const GREATER = />{1,3}=?/y;
const FUNCTION = /function\b/y;
const ARROW_PARAMETERS = /[(<]|[\w$\x80-\uffff]+\s*=>/y;
const NO_OPERAND = /[)\]},;:.=]|in\b|$/y;
const AFTER_OPTIONAL = /[:,)=]/y;
/** What may follow `f<T>` on its line. */
const AFTER_TYPE_ARGUMENTS = /^([(`)\]},;:?]|\?\.|\?\?|&&|\|\||[=!]==?|as|satisfies|instanceof|)$/;
const TYPE_PARAMETERS = /const\s|[\w$]+\s*(?:[,=]|:\s|extends\s+[^\s=>/])/y;

export abstract class ExpressionParser extends LiteralParser {
  /** Where the `then` of the latest `?:` starts. */
  private thenStart = -1;
  private closingTags?: ReadonlySet<string>;

  protected abstract classValue(decorators: Node[]): Node;

  protected expression(allowsIn = true): Node {
    const { start } = this;
    let left = this.assignment(allowsIn);
    while (this.eat(',')) {
      const right = this.assignment(allowsIn);
      left = { type: 'binary', start, end: this.previousEnd, operator: ',', left, right };
    }
    return left;
  }

  protected assignment(allowsIn = true): Node {
    const { start } = this;
    const left = this.binary(0, allowsIn);
    const operator = this.token;
    if (operator === ',' || operator === ')' || operator === ';') return left;
    if (operator === '?' && !this.precedes(AFTER_OPTIONAL)) {
      this.next();
      this.thenStart = this.start;
      const then = this.assignment();
      this.expect(':');
      const otherwise = this.assignment(allowsIn);
      return { type: 'conditional', start, end: this.previousEnd, test: left, then, otherwise };
    }
    if (!ASSIGNMENTS.has(operator)) return left;
    this.next();
    const right = this.assignment(allowsIn);
    return { type: 'assignment', start, end: this.previousEnd, operator, left, right };
  }

  private binary(loosest: number, allowsIn: boolean): Node {
    const { start } = this;
    for (let left = this.unary(); ;) {
      if (this.token === '>')
        this.token = this.text.slice(this.start, (this.end = this.endOf(GREATER, this.start)));
      const operator = this.token;
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level <= loosest || (operator === 'in' && !allowsIn)) return left;
      const isCast = operator === 'as' || operator === 'satisfies';
      if (isCast && this.onNewLine) return left;
      this.next();
      if (isCast) this.check(this.skipType());
      else {
        const right = this.binary(level, allowsIn);
        left = { type: 'binary', start, end: this.previousEnd, operator, left, right };
      }
    }
  }

  private unary(): Node {
    const { start, token: operator } = this;
    if (!PREFIXES.has(operator)) return this.postfix();
    // Outside async functions and generators, these two can be variables.
    const mayBeBare = operator === 'await' || operator === 'yield';
    if (mayBeBare && this.precedes(NO_OPERAND) && !this.precedes(/\.\d/y)) return this.postfix();
    this.next();
    let operand: Node;
    if (operator !== 'yield') operand = this.unary();
    else operand = this.onNewLine ? this.nothing() : (this.eat('*'), this.assignment());
    return { type: 'unary', start, end: this.previousEnd, operator, operand };
  }

  private postfix(): Node {
    const { start } = this;
    const first = this.primary();
    if (first.type === 'function' && first.isArrow && first.end === this.previousEnd) return first;
    const operand = this.chain(first, start);
    if ((this.token !== '++' && this.token !== '--') || this.onNewLine) return operand;
    return { type: 'unary', start, end: this.end, operator: this.take(), operand };
  }

  /** Properties and calls. A `new` keeps the first call for itself, and a decorator leaves `[` to its member. */
  protected chain(node: Node, start: number, stop?: '(' | '['): Node {
    for (let inOptionalChain = false; ;) {
      const isOptional = this.token === '?.';
      inOptionalChain ||= isOptional;
      if (isOptional) this.next();
      const { token } = this;
      if (token === stop) return node;
      let key: Key | undefined;
      if (token === '[') {
        this.next();
        const computed = this.expression();
        this.expect(']');
        key = { start: computed.start, end: computed.end, name: constantText(computed), computed };
      } else if (token === '.' || (isOptional && this.kind === Kind.Word)) {
        this.eat('.');
        key = { start: this.start, end: this.end, name: this.token, computed: undefined };
        if (this.kind === Kind.Word) this.next();
        else this.check(false);
      } else if (token === '(' || token === '`') {
        const args = token === '(' ? this.items(')') : [this.template()];
        const end = this.previousEnd;
        node = {
          type: 'call',
          start,
          end,
          callee: node,
          args,
          constructs: false,
          isOptional: inOptionalChain,
        };
      } else if (token === '!' && !this.onNewLine) this.next();
      else if ((token !== '<' && token !== '<<') || !this.typeArguments()) return node;
      if (key) node = { type: 'member', start, end: this.previousEnd, object: node, key, isOptional };
    }
  }

  /** Ends a look ahead. */
  private goBack(at: number): void {
    const { types } = this.code;
    while ((types.at(-1)?.start ?? -1) >= at) types.pop();
    this.script.skipsLeft -= this.start - at;
    this.moveTo(at);
  }

  /** Steps over `<T>` after an operand, unless the `<` compares. */
  private typeArguments(): boolean {
    const { previousEnd } = this;
    const { typescript } = this.script.dialect;
    // In JavaScript they are Flow's, which writes no space before them.
    if ((!typescript && this.start > previousEnd) || this.script.skipsLeft < 0) return false;
    if (
      this.skipTypeArguments() &&
      (typescript ? AFTER_TYPE_ARGUMENTS.test(this.token) || this.onNewLine : this.token === '(')
    )
      return true;
    this.goBack(previousEnd);
    return false;
  }

  protected primary(): Node {
    const { start, token } = this;
    switch (this.kind) {
      case Kind.Word:
        if (KEYWORDS.has(token)) return this.keyword();
        if (STARTS_STATEMENT.has(token)) break;
        return this.variableOrArrow(start);
      case Kind.String:
        return this.literal(this.stringValue());
      case Kind.Number:
        return this.literal(Number(token));
    }
    if (token === '(') return this.parentheses(start);
    if (token === '{') return this.object();
    if (token === '[') {
      const items = this.items(']');
      return { type: 'array', start, end: this.previousEnd, items };
    }
    if (token === '`') return this.template();
    if (token === '/' || token === '/=') return this.regularExpression();
    if (token === '@') return this.classValue(this.decorators());
    if (token === '<') {
      if (this.startsElement()) return this.element();
      // A cast, or the type parameters of an arrow function.
      this.check(this.skipAngles());
      return this.unary();
    }
    this.check(false);
    return this.nothing();
  }

  private startsElement(): boolean {
    const { jsx, typescript } = this.script.dialect;
    if (!jsx || this.precedes(TYPE_PARAMETERS)) return false;
    if (typescript || !this.precedes(/[A-Z]\w*>\s*\(/y)) return true;
    // Flow's `<T>(a) => b`, unless a tag closes it.
    const name = this.text.slice(this.end, this.endOf(/\w*/y, this.end));
    return (this.closingTags ??= new Set(this.text.match(/(?<=<\/)\w+/g))).has(name);
  }

  private variableOrArrow(start: number, kind?: FunctionNode['kind']): Node {
    const name = this.mention();
    if (this.token !== '=>') return name;
    this.code.mentions.pop();
    const outer = this.enter('routine');
    const arrow = this.arrow(start, [this.nameAt(name.name, name.start, name.end)], kind);
    this.scope = outer;
    return arrow;
  }

  private keyword(): Node {
    const { start, token } = this;
    switch (token) {
      case 'this':
      case 'super':
        return this.name();
      case 'function':
        return this.functionValue();
      case 'class':
        return this.classValue([]);
      case 'new':
        return this.construction();
      case 'import': {
        // `import.meta` is a variable like any other global.
        const name = this.name();
        if (this.token !== '(') return name;
        const items = this.items(')');
        return { type: 'parts', start, end: this.previousEnd, items };
      }
      case 'async':
        if (this.startsAsyncFunction()) return this.functionValue();
        if (!this.precedesOnLine(ARROW_PARAMETERS)) return this.variableOrArrow(start);
        this.next();
        this.check(this.skipAngles());
        return this.is('(') ? this.parentheses(start, 'async') : this.variableOrArrow(start, 'async');
      default:
        return this.literal(token === 'null' ? undefined : token === 'true');
    }
  }

  protected startsAsyncFunction(): boolean {
    return this.token === 'async' && this.precedesOnLine(FUNCTION);
  }

  /** Steps over `async function*`. */
  protected functionKind(): FunctionNode['kind'] {
    const isAsync = this.eat('async');
    this.next();
    return this.eat('*') ? 'generator' : isAsync ? 'async' : undefined;
  }

  private functionValue(): Node {
    const { start } = this;
    const kind = this.functionKind();
    const value = this.functionRest(start, kind, {
      ownName: this.kind === Kind.Word ? this.take() : undefined,
    });
    this.check(value !== undefined);
    return value ?? this.nothing();
  }

  private construction(): Node {
    const { start } = this;
    const keyword = this.name();
    if (this.token === '.') return keyword;
    const calleeStart = this.start;
    const callee = this.chain(this.primary(), calleeStart, '(');
    const args = this.token === '(' ? this.items(')') : [];
    return { type: 'call', start, end: this.previousEnd, callee, args, constructs: true, isOptional: false };
  }

  /** An expression in parentheses, or an arrow function. Which, shows only at the end. */
  private parentheses(start: number, kind?: FunctionNode['kind']): Node {
    const mayEndThen = start === this.thenStart;
    const outer = this.enter('block');
    const items: Node[] = [];
    let isTyped = false;
    this.next();
    while (this.token !== ')') {
      const item = this.item();
      isTyped = this.eat('?') || this.token === ':' || isTyped;
      this.annotation();
      items.push(this.withDefault(item));
      if (!this.eat(',')) break;
    }
    this.expect(')');

    let hasReturnType = false;
    // In `a ? (b) : c => d` the colon starts no return type.
    if (this.token === ':' && this.script.skipsLeft >= 0 && (!mayEndThen || isTyped || items.length === 0)) {
      const { previousEnd } = this;
      this.next();
      hasReturnType = this.skipType() && this.is('=>');
      if (!hasReturnType) this.goBack(previousEnd);
    }
    const arrow = this.token === '=>' ? this.arrow(start, items, kind, hasReturnType) : undefined;
    this.scope = outer;
    if (arrow) return arrow;
    const end = this.previousEnd;
    if (kind) {
      const callee = this.nameAt(kind, start, start + kind.length);
      this.code.mentions.push(callee);
      return { type: 'call', start, end, callee, args: items, constructs: false, isOptional: false };
    }
    this.check(items.length > 0);
    return items.length === 0
      ? this.nothing()
      : items.reduce((left, right) => ({
          type: 'binary',
          start: left.start,
          end: right.end,
          operator: ',',
          left,
          right,
        }));
  }
}
