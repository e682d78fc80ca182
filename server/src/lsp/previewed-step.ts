// The server writes a step itself, as the command line does. An editor's own undo is no way to take one back:
// VS Code deletes the new file at once, but restores the others only in unsaved tabs.
import type { SourceChange } from '../common/source-change';
import type { StepName } from '../protocol/untangle';
import { undoRun } from '../workspace/writing/undo';
import { writeChange } from '../workspace/writing/write-change';
import type { Server } from './server';

export interface OfferedChange {
  readonly change: SourceChange;
  readonly doubt?: string;
  /** The workspace folder. */
  readonly root: string;
}

export class PreviewedStep {
  private runId?: string;

  constructor(
    private readonly server: Server,
    readonly name: StepName,
    readonly offered: OfferedChange,
  ) {}

  get isApplied(): boolean {
    return this.runId !== undefined;
  }

  write(): void {
    this.changingDisk(() => {
      this.runId = writeChange(this.offered.change, this.offered.root);
    });
  }

  undo(): void {
    this.changingDisk(() => {
      if (this.runId === undefined || !undoRun(this.runId))
        throw new Error('That step has been undone already, or is no longer on record.');
      this.runId = undefined;
    });
  }

  /** The editor's watcher may be late, or absent. */
  private changingDisk(work: () => void): void {
    try {
      work();
    } finally {
      for (const { file } of this.offered.change) this.server.diskChanged(this.server.uris.uri(file));
    }
  }
}
