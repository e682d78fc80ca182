// The graphs of all the workspace's folders, as features see them.
import type { Related } from '../analysis/findings/findings';
import type { AnalysedGraph } from '../analysis/findings/report';
import { shownGraph } from '../analysis/findings/wording';
import type { Hop } from '../protocol/message';
import { nameOf, relativePath } from '../readers/paths';
import type { Folder } from './background';
import type { Server } from './server';

export interface WorkspaceGraph extends AnalysedGraph {
  /** Stays the same for as long as the graph exists, across restarts too. */
  readonly key: string;
  readonly label: string;
  readonly folder: Folder;
}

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
          key: `${folder.path}|${analysed.graph.id}`,
          label: folders.length > 1 ? `${nameOf(folder.path)}: ${label}` : label,
        };
      }),
  );
}

export function graphAt(server: Server, key: string): WorkspaceGraph {
  const found = workspaceGraphs(server).find((each) => each.key === key);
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
