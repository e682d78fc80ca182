import { Kind } from './cursor';
import { ExpressionParser } from './expressions';
import { STARTS_KEY } from './literals';
import type { ClassMember, ClassNode, Name, Node, Signature, TypeName } from './syntax';

const MODIFIERS = new Set(
  'public private protected readonly override abstract declare accessor static'.split(' '),
);
const BRACE = /\{/y;
const INDEX_SIGNATURE = /[\w$]+\s*:/y;

/** What a class gathers from its members. */
interface Decoration {
  readonly decorators: Node[];
  readonly metadata: TypeName[];
  readonly isDecorated: boolean;
}

export abstract class ClassParser extends ExpressionParser {
  /** The latest semicolon that started a line, as in `;[a, b] = [b, a]`: where it ends, and where the code before it does. */
  private leadingSemicolon?: { readonly end: number; readonly codeEnd: number };

  protected abstract block(kind?: 'body'): Node;

  /** Where the statement that was just read ends, short of a semicolon that is there for the next one. */
  protected get statementEnd(): number {
    const { leadingSemicolon, previousEnd } = this;
    return leadingSemicolon?.end === previousEnd ? leadingSemicolon.codeEnd : previousEnd;
  }

  protected endStatement(): void {
    if (this.token === ';' && this.onNewLine)
      this.leadingSemicolon = { end: this.end, codeEnd: this.previousEnd };
    if (!this.eat(';')) this.check(this.token === '}' || this.token === '' || this.onNewLine);
  }

  protected decorators(): Node[] {
    const decorators: Node[] = [];
    while (this.eat('@')) {
      const { start } = this;
      decorators.push(this.chain(this.primary(), start, '['));
    }
    return decorators;
  }

  /** `declare` makes the variable of a declaration, from the class's name if it has one. */
  protected classValue(own: Node[], declare?: (name?: Name) => Name): ClassNode {
    const start = own[0]?.start ?? this.start;
    this.eat('abstract');
    this.expect('class');
    const isNamed = this.kind === Kind.Word && this.token !== 'extends' && this.token !== 'implements';
    const name = isNamed ? this.name() : undefined;
    const declares = declare?.(name);
    const base = this.heritage();

    const outer = this.enter('block');
    const { scope } = this;
    for (const each of [name?.name ?? 'class', 'class', 'super', 'this']) scope.declare(each);
    const members: ClassMember[] = [];
    const decoration: Decoration = { decorators: [], metadata: [], isDecorated: own.length > 0 };
    this.expect('{');
    while (this.token !== '}' && this.token !== '') {
      const before = this.start;
      const member = this.eat(';') ? undefined : this.member(decoration);
      if (member) members.push(member);
      if (this.start === before) this.next();
    }
    this.expect('}');
    this.scope = outer;

    const { decorators, metadata, isDecorated } = decoration;
    for (const type of metadata) this.code.metadata.push(type);
    return {
      type: 'class',
      start,
      end: this.previousEnd,
      declares,
      name: name?.name,
      base,
      scope,
      members,
      decorators: [...decorators, ...own],
      isDecorated,
      metadata,
    };
  }

  private heritage(): Node | undefined {
    this.check(this.skipAngles());
    let base: Node | undefined;
    if (this.eat('extends')) {
      const { start } = this;
      base = this.chain(this.primary(), start);
      this.check(this.skipAngles());
    }
    if (this.eat('implements'))
      do this.check(this.skipType());
      while (this.eat(','));
    return base;
  }

  /** Nothing for a member that is only a type. */
  private member(decoration: Decoration): ClassMember | undefined {
    const decorators = this.token === '@' ? this.decorators() : [];
    const isDecorated = decorators.length > 0;
    const { start } = this;
    if (this.token === 'static' && this.precedes(BRACE)) {
      const key = this.key();
      return { kind: 'block', isStatic: true, isDecorated, key, value: this.block('body') };
    }
    const modifiers: string[] = [];
    while (MODIFIERS.has(this.token) && this.precedesOnLine(STARTS_KEY)) modifiers.push(this.take());
    const isStatic = modifiers.includes('static');
    // Flow marks a field's variance.
    if (this.token === '+' || this.token === '-') this.next();
    if (this.token === '[' && this.precedes(INDEX_SIGNATURE)) {
      this.check(this.skipBrackets());
      this.annotation();
      return undefined;
    }

    const kind = this.methodKind();
    const key = this.key();
    if (!this.eat('?')) this.eat('!');
    const signature: Signature = { decorators, types: [], fields: [] };
    let member: ClassMember | undefined;
    if (this.token === '(' || this.token === '<') {
      const value = this.functionRest(start, kind === 'accessor' ? undefined : kind, { signature });
      const role = kind === 'accessor' ? kind : key.name === 'constructor' && !isStatic ? key.name : 'method';
      member = value && { kind: role, isStatic, isDecorated, key, value, fields: signature.fields };
      if (!value) this.endStatement();
    } else {
      this.annotation(signature.types);
      member = { kind: 'field', isStatic, isDecorated, key, value: this.initialiser(isStatic) };
      this.endStatement();
    }

    for (const decorator of decorators) decoration.decorators.push(decorator);
    if (decorators.length > 0 || (member?.kind === 'constructor' && decoration.isDecorated))
      for (const type of signature.types)
        decoration.metadata.push({ ...type, isInjected: type.isInjected && member?.kind === 'constructor' });
    return modifiers.includes('declare') || modifiers.includes('abstract') ? undefined : member;
  }

  /** That of an instance's field runs as part of the constructor. */
  private initialiser(isStatic: boolean): Node | undefined {
    if (!this.eat('=')) return undefined;
    if (isStatic) return this.assignment();
    const outer = this.enter('routine');
    this.scope.declare('this');
    const value = this.assignment();
    this.scope = outer;
    return value;
  }
}
