// The spanner view: what the server computes for it, and what the webview and the extension say to each other.
import type { EdgeKind } from '../common/edge';
import type { Location, Request } from './message';
import type { FirstCutView, PlanView } from './untangle';

/** What a graph's vertices are, which decides the words used for them. */
export type Subject = 'modules' | 'folders' | 'namespaces' | 'packages' | 'declarations' | 'file';

/** `none` is the spanner as the covers give it, with no bound enforced. */
export type Stretch = number | 'none';

/** The stops of the slider. */
export const STRETCHES: readonly Stretch[] = [1, 1.5, 2, 3, 4, 5, 7, 10, 'none'];
export const USUAL_STRETCH = 3;

export interface SpannerQuery {
  /** A graph's id. Absent or unknown: the graph with the largest tangle. */
  readonly graph?: string;
  /** Vertex names. Asks for the tangle that holds most of them; with none, for the largest. A neighbourhood centres on the first. */
  readonly near: readonly string[];
  /** The kinds counted besides `load`. Absent: as configured. */
  readonly include?: readonly EdgeKind[];
  readonly stretch: Stretch;
}

/** One ordered pair of vertices. Of parallel edges in a graph file, the lightest stands for all. */
export interface ViewEdge {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
  readonly kind: EdgeKind;
  /** How many times it is written, if several. */
  readonly copies?: number;
  /** Where it is written, from 1. */
  readonly line: number;
  /** How many imports it stands for, between folders or namespaces. */
  readonly imports?: number;
  /** Where the first of those are written. */
  readonly sites?: readonly Site[];
}

export type Site = readonly [file: string, line: number];

/** The spanner at one stretch. */
export interface Thinning {
  readonly asked: Stretch;
  /** Its edges. */
  readonly kept: readonly number[];
  /** The worst stretch, measured over all pairs if `exact`, else over a sample. */
  readonly stretch: { readonly max: number; readonly exact: boolean };
}

/** The spanner at each stop of the slider, for the tangle with that `shape`. */
export interface Curve {
  readonly shape: string;
  readonly stops: readonly Thinning[];
}

/** A crash or a load-order warning. */
export interface HazardView {
  readonly file: string;
  readonly line: number;
  /** The file that it reads from too early. */
  readonly target: string;
  readonly isCrash: boolean;
  readonly message: string;
}

export interface Match {
  readonly name: string;
  readonly shortName: string;
  /** 0 if it is on no cycle. */
  readonly tangleSize: number;
}

/** The best of the `total` vertices of a graph whose names hold `text`. */
export interface Matches {
  readonly text: string;
  readonly listed: readonly Match[];
  readonly total: number;
}

/** A vertex that holds the tangle together. */
export interface KeyVertex {
  readonly vertex: number;
  /** How many vertices are still on cycles without this one and those listed before it. */
  readonly remaining: number;
}

export interface TangleView {
  readonly names: readonly string[];
  /** What to call them, if the graph has its own way to make them short. */
  readonly shortNames?: readonly string[];
  readonly edges: readonly ViewEdge[];
  /** The edges of a shortest cycle, in order. Empty only in a neighbourhood that holds no whole cycle. */
  readonly cycle: readonly number[];
  /** Differs whenever the edges do. */
  readonly shape: string;
  readonly spanner: Thinning;
  /** The edges to lay it out by, which are the same at every stretch. */
  readonly skeleton: readonly number[];
  /** Balls from roundtrip covers. No member is further than `radius` from the centre, there and back. */
  readonly balls: readonly { readonly center: number; readonly radius: number }[];
  /** By vertex: one of the balls that hold it. */
  readonly ballOf: readonly number[];
  readonly keys: readonly KeyVertex[];
  /** Present when the tangle is too large to show, and all the above describes a neighbourhood in it. */
  readonly partOf?: { readonly size: number; readonly center: number };
}

export interface GraphChoice {
  readonly id: string;
  readonly label: string;
  readonly subject: Subject;
}

export interface TangleChoice {
  readonly size: number;
  /** The member that holds it together. */
  readonly name: string;
  readonly shortName: string;
}

