// The only program that is ever run: git, to read objects. None of these commands looks at the work tree or the index,
// so none runs a hook, a filter or a file monitor.
import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';
import { childOf } from '../common/paths';
import { nearestHolding } from './config';

const OBJECT_ID = /^[\da-f]{40,64}$/;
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
const DEEPEN = 'Run "git fetch --unshallow", or give actions/checkout "fetch-depth: 0".';

export interface StoredFile {
  readonly path: string;
  readonly id: string;
  readonly isLink: boolean;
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

  /** The last commit that HEAD shares with `ref`. */
  mergeBase(ref: string): string {
    const shown = JSON.stringify(ref);
    if (/^-|\p{Cc}/u.test(ref)) throw new Error(`${shown} is no ref. Name a branch, a tag or a commit.`);
    const base = this.objectId('merge-base', '--', ref, 'HEAD');
    if (base) return base;
    const { output, complaint } = this.run(['rev-parse', '--is-shallow-repository']);
    if (!output)
      throw new Error(`git cannot read this repository (${complaint}). See what "git status" says.`);
    if (output.includes('true'))
      throw new Error(`This clone is shallow, and lacks where HEAD left ${shown}. ${DEEPEN}`);
    if (this.knows(ref))
      throw new Error(`HEAD has no commit in common with ${shown}. Name the branch that it started from.`);
    const remote = `origin/${ref}`;
    const advice = this.knows(remote)
      ? `Try ${JSON.stringify(remote)}.`
      : 'Check its spelling, or run "git fetch".';
    throw new Error(`git knows no commit ${shown}. ${advice}`);
  }

  /** Without its submodules. */
  filesOf(commit: string): StoredFile[] {
    const { output } = this.run(['ls-tree', '-r', '-z', '--full-tree', commit]);
    if (!output) throw lacking(commit);
    return Array.from(
      output.toString().matchAll(/(?<![^\0])(\d+) blob (\w+)\t([^\0]+)/g),
      ([, mode, id, name]) => ({
        path: childOf(this.top, name),
        id,
        isLink: mode === '120000',
      }),
    );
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
    return this.objectId('rev-parse', '--verify', '--quiet', `${ref}^{commit}`) !== undefined;
  }

  private objectId(...args: string[]): string | undefined {
    return OBJECT_ID.exec(this.run(args).output?.toString().trim() ?? '')?.[0];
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

export const lacking = (commit: string): Error =>
  new Error(
    `This clone lacks some of the files of ${commit.slice(0, 10)}. "git diff --stat ${commit.slice(0, 10)}" fetches them.`,
  );
