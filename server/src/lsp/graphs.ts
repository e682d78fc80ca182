// The graphs of all the workspace's folders, as features see them.
import type { Finding, Related } from '../analysis/findings/findings';
import type { AnalysedGraph } from '../analysis/findings/report';
import { shownGraph, shownName } from '../analysis/findings/wording';
import { declarationGraph } from '../analysis/graphs/declaration-graph';
import { findTangles } from '../analysis/graphs/tangles';
import type { Project } from '../analysis/project/project';
import { nameOf, relativePath } from '../common/paths';
import { finish, type Steps } from '../common/steps';
import type { Hop } from '../protocol/message';
import type { Folder } from './background';
import type { Server } from './server';
import { inSlices } from '../jobs/slices';

export interface WorkspaceGraph extends AnalysedGraph {
  /** Stays the same for as long as the graph exists, across restarts too. */
  readonly key: string;
  readonly label: string;
  readonly folder: Folder;
}

export const keyOf = ({ path }: Folder, id: string): string => `${path}|${id}`;

const labelIn = (folders: readonly Folder[], { path }: Folder, label: string): string =>
  folders.length > 1 ? `${nameOf(path)}: ${label}` : label;

/** Those that have any vertex: each folder's source files, namespaces and folders, then its packages, then its graph files. */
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

/** A graph that is built only when asked for. */
export interface OfferedGraph extends Omit<WorkspaceGraph, 'graph' | 'tangles'> {
  readonly id: keyof typeof OFFERS;
  readonly detail: string;
}

interface Offer {
  readonly label: string;
  readonly detail: string;
  isMade(project: Project): boolean;
  build(project: Project): Steps<AnalysedGraph>;
}

const OFFERS = {
  folders: {
    label: 'Folders',
    detail: 'the imports between folders that lie side by side',
    isMade: ({ config, sources }) => !config.folders && sources?.modules.length > 0,
    build: ({ sources }) => sources.folderTangles(),
  },
  declarations: {
    label: 'Declarations',
    detail: 'what the files on cycles declare, and what that mentions',
    isMade: (project) => tangledWithOutlines(project).length > 0,
    *build(project) {
      const graph = declarationGraph(project.modules, tangledWithOutlines(project).sort());
      return { graph, tangles: yield* findTangles(graph.edges, { maxCycles: 0 }) };
    },
  },
} satisfies Record<string, Offer>;

/** Every cycle of declarations across files lies within a tangle of files, so only those are read. */
const tangledWithOutlines = ({ current }: Project): string[] =>
  current?.tangles
    .flatMap(({ members }) => Array.from(members, (vertex) => current.graph.modules[vertex]))
    .flatMap(({ language, path }) => (language.outline ? path : [])) ?? [];

export function offeredGraphs({ folders }: Server): OfferedGraph[] {
  return folders.flatMap((folder) =>
    (Object.keys(OFFERS) as OfferedGraph['id'][])
      .filter((id) => OFFERS[id].isMade(folder.project))
      .map((id) => ({
        id,
        folder,
        key: keyOf(folder, id),
        label: labelIn(folders, folder, OFFERS[id].label),
        detail: OFFERS[id].detail,
      })),
  );
}

/** By epoch, then by key. */
const built = new WeakMap<object, Map<string, AnalysedGraph>>();

function* offered(server: Server, offer: OfferedGraph): Steps<WorkspaceGraph> {
  const known = built.get(server.epoch) ?? new Map<string, AnalysedGraph>();
  built.set(server.epoch, known);
  const analysed = known.get(offer.key) ?? (yield* OFFERS[offer.id].build(offer.folder.project));
  known.set(offer.key, analysed);
  return { ...offer, ...analysed };
}

/** Builds an offered graph in slices, so that `findGraph` does not hold up the server. */
export async function prepareGraph(server: Server, key?: string): Promise<void> {
  for (let epoch; epoch !== server.epoch; await server.ready()) {
    epoch = server.epoch;
    const offer = offeredGraphs(server).find((each) => each.key === key);
    const started = epoch;
    if (offer) await inSlices(offered(server, offer), { mayGoOn: async () => server.epoch === started });
  }
}

export function findGraph(server: Server, key?: string): WorkspaceGraph | undefined {
  const offer = offeredGraphs(server).find((each) => each.key === key);
  return offer ? finish(offered(server, offer)) : workspaceGraphs(server).find((each) => each.key === key);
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

/** Why nothing is known of a file, as a sentence. Nothing if it was read. */
export function whyUnread(server: Server, path: string): string | undefined {
  const folder = server.folderOf(path);
  if (!folder) return `${nameOf(path)} is outside the workspace, so it was not analysed.`;
  const { project, report } = folder;
  const name = project.modules.shortName(path);
  const skipped = report.skipped.find(({ file }) => file === path);
  if (skipped) return `${name} could not be read: ${skipped.reason}`;
  const wasRead =
    project.modules.get(path)?.linked ??
    (project.tree.hasRead(path) || report.graphs.some(({ graph }) => graph.id === path));
  return wasRead
    ? undefined
    : `${name} was not analysed: it is ignored, excluded, or not a kind of file that Roundtrip reads.`;
}

export function toHop(server: Server, folder: Folder, related: Related): Hop {
  return {
    ...server.uris.location(related),
    label: related.message,
    place: `${relativePath(folder.path, related.file)}:${related.span.line + 1}`,
  };
}

/** What the extension's commands take to mean a finding's tangle. A file alone would mean its tangle of files first. */
export function commandTarget(server: Server, { file, on }: Finding, uri: string): object {
  const folder = server.folderOf(file);
  if (!folder || !on?.graph.grouping) return { file: uri };
  const { graph, tangle } = on;
  return {
    file: uri,
    graph: keyOf(folder, graph.id),
    vertex: shownName(graph, tangle.members[0], folder.path),
  };
}
