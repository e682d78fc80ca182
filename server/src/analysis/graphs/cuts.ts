import type { TangleCut } from '../../algorithms/cut/cut';
import type { EdgeList } from '../../graph/graph';
import type { Related } from '../findings/findings';
import type { ModuleGraph } from './module-graph';
import type { NamedGraph } from './named-graph';
import { componentsOf } from './tangles';
import { counted, numeral } from '../findings/wording';

/** What an import counts for if nobody can say how many names it brings in, as with `import *`. */
const UNKNOWN_BINDINGS = 20;
const MOST_BINDINGS = 1e6;

/** Plain data, so that it can go to a worker. */
export interface CutInput {
  readonly edges: EdgeList;
  readonly tieBreaks?: Int32Array;
}

/** Between equally small cuts, imports of few names are preferred: they are the least work to move. */
export function tieBreakOf(graph: NamedGraph, edge: number): number {
  const links = graph.id === 'modules' ? (graph as ModuleGraph).linksOf(edge) : [];
  return Math.min(
    MOST_BINDINGS,
    links.reduce((sum, { bindingCount = UNKNOWN_BINDINGS }) => sum + bindingCount, 0),
  );
}

export function cutInput(graph: NamedGraph): CutInput {
  const { vertexCount, from, to } = graph.edges;
  const edges = { vertexCount, from, to };
  if (graph.id !== 'modules') return { edges };
  const tieBreaks = new Int32Array(from.length);
  for (const tangle of componentsOf(edges))
    for (const edge of tangle.edges) tieBreaks[edge] = tieBreakOf(graph, edge);
  return { edges, tieBreaks };
}

/** `3 imports, the fewest possible`, or how far from that it may be. */
export function cutVerdict(
  graph: Pick<NamedGraph, 'id'>,
  { size, lowerBound, optimal }: Omit<TangleCut, 'edges'>,
): string {
  const what =
    graph.id === 'modules'
      ? counted(size, 'import')
      : graph.id === 'packages'
        ? counted(size, 'dependency', 'dependencies')
        : counted(size, 'edge');
  return optimal ? `${what}, the fewest possible` : `${what}; no cut has fewer than ${numeral(lowerBound)}`;
}

/** Every place where one of the edges is written. All of them must go. */
export function cutPlaces(
  graph: NamedGraph,
  edges: Iterable<number>,
  name: (vertices: number[]) => string[],
): Related[] {
  return [...edges].flatMap((edge) => {
    const kind = graph.kindOf(edge);
    const ends = name([graph.edges.from[edge], graph.edges.to[edge]]).join(' → ');
    return graph
      .placesOf(edge)
      .map((place) => ({ ...place, message: kind === 'load' ? ends : `${ends} (${kind})` }));
  });
}
