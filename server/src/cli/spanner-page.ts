import { cargoIn } from '../analysis/declarations/cargo';
import { coverageLine, isWhole } from '../analysis/findings/coverage';
import { countedVertices, shownGraph } from '../analysis/findings/wording';
import { componentsOf } from '../analysis/graphs/tangles';
import { analyseWhole } from '../analysis/project/run-once';
import { firstCutViews } from '../analysis/spanner-view/first-cut-view';
import { hazardViews } from '../analysis/spanner-view/hazard-views';
import { shownIn, subjectOf } from '../analysis/spanner-view/shown-graph';
import { saveTangles } from '../analysis/spanner-view/snapshot';
import { MOST_LISTED, type SpannerSettings } from '../analysis/spanner-view/study';
import type { EdgeKind } from '../common/edge';
import type { PlanView } from '../protocol/untangle';
import { offersIn, planView } from '../refactor/plan/offers';
import { Planner } from '../refactor/plan/plan';
import { formatHtml } from '../reports/html';
import { HERE, withProgress } from './input';
import { type LoadedGraph } from './load-graph';

/** The settings of the page's switches. A plain graph file has none. */
const SWITCHES: Record<string, EdgeKind[][] | undefined> = {
  modules: [[], ['lazy'], ['type'], ['lazy', 'type']],
  folders: [[], ['lazy'], ['type'], ['lazy', 'type']],
  namespaces: [[], ['lazy']],
  packages: [[], ['lazy']],
};

const plansOf = (planner: Planner): PlanView[] =>
  withProgress(planner.planAll()).map((plan) => planView(plan, offersIn(plan), HERE));

/** The viewer as an offline file. It carries the graph's tangles, and computes spanners and cuts itself. */
export function spannerPage(loaded: LoadedGraph, { stretch, k, seed, constants }: SpannerSettings): string {
  const { graph, kinds, coverage, project } = loaded;
  const subject = subjectOf(graph);
  const planner = subject === 'modules' && project ? new Planner(project) : undefined;
  const usual = (['lazy', 'type'] as const).filter((kind) => kinds.has(kind));
  const unswitched = (['load', 'parent'] as const).filter((kind) => kinds.has(kind));
  const others = SWITCHES[subject]?.filter((include) => include.join() !== usual.join()) ?? [];
  const variants = [usual, ...others].map((include) => {
    const variant = include === usual ? graph : loaded.withKinds(new Set([...unswitched, ...include]));
    const cargoOf = cargoIn(variant, project?.modules, planner?.declarations);
    const first = componentsOf(variant.edges)
      .slice(0, MOST_LISTED)
      .flatMap((tangle) => firstCutViews(variant, tangle, cargoOf, HERE));
    return {
      include,
      first,
      ...saveTangles(shownIn(variant, HERE), (edge) => variant.effortOf?.(edge) ?? 0),
    };
  });
  const id = shownGraph(graph, HERE);
  return formatHtml({
    graph: { id, label: graph.kind.label ?? id, subject },
    summary: `${coverage ? coverageLine(coverage) : `${countedVertices(graph, graph.names.length)} read`}.`,
    isWhole: !coverage || isWhole(coverage),
    hazards:
      subject === 'modules' && project
        ? hazardViews(withProgress(analyseWhole(project)).report().findings, HERE)
        : [],
    variants,
    plans: planner ? plansOf(planner) : [],
    settings: { stretch, k, seed, constants },
  });
}
