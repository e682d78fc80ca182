// Where each export of a CommonJS file has its value from, and what in that file speaks against relying on it.
import type { ObjectEntry } from '../../exports-object';
import { ANY_EXPORT } from '../../top-level';
import { isOutermost } from '../declarations/mentions';
import { isVariableName, namesDeclaredBy } from '../outline/nodes';
import type { Member, Node } from '../outline/syntax';
import type { Entry } from './export-statements';
import { type Tree, usesOfThis } from './object-uses';
import { isOwnExports, type RequiredValue, requiredIn } from './requires';
import type { OuterVariables } from './variables';

/** The code of an `inline` one is in the entry, and goes by the name `local`. */
export type Export = Entry &
  (
    | { readonly kind: 'alias' | 'inline'; readonly local: string }
    | { readonly kind: 'required'; readonly from: RequiredValue }
  );

/** An `exports.a` in other code, with the export that it reads. */
export interface MemberUse {
  readonly member: Member;
  readonly exported: Export;
}

export function exportOf(entry: Entry, variables: OuterVariables): Export {
  const { name, value } = entry;
  const from = requiredIn(value);
  if (from) return { ...entry, kind: 'required', from };
  if (value.type === 'name' && variables.declarerOf(value.name))
    return { ...entry, kind: 'alias', local: value.name };
  const isTaken =
    !isVariableName(name) ||
    variables.declarerOf(name) !== undefined ||
    variables.mentions.some((each) => each.name === name);
  return { ...entry, kind: 'inline', local: isTaken ? `exports.${name}` : name };
}

/** `isValue`: they are members of something else that the file exports. */
export function entriesOf(
  {
    exports,
    memberUses,
    isValue,
  }: { exports: readonly Export[]; memberUses: readonly MemberUse[]; isValue: boolean },
  tree: Tree,
  variables: OuterVariables,
): Map<string, ObjectEntry> {
  const throughThis = exports
    .flatMap((each) => thisIn(each, variables))
    .flatMap((node) => tree.follow(node, false));
  // A class reads its static members under its own name, or as `this.a`.
  const otherMembers = new Set(
    (isValue ? tree.nodes : []).map((node) =>
      node.type === 'member' && !isOwnExports(node.object) ? node.key.name : undefined,
    ),
  );

  // Sloppy code hoists a function out of its block, which the scopes do not show.
  const innerFunctions = new Set(
    tree.nodes
      .filter((node) => node.type === 'function' && tree.parentOf(node))
      .flatMap(namesDeclaredBy)
      .map(({ name }) => name),
  );

  const whyUnsteady = (exported: Export): string | undefined => {
    const { name, statement } = exported;
    if (exported.kind === 'alias') {
      const declarer = variables.declarerOf(exported.local) as Node;
      if (variables.changing.has(exported.local)) return 'is a copy of a variable that is reassigned';
      if (declarer.type !== 'function' && declarer.start > statement.start)
        return 'is exported before it has a value';
    }
    if (
      throughThis.some(({ path, use }) => path.length === 0 || (String(path) === name && use === 'assigned'))
    )
      return 'may be changed through `this`';
    return otherMembers.has(name) ? 'is also used as a member of what its file exports' : undefined;
  };

  const whyPinned = (exported: Export): string | undefined => {
    if (thisIn(exported, variables).length > 0) return 'uses `this`';
    if (throughThis.some(({ path }) => path[0] === exported.name)) return 'is used through `this`';
    if (exported.kind === 'required') return undefined;
    const { local } = exported;
    const isHidden = memberUses.some(
      (use) => use.exported === exported && (!isInScopeAt(local, use.member) || innerFunctions.has(local)),
    );
    return isHidden || !isVariableName(local)
      ? 'has a name that means something else in its file'
      : undefined;
  };

  const named = exports.filter(({ name }) => name !== ANY_EXPORT);
  return new Map(
    named.map((each) => [
      each.name,
      { readyAt: each.statement.end, whyUnsteady: whyUnsteady(each), whyPinned: whyPinned(each) },
    ]),
  );
}

/** `m.f()` gives `f` the exports as its `this`. A function with a capital is taken for a constructor. */
function thisIn({ name, value: written }: Export, variables: OuterVariables): Node[] {
  const value = /^[A-Z]/.test(name) ? undefined : variables.valueOf(written);
  return value?.type === 'function' && !value.isArrow ? usesOfThis([value], value) : [];
}

function isInScopeAt(variable: string, node: Node): boolean {
  while (node.type === 'member') node = node.object;
  return node.type === 'name' && isOutermost(variable, node.scope);
}
