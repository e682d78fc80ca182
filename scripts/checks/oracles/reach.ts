// Chains, cycles and gains by their definitions, on names and with none of our graph code.
import type { Pair } from './tangles';

function headsByTail(edges: readonly Pair[]): Map<string, string[]> {
  const heads = new Map<string, string[]>();
  for (const [from, to] of edges) heads.set(from, [...(heads.get(from) ?? []), to]);
  return heads;
}

/** Gives the hops from the nearest of some names to each name that they lead to. */
export function distancesIn(edges: readonly Pair[]): (sources: readonly string[]) => Map<string, number> {
  const heads = headsByTail(edges);
  return (sources) => {
    const distances = new Map(sources.map((source) => [source, 0]));
    for (const [name, distance] of distances)
      for (const head of heads.get(name) ?? []) if (!distances.has(head)) distances.set(head, distance + 1);
    return distances;
  };
}

/** The names that lead back to themselves. */
export function namesOnCycles(edges: readonly Pair[]): string[] {
  const distancesFrom = distancesIn(edges);
  return [...headsByTail(edges)].flatMap(([name, heads]) =>
    distancesFrom([...new Set(heads)]).has(name) ? name : [],
  );
}

export const without = (edges: readonly Pair[], [from, to]: Pair): Pair[] =>
  edges.filter((edge) => edge[0] !== from || edge[1] !== to);

/** The fewest names that the removal of any one edge leaves on cycles. */
export const fewestLeft = (edges: readonly Pair[]): number =>
  edges.reduce((least, edge) => Math.min(least, namesOnCycles(without(edges, edge)).length), Infinity);
