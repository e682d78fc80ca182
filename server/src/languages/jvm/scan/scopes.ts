// The scopes of a Java or Kotlin file, as its reader opens and closes them, and the uses that nothing in them explains.
import { type Declaration, explains, type Role, UNKNOWN, type Use } from '../names';

/** `statement`: what its parentheses and its type parameters declare, which its blocks see too. */
type ScopeKind = 'file' | 'class' | 'block' | 'statement';

/** Deeper scopes are taken as one, and further overloads are forgotten, so that no text makes a lookup slow. */
const DEEPEST = 100;
const MOST_NAMESAKES = 100;

class Scope {
  /** Each with the first token that can see it. */
  names?: Map<string, { declaration: Declaration; from: number }[]> = undefined;

  constructor(
    readonly kind: ScopeKind,
    readonly parent?: Scope,
    /** For a class: itself. */
    readonly type?: Declaration,
    readonly inherits: readonly string[] = type?.supertypes ?? [],
  ) {}

  add(declaration: Declaration, from: number): void {
    const namesakes = this.names?.get(declaration.name);
    if (!namesakes) (this.names ??= new Map()).set(declaration.name, [{ declaration, from }]);
    else if (namesakes.length < MOST_NAMESAKES) namesakes.push({ declaration, from });
  }

  /** The nearest declaration of a name that passes a test, for a use at token `at`. */
  find(name: string, at: number, passes: (declaration: Declaration) => boolean): Declaration | undefined {
    const found = this.names
      ?.get(name)
      ?.findLast(({ declaration, from }) => from <= at && passes(declaration));
    return found?.declaration ?? this.parent?.find(name, at, passes);
  }
}

/** What is known of an operand: its type, or the variable that has it. */
export type Operand = string | { readonly variable: string };

/** A use as it is written. Its scope may get more names until the file ends. */
export interface Mention {
  readonly name: string;
  readonly role: Role;
  readonly at: number;
  readonly receiver?: Operand;
  readonly args?: readonly Operand[];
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
  private readonly mentionScopes: Scope[] = [];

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
    const { names, inherits } = this.statement;
    if (names || inherits.length > 0) this.statement = new Scope('statement', this.body);
  }

  /** A member is seen in all its class, and a local name from token `at` on. */
  declare(declaration: Declaration, at: number): void {
    const { body } = this;
    if (this.brackets > 0) return this.declareInStatement(declaration, at);
    body.add(declaration, body.kind === 'block' ? at : 0);
    if (declaration.access === 'private' || this.outers.length > DEEPEST) return;
    (body.kind === 'file' ? this.declarations : body.type?.members)?.push(declaration);
  }

  declareInStatement(declaration: Declaration, at: number): void {
    this.statement.add(declaration, at);
  }

  /** In an extension, the members of its receiver are in scope. */
  extend(receiver: string): void {
    this.statement = new Scope('statement', this.body, undefined, [receiver]);
  }

  mention(mention: Mention): void {
    this.mentions.push(mention);
    this.mentionScopes.push(this.statement);
  }

  /** Calls back with each mention that no declaration in the file explains. Only once all of it has been read. */
  forEachFree(isDetailed: boolean, take: (use: Use, mention: Mention) => void): void {
    this.mentions.forEach((mention, index) => {
      const scope = this.mentionScopes[index];
      const use = isDetailed ? this.detailed(mention, scope) : (mention as Use);
      if (!scope.find(use.name, mention.at, (each) => explains(each, use))) take(use, mention);
    });
  }

  private detailed({ name, role, at, receiver, args }: Mention, scope: Scope): Use {
    const typeOf = (operand: Operand): string => {
      if (typeof operand === 'string') return operand;
      const { type = UNKNOWN } = scope.find(operand.variable, at, ({ kind }) => kind === 'value') ?? {};
      const isAlias = scope.find(type, at, ({ kind }) => kind === 'type')?.isAlias;
      return isAlias || this.narrowed.has(operand.variable) ? UNKNOWN : type;
    };
    const inherits: string[] = [];
    for (let each: Scope | undefined = scope; each && receiver === undefined; each = each.parent)
      inherits.push(...each.inherits);
    return {
      name,
      role,
      receiver: receiver === undefined ? undefined : typeOf(receiver),
      args: args?.map(typeOf),
      inherits,
    };
  }
}
