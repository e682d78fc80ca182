import { EDGE_KINDS, type EdgeKind } from '../../common/edge';
import type { FileGraph } from '../../readers/graph-files/reading';
import type { GraphKind, NamedGraph } from './named-graph';

const GRAPH_FILE: GraphKind = {
  namesFiles: false,
  vertex: ['vertex', 'vertices'],
  edge: ['edge'],
  cause: ['edge'],
  verb: '→',
};

/** The graph of the file at the absolute path `file`, with only the edges of the given kinds. */
export function fileGraph(file: string, read: FileGraph, include: Iterable<EdgeKind>): NamedGraph {
  const { names, kinds, lines, columns, lengths } = read;
  const kept = keptEdges(read, new Set(include));
  const inFile = (edge: number): number => (kept ? kept[edge] : edge);
  const weights =
    kept && read.weights ? Float64Array.from(kept, (edge) => read.weights![edge]) : read.weights;
  return {
    id: file,
    kind: GRAPH_FILE,
    names,
    edges: {
      vertexCount: names.length,
      from: kept?.map((edge) => read.from[edge]) ?? read.from,
      to: kept?.map((edge) => read.to[edge]) ?? read.to,
      weights: weights?.some((weight) => weight !== 1) ? weights : undefined,
    },
    kindOf: (edge) => EDGE_KINDS[kinds?.[inFile(edge)] ?? 0],
    placesOf(edge) {
      const at = inFile(edge);
      return [{ file, span: { line: lines[at], column: columns[at], length: lengths[at] } }];
    },
  };
}

/** Undefined when that is all of them, so that a large graph is not copied. */
function keptEdges({ from, kinds }: FileGraph, include: ReadonlySet<EdgeKind>): Int32Array | undefined {
  if (!kinds) return include.has('load') ? undefined : new Int32Array(0);
  const kept = from.map((_, edge) => edge).filter((edge) => include.has(EDGE_KINDS[kinds[edge]]));
  return kept.length === from.length ? undefined : kept;
}
