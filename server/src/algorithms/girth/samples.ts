// The sampled vertices of the factor-two method, and the searches that they make needless.
import { type Graph, type TwoWayGraph } from '../../graph/graph';
import { Search } from '../../graph/search';
import type { Task } from '../threads';
import { edgesOfWalk } from './cycle';

/** One vertex of each tangle. Tangles share no edge, so one search serves them all. */
export interface Sample {
  /** By tangle. */
  readonly vertices: Int32Array;
  /** By vertex: its distance from its tangle's sampled vertex, and to it. */
  readonly from: Float64Array;
  readonly to: Float64Array;
}

export interface Samples {
  /** In random order. */
  readonly all: readonly Sample[];
  /** By vertex of the graph that was sampled. */
  readonly tangleOf: Int32Array;
  /** By vertex of the graph that is searched: its number in the one that was sampled. */
  readonly ids: Int32Array;
  /** There will be no more, so every search must be pruned by these for the time to stay within its bound. */
  readonly isFinal: boolean;
}

/** Whether a search need not go on from a vertex that it has reached at some distance. */
export type IsBeaten = (vertex: number, distance: number) => boolean;

/** In shared memory if the graph is, so that threads read it without a copy. */
function copyBeside({ targets }: Graph, numbers: Float64Array): Float64Array {
  const copy = new Float64Array(
    new (targets.buffer.constructor as ArrayBufferConstructor)(numbers.byteLength),
  );
  copy.set(numbers);
  return copy;
}

/** Measures a sample, and finds the shortest cycle through any of its vertices. */
export const sampleTask: Task<TwoWayGraph, Int32Array, { sample: Sample; walk: number[] }> = {
  name: 'sample',
  prepare({ forward, backward }) {
    const [out, back] = [new Search(forward), new Search(backward)];
    return (vertices) => {
      const [from, to] = [out, back].map((search) => copyBeside(forward, search.fromAll(vertices).distance));
      let best = { last: -1, length: Infinity };
      for (const vertex of vertices)
        for (let slot = backward.offsets[vertex]; slot < backward.offsets[vertex + 1]; slot++) {
          const length = from[backward.targets[slot]] + (backward.weights?.[slot] ?? 1);
          if (length < best.length) best = { last: backward.targets[slot], length };
        }
      return {
        sample: { vertices, from, to },
        walk: edgesOfWalk(forward, out.pathFrom(best.last).reverse()),
      };
    };
  },
};

/**
 * For a source v, a sampled r _beats_ u if 2d(v,r) + d(r,u) ≤ 2d(v,u) + d(u,r). The roundtrip of u and r is then at most
 * twice that of u and v. Of any two vertices one beats the other, so a random one beats half. This picks a sample, drops
 * the samples that it beats, and goes on until none is left: about log n picks, which leave few vertices unbeaten.
 * Toward the source, all distances are reversed.
 */
export function beatenFor({ all, tangleOf, ids }: Samples, root: number, way: 'out' | 'back'): IsBeaten {
  const [ahead, behind] = way === 'out' ? (['from', 'to'] as const) : (['to', 'from'] as const);
  const source = ids[root];
  const picks: { start: number; onward: Float64Array; back: Float64Array }[] = [];
  const isBeaten = (vertex: number, distance: number): boolean => {
    for (const { start, onward, back } of picks)
      if (start + onward[vertex] <= 2 * distance + back[vertex]) return true;
    return false;
  };
  for (const sample of all) {
    const distance = sample[behind][source];
    if (!isBeaten(sample.vertices[tangleOf[source]], distance))
      picks.push({ start: 2 * distance, onward: sample[ahead], back: sample[behind] });
  }
  return (vertex, distance) => isBeaten(ids[vertex], distance);
}
