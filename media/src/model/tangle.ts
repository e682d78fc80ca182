import { minimumCut } from '../../../server/src/algorithms/cut/cut';
import { verticesOnCycles } from '../../../server/src/analysis/graphs/key-vertices';
import { cycleThrough, roundtripBetween } from '../../../server/src/analysis/graphs/routes';
import { once } from '../../../server/src/common/memoize';
import { stronglyConnectedComponents } from '../../../server/src/graph/components';
import { buildGraph, type EdgeList, range, type Graph } from '../../../server/src/graph/graph';
import { subgraph } from '../../../server/src/graph/subgraph';
import type { CutView, Subject, TangleView, ViewEdge } from '../../../server/src/protocol/spanner';
import { count, WORDS, type Words } from '../words';
import { labelsOf, pathsOf, sharedEnding } from './labels';
import { transitiveReduction } from './reduction';

export interface Cut extends Omit<CutView, 'edges'> {
  readonly edges: ReadonlySet<number>;
}

const ROUGH_CUT_WORK = 5e6;

/** A tangle as the host sent it, and the questions that one search answers. Routes are lists of edges. */
export class Tangle {
  readonly words: Words;
  readonly labels: readonly string[];
  /** For crowded pictures: without an `ending` that most of them share. */
  readonly shortLabels: readonly string[];
  readonly ending?: string;
  /** The names, where a declaration's file, or the package around a package, counts as its folder. */
  readonly paths: readonly string[];
  readonly vertexOf: ReadonlyMap<string, number>;
  readonly weighted: boolean;
  readonly hasFolders: boolean;
  private readonly edgeList: EdgeList;
  private readonly graph: Graph;

  constructor(
    readonly view: TangleView,
    readonly subject: Subject,
  ) {
    const { names, edges } = view;
    this.words = WORDS[subject];
    const namesFiles = subject === 'modules' || subject === 'declarations';
    this.paths = pathsOf(names, subject);
    this.labels = labelsOf(view, subject);
    const ending = (this.ending = subject === 'modules' ? sharedEnding(this.labels) : undefined);
    this.shortLabels = this.labels.map((label) =>
      ending && label.endsWith(ending) ? label.slice(0, -ending.length) : label,
    );
    this.vertexOf = new Map(names.map((name, vertex) => [name, vertex]));
    this.weighted = edges.some(({ weight }) => weight !== 1);
    this.hasFolders =
      namesFiles ||
      (subject !== 'folders' && this.paths.filter((path) => path.includes('/')).length > names.length / 2);
    this.edgeList = {
      vertexCount: names.length,
      from: Int32Array.from(edges, ({ from }) => from),
      to: Int32Array.from(edges, ({ to }) => to),
      weights: this.weighted ? Float64Array.from(edges, ({ weight }) => weight) : undefined,
    };
    this.graph = buildGraph(this.edgeList);
  }

  /** A cut that takes no time to find, for a neighbourhood, where none is suggested. */
  readonly roughCut = once((): ReadonlySet<number> => {
    const counts = this.view.edges.map(({ imports = 1 }) => Math.min(1e6, imports));
    return new Set(minimumCut(this.edgeList, { counts, workBudget: ROUGH_CUT_WORK }).edges);
  });

  /** The vertices in an order in which only the edges of a cut lead back. */
  orderWithout(cut: ReadonlySet<number>): number[] {
    const { componentOf } = stronglyConnectedComponents(this.only((edge) => !cut.has(edge)));
    return [...range(componentOf.length)].sort((a, b) => componentOf[b] - componentOf[a]);
  }

  lengthOf(route: readonly number[]): number {
    return route.reduce((sum, edge) => sum + this.view.edges[edge].weight, 0);
  }

  cycleThrough(vertex: number): number[] {
    return cycleThrough(this.graph, vertex).edges;
  }

  roundtrip(one: number, other: number, within: 'graph' | 'spanner'): number[] {
    const kept = this.keptEdges();
    const graph = within === 'graph' ? this.graph : this.only((edge) => kept.has(edge));
    return roundtripBetween(graph, one, other);
  }

  /** Undefined unless all its edges are here: until the new one arrives, the cut of an earlier view may not fit. */
  locate({ edges: pairs, ...proof }: CutView): Cut | undefined {
    const { names, edges } = this.view;
    const key = (from?: number, to?: number): number => (from ?? NaN) * names.length + (to ?? NaN);
    const wanted = new Set(pairs.map(([from, to]) => key(this.vertexOf.get(from), this.vertexOf.get(to))));
    const found = edges.flatMap(({ from, to }, edge) => (wanted.has(key(from, to)) ? [edge] : []));
    const cut = new Set(found);
    const dissolves = verticesOnCycles(this.only((edge) => !cut.has(edge))).length === 0;
    return dissolves && found.length >= wanted.size ? { ...proof, edges: cut } : undefined;
  }

  /** What lies within some smaller tangles, which are given by their names. */
  within(tangles: readonly (readonly string[])[]): { vertices: Set<number>; edges: Set<number> } {
    const partOf = new Map(
      tangles.flatMap((names) => names.map((name) => [this.vertexOf.get(name) ?? -1, names] as const)),
    );
    const isInside = ({ from, to }: ViewEdge): boolean =>
      partOf.has(from) && partOf.get(from) === partOf.get(to);
    return {
      vertices: new Set(partOf.keys()),
      edges: new Set(this.view.edges.flatMap((edge, id) => (isInside(edge) ? id : []))),
    };
  }

  /** The edges to draw: the spanner, or what is left of the graph without `removed`, less all that is implied. */
  keptEdges(removed?: ReadonlySet<number>): Set<number> {
    if (removed) return transitiveReduction(this.only((edge) => !removed.has(edge)));
    return new Set(this.view.spanner.kept);
  }

  skeleton(): EdgeList {
    const { vertexCount, from, to } = this.edgeList;
    const ends = (all: Int32Array): Int32Array => Int32Array.from(this.view.skeleton, (edge) => all[edge]);
    return { vertexCount, from: ends(from), to: ends(to) };
  }

  /** For a tooltip. */
  describe(edges: readonly number[]): string {
    const { view, words, labels } = this;
    if (edges.length > 1) return `${count(edges.length, words.edge)}\nClick to list them`;
    const { from, to, line, imports } = view.edges[edges[0]];
    return `${labels[from]} → ${labels[to]}\n${imports && words.cause ? count(imports, words.cause) : `Line ${line}`}`;
  }

  private only(keep: (edge: number) => boolean): Graph {
    const { graph } = this;
    return subgraph(graph, range(graph.vertexCount), (_, slot) => keep(graph.edgeIds[slot]));
  }
}
