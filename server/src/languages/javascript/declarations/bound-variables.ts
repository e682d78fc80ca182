// The variables of a top level that no piece declares, so that none of their users can take them along.
import { memoizeWeakly } from '../../../common/memoize';
import { namesDeclaredBy, namesInPattern, nodesIn } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import type { Name, Node } from '../outline/syntax';
import { requiredBy } from './commonjs';

export const boundVariablesOf = memoizeWeakly(
  (outline: ScriptOutline): ReadonlySet<string> =>
    new Set([...requiredInModule(outline), ...outline.atLoad.flatMap(hoistedFrom)]),
);

/** An `import` might give something else than the `require` does. TypeScript's `import a = require('a')` can be copied. */
function requiredInModule({ parts, atLoad }: ScriptOutline): string[] {
  if (!parts.some(({ parser }) => parser.isModule)) return [];
  return atLoad
    .filter((node) => node.type === 'variables' && node.keyword !== 'import')
    .flatMap((node) => requiredBy(node)?.names.flatMap(({ local }) => local ?? []) ?? []);
}

/** A `var` in a block declares a variable of the whole file. */
export function hoistedFrom(statement: Node): string[] {
  const mayHoist = ({ type }: Node): boolean =>
    !['function', 'class', 'namespace', 'variables'].includes(type);
  return (mayHoist(statement) ? nodesIn([statement], mayHoist) : []).flatMap(varsOf).map(({ name }) => name);
}

/** The outline keeps no declaration for `for (var a of b)`, but the loop's scope does not hold `a` then. */
function varsOf(node: Node): Name[] {
  if (node.type === 'variables') return node.isVar ? namesDeclaredBy(node) : [];
  if (node.type !== 'for-of' && node.type !== 'for-in') return [];
  return namesInPattern(node.target).filter(({ name, scope }) => !scope.variables?.has(name));
}
