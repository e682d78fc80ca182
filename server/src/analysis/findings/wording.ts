// How names, numbers and cycles read, in the editor and on the command line alike.
import type { EdgeCycle } from '../../algorithms/girth/edge-cycles';
import { relativePath } from '../../common/paths';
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

/** "a", "a and b", or "a, b, c and 4 more" if there are more than `most`. */
export function listed(items: readonly string[], most = Infinity): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${numeral(items.length - most + 1)} more`] : items;
  return shown.length > 1
    ? `${shown.slice(0, -1).join(', ')} and ${shown[shown.length - 1]}`
    : shown.join('');
}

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

/** A vertex's name in full. Files are relative to `folder`. */
export const shownName = (graph: GraphOutline, vertex: number, folder: string): string =>
  graph.kind.namesFiles ? relativePath(folder, graph.names[vertex]) : graph.names[vertex];

export const shownGraph = ({ id, kind }: GraphOutline, folder: string): string =>
  kind.label || id === '-' ? id : relativePath(folder, id);

export const verticesOf = (graph: NamedGraph, { edges }: EdgeCycle): number[] =>
  edges.map((edge) => graph.edges.from[edge]);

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

export const vertexName = (graph: NamedGraph, vertex: number): string =>
  graph.shortName?.(vertex) ?? graph.names[vertex];

/** Of some vertices that are shown together. */
export const shortNames = (graph: NamedGraph, vertices: readonly number[]): string[] =>
  graph.kind.shorten?.(vertices.map((vertex) => graph.names[vertex])) ??
  vertices.map((vertex) => vertexName(graph, vertex));

/** `Cycle of 3`, with its total weight if the graph has weights. */
export const cycleTitle = (graph: NamedGraph, cycle: EdgeCycle): string =>
  `Cycle of ${numeral(cycle.edges.length)}${graph.edges.weights ? `, weight ${numeral(cycle.length)}` : ''}`;

export const cycleMessage = (graph: NamedGraph, cycle: EdgeCycle): string =>
  `${cycleTitle(graph, cycle)}: ${cyclePath(graph, cycle, (vertices) => shortNames(graph, vertices))}`;
