// The scopes of a Java or Kotlin file, as its reader opens and closes them, and the uses that nothing in them explains.
import { type Declaration, explains, type Role, UNKNOWN, type Use } from '../names';

/** `statement`: what its parentheses and its type parameters declare, which its blocks see too. */
type ScopeKind = 'file' | 'class' | 'block' | 'statement';

/** Deeper scopes are taken as one, and further overloads are forgotten, so that no text makes a lookup slow. */
const DEEPEST = 100;
const MOST_NAMESAKES = 100;

const NOTHING: readonly string[] = [];

const isVariable = ({ kind, receiver }: Declaration): boolean => kind === 'value' && receiver === undefined;

class Scope {
  /** Each with the first token that can see it. */
  names?: Map<string, { declaration: Declaration; from: number }[]> = undefined;
  /** It is a member function, which the parameters of its class's constructor do not reach. */
  isMethod = false;
  private inherited?: readonly string[] = undefined;

  constructor(
    readonly kind: ScopeKind,
    readonly parent?: Scope,
    /** For a class: itself. */
    readonly type?: Declaration,
    readonly inherits: readonly string[] = type?.supertypes ?? NOTHING,
  ) {}

  add(declaration: Declaration, from: number): void {
    const namesakes = this.names?.get(declaration.name);
    if (!namesakes) (this.names ??= new Map()).set(declaration.name, [{ declaration, from }]);
    else if (namesakes.length < MOST_NAMESAKES) namesakes.push({ declaration, from });
  }

  /** What it inherits, and what the scopes around it do. Only once the file has been read. */
  get allInherited(): readonly string[] {
    const { inherits, parent } = this;
    return (this.inherited ??=
      inherits.length === 0 && parent ? parent.allInherited : [...inherits, ...(parent?.allInherited ?? [])]);
  }

  /** The nearest declaration of a name that passes a test, for a use at token `at`. */
  find(
    name: string,
    at: number,
    passes: (declaration: Declaration) => boolean,
    isInMethod = false,
  ): Declaration | undefined {
    const namesakes = this.names?.get(name);
    for (let index = namesakes?.length ?? 0; namesakes && index-- > 0;) {
      const { declaration, from } = namesakes[index];
      if (from <= at && !(isInMethod && declaration.isOfConstructor) && passes(declaration))
        return declaration;
    }
    return this.parent?.find(name, at, passes, isInMethod || this.isMethod);
  }
}

/** What is known of an operand: its type, or the variable that has it. */
export type Operand = string | { readonly variable: string };

/** A use as it is written. Its scope may get more names until the file ends. */
interface Mention {
  readonly name: string;
  readonly role: Role;
  readonly at: number;
  readonly receiver?: Operand;
  readonly args?: readonly Operand[];
  readonly scope: Scope;
}

/** What a `}` goes back to. */
interface Outer {
  readonly statement: Scope;
  readonly brackets: number;
}

export class Scopes {
  /** At the top level. */
  readonly declarations: Declaration[] = [];
  /** The variables whose type a test or a cast may change. */
  readonly narrowed = new Set<string>();
  /** The parentheses that are open since the last brace. */
  brackets = 0;
  private statement = new Scope('statement', new Scope('file'));
  private readonly outers: Outer[] = [];
  private readonly mentions: Mention[] = [];
  /** Most mentions are of none of these, and need no lookup. */
  private readonly declaredNames = new Set<string>();

  /** The class whose body this is directly in. */
  get type(): Declaration | undefined {
    return this.body.type;
  }

  get isInCode(): boolean {
    return this.body.kind === 'block';
  }

  private get body(): Scope {
    return this.statement.parent as Scope;
  }

  open(type?: Declaration): void {
    const { statement, brackets } = this;
    const parent =
      this.outers.push({ statement, brackets }) > DEEPEST ? this.outers[DEEPEST].statement : statement;
    [this.statement, this.brackets] = [
      new Scope('statement', new Scope(type ? 'class' : 'block', parent, type)),
      0,
    ];
  }

  close(): void {
    const outer = this.outers.pop();
    if (outer) [this.statement, this.brackets] = [outer.statement, outer.brackets];
  }

  endStatement(): void {
    const { names, inherits, isMethod } = this.statement;
    if (names || inherits.length > 0 || isMethod) this.statement = new Scope('statement', this.body);
  }

  /** A member is seen in all its class, and a local name from token `at` on. */
  declare(declaration: Declaration, at: number): void {
    const { body } = this;
    if (this.brackets > 0) return this.declareInStatement(declaration, at);
    this.declaredNames.add(declaration.name);
    body.add(declaration, body.kind === 'block' ? at : 0);
    // A private class may be the supertype of another in its file.
    const isKept = declaration.access !== 'private' || (declaration.kind === 'type' && body.kind === 'class');
    if (!isKept || this.outers.length > DEEPEST) return;
    (body.kind === 'file' ? this.declarations : body.type?.members)?.push(declaration);
  }

  declareInStatement(declaration: Declaration, at: number): void {
    this.declaredNames.add(declaration.name);
    this.statement.add(declaration, at);
  }

  /** Starts a Kotlin function or property. In an extension, the members of its `receiver` are in scope. */
  startMember(isFunction: boolean, receiver?: string): void {
    this.statement = new Scope('statement', this.body, undefined, receiver ? [receiver] : NOTHING);
    this.statement.isMethod = isFunction && this.type !== undefined;
  }

  hasVariable(name: string, at: number): boolean {
    return this.declaredNames.has(name) && this.statement.find(name, at, isVariable) !== undefined;
  }

  mention(name: string, role: Role, at: number, receiver?: Operand, args?: readonly Operand[]): void {
    // Most are of a local variable, and need not be kept until the file ends.
    if (role === 'name' && this.hasVariable(name, at)) return;
    this.mentions.push({ name, role, at, receiver, args, scope: this.statement });
  }

  /** Calls back with each use that no declaration in the file explains, and its token. Only once all of it has been read. */
  forEachFree(take: (use: Use, at: number) => void): void {
    for (const mention of this.mentions) {
      const { name, role, at, scope } = mention;
      const receiver = mention.receiver === undefined ? undefined : this.typeOf(mention.receiver, mention);
      const args = mention.args?.map((operand) => this.typeOf(operand, mention));
      const use = {
        name,
        role,
        receiver,
        args,
        inherits: receiver === undefined ? scope.allInherited : NOTHING,
      };
      if (!this.declaredNames.has(name) || !scope.find(name, at, (each) => explains(each, use)))
        take(use, at);
    }
  }

  private typeOf(operand: Operand, { scope, at }: Mention): string {
    if (typeof operand === 'string') return operand;
    const { variable } = operand;
    if (!this.declaredNames.has(variable) || this.narrowed.has(variable)) return UNKNOWN;
    const type = scope.find(variable, at, isVariable)?.type ?? UNKNOWN;
    return this.declaredNames.has(type) && scope.find(type, at, ({ kind }) => kind === 'type')?.isAlias
      ? UNKNOWN
      : type;
  }
}
