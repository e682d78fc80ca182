// What the commands that run the randomised algorithms have in common.
import { CONSTANT_SETS, type ConstantSet, MAX_K, type Settings } from '../algorithms/settings';
import { MAX_THREADS, ThreadPool } from '../jobs/thread-pool';
import type { Arguments, Flags } from './command';
import { GRAPH_FLAGS } from './load-graph';

export const RANDOMISED_FLAGS: Flags = {
  ...GRAPH_FLAGS,
  k: { value: 'K', help: 'A larger K gives larger balls in fewer passes (default 2)' },
  seed: { value: 'N', help: 'The same seed gives the same answer (default 1)' },
  threads: { value: 'N', help: 'Threads for a large graph (default one per processor, up to 4)' },
  constants: {
    choices: CONSTANT_SETS,
    help: "Fast constants (default), or the paper's, which its proofs need",
  },
};

/** In seconds. */
export const timeLimitOf = (args: Arguments): number | undefined =>
  args.number('time-limit', 'a number of seconds above 0', (seconds) => seconds > 0);

/** Call before reading the graph, so that a slip in a flag costs no wait. The pool's threads end with the process. */
export function settingsOf(args: Arguments): Partial<Settings> {
  const isThreadCount = (count: number): boolean =>
    Number.isInteger(count) && count >= 1 && count <= MAX_THREADS;
  return {
    k: args.number('k', `a number from 1 to ${MAX_K}`, (k) => k >= 1 && k <= MAX_K),
    seed: args.number('seed', 'a whole number', Number.isSafeInteger),
    constants: args.text('constants') as ConstantSet | undefined,
    threads: new ThreadPool({
      threads: args.number('threads', `a whole number from 1 to ${MAX_THREADS}`, isThreadCount),
    }),
  };
}
