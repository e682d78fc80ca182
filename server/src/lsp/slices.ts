import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Progress, Steps } from '../common/steps';

const SLICE_MS = 8;

interface Hooks {
  readonly onProgress?: (progress: Progress) => void;
  /** Asked before each further slice. */
  readonly mayGoOn?: () => Promise<boolean>;
}

/** Runs steps in slices, between which the server reads and answers messages. */
export async function inSlices(steps: Steps<unknown>, { onProgress, mayGoOn }: Hooks = {}): Promise<void> {
  for (let sliceEnd = performance.now() + SLICE_MS; ;) {
    const step = steps.next();
    if (step.done) return;
    if (performance.now() < sliceEnd) continue;
    if (step.value) onProgress?.(step.value);
    await nextTurn();
    if (mayGoOn && !(await mayGoOn())) return;
    sliceEnd = performance.now() + SLICE_MS;
  }
}
