import type { Span } from '../../common/edge';
import { quote } from '../refusal';
import type { FileGraph } from './reading';

/** Larger graphs are not typed by hand. */
const MAX_NAMES = 20_000;

export const folded = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\p{Cf}|\.$/gu, '');

/** Adds a notice if two names would pass for one: a slip of case, Unicode form or punctuation can hide a cycle. */
export function withLookAlikes(graph: FileGraph): FileGraph {
  const { names } = graph;
  const seen = new Map<string, string>();
  for (const [vertex, name] of names.length > MAX_NAMES ? [] : names.entries()) {
    // Short names are told apart by case on purpose.
    if (name.length < 3) continue;
    const earlier = seen.get(folded(name));
    seen.set(folded(name), name);
    if (earlier === undefined) continue;
    const span = spanOfVertex(graph, vertex);
    const message = `${quote(name)} and ${quote(earlier)} look alike but are spelt differently, so they are two vertices`;
    return { ...graph, notices: [...graph.notices, { message, span }] };
  }
  return graph;
}

/** Where the first edge at a vertex is written. */
export function spanOfVertex({ from, to, lines, columns, lengths }: FileGraph, vertex: number): Span {
  const edge = from.findIndex((source, index) => source === vertex || to[index] === vertex);
  return { line: lines[edge] ?? 0, column: columns[edge] ?? 0, length: lengths[edge] ?? 0 };
}
