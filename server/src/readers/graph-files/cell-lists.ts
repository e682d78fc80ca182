// A cell such as "b, c" may list several vertices, or be the name of one.
import { quote } from '../refusal';
import { checkSize } from './graph-builder';
import { spanOfVertex } from './look-alikes';
import type { FileGraph } from './reading';
import type { Layout } from './table-layout';
import { plainName } from './weighing';

/** The headings of a column that is likely to hold lists, and may well be empty. */
export const DEPENDENCY_HEADINGS = [
  ...['dependson', 'dependencies', 'deps', 'depends', 'requires', 'needs', 'blockedby'],
  ...['predecessors', 'successors', 'targets', 'neighbors', 'neighbours'],
];

export const listsDependencies = ({ header, columns }: Layout): boolean =>
  DEPENDENCY_HEADINGS.includes(plainName(header?.fields[columns.to] ?? ''));

const [IS_SOURCE, IS_TARGET] = [1, 2];
const MAY_LIST = /[\s,;|]|^\[/;

/** The items of "b, c", or of "['b', 'c']" as pandas writes a list. */
export function itemsOf(cell: string, separators = /[,;|\n]/): string[] {
  if (!MAY_LIST.test(cell)) return cell === '' ? [] : [cell];
  return cell
    .replace(/^\[(.*)\]$/s, '$1')
    .split(separators)
    .map((item) => item.trim().replace(/^(['"])(.*)\1$/, '$2'))
    .filter(Boolean);
}

/** Takes a name for a list if the user or the heading says that there are lists. Where it might be one, it says so. */
export function withListsSplit(graph: FileGraph, layout: Layout, hasLists = false): FileGraph {
  const { names, from, to } = graph;
  if (!names.some((name) => MAY_LIST.test(name))) return graph;
  const ends = new Uint8Array(names.length);
  for (const vertex of from) ends[vertex] |= IS_SOURCE;
  for (const vertex of to) ends[vertex] |= IS_TARGET;
  const known = new Set(names);
  const isKnown = (name: string): boolean => known.has(name);
  const listsTargets = listsDependencies(layout);

  const lists = new Map<number, string[]>();
  let doubtful: number | undefined;
  for (const [vertex, name] of names.entries()) {
    // A name that stands at both ends of edges is a vertex, whatever is in it.
    if (ends[vertex] === IS_SOURCE + IS_TARGET || !MAY_LIST.test(name)) continue;
    const isExpected = hasLists || (listsTargets && ends[vertex] === IS_TARGET);
    const marked = itemsOf(name);
    const items = marked[0] === name ? itemsOf(name, /\s+/) : marked;
    // Names have blanks in them more often than lists do without commas.
    const [isSure, isLikely] = [items === marked || items.every(isKnown), items.some(isKnown)];
    if (isExpected && isSure) lists.set(vertex, items);
    else if (isLikely && (isExpected || isSure)) doubtful ??= vertex;
  }

  const notices = [...graph.notices];
  if (doubtful !== undefined) {
    const message = `${quote(names[doubtful])} is read as one name. If it is a list, separate its items with commas and give --input-format adjlist`;
    notices.push({ message, span: spanOfVertex(graph, doubtful) });
  }
  return { ...(lists.size > 0 ? expanded(graph, lists) : graph), notices };
}

/** With an edge for each item of each list. */
function expanded(graph: FileGraph, lists: ReadonlyMap<number, readonly string[]>): FileGraph {
  const vertexOf = new Map<string, number>();
  const members = graph.names.map((name, vertex) =>
    (lists.get(vertex) ?? [name]).map(
      (item) => vertexOf.get(item) ?? vertexOf.set(item, vertexOf.size).size - 1,
    ),
  );
  const count = graph.from.reduce(
    (sum, tail, edge) => sum + members[tail].length * members[graph.to[edge]].length,
    0,
  );
  checkSize(vertexOf.size, count);
  const [from, to, rows] = [0, 1, 2].map(() => new Int32Array(count));
  let added = 0;
  graph.from.forEach((tails, row) => {
    for (const tail of members[tails])
      for (const head of members[graph.to[row]]) [from[added], to[added], rows[added++]] = [tail, head, row];
  });
  const { weights, kinds, lines, columns, lengths, notices } = graph;
  return {
    names: [...vertexOf.keys()],
    from,
    to,
    weights: weights && Float64Array.from(rows, (row) => weights[row]),
    kinds: kinds && Uint8Array.from(rows, (row) => kinds[row]),
    lines: rows.map((row) => lines[row]),
    columns: rows.map((row) => columns[row]),
    lengths: rows.map((row) => lengths[row]),
    notices,
  };
}
