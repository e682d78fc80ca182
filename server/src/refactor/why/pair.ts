// How one file or package leads to another, and what an import between them would close.
import { type CargoOf, cargoIn } from '../../analysis/declarations/cargo';
import { type WordedEdge, wordedEdge } from '../../analysis/findings/edge-wording';
import type { NamedGraph } from '../../analysis/graphs/named-graph';
import { routeFrom } from '../../analysis/graphs/routes';
import type { Modules } from '../../analysis/modules/modules';
import { parentsLoaded } from '../../analysis/modules/parents';
import { memoize, once } from '../../common/memoize';
import { buildGraph, type Graph, twoWay } from '../../graph/graph';
import { Search } from '../../graph/search';
import { fewestEdges } from './freeing';

export interface Closed {
  /** From the importer on. */
  readonly vertices: readonly number[];
  /** The edges that are there already: all but the first. */
  readonly wayBack: readonly WordedEdge[];
}

/** The graph must have the final kinds of all its edges, on a cycle or not. */
export class Pair {
  private readonly adjacency: Graph;
  private readonly cargoOf: CargoOf;

  constructor(
    readonly graph: NamedGraph,
    readonly from: number,
    readonly to: number,
    private readonly modules: Modules,
  ) {
    this.adjacency = buildGraph(graph.edges);
    this.cargoOf = cargoIn(graph, modules);
  }

  /** The shortest chain from `from` to `to`. */
  readonly path = once(() => this.worded(routeFrom(this.adjacency, [this.from], this.to)));

  /** The shortest cycle that an import of `to` in `from` would lie on. */
  readonly closed = once((): Closed | undefined => {
    const { graph, from, to } = this;
    // The files of one package use each other freely.
    if (from === to) return graph.grouping ? undefined : { vertices: [from], wayBack: [] };
    const wayBack = this.worded(routeFrom(this.adjacency, this.loadedFor(to), from));
    return wayBack && { vertices: [from, ...wayBack.map(({ edge }) => graph.edges.from[edge])], wayBack };
  });

  /** Whether `from` has that import already. */
  get isImported(): boolean {
    const [first, ...others] = this.path() ?? [];
    return first !== undefined && others.length === 0 && this.graph.kindOf(first.edge) !== 'parent';
  }

  /** The fewest imports without which it would close none. */
  fewest(): WordedEdge[] {
    const { graph, from, to } = this;
    return from === to ? [] : (this.worded(fewestEdges(graph, this.loadedFor(to), from, this.modules)) ?? []);
  }

  /** Whether `from` can import a file without closing a cycle. */
  readonly mayImport = memoize((file: string): boolean => {
    const vertex = this.graph.names.indexOf(file);
    return vertex >= 0 && this.loadedFor(vertex).every((each) => this.distancesBack()[each] === Infinity);
  });

  private readonly distancesBack = once(
    () => new Search(twoWay(this.adjacency).backward).from(this.from).distance,
  );

  /** A vertex, and the parent packages that `from` would load on its way there. */
  private loadedFor(vertex: number): number[] {
    const { id, names } = this.graph;
    const importer = id === 'modules' ? this.modules.get(names[this.from]) : undefined;
    const parents = importer ? parentsLoaded(this.modules, importer, names[vertex]) : [];
    return [vertex, ...parents.map((file) => names.indexOf(file)).filter((each) => each >= 0)];
  }

  private worded(edges?: readonly number[]): WordedEdge[] | undefined {
    return edges?.map((edge) => wordedEdge(this.graph, edge, this.cargoOf));
  }
}
