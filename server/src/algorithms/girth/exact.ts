import { range, type Graph } from '../../graph/graph';
import type { Threads } from '../threads';
import type { GirthBounds } from './bounds';
import type { Shortened } from './chains';
import type { Samples } from './samples';
import { Stage } from './stage';

/** The exact girth. O(nm log n) at worst. */
export function exactGirth(
  { graph, expand }: Shortened,
  bounds: GirthBounds,
  threads: Threads,
  afterRound?: RootOptions['afterRound'],
): void {
  const offer = (walk: number[]): void => bounds.offer(expand(walk));
  const loop = lightestSelfLoop(graph);
  if (loop >= 0) offer([graph.edgeIds[loop]]);
  if (searchRoots(graph, bounds, { threads, offer, cap: () => Infinity, afterRound })) bounds.prove(Infinity);
}

interface RootOptions {
  readonly threads: Threads;
  readonly offer: (walk: number[]) => void;
  /** Only cycles shorter than this, and than the best, are looked for. It may fall. */
  readonly cap: () => number;
  readonly workLimit?: number;
  /** With these, the searches pass over the vertices that they beat. */
  readonly samples?: Omit<Samples, 'ids'>;
  /** Told the work of each round of searches. It may narrow the bounds meanwhile. */
  readonly afterRound?: (stage: Stage, work: number) => void;
}

/**
 * Searches from one root after another, each bounded by the best cycle so far and then deleted. The first roots are
 * a set whose deletion is likely to break most cycles, and whatever is then left on no cycle is never searched.
 * Says whether it got to the end within its limits.
 */
export function searchRoots(
  graph: Graph,
  bounds: GirthBounds,
  { threads, offer, cap, workLimit = Infinity, samples, afterRound }: RootOptions,
): boolean {
  const bound = (): number => Math.min(cap(), bounds.upper);
  let stage: Stage | undefined;
  for (let work = 0; bounds.lower < bound(); work += stage.sweep.work) {
    if (bounds.spent) return false;
    stage = stage
      ? stage.next(bound())
      : Stage.of(graph, bound(), threads, samples && { ...samples, ids: range(graph.vertexCount) });
    if (!stage) break;
    const { sweep, separatorSize, vertexCount } = stage;
    bounds.workLeft -= stage.rebuildCost;

    while (sweep.searched < (stage.isNextDue ? separatorSize : vertexCount)) {
      if (bounds.lower >= bound()) return true;
      if (bounds.spent || work + sweep.work > workLimit) return false;
      const workBefore = sweep.work;
      sweep.round(sweep.searched < separatorSize ? separatorSize : vertexCount, cap(), bounds, offer);
      afterRound?.(stage, sweep.work - workBefore);
    }
  }
  return true;
}

/** Its slot, or -1. */
export function lightestSelfLoop({ vertexCount, offsets, targets, weights }: Graph): number {
  let best = -1;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let slot = offsets[vertex]; slot < offsets[vertex + 1]; slot++) {
      if (targets[slot] === vertex && (best < 0 || (weights && weights[slot] < weights[best]))) best = slot;
    }
  }
  return best;
}
