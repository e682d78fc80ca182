// What code does with an object: which members it reads, and whether it assigns one or hands the object on.
import { groupBy } from '../../../common/group-by';
import { once } from '../../../common/memoize';
import type { Taking } from '../../exports-object';
import { calleeName, childrenOf, constantText, nodesIn } from '../outline/nodes';
import type { Scope } from '../outline/scope';
import type { Name, Node } from '../outline/syntax';

export type ObjectUse = Pick<Taking, 'path' | 'use'>;

const UPDATES = new Set(['++', '--', 'delete']);
/** As in `sinon.stub(object, 'name')`. */
const SPYING = /^(stub|spy|spyOn|replace|replaceProperty|method|defineProperty)$/;
const TESTS = new Set(['typeof', '!', 'instanceof', '===', '!==']);

/** All the nodes of a file, each with the one that holds it. */
export class Tree {
  readonly nodes: readonly Node[];
  private readonly parents = new Map<Node, Node>();

  constructor(readonly roots: readonly Node[]) {
    this.nodes = nodesIn(roots);
    for (const node of this.nodes)
      for (const child of childrenOf(node)) if (child) this.parents.set(child, node);
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** The uses of a variable of the top level, or of an import. */
  outerUsesOf(name: string): Name[] {
    return this.named(name).filter((node) => !homeOf(node)?.outer);
  }

  private usesOf(variable: Name): Name[] {
    return this.named(variable.name).filter((node) => homeOf(node) === homeOf(variable));
  }

  private named(name: string): Name[] {
    return (this.byName().get(name) ?? []).filter((node) => !this.isDeclared(node));
  }

  private readonly byName = once(() =>
    groupBy(
      this.nodes.filter((node) => node.type === 'name'),
      ({ name }) => name,
    ),
  );

  /** What becomes of the value of `object`. It is followed through a pattern, and through a function's variable. */
  follow(object: Node, followsVariable = true): ObjectUse[] {
    const path: string[] = [];
    let [node, parent] = [object, this.parentOf(object)];
    for (
      ;
      parent?.type === 'member' && parent.object === node;
      [node, parent] = [parent, this.parentOf(parent)]
    ) {
      if (parent.key.name === undefined) return [{ path, use: 'kept' }];
      path.push(parent.key.name);
    }
    if (this.isAssigned(node)) return [{ path, use: 'assigned' }];
    const spied =
      parent?.type === 'call' &&
      parent.args[0] === node &&
      SPYING.test(calleeName(parent)) &&
      constantText(parent.args[1]);
    if (spied) return [{ path: [...path, spied], use: 'assigned' }];
    const target =
      parent?.type === 'variables' && parent.declarators.find(({ value }) => value === node)?.target;
    if (target && target.type === 'object')
      return target.properties.map(({ key }) => ({
        path: key?.name ? [...path, key.name] : path,
        use: 'kept',
      }));
    if (target && target.type === 'name' && followsVariable && homeOf(target)?.outer)
      return this.usesOf(target)
        .flatMap((each) => this.follow(each, false))
        .map((each) => ({ ...each, path: [...path, ...each.path] }));
    return [{ path, use: !parent || isOnlyUsed(node, parent) ? 'used' : 'kept' }];
  }

  /** As the left of an assignment, alone or in a pattern. */
  isAssigned(target: Node): boolean {
    const [node, parent] = this.outOfPatterns(target);
    if (parent?.type === 'unary') return UPDATES.has(parent.operator);
    if (parent?.type === 'assignment') return parent.left === node;
    return (parent?.type === 'for-of' || parent?.type === 'for-in') && parent.target === node;
  }

  private isDeclared(name: Name): boolean {
    const [node, parent] = this.outOfPatterns(name);
    return parent?.type === 'variables' && parent.declarators.some(({ target }) => target === node);
  }

  private outOfPatterns(start: Node): [Node, Node | undefined] {
    const mayBePattern = (node?: Node): node is Node =>
      node?.type === 'array' ||
      node?.type === 'object' ||
      (node?.type === 'unary' && node.operator === '...');
    let [node, parent] = [start, this.parentOf(start)];
    while (mayBePattern(parent)) [node, parent] = [parent, this.parentOf(parent)];
    return [node, parent];
  }
}

/** The scope that declares a name. Nothing for a global or an ES import. */
function homeOf({ name, scope }: Pick<Name, 'name' | 'scope'>): Scope | undefined {
  let home: Scope | undefined = scope;
  while (home && !home.variables?.has(name)) home = home.outer;
  return home;
}

function isOnlyUsed(node: Node, parent: Node): boolean {
  if (parent.type === 'call') return parent.callee === node;
  if (parent.type === 'class') return parent.base === node;
  if (parent.type === 'unary' || parent.type === 'binary') return TESTS.has(parent.operator);
  return parent.type === 'block' || (parent.type === 'function' && !parent.parameters.includes(node));
}

/** Where a function names the object that it is called on, or where a top level names its exports. */
export function usesOfThis(roots: readonly Node[], method?: Node): Node[] {
  const sharesThis = (node: Node): boolean =>
    node.type === 'function' ? node.isArrow !== (node === method) : node.type !== 'class';
  // The first of a file's `arguments` is its exports.
  const names = method ? ['this', 'super'] : ['this', 'arguments'];
  return nodesIn(roots, sharesThis).filter((node) => node.type === 'name' && names.includes(node.name));
}
