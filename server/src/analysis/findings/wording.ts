// How names, numbers and cycles read, in the editor and on the command line alike.
import type { EdgeCycle } from '../../algorithms/girth/edge-cycles';
import { childOf, folderOf, nameOf, relativePath } from '../../common/paths';
import { isIndexFile } from '../../languages/index-files';
import type { GraphOutline, NamedGraph } from '../graphs/named-graph';

/** A longer cycle is shown by its two ends. */
const MAX_NAMES_SHOWN = 12;

/** `toLocaleString` would load the locale data, which takes longer than a small analysis. */
export const numeral = (value: number): string =>
  String(Number.isInteger(value) && value < 1e21 ? value : Number(value.toPrecision(12))).replace(
    /^\d{4,}/,
    (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','),
  );

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${numeral(count)} ${count === 1 ? noun : plural}`;

/** "3 files", "3 packages" or "3 vertices". */
export const countedVertices = ({ kind }: NamedGraph, count: number): string =>
  counted(count, ...kind.vertex);

/** Like `countedVertices`, but "2 folders and 1 file" where there are both. */
export function countedMembers(graph: NamedGraph, members: Int32Array): string {
  const folders = graph.kind.namesFiles
    ? members.filter((vertex) => graph.names[vertex].endsWith('/')).length
    : 0;
  if (folders === 0) return countedVertices(graph, members.length);
  return `${counted(folders, 'folder')}${folders < members.length ? ` and ${counted(members.length - folders, 'file')}` : ''}`;
}

/** " in src/" for a tangle of siblings, or " in deps.dot" for one of a graph file. */
export function whereIs(graph: NamedGraph, members: Int32Array, folder: string): string {
  if (!graph.kind.label) return ` in ${shownGraph(graph, folder)}`;
  const child = graph.id === 'folders' ? graph.names[members[0]].replace(/\/$/, '') : undefined;
  return child ? ` in ${relativePath(folder, childOf(folderOf(child), ''))}` : '';
}

/** A vertex's name in full. Files are relative to `folder`. */
export const shownName = (graph: GraphOutline, vertex: number, folder: string): string =>
  graph.kind.namesFiles ? relativePath(folder, graph.names[vertex]) : graph.names[vertex];

export const shownGraph = ({ id, kind }: GraphOutline, folder: string): string =>
  kind.label || id === '-' ? id : relativePath(folder, id);

export const verticesOf = (graph: NamedGraph, { edges }: EdgeCycle): number[] =>
  edges.map((edge) => graph.edges.from[edge]);

/** The shortest end of a path that tells it from others of the same name. An `index.ts` keeps its folder. */
export function shortPath(path: string, namesakes: readonly string[], root: string): string {
  if (namesakes.length === 0 && !isIndexFile(nameOf(path))) return nameOf(path);
  const parts = relativePath(root, path).split('/');
  let kept = 2;
  const ending = (): string => parts.slice(-kept).join('/');
  while (kept < parts.length && namesakes.some((other) => other.endsWith(`/${ending()}`))) kept++;
  return ending();
}

function shortPaths(paths: readonly string[], root: string): string[] {
  const names = paths.map(nameOf);
  return paths.map((path, index) =>
    shortPath(
      path,
      paths.filter((other, at) => names[at] === names[index] && other !== path),
      root,
    ),
  );
}

/** `a → b → c → a`, with `name` given only the vertices that are shown. */
export function cyclePath(
  graph: NamedGraph,
  { edges }: EdgeCycle,
  name: (vertices: number[]) => string[],
): string {
  const half = MAX_NAMES_SHOWN / 2;
  const shown = edges.length > MAX_NAMES_SHOWN ? [...edges.slice(0, half), ...edges.slice(1 - half)] : edges;
  const names = name(shown.map((edge) => graph.edges.from[edge]));
  if (shown !== edges) names.splice(half, 0, `… ${numeral(edges.length - shown.length)} more …`);
  return `${names.join(' → ')} → ${names[0]}`;
}

export function shortNames(graph: NamedGraph, vertices: readonly number[], root: string): string[] {
  const names = vertices.map((vertex) => graph.names[vertex]);
  return graph.kind.shorten?.(names) ?? (graph.kind.namesFiles ? shortPaths(names, root) : names);
}

/** `Cycle of 3`, with its total weight if the graph has weights. */
export const cycleTitle = (graph: NamedGraph, cycle: EdgeCycle): string =>
  `Cycle of ${numeral(cycle.edges.length)}${graph.edges.weights ? `, weight ${numeral(cycle.length)}` : ''}`;

export const cycleMessage = (graph: NamedGraph, cycle: EdgeCycle, root: string): string =>
  `${cycleTitle(graph, cycle)}: ${cyclePath(graph, cycle, (vertices) => shortNames(graph, vertices, root))}`;
