// The search box's answer.
import type { Matches } from '../../protocol/spanner';

export interface Searchable {
  readonly names: readonly string[];
  readonly shortName?: (vertex: number) => string;
  /** 0 for a vertex on no cycle. */
  tangleSizeOf(vertex: number): number;
}

const MOST_LISTED = 8;

/** Whether `wanted` is the name's last steps, with or without an extension or a folder's final slash. */
const isNamed = (name: string, wanted: string): boolean =>
  [name, name.replace(/(\.[a-z]+|\/)$/, '')].some(
    (spelling) => spelling.endsWith(wanted) && /(^|[/#.])$/.test(spelling.slice(0, -wanted.length)),
  );

/** An exact name comes first, with or without its folders and extension. Then come names on cycles, and short ones. */
export function matchesIn({ names, shortName, tangleSizeOf }: Searchable, text: string): Matches {
  const wanted = text.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const holdsAll = (name: string): boolean => words.every((word) => name.includes(word));
  const found = names.flatMap((name, vertex) => {
    const lower = name.toLowerCase();
    if (!holdsAll(lower)) return [];
    const ownName = shortName?.(vertex).toLowerCase() ?? lower;
    const closeness = name === text.trim() ? 0 : isNamed(lower, wanted) ? 1 : holdsAll(ownName) ? 2 : 3;
    return { vertex, closeness, tangleSize: tangleSizeOf(vertex) };
  });
  found.sort(
    (one, other) =>
      one.closeness - other.closeness ||
      Number(other.tangleSize > 0) - Number(one.tangleSize > 0) ||
      names[one.vertex].length - names[other.vertex].length,
  );
  return {
    text,
    total: found.length,
    listed: found.slice(0, MOST_LISTED).map(({ vertex, tangleSize }) => ({
      name: names[vertex],
      shortName: shortName?.(vertex) ?? names[vertex],
      tangleSize,
    })),
  };
}
