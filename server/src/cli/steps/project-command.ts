// The command after `--verify`, run with progress on standard error until the user interrupts.
import { howItFailed } from '../../reports/trials';
import { type Ended, runCommand } from '../../workspace/run-command';
import { ENDING_SIGNALS } from '../../workspace/writing/signals';
import { notice, progress } from '../terminal';

export class ProjectCommand {
  runs = 0;
  interruptedBy?: NodeJS.Signals;
  private readonly stop = new AbortController();

  constructor(readonly command: string) {}

  /** Gives nothing if it passes. Only call it inside `untilInterrupted`. */
  async failureWhen(what: string): Promise<Ended | undefined> {
    notice(`Run ${++this.runs}: ${what}…`);
    const start = Date.now();
    const elapsed = (): string => `${Math.round((Date.now() - start) / 1000)} s`;
    const ticker = setInterval(() => progress(() => `  ${elapsed()}`), 1000);
    const ended = await runCommand(this.command, this.stop.signal).finally(() => {
      clearInterval(ticker);
      progress();
    });
    notice(`  It ${ended.status === 0 ? 'passes' : howItFailed(ended)} (${elapsed()}).`);
    return ended.status === 0 ? undefined : ended;
  }

  /** Meanwhile Ctrl+C does not end this process. It ends the command, and with it `work`, which can still tidy up. */
  async untilInterrupted(work: () => Promise<void>): Promise<void> {
    const interrupt = (signal: NodeJS.Signals): void => {
      this.interruptedBy ??= signal;
      this.stop.abort();
    };
    if (this.interruptedBy) return;
    for (const signal of ENDING_SIGNALS) process.on(signal, interrupt);
    try {
      await work();
    } catch (error) {
      if (error !== this.stop.signal.reason) throw error;
    } finally {
      for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
    }
  }
}
