import type { CutProgress } from '../../algorithms/cut/branch-and-cut';
import { type Cut, minimumCut } from '../../algorithms/cut/cut';
import type { CutInput } from '../../analysis/graphs/cuts';
import { serve } from '../job';

export interface StoppableCutInput extends CutInput {
  /** In shared memory. Storing 1 there ends the search with its best cut. With it, the job reports its progress. */
  readonly stopFlag?: Int32Array;
}

serve<StoppableCutInput, Cut, CutProgress>(({ edges, stopFlag, ...options }, onProgress) =>
  minimumCut(edges, {
    ...options,
    ...(stopFlag && { onProgress, isStopped: () => Atomics.load(stopFlag, 0) === 1 }),
  }),
);
