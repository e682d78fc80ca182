import { setTimeout as sleep } from 'node:timers/promises';
import { refreshHazards } from '../analysis/project/run-once';
import type { Background, Folder } from './background';
import { inSlices } from '../jobs/slices';

const MAX_QUIET_MS = 300;

/** Looks for load hazards after the cycles are out, in slices that give way to any change. */
export class HazardRunner implements Background {
  private isStopped = false;

  async step({ project }: Folder, ready: () => Promise<void>): Promise<boolean> {
    const { hazards } = project;
    while (hazards.isStale && project.config.hazards && project.current && !this.isStopped) {
      const { version } = hazards;
      const isCurrent = async (): Promise<boolean> => {
        await ready();
        return hazards.version === version && !this.isStopped;
      };
      // In a large tangle a search is costly enough to wait for a pause in the typing.
      const largest = project.current.tangles[0]?.members.length;
      if (largest) await sleep(Math.min(MAX_QUIET_MS, 10 + largest));
      if (await isCurrent()) await inSlices(refreshHazards(project), { mayGoOn: isCurrent });
      if (!hazards.isStale) return true;
    }
    return false;
  }

  stop(): void {
    this.isStopped = true;
  }
}
