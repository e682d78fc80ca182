import { Outdated } from '../jobs/advice/outdated';
import type { InputOf, OutputOf, Question } from '../jobs/advice/questions';
import { AdviceThread } from '../jobs/advice/thread';
import { workerFile } from '../jobs/bundle-file';
import { languageOf } from '../languages/languages';
import type { Folder, ServerState } from './background';

export interface Advised extends ServerState {
  readonly advisor: Advisor;
}

export interface Asking {
  readonly signal?: AbortSignal;
  /**
   * Which changes make it fail with `Outdated`. By default those to `code`, which is any source file and any other file
   * that was read: a log that is written all the time must not keep every answer from coming.
   */
  readonly outdatedBy?: 'anything' | 'code' | 'nothing';
}

/**
 * Plans, verification and all else that reads declarations can run for seconds without a pause. So they run on a thread
 * with its own copy of each project, which starts with the first question, and is told of changes with each one.
 */
export class Advisor {
  /** Is replaced whenever code may have changed, in the sense of `outdatedBy`. */
  codeEpoch = {};
  private thread?: AdviceThread;
  /** What the thread has not been told of. */
  private readonly touched = new Set<string>();
  private readonly open = new Map<AbortController, Asking['outdatedBy']>();

  constructor(private readonly server: ServerState) {}

  /** The answer is for the workspace as it is now, or later. */
  async ask<Name extends Question>(
    folder: Folder,
    question: Name,
    input: InputOf<Name>,
    { signal, outdatedBy = 'code' }: Asking = {},
  ): Promise<OutputOf<Name>> {
    const { folders, buffers, defaults, isTrusted } = this.server;
    signal?.throwIfAborted();
    if (!folders.includes(folder)) throw new Outdated();
    const thread = (this.thread ??= this.start());
    const news = {
      folders: folders.map(({ path, project: { root }, overrides }) => ({
        path,
        root,
        overrides,
        defaults,
        isTrusted,
      })),
      touched: new Map(Array.from(this.touched, (path) => [path, buffers.get(path)])),
    };
    this.touched.clear();

    const stop = new AbortController();
    const cancel = (): void => stop.abort(signal?.reason);
    signal?.addEventListener('abort', cancel);
    this.open.set(stop, outdatedBy);
    try {
      return (await thread.call(
        { folder: folder.path, question, input, news },
        stop.signal,
      )) as OutputOf<Name>;
    } finally {
      signal?.removeEventListener('abort', cancel);
      this.open.delete(stop);
    }
  }

  /** Something has happened at `path`, or without one to the folders or their settings. */
  touch(path?: string): void {
    const isCode = this.isCode(path);
    if (isCode) this.codeEpoch = {};
    if (this.thread && path !== undefined) this.touched.add(path);
    for (const [stop, outdatedBy] of this.open)
      if (outdatedBy === 'anything' || (outdatedBy === 'code' && isCode)) stop.abort(new Outdated());
  }

  stop(): void {
    this.thread?.end(new Outdated());
  }

  private isCode(path?: string): boolean {
    return (
      path === undefined ||
      languageOf(path) !== undefined ||
      this.server.folders.some(({ project }) => project.tree?.hasRead(path))
    );
  }

  private start(): AdviceThread {
    for (const path of this.server.buffers.keys()) this.touched.add(path);
    return new AdviceThread(workerFile('advice'), () => {
      this.thread = undefined;
      this.touched.clear();
    });
  }
}
