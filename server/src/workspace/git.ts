// Runs git, to read objects and to list the index. None of these commands looks at the work tree, so none runs a hook,
// a filter or a file monitor.
import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';
import { childOf } from '../common/paths';
import { nearestHolding } from './config';
import { mergeHeadsOf } from './repository';

const OBJECT_ID = /^[\da-f]{40,64}$/gm;
const SETTINGS = ['core.hooksPath=/dev/null', 'core.fsmonitor=false', 'protocol.allow=never'];
const ENVIRONMENT = {
  // A partial clone would fetch what it lacks.
  GIT_NO_LAZY_FETCH: '1',
  GIT_ALLOW_PROTOCOL: 'none',
  GIT_OPTIONAL_LOCKS: '0',
  // A hook has these set, perhaps for another repository.
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
};
const LINK_MODE = '120000';
const SUBMODULE_MODE = '160000';
const DEEPEN = 'Run "git fetch --unshallow", or set "fetch-depth: 0" on GitHub or "GIT_DEPTH: 0" on GitLab.';

export interface StoredFile {
  readonly path: string;
  readonly id: string;
  readonly isLink: boolean;
}

/** All that a commit lists. */
export interface StoredTree {
  readonly files: readonly StoredFile[];
  /** Each with the commit of its own that was checked out there. */
  readonly submodules: readonly { readonly path: string; readonly commit: string }[];
}

/** Each error's message is one line that tells the user what to do. */
export class Git {
  readonly top: string;

  constructor(folder: string) {
    const top = nearestHolding('.git', folder);
    if (!top)
      throw new Error(`${folder} is in no git repository. Check a clone, or use "roundtrip baseline".`);
    this.top = top;
  }

  /**
   * The commits that hold what is old since `ref`. That is the last one that it shares with HEAD, but for two cases.
   * During a merge the files have several parents, and after criss-cross merges several commits are the last.
   */
  basesOf(ref: string): string[] {
    if (/^-|\p{Cc}/u.test(ref))
      throw new Error(`${JSON.stringify(ref)} is no ref. Name a branch, a tag or a commit.`);
    const merged = mergeHeadsOf(this.top).filter((commit) => this.knows(commit));
    const bases = this.objectIds('merge-base', '--all', '--', ref, 'HEAD', ...merged);
    const asksForUncommitted = ref === 'HEAD' || ref === '@';
    // Before the first commit, the empty tree stands in for one.
    if (bases.length === 0 && asksForUncommitted && this.isUnborn())
      return this.objectIds('hash-object', '-t', 'tree', '--stdin');
    if (bases.length === 0) throw new Error(this.whyNoBase(ref));
    // Both sides of a merge are committed.
    if (asksForUncommitted) return [...bases, ...merged];
    return bases.length > 1 ? [...bases, ...this.firstToJoin(bases, ref)] : bases;
  }

  /** The commit in which `ref` first had all of `bases`. A cycle that takes imports from two of them is only there. */
  private firstToJoin(bases: readonly string[], ref: string): string[] {
    const [tip] = this.objectIds('rev-parse', '--verify', `${ref}^{commit}`);
    const [first, ...others] = bases.map(
      (base) => new Set(this.objectIds('rev-list', '--ancestry-path', '--topo-order', tip, `^${base}`)),
    );
    return [...first].filter((commit) => others.every((each) => each.has(commit))).slice(-1);
  }

  private isUnborn(): boolean {
    const hasBranch = this.run(['symbolic-ref', '--quiet', 'HEAD']).output !== undefined;
    return hasBranch && this.objectIds('rev-parse', '--verify', '--quiet', 'HEAD').length === 0;
  }

