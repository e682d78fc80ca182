// What the graphs of folders and of namespaces share: each edge stands for all the imports between two groups of files.
import { EDGE_KINDS } from '../../common/edge';
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import type { EdgeList } from '../../graph/graph';
import type { Grouping, Imported, NamedGraph } from './named-graph';

/** An import, and the vertices that it is charged to. */
export interface Charge extends Imported {
  readonly from: number;
  readonly to: number;
}

export const edgeListOf = (vertexCount: number, ends: readonly Pick<Charge, 'from' | 'to'>[]): EdgeList => ({
  vertexCount,
  from: new Int32Array(ends.map(({ from }) => from)),
  to: new Int32Array(ends.map(({ to }) => to)),
});

/** One edge for each pair, in the order of their ends. */
export function groupedGraph(
  { id, kind, names }: Pick<NamedGraph, 'id' | 'kind' | 'names'>,
  charges: readonly Charge[],
  grouping: Omit<Grouping, 'importsOf'>,
): NamedGraph {
  const byEdge = [...groupBy(charges, ({ from, to }) => from * names.length + to)]
    .sort(([a], [b]) => a - b)
    .map(([, own]) => own);
  return {
    id,
    kind,
    names,
    edges: edgeListOf(
      names.length,
      byEdge.map(([first]) => first),
    ),
    grouping: { ...grouping, importsOf: (edge) => byEdge[edge] },
    kindOf: memoize(
      (edge: number) =>
        EDGE_KINDS.find((each) => byEdge[edge].some(({ link }) => link.kind === each)) ?? 'load',
    ),
    // A wildcard leads to many files from one place.
    placesOf: memoize((edge: number) =>
      Array.from(
        groupBy(byEdge[edge], ({ link }) => link.span),
        ([span, [{ file }]]) => ({ file, span }),
      ),
    ),
  };
}
