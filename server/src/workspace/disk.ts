// Every read of a user's file goes through here.
import fs from 'node:fs';
import { observed } from '../common/observed';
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
export const realPath = (path: string): string => observed('realPath', path, () => followLinks(path));

function followLinks(path: string): string {
  try {
    return fromNative(fs.realpathSync.native(path));
  } catch {
    return folderOf(path) === path ? path : childOf(followLinks(folderOf(path)), nameOf(path));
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

export const kindAt = (path: string): EntryKind | undefined =>
  observed('kind', path, () => kindOf(statsOf(path)));
export const sizeOf = (path: string): number => observed('size', path, () => statsOf(path)?.size ?? 0);

type Listing = [name: string, kind: EntryKind | undefined][];

export const entriesOf = (folder: string): Listing | Unread =>
  observed('listing', folder, () => {
    try {
      return fs
        .readdirSync(folder, { withFileTypes: true })
        .map((entry): Listing[0] => [entry.name, kindOf(entry)]);
    } catch (error) {
      return reasonFor(error);
    }
  });

/** Hands over each entry of a folder, or says why it cannot. */
export function listFolder(folder: string, add: (name: string, kind: EntryKind) => void): Unread | undefined {
  const entries = entriesOf(folder);
  if (!Array.isArray(entries)) return entries;
  entries.forEach((entry) => entry[1] && add(entry[0], entry[1]));
  return undefined;
}

/** A file's bytes, or standard input's for 0. */
export function readWhole(file: string | 0): Buffer | Unread {
  const read = (): Buffer | Unread => {
    try {
      return fs.readFileSync(file);
    } catch (error) {
      return reasonFor(error);
    }
  };
  // A pipe cannot be read a second time to see whether it has changed.
  return file !== 0 && kindAt(realPath(file)) === 'file' ? observed('whole', file, read) : read();
}

/** The largest source, manifest or configuration file that is read. */
const MAX_SOURCE_SIZE = 64 * MIB;
const scratch = Buffer.allocUnsafeSlow(MIB);

/** A file's bytes in a buffer that the next call overwrites. Not allocating halves the time to read a workspace. */
export const readBriefly = (file: string): Buffer | Unread =>
  observed('brief', file, () => readIntoScratch(file));

function readIntoScratch(file: string): Buffer | Unread {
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
export const exists = (path: string): boolean => observed('exists', path, () => fs.existsSync(path));
