import type { Cut, TangleCut } from '../../algorithms/cut/cut';
import type { EdgeKind } from '../../common/edge';
import type { EdgeList } from '../../graph/graph';
import type {
  CutView,
  GraphChoice,
  HazardView,
  SpannerQuery,
  SpannerView,
  TangleView,
  ViewEdge,
} from '../../protocol/spanner';
import { componentsOf } from '../graphs/tangles';
import type { Searchable } from './matches';
import type { Study, StudyInput } from './study';

/** A graph as the viewer knows it: names as they are shown, and no paths. */
export interface ShownGraph {
  readonly names: readonly string[];
  readonly shortName?: (vertex: number) => string;
  readonly edges: EdgeList;
  kindOf(edge: number): EdgeKind;
  /** From 1. */
  lineOf(edge: number): number;
  /** How many times an edge is written, as when a file imports another twice. Absent: once. */
  readonly copiesOf?: (edge: number) => number;
  /** The imports that an edge stands for, if the vertices are groups of files: how many, and where the first are. */
  readonly importsIn?: (edge: number) => Required<Pick<ViewEdge, 'imports' | 'sites'>>;
}

/** What a view says besides its tangle. */
export interface ViewContext {
  readonly graphs: readonly GraphChoice[];
  readonly graph: GraphChoice;
  readonly include: readonly EdgeKind[];
  readonly summary: string;
  readonly isWhole: boolean;
  /** Of the whole graph. */
  readonly hazards: readonly HazardView[];
}

/** This many of its names are enough to know a tangle again after an edit. */
const LANDMARKS = 64;

export function studyInput({ names, edges }: ShownGraph, { near, stretch }: SpannerQuery): StudyInput {
  const vertexOf = new Map(near.map((name) => [name, -1]));
  if (near.length > 0) names.forEach((name, vertex) => vertexOf.has(name) && vertexOf.set(name, vertex));
  return { edges, near: [...vertexOf.values()], stretch };
}

export function searchable({ names, shortName, edges }: ShownGraph): Searchable {
  const sizes = new Int32Array(names.length);
  for (const { members } of componentsOf(edges)) for (const member of members) sizes[member] = members.length;
  return { names, shortName, tangleSizeOf: (vertex) => sizes[vertex] };
}

const ifSeveral = (count: number): number | undefined => (count > 1 ? count : undefined);

function named(graph: ShownGraph, shown: NonNullable<Study['shown']>): TangleView {
  const { vertexIds, edgeIds, edges, copies, ...findings } = shown;
  return {
    ...findings,
    names: Array.from(vertexIds, (vertex) => graph.names[vertex]),
    shortNames: graph.shortName && Array.from(vertexIds, graph.shortName),
    edges: Array.from(edgeIds, (id, edge) => ({
      from: edges.from[edge],
      to: edges.to[edge],
      weight: edges.weights?.[edge] ?? 1,
      kind: graph.kindOf(id),
      copies: ifSeveral(Math.max(copies[edge], graph.copiesOf?.(id) ?? 1)),
      line: graph.lineOf(id),
      ...graph.importsIn?.(id),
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
  const members = new Set(tangle?.names);
  const isGone = !tangle && query.near.length > 0 && !graph.names.some((name) => query.near.includes(name));
  return {
    ...context,
    hazards: context.hazards.filter(({ file, target }) => members.has(file) || members.has(target)),
    loss: isGone ? `${query.near[0]} is no longer in the graph.` : undefined,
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
