// What an outline keeps of a Python file. An expression that stands as a statement is that statement.
import type { Range } from '../../../common/range';

interface Of<Type extends string> extends Range {
  readonly type: Type;
}

export interface Name extends Of<'name'> {
  readonly name: string;
}

/** An attribute, or with `index` a subscript. */
export interface Member extends Of<'member'> {
  readonly object: Node;
  readonly key?: string;
  readonly index?: Node;
}

export interface Arguments {
  /** Those before the first keyword or star. */
  readonly positional: readonly Node[];
  readonly others: readonly Node[];
}

export interface Call extends Of<'call'>, Arguments {
  readonly callee: Node;
}

/** A tuple or list, or a starred target. */
export interface Sequence extends Of<'sequence' | 'starred'> {
  readonly items: readonly Node[];
}

/** Whatever gives a value of no interest: `first` is evaluated in turn, and `rest` may be. A constant has neither. */
export interface Parts extends Of<'parts'> {
  readonly first: readonly Node[];
  readonly rest: readonly Node[];
}

/** Code that loading is not taken to run, such as an assertion's message or a generator's body. It still mentions names. */
export interface Unrun extends Of<'unrun'> {
  readonly items: readonly Node[];
}

export interface Comprehension extends Of<'comprehension'> {
  readonly source: Node;
  readonly variables: readonly string[];
  /** All else that it evaluates. For a generator, which may never get to it, that is `Unrun`. */
  readonly rest: readonly Node[];
  /** It has one loop and no condition. */
  readonly isPlain: boolean;
}

/** Also `:=`, which keeps its value. Without a value, the targets get one that is not known. */
export interface Assignment extends Of<'assignment'> {
  readonly targets: readonly Node[];
  readonly value?: Node;
}

export interface Annotation extends Of<'annotation'> {
  readonly value: Node;
}

export interface ImportedName {
  readonly name: string;
  readonly alias?: string;
  readonly at: Range;
  /** With its alias. */
  readonly end: number;
}

/** `import a.b as c` has no `from`; each of its names is a module. */
export interface Import extends Of<'import'> {
  readonly from?: ImportedName;
  readonly names: readonly ImportedName[];
  readonly isLazy: boolean;
}

/** A module, a class body or a function body, less the bodies of the functions in it. */
export interface Suite {
  statements: readonly Node[];
  /** Each name that it binds, at the first place where it does. */
  readonly bound: Map<string, Range>;
  readonly globals: Set<string>;
  readonly nonlocals: Set<string>;
  readonly stars: string[];
  yields: boolean;
  /** Shared with the classes in it, and with the functions that fit on a line. */
  readonly bodies: Body[];
}

/** A function's indented lines, from its colon to the next line that is not. It is read when first asked for. */
export interface Body extends Range {
  /** That of the `def`. */
  readonly indent: number;
  /** Nothing if it has a syntax error. */
  readonly read: () => Suite | undefined;
}

/** A `def` or a `lambda`. */
export interface FunctionNode extends Of<'function'> {
  readonly parameters: readonly string[];
  /** How many of them come before any star. */
  readonly positional: number;
  /** Its default values, annotations and type parameters. */
  readonly heading: readonly Node[];
  readonly isAsync: boolean;
  readonly body: Body | Suite;
}

export interface ClassNode extends Of<'class'>, Arguments {
  readonly body: Suite;
}

export interface Definition extends Of<'definition'> {
  readonly name: Name;
  readonly decorators: readonly Node[];
  /** The names in its type parameters. */
  readonly generics?: Node;
  readonly value: FunctionNode | ClassNode;
}

export interface If extends Of<'if'> {
  readonly test: Node;
  /** With its parentheses. */
  readonly condition: Range;
  readonly then: readonly Node[];
  readonly otherwise: readonly Node[];
}

export interface For extends Of<'for'> {
  readonly target: Node;
  readonly list: Node;
  readonly body: readonly Node[];
  readonly otherwise: readonly Node[];
  /** It has a `break` or `continue`. */
  readonly jumps: boolean;
}

/** `try`, and `with`. `catches` has the text of each handler's heading. */
export interface Try extends Of<'try'> {
  readonly first: readonly Node[];
  readonly body: readonly Node[];
  readonly catches: readonly string[];
  /** The handlers, and the `else`. */
  readonly rest: readonly Node[];
  readonly last: readonly Node[];
}

export interface Exit extends Of<'return' | 'raise'> {
  readonly value: Node;
}

export type Node =
  | Name
  | Member
  | Call
  | Sequence
  | Parts
  | Unrun
  | Comprehension
  | Assignment
  | Annotation
  | Import
  | FunctionNode
  | Definition
  | If
  | For
  | Try
  | Exit;

/** The variables in an assignment's target. */
export const targetNames = (target: Node): Name[] =>
  target.type === 'name'
    ? [target]
    : target.type === 'sequence' || target.type === 'starred'
      ? target.items.flatMap(targetNames)
      : [];

/** Those that are evaluated in the same scope. */
export function childrenOf(node: Node): readonly (Node | undefined)[] {
  switch (node.type) {
    case 'name':
    case 'import':
      return [];
    case 'member':
      return [node.object, node.index];
    case 'call':
      return [node.callee, ...node.positional, ...node.others];
    case 'sequence':
    case 'starred':
    case 'unrun':
      return node.items;
    case 'parts':
      return [...node.first, ...node.rest];
    case 'comprehension':
      return [node.source];
    case 'assignment':
      return [...node.targets, node.value];
    case 'function':
      return node.heading;
    case 'definition':
      return [
        ...node.decorators,
        node.generics,
        ...(node.value.type === 'class' ? [...node.value.positional, ...node.value.others] : [node.value]),
      ];
    case 'if':
      return [node.test, ...node.then, ...node.otherwise];
    case 'for':
      return [node.target, node.list, ...node.body, ...node.otherwise];
    case 'try':
      return [...node.first, ...node.body, ...node.rest, ...node.last];
    default:
      return [node.value];
  }
}

/** Some nodes and all in them that belongs to the same scope. */
export function inSameScope(nodes: readonly Node[]): Node[] {
  const all = [...nodes];
  for (const node of all) for (const child of childrenOf(node)) if (child) all.push(child);
  return all;
}

/** The variables that a node itself binds, other than by an import. */
export function namesBoundBy(node: Node): Name[] {
  if (node.type === 'definition') return [node.name];
  if (node.type === 'for') return targetNames(node.target);
  return node.type === 'assignment' ? node.targets.flatMap(targetNames) : [];
}

/** `a.b.c` as its words. Nothing for any other expression. */
export function dottedNameOf(node: Node): string[] | undefined {
  if (node.type === 'name') return [node.name];
  const owner = node.type === 'member' && node.key !== undefined ? dottedNameOf(node.object) : undefined;
  return owner && [...owner, (node as Member).key as string];
}
