// From what the spanner view asks for to the workspace's graphs and places.
import { shownName } from '../analysis/findings/wording';
import type { NamedGraph, Place } from '../analysis/graphs/named-graph';
import { componentsOf } from '../analysis/graphs/tangles';
import type { EdgeKind } from '../common/edge';
import { isAbsolute, nameOf } from '../common/paths';
import type { SpannerQuery, Target } from '../protocol/spanner';
import { findGraph, type WorkspaceGraph, workspaceGraphs } from './graphs';
import type { Server } from './server';

/** A graph with the edge kinds that a query asks for. */
export interface QueriedGraph {
  readonly source: WorkspaceGraph;
  readonly graph: NamedGraph;
  readonly kinds: ReadonlySet<EdgeKind>;
}

/** Points a query at a graph file, or at the tangle that a source file or manifest is in. Any other file says nothing. */
export function aimedAt(server: Server, path: string, query: SpannerQuery): SpannerQuery {
  const folder = server.folderOf(path);
  const graphs = workspaceGraphs(server).filter((each) => each.folder === (folder ?? each.folder));
  const itself = graphs.find(({ graph }) => graph.id === path);
  if (itself) return itself.key === query.graph ? query : { ...query, graph: itself.key, near: [] };
  for (const source of graphs.filter(({ graph }) => !isAbsolute(graph.id))) {
    const { graph } = withKinds(source, query);
    const edge = componentsOf(graph.edges)
      .map(({ edges }) => edges.find((each) => graph.placesOf(each).some(({ file }) => file === path)))
      .find((each) => each !== undefined);
    if (edge === undefined) continue;
    return {
      ...query,
      graph: source.key,
      near: [shownName(graph, graph.edges.from[edge], source.folder.path)],
    };
  }
  return query;
}

/** The graph asked for; else the one with the largest tangle, where code comes before graph files. */
export function chooseGraph(server: Server, key?: string): WorkspaceGraph | undefined {
  const graphs = workspaceGraphs(server);
  const rank = ({ graph, tangles }: WorkspaceGraph): number =>
    tangles.length === 0 ? 0 : isAbsolute(graph.id) ? 1 : 2;
  const size = ({ tangles }: WorkspaceGraph): number => tangles[0]?.members.length ?? 0;
  return findGraph(server, key) ?? graphs.sort((a, b) => rank(b) - rank(a) || size(b) - size(a)).at(0);
}

/** Throws if `key` is that of a graph file which, for now, cannot be read. */
export function demandReadable(server: Server, key?: string): void {
  for (const { path, report } of server.folders) {
    const skipped = report.skipped.find(({ file }) => key === `${path}|${file}`);
    if (skipped) throw new Error(`${nameOf(skipped.file)} could not be read: ${skipped.reason}`);
  }
}

/** For the key of a graph that is gone. */
export function lossOf(key: string): string {
  const id = key.slice(key.indexOf('|') + 1);
  return `${isAbsolute(id) ? nameOf(id) : 'The graph that was shown'} is no longer in the workspace.`;
}

export function withKinds(source: WorkspaceGraph, { include }: SpannerQuery): QueriedGraph {
  const { project } = source.folder;
  if (!include) return { source, graph: source.graph, kinds: project.kinds };
  const kinds = new Set<EdgeKind>(['load', ...include]);
  // The view has no switch for these.
  if (project.kinds.has('parent')) kinds.add('parent');
  return { source, graph: project.graph(source.graph.id, kinds) ?? source.graph, kinds };
}

/** Where an edge is written; of parallel ones, the lightest. For a vertex, its file, or else its first edge. */
export function placeOf({ source, graph }: QueriedGraph, target: Target): Place {
  const vertexOf = (name: string): number =>
    graph.names.findIndex((_, vertex) => shownName(graph, vertex, source.folder.path) === name);
  const [tail, head] = [vertexOf(target.from), target.to === undefined ? undefined : vertexOf(target.to)];
  const declared = head === undefined && tail >= 0 ? graph.placeOfVertex?.(tail) : undefined;
  if (declared) return declared;
  if (graph.kind.namesFiles && tail >= 0 && head === undefined) {
    return { file: graph.names[tail], span: { line: (target.line ?? 1) - 1, column: 0, length: 0 } };
  }
  const { from, to, weights } = graph.edges;
  let best = -1;
  from.forEach((vertex, edge) => {
    if (vertex !== tail || to[edge] !== (head ?? to[edge])) return;
    if (best < 0 || (head !== undefined && weights && weights[edge] < weights[best])) best = edge;
  });
  if (best < 0) throw new Error('That is no longer in the graph.');
  return graph.placesOf(best).at(target.site ?? 0) ?? graph.placesOf(best)[0];
}
