// Groups the imports that were not found by their prefix, and looks in the tree for the root or alias that they lack.
import { groupBy } from '../../../common/group-by';
import { folderOf, isInside, nameOf, relativePath } from '../../../common/paths';
import type { Explanation, MissedImport, SuggestedSetting } from '../../language';

const SOURCE_ENDING = /(\/index)?(\.[cm]?[jt]sx?|\.vue|\.svelte)?$/;

const withoutEnding = (path: string): string => path.replace(/(\/index)?\.\w+$/, '');
const prefixOf = (specifier: string): string => specifier.split('/')[0];
const lettersOf = (name: string): string => name.replace(/^[@~#$]+/, '');

/** Fewer might have the names of a folder's files by chance. */
const PREFIXES_FOR_ROOT = 3;

type Stems = ReadonlyMap<string, readonly string[]>;

export function explainUnresolved(
  imports: readonly MissedImport[],
  files: readonly string[],
  root: string,
): Explanation[] {
  const bare = imports.filter(({ specifier }) => !/^(\.{0,2}\/|\.\.?$)/.test(specifier));
  const groups = groupBy(bare, ({ specifier }) => prefixOf(specifier));
  const byName = groupBy(groups.size > 0 ? files.map(withoutEnding) : [], nameOf);

  const ours = [...groups].filter(([, group]) => !group.some(({ isPackage }) => isPackage));
  const shown = (folder: string): string =>
    `./${relativePath(root, folder)}`.replace(/^\.\/(?=\.$|\.\.\/)/, '');
  const setting = (prefix: string, path: string): SuggestedSetting => ({
    key: 'aliases',
    value: { [prefix]: path },
  });

  const advice = new Map<string, SuggestedSetting>();
  const common = likelyRoot(ours, byName);
  if (common)
    for (const prefix of common.prefixes) advice.set(prefix, setting('*', `${shown(common.folder)}/*`));
  for (const [prefix, group] of ours) {
    const folder = advice.has(prefix) ? undefined : likelyTarget(prefix, group, byName);
    if (folder) advice.set(prefix, setting(prefix, shown(folder)));
  }
  return Array.from(groups, ([prefix, group]) => ({ prefix, imports: group, setting: advice.get(prefix) }));
}

/** The folder in which the most groups would be found, if that is several. */
function likelyRoot(
  groups: readonly [prefix: string, imports: readonly MissedImport[]][],
  byName: Stems,
): { folder: string; prefixes: string[] } | undefined {
  const rootsOf = ({ specifier }: MissedImport): string[] => {
    const ending = `/${specifier.replace(SOURCE_ENDING, '')}`;
    const stems = byName.get(nameOf(ending)) ?? [];
    return stems.flatMap((stem) => (stem.endsWith(ending) ? stem.slice(0, -ending.length) : []));
  };
  const votes = groups.flatMap(([prefix, group]) => {
    const distinct = [...new Map(group.map((each) => [each.specifier, each])).values()];
    const counts = groupBy(distinct.flatMap(rootsOf), (folder) => folder);
    return [...counts].flatMap(([folder, { length }]) =>
      length * 2 >= distinct.length ? { folder, prefix } : [],
    );
  });
  const [best] = [...groupBy(votes, ({ folder }) => folder).values()].sort((a, b) => b.length - a.length);
  return best?.length >= PREFIXES_FOR_ROOT
    ? { folder: best[0].folder, prefixes: best.map(({ prefix }) => prefix) }
    : undefined;
}

/** The path with which most of the group would be found. */
function likelyTarget(prefix: string, group: readonly MissedImport[], byName: Stems): string | undefined {
  const rests = new Set(
    group.map(({ specifier }) => specifier.slice(prefix.length).replace(SOURCE_ENDING, '')),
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
