// The graph that an HTML file carries, so that it can answer the viewer's queries with no server.
import { minimumCut } from '../../algorithms/cut/cut';
import type { EdgeKind } from '../../common/edge';
import { stronglyConnectedComponents } from '../../graph/components';
import { buildGraph, range } from '../../graph/graph';
import type { GraphChoice, SpannerQuery, ToViewer } from '../../protocol/spanner';
import type { FirstCutView, PlanView } from '../../protocol/untangle';
import { studyTangle, type SpannerSettings, type Study } from './study';
import { cutView, spannerView, studyInput, type ShownGraph } from './view';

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
    imports?: number,
  ])[];
}

export interface Snapshot {
  readonly graph: GraphChoice;
  readonly summary: string;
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
      ...((graph.importsIn ? [graph.importsIn(edge)] : []) as [number?]),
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
    importsIn: edges[0]?.[6] === undefined ? undefined : (edge) => edges[edge][6] ?? 1,
  };
}

/** Delivers what the server and the extension would: perhaps a sketch, then the view, its plan and its cut. */
export function answerFromSnapshot(
  snapshot: Snapshot,
  asked: SpannerQuery | undefined,
  deliver: (message: ToViewer) => void,
): void {
  const query = asked ?? { near: [], stretch: snapshot.settings.stretch };
  const saved =
    snapshot.variants.find(({ include }) => include.join() === query.include?.join()) ?? snapshot.variants[0];
  const graph = revive(saved);
  const context = {
    graphs: [snapshot.graph],
    graph: snapshot.graph,
    include: saved.include,
    summary: snapshot.summary,
  };
  const show = (study: Study): void =>
    deliver({ type: 'view', view: spannerView(graph, context, query, study) });
  const study = studyTangle({ ...snapshot.settings, ...studyInput(graph, query) }, (sketch) => {
    show(sketch);
    deliver({ type: 'loading' });
  });
  show(study);

  if (!study.shown || study.shown.partOf) return;
  const names = new Set(Array.from(study.shown.vertexIds, (vertex) => graph.names[vertex]));
  const plan = snapshot.plans.find(({ files }) => names.has(files[0]));
  if (plan && saved.include.length === 0) deliver({ type: 'plan', plan });
  const cut = minimumCut(graph.edges, {
    tieBreaks: saved.edges.map((edge) => edge[5]),
    counts: graph.importsIn && saved.edges.map((edge) => edge[6] ?? 1),
  });
  const first = saved.first.filter(({ from }) => names.has(from));
  deliver({ type: 'cut', cut: { ...cutView(graph, cut, study.shown.vertexIds), first } });
}
