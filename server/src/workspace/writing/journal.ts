// One record for each run that wrote, with the bytes of its files before and after.
//
// A record's name holds its state, so that a change of state is one rename:
//     ID.PID.partial   Process PID is writing the record. No file of the user's has been touched.
//     ID.PID.busy      Process PID is writing or restoring the files, or was killed while it did.
//     ID.done          The run is complete.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { removeStaged } from './by-rename';
import { attempt, entryAt, hasCode, removeIfThere, writeAt, writeTo } from './file-system';
import type { Replacement } from './replacement';
import { recordsFolder } from './state-folder';

const FORMAT_VERSION = 1;
const MAX_RECORDS = 100;
const MAX_BYTES = 64 * 2 ** 20;
/** How often a run touches its record while a command judges a trial. */
export const HEARTBEAT_MS = 50;
const RECORD_NAME = /^(\d{15}-[\da-f]+)\.(?:(\d+)\.(partial|busy)|done)$/;

export interface Run {
  /** Later runs sort after earlier ones. */
  readonly id: string;
  /** The folder or file that the run was asked to work on. */
  readonly root: string;
  /** In the order of writing. */
  readonly replacements: readonly Replacement[];
  /** Only while a command may be changing the files too: when the run was last known to be alive. */
  readonly lastHeartbeat?: number;
}

/** A record as it is stored, with bytes in base64. */
interface StoredRun {
  readonly version: number;
  readonly root: string;
  readonly isTrial?: true;
  readonly files: readonly {
    readonly file: string;
    readonly from?: string;
    readonly to?: string;
    readonly interim?: string;
  }[];
}

export class RunRecord {
  private constructor(
    private readonly folder: string,
    readonly id: string,
    private state: 'partial' | 'busy' | 'done',
    private pid: number,
    /** Known only to the process that made it. */
    private readonly root = '',
  ) {}

  static newestFirst(folder = recordsFolder()): RunRecord[] {
    return fs
      .readdirSync(folder)
      .sort()
      .reverse()
      .flatMap((name) => {
        const [, id, pid, state = 'done'] = RECORD_NAME.exec(name) ?? [];
        return id ? new RunRecord(folder, id, state as RunRecord['state'], Number(pid)) : [];
      });
  }

  /** Records a run that is about to write. */
  static create(root: string, replacements: readonly Replacement[], isTrial: boolean): RunRecord {
    const folder = recordsFolder();
    // The clock may have been set back.
    const time = Math.max(Date.now(), parseInt(RunRecord.newestFirst(folder).at(0)?.id ?? '0') + 1);
    const id = `${String(time).padStart(15, '0')}-${randomBytes(4).toString('hex')}`;
    const record = new RunRecord(folder, id, 'busy', process.pid, root);
    record.revise(replacements, isTrial);
    return record;
  }

  /** Replaces what a busy record of this process says, in one step. */
  revise(replacements: readonly Replacement[], isTrial: boolean): void {
    const stored: StoredRun = {
      version: FORMAT_VERSION,
      root: this.root,
      isTrial: isTrial || undefined,
      files: replacements.map(({ file, from, to, interim }) => ({
        file,
        from: from?.toString('base64'),
        to: to?.toString('base64'),
        interim: interim?.toString('base64'),
      })),
    };
    const partial = this.pathIn('partial', this.pid);
    try {
      writeTo(partial, 'wx', (descriptor) => writeAt(descriptor, Buffer.from(JSON.stringify(stored)), 0));
      fs.renameSync(partial, this.path);
    } catch (error) {
      attempt(() => removeIfThere(partial));
      throw error;
    }
  }

  touch(): void {
    const now = new Date();
    fs.utimesSync(this.path, now, now);
  }

  get path(): string {
    return this.pathIn(this.state, this.pid);
  }

  get isDone(): boolean {
    return this.state === 'done';
  }

  /** Whether another process is at work on it now. */
  get isInUse(): boolean {
    return !this.isDone && this.pid !== process.pid && isRunning(this.pid);
  }

  /** Nothing if the record is incomplete, damaged, of another format, or has just been removed. */
  read(): Run | undefined {
    if (this.state === 'partial') return undefined;
    let stored: StoredRun;
    try {
      stored = JSON.parse(fs.readFileSync(this.path, 'utf8')) as StoredRun;
    } catch (error) {
      if (error instanceof SyntaxError || hasCode(error, 'ENOENT')) return undefined;
      throw error;
    }
    if (stored.version !== FORMAT_VERSION) return undefined;
    const bytes = (text?: string): Buffer | undefined =>
      text === undefined ? undefined : Buffer.from(text, 'base64');
    const replacements = stored.files.map(({ file, from, to, interim }) => ({
      file,
      from: bytes(from),
      to: bytes(to),
      interim: bytes(interim),
    }));
    const lastHeartbeat = stored.isTrial && entryAt(this.path)?.mtimeMs;
    return { id: this.id, root: stored.root, replacements, lastHeartbeat };
  }

  mark(state: 'busy' | 'done'): void {
    fs.renameSync(this.path, this.pathIn(state, process.pid));
    this.state = state;
    this.pid = process.pid;
  }

  /** Removes what its run, or an undo of it, has staged in the workspace. */
  removeStagedFiles(): void {
    if (this.state === 'partial') this.remove();
    else if (this.state === 'busy')
      for (const { file } of this.read()?.replacements ?? []) removeStaged(this.id, file);
  }

  remove(): void {
    removeIfThere(this.path);
  }

  private pathIn(state: RunRecord['state'], pid: number): string {
    return path.join(this.folder, state === 'done' ? `${this.id}.done` : `${this.id}.${pid}.${state}`);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}

export function clearUpAfterKilledRuns(): void {
  attempt(() => {
    for (const record of RunRecord.newestFirst())
      if (!record.isInUse) attempt(() => record.removeStagedFiles());
  });
}

/** Keeps the folder small. The newest record stays whatever its size. */
export function dropOldRecords(): void {
  let bytes = 0;
  for (const [index, record] of RunRecord.newestFirst().entries()) {
    bytes += fs.statSync(record.path).size;
    if (index > 0 && (index >= MAX_RECORDS || bytes > MAX_BYTES) && !record.isInUse) record.remove();
  }
}
