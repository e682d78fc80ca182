// Groups the imports that were not found by their prefix, and looks in the tree for the alias that they lack.
import { groupBy } from '../../../common/group-by';
import { folderOf, isInside, nameOf, relativePath } from '../../../common/paths';
import type { Explanation, MissedImport } from '../../language';

const withoutEnding = (path: string): string => path.replace(/(\/index)?\.\w+$/, '');
const prefixOf = (specifier: string): string => specifier.split('/')[0];
const lettersOf = (name: string): string => name.replace(/^[@~#$]+/, '');

export function explainUnresolved(
  imports: readonly MissedImport[],
  files: readonly string[],
  root: string,
): Explanation[] {
  const bare = imports.filter(({ specifier }) => !/^(\.{0,2}\/|\.\.?$)/.test(specifier));
  const groups = groupBy(bare, ({ specifier }) => prefixOf(specifier));
  const byName = groupBy(groups.size > 0 ? files.map(withoutEnding) : [], nameOf);

  return Array.from(groups, ([prefix, group]) => {
    const folder = likelyTarget(prefix, group, byName);
    const path = folder && `./${relativePath(root, folder)}`.replace(/^\.\/(?=\.$|\.\.\/)/, '');
    const advice =
      path && `Try "aliases": { ${JSON.stringify(prefix)}: ${JSON.stringify(path)} } in roundtrip.json`;
    return { prefix, imports: group, advice };
  });
}

/** The path with which most of the group would be found. */
function likelyTarget(
  prefix: string,
  group: readonly MissedImport[],
  byName: ReadonlyMap<string, readonly string[]>,
): string | undefined {
  const rests = new Set(
    group.map(({ specifier }) =>
      specifier.slice(prefix.length).replace(/(\/index)?(\.[cm]?[jt]sx?|\.vue|\.svelte)?$/, ''),
    ),
  );
  const votes = new Map<string, number>();
  for (const rest of rests)
    for (const stem of byName.get(rest ? nameOf(rest) : lettersOf(prefix)) ?? []) {
      const target = stem.slice(0, stem.length - rest.length);
      if (stem.endsWith(rest)) votes.set(target, (votes.get(target) ?? 0) + 1);
    }

  const isNamesake = (target: string): boolean =>
    nameOf(target).toLowerCase() === lettersOf(prefix).toLowerCase();
  const isAround = (target: string): boolean => group.some(({ file }) => isInside(file, target));
  const isNear = (target: string): boolean =>
    group.some(({ file }) => withoutEnding(file) !== target && isInside(file, folderOf(folderOf(target))));
  // One file of the same name may be chance: `lodash/get` is not src/get.js.
  const isCredible = ([target, count]: [string, number]): boolean =>
    count * 2 >= rests.size &&
    (count > 1 || (isNamesake(target) && isNear(target)) || (/^[@~#$]/.test(prefix) && isAround(target)));
  const score = ([target, count]: [string, number]): number =>
    count * 4 + Number(isNamesake(target)) * 2 + Number(isAround(target));
  return [...votes].filter(isCredible).sort((a, b) => score(b) - score(a))[0]?.[0];
}
