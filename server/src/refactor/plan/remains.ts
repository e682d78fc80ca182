// What holds a tangle together beyond where its declarations sit.
import { minimumCut } from '../../algorithms/cut/cut';
import type { Declaration, Mentioning } from '../../analysis/declarations/mention-graph';
import type { Mutuality, Unseen } from '../../analysis/declarations/mutual';
import { type FirstCut, firstCuts } from '../../analysis/graphs/first-cuts';
import { findTangles } from '../../analysis/graphs/tangles';
import { groupBy } from '../../common/group-by';
import { finish } from '../../common/steps';
import { edgesOfPairs } from '../../graph/graph';
import { areLazyReferences } from '../../languages/top-level';
import type { Layout } from './layout';
import { graphOf, type LayoutGraph } from './layout-graph';

/** A cut among so few files is nearly always proved with far less. */
const CUT_BUDGET = 1_000_000;
const MOST_NEXT_CUTS = 3;

export interface Remainder {
  readonly files: readonly string[];
  readonly graph: LayoutGraph;
  /** The imports that free the most. None if lazy references hold it together. */
  readonly nextCuts: () => FirstCut[];
  /** Those of them that hold a declaration on a cycle across files. */
  readonly mutualFiles: readonly string[];
  /** Those of the others that might, each with what could not be seen. */
  readonly unknown: ReadonlyMap<string, Unseen>;
  /** The shortest such cycle. */
  readonly cycle: readonly Declaration[];
  /** Every step of `cycle` from file to file is a reference like `() => User`. */
  readonly isLazy: boolean;
  /** The mentions whose removal leaves no such cycle, between the fewest pairs of files that were found. */
  readonly cut: readonly Mentioning[];
}

export const isLazyReference = ({ references }: Mentioning): boolean =>
  areLazyReferences(references.map(({ mention }) => mention));

/** `mutual` is of the whole tangle that `layout` began as. */
export function remaindersOf(layout: Layout, mutual: Mutuality): Remainder[] {
  const tangleOf = new Map(layout.tangles.flatMap((files) => files.map((file) => [file, files] as const)));
  const homeOf = ({ piece }: Declaration): string => layout.homeOf(piece);
  // A cycle of declarations may run through a mixin whose own file is in no tangle.
  const byTangle = groupBy(
    mutual.mentions,
    ({ from, to }) => tangleOf.get(homeOf(from)) ?? tangleOf.get(homeOf(to)),
  );
  const crosses = ({ from, to }: Mentioning): boolean => homeOf(from) !== homeOf(to);
  const holders = new Set(mutual.mentions.map(({ from }) => from.file));
  return layout.tangles.map((files) => {
    const inside = byTangle.get(files) ?? [];
    const homes = new Set(inside.map(({ from }) => homeOf(from)));
    const isHost = (file: string): boolean => mutual.files.has(file) && !holders.has(file);
    const isWithin = ({ from, to }: Mentioning): boolean =>
      tangleOf.get(homeOf(from)) === tangleOf.get(homeOf(to));
    const cycle = shortestCycle(inside, crosses);
    const graph = graphOf(layout, files);
    const cut = cheapestCut(layout, files, inside.filter(crosses).filter(isWithin));
    const isHarmless = cut.length > 0 && cut.every(isLazyReference);
    return {
      files,
      graph,
      nextCuts: () => (isHarmless ? [] : firstCuts(graph, [graph.whole], graph.cargoOf, MOST_NEXT_CUTS)),
      mutualFiles: files.filter((file) => homes.has(file) || isHost(file)),
      unknown: new Map([...mutual.unknown].filter(([file]) => tangleOf.get(file) === files)),
      cycle: cycle.map(({ from }) => from),
      isLazy: cycle.length > 0 && cycle.filter(crosses).every(isLazyReference),
      cut,
    };
  });
}

function shortestCycle(
  mentionings: readonly Mentioning[],
  crosses: (each: Mentioning) => boolean,
): Mentioning[] {
  const vertexOf = new Map(
    [...new Set(mentionings.map(({ from }) => from))].map((each, vertex) => [each, vertex]),
  );
  const pairs = mentionings.map(
    ({ from, to }) => (vertexOf.get(from) ?? 0) * vertexOf.size + (vertexOf.get(to) ?? 0),
  );
  const [shortest] = finish(findTangles(edgesOfPairs(pairs, vertexOf.size)))
    .flatMap(({ cycles }) => cycles.filter(({ edges }) => crosses(mentionings[edges[0]])))
    .sort((a, b) => a.length - b.length);
  return shortest?.edges.map((edge) => mentionings[edge]) ?? [];
}

function cheapestCut(
  layout: Layout,
  files: readonly string[],
  crossing: readonly Mentioning[],
): Mentioning[] {
  if (crossing.length === 0) return [];
  const vertexOf = new Map(files.map((file, vertex) => [file, vertex]));
  const at = ({ piece }: Declaration): number => vertexOf.get(layout.homeOf(piece)) ?? 0;
  const byPair = groupBy(crossing, ({ from, to }) => at(from) * files.length + at(to));
  const groups = [...byPair.values()];
  const tieBreaks = Int32Array.from(groups, (group) =>
    Math.min(
      1e6,
      group.reduce((sum, { references }) => sum + references.length, 0),
    ),
  );
  const { edges } = minimumCut(edgesOfPairs([...byPair.keys()], files.length), {
    tieBreaks,
    workBudget: CUT_BUDGET,
  });
  return Array.from(edges, (edge) => groups[edge]).flat();
}
