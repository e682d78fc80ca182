// What would break some cycles: the plan's steps, or else the fewest imports.
import { separatingCut } from '../../algorithms/cut/separate';
import { costIn } from '../../analysis/graphs/first-cuts';
import type { NamedGraph } from '../../analysis/graphs/named-graph';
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

/** The fewest edges without which no source leads to `target`, and of those the least work. Between groups, the fewest imports. */
export function fewestEdges(graph: NamedGraph, sources: readonly number[], target: number): number[] {
  const costs = Float64Array.from(graph.edges.from, (_, edge) => costIn(graph)(edge));
  const unit = graph.grouping ? 0 : costs.reduce((sum, cost) => sum + cost, 1);
  return separatingCut(graph.edges, sources, target, (edge) => unit + costs[edge]);
}
