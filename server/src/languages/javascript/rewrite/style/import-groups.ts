// Learns the groups into which a project puts its imports, such as packages first and types last. A linter's
// configuration is code, and may come from a package, so the groups are read off the files that obey it.
import { isBuiltin } from 'node:module';
import { groupBy } from '../../../../common/group-by';
import { isRelative } from '../../resolve/resolver';
import { type Compare, isAlias, isRule, pairsIn } from './collations';
import { areSortable, type Entry, type Sortable } from './import-runs';

type Test = (item: Sortable) => boolean;

/** A decision tree: the imports that pass a test come before the others, and each side may be divided again. */
export interface Groups {
  /** Whether a blank line lies between the sides, or between any two imports if there are none. Absent if that varies. */
  readonly isParted?: boolean;
  readonly split?: { readonly isFirst: Test; readonly first: Groups; readonly second: Groups };
}

type Pair = readonly [Entry, Entry];

/** So many neighbours are seldom in the same order by chance. */
const ENOUGH_PAIRS = 5;

export const prefixOf = (specifier: string): string => specifier.split('/')[0];

/** `ownPrefixes` are those of the specifiers that lead to the workspace's files. */
function kindsOfImport(ownPrefixes: ReadonlySet<string>): Test[] {
  return [
    ({ specifier }) => isRelative(specifier),
    ({ specifier }) => isRelative(specifier) || isAlias(specifier),
    ({ specifier }) => isRelative(specifier) || ownPrefixes.has(prefixOf(specifier)),
    ({ specifier }) => isBuiltin(specifier),
    ({ specifier }) => specifier.includes(':'),
    ({ specifier }) => specifier.startsWith('..'),
    ({ specifier }) => /^\.\/?$|^\.\/index(\.\w+)?$/.test(specifier),
    ({ specifier }) => specifier === '.',
    ({ specifier }) => /\.(s?[ac]ss|less|styl)$/.test(specifier),
    ({ onlyTypes }) => onlyTypes,
    ({ isForEffect }) => isForEffect,
  ];
}

/** Tests for the groups of a project's own making, such as the values from one scope. */
function specialKinds(runs: readonly (readonly Entry[])[], kinds: readonly Test[]): Test[] {
  const byPrefix = groupBy(runs.flat(), ({ specifier }) => prefixOf(specifier));
  const prefixes = [...byPrefix].flatMap(([prefix, { length }]): Test[] =>
    length < ENOUGH_PAIRS || isRelative(prefix) ? [] : [({ specifier }) => prefixOf(specifier) === prefix],
  );
  const ofTypes = [...kinds, ...prefixes].flatMap((test): Test[] => [
    (item) => item.onlyTypes && test(item),
    (item) => item.onlyTypes && !test(item),
  ]);
  return [...prefixes, ...ofTypes];
}

/** Gives the order by which the entries of some lists are sorted, if they are. */
type SortingOf = (lists: readonly (readonly Entry[])[]) => Compare<Sortable> | undefined;

/** Also gives the lists as the groups divide them. */
export function groupsOf(
  runs: readonly (readonly Entry[])[],
  ownPrefixes: ReadonlySet<string>,
  sortingOf: SortingOf,
): { groups: Groups; divided: (readonly Entry[])[] } {
  const kinds = kindsOfImport(ownPrefixes);
  const special = specialKinds(runs, kinds);
  const divided: (readonly Entry[])[] = [];
  const divide = (lists: readonly (readonly Entry[])[]): Groups => {
    const pairs = lists.flatMap(pairsIn);
    const sorting = sortingOf(lists);
    // In a few imports, one pair is all that can show a group. Among hundreds it is chance, unless something marks it.
    const minPairs = (isMarked: boolean): number =>
      isMarked ? 1 : Math.min(ENOUGH_PAIRS, Math.ceil((pairs.length + 1) / 100));
    const usual = bestSplit(kinds, pairs, minPairs, sorting);
    const unusual = usual?.misses === 0 ? undefined : bestSplit(special, pairs, () => ENOUGH_PAIRS, sorting);
    const best = unusual && unusual.doubt < (usual?.doubt ?? Infinity) / 2 ? unusual : usual;
    if (!best) {
      divided.push(...lists);
      return { isParted: partedIn(pairs) === false ? false : undefined };
    }
    const { isFirst, isParted } = best;
    const side = (wanted: boolean): Groups =>
      divide(lists.map((list) => list.filter((entry) => isFirst(entry) === wanted)));
    return { isParted, split: { isFirst, first: side(true), second: side(false) } };
  };
  return { groups: divide(runs), divided };
}

/** The test that tells most surely which of two neighbours comes first, where `sorting` does not. */
function bestSplit(
  tests: readonly Test[],
  pairs: readonly Pair[],
  minPairs: (isMarked: boolean) => number,
  sorting: Compare<Sortable> | undefined,
): { isFirst: Test; isParted?: boolean; misses: number; doubt: number } | undefined {
  const splits = tests.flatMap((test) => {
    const across = pairs.filter(([a, b]) => test(a) !== test(b));
    const passingFirst = across.filter(([a]) => test(a)).length;
    const misses = Math.min(passingFirst, across.length - passingFirst);
    const isParted = partedIn(across);
    // Where all else is sorted, an exception that always goes one way has a reason.
    const isMarked = isParted === true || (sorting !== undefined && misses === 0);
    if (across.length < minPairs(isMarked) || !isRule(misses, across.length)) return [];
    const unsorted = across.filter((pair) => !sorting || !areSortable(pair) || sorting(...pair) > 0);
    if (!isParted && isRule(unsorted.length, across.length)) return [];
    const isPassingFirst = passingFirst > misses;
    // The share of misses that is to be expected. A blank line makes a group twice as sure.
    const doubt = (misses + 0.5) / (across.length + 1) / (isParted ? 2 : 1);
    return { isFirst: (item: Sortable) => test(item) === isPassingFirst, isParted, misses, doubt };
  });
  return splits.sort((a, b) => a.doubt - b.doubt).at(0);
}

function partedIn(pairs: readonly Pair[]): boolean | undefined {
  const parted = pairs.filter(([a, b]) => a.paragraph !== b.paragraph).length;
  if (pairs.length === 0) return undefined;
  return isRule(parted, pairs.length) ? false : isRule(pairs.length - parted, pairs.length) || undefined;
}

/** The smallest of the groups that holds two imports, and how many lie around it. */
export function groupAround(groups: Groups, a: Sortable, b: Sortable, depth = 0): Groups & { depth: number } {
  const { split } = groups;
  if (!split || split.isFirst(a) !== split.isFirst(b)) return { ...groups, depth };
  return groupAround(split.isFirst(a) ? split.first : split.second, a, b, depth + 1);
}
