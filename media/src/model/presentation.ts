import type { CutView } from '../../../server/src/protocol/spanner';
import type { OfferView, PlanView } from '../../../server/src/protocol/untangle';
import type { Connection } from '../layout/geometry';
import type { ViewerState } from '../state';
import { Groups } from './groups';
import { buildScene, vertexId, type Scene } from './scene';
import type { Cut, Tangle } from './tangle';

/** Everything the page shows, worked out from a tangle and what the user has done. */
export interface Presentation {
  readonly tangle: Tangle;
  readonly groups: Groups;
  readonly scene: Scene;
  readonly selection: readonly number[];
  /** The highlighted lists of edges, and what to call each. */
  readonly routes: readonly (readonly number[])[];
  readonly routeNames: readonly string[];
  /** The edges drawn in full. */
  readonly kept: ReadonlySet<number>;
  readonly cut?: Cut;
  /** The cut's edges, while it is previewed. */
  readonly removed?: ReadonlySet<number>;
  readonly plan?: PlanView;
  /** The plan's offer that is previewed. */
  readonly step?: OfferView;
  /** The edges of a clicked line, to be listed. */
  readonly bundle?: readonly number[];
  /** Presentations with the same key share their positions. */
  readonly layoutKey: string;
  /** The edges to lay out by, if not those drawn. */
  readonly structure?: readonly Connection[];
}

function routesFor(tangle: Tangle, [first, second]: readonly number[]): Record<string, readonly number[]> {
  if (first === undefined) return { 'shortest cycle': tangle.view.cycle };
  if (second === undefined) return { 'its shortest cycle': tangle.cycleThrough(first) };
  return {
    'roundtrip in the graph': tangle.roundtrip(first, second, 'graph'),
    'in the spanner': tangle.roundtrip(first, second, 'spanner'),
  };
}

export function present(
  tangle: Tangle,
  cutView: CutView | undefined,
  state: ViewerState,
  planView?: PlanView,
  bundle?: readonly number[],
): Presentation {
  const { names, edges } = tangle.view;
  const cut = cutView && tangle.locate(cutView);
  const removed = state.previewCut ? cut?.edges : undefined;
  // Until the new one arrives, the plan may be that of an earlier view.
  const fits =
    planView?.files.length === names.length && planView.files.every((file) => tangle.vertexOf.has(file));
  const plan = fits ? planView : undefined;
  const step = plan?.offers.find(({ title }) => title === state.previewStep);
  const selection =
    (removed ?? step) ? [] : state.selection.flatMap((name) => tangle.vertexOf.get(name) ?? []);
  const named = (removed ?? step) ? {} : routesFor(tangle, selection);
  const routes = Object.values(named);
  const groups = new Groups(tangle, tangle.hasFolders ? (state.grouping ?? 'folder') : 'ball');
  const kept = tangle.keptEdges(removed);
  const after = step && tangle.within(step.tangles);
  const scene = buildScene(tangle, groups, {
    open: state.open,
    selection,
    routes,
    kept: after?.edges ?? kept,
    staying: after?.vertices,
    cut: (after ? undefined : cut?.edges) ?? new Set(),
    previewCut: removed !== undefined,
    showDropped: state.showDropped,
  });
  const common = {
    tangle,
    groups,
    scene,
    selection,
    routes,
    routeNames: Object.keys(named),
    kept,
    cut,
    removed,
    plan,
    step,
    bundle,
  };
  if (scene.grouped) return { ...common, layoutKey: groups.grouping };

  // The layout is the same whatever is selected or switched on.
  const cycle = removed ? [] : tangle.view.cycle;
  const structure = [...new Set([...kept, ...cycle])].map((edge) => ({
    source: vertexId(names[edges[edge].from]),
    target: vertexId(names[edges[edge].to]),
  }));
  return { ...common, layoutKey: removed ? 'cut' : 'layers', structure };
}
