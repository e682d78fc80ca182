import { parentPort, Worker } from 'node:worker_threads';
import { workerFile } from './bundle-file';

/** What a worker file does with each input. Its type is the contract between the two threads. */
export type Job<Input, Output, Progress = never> = (
  input: Input,
  report: (progress: Progress) => void,
) => Output | Promise<Output>;

type Reply<Output, Progress> =
  { output: Output } | { progress: Progress } | { failure: { name: string; message: string } };

export interface RunOptions<Progress> {
  onProgress?: (progress: Progress) => void;
  /** Aborting ends the thread at once; the run rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Makes this thread answer a `JobWorker`. Called once by each file in workers/. */
export function serve<Input, Output, Progress>(job: Job<Input, Output, Progress>): void {
  const reply = (message: Reply<Output, Progress>): void => parentPort?.postMessage(message);
  parentPort?.on('message', async (input: Input) => {
    try {
      reply({ output: await job(input, (progress) => reply({ progress })) });
    } catch (error) {
      const { name, message } = error as Error;
      reply({ failure: { name, message } });
    }
  });
}

/** What to tell the user of a thread that has ended too soon, with an error or without. */
export function threadDeath(error?: NodeJS.ErrnoException): Error {
  if (!error) return new Error('The analysis thread stopped before it had an answer');
  return new Error(
    `The analysis thread ${error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'ran out of memory' : `failed: ${error.message}`}`,
  );
}

/** One thread that runs a job for one input after another. It starts on demand, and again after a death. */
export class JobWorker<Input, Output, Progress = never> {
  private thread?: Worker;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly file: string) {}

  run(input: Input, options: RunOptions<Progress> = {}): Promise<Output> {
    const result = this.queue.then(() => this.runNow(input, options));
    this.queue = result.catch(() => undefined);
    return result;
  }

  stop(): void {
    void this.thread?.terminate();
    this.thread = undefined;
  }

  private start(): Worker {
    const thread = new Worker(this.file, { execArgv: [] });
    const forget = (): void => void (this.thread === thread && (this.thread = undefined));
    return thread.on('error', forget).on('exit', forget);
  }

  private runNow(input: Input, { onProgress, signal }: RunOptions<Progress>): Promise<Output> {
    signal?.throwIfAborted();
    const thread = (this.thread ??= this.start());
    return new Promise<Output>((resolve, reject) => {
      const finish = (settle: () => void): void => {
        // An idle thread must not keep the process alive.
        thread.off('message', onMessage).off('error', onError).off('exit', onExit).unref();
        signal?.removeEventListener('abort', onAbort);
        settle();
      };
      const fail = (error: unknown): void => finish(() => reject(error));
      const onMessage = (reply: Reply<Output, Progress>): void => {
        if ('progress' in reply) onProgress?.(reply.progress);
        else if ('output' in reply) finish(() => resolve(reply.output));
        else fail(Object.assign(new Error(), reply.failure));
      };
      const onError = (error: Error): void => fail(threadDeath(error));
      const onExit = (): void => fail(threadDeath());
      const onAbort = (): void => {
        this.stop();
        fail(signal?.reason);
      };
      thread.on('message', onMessage).on('error', onError).on('exit', onExit).ref();
      signal?.addEventListener('abort', onAbort);
      thread.postMessage(input);
    });
  }
}

/** Runs workers/NAME.ts once, on a thread of its own. */
export async function runJob<Input, Output, Progress = never>(
  name: string,
  input: Input,
  options?: RunOptions<Progress>,
): Promise<Output> {
  const worker = new JobWorker<Input, Output, Progress>(workerFile(name));
  try {
    return await worker.run(input, options);
  } finally {
    worker.stop();
  }
}
