// Routes are lists of edge ids.
import { slotBetween, type Graph } from '../../graph/graph';
import { Search } from '../../graph/search';

function routeTo(search: Search, vertex: number): number[] {
  const { graph } = search;
  const vertices = search.pathFrom(vertex).reverse();
  return vertices.slice(1).map((to, step) => graph.edgeIds[slotBetween(graph, vertices[step], to)]);
}

/** From the nearest of some distinct sources. Nothing if there is no way. */
export function routeFrom(graph: Graph, sources: readonly number[], target: number): number[] | undefined {
  const search = new Search(graph).fromAll(sources);
  return search.distance[target] === Infinity ? undefined : routeTo(search, target);
}

/** A shortest cycle that starts at `vertex`; without edges if there is none. */
export function cycleThrough(graph: Graph, vertex: number): { edges: number[]; length: number } {
  const search = new Search(graph).from(vertex);
  let best = { last: -1, slot: -1, length: Infinity };
  for (const last of search.reached()) {
    const slot = slotBetween(graph, last, vertex);
    const length = search.distance[last] + (graph.weights?.[slot] ?? 1);
    if (slot >= 0 && length < best.length) best = { last, slot, length };
  }
  const edges = best.slot < 0 ? [] : [...routeTo(search, best.last), graph.edgeIds[best.slot]];
  return { edges, length: best.length };
}

/** A shortest way there and back; empty if there is none. */
export function roundtripBetween(graph: Graph, one: number, other: number): number[] {
  const [there, back] = [one, other].map((source) => new Search(graph).from(source));
  if (there.distance[other] + back.distance[one] === Infinity) return [];
  return [...routeTo(there, other), ...routeTo(back, one)];
}
