import type { Graph, TwoWayGraph } from '../../graph/graph';
import { Heap } from '../../graph/heap';
import { Search } from '../../graph/search';
import { weightRange } from '../../graph/weights';
import { edgesOfWalk } from './cycle';
import { beatenFor, type IsBeaten, type Samples } from './samples';

/** One end of the two-ended search, a vertex at a time: breadth-first, or Dijkstra's algorithm if there are weights. */
class Front {
  readonly distance: Float64Array;
  readonly parent: Int32Array;
  private readonly heap?: Heap;
  /** The first `labelled` entries are the vertices that have a distance. Without a heap, they are also the queue. */
  private readonly order: Int32Array;
  private labelled = 0;
  private taken = 0;
  work = 0;
  /** By vertex: no more than the distance that remains to close a cycle. */
  remaining?: Float64Array;
  isBeaten?: IsBeaten;

  constructor(readonly graph: Graph) {
    this.distance = new Float64Array(graph.vertexCount).fill(Infinity);
    this.parent = new Int32Array(graph.vertexCount);
    this.order = new Int32Array(graph.vertexCount);
    this.heap = graph.weights && new Heap();
  }

  /** No vertex that is still to be taken is nearer than this. */
  get reach(): number {
    if (this.heap) return this.heap.minKey;
    return this.taken < this.labelled ? this.distance[this.order[this.taken]] : Infinity;
  }

  /** Starts from all the vertices from `first` up to `end`. */
  restart(first: number, end: number): void {
    const { distance, order, labelled } = this;
    for (let index = 0; index < labelled; index++) distance[order[index]] = Infinity;
    this.labelled = this.taken = this.work = 0;
    this.heap?.clear();
    for (let root = first; root < end; root++) this.label(root, 0, -1);
  }

  label(vertex: number, distance: number, parent: number): void {
    if (this.distance[vertex] === Infinity) this.order[this.labelled++] = vertex;
    this.distance[vertex] = distance;
    this.parent[vertex] = parent;
    this.heap?.push(vertex, distance);
  }

  take(): number {
    return this.heap ? this.heap.pop() : this.order[this.taken++];
  }

  pathFrom(vertex: number): number[] {
    const path = [];
    for (let step = vertex; step >= 0; step = this.parent[step]) path.push(step);
    return path;
  }
}

/**
 * Finds the shortest cycle whose lowest vertex is a given root, if it beats a bound. It searches from the
 * root and toward it at once, always at the end that has cost less, so each end goes about half way round.
 */
export class RootSearch {
  /** Only cycles shorter than this are looked for. Each one found lowers it. */
  bound = Infinity;
  /** Vertices and edges visited so far. */
  work = 0;
  private readonly out: Front;
  private readonly back: Front;
  private readonly lightest: number;
  private guides?: { toRoots: Search; fromRoots: Search };
  /** The edge at which the two ends of the best cycle met. */
  private tail = -1;
  private head = -1;

  /** With `samples`, it may miss a cycle if one of them is on a cycle of at most twice the length. */
  constructor(
    private readonly graph: TwoWayGraph,
    private readonly samples?: Samples,
  ) {
    this.out = new Front(graph.forward);
    this.back = new Front(graph.backward);
    this.lightest = weightRange(graph.forward).lightest;
  }

  /**
   * Measures how far each vertex is from the nearest of some roots. If they lie close together, that is nearly
   * its distance from each, and their searches keep to a narrow band around the shortest cycles.
   */
  guideBy(roots: readonly number[]): void {
    const { toRoots, fromRoots } = (this.guides ??= {
      toRoots: new Search(this.graph.backward),
      fromRoots: new Search(this.graph.forward),
    });
    toRoots.work = fromRoots.work = 0;
    this.out.remaining = toRoots.fromAll(roots, this.bound).distance;
    this.back.remaining = fromRoots.fromAll(roots, this.bound).distance;
    this.work += toRoots.work + fromRoots.work;
  }

  dropGuide(): void {
    this.out.remaining = this.back.remaining = undefined;
  }

  /** The edge ids of a closed walk shorter than `bound`, if the root is on one. */
  through(root: number): number[] | undefined {
    const { out, back, samples } = this;
    out.isBeaten = samples && beatenFor(samples, root, 'out');
    back.isBeaten = samples && beatenFor(samples, root, 'back');
    this.meet(root, root + 1);
    if (this.tail < 0) return undefined;
    const vertices = [...out.pathFrom(this.tail).reverse(), ...back.pathFrom(this.head).slice(0, -1)];
    return edgesOfWalk(this.graph.forward, vertices);
  }

  /** Lowers `bound` to the shortest way from any root between `first` and `end` back to any. No cycle of theirs is shorter. */
  meet(first: number, end: number): void {
    const { out, back, lightest } = this;
    out.restart(first, end);
    back.restart(first, end);
    this.tail = -1;
    // A cycle not yet seen has an edge between the two unexplored parts.
    while (out.reach + back.reach + lightest < this.bound) {
      if (out.work <= back.work) this.advance(out, back, first);
      else this.advance(back, out, first);
    }
    this.work += end - first + out.work + back.work;
  }

  private advance(front: Front, other: Front, root: number): void {
    const { distance, remaining, isBeaten } = front;
    const { offsets, targets, weights } = front.graph;
    const soFar = front.reach;
    const vertex = front.take();
    if (soFar > distance[vertex]) return;
    const otherReach = other.reach;
    front.work += 1 + offsets[vertex + 1] - offsets[vertex];
    for (let slot = offsets[vertex]; slot < offsets[vertex + 1]; slot++) {
      const target = targets[slot];
      const next = soFar + (weights ? weights[slot] : 1);
      if (target < root || next >= this.bound) continue;
      if (next + other.distance[target] < this.bound) {
        this.bound = next + other.distance[target];
        this.tail = front === this.out ? vertex : target;
        this.head = front === this.out ? target : vertex;
      }
      if (next + otherReach >= this.bound || next >= distance[target]) continue;
      if (remaining && next + remaining[target] >= this.bound) continue;
      if (!isBeaten?.(target, next)) front.label(target, next, vertex);
    }
  }
}
