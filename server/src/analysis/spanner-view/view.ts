import type { Cut, TangleCut } from '../../algorithms/cut/cut';
import type { EdgeKind } from '../../common/edge';
import type { EdgeList } from '../../graph/graph';
import type { CutView, GraphChoice, SpannerQuery, SpannerView, TangleView } from '../../protocol/spanner';
import type { Study, StudyInput } from './study';

/** A graph as the viewer knows it: names as they are shown, and no paths. */
export interface ShownGraph {
  readonly names: readonly string[];
  readonly shortName?: (vertex: number) => string;
  readonly edges: EdgeList;
  kindOf(edge: number): EdgeKind;
  /** From 1. */
  lineOf(edge: number): number;
  /** How many imports an edge stands for, if the vertices are groups of files. */
  readonly importsIn?: (edge: number) => number;
}

/** What a view says besides its tangle. */
export interface ViewContext {
  readonly graphs: readonly GraphChoice[];
  readonly graph: GraphChoice;
  readonly include: readonly EdgeKind[];
  readonly summary: string;
}

/** This many of its names are enough to know a tangle again after an edit. */
const LANDMARKS = 64;

export function studyInput({ names, edges }: ShownGraph, { near, stretch }: SpannerQuery): StudyInput {
  const vertexOf = new Map(near.map((name) => [name, -1]));
  if (near.length > 0) names.forEach((name, vertex) => vertexOf.has(name) && vertexOf.set(name, vertex));
  return { edges, near: [...vertexOf.values()], stretch };
}

function named(graph: ShownGraph, shown: NonNullable<Study['shown']>): TangleView {
  const { vertexIds, edgeIds, edges, kept, ...findings } = shown;
  return {
    ...findings,
    names: Array.from(vertexIds, (vertex) => graph.names[vertex]),
    shortNames: graph.shortName && Array.from(vertexIds, graph.shortName),
    edges: Array.from(edgeIds, (id, edge) => ({
      from: edges.from[edge],
      to: edges.to[edge],
      weight: edges.weights?.[edge] ?? 1,
      kind: graph.kindOf(id),
      kept: kept[edge] === 1,
      line: graph.lineOf(id),
      imports: graph.importsIn?.(id),
    })),
  };
}

function landmarks({ names, partOf }: TangleView): string[] {
  const step = Math.ceil(names.length / LANDMARKS);
  return [...(partOf ? [names[partOf.center]] : []), ...names.filter((_, vertex) => vertex % step === 0)];
}

/** Puts the names back on a study. */
export function spannerView(
  graph: ShownGraph,
  context: ViewContext,
  query: SpannerQuery,
  study: Study,
): SpannerView {
  const tangle = study.shown && named(graph, study.shown);
  return {
    ...context,
    query: tangle ? { ...query, graph: context.graph.id, near: landmarks(tangle) } : query,
    tangles: study.tangles.map(({ size, hub }) => ({
      size,
      name: graph.names[hub],
      shortName: graph.shortName?.(hub) ?? graph.names[hub],
    })),
    tangleCount: study.tangleCount,
    chosen: study.chosen,
    tangle,
  };
}

/** The part of a graph's cut that lies in the tangle with these members. */
export function cutView({ names, edges: { from, to } }: ShownGraph, cut: Cut, members: Int32Array): CutView {
  const { edges, size, lowerBound, optimal } = cutWithin(cut, from, members);
  return {
    edges: Array.from(edges, (edge) => [names[from[edge]], names[to[edge]]]),
    size,
    lowerBound,
    optimal,
  };
}

export function cutWithin({ tangles }: Cut, from: Int32Array, members: Int32Array): TangleCut {
  const inside = new Set(members);
  return tangles.find(({ edges }) => inside.has(from[edges[0]]))!;
}
