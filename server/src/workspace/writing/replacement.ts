import fs from 'node:fs';
import { reasonFor } from '../disk';

/** One file's bytes before and after a write. */
export interface Replacement {
  /** With symbolic links followed, so that they are written through and stay links. */
  readonly file: string;
  /** Absent if the file is created. */
  readonly from?: Buffer;
  /** Absent if the file is deleted. */
  readonly to?: Buffer;
  /** What it holds in between, while other files are written. */
  readonly interim?: Buffer;
  /** The file whose mode and owner a created one gets. */
  readonly like?: string;
}

/** A replacement that has all the disk space it needs, both to be made and to be taken back. */
export interface Staged {
  readonly file: string;
  /** Absent if it has no interim bytes, or is written in place. */
  commitInterim?(): void;
  commit(): void;
  /** Called once every file is committed. */
  finish?(): void;
  /** Leaves the file as it was, however far `commit` came. */
  rollBack(): void;
}

export class Refusal extends Error {
  /** `why` completes "…, as …". */
  constructor(
    readonly why: string,
    cause?: unknown,
  ) {
    super(`No file was changed, as ${why}.`, { cause });
  }
}

export const refusal = (file: string, reason: string, cause?: unknown): Error =>
  new Refusal(`${file} could not be written: ${reason}`, cause);

/** Renaming over a file needs no permission on it, and root needs none at all, so the mode is looked at too. */
export function demandWritable(file: string): void {
  try {
    if ((fs.statSync(file).mode & 0o222) === 0) throw new Error('it is read-only');
    fs.accessSync(file, fs.constants.W_OK);
  } catch (error) {
    throw refusal(file, reasonFor(error).reason, error);
  }
}
