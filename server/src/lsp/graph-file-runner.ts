import {
  failedReading,
  type GraphFileAnalysis,
  type GraphFileRequest,
} from '../analysis/graphs/graph-file-analysis';
import type { Project } from '../analysis/project/project';
import { workerFile } from '../jobs/bundle-file';
import { JobWorker } from '../jobs/job';
import type { Background, Folder } from './background';

/** For a first cycle of each huge tangle: a fraction of a second. `GirthRefiner` goes on from there. */
const GIRTH_BUDGET = 5e6;

/** Analyses graph files on a thread of their own, so that a huge one never holds up typing. */
export class GraphFileRunner implements Background {
  private readonly worker = new JobWorker<GraphFileRequest, GraphFileAnalysis>(workerFile('graph-file'));
  private running?: { project: Project; request: GraphFileRequest; started: number; cancel: AbortController };

  async step({ project }: Folder): Promise<boolean> {
    const request = project.graphFiles.nextPending();
    if (!request) return false;
    const { cancel } = (this.running = {
      project,
      request,
      started: Date.now(),
      cancel: new AbortController(),
    });
    const analysis = await this.worker
      .run({ ...request, girthBudget: GIRTH_BUDGET }, { signal: cancel.signal })
      .catch((error: Error): GraphFileAnalysis => ({ reading: failedReading(error.message), tangles: [] }));
    this.running = undefined;
    project.graphFiles.accept(request, analysis);
    return true;
  }

  /** A short run is left to end, as that is quicker than starting a new thread. */
  onChange(): void {
    const { running } = this;
    if (
      running &&
      !running.project.graphFiles.isWanted(running.request) &&
      Date.now() - running.started > 200
    )
      running.cancel.abort();
  }

  stop(): void {
    this.worker.stop();
  }
}
