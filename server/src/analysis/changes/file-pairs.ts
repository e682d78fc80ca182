// A graph's edges as pairs of files, which is what two versions of a project can be compared by.
import { memoize } from '../../common/memoize';
import type { GraphOutline, Imported } from '../graphs/named-graph';
import { componentsOf } from '../graphs/tangles';

export interface FilePair {
  readonly file: string;
  readonly target: string;
}

export const pairOf = ({ file, link }: Imported): FilePair => ({ file, target: link.target });

export const keyOfPair = (file: string, target: string): string => `${file}\0${target}`;

/** The imports behind an edge. None unless the graph is made from source files. */
export function pairsOf({ id, names, edges, grouping }: GraphOutline, edge: number): FilePair[] {
  if (grouping) return grouping.importsOf(edge).map(pairOf);
  return id === 'modules' ? [{ file: names[edges.from[edge]], target: names[edges.to[edge]] }] : [];
}

/** Returns a test of whether an import between two files would lie within a tangle of the edges that are kept. */
export function withinTangle(
  { names, edges, grouping }: GraphOutline,
  isKept: (edge: number) => boolean = () => true,
): (file: string, target: string) => boolean {
  const kept = (ends: Int32Array): Int32Array => ends.filter((_, edge) => isKept(edge));
  const tangles = componentsOf({
    vertexCount: edges.vertexCount,
    from: kept(edges.from),
    to: kept(edges.to),
  });
  const members = tangles.flatMap((tangle) => Array.from(tangle.members, (vertex) => ({ vertex, tangle })));
  const byName = new Map(members.map((member) => [names[member.vertex], member]));
  if (!grouping)
    return (file, target) => byName.has(file) && byName.get(file)?.tangle === byName.get(target)?.tangle;

  // A file lies in several folders, each of which can be in a tangle with its siblings.
  const holdersOf = memoize((file: string) => members.filter(({ vertex }) => grouping.holds(vertex, file)));
  return (file, target) =>
    file === target
      ? byName.has(file)
      : holdersOf(file).some((one) =>
          holdersOf(target).some((other) => one.tangle === other.tangle && one.vertex !== other.vertex),
        );
}
