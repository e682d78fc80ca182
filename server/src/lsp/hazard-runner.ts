import { setTimeout as sleep } from 'node:timers/promises';
import { loadTangles } from '../analysis/hazards/load-tangles';
import type { Project } from '../analysis/project/project';
import { type Hazards, NO_HAZARDS } from '../analysis/findings/report';
import { workerFile } from '../jobs/bundle-file';
import { JobWorker } from '../jobs/job';
import type { HazardRequest } from '../jobs/workers/hazards';
import { formatOfFile } from '../readers/graph-files/formats';
import type { Background, Folder } from './background';

const MAX_QUIET_MS = 300;

/** Looks for load hazards on a thread of their own, after the cycles are out. */
export class HazardRunner implements Background {
  private readonly worker = new JobWorker<HazardRequest, Hazards>(workerFile('hazards'));
  /** By project: the state that its hazards were found for. */
  private readonly doneFor = new WeakMap<Project, Project['current']>();
  /** By project that the worker has a copy of: what has changed since. */
  private readonly touched = new WeakMap<Project, Set<string>>();

  async step({ project, path }: Folder, ready: () => Promise<void>): Promise<boolean> {
    if (this.doneFor.get(project) === project.current) return false;
    // In a large tangle a search is costly enough to wait for a pause in the typing.
    for (let seen; seen !== project.current; await ready()) {
      seen = project.current;
      const largest = seen?.tangles[0]?.members.length;
      if (largest) await sleep(Math.min(MAX_QUIET_MS, 10 + largest));
    }
    const { current } = project;
    const hazards = loadTangles(project).tangles.length > 0 ? await this.find(project, path) : NO_HAZARDS;
    // An answer about older text would point to the wrong places.
    if (current === project.current) project.hazards = hazards;
    this.doneFor.set(project, current);
    return true;
  }

  onChange({ project }: Folder, paths: ReadonlySet<string>): void {
    for (const path of paths) this.touched.get(project)?.add(path);
  }

  stop(): void {
    this.worker.stop();
  }

  private async find(project: Project, folder: string): Promise<Hazards> {
    const { root, config } = project;
    const touched = this.touched.get(project);
    this.touched.set(project, new Set());
    const buffers = new Map(
      [...project.buffers].filter(([file]) => !formatOfFile(file) || file.endsWith('.json')),
    );
    try {
      return await this.worker.run({ root, folder, config, buffers, touched: touched && [...touched] });
    } catch (error) {
      this.touched.delete(project);
      return { findings: [], notices: [`Load hazards were not checked. ${(error as Error).message}`] };
    }
  }
}
