// Which releases of Python a project runs on.
import { derived } from '../../../common/derived';
import type { FileTree } from '../../../common/file-tree';
import { childOf, folderOf } from '../../../common/paths';

/** Where the oldest release is declared, most binding first. Each pattern finds its minor number. */
const DECLARATIONS: readonly (readonly [file: string, pattern: RegExp])[] = [
  ['pyproject.toml', /^(?:requires-python|python)\s*=[^#\n]*?(?<![<!]=? ?)\b3\.(\d+)/m],
  ['setup.cfg', /\bpython_requires\s*=[^#\n]*?(?<![<!]=? ?)\b3\.(\d+)/],
  ['setup.py', /\bpython_requires\s*=[^#\n]*?(?<![<!]=? ?)\b3\.(\d+)/],
  ['.python-version', /\b3\.(\d+)/],
  ['Pipfile', /^python_(?:full_)?version\s*=\s*["']3\.(\d+)/m],
  ['runtime.txt', /python-3\.(\d+)/],
];

/** Gives the minor number of the oldest Python 3 that the code in a folder is meant for, if that is declared. */
export function oldestPythonFinder(tree: FileTree): (folder: string) => number | undefined {
  const oldest = derived((folder: string): number | undefined => {
    for (const [name, pattern] of DECLARATIONS) {
      const minor = pattern.exec(tree.text(childOf(folder, name)) ?? '')?.[1];
      if (minor) return Number(minor);
    }
    return folderOf(folder) === folder || tree.exists(childOf(folder, '.git'))
      ? undefined
      : oldest(folderOf(folder));
  });
  return oldest;
}
