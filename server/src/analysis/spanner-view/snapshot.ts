// The graph that an HTML file carries, so that it can answer the viewer's queries with no server.
import { minimumCut } from '../../algorithms/cut/cut';
import type { EdgeKind } from '../../common/edge';
import { stronglyConnectedComponents } from '../../graph/components';
import { buildGraph, range } from '../../graph/graph';
import type { GraphChoice, HazardView, SpannerQuery, ToViewer } from '../../protocol/spanner';
import type { FirstCutView, PlanView } from '../../protocol/untangle';
import type { Searchable } from './matches';
import { studyTangle, type SpannerSettings, type Study } from './study';
import { curveOf } from './thinning';
import { cutView, searchable, spannerView, studyInput, type ShownGraph } from './view';

type Group = ReturnType<NonNullable<ShownGraph['importsIn']>>;

/** A graph's tangles under one choice of edge kinds, as plain JSON. */
export interface SavedGraph {
  readonly include: readonly EdgeKind[];
  readonly names: readonly string[];
  readonly shortNames?: readonly string[];
  /** What to remove first, from the largest tangles. */
  readonly first: readonly FirstCutView[];
  readonly edges: readonly (readonly [
    from: number,
    to: number,
    weight: number,
    kind: EdgeKind,
    line: number,
    tieBreak: number,
    copies: number,
    group?: Group,
  ])[];
}

export interface Snapshot {
  readonly graph: GraphChoice;
  readonly summary: string;
  readonly isWhole: boolean;
  readonly hazards: readonly HazardView[];
  /** The page opens on the first. */
  readonly variants: readonly SavedGraph[];
  /** For the tangles of imports that run at load. */
  readonly plans: readonly PlanView[];
  readonly settings: SpannerSettings;
}

/** About 30 MB of JSON, which a browser still opens. */
const MOST_SAVED = 1_000_000;

/** Keeps only what lies on a cycle. `tieBreakOf` is what an edge costs to cut, between equally small cuts. */
export function saveTangles(
  graph: ShownGraph,
  tieBreakOf: (edge: number) => number,
): Omit<SavedGraph, 'include' | 'first'> {
  const { from, to, weights } = graph.edges;
  const { componentOf } = stronglyConnectedComponents(buildGraph(graph.edges));
  const edges = range(from.length).filter((edge) => componentOf[from[edge]] === componentOf[to[edge]]);
  if (edges.length > MOST_SAVED) {
    throw new RangeError(
      `An HTML file holds at most ${MOST_SAVED.toLocaleString('en')} edges on cycles, and this graph has ${edges.length.toLocaleString('en')}.`,
    );
  }
  const vertices = [...new Set(edges.map((edge) => from[edge]))].sort((a, b) => a - b);
  const numberOf = new Map(vertices.map((vertex, index) => [vertex, index]));
  return {
    names: vertices.map((vertex) => graph.names[vertex]),
    shortNames: graph.shortName && vertices.map(graph.shortName),
    edges: Array.from(edges, (edge) => [
      numberOf.get(from[edge])!,
      numberOf.get(to[edge])!,
      weights?.[edge] ?? 1,
      graph.kindOf(edge),
      graph.lineOf(edge),
      tieBreakOf(edge),
      graph.copiesOf?.(edge) ?? 1,
      ...((graph.importsIn ? [graph.importsIn(edge)] : []) as [Group?]),
    ]),
  };
}

function revive({ names, shortNames, edges }: SavedGraph): ShownGraph {
  const weighted = edges.some(([, , weight]) => weight !== 1);
  return {
    names,
    shortName: shortNames && ((vertex) => shortNames[vertex]),
    edges: {
      vertexCount: names.length,
      from: Int32Array.from(edges, ([from]) => from),
      to: Int32Array.from(edges, ([, to]) => to),
      weights: weighted ? Float64Array.from(edges, ([, , weight]) => weight) : undefined,
    },
    kindOf: (edge) => edges[edge][3],
    lineOf: (edge) => edges[edge][4],
    copiesOf: (edge) => edges[edge][6],
    importsIn: edges[0]?.[7] === undefined ? undefined : (edge) => edges[edge][7] as Group,
  };
}

const variantFor = ({ variants }: Snapshot, query?: SpannerQuery): SavedGraph =>
  variants.find(({ include }) => include.join() === query?.include?.join()) ?? variants[0];

/** It holds only what lies on a cycle. */
export const searchableIn = (snapshot: Snapshot, query?: SpannerQuery): Searchable =>
  searchable(revive(variantFor(snapshot, query)));

/** Delivers what the server and the extension would: perhaps a sketch, then the view, its curve, its plan and its cut. */
export function answerFromSnapshot(
  snapshot: Snapshot,
  asked: SpannerQuery | undefined,
  deliver: (message: ToViewer) => void,
): void {
  const query = asked ?? { near: [], stretch: snapshot.settings.stretch };
  const saved = variantFor(snapshot, query);
  const graph = revive(saved);
  const context = {
    graphs: [snapshot.graph],
    graph: snapshot.graph,
    include: saved.include,
    summary: snapshot.summary,
    isWhole: snapshot.isWhole,
    hazards: snapshot.hazards,
  };
  const show = (study: Study): void =>
    deliver({ type: 'view', view: spannerView(graph, context, query, study) });
  const study = studyTangle({ ...snapshot.settings, ...studyInput(graph, query) }, (sketch) => {
    show(sketch);
    deliver({ type: 'loading' });
  });
  show(study);

  if (!study.shown) return;
  deliver({ type: 'curve', curve: curveOf(study.shown.edges, snapshot.settings) });
  if (study.shown.partOf) return;
  const names = new Set(Array.from(study.shown.vertexIds, (vertex) => graph.names[vertex]));
  const plan = snapshot.plans.find(({ files }) => names.has(files[0]));
  if (plan && saved.include.length === 0) deliver({ type: 'plan', plan });
  const cut = minimumCut(graph.edges, {
    tieBreaks: saved.edges.map((edge) => edge[5]),
    counts: graph.importsIn && saved.edges.map((edge) => edge[7]?.imports ?? 1),
  });
  const first = saved.first.filter(({ from }) => names.has(from));
  deliver({ type: 'cut', cut: { ...cutView(graph, cut, study.shown.vertexIds), first } });
}
