// The order in which a project writes its imports: by group, and within a group by path or by the first name.
import {
  byFit,
  byKey,
  type Collation,
  type Compare,
  isRule,
  NAME_COLLATIONS,
  pairsIn,
  PATH_COLLATIONS,
  type Sorter,
} from './collations';
import { groupAround, type Groups, groupsOf } from './import-groups';
import { areSortable, type Entry, type Sortable } from './import-runs';

/** ESLint's `sort-imports` has namespaces first, then lists, then single names. */
const formOf = ({ names }: Sortable): number => (names.at(0)?.before === '*' ? 0 : names.length > 1 ? 1 : 2);
const firstName = ({ names }: Sortable): string => names.at(0)?.after ?? '';

const COLLATIONS: readonly Collation<Sortable>[] = [
  ...PATH_COLLATIONS.map(({ compare, of }) => ({
    compare: byKey(({ specifier }: Sortable) => specifier, compare),
    of,
  })),
  ...NAME_COLLATIONS.map(({ compare, of }) => ({
    compare: (a: Sortable, b: Sortable) => formOf(a) - formOf(b) || compare(firstName(a), firstName(b)),
    of: of === 'sort-imports' ? of : undefined,
  })),
];

/** So many sorted neighbours with hardly a miss are the work of a tool. */
const PAIRS_OF_A_TOOL = 100;

export class ImportOrder {
  /** Absent if the imports of a group are not sorted. */
  readonly sorting?: Compare<Sortable>;
  /** How many pairs of neighbours show that they are. */
  readonly evidence: number;
  readonly looksEnforced: boolean;
  private readonly groups: Groups;
  /** Only TypeScript's own "organize imports" does. */
  private readonly sortsEffects: boolean;
  /** Of two imports from one file. */
  private readonly hasTypesLast: boolean;

  /**
   * `sorters` are the tools that the project names, and `ownPrefixes` the first parts of its aliases. `likely` is the
   * sorting to assume as far as `runs` do not contradict it.
   */
  constructor(
    runs: readonly (readonly Entry[])[],
    sorters: readonly Sorter[],
    ownPrefixes: ReadonlySet<string>,
    likely?: Compare<Sortable>,
  ) {
    const collations = likely ? [{ compare: likely }, ...COLLATIONS] : COLLATIONS;
    const fitOf = (
      lists: readonly (readonly Entry[])[],
    ): { compare?: Compare<Sortable>; misses: number; count: number } => {
      const pairs = lists.flatMap(pairsIn).filter(areSortable);
      const [{ compare, misses }] = byFit<Sortable>(collations, pairs, likely ? [] : sorters);
      return { compare: isRule(misses, pairs.length) ? compare : undefined, misses, count: pairs.length };
    };
    const { groups, divided } = groupsOf(runs, ownPrefixes, (lists) => fitOf(lists).compare);
    const { compare, misses, count } = fitOf(divided);
    this.groups = groups;
    this.sortsEffects = sorters.includes('typescript');
    this.sorting = count > 0 || sorters.length > 0 || likely ? compare : undefined;
    this.evidence = compare ? count : 0;
    this.looksEnforced = count >= PAIRS_OF_A_TOOL && misses <= count / 100;
    const twins = divided.flatMap(pairsIn).filter(([a, b]) => a.specifier === b.specifier);
    this.hasTypesLast =
      twins.filter(([, b]) => b.onlyTypes).length > twins.filter(([a]) => a.onlyTypes).length;
  }

  /** 0 if either may come first. */
  compare(a: Sortable, b: Sortable): number {
    const { split } = groupAround(this.groups, a, b);
    if (split) return split.isFirst(a) ? -1 : 1;
    if (!this.sorting || !(this.sortsEffects || areSortable([a, b]))) return 0;
    return this.sorting(a, b) || (Number(a.onlyTypes) - Number(b.onlyTypes)) * (this.hasTypesLast ? 1 : -1);
  }

  /** Whether some runs are sorted within their groups. */
  isObeyedBy(runs: readonly (readonly Sortable[])[]): boolean {
    const pairs = runs.flatMap(pairsIn).filter((pair) => !groupAround(this.groups, ...pair).split);
    return isRule(pairs.filter((pair) => this.compare(...pair) > 0).length, pairs.length);
  }

  /** Whether a blank line lies between two such imports, if the project is of one mind, and how alike they are. */
  gapBetween(a: Sortable, b: Sortable): { isParted?: boolean; likeness: number } {
    const { isParted, split, depth } = groupAround(this.groups, a, b);
    return { isParted, likeness: split ? depth : depth + 1 };
  }

  /** Those of `items` that are not settled go to their places. The others keep their order, be it right or wrong. */
  arranged<Item extends Sortable>(items: readonly Item[], isSettled: (item: Item) => boolean): Item[] {
    const result = items.filter(isSettled);
    const newcomers = new Set<Item>();
    let previous: Item | undefined;
    for (const item of items) {
      if (isSettled(item)) {
        previous = item;
        continue;
      }
      let at = this.placeOf(item, result, previous ? result.indexOf(previous) + 1 : 0);
      // Newcomers that tie stay in their order.
      while (newcomers.has(result[at]) && this.compare(result[at], item) === 0) at++;
      result.splice(at, 0, item);
      newcomers.add(item);
    }
    return result;
  }

  /**
   * The index at which the fewest of `others` are on the wrong side of an item, and of those the nearest to `from`.
   * It passes no import for effect that ties with it, as no linter would.
   */
  private placeOf(item: Sortable, others: readonly Sortable[], from: number): number {
    let best = { at: from, gain: 0 };
    for (const step of [-1, 1])
      for (let at = from, gain = 0; ;) {
        const passed = others[step < 0 ? at - 1 : at] as Sortable | undefined;
        if (!passed) break;
        const order = Math.sign(this.compare(item, passed));
        if (order === 0 && passed.isForEffect) break;
        at += step;
        gain += order * step;
        if (gain > best.gain) best = { at, gain };
      }
    return best.at;
  }
}
