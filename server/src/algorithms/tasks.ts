import { ballsTask } from './cover/ball';
import { ballCyclesTask } from './girth/multiplicative';
import { rootsTask } from './girth/root-sweep';
import { sampleTask } from './girth/samples';
import { ballTreesTask } from './spanner/fast-roundtrip-spanner';
import { stretchTask } from './spanner/stretch';
import type { Task } from './threads';

/** Every task that may be sent to another thread, which finds it here by name. */
export const TASKS: readonly Task<never, never, unknown>[] = [
  ballsTask,
  ballCyclesTask,
  ballTreesTask,
  rootsTask,
  sampleTask,
  stretchTask,
];
