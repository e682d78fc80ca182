import type { GirthProgress } from '../algorithms/girth/bounds';
import type { Girth } from '../algorithms/girth/girth';
import type { GraphFiles, RoughTangle } from '../analysis/graphs/graph-files';
import { runJob } from '../jobs/job';
import type { GirthInput } from '../jobs/workers/girth';
import type { Folder } from './background';

/** Seconds for each tangle. `Analyze Girth` has no such limit. */
const TIME_LIMIT = 60;
/** Each piece of news makes a report of the whole file, so they are gathered for this many milliseconds. */
const NEWS_PAUSE = 400;

/** Narrows the girth of one huge tangle after another, on one thread. Unlike other background work, nothing waits for it. */
export class GirthRefiner {
  private running?: { files: GraphFiles; rough: RoughTangle; cancel: AbortController };

  /** `onNews` is called whenever a tangle has changed. */
  constructor(
    private readonly onNews: () => void,
    private readonly log: (line: string) => void,
  ) {}

  /** Drops work that is no longer wanted, and starts what is. */
  follow(folders: readonly Folder[]): void {
    const all = folders.map(({ project }) => project.graphFiles);
    const { running } = this;
    if (running && all.includes(running.files) && running.files.isStillRough(running.rough)) return;
    running?.cancel.abort();
    this.running = undefined;
    for (const files of all) {
      const rough = files.nextRough();
      if (rough) return void this.refine(files, rough);
    }
  }

  private async refine(files: GraphFiles, rough: RoughTangle): Promise<void> {
    const { signal } = (this.running = { files, rough, cancel: new AbortController() }).cancel;
    let known: GirthProgress = { lowerBound: 0 };
    let pause: NodeJS.Timeout | undefined;
    const tell = (hasEnded: boolean): void => {
      pause = undefined;
      files.narrow(rough, known, hasEnded);
      this.onNews();
    };
    const onProgress = (progress: GirthProgress): void => {
      known = progress;
      pause ??= setTimeout(tell, NEWS_PAUSE, false);
    };
    const input = { edges: rough.edges, method: 'auto', timeLimit: TIME_LIMIT, threads: 1 } as const;
    try {
      known = await runJob<GirthInput, Girth, GirthProgress>('girth', input, { signal, onProgress });
    } catch (error) {
      if (!signal.aborted)
        this.log(`The girth of ${rough.file} could not be narrowed: ${(error as Error).message}`);
    }
    clearTimeout(pause);
    if (!signal.aborted) tell(true);
  }
}
