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

/** Takes a name for a list where the heading or its items show it to be one. Where that is in doubt, it says so. */
export function withListsSplit(graph: FileGraph, layout: Layout): FileGraph {
  const { names, from, to } = graph;
  if (!names.some((name) => MAY_LIST.test(name))) return graph;
  const ends = new Uint8Array(names.length);
  for (const vertex of from) ends[vertex] |= 1;
  for (const vertex of to) ends[vertex] |= 2;
  const known = new Set(names);
  const isKnown = (name: string): boolean => known.has(name);
  const expectsLists = listsDependencies(layout);

  const lists = new Map<number, string[]>();
  let doubtful: number | undefined;
  for (const [vertex, name] of names.entries()) {
    // A name that stands at both ends of edges is a vertex, whatever is in it.
    if (ends[vertex] === 3 || !MAY_LIST.test(name)) continue;
    const [items, words] = [itemsOf(name), itemsOf(name, /\s+/)];
    const isExpected = expectsLists && ends[vertex] === 2;
    const hasMarks = items[0] !== name;
    if (hasMarks && (isExpected || items.every(isKnown))) lists.set(vertex, items);
    else if (!hasMarks && words.every(isKnown)) lists.set(vertex, words);
    else if (hasMarks ? items.some(isKnown) : isExpected && words.some(isKnown)) doubtful ??= vertex;
  }

  const notices = [...graph.notices];
  const remark = (vertex: number, words: string): number =>
    notices.push({ message: `${quote(names[vertex])} ${words}`, span: spanOfVertex(graph, vertex) });
  const [first] = lists.keys();
  if (first !== undefined && !expectsLists)
    remark(first, 'is read as a list of vertices. If it is one name, give --input-format edgelist');
  if (doubtful !== undefined)
    remark(
      doubtful,
      'is read as one name. If it lists vertices, put commas between them and give --input-format adjlist',
    );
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
