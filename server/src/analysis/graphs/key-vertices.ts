// The vertices that hold a tangle together. The first of them gives the tangle its name.
import { memoizeWeakly } from '../../common/memoize';
import { stronglyConnectedComponents } from '../../graph/components';
import { buildGraph, edgeCount, type EdgeList, range, traffic, twoWay, type Graph } from '../../graph/graph';
import { subgraph } from '../../graph/subgraph';
import type { KeyVertex } from '../../protocol/spanner';
import { type Component, edgesWithin } from './tangles';

const MOST_KEYS = 5;
/** Each round tries this many of the best-connected vertices, or in a huge tangle as many as take so many edges. */
const [CANDIDATES, EDGES_PER_ROUND] = [32, 1_000_000];

/** The vertices that lie on a cycle, rising. */
export function verticesOnCycles(graph: Graph): Int32Array {
  const { componentOf } = stronglyConnectedComponents(graph);
  const { vertexCount, offsets, targets } = graph;
  const found = new Int32Array(vertexCount);
  let count = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let slot = offsets[vertex];
    while (slot < offsets[vertex + 1] && componentOf[targets[slot]] !== componentOf[vertex]) slot++;
    if (slot < offsets[vertex + 1]) found[count++] = vertex;
  }
  return found.subarray(0, count);
}

/**
 * The few vertices that hold a tangle together: each round takes out the one that leaves the fewest vertices
 * on cycles. This is greedy, so another choice of as many may leave fewer; the counts themselves are exact.
 */
export function keyVertices(tangle: Graph): KeyVertex[] {
  const keys: KeyVertex[] = [];
  // What is left by then is no longer the tangle, so its vertices are no keys to it.
  const scraps = Math.max(2, tangle.vertexCount / 10);
  let tangled = verticesOnCycles(tangle);
  while (keys.length < MOST_KEYS && tangled.length > (keys.length > 0 ? scraps : 0)) {
    const graph = subgraph(tangle, tangled);
    const best = keyVertexOf(graph);
    keys.push({ vertex: tangled[best.vertex], remaining: best.left.length });
    tangled = best.left.map((vertex) => graph.vertexIds[vertex]);
  }
  return keys;
}

/** With the vertices that are left on cycles without it. Of equals, the best connected. */
function keyVertexOf(tangle: Graph): { vertex: number; left: Int32Array } {
  const bothWays = twoWay(tangle);
  const all = range(tangle.vertexCount);
  const candidates = all
    .toSorted((a, b) => traffic(bothWays, b) - traffic(bothWays, a) || a - b)
    .slice(0, Math.min(CANDIDATES, Math.ceil(EDGES_PER_ROUND / edgeCount(tangle))));
  return Array.from(candidates, (vertex) => ({
    vertex,
    left: verticesOnCycles(subgraph(tangle, all, (from) => from !== vertex)),
  })).reduce((one, other) => (other.left.length < one.left.length ? other : one));
}

const scratchFor = memoizeWeakly(({ vertexCount }: EdgeList) => new Int32Array(vertexCount));
const hubs = new WeakMap<Int32Array, number>();

/** The member that a tangle is named for. */
export function hubOf(list: EdgeList, tangle: Component): number {
  const { members, edges } = tangle;
  // In a lone cycle, no vertex matters more than another.
  if (edges.length === members.length) return members[0];
  const hub =
    hubs.get(edges) ?? members[keyVertexOf(buildGraph(edgesWithin(list, tangle, scratchFor(list)))).vertex];
  hubs.set(edges, hub);
  return hub;
}
