// Whether a file's export statements tell all about its exports.
import { ANY_EXPORT } from '../../top-level';
import type { Node } from '../outline/syntax';
import type { ExportStatement } from './export-statements';
import { type Tree, usesOfThis } from './object-uses';
import type { OuterVariables } from './variables';

/** These mean more than an export to whoever imports the file. */
const SPECIAL_NAMES = new Set(['default', '__esModule', '__proto__', 'prototype']);

/** Completes "it …". `ownUses` are the mentions of `exports` and `module.exports` in other code. */
export function whyOpen(
  statements: readonly ExportStatement[],
  ownUses: readonly Node[],
  tree: Tree,
  variables: OuterVariables,
): string | undefined {
  const isWhole = (node: Node): boolean => tree.follow(node, false).some(({ path }) => path.length === 0);
  const isHandedOn = (node: Node): boolean =>
    tree.follow(node).some(({ path, use }) => path.length === 0 && use !== 'used');
  const modules = variables.mentions.filter(({ name }) => name === 'module');
  if (ownUses.some(isWhole) || modules.some(isHandedOn) || usesOfThis(tree.roots).length > 0)
    return 'uses its exports object as a whole';

  const [replacing, ...again] = statements.filter(({ replacement }) => replacement);
  const names = statements.flatMap(({ entries }) =>
    entries.flatMap(({ name }) => (name === ANY_EXPORT ? [] : name)),
  );
  if (new Set(names).size < names.length || again.length > 0) return 'assigns an export twice';
  const special = names.find((name) => SPECIAL_NAMES.has(name));
  if (special) return `exports ${special}`;
  if (!replacing?.replacement) return undefined;

  // After `module.exports = …`, the variable `exports` still holds the first object.
  const isVariable = ({ type }: Node): boolean => type === 'name';
  const others = [...ownUses, ...statements.flatMap((each) => (each === replacing ? [] : each.targets))];
  if (statements[0] !== replacing || (!replacing.targets.some(isVariable) && others.some(isVariable)))
    return 'uses an exports object that it replaces';
  const value = variables.valueOf(replacing.replacement);
  const isOwn =
    replacing.replacement.type === 'object' || value?.type === 'function' || value?.type === 'class';
  return isOwn || statements.length === 1 ? undefined : 'adds its exports to another object';
}
