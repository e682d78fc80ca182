// The order of the names between the braces of an import.
import type { Clause, ClauseName } from '../../outline/syntax';
import type { Listed } from '../import-style';
import { byFit, byKey, type Collation, isRule, NAME_COLLATIONS, pairsIn, type Sorter } from './collations';

/** By either name of `a as b`, with the types among the values, after them or before them. */
const COLLATIONS = [0, 1, -1].flatMap((typesLast) =>
  (['before', 'after'] as const).flatMap((key) =>
    NAME_COLLATIONS.map(({ compare, of }): Collation<Listed> => {
      const byName = byKey((name: Listed) => name[key], compare);
      return {
        compare: (a, b) => typesLast * (Number(a.isType) - Number(b.isType)) || byName(a, b),
        of: (key === 'before') === (of === 'simple-import-sort') ? of : undefined,
      };
    }),
  ),
);

/** Sorts the names in the braces of a declaration that takes the place of `former`, if those were sorted or the project's are. */
export type NameSorter = (
  keyword: Clause['keyword'],
  names: readonly ClauseName[],
  former?: readonly ClauseName[],
) => ClauseName[];

const inBraces = (names: readonly ClauseName[]): ClauseName[] => names.filter(({ isInBraces }) => isInBraces);
/** The name that other files see is the first in an import, and the second in an export. */
const asImported = ({ before, after, isType }: Listed): Listed => ({ before: after, after: before, isType });

/** `clauses` are those of the project. */
export function nameSorterOf(clauses: readonly Clause[], sorters: readonly Sorter[]): NameSorter {
  const pairs = clauses.flatMap(({ keyword, names }) =>
    keyword === 'import' ? pairsIn(inBraces(names)) : [],
  );
  const fitting = byFit<Listed>(COLLATIONS, pairs, sorters);
  const isUsual = (pairs.length > 0 || sorters.length > 0) && isRule(fitting[0].misses, pairs.length);
  return (keyword, names, former) => {
    const compare = fitting
      .map((each) => (keyword === 'export' ? byKey(asImported, each.compare) : each.compare))
      .find((each) => (former ? pairsIn(inBraces(former)).every((pair) => each(...pair) <= 0) : isUsual));
    return [...names.filter(({ isInBraces }) => !isInBraces), ...inBraces(names).sort(compare ?? (() => 0))];
  };
}
