// The variables of a CommonJS file's top level.
import { groupBy } from '../../../common/group-by';
import { hoistedFrom } from '../declarations/bound-variables';
import { isOutermost } from '../declarations/mentions';
import { dottedName, namesDeclaredBy } from '../outline/nodes';
import type { Name, Node } from '../outline/syntax';
import type { Tree } from './object-uses';

export class OuterVariables {
  /** Those that are assigned, or declared again. */
  readonly changing: ReadonlySet<string>;
  /** Each name that means one of them, or a global. */
  readonly mentions: readonly Name[];
  private readonly declarers: ReadonlyMap<string, readonly { statement: Node }[]>;

  constructor(atLoad: readonly Node[], tree: Tree) {
    const declared = atLoad.flatMap((statement) =>
      namesDeclaredBy(statement).map(({ name }) => ({ name, statement })),
    );
    this.declarers = groupBy(declared, ({ name }) => name);
    this.mentions = tree.nodes.filter(
      (node): node is Name => node.type === 'name' && isOutermost(node.name, node.scope),
    );
    this.changing = new Set([
      ...this.mentions.filter((node) => tree.isAssigned(node)).map(({ name }) => name),
      ...[...this.declarers].flatMap(([name, { length }]) => (length > 1 ? name : [])),
      ...atLoad.flatMap(hoistedFrom),
    ]);
  }

  /** The first statement that declares one. */
  declarerOf(name: string): Node | undefined {
    return this.declarers.get(name)?.[0].statement;
  }

  /** An expression, or what the variable that it names is declared as. */
  valueOf(node: Node): Node | undefined {
    if (node.type !== 'name') return node;
    const statement = this.changing.has(node.name) ? undefined : this.declarerOf(node.name);
    if (statement?.type !== 'variables') return statement;
    return statement.declarators.find(({ target }) => dottedName(target) === node.name)?.value;
  }
}
