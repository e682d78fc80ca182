import type { FileTree } from '../common/file-tree';
import { folderOf, nameOf } from '../common/paths';

/** A tree as it would be if some files, which may be new, had these texts. They lie in folders that are there. */
export function withTexts(tree: FileTree, texts: ReadonlyMap<string, string>): FileTree {
  const added = [...texts.keys()].filter((file) => !tree.exists(file));
  const sorted = (one: readonly string[], other: readonly string[]): readonly string[] =>
    other.length === 0 ? one : [...one, ...other].sort();
  return {
    root: tree.root,
    file: (path) => (added.includes(path) ? path : tree.file(path)),
    folder: (path) => tree.folder(path),
    list(folder, wanted = () => true) {
      const names = added.filter((file) => folderOf(file) === folder).map(nameOf);
      return sorted(
        tree.list(folder, wanted),
        names.filter((name) => wanted(name, false)),
      );
    },
    files: (wanted = () => true) =>
      sorted(
        tree.files(wanted),
        added.filter((file) => wanted(nameOf(file))),
      ),
    exists: (path) => texts.has(path) || tree.exists(path),
    wouldIgnore: (path) => tree.wouldIgnore(path),
    text: (path) => texts.get(path) ?? tree.text(path),
  };
}
