// Every read of a user's file goes through here.
import fs from 'node:fs';
import { childOf, folderOf, nameOf } from '../common/paths';

export type EntryKind = 'file' | 'folder' | 'link';

/** Why a file or folder could not be read. Completes "could not be read: …". */
export interface Unread {
  readonly reason: string;
}

/** What a tree is listed from: the disk, or a commit. */
export interface Folders {
  listFolder: typeof listFolder;
  realPath: typeof realPath;
}

const MIB = 2 ** 20;
const REASONS: Record<string, string | undefined> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOENT: 'it does not exist',
  ENOTDIR: 'it does not exist',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the file system is read-only',
  ELOOP: 'its links go round in a circle',
};

export function reasonFor(error: unknown): Unread {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return { reason: REASONS[code] ?? message };
}

/** A path of the operating system as a workspace path. */
export function fromNative(path: string, isWindows = process.platform === 'win32'): string {
  if (!isWindows) return path;
  const slashed = path.replaceAll('\\', '/').replace(/^\/\/\?\/(UNC\/)?/, (_, share) => (share ? '//' : ''));
  return slashed.replace(/^[a-z]:/, (drive) => drive.toUpperCase()).replace(/(?<=[^:])\/$/, '');
}

/** With links followed as far as the path exists. */
export function realPath(path: string): string {
  try {
    return fromNative(fs.realpathSync.native(path));
  } catch {
    return folderOf(path) === path ? path : childOf(realPath(folderOf(path)), nameOf(path));
  }
}

/** Pipes and devices have no kind: reading one could block for ever. */
function kindOf(entry: fs.Dirent | fs.Stats | undefined): EntryKind | undefined {
  return entry?.isFile()
    ? 'file'
    : entry?.isDirectory()
      ? 'folder'
      : entry?.isSymbolicLink()
        ? 'link'
        : undefined;
}

function statsOf(path: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const kindAt = (path: string): EntryKind | undefined => kindOf(statsOf(path));
export const sizeOf = (path: string): number => statsOf(path)?.size ?? 0;

/** Hands over each entry of a folder, or says why it cannot. */
export function listFolder(folder: string, add: (name: string, kind: EntryKind) => void): Unread | undefined {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return reasonFor(error);
  }
  entries.forEach((entry) => {
    const kind = kindOf(entry);
    if (kind) add(entry.name, kind);
  });
  return undefined;
}

/** A file's bytes, or standard input's for 0. */
export function readWhole(file: string | 0): Buffer | Unread {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    return reasonFor(error);
  }
}

/** The largest source, manifest or configuration file that is read. */
const MAX_SOURCE_SIZE = 64 * MIB;
const scratch = Buffer.allocUnsafeSlow(MIB);

/** A file's bytes in a buffer that the next call overwrites. Not allocating halves the time to read a workspace. */
export function readBriefly(file: string): Buffer | Unread {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, 'r');
    const length = fs.readSync(descriptor, scratch, 0, scratch.length, 0);
    if (length < scratch.length && length === lengthAfterShortRead(descriptor, length))
      return scratch.subarray(0, length);
    if (fs.fstatSync(descriptor).size > MAX_SOURCE_SIZE)
      return { reason: `it is larger than the limit of ${MAX_SOURCE_SIZE / MIB} MiB` };
    return fs.readFileSync(descriptor);
  } catch (error) {
    return reasonFor(error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** A network file system may stop at a block's end though there is more. */
const lengthAfterShortRead = (descriptor: number, length: number): number =>
  length % 512 === 0 ? fs.fstatSync(descriptor).size : length;

/** Whether `path` leads to anything, links followed. */
export const exists = (path: string): boolean => fs.existsSync(path);
