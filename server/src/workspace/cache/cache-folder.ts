// Where the cache is kept: with the user, outside any workspace, and within a bounded size.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { attempt } from '../writing/file-system';

export const MAX_CACHE_SIZE = 256 * 2 ** 20;

function cacheHome(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === 'win32') return LOCALAPPDATA ?? path.join(os.homedir(), 'AppData', 'Local');
  return path.join(os.homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}

/** Throws for a user who has no home. */
export function cacheFolder(): string {
  const folder = path.join(cacheHome(), 'roundtrip', 'check');
  if (!path.isAbsolute(folder)) throw new Error('there is no home folder');
  return folder;
}

/** Removes the files that were written longest ago, until the rest take no more than `size` bytes. */
export function shrinkTo(folder: string, size: number): void {
  const files = fs.readdirSync(folder).flatMap((name) => {
    const file = path.join(folder, name);
    // Another run may be doing the same.
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    return stats ? { file, stats } : [];
  });
  let total = 0;
  for (const { file, stats } of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    total += stats.size;
    if (total > size) attempt(() => fs.unlinkSync(file));
  }
}
