// Workspace paths are absolute and use `/` on every platform: `/home/a` or `C:/Users/a`.
import { posix } from 'node:path';

export const isAbsolute = (path: string): boolean => /^(\/|[A-Za-z]:\/)/.test(path);
export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
export const childOf = (folder: string, name: string): string =>
  folder.endsWith('/') ? folder + name : `${folder}/${name}`;
export const isInside = (path: string, folder: string): boolean =>
  path.startsWith(folder) &&
  (path.length === folder.length || path[folder.length] === '/' || folder.endsWith('/'));

/** The folder that holds `path`. The top of a drive or share is its own. */
export function folderOf(path: string): string {
  const slash = path.lastIndexOf('/');
  if (path.startsWith('//') && slash <= path.indexOf('/', 2)) return path;
  return path.slice(0, slash === 0 || (slash === 2 && path[1] === ':') ? slash + 1 : slash);
}

/** `folder` and every folder above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  const folders = [folder];
  for (let above = folderOf(folder); above !== folders[folders.length - 1]; above = folderOf(above))
    folders.push(above);
  return folders;
}

const ONLY_UP_THEN_DOWN = /^(\.\/|(?:\.\.\/)+)[^./\\][^/\\]*(?:\/[^./\\][^/\\]*)*$/;

export function resolvePath(folder: string, relative: string): string {
  // The usual import: some steps up, then only down.
  const steps = ONLY_UP_THEN_DOWN.exec(relative)?.[1];
  if (steps !== undefined) {
    for (let up = steps === './' ? 0 : steps.length / '../'.length; up > 0; up--) folder = folderOf(folder);
    return childOf(folder, relative.slice(steps.length));
  }
  const written = relative.includes('\\') ? relative.replaceAll('\\', '/') : relative;
  const top = isAbsolute(written) ? /^(\/\/?|..\/)/.exec(written)?.[0] : undefined;
  let path = top ?? folder;
  for (const part of written.slice(top?.length).split('/')) {
    if (part === '..') path = folderOf(path);
    else if (part !== '.' && part !== '') path = childOf(path, part);
  }
  return path;
}

/** The way from `folder` to `path`; `path` itself if it is on another drive. A slash at its end stays. */
export function relativePath(folder: string, path: string): string {
  if (isInside(path, folder)) return path.slice(childOf(folder, '').length) || (path === folder ? '.' : './');
  if (folder[0] !== path[0]) return path;
  return (
    posix.relative(`/${folder}`, `/${path}`) + (path.endsWith('/') && folderOf(path) !== path ? '/' : '')
  );
}

/** Of several things with one name, a file means the one that shares the most folders with it. */
export function nearest(file: string, candidates: readonly string[] = []): string | undefined {
  let [best, mostShared] = [candidates.at(0), 0];
  for (const other of candidates) {
    let same = 0;
    while (same < file.length && file.charCodeAt(same) === other.charCodeAt(same)) same++;
    const shared = other === file ? Infinity : file.lastIndexOf('/', same - 1);
    if (shared > mostShared) [best, mostShared] = [other, shared];
  }
  return best;
}
