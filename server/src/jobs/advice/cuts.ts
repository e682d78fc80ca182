// What cuts need to know of the declarations in a tangle of files. The threads may number files differently, so names are passed.
import { cargoIn } from '../../analysis/declarations/cargo';
import { firstCuts } from '../../analysis/graphs/first-cuts';
import type { NamedGraph, Place } from '../../analysis/graphs/named-graph';
import { type Component, componentsOf } from '../../analysis/graphs/tangles';
import type { Modules } from '../../analysis/modules/modules';
import { firstCutView } from '../../analysis/spanner-view/first-cut-view';
import type { EdgeKind } from '../../common/edge';
import type { EdgeList } from '../../graph/graph';
import type { FirstCutView } from '../../protocol/untangle';
import type { Workings } from './workings';

const MOST_FIRST = 3;

export interface PlacedCut {
  readonly place: Place;
  readonly view: FirstCutView;
}

interface OfKinds {
  /** The edges that count. */
  readonly kinds: ReadonlySet<EdgeKind>;
}

/** How much work it is to remove each edge of the server's graph of files. */
export function efforts(
  { project }: Workings,
  { kinds, names, edges }: OfKinds & { names: readonly string[]; edges: EdgeList },
): Int32Array {
  const own = project.graph('modules', kinds) as NamedGraph;
  const vertexOf = new Map(names.map((name, vertex) => [name, vertex]));
  const byEnds = new Map<string, number>();
  for (const tangle of componentsOf(own.edges))
    for (const edge of tangle.edges) {
      const ends = [own.edges.from[edge], own.edges.to[edge]].map((vertex) =>
        vertexOf.get(own.names[vertex]),
      );
      byEnds.set(ends.join(' '), own.effortOf?.(edge) ?? 0);
    }
  return Int32Array.from(edges.from, (from, edge) => byEnds.get(`${from} ${edges.to[edge]}`) ?? 0);
}

/** The imports to remove first from the tangles that hold one of `files`. */
export function firstFileCuts(
  { project, folder }: Workings,
  { kinds, files }: OfKinds & { files: ReadonlySet<string> },
): PlacedCut[] {
  const graph = project.graph('modules', kinds) as NamedGraph;
  const tangles = componentsOf(graph.edges).filter(({ members }) =>
    members.some((vertex) => files.has(graph.names[vertex])),
  );
  return tangles.length > 0 ? placedFirstCuts(graph, tangles, project.modules, folder) : [];
}

export const placedFirstCuts = (
  graph: NamedGraph,
  tangles: readonly Component[],
  modules: Modules,
  folder: string,
): PlacedCut[] =>
  firstCuts(graph, tangles, cargoIn(graph, modules), MOST_FIRST).map((cut) => ({
    place: { file: cut.file, span: cut.span },
    view: firstCutView(graph, cut, folder),
  }));
