import {
  type Arguments,
  type FunctionNode,
  type Name,
  type Node,
  type Parts,
  type Suite,
  targetNames,
} from './syntax';
import { BadSyntax, Kind, Tokens } from './tokens';

const ARITHMETIC = new Set('+ - * / // % ** @ << >> & | ^'.split(' '));
const COMPARISONS = new Set('< > <= >= == != in is not'.split(' '));
const PREFIXES = new Set('+ - ~ not await'.split(' '));
export const KEYWORDS = new Set(
  `and as assert async break class continue def del elif else except finally for from global if import in is
   nonlocal or pass raise return try while with`.split(/\s+/),
);
/** By opening quotes: a string's text and its closing quotes. */
const STRING_ENDS = new Map([
  ['"', /[^"\\\r\n]*(?:\\(?:\r\n|[^])[^"\\\r\n]*)*"/y],
  ["'", /[^'\\\r\n]*(?:\\(?:\r\n|[^])[^'\\\r\n]*)*'/y],
  ['"""', /[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*)*"""/y],
  ["'''", /[^'\\]*(?:(?:\\[^]|'(?!''))[^'\\]*)*'''/y],
]);
const KEYWORD_ARGUMENT = /\s*=(?!=)/y;
const NONE: readonly Node[] = [];

const newSuite = (outer?: Suite): Suite => ({
  statements: NONE,
  bound: new Map(),
  globals: new Set(),
  nonlocals: new Set(),
  stars: [],
  yields: false,
  bodies: outer?.bodies ?? [],
});

/** Reads expressions. Operators have no precedence here: only the order of their operands matters. */
export class ExpressionParser extends Tokens {
  protected suite = newSuite();

  protected parts(start: number, first = NONE, rest = NONE): Parts {
    return { type: 'parts', start, end: this.previousEnd, first, rest };
  }

  protected unrun(start: number, items: readonly Node[]): Node {
    return { type: 'unrun', start, end: this.previousEnd, items };
  }

  protected name(): Name {
    const { start, end } = this;
    return { type: 'name', start, end, name: this.word() };
  }

  protected bind(target: Node): Node {
    const { bound } = this.suite;
    for (const each of targetNames(target)) if (!bound.has(each.name)) bound.set(each.name, each);
    return target;
  }

  /** Reads what has variables of its own. */
  protected inSuite(read: () => readonly Node[]): Suite {
    const outer = this.suite;
    const suite = (this.suite = newSuite(outer));
    suite.statements = read();
    this.suite = outer;
    return suite;
  }

  protected get startsExpression(): boolean {
    const { token } = this;
    return this.kind === Kind.Mark
      ? /^([-+~([{]|\*\*?|\.\.\.)$/.test(token)
      : token !== '' && !KEYWORDS.has(token);
  }

  /** One expression, or several with commas between them. */
  protected expressions(item = (): Node => this.expression()): Node {
    const { start } = this;
    const items = [item()];
    if (this.token !== ',') return items[0];
    while (this.eat(',') && this.startsExpression) items.push(item());
    return { type: 'sequence', start, end: this.previousEnd, items };
  }

  /** What stands between `for` and `in`. */
  protected targets(): Node {
    return this.expressions(() => (this.token === '*' ? this.starred() : this.operand()));
  }

  protected expression(): Node {
    const { start, token } = this;
    if (token === 'lambda') return this.lambda();
    if (token === '*' || token === '**') return this.starred();
    if (token === 'yield') {
      this.suite.yields = this.eat('yield');
      this.eat('from');
      return this.parts(start, this.startsExpression ? [this.expressions()] : NONE);
    }
    const value = this.operation();
    if (!this.eat('if')) return value;
    const test = this.operation();
    this.expect('else');
    return this.parts(start, [test], [value, this.expression()]);
  }

  /** An expression where `:=` may stand, or in parentheses the `as` of a `with`. */
  protected named(): Node {
    const { start } = this;
    const left = this.expression();
    if (this.eat('as')) {
      const targets = [this.bind(this.operand())];
      return this.parts(start, [left, { type: 'assignment', start, end: this.previousEnd, targets }]);
    }
    if (!this.eat(':=')) return left;
    const value = this.expression();
    return { type: 'assignment', start, end: this.previousEnd, targets: [this.bind(left)], value };
  }

  private starred(): Node {
    const { start } = this;
    this.next();
    const items = [this.operation(false)];
    return { type: 'starred', start, end: this.previousEnd, items };
  }

  /** What follows `and`, `or` or a second comparison may not be evaluated. */
  private operation(mayCompare = true): Node {
    const { start } = this;
    const first = [this.operand()];
    const rest: Node[] = [];
    for (let comparisons = 0; ;) {
      const { token } = this;
      const compares = mayCompare && COMPARISONS.has(token);
      const isLogical = token === 'and' || token === 'or';
      if (!compares && !isLogical && !ARITHMETIC.has(token)) break;
      this.next();
      if (token === 'not') this.expect('in');
      comparisons += Number(compares);
      (isLogical || comparisons > 1 || rest.length > 0 ? rest : first).push(this.operand());
    }
    return first.length + rest.length === 1 ? first[0] : this.parts(start, first, rest);
  }

  private operand(): Node {
    const { start } = this;
    if (PREFIXES.has(this.token)) {
      this.next();
      return this.parts(start, [this.operand()]);
    }
    for (let object = this.atom(); ;) {
      if (this.eat('.')) {
        const key = this.word();
        object = { type: 'member', start, end: this.previousEnd, object, key, index: undefined };
      } else if (this.token === '[') {
        const index = this.display();
        object = { type: 'member', start, end: this.previousEnd, object, key: undefined, index };
      } else if (this.token === '(') {
        const { positional, others } = this.arguments();
        object = { type: 'call', start, end: this.previousEnd, callee: object, positional, others };
      } else return object;
    }
  }

  private atom(): Node {
    const { start, kind, token } = this;
    if (kind === Kind.Word && !KEYWORDS.has(token)) return this.name();
    if (token === '(' || token === '[' || token === '{') return this.display();
    const holes: Node[] = [];
    if (kind === Kind.Number || token === '...') this.next();
    else if (kind !== Kind.Quote) throw new BadSyntax();
    while (this.isA(Kind.Quote)) this.string(holes);
    return this.parts(start, holes);
  }

  /** Whatever is in brackets, other than a call's arguments. */
  private display(): Node {
    const { start, token: opener } = this;
    const closer = opener === '(' ? ')' : opener === '[' ? ']' : '}';
    let items: Node[] = [];
    let isSequence = opener === '[';
    this.next();
    while (this.token !== closer) {
      // A colon belongs to a slice or a dictionary.
      if (this.eat(':') || this.eat(',')) {
        isSequence = opener !== '{';
        continue;
      }
      items.push(this.named());
      if (this.is('for') || this.is('async')) {
        items = [this.comprehension(start, items, opener === '(')];
        isSequence = false;
      }
      if (!this.is(closer) && !this.is(',') && !this.is(':')) throw new BadSyntax();
    }
    this.next();
    if (isSequence) return { type: 'sequence', start, end: this.previousEnd, items };
    return items.length === 1 && opener !== '{' ? items[0] : this.parts(start, items);
  }

  private comprehension(start: number, elements: readonly Node[], isGenerator: boolean): Node {
    const [variables, clauses]: [string[], Node[]] = [[], []];
    while (this.eat('async') || this.is('for') || this.is('if')) {
      if (!this.eat('if')) {
        this.expect('for');
        for (const { name } of targetNames(this.targets())) variables.push(name);
        this.expect('in');
      }
      clauses.push(this.operation());
    }
    const [source, ...others] = clauses;
    const all = [...others, ...elements];
    const rest = isGenerator ? [this.unrun(start, all)] : all;
    return {
      type: 'comprehension',
      start,
      end: this.previousEnd,
      source,
      variables,
      rest,
      isPlain: others.length === 0,
    };
  }

  protected arguments(): Arguments {
    const [positional, others]: Node[][] = [[], []];
    this.expect('(');
    while (this.token !== ')') {
      const { start } = this;
      const isKeyword = this.kind === Kind.Word && this.endOf(KEYWORD_ARGUMENT, this.end) > this.end;
      if (isKeyword) this.moveTo(this.endOf(KEYWORD_ARGUMENT, this.end));
      const value = this.named();
      if (this.is('for') || this.is('async')) others.push(this.comprehension(start, [value], true));
      else (isKeyword || value.type === 'starred' || others.length > 0 ? others : positional).push(value);
      if (!this.eat(',')) break;
    }
    this.expect(')');
    return { positional, others };
  }

  protected annotation(): Node {
    const { start } = this;
    const value = this.expression();
    return { type: 'annotation', start, end: this.previousEnd, value };
  }

  /** Up to `closer`, which it takes. */
  protected parameters(
    closer: ')' | ':',
  ): Pick<FunctionNode, 'parameters' | 'positional'> & { heading: Node[] } {
    const [parameters, heading]: [string[], Node[]] = [[], []];
    let positional = Infinity;
    while (this.token !== closer) {
      if (this.eat('*') || this.eat('**')) positional = Math.min(positional, parameters.length);
      if (!this.eat('/') && this.kind === Kind.Word) parameters.push(this.word());
      if (closer === ')' && this.eat(':')) heading.push(this.annotation());
      if (this.eat('=')) heading.push(this.expression());
      if (!this.eat(',')) break;
    }
    this.expect(closer);
    return { parameters, positional, heading };
  }

  private lambda(): Node {
    const { start } = this;
    this.next();
    const signature = this.parameters(':');
    const body = this.inSuite(() => [
      { type: 'return', start, value: this.expression(), end: this.previousEnd },
    ]);
    return { type: 'function', start, end: this.previousEnd, ...signature, isAsync: false, body };
  }

  /** The code in the braces of an f-string or t-string joins `holes`. */
  private string(holes: Node[]): void {
    const [prefix] = this.token.toLowerCase().split(/["']/);
    const quotes = this.token.slice(prefix.length);
    const end = /[ft]/.test(prefix)
      ? this.formatted(this.end, quotes, prefix.includes('r'), holes)
      : this.endOf(STRING_ENDS.get(quotes) as RegExp, this.end);
    if (end === this.end) throw new BadSyntax();
    this.moveTo(end);
  }

  /** Reads text with holes in it, and returns where its `closer` ends. That of a format specification is a brace. */
  private formatted(at: number, closer: string, isRaw: boolean, holes: Node[]): number {
    const { text } = this;
    while (!text.startsWith(closer, at)) {
      const char = text[at++];
      if (char === undefined) throw new BadSyntax();
      if (char === '\\' && !isRaw && text.startsWith('N{', at)) at = Math.max(at, text.indexOf('}', at) + 1);
      else if (
        char === '\\'
          ? text[at] !== '{' && text[at] !== '}'
          : char === '{' && text[at] === '{' && closer !== '}'
      )
        at++;
      else if (char === '{') {
        this.depth++;
        this.moveTo(at);
        holes.push(this.expressions());
        this.depth--;
        at = this.formatted(this.start, '}', isRaw, holes);
      }
    }
    return at + closer.length;
  }
}
