// The last of the parser's layers: cursor, types, functions, literals, expressions, classes, declarations, clauses, statements.
import { ClauseParser } from './clauses';
import { Kind } from './cursor';
import { newHeading } from './declarations';
import type { Scope } from './scope';
import type { Block, Body, Branching, Code, Node, Outermost } from './syntax';

const IMPORT_CALL = /[(.]/y;
const STATEMENT_WORDS = new Set(
  `if for while with do switch try return throw break continue debugger import export const let var using await async
   function class abstract enum namespace module opaque type interface declare @ { ;`.split(/\s+/),
);

/** Reads a script's statements, and steps over the bodies of its functions. It accepts any text. */
export class Parser extends ClauseParser {
  readonly outermost: Outermost[] = [];

  /** Reads from `start` to the end of the text. */
  read(start: number): Code {
    return this.guarded(start, () => {
      for (; this.token !== ''; this.check(!this.eat('}'))) this.statementsUntil(this.code.statements);
    });
  }

  /** The function body at `start`, if it ends. */
  readBody(start: number): Body | undefined {
    const { hasErrors, bodies } = this.guarded(start, () => this.body());
    return hasErrors ? undefined : bodies[0];
  }

  /** Code that nests too deeply for the call stack counts as an error. */
  private guarded(start: number, read: () => void): Code {
    const { code, scope } = this;
    try {
      this.moveTo(start);
      read();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      code.hasErrors = true;
      // Any word of it may be a use.
      for (const name of new Set(this.text.slice(start).match(/[\w$\x80-\uffff]+/g)))
        code.mentions.push({ type: 'name', start, end: start, name, scope });
    }
    return code;
  }

  protected readLater(start: number, end: number, scope: Scope): Code {
    return new Parser(this.text.slice(0, end), this.script, scope).read(start);
  }

  protected statementsInBraces(): Node[] {
    this.expect('{');
    return this.statementsUntil([]);
  }

  /** Up to a closing brace, the next `case` if `inSwitch`, or the end. */
  private statementsUntil(statements: Node[], inSwitch = false): Node[] {
    for (let token; (token = this.token) !== '}' && token !== '';) {
      if (inSwitch && (token === 'case' || token === 'default')) break;
      const { start } = this;
      if (!this.scope.outer) this.heading = newHeading(start);
      const statement = this.statement();
      if (statement) statements.push(statement);
      if (this.start === start) this.next();
      if (!this.scope.outer)
        this.outermost.push({ start, end: this.statementEnd, node: statement, heading: this.heading });
    }
    return statements;
  }

  protected block(kind?: 'body'): Block {
    const { start } = this;
    const outer = this.enter(kind ?? 'block');
    const isOpen = this.token === '{';
    const statements = isOpen ? this.statementsInBraces() : [];
    this.check(isOpen && this.eat('}'));
    this.scope = outer;
    return { type: 'block', start, end: this.previousEnd, statements };
  }

  /** Nothing for one that does nothing when it runs. */
  private statement(): Node | undefined {
    const { start, token } = this;
    if (!STATEMENT_WORDS.has(token)) return this.expressionStatement();
    switch (token) {
      case 'if':
        return this.ifStatement();
      case 'return':
      case 'throw': {
        this.next();
        const operand =
          this.is(';') || this.is('}') || this.is('') || this.onNewLine ? this.nothing() : this.expression();
        this.endStatement();
        return { type: 'unary', start, end: this.previousEnd, operator: token, operand };
      }
      case 'import':
        return this.precedes(IMPORT_CALL) ? this.expressionStatement() : this.importStatement();
      case 'export':
        return this.exportStatement();
      case '{':
        return this.block();
      case 'for':
        return this.forStatement();
      case 'while':
      case 'with':
        return this.branching(start, undefined, this.condition(), [this.branch()]);
      case 'do': {
        this.next();
        const rest = [this.branch(), this.condition()];
        return this.branching(start, undefined, undefined, rest);
      }
      case 'switch':
        return this.switchStatement();
      case 'try':
        return this.tryStatement();
      case 'break':
      case 'continue':
      case 'debugger':
        this.jumps += Number(this.take() !== 'debugger');
        if (this.kind === Kind.Word && !this.onNewLine) this.next();
        return void this.endStatement();
      case ';':
        return void this.next();
    }
    const decorators = this.decorators();
    if (decorators.length > 0 && !this.scope.outer) this.heading.exportAt = this.start;
    if (this.token === 'export') return this.exportStatement(decorators);
    const declaration = this.declaration(decorators);
    return declaration === undefined ? this.expressionStatement() : (declaration ?? undefined);
  }

  private expressionStatement(): Node {
    const { start } = this;
    const expression = this.expression();
    if (expression.type === 'name' && this.eat(':')) {
      // It was a label.
      if (this.code.mentions.at(-1) === expression) this.code.mentions.pop();
      return this.branching(start, undefined, undefined, [this.branch()]);
    }
    this.endStatement();
    return expression;
  }

  private branch(): Node {
    return this.statement() ?? this.nothing();
  }

  private branching(start: number, first: Node | undefined, test: Node | undefined, rest: Node[]): Branching {
    return { type: 'branching', start, end: this.previousEnd, first, test, rest };
  }

  /** A keyword and what it has in parentheses. */
  private condition(): Node {
    if (this.kind === Kind.Word) this.next();
    this.expect('(');
    const test = this.expression();
    this.expect(')');
    return test;
  }

  private ifStatement(): Node {
    const { start } = this;
    const [test, then] = [this.condition(), this.branch()];
    const otherwise = this.eat('else') ? this.branch() : undefined;
    return { type: 'conditional', start, end: this.previousEnd, test, then, otherwise };
  }

  private forStatement(): Node {
    const { start, jumps } = this;
    const outer = this.enter('block');
    this.next();
    const awaits = this.eat('await');
    this.expect('(');
    const first =
      this.token === ';'
        ? undefined
        : this.startsVariables()
          ? this.variables(false)
          : this.expression(false);
    let loop: Node;
    if (first && (this.token === 'of' || this.token === 'in')) {
      const type = this.take() === 'of' ? 'for-of' : 'for-in';
      const list = this.expression();
      this.expect(')');
      const body = this.branch();
      const target = first.type === 'variables' ? first.declarators[0].target : first;
      loop = { type, start, end: this.previousEnd, target, list, body, awaits, jumps: this.jumps > jumps };
    } else {
      this.expect(';');
      const test = this.token === ';' ? undefined : this.expression();
      this.expect(';');
      const update = this.token === ')' ? this.nothing() : this.expression();
      this.expect(')');
      loop = this.branching(start, first, test, [this.branch(), update]);
    }
    this.scope = outer;
    return loop;
  }

  private switchStatement(): Node {
    const { start } = this;
    const test = this.condition();
    const outer = this.enter('block');
    const rest: Node[] = [];
    const isOpen = this.eat('{');
    while (isOpen && this.token !== '}' && this.token !== '') {
      if (this.eat('case')) rest.push(this.expression());
      else this.expect('default');
      this.expect(':');
      this.statementsUntil(rest, true);
    }
    this.check(isOpen && this.eat('}'));
    this.scope = outer;
    return this.branching(start, undefined, test, rest);
  }

  private tryStatement(): Node {
    const { start } = this;
    this.next();
    const block = this.block();
    let handler: Node | undefined;
    if (this.eat('catch')) {
      const outer = this.enter('block');
      if (this.eat('(')) {
        this.declare(this.pattern());
        this.annotation();
        this.expect(')');
      }
      handler = this.block();
      this.scope = outer;
    }
    const finalizer = this.eat('finally') ? this.block() : undefined;
    return { type: 'try', start, end: this.previousEnd, block, handler, finalizer };
  }
}
