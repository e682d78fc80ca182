// When to look at the disk again. ESLint tells a rule neither that a run has begun nor that a file has changed, and
// polling before each of a run's files would take time in proportion to the square of their number.
import { performance } from 'node:perf_hooks';

/** A process that has waited this long for something to do is serving an editor, not working through a list. */
const PAUSE_MS = 20;
/** Otherwise the time between two polls is this many times what the last one took. */
const WORK_PER_POLL = 200;

const idleTime = (): number => performance.eventLoopUtilization().idle;

export class PollSchedule {
  private readonly lintedSincePoll = new Set<string>();
  private idleAtLastLint = idleTime();
  private nextPollAt = 0;

  /** Call it for each lint. It calls `poll` unless the lint looks like one more file of the same run. */
  beforeLint(file: string, poll: () => void): void {
    const hasPaused = idleTime() - this.idleAtLastLint > PAUSE_MS;
    const started = performance.now();
    if (hasPaused || this.lintedSincePoll.has(file) || started >= this.nextPollAt) {
      poll();
      this.lintedSincePoll.clear();
      this.nextPollAt = started + WORK_PER_POLL * (performance.now() - started);
    }
    this.lintedSincePoll.add(file);
    this.idleAtLastLint = idleTime();
  }
}
