import { stronglyConnectedComponents } from '../../graph/components';
import { buildGraph, type EdgeList, range } from '../../graph/graph';
import { Search } from '../../graph/search';
import { minimumCut } from './cut';

/** An edge that brings cycles about, and what it does by itself. */
export interface Cause {
  readonly edge: number;
  /** The edges that it puts on a cycle, but for those that an earlier cause does. */
  readonly dragged: readonly number[];
  /** The vertices of its component when the other causes are gone. */
  readonly size: number;
  /** Those of the largest tangle among them when it is gone too. */
  readonly sizeWithout: number;
}

export interface Novelty {
  /** Whether the edge must not be left on a cycle. */
  readonly isNew: (edge: number) => boolean;
  /** Whether a new edge is known to have been added, and was not merely drawn into a cycle. */
  readonly isSuspect: (edge: number) => boolean;
  /** From 0 to a million. Of equally small sets, the one that adds up to the least is taken. */
  readonly tieBreak: (edge: number) => number;
}

/** Each about a tenth of a second. */
const [MOST_LINKS, CUT_WORK, MOST_VISITS] = [100_000, 3e7, 2e7];

/**
 * The fewest new edges of a strongly connected graph whose removal leaves no new edge on a cycle. The cycles through
 * suspects are broken at suspects. It is the minimum unless the cut's budget runs out, and none can ever be spared.
 * O(km) for k causes, besides the cut. Nothing if the graph is too large.
 */
export function findCauses(list: EdgeList, { isNew, isSuspect, tieBreak }: Novelty): Cause[] | undefined {
  const fresh = range(list.from.length).filter(isNew);
  const removed = new Set<number>();
  for (const candidates of [fresh.filter(isSuspect), fresh]) {
    const { isOnCycle } = without(list, removed);
    const cut = cutAmong(list, removed, candidates.filter(isOnCycle), tieBreak);
    if (!cut) return undefined;
    for (const edge of cut) removed.add(edge);
  }
  if (removed.size * list.from.length > MOST_VISITS) return undefined;

  for (const edge of [...removed]) {
    removed.delete(edge);
    if (fresh.some(without(list, removed).isOnCycle)) removed.add(edge);
  }
  return effectsOf(
    list,
    [...removed].sort((a, b) => a - b),
  );
}

function subset({ vertexCount, from, to }: EdgeList, isKept: (edge: number) => boolean): EdgeList {
  const kept = range(from.length).filter(isKept);
  return { vertexCount, from: kept.map((edge) => from[edge]), to: kept.map((edge) => to[edge]) };
}

function without(
  list: EdgeList,
  removed: ReadonlySet<number>,
): { componentOf: Int32Array; isOnCycle: (edge: number) => boolean } {
  const { componentOf } = stronglyConnectedComponents(buildGraph(subset(list, (edge) => !removed.has(edge))));
  return {
    componentOf,
    isOnCycle: (edge) => !removed.has(edge) && componentOf[list.from[edge]] === componentOf[list.to[edge]],
  };
}

/**
 * The fewest candidates that meet every cycle through a candidate. In a smaller graph, each is a vertex, entered from
 * the component of its tail and leading to each such component that its head reaches by other edges. Every edge there
 * belongs to one candidate, and cutting that candidate does as much, so a minimum cut there is a minimum here.
 */
function cutAmong(
  list: EdgeList,
  removed: ReadonlySet<number>,
  candidates: Int32Array,
  tieBreak: (edge: number) => number,
): number[] | undefined {
  if (candidates.length === 0) return [];
  const isCandidate = new Set(candidates);
  const fixed = subset(list, (edge) => !removed.has(edge) && !isCandidate.has(edge));
  const { count, componentOf } = stronglyConnectedComponents(buildGraph(fixed));
  const [from, to] = [fixed.from, fixed.to].map((ends) => ends.map((vertex) => componentOf[vertex]));
  const search = new Search(
    buildGraph(subset({ vertexCount: count, from, to }, (at) => from[at] !== to[at])),
  );
  const tails = new Set(candidates.map((edge) => componentOf[list.from[edge]]));

  const links: [from: number, to: number, owner: number][] = [];
  for (const [index, edge] of candidates.entries()) {
    links.push([componentOf[list.from[edge]], count + index, edge]);
    for (const reached of search.from(componentOf[list.to[edge]]).reached())
      if (tails.has(reached)) links.push([count + index, reached, edge]);
    if (links.length > MOST_LINKS || search.work > MOST_VISITS) return undefined;
  }
  const column = (at: number): Int32Array => Int32Array.from(links, (link) => link[at]);
  const owners = column(2);
  const { edges } = minimumCut(
    { vertexCount: count + candidates.length, from: column(0), to: column(1) },
    { tieBreaks: owners.map(tieBreak), workBudget: CUT_WORK },
  );
  return Array.from(edges, (link) => owners[link]);
}

function effectsOf(list: EdgeList, causes: readonly number[]): Cause[] {
  const rest = without(list, new Set(causes));
  const sizes = new Int32Array(list.vertexCount);
  for (const component of rest.componentOf) sizes[component]++;
  const edges = range(list.from.length);
  const unclaimed = new Set(edges.filter((edge) => !rest.isOnCycle(edge)));
  for (const edge of causes) unclaimed.delete(edge);

  const effects = causes.map((edge) => {
    const { componentOf, isOnCycle } = without(list, new Set(causes.filter((other) => other !== edge)));
    const home = componentOf[list.from[edge]];
    const within = edges.filter((each) => isOnCycle(each) && componentOf[list.from[each]] === home);
    return {
      edge,
      dragged: [...within].filter((each) => unclaimed.delete(each)),
      size: componentOf.filter((component) => component === home).length,
      sizeWithout: within
        .filter(rest.isOnCycle)
        .reduce((most, each) => Math.max(most, sizes[rest.componentOf[list.from[each]]]), 0),
    };
  });
  // These are only on cycles that take several causes.
  for (const edge of unclaimed) effects[0]?.dragged.push(edge);
  return effects;
}
