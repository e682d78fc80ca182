import type { EdgeList } from '../../graph/graph';
import type { Link } from '../../languages/language';
import { effortsIn } from '../declarations/effort';
import type { Modules } from '../modules/modules';
import { componentsOf } from './tangles';

/** What an import counts for if nobody can say how many names it brings in, as with `import *`. */
const UNKNOWN_BINDINGS = 20;
/** What a name counts for if its declaration has not been looked at. */
const UNKNOWN_NAME = 10;
const MOST_EFFORT = 1e6;
/** Reading the declarations of a larger tangle would hold up its cut for seconds. */
const MOST_FILES_READ = 1000;

/** `NamedGraph.effortOf` for the `modules` graph. An edge on no cycle has none. */
export function importEfforts(
  modules: Modules,
  files: readonly string[],
  edges: EdgeList,
  linksOf: (edge: number) => readonly Link[],
): (edge: number) => number {
  const efforts = new Int32Array(edges.from.length);
  for (const { members, edges: inside } of componentsOf(edges)) {
    const known =
      members.length > MOST_FILES_READ
        ? undefined
        : effortsIn(
            modules,
            Array.from(members, (vertex) => files[vertex]),
          );
    for (const edge of inside) {
      const effortOf = (link: Link): number =>
        known?.(files[edges.from[edge]], link) ?? UNKNOWN_NAME * (link.bindingCount ?? UNKNOWN_BINDINGS);
      efforts[edge] = Math.min(
        MOST_EFFORT,
        linksOf(edge).reduce((sum, link) => sum + effortOf(link), 0),
      );
    }
  }
  return (edge) => efforts[edge];
}
