// The files in gitignore's format by which a tool is told to pass over some sources.
import type { FileTree } from '../../../common/file-tree';
import { lazy } from '../../../common/lazy';
import { memoize } from '../../../common/memoize';
import { ancestorsOf, childOf, folderOf, isInside, relativePath } from '../../../common/paths';
import type { Edit } from '../../../common/source-change';
import { lineEndOf } from '../../fix';

const ignoreModule = lazy<typeof import('ignore')>(() => require('ignore'));

const NAMES = ['.npmignore', '.eslintignore', '.prettierignore'];

export interface IgnoreLine {
  readonly file: string;
  readonly line: string;
}

interface IgnoreFile {
  readonly file: string;
  ignores(path: string): boolean;
}

export class IgnoreFiles {
  constructor(private readonly tree: FileTree) {}

  /** The lines that have a new file ignored wherever the `old` one is. Nothing if it would be ignored anywhere else. */
  linesFor(path: string, old: string): IgnoreLine[] | undefined {
    const { tree } = this;
    const differing = this.differingOn(path, old);
    const canMend = ({ file, ignores }: IgnoreFile): boolean =>
      ignores(old) && isInside(file, tree.root) && tree.file(file) === file;
    if (!differing.every(canMend)) return undefined;
    return differing.map(({ file }) => ({
      file,
      line: `/${relativePath(folderOf(file), path).replace(/[[\]*?\\]/g, '\\$&')}`,
    }));
  }

  /** For two files of one folder. */
  treatAlike(one: string, other: string): boolean {
    return this.differingOn(one, other).length === 0;
  }

  private differingOn(one: string, other: string): IgnoreFile[] {
    return this.around(folderOf(one)).filter(({ ignores }) => ignores(one) !== ignores(other));
  }

  private readonly around = memoize((folder: string) => ancestorsOf(folder).flatMap(this.in));

  private readonly in = memoize((folder: string): IgnoreFile[] =>
    NAMES.flatMap((name) => {
      const file = childOf(folder, name);
      const text = this.tree.text(file);
      if (text === undefined) return [];
      const rules = ignoreModule()().add(text);
      return { file, ignores: (path: string) => rules.ignores(relativePath(folder, path)) };
    }),
  );
}

/** The last line that matches decides, so they go at the end. */
export function appendedLines(text: string, lines: readonly IgnoreLine[]): Edit {
  const lineEnd = lineEndOf(text);
  const added = lines.map(({ line }) => line + lineEnd).join('');
  return { start: text.length, end: text.length, text: (/[\r\n]$/.test(text) ? '' : lineEnd) + added };
}
