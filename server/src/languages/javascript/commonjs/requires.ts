// The `require` calls that do what an import declaration does: they stand at the top level and only give names.
import type { Range } from '../../../common/range';
import { constantText, dottedName } from '../outline/nodes';
import { isFree } from '../outline/scope';
import type { Declarator, Node, ObjectNode, Outermost } from '../outline/syntax';

/** `require('a')` or `require('a').b`. */
export interface RequiredValue {
  readonly argument: Node;
  readonly specifier: string;
  /** `*` is the exports as a whole. */
  readonly name: string;
}

/** Its range is that of the property, in a pattern. */
export interface RequiredName extends Range {
  readonly name: string;
  readonly local: string;
}

/** One declarator, or a `require` that stands as a statement and has no names. */
export interface Requiring extends Range, Omit<RequiredValue, 'name'> {
  readonly statement: Outermost;
  /** Present for `{ a, b: c } = require('a')`. */
  readonly pattern?: ObjectNode;
  readonly names: readonly RequiredName[];
}

/** The `'a'` of `require('a')`. */
export function requiredArgument(node: Node | undefined): Node | undefined {
  const isCall = node?.type === 'call' && dottedName(node.callee) === 'require';
  return isCall && constantText(node.args[0]) ? node.args[0] : undefined;
}

export function requiredIn(value: Node | undefined): RequiredValue | undefined {
  const isMember = value?.type === 'member';
  const argument = requiredArgument(isMember ? value.object : value);
  const name = isMember ? (value.isOptional ? undefined : value.key.name) : '*';
  return argument && name ? { argument, specifier: constantText(argument) as string, name } : undefined;
}

/** `changing` are the variables that are assigned or declared again, and so are more than a name for an export. */
export function requiringsIn(statement: Outermost, changing: ReadonlySet<string>): Requiring[] {
  const { node } = statement;
  const bare = node?.type === 'call' && requiredIn(node);
  if (bare) return [{ ...bare, statement, start: node.start, end: node.end, names: [] }];
  if (node?.type !== 'variables' || node.keyword === 'using') return [];
  return node.declarators.flatMap((declarator) => {
    const required = requiredIn(declarator.value);
    const names = required && namesIn(declarator, required.name);
    if (!required || !names?.length || names.some(({ local }) => changing.has(local))) return [];
    const pattern = declarator.target.type === 'object' ? declarator.target : undefined;
    return { ...required, ...rangeOf(declarator), statement, pattern, names };
  });
}

export const rangeOf = ({ target, value }: Declarator): Range => ({
  start: target.start,
  end: (value ?? target).end,
});

/** Nothing for a pattern with a default, a rest or another pattern in it. */
function namesIn({ target }: Declarator, name: string): RequiredName[] | undefined {
  if (target.type === 'name') return [{ start: target.start, end: target.end, name, local: target.name }];
  if (target.type !== 'object' || name !== '*') return undefined;
  const names = target.properties.flatMap(({ start, end, key, value }) =>
    key?.name && !key.computed && value.type === 'name'
      ? { start, end, name: key.name, local: value.name }
      : [],
  );
  return names.length === target.properties.length ? names : undefined;
}

/** `exports` or `module.exports`. */
export function isOwnExports(node: Node): boolean {
  const variable = node.type === 'member' ? node.object : node;
  const isNamed = variable.type === 'name' && ['exports', 'module.exports'].includes(dottedName(node));
  return isNamed && isFree(variable.name, variable.scope);
}
