// The graphs of all the workspace's folders, as features see them.
import type { Related } from '../analysis/findings/findings';
import type { AnalysedGraph } from '../analysis/findings/report';
import { shownGraph } from '../analysis/findings/wording';
import { declarationGraph } from '../analysis/graphs/declaration-graph';
import { findTangles } from '../analysis/graphs/tangles';
import { finish } from '../analysis/steps';
import type { Hop } from '../protocol/message';
import { memoize } from '../readers/memoize';
import { nameOf, relativePath } from '../readers/paths';
import type { Folder } from './background';
import type { Server } from './server';

export interface WorkspaceGraph extends AnalysedGraph {
  /** Stays the same for as long as the graph exists, across restarts too. */
  readonly key: string;
  readonly label: string;
  readonly folder: Folder;
}

export const keyOf = ({ path }: Folder, id: string): string => `${path}|${id}`;

const labelIn = (folders: readonly Folder[], { path }: Folder, label: string): string =>
  folders.length > 1 ? `${nameOf(path)}: ${label}` : label;

/** Those that have any vertex: each folder's source files, then its packages, then its graph files. */
export function workspaceGraphs({ folders }: Server): WorkspaceGraph[] {
  return folders.flatMap((folder) =>
    folder.report.graphs
      .filter(({ graph }) => graph.names.length > 0)
      .map((analysed) => {
        const label = analysed.graph.kind.label ?? shownGraph(analysed.graph, folder.path);
        return {
          ...analysed,
          folder,
          key: keyOf(folder, analysed.graph.id),
          label: labelIn(folders, folder, label),
        };
      }),
  );
}

/** The `declarations` graphs, which are built only when asked for. Every cycle across files lies within a tangle of files, so only those are read. */
export function declarationChoices({ folders }: Server): Omit<WorkspaceGraph, 'graph' | 'tangles'>[] {
  return folders
    .filter(({ project }) => project.current?.tangles.length)
    .map((folder) => ({
      folder,
      key: keyOf(folder, 'declarations'),
      label: labelIn(folders, folder, 'Declarations'),
    }));
}

const declarationGraphs = new WeakMap<object, (folder: Folder) => AnalysedGraph>();

function declarationsIn({ project: { current, modules } }: Folder): AnalysedGraph {
  const files = current?.tangles.flatMap(({ members }) =>
    Array.from(members, (vertex) => current.graph.names[vertex]),
  );
  const graph = declarationGraph(modules, files?.sort() ?? []);
  return { graph, tangles: finish(findTangles(graph.edges, { maxCycles: 0 })) };
}

export function findGraph(server: Server, key?: string): WorkspaceGraph | undefined {
  const choice = declarationChoices(server).find((each) => each.key === key);
  if (!choice) return workspaceGraphs(server).find((each) => each.key === key);
  const built = declarationGraphs.get(server.epoch) ?? memoize(declarationsIn);
  declarationGraphs.set(server.epoch, built);
  return { ...choice, ...built(choice.folder) };
}

export function graphAt(server: Server, key: string): WorkspaceGraph {
  const found = findGraph(server, key);
  if (!found) throw new Error('That graph is no longer in the workspace.');
  return found;
}

/** A length in hops would pass for one in weights, so whatever measures cycles refuses weights that cannot be used. */
export function demandWeights(source: WorkspaceGraph): WorkspaceGraph {
  const { id } = source.graph;
  const problem = source.folder.project.graphFiles.weightsOf(id)?.problem;
  if (problem) throw new Error(`${nameOf(id)}, line ${problem.span.line + 1}: ${problem.message}`);
  return source;
}

export function toHop(server: Server, folder: Folder, related: Related): Hop {
  return {
    ...server.uris.location(related),
    label: related.message,
    place: `${relativePath(folder.path, related.file)}:${related.span.line + 1}`,
  };
}