export interface SpannerView {
  /** Asks for this same view again, after an edit or a reload. */
  readonly query: SpannerQuery;
  readonly graphs: readonly GraphChoice[];
  readonly graph: GraphChoice;
  readonly include: readonly EdgeKind[];
  /** What was read and what could not be, in words. */
  readonly summary: string;
  /** Nothing was left unread or unfollowed. */
  readonly isWhole: boolean;
  /** Those in the tangle that is shown. */
  readonly hazards: readonly HazardView[];
  /** Present if there is no `tangle` because what was asked for is gone: that, as a sentence. */
  readonly loss?: string;
  /** Largest first. `tangleCount` says how many there are, since a long list is cut short. */
  readonly tangles: readonly TangleChoice[];
  readonly tangleCount: number;
  /** The index in `tangles` of the one shown, or -1. */
  readonly chosen: number;
  /** Absent when the graph has no cycle, or none through the vertices asked for. */
  readonly tangle?: TangleView;
}

/** The same view at another stop of its curve, if the curve has that stop. */
export function atStretch(
  view: SpannerView,
  curve: Curve | undefined,
  stretch: Stretch,
): SpannerView | undefined {
  const { tangle, query } = view;
  const spanner = curve?.stops.find(({ asked }) => asked === stretch);
  if (!spanner || tangle?.shape !== curve?.shape) return undefined;
  return tangle && { ...view, query: { ...query, stretch }, tangle: { ...tangle, spanner } };
}

/** A class or file whose move would remove much of a cut between packages or folders. */
export interface MoveAdvice {
  readonly title: string;
  readonly detail: string;
}

/** The suggested cut of one tangle. */
export interface CutView {
  /** The few edges that free the most. They need not be among `edges`. */
  readonly first?: readonly FirstCutView[];
  readonly moves?: readonly MoveAdvice[];
  /** By the names of their ends. */
  readonly edges: readonly (readonly [from: string, to: string])[];
  /** Counts parallel edges once, and an edge that stands for imports as that many, as `lowerBound` does. */
  readonly size: number;
  readonly lowerBound: number;
  readonly optimal: boolean;
}

/** Names a vertex, or with `to` an edge. The webview never names a path, so it can open only what is in the graph. */
export interface Target {
  readonly from: string;
  readonly to?: string;
  /** A line of the vertex's file, from 1. */
  readonly line?: number;
  /** Which of the edge's `sites`. */
  readonly site?: number;
}

export interface ViewParams {
  readonly query: SpannerQuery;
  /** The URI of a file whose tangle is wanted, if it is in one. It takes the place of `graph` and `near`. */
  readonly file?: string;
  /** Waits for the stretch to be measured over all pairs. Otherwise a large tangle is first answered from a sample. */
  readonly thorough?: boolean;
}

export const GetSpannerView: Request<ViewParams, SpannerView> = { method: 'roundtrip/spannerView' };

/** The cut of the tangle that the query leads to. */
export const GetViewCut: Request<SpannerQuery, CutView | null> = { method: 'roundtrip/spannerCut' };

export const GetCurve: Request<SpannerQuery, Curve | null> = { method: 'roundtrip/spannerCurve' };

export const FindVertices: Request<{ query: SpannerQuery; text: string }, Matches> = {
  method: 'roundtrip/findVertices',
};

/** Fails if the query's graph has no such vertex or edge. */
export const Locate: Request<{ query: SpannerQuery; target: Target }, Location> = {
  method: 'roundtrip/locate',
};

export const EXPORT_EXTENSIONS = { png: 'png', dot: 'dot', mermaid: 'mmd' };
export type ExportFormat = keyof typeof EXPORT_EXTENSIONS;

/** Webview to extension. */
export type FromViewer =
  | { readonly type: 'ready' }
  | { readonly type: 'query'; readonly query: SpannerQuery }
  /** The page has moved to a stop of the curve by itself, and needs no answer. */
  | { readonly type: 'slid'; readonly query: SpannerQuery }
  | { readonly type: 'search'; readonly text: string }
  | { readonly type: 'open'; readonly target: Target }
  /** Asks for the preview of one of the plan's offers. */
  | { readonly type: 'take'; readonly title: string }
  /** A PNG's content is base64. */
  | { readonly type: 'export'; readonly format: ExportFormat; readonly content: string };

/** Extension to webview. A view's curve, plan and cut follow it, since they can take longer. */
export type ToViewer =
  | { readonly type: 'loading' }
  | { readonly type: 'view'; readonly view: SpannerView }
  | { readonly type: 'curve'; readonly curve: Curve }
  | { readonly type: 'matches'; readonly matches: Matches }
  | { readonly type: 'plan'; readonly plan: PlanView }
  | { readonly type: 'cut'; readonly cut: CutView }
  | { readonly type: 'error'; readonly message: string };
