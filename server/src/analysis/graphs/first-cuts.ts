// The edges to remove first, as they free the most, for every front.
import { cutsByGain, type Gain } from '../../algorithms/cut/gains';
import type { CargoOf } from '../declarations/cargo';
import { type WordedEdge, wordedEdge } from '../findings/edge-wording';
import { counted, countedVertices, numeral } from '../findings/wording';
import type { NamedGraph } from './named-graph';
import { type Component, edgesWithin } from './tangles';

export interface Removal extends Gain {
  /** How many vertices of the tangles are still on cycles without it and those before it. */
  readonly left: number;
}

export interface FirstCut extends Removal, WordedEdge {
  /** As in "frees 37 files, leaving 113 on cycles". */
  readonly payoff: string;
}

const MOST_COST = 1e6;

/** How much work it is to remove an edge. */
export const costIn =
  (graph: NamedGraph) =>
  (edge: number): number =>
    Math.min(MOST_COST, graph.grouping ? graph.placesOf(edge).length : (graph.effortOf?.(edge) ?? 0));

/** For some tangles together. It ends when no one edge frees a vertex. */
export function* removalsByGain(graph: NamedGraph, tangles: readonly Component[]): Generator<Removal, void> {
  const [members, edges] = (['members', 'edges'] as const).map((key) =>
    tangles.length === 1 ? tangles[0][key] : Int32Array.from(tangles.flatMap((tangle) => [...tangle[key]])),
  );
  const costOf = costIn(graph);
  let left = members.length;
  for (const { edge, freed } of cutsByGain(edgesWithin(graph.edges, { members, edges }), {
    costOf: (edge) => costOf(edges[edge]),
  }))
    yield { edge: edges[edge], freed, left: (left -= freed) };
}

export function firstCuts(
  graph: NamedGraph,
  tangles: readonly Component[],
  cargoOf: CargoOf,
  most: number,
): FirstCut[] {
  const cuts: FirstCut[] = [];
  const areFolders =
    graph.id === 'folders' &&
    tangles.every(({ members }) => members.every((vertex) => graph.names[vertex].endsWith('/')));
  for (const removal of removalsByGain(graph, tangles)) {
    const { edge, freed, left } = removal;
    const payoff = `frees ${areFolders ? counted(freed, 'folder') : countedVertices(graph, freed)}, leaving ${left > 0 ? numeral(left) : 'none'} on cycles`;
    if (cuts.push({ ...removal, ...wordedEdge(graph, edge, cargoOf), payoff }) === most) break;
  }
  return cuts;
}
