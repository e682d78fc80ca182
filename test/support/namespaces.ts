import { Project } from '../../server/src/analysis/project/project';
import type { EdgeKind } from '../../server/src/common/edge';
import { finish } from '../../server/src/common/steps';
import { type Files, workspace } from './workspace';

/** The edges of the `namespaces` graph as `from to`, each with its kind unless that is `load`. */
export function namespaceEdges(files: string | Files, ...include: EdgeKind[]) {
  const project = new Project({ root: workspace(files) });
  finish(project.open());
  const graph = project.graph('namespaces', new Set(['load', ...include]))!;
  const { names, edges } = graph;
  return Array.from(edges.from, (from, edge) =>
    `${names[from]} ${names[edges.to[edge]]} ${graph.kindOf(edge)}`.replace(/ load$/, ''),
  );
}
