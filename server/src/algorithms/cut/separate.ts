// The cheapest edges without which some vertices no longer lead to another: a minimum cut, from the maximum flow of
// Edmonds and Karp (1972). Each round is one breadth-first search, and there are a few for each edge of the answer.
import { buildGraph, type EdgeList, range } from '../../graph/graph';

/**
 * `costOf` gives whole numbers from 1 up, or Infinity for an edge that leaves no source. `target` may be among the `sources`: the cut then ends every cycle through it.
 * Of equally cheap cuts, this is the one nearest to the sources.
 */
export function separatingCut(
  { vertexCount, from, to }: EdgeList,
  sources: readonly number[],
  target: number,
  costOf: (edge: number) => number,
): number[] {
  // The edges into the target lead to a copy of it. Edge e + count runs against edge e, to take flow back.
  const [sink, count] = [vertexCount, from.length];
  const heads = to.map((head) => (head === target ? sink : head));
  const tails = Int32Array.from([...from, ...heads]);
  const network = buildGraph({
    vertexCount: sink + 1,
    from: tails,
    to: Int32Array.from([...heads, ...from]),
  });
  const room = Float64Array.from(tails, (_, edge) => (edge < count ? costOf(edge) : 0));

  for (;;) {
    /** By vertex that more flow can reach: the edge that it would come by. */
    const ways = new Map(sources.map((source) => [source, -1]));
    for (const vertex of ways.keys()) {
      if (ways.has(sink)) break;
      for (let slot = network.offsets[vertex]; slot < network.offsets[vertex + 1]; slot++) {
        const [head, edge] = [network.targets[slot], network.edgeIds[slot]];
        if (room[edge] > 0 && !ways.has(head)) ways.set(head, edge);
      }
    }
    if (!ways.has(sink))
      return [...range(count)].filter((edge) => ways.has(from[edge]) && !ways.has(heads[edge]));

    const path: number[] = [];
    for (let edge = ways.get(sink) ?? -1; edge >= 0; edge = ways.get(tails[edge]) ?? -1) path.push(edge);
    const flow = path.reduce((least, edge) => Math.min(least, room[edge]), Infinity);
    for (const edge of path) {
      room[edge] -= flow;
      room[(edge + count) % (2 * count)] += flow;
    }
  }
}
