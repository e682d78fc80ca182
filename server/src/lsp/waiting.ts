// How requests wait for work that runs on other threads.
import { Outdated } from '../jobs/advice/outdated';

/** The result if it comes within `patience` milliseconds, and is not outdated. The work goes on, so that the next request finds it done. */
export function soon<Result>(work: Promise<Result>, patience: number): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, patience, undefined).unref();
    void work
      .then(resolve, (error: unknown) => (error instanceof Outdated ? resolve(undefined) : reject(error)))
      .finally(() => clearTimeout(timer));
  });
}

/** Work that several requests may wait for. It is stopped once all of them have been cancelled. */
export class SharedWork<Result> {
  /** Present once it has succeeded. */
  done?: { readonly result: Result };
  private hasFailed = false;
  private readonly stop = new AbortController();
  private readonly result: Promise<Result>;
  private waiting = 0;

  constructor(start: (signal: AbortSignal) => Promise<Result>) {
    this.result = start(this.stop.signal);
    this.result.then(
      (result) => (this.done = { result }),
      () => (this.hasFailed = true),
    );
  }

  /** Whether it has to be started anew. */
  get isLost(): boolean {
    return !this.done && (this.hasFailed || this.stop.signal.aborted);
  }

  /** Without a signal it waits to the end. */
  wait(cancelled = new AbortController().signal): Promise<Result> {
    this.waiting++;
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        if (--this.waiting === 0) this.stop.abort(cancelled.reason);
        reject(cancelled.reason);
      };
      if (cancelled.aborted) return leave();
      cancelled.addEventListener('abort', leave);
      void this.result.then(resolve, reject).finally(() => cancelled.removeEventListener('abort', leave));
    });
  }
}

/** `known` if that can still give a result, and otherwise new work. */
export const unlessLost = <Result>(
  known: SharedWork<Result> | undefined,
  start: (signal: AbortSignal) => Promise<Result>,
): SharedWork<Result> => (known && !known.isLost ? known : new SharedWork(start));
