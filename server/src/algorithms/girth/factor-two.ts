import { edgeCount, twoWay } from '../../graph/graph';
import { Random } from '../../graph/random';
import { cyclicCore } from '../../graph/subgraph';
import type { Settings } from '../settings';
import type { GirthBounds } from './bounds';
import type { Shortened } from './chains';
import { lightestSelfLoop, searchRoots } from './exact';
import { type Sample, sampleTask } from './samples';

const FIRST_SAMPLES = 2;
/** The most distances kept each way: 128 MB in all. */
const MOST_DISTANCES = 2 ** 23;
/** The searches from roots may cost this many times what the samples did, before there are more samples. */
const PATIENCE = 100;

/**
 * A cycle of at most twice the girth, always, and a lower bound of half its length. After Dalirrooyfard and
 * Vassilevska Williams (2020). It finds the shortest cycles through some sampled vertices. It then looks for a cycle
 * below half the best, from one root after another, and expands no vertex that a sample beats. If that prunes a vertex
 * of a shortest cycle, the sample lies on a cycle of at most twice its length. So only the time is random.
 *
 * The samples start few, and grow up to √n while the searches cost more than they do: Õ(m√n) in expectation, as long as
 * their distances fit in memory. The graph must have no cycle of length 0.
 */
export function factorTwoGirth(
  { graph, expand }: Shortened,
  bounds: GirthBounds,
  { seed, threads }: Settings,
): void {
  const offer = (walk: number[]): void => bounds.offer(expand(walk));
  const loop = lightestSelfLoop(graph);
  if (loop >= 0) offer([graph.edgeIds[loop]]);
  const core = cyclicCore(graph);
  const { vertexCount, componentStarts } = core;
  if (vertexCount === 0) return bounds.prove(Infinity);

  const sizes = componentStarts.subarray(1).map((end, tangle) => end - componentStarts[tangle]);
  const tangleOf = new Int32Array(vertexCount);
  sizes.forEach((_, tangle) => tangleOf.fill(tangle, componentStarts[tangle], componentStarts[tangle + 1]));
  const most = Math.ceil(
    Math.min(Math.sqrt(sizes.reduce((a, b) => Math.max(a, b))), MOST_DISTANCES / vertexCount),
  );
  const random = new Random(seed);
  const draw = (): Int32Array => sizes.map((size, tangle) => componentStarts[tangle] + random.below(size));
  const measure = threads.share(sampleTask, twoWay(core));
  const sampleCost = 2 * (vertexCount + edgeCount(core));
  const half = (): number => bounds.upper / 2;

  const all: Sample[] = [];
  for (let isDone = false; !isDone && bounds.lower < half();) {
    if (bounds.spent) return;
    const count = Math.min(most, Math.max(FIRST_SAMPLES, 4 * all.length));
    for (const { sample, walk } of measure(Array.from({ length: count - all.length }, draw))) {
      all.push(sample);
      offer(walk);
      bounds.workLeft -= sampleCost;
    }
    const workLimit = count < most ? PATIENCE * count * sampleCost : Infinity;
    isDone = searchRoots(core, bounds, {
      threads,
      offer,
      cap: half,
      workLimit,
      samples: { all: [...all], tangleOf, isFinal: count === most },
    });
  }
  bounds.prove(half());
}
