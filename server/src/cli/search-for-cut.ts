// The search for a cut, as a person waits for it: the bounds show as they narrow, and it can be stopped.
import type { CutProgress } from '../algorithms/cut/branch-and-cut';
import { type Cut, minimumCut } from '../algorithms/cut/cut';
import { CUT_BUDGET } from '../algorithms/cut/tangle';
import { counted, numeral } from '../analysis/findings/wording';
import { cutInput } from '../analysis/graphs/cuts';
import type { NamedGraph } from '../analysis/graphs/named-graph';
import { runJob } from '../jobs/job';
import type { StoppableCutInput } from '../jobs/workers/cut';
import { progress } from './terminal';

/** Most cuts are proved before a thread could start. One that takes longer than this starts again on a thread. */
const QUICK_MS = 100;
const REDRAW_MS = 120;
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface CutSearch {
  readonly cut: Cut;
  /** Ctrl+C was pressed. */
  readonly isInterrupted: boolean;
}

export async function searchForCut(graph: NamedGraph, timeLimit = Infinity): Promise<CutSearch> {
  // Whoever asks for the cut itself gets the whole budget, as they can stop it.
  const input = { ...cutInput(graph), workBudget: CUT_BUDGET };
  const deadline = Date.now() + 1000 * timeLimit;
  const quickEnd = Math.min(deadline, Date.now() + QUICK_MS);
  let isSlow = false;
  const quick = minimumCut(input.edges, { ...input, isStopped: () => (isSlow = Date.now() >= quickEnd) });
  if (!isSlow || Date.now() >= deadline) return { cut: quick, isInterrupted: false };

  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const stop = (): void => void Atomics.store(stopFlag, 0, 1);
  let isInterrupted = false;
  const interrupt = (): void => {
    isInterrupted = true;
    stop();
  };
  let known: CutProgress = quick;
  // The thread starts afresh, so its first bounds are worse than those of the quick try.
  const onProgress = ({ size, lowerBound }: CutProgress): void => {
    known = { size: Math.min(size, known.size), lowerBound: Math.max(lowerBound, known.lowerBound) };
  };
  const timer = setTimeout(stop, Math.min(LONGEST_TIMER_MS, deadline - Date.now()));
  const redrawing = setInterval(() => progress(() => boundsLine(graph, known)), REDRAW_MS);
  // Only once, so that a second Ctrl+C ends the process.
  process.once('SIGINT', interrupt);
  try {
    const cut = await runJob<StoppableCutInput, Cut, CutProgress>(
      'cut',
      { ...input, stopFlag },
      { onProgress },
    );
    const isBehind = cut.stopped && (quick.size - cut.size || cut.lowerBound - quick.lowerBound) < 0;
    return { cut: isBehind ? quick : cut, isInterrupted };
  } finally {
    clearTimeout(timer);
    clearInterval(redrawing);
    process.off('SIGINT', interrupt);
    progress();
  }
}

function boundsLine({ grouping, kind }: NamedGraph, { size, lowerBound }: CutProgress): string {
  const best = counted(size, ...(grouping ? kind.cause : kind.edge));
  return `Best cut: ${best}; none has fewer than ${numeral(lowerBound)}. Ctrl+C takes it.`;
}
