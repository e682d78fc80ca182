import { memoize, once } from '../../common/memoize';
import { stronglyConnectedComponents } from '../../graph/components';
import { buildGraph } from '../../graph/graph';
import type { GraphOutline } from '../graphs/named-graph';
import { componentsOf } from '../graphs/tangles';
import { type FilePair, keyOfPair, pairsOf, withinTangle } from './file-pairs';

export type Rename = (path: string) => string;
export type EdgeState = 'absent' | 'acyclic' | 'cyclic';

/** Finds a graph's edges by the names of their ends. */
export class EdgeIndex {
  private readonly vertexOf: ReadonlyMap<string, number>;
  private readonly componentOf: Int32Array;
  private readonly targetsOf: (vertex: number) => ReadonlySet<number>;

  constructor(private readonly graph: GraphOutline) {
    const adjacency = buildGraph(graph.edges);
    const { targets, offsets } = adjacency;
    this.vertexOf = new Map(graph.names.map((name, vertex) => [name, vertex]));
    this.componentOf = stronglyConnectedComponents(adjacency).componentOf;
    this.targetsOf = memoize(
      (vertex: number) => new Set(targets.subarray(offsets[vertex], offsets[vertex + 1])),
    );
  }

  /** Whether one of the imports is behind an edge on a cycle. */
  hasOnCycle(pairs: readonly FilePair[], rename: Rename): boolean {
    return pairs.some(({ file, target }) => this.cyclicPairs().has(keyOfPair(rename(file), rename(target))));
  }

  isWithinTangle(file: string, target: string): boolean {
    return this.tangleTest()(file, target);
  }

  /** What it has for an edge of another version of itself. */
  stateOf(other: GraphOutline, edge: number, rename: Rename): EdgeState {
    const { kind, names, edges, grouping } = other;
    const [from, to] = [names[edges.from[edge]], names[edges.to[edge]]].map((name) =>
      this.vertexOf.get(kind.namesFiles ? rename(name) : name),
    );
    // A folder or package that has a new name is known by its files.
    if (from === undefined || to === undefined)
      return grouping && this.hasOnCycle(pairsOf(other, edge), rename) ? 'cyclic' : 'absent';
    if (!this.targetsOf(from).has(to)) return 'absent';
    return this.componentOf[from] === this.componentOf[to] ? 'cyclic' : 'acyclic';
  }

  private readonly tangleTest = once(() => withinTangle(this.graph));

  private readonly cyclicPairs = once((): ReadonlySet<string> => {
    const cyclic = componentsOf(this.graph.edges).flatMap((component) => [...component.edges]);
    const pairs = cyclic.flatMap((edge) => pairsOf(this.graph, edge));
    return new Set(pairs.map(({ file, target }) => keyOfPair(file, target)));
  });
}
