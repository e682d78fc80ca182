// What a git repository says about ignoring, read from its files. Git itself is not run.
import { observed } from '../common/observed';
import { childOf, isInside, relativePath, resolvePath } from '../common/paths';
import { readText } from './contents';
import { fromNative, kindAt, readWhole } from './disk';
import { parseGitIndex } from './git-index';

const textOf = (file: string): string => {
  const text = kindAt(file) && readText(file);
  return typeof text === 'string' ? text : '';
};

/** Git's own folder for the work tree at `top`. In a submodule or a linked work tree, `.git` is a file that names it. */
function gitFolderOf(top: string): string {
  const dotGit = childOf(top, '.git');
  const named = kindAt(dotGit) === 'file' ? /^gitdir: (.+)/.exec(textOf(dotGit))?.[1] : undefined;
  return named ? resolvePath(top, fromNative(named.trim())) : dotGit;
}

/** The commits that are being merged into HEAD. */
export function mergeHeadsOf(top: string): string[] {
  const written = textOf(childOf(gitFolderOf(top), 'MERGE_HEAD')).match(/^[\da-f]{40,64}\b/gm);
  // Git runs the pre-merge-commit hook before it writes that file, but with a variable for each.
  return (
    written ?? Object.keys(process.env).flatMap((name) => /^GITHEAD_([\da-f]{40,64})$/i.exec(name)?.[1] ?? [])
  );
}

/** The folders that the work tree's .gitmodules lists. */
export function submodulesOf(top: string): string[] {
  const lines = textOf(childOf(top, '.gitmodules')).matchAll(/^[ \t]*path[ \t]*=(.*)/gm);
  const folders = Array.from(lines, ([, path]) => resolvePath(top, path.trim().replace(/^"(.*)"$/, '$1')));
  return folders.filter((folder) => folder !== top && isInside(folder, top));
}

export class Repository {
  /** The patterns of .git/info/exclude. */
  readonly excluded: string;
  private readonly folder: string;
  /** What the work trees of one repository share. */
  private readonly common: string;
  private tracked?: readonly (readonly string[])[];
  private readonly answers = new Map<string, boolean>();

  constructor(private readonly top: string) {
    this.folder = gitFolderOf(top);
    this.common = resolvePath(this.folder, fromNative(textOf(childOf(this.folder, 'commondir')).trim()));
    this.excluded = textOf(childOf(this.common, 'info/exclude'));
  }

  /** Whether git tracks the file at `path`, or any in that folder. */
  tracks(path: string): boolean {
    const name = Buffer.from(relativePath(this.top, path)).toString('latin1');
    const answer = (this.tracked ??= observed('tracked', this.top, () => this.readIndex())).some(
      (paths) => firstFrom(paths, name) === name || firstFrom(paths, `${name}/`)?.startsWith(`${name}/`),
    );
    this.answers.set(path, answer);
    return answer;
  }

  /** Whether a change at `path` alters anything that it has said. */
  isOutdatedBy(path: string): boolean {
    if (path === childOf(this.common, 'info/exclude')) return textOf(path) !== this.excluded;
    if (path !== childOf(this.folder, 'index')) return false;
    this.tracked = undefined;
    return [...this.answers].some(([each, answer]) => this.tracks(each) !== answer);
  }

  /** The tracked paths, in sorted lists. Unlike the index itself, they stay the same when an edit is staged. */
  readIndex(): (readonly string[])[] {
    const hashSize = /^\s*objectformat\s*=\s*sha256/im.test(textOf(childOf(this.common, 'config'))) ? 32 : 20;
    const read = (name: string): ReturnType<typeof parseGitIndex> => {
      const file = childOf(this.folder, name);
      const bytes = kindAt(file) === 'file' && readWhole(file);
      return Buffer.isBuffer(bytes) ? parseGitIndex(bytes, hashSize) : { paths: [] };
    };
    const { paths, shared } = read('index');
    if (!shared) return [paths];
    return [paths, read(shared.name).paths.filter((_, position) => !shared.isDeleted(position))];
  }
}

/** The first of the sorted paths that is not less than `name`. */
function firstFrom(paths: readonly string[], name: string): string | undefined {
  let low = 0;
  for (let high = paths.length; low < high;) {
    const middle = (low + high) >> 1;
    if (paths[middle] < name) low = middle + 1;
    else high = middle;
  }
  return paths[low];
}
