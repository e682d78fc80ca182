// The job's clone, and the fetching of what it lacks. No branch, tag or file of it changes.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const COMMIT_ID = /^([\da-f]{40}|[\da-f]{64})$/;
const SETTINGS = ['core.hooksPath=/dev/null', 'core.fsmonitor=false', 'gc.auto=0', 'maintenance.auto=false'];
/** The first is enough for the merge commit of a pull request. The last is git's number for all history. */
const DEPTHS = [2, 32, 256, 2048, 2 ** 31 - 1];

/** The commit to compare with cannot be had. */
export class NoBase extends Error {}

export class Clone {
  constructor(readonly top: string) {}

  /** Nothing if the clone lacks it. */
  commitOf(ref: string): string | undefined {
    return this.run('rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`).lines?.at(0);
  }

  get head(): string {
    return this.demand('rev-parse', '--verify', 'HEAD')[0];
  }

  /** They are read from the commit's own text, as git hides the parents at the edge of a shallow clone. */
  get parentsOfHead(): string[] {
    const lines = this.demand('cat-file', 'commit', 'HEAD');
    return lines
      .slice(
        1,
        lines.findIndex((line) => line.startsWith('author ')),
      )
      .map((line) => line.split(' ')[1]);
  }

  /** The commit of a ref in this clone, or else of that branch or tag on the remote. */
  find(ref: string): string {
    if (COMMIT_ID.test(ref)) return ref;
    const name = ref.replace(/^(origin|refs\/(heads|tags|remotes\/origin))\//, '');
    const known = this.commitOf(ref) ?? this.commitOf(`refs/remotes/origin/${name}`);
    if (known) return known;
    const wanted = [`refs/heads/${name}`, `refs/tags/${name}^{}`, `refs/tags/${name}`];
    const listed = this.askRemote(ref, 'ls-remote', '--', 'origin', ...wanted).map((line) =>
      line.split('\t'),
    );
    const [commit] = wanted.flatMap((each) => listed.find(([, listedName]) => listedName === each) ?? []);
    if (commit) return commit;
    throw new NoBase(
      `Neither this clone nor origin has ${JSON.stringify(ref)}. Name a branch, a tag or a commit's whole id, or give actions/checkout "fetch-depth: 0".`,
    );
  }

  /** Fetches `commit`, and as much history as it takes to tell where HEAD left it. Gives the merge bases. */
  connect(commit: string): string[] {
    // A depth would make a full clone shallow.
    if (!this.commitOf(commit)) this.fetch([commit], this.shallowCommits().size > 0 ? 1 : undefined);
    for (const depth of DEPTHS) {
      const ends = this.looseEnds(commit);
      if (ends.length === 0) break;
      this.fetch(ends, depth);
    }
    const bases = this.mergeBases(commit);
    if (bases.length === 0) throw new NoBase(`HEAD has no commit in common with ${commit}.`);
    // A partial clone lacks the old files, and `check` fetches nothing. Comparing makes git fetch them all at once.
    if (this.run('config', '--bool', 'remote.origin.promisor').lines?.at(0) === 'true')
      for (const base of bases)
        this.askRemote(
          `the files of ${base}`,
          'diff',
          '--shortstat',
          '--no-ext-diff',
          '--no-textconv',
          base,
          'HEAD',
          '--',
        );
    return bases;
  }

  /**
   * Where history is cut off before it meets a merge base. The first merge base to turn up may be too old, if a short
   * side branch leads to it. Others' commits would then be blamed on this change.
   */
  private looseEnds(commit: string): string[] {
    const bases = this.mergeBases(commit);
    if (bases.includes(commit) || bases.includes(this.head)) return [];
    const shallow = this.shallowCommits();
    const ends = this.demand('rev-list', '--max-parents=0', 'HEAD', commit, '--not', ...bases, '--');
    return ends.filter((each) => shallow.has(each));
  }

  private mergeBases(commit: string): string[] {
    return this.run('merge-base', '--all', commit, 'HEAD').lines ?? [];
  }

  private shallowCommits(): Set<string> {
    const file = path.resolve(this.top, this.demand('rev-parse', '--git-path', 'shallow')[0]);
    return new Set(fs.existsSync(file) ? fs.readFileSync(file, 'utf8').match(/\w+/g) : []);
  }

  private fetch(commits: readonly string[], depth?: number): void {
    const flags = ['--quiet', '--no-tags', '--no-recurse-submodules', ...(depth ? [`--depth=${depth}`] : [])];
    this.askRemote(`the history of ${commits[0]}`, 'fetch', ...flags, '--', 'origin', ...commits);
  }

  private askRemote(what: string, ...args: string[]): string[] {
    const { lines, complaint } = this.run(...args);
    if (lines) return lines;
    throw new NoBase(
      `git could not fetch ${what} from origin (${complaint}). If actions/checkout has "persist-credentials: false", give it "fetch-depth: 0" too, so that nothing is left to fetch.`,
    );
  }

  private demand(...args: string[]): string[] {
    const { lines, complaint } = this.run(...args);
    if (lines) return lines;
    throw new Error(`git cannot read the clone in ${this.top} (${complaint}).`);
  }

  private run(...args: string[]): { lines?: string[]; complaint?: string } {
    const settings = SETTINGS.flatMap((setting) => ['-c', setting]);
    const { error, status, stdout, stderr } = spawnSync('git', ['-C', this.top, ...settings, ...args], {
      // Windows looks for a program in the working folder first.
      cwd: __dirname,
      env: { ...process.env, GIT_TERMINAL_PROMPT: '0', GCM_INTERACTIVE: 'never' },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    if (error) throw new Error(`git could not be run (${error.message}). Put it on PATH.`);
    return status === 0
      ? { lines: stdout.split('\n').filter(Boolean) }
      : { complaint: stderr.trim().split('\n')[0] };
  }
}
