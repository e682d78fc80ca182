import type { CutView } from '../../../server/src/protocol/spanner';
import type { OfferView, PlanView } from '../../../server/src/protocol/untangle';
import type { Connection } from '../layout/geometry';
import type { Picture, ViewerState } from '../state';
import { groupedScene } from './grouped-scene';
import { Groups, MOST_VERTICES } from './groups';
import { layeredScene } from './layered-scene';
import { type Layers, layersOf } from './layers';
import { vertexId, type Scene } from './scene';
import type { Cut, Tangle } from './tangle';

/** Everything the page shows, worked out from a tangle and what the user has done. */
export interface Presentation {
  readonly tangle: Tangle;
  readonly groups: Groups;
  readonly picture: Picture;
  /** Those that this tangle can be shown as. */
  readonly pictures: readonly Picture[];
  /** Absent if the picture is the spanner. */
  readonly layers?: Layers;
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

/** Past this, groups around the key vertices say more than layers do. */
const MOST_IN_LAYERS = 400;
const MOST_IN_MATRIX = 1000;
/** With more edges than this for each folder, most pairs have one, and lines say little. */
const DENSE = 5;

/** The one that suits it comes first. */
function picturesOf({ view: { names, edges }, words }: Tangle): Picture[] {
  const matrix = names.length <= MOST_IN_MATRIX ? (['matrix'] as const) : [];
  if (names.length > MOST_IN_LAYERS) return ['spanner', 'layers', ...matrix];
  if (names.length > MOST_VERTICES) return ['layers', ...matrix];
  // Between folders or packages, the direction is the point.
  if (!words.cause) return ['spanner', 'layers', 'matrix'];
  return edges.length > DENSE * names.length
    ? ['matrix', 'layers', 'spanner']
    : ['layers', 'spanner', 'matrix'];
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
  const options = {
    open: state.open,
    selection,
    routes,
    kept: after?.edges ?? kept,
    staying: after?.vertices,
    cut: (after ? undefined : cut?.edges) ?? new Set<number>(),
    previewCut: removed !== undefined,
    showDropped: state.showDropped,
  };
  const pictures = picturesOf(tangle);
  const wanted = pictures.find((each) => each === state.picture) ?? pictures[0];
  // A ring would look as tangled without the cut as with it.
  const picture = wanted === 'spanner' && removed && names.length > MOST_VERTICES ? 'layers' : wanted;
  const common = {
    tangle,
    groups,
    picture,
    pictures,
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
  if (picture !== 'spanner') {
    const layers = layersOf(tangle, cut?.edges ?? tangle.roughCut());
    const { structure, ...scene } = layeredScene(tangle, groups, layers, options);
    return { ...common, layers, scene, structure, layoutKey: `rows by ${groups.grouping}` };
  }
  const scene = groupedScene(tangle, groups, options);
  if (scene.grouped) return { ...common, scene, layoutKey: groups.grouping };

  // The layout is the same whatever is selected or switched on.
  const cycle = removed ? [] : tangle.view.cycle;
  const structure = [...new Set([...kept, ...cycle])].map((edge) => ({
    source: vertexId(names[edges[edge].from]),
    target: vertexId(names[edges[edge].to]),
  }));
  return { ...common, scene, layoutKey: removed ? 'cut' : 'layers', structure };
}
