import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Progress, Steps } from '../common/steps';

const SLICE_MS = 8;

interface Hooks {
  readonly onProgress?: (progress: Progress) => void;
  /** Asked before each further slice. */
  readonly mayGoOn?: () => Promise<boolean>;
}

/** Runs steps in slices, between which the thread reads and answers messages. Nothing if they were stopped. */
export async function inSlices<Result>(
  steps: Steps<Result>,
  { onProgress, mayGoOn }: Hooks = {},
): Promise<Result | undefined> {
  for (let sliceEnd = performance.now() + SLICE_MS; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < sliceEnd) continue;
    if (step.value) onProgress?.(step.value);
    await nextTurn();
    if (mayGoOn && !(await mayGoOn())) return undefined;
    sliceEnd = performance.now() + SLICE_MS;
  }
}
