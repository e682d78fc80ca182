import type { CutView } from '../../../server/src/protocol/spanner';
import type { OfferView, PlanView } from '../../../server/src/protocol/untangle';
import type { Connection } from '../layout/geometry';
import type { Picture, ViewerState } from '../state';
import { Groups } from './groups';
import { layeredScene } from './layered-scene';
import { type Layers, layersOf } from './layers';
import { type Scene, type SceneOptions, vertexId } from './scene';
import { spannerScene } from './spanner-scene';
import type { Cut, Tangle } from './tangle';

/** What paints a picture. A diagram has a labelled box for each item, and a network has a dot for each vertex. */
export type Medium = 'diagram' | 'network' | 'matrix';

/** Everything the page shows, worked out from a tangle and what the user has done. */
export interface Presentation {
  readonly tangle: Tangle;
  readonly groups: Groups;
  readonly picture: Picture;
  /** Those that this tangle can be shown as. */
  readonly pictures: readonly Picture[];
  readonly medium: Medium;
  /** Absent if the picture is the spanner. */
  readonly layers?: Layers;
  readonly scene: Scene;
  readonly selection: readonly number[];
  /** The highlighted lists of edges, and what to call each. */
  readonly routes: readonly (readonly number[])[];
  readonly routeNames: readonly string[];
  /** The spanner; while the cut is previewed, the edges that no others imply. */
  readonly kept: ReadonlySet<number>;
  readonly cut?: Cut;
  /** The cut's edges, while it is previewed. */
  readonly removed?: ReadonlySet<number>;
  readonly plan?: PlanView;
  /** The plan's offer that is previewed. */
  readonly step?: OfferView;
  /** Of the cut or of a step. */
  readonly isPreview: boolean;
  /** The edges of a clicked line, to be listed. */
  readonly bundle?: readonly number[];
  /** Presentations with the same key share their positions. */
  readonly layoutKey: string;
  /** The edges to lay a diagram out by. They are the same whatever is selected or switched on. */
  readonly structure: readonly Connection[];
}

/** A spanner this small is drawn with a labelled box for each vertex. */
const MOST_IN_DIAGRAM = 30;
const MOST_IN_MATRIX = 1000;
/** With more edges than this for each folder, most pairs have one, and lines say little. */
const DENSE = 5;

/** The one that suits it comes first. */
function picturesOf({ view: { names, edges }, words }: Tangle): Picture[] {
  if (names.length > MOST_IN_MATRIX) return ['spanner', 'layers'];
  if (names.length > MOST_IN_DIAGRAM || !words.cause) return ['spanner', 'layers', 'matrix'];
  // Between a few folders or packages, the direction is the point.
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

/** Undefined for a picture of the cut, until that has arrived. */
export function present(
  tangle: Tangle,
  cutView: CutView | undefined,
  state: ViewerState,
  planView?: PlanView,
  bundle?: readonly number[],
): Presentation | undefined {
  const { names, edges, skeleton, cycle, partOf } = tangle.view;
  const cut = cutView && tangle.locate(cutView);
  const removed = state.previewCut ? cut?.edges : undefined;
  // Until the new one arrives, the plan may be that of an earlier view.
  const fits =
    planView?.files.length === names.length && planView.files.every((file) => tangle.vertexOf.has(file));
  const plan = fits ? planView : undefined;
  const step = plan?.offers.find(({ title }) => title === state.previewStep);
  const isPreview = (removed ?? step) !== undefined;
  const selection = isPreview ? [] : state.selection.flatMap((name) => tangle.vertexOf.get(name) ?? []);
  const isSmall = names.length <= MOST_IN_DIAGRAM;
  const pictures = picturesOf(tangle);
  const wanted = pictures.find((each) => each === state.picture) ?? pictures[0];
  // A network would look as tangled without the cut as with it.
  const picture = wanted === 'spanner' && removed && !isSmall ? 'layers' : wanted;
  const medium = picture === 'matrix' ? 'matrix' : picture === 'layers' || isSmall ? 'diagram' : 'network';

  const named =
    isPreview || (medium === 'network' && selection.length === 0) ? {} : routesFor(tangle, selection);
  const routes = Object.values(named);
  const groups = new Groups(tangle, tangle.hasFolders ? (state.grouping ?? 'folder') : 'ball');
  const kept = tangle.keptEdges(removed);
  const after = step && tangle.within(step.tangles);
  const common = {
    tangle,
    groups,
    picture,
    pictures,
    medium,
    selection,
    routes,
    routeNames: Object.keys(named),
    kept,
    cut,
    removed,
    plan,
    step,
    isPreview,
    bundle,
  } as const;
  const options = { open: state.open, selection, routes, staying: after?.vertices };

  if (picture !== 'spanner') {
    const against = partOf ? tangle.roughCut() : cut?.edges;
    if (!against) return undefined;
    const layers = layersOf(tangle, against);
    const all = new Set(edges.keys());
    const isDrawn = (edge: number): boolean => (after?.edges ?? (removed ? kept : all)).has(edge);
    const { structure, ...scene } = layeredScene(tangle, groups, layers, {
      ...options,
      isDrawn,
      kept: all,
      cut: against,
    });
    return { ...common, layers, scene, structure, layoutKey: `rows by ${groups.grouping}` };
  }

  // Until something is selected or switched on, the lines are the spanner's and no others.
  const strong = after?.edges ?? kept;
  const followed = new Set(selection.length > 0 ? routes.flat() : []);
  const lines: Pick<SceneOptions, 'isDrawn' | 'kept' | 'cut'> = {
    isDrawn: (edge) =>
      kept.has(edge) || strong.has(edge) || followed.has(edge) || (state.showDropped && !removed?.has(edge)),
    kept: strong,
    cut: (isSmall && !after ? cut?.edges : undefined) ?? new Set(),
  };
  const scene = spannerScene(tangle, groups, { ...options, ...lines });
  if (!isSmall) return { ...common, scene, structure: [], layoutKey: 'network' };
  const structure = [...new Set(removed ? kept : [...skeleton, ...cycle])].map((edge) => ({
    source: vertexId(names[edges[edge].from]),
    target: vertexId(names[edges[edge].to]),
  }));
  return { ...common, scene, structure, layoutKey: removed ? 'cut' : 'diagram' };
}
