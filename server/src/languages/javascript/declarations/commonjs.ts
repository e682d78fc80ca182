// A rough reading of `require` and `exports`, for the files that `commonjs/` cannot read exactly. They are not rewritten.
import { WHOLE_EXPORTS } from '../../load-program';
import { ANY_EXPORT, type ImportedName } from '../../top-level';
import { requiredArgument } from '../commonjs/requires';
import { dottedName } from '../outline/nodes';
import type { Node } from '../outline/syntax';

export const OWN_EXPORTS = 'exports';
const OWN_EXPORT = `${OWN_EXPORTS}.`;

/** For `const a = require('a')`, `const { a } = require('a')` and `const b = require('a').b`. */
export function requiredBy(node: Node): { argument: Node; names: ImportedName[] } | undefined {
  if (node.type !== 'variables' || node.declarators.length !== 1) return undefined;
  const [{ target, value }] = node.declarators;
  const argument = requiredArgument(value?.type === 'member' ? value.object : value);
  if (!argument) return undefined;
  const member = value?.type === 'member' ? value.key.name : undefined;
  if (target.type === 'name')
    return { argument, names: [{ name: member ?? '*', local: target.name, isType: false }] };
  if (target.type !== 'object') return undefined;
  const names = target.properties.map(({ key, value }) => ({
    name: member ?? key?.name ?? '*',
    local: dottedName(value),
    isType: false,
  }));
  return names.every(({ local }) => local) ? { argument, names } : undefined;
}

/** `exports.a` or `module.exports`, if a statement assigns that. It then counts as declaring it. */
export function exportAssignedBy(node: Node): string | undefined {
  if (node.type !== 'assignment' || node.left.type !== 'member') return undefined;
  if (dottedName(node.left) === WHOLE_EXPORTS) return WHOLE_EXPORTS;
  const { object, key } = node.left;
  return key.name && /^(module\.)?exports$/.test(dottedName(object)) ? OWN_EXPORT + key.name : undefined;
}

/** From each name that a statement exports to what declares it. */
export function exportsOf(node: Node): [exported: string, local: string][] {
  const assigned = exportAssignedBy(node);
  if (!assigned || node.type !== 'assignment') return [];
  if (assigned !== WHOLE_EXPORTS) return [[assigned.slice(OWN_EXPORT.length), assigned]];
  const listed = (node.right.type === 'object' ? node.right.properties : []).flatMap(
    ({ key, value }): [string, string][] =>
      key?.name && value.type === 'name' ? [[key.name, value.name]] : [],
  );
  return [[ANY_EXPORT, assigned], ...listed];
}
