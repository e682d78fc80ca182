import type { Range } from '../../../common/range';
import { ExpressionParser } from './expressions';
import type { Body, ClassNode, FunctionNode, ImportedName, Node, Suite } from './syntax';
import { BadSyntax, indentAt, Kind } from './tokens';

const STRING = String.raw`"""[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*)*"""|'''[^'\\]*(?:(?:\\[^]|'(?!''))[^'\\]*)*'''|"[^"\\\r\n]*(?:\\[^][^"\\\r\n]*)*"|'[^'\\\r\n]*(?:\\[^][^'\\\r\n]*)*'`;
/** The rest of a line with the strings that start on it, and the empty lines after it. */
const LINE = new RegExp(
  String.raw`[^"'#\\\r\n]*(?:(?:${STRING}|#[^\r\n]*|\\(?:\r\n|[^])?|["'])[^"'#\\\r\n]*)*(?:[\r\n][ \t\f]*(?:#[^\r\n]*)?(?=[\r\n]|$))*[\r\n]?`,
  'y',
);
/** What no line inside brackets starts with. */
const SURELY_A_STATEMENT = /[ \t]*(?:(?:async )?def |class |@\w|import )/y;
const LAZY_IMPORT = /lazy[ \t]+(?:import|from)\b/y;
const TYPE_ALIAS = /type[ \t]+\w+[ \t]*[=[]/y;
/** As Python 2 had it. */
const PRINT = /print[ \t]+(?:>>|(?=["'])|(?!(?:if|in|is|and|or|not)\b)(?=\w))/y;
const SWALLOWS = /suppress|raises|ignore/i;

/** Reads a file's statements, and steps over the bodies of its functions. */
export class Parser extends ExpressionParser {
  /** How many `break` and `continue` statements there have been. */
  private jumps = 0;
  /** The statements of the top level, by the line or block that holds them. Each ends where the next starts. */
  readonly outermost: (Range & { readonly nodes: readonly Node[] })[] = [];

  /** Nothing if there is a syntax error outside its functions, or it nests too deeply for the call stack. */
  readModule(): Suite | undefined {
    return this.attempt(() => {
      this.startLine(0);
      const statements = this.statements(0);
      if (this.indent >= 0) throw new BadSyntax();
      return statements;
    });
  }

  /** The body after the colon that ends at `start`, of a `def` that is indented by `indent`. */
  bodyAt(start: number, indent: number): Body {
    const { text } = this;
    let end = this.endOf(LINE, start);
    while (end < text.length && indentAt(text, end) > indent) end = this.endOf(LINE, end);

    let suite: Suite | undefined;
    const parser = new Parser(text);
    const read = (): Suite | undefined =>
      parser.end > 0
        ? suite
        : (suite = parser.attempt(() => {
            parser.moveTo(start);
            return parser.indented(indent);
          }));
    // A line in brackets may be indented less than the function, so only reading tells where that ends.
    if (end < text.length && this.endOf(SURELY_A_STATEMENT, end) === end && read()) end = parser.lineStart;
    return { start, end, indent, read };
  }

  private attempt(read: () => readonly Node[]): Suite | undefined {
    const { suite } = this;
    try {
      suite.statements = read();
      return suite;
    } catch (error) {
      if (error instanceof BadSyntax || error instanceof RangeError) return undefined;
      throw error;
    }
  }

  private statements(indent: number): Node[] {
    const statements: Node[] = [];
    while (this.indent === indent) {
      const [start, first] = [this.start, statements.length];
      const compound = this.compound();
      if (compound) statements.push(compound);
      else this.line(statements);
      if (indent === 0) this.outermost.push({ start, end: this.lineStart, nodes: statements.slice(first) });
    }
    if (this.indent > indent) throw new BadSyntax();
    return statements;
  }

  private endLine(): void {
    if (this.token !== '') throw new BadSyntax();
    this.startLine(this.start);
  }

  /** From a colon on. */
  private block(): Node[] {
    this.expect(':');
    return this.token === '' ? this.indented(this.indent) : this.line([]);
  }

  private indented(outer: number): Node[] {
    this.endLine();
    if (this.indent <= outer) throw new BadSyntax();
    return this.statements(this.indent);
  }

  /** Whether a clause that starts with `keyword` goes on with the statement. If so, it takes the keyword. */
  private continues(indent: number, keyword: string): boolean {
    return this.indent === indent && this.eat(keyword);
  }

  private otherwise(indent: number): Node[] {
    return this.continues(indent, 'else') ? this.block() : [];
  }

  private compound(): Node | undefined {
    const { start, indent } = this;
    const decorators: Node[] = [];
    for (; this.eat('@'); this.endLine()) decorators.push(this.named());
    const isAsync = this.eat('async');
    switch (this.token) {
      case 'def':
      case 'class': {
        const isClass = this.word() === 'class';
        const name = this.name();
        this.bind(name);
        const generics = this.is('[') ? this.skipWhile(() => this.is('[') || this.depth > 0) : undefined;
        const value = isClass ? this.classValue(name) : this.functionValue(start, isAsync, !!generics);
        return { type: 'definition', start, end: value.end, name, decorators, generics, value };
      }
      case 'if':
        this.next();
        return this.ifStatement(indent);
      case 'for': {
        const { jumps } = this;
        this.next();
        const target = this.bind(this.targets());
        this.expect('in');
        const [list, body] = [this.expressions(), this.block()];
        return {
          type: 'for',
          start,
          end: start,
          target,
          list,
          body,
          jumps: this.jumps > jumps,
          otherwise: this.otherwise(indent),
        };
      }
      case 'while':
        this.next();
        return this.parts(start, [this.named()], [...this.block(), ...this.otherwise(indent)]);
      case 'try':
        return this.tryStatement();
      case 'with': {
        this.next();
        const first = [this.expressions(() => this.named())];
        const catches = SWALLOWS.test(this.text.slice(start, this.start)) ? [''] : [];
        return { type: 'try', start, end: start, first, body: this.block(), catches, rest: [], last: [] };
      }
      default:
        return this.token === 'match' ? this.matchStatement() : undefined;
    }
  }

  private skipToken(): void {
    if (this.kind === Kind.Quote) this.targets();
    else this.next();
  }

  /** Gives the names among the tokens, as far as they are no attributes. */
  private skipWhile(goesOn: () => boolean): Node {
    const { start } = this;
    const names: Node[] = [];
    while (goesOn())
      if (this.isA(Kind.Word) && this.text[this.previousEnd - 1] !== '.') names.push(this.name());
      else this.skipToken();
    return this.unrun(start, names);
  }

  private classValue({ start, end }: Range): ClassNode {
    const bases = this.token === '(' ? this.arguments() : { positional: [], others: [] };
    return { type: 'class', start, end, ...bases, body: this.inSuite(() => this.block()) };
  }

  private functionValue(start: number, isAsync: boolean, isGeneric: boolean): FunctionNode {
    const { indent } = this;
    this.expect('(');
    const { parameters, positional, heading: all } = this.parameters(')');
    if (this.eat('->')) all.push(this.annotation());
    // A generic function's annotations may name its type parameters, which are not followed.
    const heading = all.map((each) =>
      isGeneric && each.type === 'annotation' ? this.unrun(start, [each]) : each,
    );
    this.expect(':');
    let body: Body | Suite;
    if (this.token === '') {
      this.suite.bodies.push((body = this.bodyAt(this.previousEnd, indent)));
      this.startLine(body.end);
    } else body = this.inSuite(() => this.line([]));
    return { type: 'function', start, end: this.lineStart, parameters, positional, heading, isAsync, body };
  }

  private ifStatement(indent: number): Node {
    const { start } = this;
    const test = this.named();
    const condition = { start, end: this.previousEnd };
    const then = this.block();
    const otherwise = this.continues(indent, 'elif') ? [this.ifStatement(indent)] : this.otherwise(indent);
    return { type: 'if', start, end: start, test, condition, then, otherwise };
  }

  private tryStatement(): Node {
    const { start, indent } = this;
    this.next();
    const body = this.block();
    const [catches, rest]: [string[], Node[]] = [[], []];
    while (this.continues(indent, 'except')) {
      this.eat('*');
      const types = this.is(':') ? undefined : this.expressions();
      catches.push(types ? this.text.slice(types.start, types.end) : '');
      if (types) rest.push(this.unrun(types.start, [types]));
      if (this.eat('as')) rest.push(this.binding(this.name()));
      rest.push(this.parts(start, this.block()));
    }
    rest.push(this.parts(start, this.otherwise(indent)));
    const last = this.continues(indent, 'finally') ? this.block() : [];
    return { type: 'try', start, end: start, first: [], body, catches, rest, last };
  }

  /** Nothing if `match` turns out to be a variable. */
  private matchStatement(): Node | undefined {
    const { start, indent, lineStart } = this;
    let last = '';
    for (; this.token !== ''; this.skipToken()) last = this.token;
    this.startLine(lineStart);
    if (last !== ':') return undefined;

    this.next();
    const subject = this.expressions(() => this.named());
    this.expect(':');
    this.endLine();
    const cases: Node[] = [];
    while (this.indent > indent) {
      this.expect('case');
      // A pattern captures each name that is no class, keyword or dotted constant.
      while (this.depth > 0 || (!this.is(':') && !this.is('if'))) {
        const mayCapture = this.isA(Kind.Word) && this.text[this.previousEnd - 1] !== '.';
        const name = mayCapture ? this.name() : void this.skipToken();
        if (!name || /^(_|as|None|True|False)$/.test(name.name) || this.is('=')) continue;
        cases.push(this.is('.') || this.is('(') ? this.unrun(name.start, [name]) : this.binding(name));
      }
      cases.push(this.parts(start, this.eat('if') ? [this.named()] : []), this.parts(start, this.block()));
    }
    return this.parts(start, [subject], cases);
  }

  private binding(target: Node): Node {
    return { type: 'assignment', start: target.start, end: target.end, targets: [this.bind(target)] };
  }

  /** Adds the simple statements of one line. */
  private line(statements: Node[]): Node[] {
    do this.simple(statements);
    while (this.eat(';') && this.token !== '');
    this.endLine();
    return statements;
  }

  private simple(statements: Node[]): void {
    const { start, token } = this;
    const isLazy = token === 'lazy' && this.endOf(LAZY_IMPORT, start) > start;
    if (isLazy || token === 'import' || token === 'from')
      return void statements.push(this.importStatement(isLazy));
    switch (token) {
      case 'pass':
      case 'break':
      case 'continue':
        this.jumps += Number(this.word() !== 'pass');
        return;
      case 'return':
      case 'raise': {
        this.next();
        const value = this.startsExpression ? this.expressions() : this.parts(start);
        if (this.eat('from')) statements.push(this.unrun(start, [this.expression()]));
        return void statements.push({ type: token, start, end: this.previousEnd, value });
      }
      case 'global':
      case 'nonlocal':
        this.next();
        do this.suite[token === 'global' ? 'globals' : 'nonlocals'].add(this.word());
        while (this.eat(','));
        return;
      case 'del':
        this.next();
        return void statements.push(this.unrun(start, [this.binding(this.expressions())]));
      case 'assert':
        this.next();
        statements.push(this.expression());
        return void (this.eat(',') && statements.push(this.unrun(start, [this.expression()])));
    }
    if (token === 'type' && this.endOf(TYPE_ALIAS, start) > start) {
      this.next();
      statements.push(this.binding(this.name()));
      return void statements.push(this.skipWhile(() => !this.is('') && !this.is(';')));
    }
    if (token === 'print' && this.endOf(PRINT, start) > start) this.moveTo(this.endOf(PRINT, start));
    this.assignment(statements);
  }

  private assignment(statements: Node[]): void {
    const { start } = this;
    const sides = [this.expressions()];
    if (this.token.length > 1 && this.token.endsWith('=')) {
      this.next();
      return void statements.push(this.parts(start, [sides[0], this.expressions()]), this.binding(sides[0]));
    }
    const annotation = this.eat(':') ? this.annotation() : undefined;
    while (this.eat('=')) sides.push(this.expressions());
    const value = sides.pop() as Node;
    if (sides.length > 0)
      statements.push({
        type: 'assignment',
        start,
        end: this.previousEnd,
        targets: sides.map((side) => this.bind(side)),
        value,
      });
    else if (!annotation) statements.push(value);
    else if (value.type === 'member') statements.push(this.unrun(start, [value]));
    if (annotation) statements.push(annotation);
  }

  private importStatement(isLazy: boolean): Node {
    const { start } = this;
    this.eat('lazy');
    const from = this.eat('from') ? this.dotted() : undefined;
    this.expect('import');
    const isBracketed = this.eat('(');
    const names: ImportedName[] = [];
    do {
      const each = this.dotted();
      const bound = each.alias ?? each.name.split('.')[0];
      if (bound === '*') this.suite.stars.push(from?.name ?? '');
      else this.bind({ type: 'name', ...each.at, name: bound });
      names.push(each);
    } while (this.eat(',') && !this.is(')'));
    if (isBracketed) this.expect(')');
    return { type: 'import', start, end: this.previousEnd, from, names, isLazy };
  }

  private dotted(): ImportedName {
    const { start } = this;
    let name = '';
    while (
      /^(\.+|\*)$/.test(this.token) ||
      (this.kind === Kind.Word && !this.is('import') && !/[^.]$/.test(name))
    ) {
      name += this.token;
      this.next();
    }
    if (name === '') throw new BadSyntax();
    const at = { start, end: this.previousEnd };
    const alias = this.eat('as') ? this.word() : undefined;
    return { name, at, alias, end: this.previousEnd };
  }
}
