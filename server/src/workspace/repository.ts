// What a git repository says about ignoring, read from its files. Git itself is not run.
import { childOf, relativePath, resolvePath } from '../common/paths';
import { readText } from './contents';
import { fromNative, kindAt, readWhole } from './disk';
import { parseGitIndex } from './git-index';

const textOf = (file: string): string => {
  const text = kindAt(file) && readText(file);
  return typeof text === 'string' ? text : '';
};

export class Repository {
  /** The patterns of .git/info/exclude. */
  readonly excluded: string;
  private readonly folder: string;
  /** What the work trees of one repository share. */
  private readonly common: string;
  private tracked?: readonly (readonly string[])[];
  private readonly answers = new Map<string, boolean>();

  /** `top` holds a `.git`, which in a submodule or a linked work tree is a file that names the real one. */
  constructor(private readonly top: string) {
    const dotGit = childOf(top, '.git');
    const named = kindAt(dotGit) === 'file' ? /^gitdir: (.+)/.exec(textOf(dotGit))?.[1] : undefined;
    this.folder = named ? resolvePath(top, fromNative(named.trim())) : dotGit;
    this.common = resolvePath(this.folder, fromNative(textOf(childOf(this.folder, 'commondir')).trim()));
    this.excluded = textOf(childOf(this.common, 'info/exclude'));
  }

  /** Whether git tracks the file at `path`, or any in that folder. */
  tracks(path: string): boolean {
    const name = Buffer.from(relativePath(this.top, path)).toString('latin1');
    const answer = (this.tracked ??= this.readIndex()).some(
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

  private readIndex(): (readonly string[])[] {
    const hashSize = /^\s*objectformat\s*=\s*sha256/im.test(textOf(childOf(this.common, 'config'))) ? 32 : 20;
    const read = (name = ''): ReturnType<typeof parseGitIndex> => {
      const file = childOf(this.folder, name);
      const bytes = kindAt(file) === 'file' && readWhole(file);
      return Buffer.isBuffer(bytes) ? parseGitIndex(bytes, hashSize) : { paths: [] };
    };
    const { paths, shared } = read('index');
    return [paths, read(shared).paths];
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
