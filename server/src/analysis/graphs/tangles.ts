import type { GirthProgress } from '../../algorithms/girth/bounds';
import { type CycleBudget, cyclesThroughEdges, type EdgeCycle } from '../../algorithms/girth/edge-cycles';
import { lazy } from '../../common/lazy';
import { finish, type Steps } from '../../common/steps';
import { stronglyConnectedComponents } from '../../graph/components';
import { buildGraph, type EdgeList, range } from '../../graph/graph';
import { groupBy } from '../../graph/groups';

const girthModule = lazy<typeof import('../../algorithms/girth/girth')>(() =>
  require('../../algorithms/girth/girth'),
);

/** A strongly connected component with a cycle in it: its vertices and the edges between them, both rising. */
export interface Component {
  readonly members: Int32Array;
  readonly edges: Int32Array;
}

/** Plain data, so that it can come from a worker. */
export interface Tangle extends Component {
  readonly shortest: EdgeCycle;
  /** Only if a budget ended the search for the girth: what is known of it since. `shortest` is then the best so far. */
  readonly girthSearch?: { readonly lowerBound: number; readonly isRefining: boolean };
  /** The shortest cycle through each edge, which it begins with, for as many edges as the budget allowed. */
  readonly cycles: readonly EdgeCycle[];
}

export interface TangleOptions {
  /** How many edges of the whole graph get a cycle of their own. */
  readonly maxCycles?: number;
  /** For each girth that the cycles through edges leave open, in vertices and edges visited. */
  readonly girthBudget?: number;
  /** Edges to serve first, should the budget run out. */
  readonly isUrgent?: (edge: number) => boolean;
}

/** For each tangle: about a second of searching, and enough hops for every edge of a ring of 1,000. */
const BUDGET = { work: 200_000_000, hops: 1_200_000 };

/** Largest first; equals in the order of their first vertices. */
export function componentsOf(list: EdgeList): Component[] {
  const { count, componentOf } = stronglyConnectedComponents(buildGraph(list));
  const members = groupBy(componentOf, count);
  const edges = groupBy(
    list.from.map((from, edge) =>
      componentOf[from] === componentOf[list.to[edge]] ? componentOf[from] : -1,
    ),
    count,
  );
  const components: Component[] = [];
  for (let at = 0; at < count; at++) {
    if (edges.starts[at] === edges.starts[at + 1]) continue;
    components.push({
      members: members.members.subarray(members.starts[at], members.starts[at + 1]),
      edges: edges.members.subarray(edges.starts[at], edges.starts[at + 1]),
    });
  }
  return components.sort((a, b) => b.members.length - a.members.length || a.members[0] - b.members[0]);
}

/** A component as a graph of its own: vertex i is `members[i]` and edge i is `edges[i]`. `scratch` has room for every vertex of `list`. */
export function edgesWithin(
  list: EdgeList,
  { members, edges }: Component,
  scratch = new Int32Array(list.vertexCount),
): EdgeList {
  members.forEach((vertex, index) => (scratch[vertex] = index));
  const { from, to, weights } = list;
  return {
    vertexCount: members.length,
    from: edges.map((edge) => scratch[from[edge]]),
    to: edges.map((edge) => scratch[to[edge]]),
    weights: weights && Float64Array.from(edges, (edge) => weights[edge]),
  };
}

