import type { TangleCut } from '../../algorithms/cut/cut';
import type { EdgeCycle } from '../../algorithms/girth/edge-cycles';
import { girthSoFar } from '../../analysis/findings/girth-wording';
import { cutPlaces, cutVerdict } from '../../analysis/graphs/cuts';
import { hopsOf, type Related } from '../../analysis/findings/findings';
import { underneath } from '../../analysis/findings/group-wording';
import { hubName } from '../../analysis/findings/tangle-wording';
import { hubOf } from '../../analysis/graphs/key-vertices';
import { MOST_EDGES } from '../../analysis/spanner-view/neighbourhood';
import { cutWithin } from '../../analysis/spanner-view/view';
import type { Tangle } from '../../analysis/graphs/tangles';
import {
  counted,
  countedMembers,
  cycleMessage,
  cyclePath,
  numeral,
  shortNames,
  shownName,
  verticesOf,
} from '../../analysis/findings/wording';
import { type GraphPath, TreeChildren, type TreePath, type TreeRow } from '../../protocol/tangle-tree';
import { cutOf } from '../cuts';
import { answer, type Feature } from '../feature';
import {
  findGraph,
  offeredGraphs,
  prepareGraph,
  toHop,
  type WorkspaceGraph,
  workspaceGraphs,
} from '../graphs';
import type { Server } from '../server';
import { findingRows, listRows } from '../tree-findings';
import { planRow, stepRows } from '../tree-plan';
import { soon } from '../waiting';

const MOST_ROWS = 500;
const MOST_CYCLES = 12;
const CUT_PATIENCE_MS = 500;

export const tangleTreeFeature: Feature = (context) =>
  answer(context, TreeChildren, ({ parent }, cancelled) => childrenOf(context.server, parent, cancelled));

async function childrenOf(
  server: Server,
  parent: TreePath | undefined,
  cancelled: AbortSignal,
): Promise<TreeRow[]> {
  const graphs = workspaceGraphs(server).filter(({ tangles }) => tangles.length > 0);
  if (!parent)
    return [
      ...listRows(server, 'hazards', 'culprits'),
      ...graphs.map(graphRow),
      ...folderRows(server),
      ...listRows(server, 'orders'),
    ];
  if ('list' in parent) {
    const rows = findingRows(server, parent);
    return capped(rows.slice(0, MOST_ROWS), rows.length);
  }
  await prepareGraph(server, parent.graph);
  const source = findGraph(server, parent.graph);
  if (!source) return [];
  const { graph, tangles } = source;
  if (parent.vertex === undefined) {
    if (graph.id === 'folders' && tangles.length === 0)
      return [{ id: 'none', kind: 'note', label: 'No cycle between folders' }];
    return capped(
      tangles.slice(0, MOST_ROWS).map((tangle) => tangleRow(source, tangle)),
      tangles.length,
    );
  }

  const tangle = tangles.find(({ members }) => nameOf(source, members[0]) === parent.vertex);
  if (!tangle) return [];
  if (parent.plan)
    return stepRows(
      server,
      source.folder,
      parent,
      Array.from(tangle.members, (vertex) => graph.names[vertex]),
      cancelled,
    );
  const findCut = async (): Promise<TangleCut> =>
    cutWithin(await cutOf(server, source, cancelled), graph.edges.from, tangle.members);
  if (parent.cut) {
    const { edges } = await findCut();
    const places = cutPlaces(graph, edges);
    return capped(
      places.slice(0, MOST_ROWS).map((place, index) => hopRow(server, source, place, index, true)),
      places.length,
    );
  }

  // Cycles do not wait for a cut that is hard to find, and in a huge graph it is not sought unasked.
  const cut =
    graph.edges.from.length > MOST_EDGES
      ? undefined
      : await soon(findCut(), CUT_PATIENCE_MS).catch(() => undefined);
  const cycles = shortestCycles(tangle);
  if (!parent.cycle) {
    const description = cut && cutVerdict(graph, cut);
    const cutRow: TreeRow = {
      id: 'cut',
      kind: 'cut',
      label: 'Suggested cut',
      description,
      path: { ...parent, cut: true },
    };
    return [
      ...(graph.id === 'folders'
        ? [{ id: 'files', kind: 'note' as const, label: underneath(graph, tangle) }]
        : []),
      ...(graph.id === 'modules' &&
      source.folder.project.modules.get(graph.names[tangle.members[0]])?.language.outline
        ? [planRow(parent)]
        : []),
      cutRow,
      ...cycles.map((cycle) => cycleRow(source, parent, cycle)),
    ];
  }
  const cycle = cycles.find(
    (each) => JSON.stringify(firstHop(source, each)) === JSON.stringify(parent.cycle),
  );
  return cycle ? hopRows(server, source, cycle, cut?.edges) : [];
}

