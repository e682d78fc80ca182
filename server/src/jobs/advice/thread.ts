import { Worker } from 'node:worker_threads';
import { threadDeath } from '../job';
import type { Call, Reply, ToThread } from './messages';
import { Outdated } from './outdated';

/**
 * Work stops at its next pause, and a thread that nobody waits for is ended if that takes longer than this. A new one has
 * to read the workspace again, so there is more patience after an edit, which the next question is likely to follow.
 */
const PATIENCE_MS = { cancelled: 500, outdated: 3000 };
/** Its copy of the workspace takes as much memory as the server's own, so it is given up when unused for this long. */
const MOST_IDLE_MS = 5 * 60_000;

interface Waiter {
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** The server's end of one advice thread. Once that has ended, for whatever reason, a new one has to be made. */
export class AdviceThread {
  private readonly worker: Worker;
  private readonly waiters = new Map<number, Waiter>();
  /** The cancelled calls that the thread may still be working on, each with how long it may take to stop. */
  private readonly stopping = new Map<number, number>();
  private lastId = 0;
  private ending?: NodeJS.Timeout;
  private hasEnded = false;

  constructor(
    file: string,
    private readonly onEnd: () => void,
  ) {
    this.worker = new Worker(file, { execArgv: [] })
      .on('message', (reply: Reply) => this.receive(reply))
      .on('error', (error) => this.end(threadDeath(error)))
      .on('exit', () => this.end(threadDeath()));
  }

  /** Aborting stops the work, unless another call needs it too, and rejects with the signal's reason. */
  call(call: Call, signal: AbortSignal): Promise<unknown> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.waiters.set(id, { resolve, reject });
      this.planEnd();
      this.send({ id, call });
      signal.addEventListener('abort', () => {
        if (!this.waiters.delete(id)) return;
        this.send({ id, cancel: true });
        this.stopping.set(
          id,
          signal.reason instanceof Outdated ? PATIENCE_MS.outdated : PATIENCE_MS.cancelled,
        );
        this.planEnd();
        reject(signal.reason);
      });
    });
  }

  /** The calls that are open reject with `reason`. */
  end(reason?: Error): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    clearTimeout(this.ending);
    void this.worker.terminate();
    for (const { reject } of this.waiters.values()) reject(reason);
    this.waiters.clear();
    this.onEnd();
  }

  private send(message: ToThread): void {
    try {
      this.worker.postMessage(message);
    } catch (error) {
      // The thread has missed the news in it, and would go on with old text.
      this.end(error as Error);
    }
  }

  private receive(reply: Reply): void {
    const waiter = this.waiters.get(reply.id);
    this.waiters.delete(reply.id);
    this.stopping.delete(reply.id);
    this.planEnd();
    if ('output' in reply) waiter?.resolve(reply.output);
    else waiter?.reject(Object.assign(new Error(), reply.failure));
  }

  private planEnd(): void {
    clearTimeout(this.ending);
    if (this.waiters.size > 0) return this.worker.ref();
    // An idle thread must not keep the process alive.
    this.worker.unref();
    this.ending = setTimeout(() => this.end(), Math.min(MOST_IDLE_MS, ...this.stopping.values())).unref();
  }
}
