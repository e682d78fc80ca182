import { ClassParser } from './classes';
import { Kind } from './cursor';
import { newCode, STARTS_BINDING } from './functions';
import {
  type Container,
  type Declarator,
  DEFAULT_EXPORT,
  type Heading,
  type Name,
  type Node,
  type Variables,
} from './syntax';

const NAME = /(?!(?:in|of|instanceof|as|satisfies)\b)[A-Za-z_$\x80-\uffff]/y;
const NAME_OR_STRING = /[A-Za-z_$'"\x80-\uffff]/y;
const [ENUM, CLASS, TYPE, USING] = ['enum', 'class', 'type', 'using'].map(
  (word) => new RegExp(`${word}\\s`, 'y'),
);
const NOT_IN = /(?!in\b|instanceof\b)/y;

export const newHeading = (start: number): Heading => ({
  exportAt: start,
  exportsAs: undefined,
  erased: undefined,
});

/** Reads what declares a variable or a type. */
export abstract class DeclarationParser extends ClassParser {
  /** The types that the top level declares. */
  readonly types = new Set<string>();
  /** Of the statement of the top level that is being read. */
  protected heading: Heading = newHeading(0);

  /** The declaration at hand; `null` if it is only a type, and nothing if there is none. */
  protected declaration(decorators: Node[] = [], isDefault = false): Node | null | undefined {
    const declare = (name?: Name): Name => this.declared(name, isDefault);
    switch (this.token) {
      case 'const':
      case 'let':
      case 'var':
      case 'using':
      case 'await': {
        if (this.token === 'const' && this.precedes(ENUM)) return this.enumeration();
        if (!this.startsVariables()) return undefined;
        const variables = this.variables();
        this.endStatement();
        return variables;
      }
      case 'async':
      case 'function':
        return this.token === 'function' || this.startsAsyncFunction()
          ? this.functionDeclaration(declare)
          : undefined;
      case '@':
        return this.declaration(this.decorators(), isDefault);
      case 'abstract':
      case 'class':
        return this.token === 'class' || this.precedesOnLine(CLASS)
          ? this.classValue(decorators, declare)
          : undefined;
      case 'enum':
        return this.precedes(NAME) ? this.enumeration() : undefined;
      case 'namespace':
      case 'module':
        return this.precedesOnLine(NAME) ? this.namespace() : undefined;
      case 'opaque':
      case 'type':
      case 'interface':
        return this.precedesOnLine(this.token === 'opaque' ? TYPE : NAME)
          ? this.typeDeclaration()
          : undefined;
      case 'declare':
        return this.precedesOnLine(NAME) ? this.ambient() : undefined;
      default:
        return undefined;
    }
  }

  protected declared(name: Name | undefined, isDefault = false): Name {
    this.check(name !== undefined || isDefault);
    const variable = name ?? this.nameAt(DEFAULT_EXPORT, this.start, this.start);
    this.scope.declare(variable.name);
    return variable;
  }

  protected startsVariables(): boolean {
    const { token } = this;
    if (token === 'let') return this.precedes(STARTS_BINDING) && this.precedes(NOT_IN);
    if (token === 'using') return this.precedesOnLine(NAME);
    return token === 'const' || token === 'var' || (token === 'await' && this.precedesOnLine(USING));
  }

  protected variables(allowsIn = true): Variables {
    const { start } = this;
    this.eat('await');
    const keyword = this.take() as Variables['keyword'];
    const isVar = keyword === 'var';
    const declarators: Declarator[] = [];
    do {
      const target = this.pattern();
      this.declare(target, isVar);
      if (this.token === '!' && !this.onNewLine) this.next();
      const hasType = this.token === ':';
      this.annotation();
      declarators.push({ target, value: this.eat('=') ? this.assignment(allowsIn) : undefined, hasType });
    } while (this.eat(','));
    return { type: 'variables', start, end: this.previousEnd, keyword, isVar, declarators };
  }

  private functionDeclaration(declare: (name?: Name) => Name): Node | null {
    const { start } = this;
    const kind = this.functionKind();
    const declares = declare(this.kind === Kind.Word ? this.name() : undefined);
    const value = this.functionRest(start, kind, { declares });
    if (value) return value;
    if (!this.scope.outer) this.heading.erased = { kind: 'overload', names: [declares.name] };
    this.endStatement();
    return null;
  }

  private enumeration(): Container {
    const { start } = this;
    const type = this.eat('const') ? 'const-enum' : 'enum';
    this.next();
    const declares = this.declared(this.name());
    // Flow says what its members are.
    if (this.eat('of')) this.next();
    const outer = this.enter('block');
    const statements: Node[] = [];
    this.expect('{');
    while (this.token !== '}' && !this.eat('...')) {
      this.scope.declare(this.key().name ?? '');
      if (this.eat('=')) statements.push(this.assignment());
      if (!this.eat(',')) break;
    }
    this.expect('}');
    this.scope = outer;
    return { type, start, end: this.previousEnd, declares, statements };
  }

  private namespace(): Container {
    const { start } = this;
    this.next();
    const declares = this.declared(this.name());
    while (this.eat('.')) this.next();
    const statements = [this.block('body')];
    return { type: 'namespace', start, end: this.previousEnd, declares, statements };
  }

  private typeDeclaration(): null {
    this.eat('opaque');
    const isInterface = this.take() === 'interface';
    const name = this.take();
    if (!this.scope.outer) {
      this.types.add(name);
      this.heading.erased = { kind: isInterface ? 'interface' : 'alias', names: [name] };
    } else {
      (this.scope.types ??= new Set()).add(name);
      this.code.declaresTypes = true;
    }
    this.check(this.skipAngles());
    if (isInterface) {
      if (this.eat('extends'))
        do this.check(this.skipType());
        while (this.eat(','));
      const { start } = this;
      this.check(this.token === '{' && this.skipBrackets());
      this.noteType(start);
    } else {
      this.annotation();
      this.check(this.eat('=') && this.skipType());
      this.endStatement();
    }
    return null;
  }

  /** What follows `declare` uses nothing and makes nothing. */
  private ambient(): null {
    const { code } = this;
    const outer = this.enter('body');
    this.next();
    const names: string[] = [];
    if (
      this.token === 'global' ||
      (/^(module|namespace)$/.test(this.token) && this.precedes(NAME_OR_STRING))
    ) {
      this.next();
      if (this.isA(Kind.Word)) names.push(this.token);
      while (!this.is('{') && !this.is(';') && !this.is('') && !this.onNewLine) this.next();
      if (this.is('{')) this.check(this.skipBrackets());
    } else {
      this.code = newCode();
      if (this.eat('export')) this.eat('default');
      if (this.is('type') || this.is('interface')) names.push(this.wordAhead());
      if (this.declaration() === undefined) this.check(this.skipType());
      names.push(...(this.scope.variables?.keys() ?? []));
      code.hasErrors ||= this.code.hasErrors;
    }
    [this.code, this.scope] = [code, outer];
    if (!outer.outer) this.heading.erased = { kind: 'ambient', names };
    return null;
  }
}