  private whyNoBase(ref: string): string {
    const shown = JSON.stringify(ref);
    const { output, complaint } = this.run(['rev-parse', '--is-shallow-repository']);
    if (!output) return `git cannot read this repository (${complaint}). See what "git status" says.`;
    if (output.includes('true'))
      return `This clone is shallow, and lacks where HEAD left ${shown}. ${DEEPEN}`;
    if (this.knows(ref))
      return `HEAD has no commit in common with ${shown}. Name the branch that it started from.`;
    const remote = `origin/${ref}`;
    const advice = this.knows(remote)
      ? `Try ${JSON.stringify(remote)}.`
      : 'Check its spelling, or run "git fetch".';
    return `git knows no commit ${shown}. ${advice}`;
  }

  /** As if it were checked out in `folder`. Nothing if the clone lacks it. */
  treeOf(commit: string, folder = this.top): StoredTree | undefined {
    const { output } = this.run(['ls-tree', '-r', '-z', '--full-tree', commit]);
    if (!output) return undefined;
    return listed(output, /(?<![^\0])(\d+) \w+ (\w+)\t([^\0]+)/g, folder);
  }

  /** What a commit would hold if it were made now. In a hook, that is the index that GIT_INDEX_FILE names. */
  stagedTree(): StoredTree {
    const { output, complaint } = this.run(['ls-files', '--stage', '-z']);
    if (!output) throw new Error(`git cannot read its index (${complaint}). See what "git status" says.`);
    const conflict = /(?<![^\0])\d+ \w+ [1-3]\t([^\0]+)/.exec(output.toString())?.[1];
    if (conflict) throw new Error(`${conflict} has a conflict. Resolve it, and stage the file.`);
    return listed(output, /(?<![^\0])(\d+) (\w+) 0\t([^\0]+)/g, this.top);
  }

  /** Nothing for an object that the clone lacks. */
  contentsOf(ids: readonly string[], commit: string): (Buffer | undefined)[] {
    if (ids.length === 0) return [];
    const { output } = this.run(['cat-file', '--batch'], `${ids.join('\n')}\n`);
    if (!output) throw lacking(commit);
    let at = 0;
    return ids.map(() => {
      const start = output.indexOf('\n', at) + 1;
      const size = / blob (\d+)\n$/.exec(output.toString('latin1', at, start))?.[1];
      at = size === undefined ? start : start + Number(size) + 1;
      return size === undefined ? undefined : output.subarray(start, at - 1);
    });
  }

  private knows(ref: string): boolean {
    return this.objectIds('rev-parse', '--verify', '--quiet', `${ref}^{commit}`).length > 0;
  }

  private objectIds(...args: string[]): string[] {
    return this.run(args).output?.toString().match(OBJECT_ID) ?? [];
  }

  private run(args: readonly string[], input?: string): { output?: Buffer; complaint?: string } {
    const settings = SETTINGS.flatMap((setting) => ['-c', setting]);
    const { error, status, stdout, stderr } = spawnSync('git', ['-C', this.top, ...settings, ...args], {
      // Windows looks for a program in the working folder first.
      cwd: dirname(process.execPath),
      env: { ...process.env, ...ENVIRONMENT },
      input,
      maxBuffer: 2 ** 31 - 1,
      windowsHide: true,
    });
    if (error && status === null) throw new Error(`git could not be run (${error.message}). Put it on PATH.`);
    return status === 0 ? { output: stdout } : { complaint: stderr.toString().split('\n')[0] };
  }
}

/** `entry` matches each file's mode, object id and name in what git printed. */
function listed(output: Buffer, entry: RegExp, folder: string): StoredTree {
  const entries = Array.from(output.toString().matchAll(entry), ([, mode, id, name]) => ({
    path: childOf(folder, name),
    id,
    isLink: mode === LINK_MODE,
    isSubmodule: mode === SUBMODULE_MODE,
  }));
  return {
    files: entries.filter(({ isSubmodule }) => !isSubmodule),
    submodules: entries
      .filter(({ isSubmodule }) => isSubmodule)
      .map(({ path, id }) => ({ path, commit: id })),
  };
}

export const lacking = (commit: string): Error =>
  new Error(
    `This clone lacks some of the files of ${commit.slice(0, 10)}. "git diff --stat ${commit.slice(0, 10)}" fetches them.`,
  );