const nameOf = ({ graph, folder }: WorkspaceGraph, vertex: number): string =>
  shownName(graph, vertex, folder.path);

function firstHop(source: WorkspaceGraph, { edges: [first] }: EdgeCycle): [string, string] {
  const { from, to } = source.graph.edges;
  return [nameOf(source, from[first]), nameOf(source, to[first])];
}

const capped = (rows: TreeRow[], total: number): TreeRow[] =>
  total > rows.length
    ? [...rows, { id: 'more', kind: 'more', label: `and ${numeral(total - rows.length)} more` }]
    : rows;

/** Shortest first. Each edge of a cycle finds that same cycle, so it is listed only for the first. */
function shortestCycles({ shortest, cycles }: Tangle): EdgeCycle[] {
  const listed: EdgeCycle[] = [];
  const seen = new Set<number>();
  for (const cycle of [shortest, ...cycles.toSorted((a, b) => a.length - b.length)]) {
    if (seen.has(cycle.edges[0])) continue;
    if (listed.push(cycle) === MOST_CYCLES) break;
    for (const edge of cycle.edges) seen.add(edge);
  }
  return listed;
}

function graphRow({ key, label, tangles }: WorkspaceGraph): TreeRow {
  return {
    id: key,
    kind: 'graph',
    label,
    description: counted(tangles.length, 'tangle'),
    path: { graph: key },
  };
}

/** Closed at first, as building the graph may parse many files. */
const folderRows = (server: Server): TreeRow[] =>
  offeredGraphs(server)
    .filter(({ id, folder }) => id === 'folders' && folder.project.sources.mayHaveFolderCycle())
    .map(({ key, label, detail }) => ({
      id: key,
      kind: 'closed-graph',
      label,
      tooltip: `Cycles of ${detail}`,
      path: { graph: key },
    }));

function tangleRow(source: WorkspaceGraph, tangle: Tangle): TreeRow {
  const { members, edges } = tangle;
  const { graph, key } = source;
  const hub = hubOf(graph.edges, tangle);
  const size = countedMembers(graph, members);
  const vertex = nameOf(source, members[0]);
  return {
    id: vertex,
    kind: 'tangle',
    label: graph.id === 'folders' ? nameOf(source, hub) : hubName(graph, tangle),
    // Bounds that are changing must not be cut off in a narrow view.
    description: (tangle.girthSearch
      ? [girthSoFar(graph, [tangle]), size]
      : [size, girthSoFar(graph, [tangle])]
    ).join(' · '),
    tooltip: `A tangle of ${size} and ${counted(edges.length, ...graph.kind.edge)} around ${nameOf(source, hub)}`,
    path: { graph: key, vertex },
  };
}

function cycleRow(source: WorkspaceGraph, tangle: GraphPath, cycle: EdgeCycle): TreeRow {
  const { graph } = source;
  const start = firstHop(source, cycle);
  const names = (vertices: number[]): string[] => shortNames(graph, vertices);
  return {
    id: `${JSON.stringify(start)}${graph.kind.namesFiles ? '' : cycle.edges[0]}`,
    kind: 'cycle',
    label:
      cycle.edges.length === 2 ? names(verticesOf(graph, cycle)).join(' ⇄ ') : cyclePath(graph, cycle, names),
    description: graph.edges.weights ? `weight ${numeral(cycle.length)}` : counted(cycle.edges.length, 'hop'),
    tooltip: cycleMessage(graph, cycle),
    path: { ...tangle, cycle: start },
  };
}

function hopRows(server: Server, source: WorkspaceGraph, cycle: EdgeCycle, cut?: Int32Array): TreeRow[] {
  const rows = hopsOf(source.graph, cycle, MOST_ROWS).map((hop, index) =>
    hopRow(server, source, hop, index, cut?.includes(cycle.edges[index])),
  );
  return capped(rows, cycle.edges.length);
}

function hopRow(
  server: Server,
  { folder }: WorkspaceGraph,
  hop: Related,
  index: number,
  isCut = false,
): TreeRow {
  const { label, place, ...location } = toHop(server, folder, hop);
  const description = isCut ? `cut here · ${place}` : place;
  return { id: String(index), kind: isCut ? 'cut-hop' : 'hop', label, description, location };
}
