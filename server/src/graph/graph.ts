/**
 * A directed graph in compressed adjacency form. The edges that leave vertex v fill the slots
 * `offsets[v]` to `offsets[v + 1] - 1`, in the order they were given.
 */
export interface Graph {
  readonly vertexCount: number;
  readonly offsets: Int32Array;
  /** By slot: the vertex the edge leads to. */
  readonly targets: Int32Array;
  /** By slot; absent when every edge weighs 1. */
  readonly weights?: Float64Array;
  /** By slot: the edge's index in the list the graph was built from. */
  readonly edgeIds: Int32Array;
}

/** Edges as parallel arrays. An edge's id is its index here. */
export interface EdgeList {
  readonly vertexCount: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Absent when every edge weighs 1. */
  readonly weights?: Float64Array;
}

/** From edges that are each one number, `from * vertexCount + to`, as a set of them can hold. */
export const edgesOfPairs = (pairs: readonly number[], vertexCount: number): EdgeList => ({
  vertexCount,
  from: Int32Array.from(pairs, (pair) => Math.floor(pair / vertexCount)),
  to: Int32Array.from(pairs, (pair) => pair % vertexCount),
});

export function buildGraph({ vertexCount, from, to, weights }: EdgeList): Graph {
  const offsets = new Int32Array(vertexCount + 1);
  for (let edge = 0; edge < from.length; edge++) offsets[from[edge] + 1]++;
  for (let vertex = 0; vertex < vertexCount; vertex++) offsets[vertex + 1] += offsets[vertex];

  const nextSlot = offsets.slice(0, vertexCount);
  const targets = new Int32Array(from.length);
  const edgeIds = new Int32Array(from.length);
  const slotWeights = weights && new Float64Array(from.length);
  for (let edge = 0; edge < from.length; edge++) {
    const slot = nextSlot[from[edge]]++;
    targets[slot] = to[edge];
    edgeIds[slot] = edge;
    if (slotWeights) slotWeights[slot] = weights[edge];
  }
  return { vertexCount, offsets, targets, weights: slotWeights, edgeIds };
}

/** A graph beside its reverse, for searching in both directions. The two share edge ids. */
export interface TwoWayGraph {
  readonly forward: Graph;
  readonly backward: Graph;
}

export function twoWay(forward: Graph): TwoWayGraph {
  const { vertexCount } = forward;
  const { offsets, targets, weights, edgeIds } = allocateGraph(
    vertexCount,
    edgeCount(forward),
    !!forward.weights,
  );
  for (let slot = 0; slot < targets.length; slot++) offsets[forward.targets[slot] + 1]++;
  for (let vertex = 0; vertex < vertexCount; vertex++) offsets[vertex + 1] += offsets[vertex];

  const nextSlot = offsets.slice(0, vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let slot = forward.offsets[vertex]; slot < forward.offsets[vertex + 1]; slot++) {
      const reversed = nextSlot[forward.targets[slot]]++;
      targets[reversed] = vertex;
      edgeIds[reversed] = forward.edgeIds[slot];
      if (weights) weights[reversed] = forward.weights![slot];
    }
  }
  return { forward, backward: { vertexCount, offsets, targets, weights, edgeIds } };
}

/** Zeroed arrays for a graph. Large ones are in shared memory, so that threads read them without a copy. */
export function allocateGraph(vertexCount: number, edges: number, weighted: boolean): Graph {
  const Memory =
    edges >= 1 << 15 && typeof SharedArrayBuffer === 'function' ? SharedArrayBuffer : ArrayBuffer;
  return {
    vertexCount,
    offsets: new Int32Array(new Memory(4 * (vertexCount + 1))),
    targets: new Int32Array(new Memory(4 * edges)),
    weights: weighted ? new Float64Array(new Memory(8 * edges)) : undefined,
    edgeIds: new Int32Array(new Memory(4 * edges)),
  };
}

export function edgeCount(graph: Graph): number {
  return graph.offsets[graph.vertexCount];
}

export function outDegree({ offsets }: Graph, vertex: number): number {
  return offsets[vertex + 1] - offsets[vertex];
}

/** In-degree × out-degree: how many two-edge paths pass through a vertex. */
export function traffic({ forward, backward }: TwoWayGraph, vertex: number): number {
  return outDegree(forward, vertex) * outDegree(backward, vertex);
}

/** The vertex with the most traffic; the first of equals. */
export function busiest(graph: TwoWayGraph, vertices: Int32Array): number {
  let [best, most] = [-1, -1];
  for (let index = 0; index < vertices.length; index++) {
    const paths = traffic(graph, vertices[index]);
    if (paths > most) [best, most] = [vertices[index], paths];
  }
  return best;
}

/** The slot of the lightest edge from one vertex to another, or -1. */
export function slotBetween({ offsets, targets, weights }: Graph, from: number, to: number): number {
  let best = -1;
  for (let slot = offsets[from]; slot < offsets[from + 1]; slot++) {
    if (targets[slot] === to && (best < 0 || (weights && weights[slot] < weights[best]))) best = slot;
  }
  return best;
}

/** By slot: the vertex the edge leaves. */
export function tailsOf({ vertexCount, offsets, targets }: Graph): Int32Array {
  const tails = new Int32Array(targets.length);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let slot = offsets[vertex]; slot < offsets[vertex + 1]; slot++) tails[slot] = vertex;
  }
  return tails;
}

/** Like `filter`, which on a typed array goes by way of a boxed copy and takes ten times as long. */
export function selected(numbers: Int32Array, test: (number: number, index: number) => boolean): Int32Array {
  const passed = new Int32Array(numbers.length);
  let count = 0;
  for (let index = 0; index < numbers.length; index++)
    if (test(numbers[index], index)) passed[count++] = numbers[index];
  return count === numbers.length ? passed : passed.slice(0, count);
}

/** 0, 1, …, count - 1. */
export function range(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let index = 0; index < count; index++) numbers[index] = index;
  return numbers;
}
