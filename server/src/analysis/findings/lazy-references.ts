// Finds the tangles that `"allow": ["lazy-references"]` accepts.
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import type { Steps } from '../../common/steps';
import { areLazyReferences, type ImportStatement } from '../../languages/top-level';
import { Declarations } from '../declarations/declarations';
import type { NamedGraph } from '../graphs/named-graph';
import { componentsOf, edgesWithin, type Tangle } from '../graphs/tangles';
import type { ModuleIndex } from '../modules/modules';

/** Those of the `modules` graph that would have no cycle without the imports that serve only references like `() => User`. */
export function* heldByLazyReferences(
  modules: ModuleIndex,
  graph: NamedGraph,
  tangles: readonly Tangle[],
): Steps<Set<Tangle>> {
  const declarations = new Declarations(modules);
  const lazyIn = memoize((file: string) => lazyImportsIn(declarations, file));
  const isLazy = (edge: number): boolean =>
    graph
      .placesOf(edge)
      .every(({ file, span }) =>
        lazyIn(file).some(({ link }) => link?.span.line === span.line && link.span.column === span.column),
      );
  const scratch = new Int32Array(graph.edges.vertexCount);
  const held = new Set<Tangle>();
  for (const tangle of tangles) {
    // Most tangles that are not held so show it in their shortest cycle.
    if (!tangle.shortest.edges.some(isLazy)) continue;
    for (const vertex of tangle.members) {
      lazyIn(graph.names[vertex]);
      yield;
    }
    const others = { members: tangle.members, edges: tangle.edges.filter((edge) => !isLazy(edge)) };
    if (componentsOf(edgesWithin(graph.edges, others, scratch)).length === 0) held.add(tangle);
  }
  return held;
}

function lazyImportsIn(declarations: Declarations, file: string): ImportStatement[] {
  const uses = declarations
    .piecesOf(file)
    .flatMap((piece) => declarations.references(piece).filter(({ isValue }) => isValue));
  const top = declarations.topLevel(file);
  if (!top || declarations.unparsed.has(file)) return [];
  const exported = new Set(top.exports.values());
  const byImport = groupBy(uses, ({ binding }) => binding?.statement);
  return top.imports.filter(
    (statement) =>
      !statement.names.some(({ local }) => local !== undefined && exported.has(local)) &&
      areLazyReferences((byImport.get(statement) ?? []).map(({ mention }) => mention)),
  );
}
