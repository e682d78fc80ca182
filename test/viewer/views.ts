import path from 'node:path';
import { studyTangle } from '../../server/src/analysis/spanner-view/study';
import { type ShownGraph, spannerView, studyInput } from '../../server/src/analysis/spanner-view/view';
import type { EdgeList } from '../../server/src/graph/graph';
import { shortNamer } from '../../server/src/languages/short-names';
import type { SpannerQuery, TangleView } from '../../server/src/protocol/spanner';

/** Edge i is written on line i + 1. */
export function shown(edges: EdgeList, nameOf = (vertex: number) => `v${vertex}`): ShownGraph {
  const names = Array.from({ length: edges.vertexCount }, (_, vertex) => nameOf(vertex));
  const shortName = shortNamer(() => names.map((name) => `/${name}`), '/');
  return {
    names,
    shortName: (vertex) => shortName(`/${names[vertex]}`),
    edges,
    kindOf: () => 'load',
    lineOf: (edge) => edge + 1,
  };
}

export function viewOf(graph: ShownGraph, asked: Partial<SpannerQuery> = {}) {
  const query = { near: [], stretch: 3, ...asked };
  const context = {
    graphs: [],
    graph: { id: 'g', label: 'g', subject: 'file' as const },
    include: [],
    summary: '',
    isWhole: true,
    hazards: [],
  };
  return spannerView(graph, context, query, studyTangle(studyInput(graph, query)));
}

export const edgesOf = ({ names, edges }: TangleView): EdgeList => ({
  vertexCount: names.length,
  from: Int32Array.from(edges, ({ from }) => from),
  to: Int32Array.from(edges, ({ to }) => to),
  weights: Float64Array.from(edges, ({ weight }) => weight),
});

export const keptIn = ({ spanner }: TangleView): number[] => [...spanner.kept];

/** Names in nested folders of very different sizes. */
export const pathOf = (vertex: number): string =>
  `src/area${Math.floor(Math.sqrt(vertex * 2)) % 25}/${vertex % 3 ? `part${vertex % 4}/` : ''}file${vertex}.ts`;

/** Source files that import one another along the edges. */
export function modulesOf({ vertexCount, from, to }: EdgeList): Record<string, string> {
  const files = Object.fromEntries(Array.from({ length: vertexCount }, (_, vertex) => [pathOf(vertex), '']));
  from.forEach((tail, edge) => {
    const specifier = path.posix.relative(path.posix.dirname(pathOf(tail)), pathOf(to[edge]));
    files[pathOf(tail)] += `import './${specifier}';\n`;
  });
  return files;
}
