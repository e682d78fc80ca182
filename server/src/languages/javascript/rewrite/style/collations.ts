// The ways in which linters and formatters sort names and paths.
import { once } from '../../../../common/memoize';

export type Compare<Item> = (a: Item, b: Item) => number;

/** A tool that sorts in a way of its own. */
export type Sorter = 'biome' | 'simple-import-sort' | 'sort-imports' | 'typescript';

export interface Collation<Item = string> {
  readonly compare: Compare<Item>;
  readonly of?: Sorter;
}

const collator = once(() => new Intl.Collator('en', { sensitivity: 'base', numeric: true }));

export const byKey =
  <Item, Key>(keyOf: (item: Item) => Key, compare: Compare<Key>): Compare<Item> =>
  (a, b) =>
    compare(keyOf(a), keyOf(b));

const byParts =
  (split: (text: string) => string[], compare: Compare<string>): Compare<string> =>
  (a, b) => {
    const [left, right] = [split(a), split(b)];
    for (let at = 0; at < left.length && at < right.length; at++) {
      const order = left[at] === right[at] ? 0 : compare(left[at], right[at]);
      if (order !== 0) return order;
    }
    return left.length - right.length;
  };

const byCodeUnit: Compare<string> = (a, b) => Number(a > b) - Number(a < b);
const ignoringCase = byKey((text: string) => text.toLowerCase(), byCodeUnit);
/** As in a dictionary, with numbers by their value. */
const naturally: Compare<string> = (a, b) => collator().compare(a, b) || byCodeUnit(a, b);
/** `A < a < a9 < a10 < B`: the case of each letter counts before the next letter does. */
const letterByLetter = byParts((text) => text.match(/\d+|\D/g) ?? [], naturally);

/** Each list starts with the most usual, which wins where the code fits several. */
export const NAME_COLLATIONS: readonly Collation[] = [
  { compare: ignoringCase },
  { compare: naturally, of: 'simple-import-sort' },
  { compare: byCodeUnit, of: 'sort-imports' },
  { compare: letterByLetter, of: 'biome' },
];

/** `..` comes before `.`, and that before any name. */
const byFolder = (compare: Compare<string>): Compare<string> => {
  const rank = (segment: string): number => ['.', '..'].indexOf(segment);
  return byParts(
    (path) => path.split('/'),
    (a, b) => rank(b) - rank(a) || compare(a, b),
  );
};

/** The collator puts `_` and `-` before `.` and `/`, so swapping them puts a folder before its namesakes. */
const SWAPPED: Record<string, string> = { '.': '_', '/': '-', _: '.', '-': '/' };
const withFoldersFirst = (path: string): string =>
  path.replace(/^([./]*\.)\/?$/, '$1/,').replace(/[./_-]/g, (mark) => SWAPPED[mark]);

const BY_PATH: readonly Collation[] = [
  { compare: byFolder(ignoringCase) },
  { compare: byKey(withFoldersFirst, naturally), of: 'simple-import-sort' },
  { compare: byFolder(letterByLetter), of: 'biome' },
  { compare: byFolder(byCodeUnit) },
  { compare: ignoringCase, of: 'typescript' },
  { compare: byCodeUnit },
  { compare: naturally },
];

export const isAlias = (specifier: string): boolean => /^(@\/|[#~$%])/.test(specifier);

/** From far to near: `node:fs`, packages, aliases, paths. */
const nearnessOf = (specifier: string): number =>
  /^[./]/.test(specifier) ? 3 : isAlias(specifier) ? 2 : Number(!specifier.includes(':'));

export const PATH_COLLATIONS: readonly Collation[] = [
  ...BY_PATH.map(({ compare, of }): Collation => ({
    compare: (a, b) => nearnessOf(a) - nearnessOf(b) || compare(a, b),
    of,
  })),
  ...BY_PATH,
];

/** Those that leave the fewest of some pairs out of order come first, and among them those of the `sorters`. */
export function byFit<Item>(
  collations: readonly Collation<Item>[],
  pairs: readonly (readonly [Item, Item])[],
  sorters: readonly Sorter[],
): { compare: Compare<Item>; misses: number }[] {
  return collations
    .map(({ compare, of }) => ({
      compare,
      misses: pairs.filter(([a, b]) => compare(a, b) > 0).length,
      isNamed: of !== undefined && sorters.includes(of),
    }))
    .sort((a, b) => a.misses - b.misses || Number(b.isNamed) - Number(a.isNamed));
}

/** Each item with the next one. */
export const pairsIn = <Item>(list: readonly Item[]): [Item, Item][] =>
  list.slice(1).map((item, index) => [list[index], item]);

/** Whether something is a project's rule, though a few places break it. */
export const isRule = (misses: number, cases: number): boolean => misses <= cases / 7;