export function* findTangles(
  list: EdgeList,
  { maxCycles = Infinity, girthBudget, isUrgent }: TangleOptions = {},
): Steps<Tangle[]> {
  const tangles: Tangle[] = [];
  const scratch = new Int32Array(list.vertexCount);
  let cyclesLeft = maxCycles;
  for (const component of componentsOf(list)) {
    const local = edgesWithin(list, component, scratch);
    const urgent = isUrgent ? local.to.filter((_, edge) => isUrgent(component.edges[edge])) : [];
    const search = (heads: Iterable<number>, budget: CycleBudget): Steps<(EdgeCycle | undefined)[]> =>
      cyclesThroughEdges(local, heads, budget);

    const found =
      cyclesLeft > 0
        ? yield* search(new Set([...urgent, ...range(local.vertexCount)]), { ...BUDGET, cycles: cyclesLeft })
        : [undefined];
    const complete = !found.includes(undefined);
    const known = found.filter((cycle) => cycle !== undefined);
    const { shortest, girthSearch } = complete
      ? { shortest: shortestOf(known) }
      : girthOf(local, known, girthBudget);
    // However much is left out, the shortest cycle is reported.
    if (!complete && cyclesLeft > 0) found[shortest.edges[0]] = shortest;

    const inWhole = (cycle: EdgeCycle): EdgeCycle => outOf(component, cycle);
    const cycles = found.filter((cycle) => cycle !== undefined).map(inWhole);
    cyclesLeft -= cycles.length;
    tangles.push({ ...component, shortest: inWhole(shortest), girthSearch, cycles });
  }
  return tangles;
}

const shortestOf = (cycles: readonly EdgeCycle[]): EdgeCycle =>
  cycles.reduce((best, cycle) => (cycle.length < best.length ? cycle : best));

/** A cycle of `edgesWithin`, by the edges of the whole graph. */
const outOf = (component: Component, { edges, length }: EdgeCycle): EdgeCycle => ({
  edges: edges.map((edge) => component.edges[edge]),
  length,
});

function girthOf(
  tangle: EdgeList,
  known: readonly EdgeCycle[],
  workBudget?: number,
): Pick<Tangle, 'shortest' | 'girthSearch'> {
  const { girth } = girthModule();
  const { cycle, lowerBound } = girth(tangle, { workBudget });
  const shortest = shortestOf([cycle as EdgeCycle, ...known]);
  return {
    shortest,
    girthSearch: lowerBound < shortest.length ? { lowerBound, isRefining: true } : undefined,
  };
}

/** With what a further search of `edgesWithin` has found. It is no longer refining once that `hasEnded`, or the bounds meet. */
export function narrowed(tangle: Tangle, { cycle, lowerBound }: GirthProgress, hasEnded: boolean): Tangle {
  const shortest = shortestOf([tangle.shortest, ...(cycle ? [outOf(tangle, cycle)] : [])]);
  const least = Math.min(shortest.length, Math.max(lowerBound, tangle.girthSearch?.lowerBound ?? 0));
  const others = tangle.cycles.filter(
    (each) => each.edges[0] !== tangle.shortest.edges[0] && each.edges[0] !== shortest.edges[0],
  );
  return {
    ...tangle,
    shortest,
    girthSearch: { lowerBound: least, isRefining: !hasEnded && least < shortest.length },
    cycles: tangle.cycles.length > 0 ? [shortest, ...others] : [],
  };
}

/** The shortest cycle through each edge into one of a tangle's members. No budget applies. */
function cyclesInto(list: EdgeList, tangle: Component, vertex: number): EdgeCycle[] {
  const unlimited = { work: Infinity, hops: Infinity, cycles: Infinity };
  return finish(cyclesThroughEdges(edgesWithin(list, tangle), [tangle.members.indexOf(vertex)], unlimited))
    .filter((cycle) => cycle !== undefined)
    .map((cycle) => outOf(tangle, cycle));
}

export function cycleThroughVertex(list: EdgeList, tangle: Component, vertex: number): EdgeCycle {
  const { edges, length } = shortestOf(cyclesInto(list, tangle, vertex));
  return { edges: [...edges.slice(1), edges[0]], length };
}

export const cycleThroughEdge = (list: EdgeList, tangle: Component, edge: number): EdgeCycle =>
  cyclesInto(list, tangle, list.to[edge]).find(({ edges }) => edges[0] === edge) as EdgeCycle;

/** Weights aside. */
export function haveSameEdges(a: EdgeList, b: EdgeList): boolean {
  return (
    a.from.length === b.from.length &&
    a.from.every((from, edge) => from === b.from[edge] && a.to[edge] === b.to[edge])
  );
}
