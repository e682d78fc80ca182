import type { TangleCut } from '../../algorithms/cut/cut';
import { CUT_BUDGET } from '../../algorithms/cut/tangle';
import type { EdgeList } from '../../graph/graph';
import type { Related } from '../findings/findings';
import type { NamedGraph } from './named-graph';
import { componentsOf } from './tangles';
import { counted, numeral, shortNames } from '../findings/wording';

/** Plain data, so that it can go to a worker. */
export interface CutInput {
  readonly edges: EdgeList;
  readonly counts?: Int32Array;
  readonly tieBreaks?: Int32Array;
  readonly workBudget?: number;
}

/** Diagnostics wait for the cut between folders, so its work grows with the graph: some tenths of a second for 500 edges. */
const folderBudget = (edges: number): number => Math.min(CUT_BUDGET, 5e7 + 3e5 * edges);

export function cutInput(graph: NamedGraph): CutInput {
  const { vertexCount, from, to } = graph.edges;
  const edges = { vertexCount, from, to };
  if (graph.grouping)
    return {
      edges,
      counts: from.map((_, edge) => Math.min(1e6, graph.placesOf(edge).length)),
      workBudget: graph.id === 'folders' ? folderBudget(from.length) : undefined,
    };
  if (!graph.effortOf) return { edges };
  const tieBreaks = new Int32Array(from.length);
  for (const tangle of componentsOf(edges))
    for (const edge of tangle.edges) tieBreaks[edge] = graph.effortOf(edge);
  return { edges, tieBreaks };
}

/** `3 imports, the fewest possible`, or how far from that it may be. It counts what `cutPlaces` lists. */
export function cutVerdict(graph: NamedGraph, { edges, size, lowerBound, optimal }: TangleCut): string {
  const { cause, vertex } = graph.kind;
  const places = edges.reduce((sum, edge) => sum + graph.placesOf(edge).length, 0);
  const pairs = `${counted(size, 'pair')} of ${vertex[1] ?? `${vertex[0]}s`}`;
  const what = `${counted(places, ...cause)}${places === size ? '' : ` between ${pairs}`}`;
  return optimal ? `${what}, the fewest possible` : `${what}; no cut has fewer than ${numeral(lowerBound)}`;
}

/** Every place where one of the edges is written. All of them must go. */
export function cutPlaces(graph: NamedGraph, edges: Iterable<number>): Related[] {
  return [...edges].flatMap((edge) => {
    const kind = graph.kindOf(edge);
    const ends = shortNames(graph, [graph.edges.from[edge], graph.edges.to[edge]]).join(' → ');
    return graph
      .placesOf(edge)
      .map((place) => ({ ...place, message: kind === 'load' ? ends : `${ends} (${kind})` }));
  });
}
