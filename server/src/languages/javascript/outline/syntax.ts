// What an outline keeps of a script: the code that can run, without its types. A pattern has the shape of the
// expression that it looks like, and an expression that stands as a statement is that statement.
import type { Range } from '../../../common/range';
import type { Scope } from './scope';

interface Of<Type extends string> extends Range {
  readonly type: Type;
}

/** A variable, `this` or `super`. */
export interface Name extends Of<'name'> {
  readonly name: string;
  readonly scope: Scope;
}

/** A regular expression has the `pattern` between its slashes. What is missing from half-typed code has neither. */
export interface Literal extends Of<'literal'> {
  readonly value?: string | number | boolean;
  readonly pattern?: string;
}

export interface Template extends Of<'template'> {
  readonly texts: readonly string[];
  readonly holes: readonly Node[];
}

/** A property's name if the text gives it, and the code in its brackets if it has any. */
export interface Key extends Range {
  readonly name?: string;
  readonly computed?: Node;
}

export interface Member extends Of<'member'> {
  readonly object: Node;
  readonly key: Key;
  readonly isOptional: boolean;
}

/** A tagged template is a call with the template as its argument. */
export interface Call extends Of<'call'> {
  readonly callee: Node;
  readonly args: readonly Node[];
  readonly constructs: boolean;
  /** It is part of a chain with a `?.` before it. */
  readonly isOptional: boolean;
}

/** An array, or parts that are evaluated in turn to give a value of no interest: a JSX element, an `import()`. */
export interface List extends Of<'array' | 'parts'> {
  readonly items: readonly Node[];
  /** Present for a JSX element. `hasFragment`: it is, or has among its children, a `<>`. */
  readonly jsx?: { readonly hasFragment: boolean };
}

/** Without a key it is a spread. */
export interface Property extends Range {
  readonly key?: Key;
  readonly value: Node;
  readonly isAccessor?: boolean;
}

export interface ObjectNode extends Of<'object'> {
  readonly properties: readonly Property[];
}

/** Besides the operators: `...`, `await`, `yield`, `return` and `throw`. */
export interface Unary extends Of<'unary'> {
  readonly operator: string;
  readonly operand: Node;
}

/** The comma is among the operators. A default value is an assignment. */
export interface Binary extends Of<'binary' | 'assignment'> {
  readonly operator: string;
  readonly left: Node;
  readonly right: Node;
}

/** `?:` and `if`. */
export interface Conditional extends Of<'conditional'> {
  readonly test: Node;
  readonly then: Node;
  readonly otherwise?: Node;
}

/** What has been read of a stretch of code, less the bodies of the functions in it. */
export interface Code {
  readonly statements: Node[];
  /** The variables that it uses as values. */
  readonly mentions: Name[];
  /** The types that decorator metadata would write as values. */
  readonly metadata: Name[];
  /** The stretches that were stepped over as types. They may overlap. */
  readonly types: (Range & { readonly scope: Scope })[];
  readonly bodies: Body[];
  hasErrors: boolean;
  /** It has an interface or alias below the top level. */
  declaresTypes: boolean;
}

/** A function's body, which is read when first asked for. An arrow function's expression reads as a `return`. */
export interface Body extends Range {
  readonly isBlock: boolean;
  readonly scope: Scope;
  /** Present once it has been read. */
  code?: Code;
  readonly read: () => Code;
}

/** A type that is a single name. */
export interface TypeName extends Name {
  /** It is that of a constructor's parameter, which has no decorator to say what else is to be injected. */
  readonly isInjected: boolean;
}

export interface Signature {
  readonly decorators: Node[];
  /** The return type and the types of the parameters, where each is a single name. */
  readonly types: TypeName[];
  /** The parameters of a constructor that are fields too, as in `constructor(private name)`. */
  readonly fields: Node[];
}

export interface FunctionNode extends Of<'function'> {
  /** The variable that a declaration makes. */
  readonly declares?: Name;
  readonly kind?: 'async' | 'generator';
  readonly isArrow: boolean;
  readonly hasReturnType: boolean;
  readonly parameters: readonly Node[];
  readonly body: Body;
}

