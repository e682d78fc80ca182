// Compares the loading of today's program with that of a changed one, from every way in.
import type { Variant } from '../../analysis/loading/trace';
import { OrderComparison } from './comparison';
import { distinctWays } from './distinct-ways';
import type { Evidence, Objection, Rule } from './objection';
import { overtakenInitialisers, repairedCallbacks } from './rules/callbacks';
import { earlyUses, repairedUses, unprovidedNames } from './rules/early-uses';
import { badLaterEntries, lostToLaterImports, movesInTime } from './rules/later-imports';
import { gainedEffects, lostEffects } from './rules/lost-and-gained';
import { lostPackages } from './rules/lost-packages';
import { swaps } from './rules/swaps';
import type { WayIn } from './ways-in';

/** The rules that can find a change broken. */
const GRAVE_RULES: readonly Rule[] = [
  earlyUses,
  unprovidedNames,
  lostEffects,
  lostToLaterImports,
  badLaterEntries,
];
const OTHER_RULES: readonly Rule[] = [
  overtakenInitialisers,
  gainedEffects,
  lostPackages,
  swaps,
  repairedUses,
  repairedCallbacks,
  movesInTime,
];

/** One for each way in from which the order of loading would change. */
export function comparisonsOf(evidence: Omit<Evidence, 'footprints'>): OrderComparison[] {
  const { today, changed, waysIn } = evidence;
  const ways = waysIn.to(changed.edited);
  const entries = ways.filter(({ kind }) => kind === 'entry');
  const compare = (way: WayIn, variant?: Variant, loads = way.loads): OrderComparison =>
    new OrderComparison(way, today.orderOf(loads, variant), changed.orderOf(loads, variant));

  return distinctWays(ways, evidence)
    .flatMap((way) => waysIn.variantsOf(way).map((variant) => ({ way, variant })))
    .map(({ way, variant }) => {
      const comparison = compare(way, variant);
      if (way.kind !== 'other' || entries.length === 0 || !comparison.differs) return comparison;
      // A file that nothing imports need not go on starting the program: it is dead, or runs inside that program.
      const [loaded, willLoad] = [today.loadedBy(way.loads), changed.loadedBy(way.loads)];
      const lost = entries.filter(({ file }) => loaded.has(file) && !willLoad.has(file));
      return lost.length > 0
        ? compare(way, variant, [...lost.flatMap(({ loads }) => loads), ...way.loads])
        : comparison;
    })
    .filter(({ differs }) => differs);
}

/** Those of the rules that can find a change broken. Not each of them does. */
export const graveObjections = (
  comparisons: readonly OrderComparison[],
  evidence: Evidence,
): Iterable<Objection> => objectionsBy(GRAVE_RULES, comparisons, evidence);

export const otherObjections = (
  comparisons: readonly OrderComparison[],
  evidence: Evidence,
): Iterable<Objection> => objectionsBy(OTHER_RULES, comparisons, evidence);

function* objectionsBy(
  rules: readonly Rule[],
  comparisons: readonly OrderComparison[],
  evidence: Evidence,
): Iterable<Objection> {
  for (const comparison of comparisons) for (const rule of rules) yield* rule(comparison, evidence);
}
