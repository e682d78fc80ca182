// The names of the module that some statements mention, by Python's rules of scope.
import type { Mention } from '../../top-level';
import { type Node, type Suite, targetNames } from '../outline/syntax';

interface Scope {
  readonly names: { has(name: string): boolean };
  readonly globals?: ReadonlySet<string>;
  /** The functions in a class do not see its names. */
  readonly isClass?: boolean;
  readonly outer?: Scope;
}

function isGlobal(name: string, innermost: Scope | undefined): boolean {
  for (let scope = innermost; scope; scope = scope.outer) {
    if (scope.globals?.has(name)) return true;
    if (scope.names.has(name) && (scope === innermost || !scope.isClass)) return false;
  }
  return true;
}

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

export function mentionsIn(statements: readonly Node[]): Mention[] {
  const found: Mention[] = [];
  const assigned = new Set<Node>();
  const queue: [Node, Scope | undefined, Mention['as']][] = statements.map((node) => [
    node,
    undefined,
    'value',
  ]);
  for (const [node, scope, as] of queue) {
    const add = (nodes: readonly (Node | undefined)[], inner: Scope | undefined): void => {
      for (const each of nodes) if (each) queue.push([each, inner, node.type === 'annotation' ? 'type' : as]);
    };
    const enter = (suite: Suite | undefined, parameters: readonly string[], isClass?: boolean): void => {
      const names = new Set([...parameters, ...(suite?.bound.keys() ?? [])]);
      add(suite?.statements ?? [], { names, globals: suite?.globals, isClass, outer: scope });
    };
    add(childrenOf(node), scope);
    if (node.type === 'assignment') for (const name of node.targets.flatMap(targetNames)) assigned.add(name);
    else if (node.type === 'comprehension') add(node.rest, { names: new Set(node.variables), outer: scope });
    else if (node.type === 'function')
      enter('read' in node.body ? node.body.read() : node.body, node.parameters);
    else if (node.type === 'definition' && node.value.type === 'class') enter(node.value.body, [], true);
    else if (node.type === 'name' && isGlobal(node.name, scope)) {
      const { name, start, end } = node;
      found.push({ name, start, end, as, changes: assigned.has(node) ? 'variable' : undefined });
    }
  }
  return found;
}
