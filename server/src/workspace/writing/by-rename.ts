// The usual way to replace a file: write the new bytes beside it, and rename them over it in one atomic step.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { childOf, folderOf } from '../../common/paths';
import { hasCode, removeIfThere, writeAt, writeTo } from './file-system';
import type { Replacement, Staged } from './replacement';

/** Where a run keeps a file's new and old bytes while it writes. No language or format claims `.tmp`. */
function stagingPaths(runId: string, file: string): Record<'fresh' | 'between' | 'backup', string> {
  const hash = createHash('sha256').update(file).digest('hex').slice(0, 12);
  const stem = childOf(folderOf(file), `.roundtrip-${runId}-${hash}`);
  return { fresh: `${stem}-new.tmp`, between: `${stem}-mid.tmp`, backup: `${stem}-old.tmp` };
}

export function removeStaged(runId: string, file: string): void {
  for (const path of Object.values(stagingPaths(runId, file))) removeIfThere(path);
}

/** Gives nothing if a rename would lose the file's hard links or owner, or if its folder is closed to us. */
export function stageByRename(
  runId: string,
  { file, from, to, interim, like }: Replacement,
): Staged | undefined {
  const { fresh, between, backup } = stagingPaths(runId, file);
  if (!to) return renaming(file, [file, backup], () => fs.renameSync(backup, file));
  if (!from) {
    createLike(fresh, to, like === undefined ? undefined : fs.statSync(like));
    return renaming(file, [fresh, file], () => fs.unlinkSync(file));
  }

  const stats = fs.statSync(file);
  if (stats.nlink > 1) return undefined;
  try {
    createCopy(fresh, to, stats);
    if (interim) createCopy(between, interim, stats);
  } catch (error) {
    if (isForbidden(error)) return undefined;
    throw error;
  }
  try {
    fs.linkSync(file, backup);
  } catch {
    // FAT and some network file systems have no hard links.
    createCopy(backup, from, stats);
  }
  return renaming(file, [fresh, file], () => fs.renameSync(backup, file), interim && between);
}

function renaming(
  file: string,
  [source, target]: [string, string],
  takeBack: () => void,
  between?: string,
): Staged {
  let isCommitted = false;
  const renameFrom = (path: string) => (): void => {
    fs.renameSync(path, target);
    isCommitted = true;
  };
  return {
    file,
    commitInterim: between === undefined ? undefined : renameFrom(between),
    commit: renameFrom(source),
    rollBack() {
      if (isCommitted) takeBack();
    },
  };
}

/** EINVAL is what a container answers for an owner that it has no name for. */
const isForbidden = (error: unknown): boolean => hasCode(error, 'EACCES', 'EPERM', 'EINVAL', 'ENOTSUP');

function createCopy(file: string, bytes: Buffer, original: fs.Stats): void {
  writeTo(file, 'wx', (descriptor) => {
    setOwner(descriptor, original);
    setMode(descriptor, original.mode & 0o7777);
    writeAt(descriptor, bytes, 0);
  });
}

/** A new file gets its model's owner and mode as far as we may give them, but is never a program to run. */
function createLike(file: string, bytes: Buffer, model: fs.Stats | undefined): void {
  // Created this way, it starts with the mode that the user's umask asks for.
  if (!model) fs.closeSync(fs.openSync(file, 'wx'));
  writeTo(file, model ? 'wx' : 'r+', (descriptor) => {
    if (model) {
      ifAllowed(() => setOwner(descriptor, model));
      ifAllowed(() => setMode(descriptor, model.mode & 0o666));
    }
    writeAt(descriptor, bytes, 0);
  });
}

function ifAllowed(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!isForbidden(error)) throw error;
  }
}

function setOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  const current = fs.fstatSync(descriptor);
  if (current.uid !== uid || current.gid !== gid) fs.fchownSync(descriptor, uid, gid);
}

function setMode(descriptor: number, mode: number): void {
  if ((fs.fstatSync(descriptor).mode & 0o7777) !== mode) fs.fchmodSync(descriptor, mode);
}