export interface ClassMember {
  readonly kind: 'constructor' | 'method' | 'accessor' | 'field' | 'block';
  readonly isStatic: boolean;
  readonly isDecorated: boolean;
  readonly key: Key;
  readonly value?: Node;
  /** See `Signature`. */
  readonly fields?: readonly Node[];
}

export interface ClassNode extends Of<'class'> {
  readonly declares?: Name;
  readonly name?: string;
  readonly base?: Node;
  /** Holds the class's own name, `class`, `super`, and `this` as static initialisers see it. */
  readonly scope: Scope;
  readonly members: readonly ClassMember[];
  /** Those of its members and their parameters, then its own. */
  readonly decorators: readonly Node[];
  readonly isDecorated: boolean;
  readonly metadata: readonly TypeName[];
}

/** `export default value` declares the variable `default`. */
export interface Variables extends Of<'variables'> {
  /** `import` is that of `import a = b.c`. */
  readonly keyword: 'var' | 'let' | 'const' | 'using' | 'import';
  readonly isVar: boolean;
  readonly declarators: readonly Declarator[];
}

export interface Declarator {
  readonly target: Node;
  readonly value?: Node;
  readonly hasType?: boolean;
}

export interface Block extends Of<'block'> {
  readonly statements: readonly Node[];
}

/** A loop, `switch` or labelled statement: `first` and `test` run, and the rest may. */
export interface Branching extends Of<'branching'> {
  readonly first?: Node;
  readonly test?: Node;
  readonly rest: readonly Node[];
}

export interface ForEach extends Of<'for-of' | 'for-in'> {
  readonly target: Node;
  readonly list: Node;
  readonly body: Node;
  readonly awaits: boolean;
  /** It has a `break` or `continue`. */
  readonly jumps: boolean;
}

export interface Try extends Of<'try'> {
  readonly block: Node;
  readonly handler?: Node;
  readonly finalizer?: Node;
}

/** An enum with its initialisers, or a namespace with its statements. */
export interface Container extends Of<'enum' | 'const-enum' | 'namespace'> {
  readonly declares: Name;
  readonly statements: readonly Node[];
}

export type Node =
  | Name
  | Literal
  | Template
  | Member
  | Call
  | List
  | ObjectNode
  | Unary
  | Binary
  | Conditional
  | FunctionNode
  | ClassNode
  | Variables
  | Block
  | Branching
  | ForEach
  | Try
  | Container;

/** `outer as inner` in an import; `inner as outer` in an export. `default` and `*` are names too. */
export interface ClauseName extends Range {
  readonly before: string;
  readonly after: string;
  readonly isType: boolean;
  readonly isInBraces: boolean;
}

/** An `import` declaration, or an `export` with a list or a `*`. */
export interface Clause extends Range {
  readonly keyword: 'import' | 'export';
  readonly onlyTypes: boolean;
  /** `import defer`, `import source`, Flow's `import typeof`, or `import a = require('a')`. */
  readonly isUnusual: boolean;
  readonly names: readonly ClauseName[];
  /** `export * from`. */
  readonly isStar: boolean;
  /** With its quotes. */
  readonly from?: Range & { readonly specifier: string };
  readonly hasAttributes: boolean;
}

/** A declaration that leaves no code: a type, an overload, or whatever follows `declare`. */
export interface Erased {
  readonly kind: 'interface' | 'alias' | 'overload' | 'ambient';
  readonly names: readonly string[];
}

/** How a statement of the top level begins. */
export interface Heading {
  /** Where its `export` is written, or would be: after its decorators. */
  exportAt: number;
  exportsAs?: 'named' | 'default';
  erased?: Erased;
}

/**
 * A statement of the top level, with its `export` and its semicolon, unless that is on a later line and so is there for
 * the next statement. One that does nothing when it runs has no node.
 */
export interface Outermost extends Range {
  readonly node?: Node;
  readonly heading: Readonly<Heading>;
}

/** The variable behind `export default`. */
export const DEFAULT_EXPORT = 'default';
