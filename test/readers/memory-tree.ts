import type { FileTree } from '../../server/src/common/file-tree';
import { folderOf, isInside, nameOf, resolvePath } from '../../server/src/common/paths';

/** A tree of the given files, named relative to `root`. Those in `hidden` exist but are ignored. */
export function memoryTree(files: Record<string, string>, root = '/w', hidden: string[] = []): FileTree {
  const texts = new Map(Object.entries(files).map(([name, text]) => [resolvePath(root, name), text]));
  const folders = new Map<string, Set<string>>();
  for (const file of texts.keys()) {
    for (let path = file; path !== folderOf(path); path = folderOf(path)) {
      folders.set(folderOf(path), (folders.get(folderOf(path)) ?? new Set<string>()).add(nameOf(path)));
    }
  }
  const all = [...texts.keys()].filter((file) => isInside(file, root)).sort();
  const ignored = hidden.map((name) => resolvePath(root, name));
  return {
    root,
    file: (path) => (texts.has(path) ? path : undefined),
    folder: (path) => (folders.has(path) ? path : undefined),
    list: (folder, wanted) =>
      [...(folders.get(folder) ?? [])]
        .filter((name) => wanted?.(name, folders.has(resolvePath(folder, name))) ?? true)
        .sort(),
    files: (wanted?: (name: string) => boolean) => all.filter((file) => wanted?.(nameOf(file)) ?? true),
    exists: (path) => texts.has(path) || folders.has(path) || ignored.some((file) => isInside(file, path)),
    wouldIgnore: (path) => ignored.some((each) => isInside(path, each)),
    text: (path) => texts.get(path),
  };
}
