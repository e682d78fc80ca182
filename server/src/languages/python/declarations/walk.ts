// Visits all the code in some statements, functions' bodies too, and says where each node stands.
import { childrenOf, type Definition, type Node, type Suite } from '../outline/syntax';

/** A function, a class body or a comprehension. */
export interface Scope {
  readonly names: ReadonlySet<string>;
  /** Absent for a comprehension. */
  readonly suite?: Suite;
  readonly parameters?: readonly string[];
  /** The functions in a class do not see its names. */
  readonly isClass?: boolean;
  readonly outer?: Scope;
}

export interface Visit {
  readonly node: Node;
  /** Absent at the top level. */
  readonly scope?: Scope;
  /** The node that holds it. */
  readonly parent?: Visit;
  /** It is in a function, or is otherwise not evaluated when its statement runs. */
  readonly isLater: boolean;
}

export interface Walk {
  readonly visits: readonly Visit[];
  /** False if a function has a syntax error. */
  readonly isWhole: boolean;
}

export function walk(statements: readonly Node[]): Walk {
  const visits: Visit[] = statements.map((node) => ({ node, isLater: false }));
  let isWhole = true;
  for (const parent of visits) {
    const { node, scope: outer } = parent;
    const add = (nodes: readonly (Node | undefined)[], scope: Scope | undefined, isLater = false): void => {
      for (const each of nodes)
        if (each) visits.push({ node: each, scope, parent, isLater: isLater || parent.isLater });
    };
    const enter = (suite: Suite, parameters?: readonly string[]): void => {
      const names = new Set([...(parameters ?? []), ...suite.bound.keys()]);
      add(suite.statements, { names, suite, parameters, isClass: !parameters, outer }, !!parameters);
    };
    add(childrenOf(node), outer, node.type === 'unrun');
    if (node.type === 'comprehension') add(node.rest, { names: new Set(node.variables), outer });
    else if (node.type === 'definition' && node.value.type === 'class') enter(node.value.body);
    else if (node.type === 'function') {
      const suite = 'read' in node.body ? node.body.read() : node.body;
      if (suite) enter(suite, node.parameters);
      else isWhole = false;
    }
  }
  return { visits, isWhole };
}

/** The scope whose variable a name means. Nothing for one of the module's. */
export function scopeOf(name: string, innermost: Scope | undefined): Scope | undefined {
  for (let scope = innermost; scope; scope = scope.outer) {
    if (scope !== innermost && scope.isClass) continue;
    if (scope.suite?.globals.has(name)) return undefined;
    if (scope.names.has(name) && !scope.suite?.nonlocals.has(name)) return scope;
  }
  return undefined;
}

/** A visit and those that hold it, innermost first. */
export function ancestorsOf(visit: Visit | undefined): Visit[] {
  const all: Visit[] = [];
  for (let each = visit; each; each = each.parent) all.push(each);
  return all;
}

/** The `def` or `class` statements around a node, innermost first. */
export const definitionsAround = (visit: Visit): Definition[] =>
  ancestorsOf(visit).flatMap(({ node }) => (node.type === 'definition' ? node : []));
