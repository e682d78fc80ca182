// What would break some cycles: the plan's steps, or else the fewest imports.
import { separatingCut } from '../../algorithms/cut/separate';
import { costIn } from '../../analysis/graphs/first-cuts';
import { edgeListOf } from '../../analysis/graphs/grouped-graph';
import type { NamedGraph, Place } from '../../analysis/graphs/named-graph';
import type { Modules } from '../../analysis/modules/modules';
import { parentsLoaded } from '../../analysis/modules/parents';
import { range } from '../../graph/graph';
import type { Layout } from '../plan/layout';
import type { TanglePlan } from '../plan/plan';
import type { Step } from '../plan/steps';
import { arePossible, layoutAfter } from '../steer/subsets';

/** The first step after which `isDone` holds, behind those of the earlier ones that it takes. Empty if there is none. */
export function stepsUntil({ steps }: TanglePlan, isDone: (layout: Layout) => boolean): Step[] {
  let kept = steps.slice(0, steps.findIndex(({ after }) => isDone(after)) + 1);
  for (const step of kept.slice(0, -1).reverse()) {
    const rest = kept.filter((other) => other !== step);
    if (arePossible(rest) && isDone(layoutAfter(step.before.needs, rest))) kept = rest;
  }
  return kept;
}

/** The steps after which the imports at `places` lie on no cycle. Empty if the plan leaves one of them there. */
export function stepsThatClear(places: readonly Place[], plan: TanglePlan): Step[] {
  const needs = (plan.start?.needs.inner ?? []).filter(({ file, statement }) => {
    const span = statement?.link?.span;
    return places.some(
      (at) => at.file === file && at.span.line === span?.line && at.span.column === span.column,
    );
  });
  const isClear = (layout: Layout): boolean => !needs.some((need) => layout.isOnCycle(need));
  return plan.start && !isClear(plan.start) ? stepsUntil(plan, isClear) : [];
}

/** The edges with the fewest imports, and then the least work, without which no source leads to `target`. */
export function fewestEdges(
  graph: NamedGraph,
  sources: readonly number[],
  target: number,
  modules: Modules,
): number[] {
  const { from, to } = graph.edges;
  const vertexOf = new Map(graph.names.map((name, vertex) => [name, vertex]));
  const parentsFor = (edge: number): number[] => {
    const importer =
      graph.id === 'modules' && graph.kindOf(edge) !== 'type' && modules.get(graph.names[from[edge]]);
    return (importer ? parentsLoaded(modules, importer, graph.names[to[edge]]) : []).flatMap(
      (file) => vertexOf.get(file) ?? [],
    );
  };
  // An edge to a parent package is not written anywhere, and goes with the imports that cause it. So such an import
  // leads to a vertex of its own, from which edges that cannot be cut lead to all that it loads.
  const arcs: { from: number; to: number; edge?: number }[] = [];
  let { vertexCount } = graph.edges;
  for (const edge of range(from.length).filter((each) => graph.kindOf(each) !== 'parent')) {
    const parents = parentsFor(edge);
    const head = parents.length > 0 ? vertexCount++ : to[edge];
    arcs.push({ from: from[edge], to: head, edge });
    if (parents.length > 0)
      arcs.push(...[to[edge], ...parents].map((loaded) => ({ from: head, to: loaded })));
  }

  const effortOf = costIn(graph);
  const oneImport = arcs.reduce((sum, { edge }) => sum + (edge === undefined ? 0 : effortOf(edge)), 1);
  const costOf = (edge?: number): number =>
    edge === undefined ? Infinity : oneImport * graph.placesOf(edge).length + effortOf(edge);
  return separatingCut(edgeListOf(vertexCount, arcs), sources, target, (arc) =>
    costOf(arcs[arc].edge),
  ).flatMap((arc) => arcs[arc].edge ?? []);
}
