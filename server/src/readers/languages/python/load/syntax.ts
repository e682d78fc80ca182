import type { SyntaxNode } from '@lezer/common';
import type { Range } from '../../load-program';

export const rangeOf = ({ from, to }: SyntaxNode): Range => ({ start: from, end: to });

export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling)
    if (child.name !== 'Comment') children.push(child);
  return children;
}

/** Splits a list of nodes at each one called `separator`. */
export function split(nodes: readonly SyntaxNode[], separator: string): SyntaxNode[][] {
  const parts: SyntaxNode[][] = [[]];
  for (const node of nodes) {
    if (node.name === separator) parts.push([]);
    else parts[parts.length - 1].push(node);
  }
  return parts.filter((part) => part.length > 0);
}

export interface ImportedName {
  readonly name: string;
  readonly alias?: string;
  readonly at: Range;
}

/** `import a.b as c` has no `from`; each of its names is a module. */
export function readImport(node: SyntaxNode, text: string): { from?: ImportedName; names: ImportedName[] } {
  const dotted = (nodes: SyntaxNode[]): ImportedName => {
    const [path, [alias] = []] = split(nodes, 'as');
    const at = { start: path[0].from, end: path[path.length - 1].to };
    return {
      name: text.slice(at.start, at.end).replace(/[\s\\]/g, ''),
      alias: alias && text.slice(alias.from, alias.to),
      at,
    };
  };
  const children = childrenOf(node).filter(({ name }) => name !== '(' && name !== ')');
  const keyword = children.findIndex(({ name }) => name === 'import');
  return {
    from: keyword > 1 ? dotted(children.slice(1, keyword)) : undefined,
    names: split(children.slice(keyword + 1), ',').map(dotted),
  };
}

const OPENS_SCOPE = /^(FunctionDefinition|ClassDefinition|LambdaExpression)$|Comprehension/;
const GROUPS_TARGETS = /^(Tuple|Array|Parenthesized)Expression$/;

/** The variables among the nodes on the left of an assignment. */
export const targetNames = (nodes: readonly SyntaxNode[]): SyntaxNode[] =>
  nodes.flatMap((node) =>
    node.name === 'VariableName'
      ? [node]
      : GROUPS_TARGETS.test(node.name)
        ? targetNames(childrenOf(node))
        : [],
  );

export interface Bindings {
  /** Each name that the scope binds, at the first place where it does. */
  readonly bound: Map<string, Range>;
  readonly globals: Set<string>;
  readonly stars: string[];
  yields: boolean;
}

/** What the statements of one module, class or function bind. */
export function bindingsIn(body: SyntaxNode, text: string): Bindings {
  const found: Bindings = { bound: new Map(), globals: new Set(), stars: [], yields: false };
  const outer = new Set<string>();
  const bind = (name: string, at: Range): unknown => found.bound.has(name) || found.bound.set(name, at);
  const bindAll = (nodes: readonly SyntaxNode[]): void =>
    targetNames(nodes).forEach((node) => bind(text.slice(node.from, node.to), rangeOf(node)));
  const before = (nodes: SyntaxNode[], name: string): SyntaxNode[] =>
    nodes.slice(
      0,
      Math.max(
        0,
        nodes.findLastIndex((each) => each.name === name),
      ),
    );

  body.cursor().iterate(({ name, node }) => {
    if (name === 'ImportStatement') {
      const { from, names } = readImport(node, text);
      for (const each of names) {
        if (each.name === '*') found.stars.push(from?.name ?? '');
        else bind(each.alias ?? each.name.split('.')[0], each.at);
      }
    } else if (name === 'ScopeStatement') {
      for (const each of node.getChildren('VariableName'))
        (node.firstChild?.name === 'global' ? found.globals : outer).add(text.slice(each.from, each.to));
    } else if (name === 'AssignStatement' || name === 'NamedExpression')
      bindAll(before(childrenOf(node), 'AssignOp'));
    else if (name === 'UpdateStatement') bindAll(before(childrenOf(node), 'UpdateOp'));
    else if (name === 'ForStatement') bindAll(before(childrenOf(node), 'in'));
    else if (name === 'as' && node.nextSibling) bindAll([node.nextSibling]);
    else if (/^(FunctionDefinition|ClassDefinition|TypeDefinition|CapturePattern)$/.test(name))
      bindAll(node.getChildren('VariableName').slice(0, 1));
    else if (name === 'yield') found.yields = true;
    return name !== 'ImportStatement' && !OPENS_SCOPE.test(name);
  });
  for (const name of outer) found.bound.delete(name);
  return found;
}
