import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'yaml';
import { baseFor, type Payload } from '../../action/base';
import { Clone } from '../../action/clone';
import { inputsIn } from '../../action/inputs';
import { git } from '../support/oracles';
import { BLAME, change, commit, GUILTY, LAYERS, repository } from '../support/repository';
import { scratchFolder, workspace } from '../support/workspace';

const ROOT = path.join(__dirname, '../..');
const ZEROS = '0'.repeat(40);

describe('the GitHub action', () => {
  let origin: string;
  const ids: Record<string, string> = {};

  //   root ─ fork ─ stale ─ later ─ · ─ main ─ merge      `main` merges `side`, and `work` merges `aside`. So `root` is a
  //     │      └─ · ─ before ─ · ─ work ───────┘          common ancestor that is nearer to both tips than `fork` is.
  //     └─ side, aside
  before(() => {
    origin = repository(LAYERS);
    const mark = (name: string) => (ids[name] = git(origin, 'rev-parse', 'HEAD').trim());
    const add = (name: string, ...parents: string[]) => {
      const flags = parents.flatMap((parent) => ['-p', ids[parent]]);
      ids[name] = git(origin, 'commit-tree', `${ids[parents[0]]}^{tree}`, ...flags, '-m', name).trim();
    };
    mark('root');
    for (const name of ['fork', 'side', 'aside']) add(name, 'root');
    add('stale', 'fork');
    add('later', 'stale');
    add('latest', 'later');
    add('main', 'latest', 'side');
    add('first', 'fork');
    add('before', 'first');
    git(origin, 'reset', '--quiet', ids.before);
    commit(change(origin, { 'errors.js': GUILTY }));
    mark('guilty');
    add('work', 'guilty', 'aside');
    ids.merge = git(
      origin,
      'commit-tree',
      'HEAD^{tree}',
      '-p',
      ids.main,
      '-p',
      ids.work,
      '-m',
      'merge',
    ).trim();
    for (const name of ['main', 'work']) git(origin, 'update-ref', `refs/heads/${name}`, ids[name]);
    git(origin, 'update-ref', 'refs/pull/1/merge', ids.merge);
    git(origin, 'tag', '--annotate', '--message=v1', 'v1', ids.stale);
    git(origin, 'config', 'uploadpack.allowFilter', 'true');
  });

  /** As actions/checkout does it. */
  function checkout(name: string, ...flags: string[]) {
    const top = scratchFolder();
    git(top, 'init', '--template=');
    git(top, 'remote', 'add', 'origin', pathToFileURL(origin).href);
    git(top, 'fetch', '--no-tags', ...flags, 'origin', ids[name]);
    git(top, 'checkout', '--detach', ids[name]);
    return top;
  }
  const shallow = (name: string) => checkout(name, '--depth=1');
  const pullRequest = (): Payload => ({
    pull_request: { base: { sha: ids.stale }, head: { sha: ids.work } },
  });
  const push = (branch: string, before: string, forced = false): Payload => ({
    ref: `refs/heads/${branch}`,
    before,
    forced,
    repository: { default_branch: 'main' },
  });
  const baseIn = (top: string, name: string, payload: Payload, since = 'auto') =>
    baseFor(since, { name, payload, commit: ids.main }, () => new Clone(top));

  /** The name of the commit that `check` would compare with. */
  function mergeBase(...args: Parameters<typeof baseIn>) {
    const { commit } = baseIn(...args);
    const id = commit && git(args[0], 'merge-base', commit, 'HEAD').trim();
    return Object.keys(ids).find((name) => ids[name] === id);
  }

  function run(top: string, inputs: Record<string, string> = {}) {
    const temp = workspace({ event: JSON.stringify(pullRequest()), summary: '', output: '' });
    const env = {
      ...process.env,
      ...inputs,
      GITHUB_WORKSPACE: top,
      GITHUB_EVENT_NAME: 'pull_request',
      GITHUB_EVENT_PATH: path.join(temp, 'event'),
      GITHUB_STEP_SUMMARY: path.join(temp, 'summary'),
      GITHUB_OUTPUT: path.join(temp, 'output'),
      RUNNER_TEMP: temp,
    };
    const args = ['--import', 'tsx', 'action/main.ts'];
    const { status, stdout } = spawnSync(process.execPath, args, { cwd: ROOT, env, encoding: 'utf8' });
    const [summary, output] = ['summary', 'output'].map((name) =>
      fs.readFileSync(path.join(temp, name), 'utf8'),
    );
    return { status, stdout, summary, output };
  }

  it("annotates and summarises only a pull request's own cycle, in a shallow and partial clone", () => {
    const top = checkout('merge', '--depth=1', '--filter=blob:none');
    const { status, stdout, summary, output } = run(top);
    assert.equal(status, 1, stdout);
    assert.deepEqual(stdout.match(/^::\w+ file=[^,]+,line=\d+/gm), ['::warning file=errors.js,line=2']);
    assert.ok(summary.includes(BLAME) && summary.includes('```mermaid'), summary);
    assert.match(output, new RegExp(`^errors=0\nwarnings=1\nbase=${ids.main}\nsummary-file=.+\n$`));
    assert.equal(git(top, 'status', '--porcelain') + git(top, 'for-each-ref'), '');
    assert.equal(git(top, 'rev-list', '--count', 'HEAD').trim(), '3');
  });

  it('fails with advice if it cannot fetch, even when findings never fail', () => {
    const top = shallow('merge');
    git(top, 'remote', 'set-url', 'origin', pathToFileURL(path.join(scratchFolder(), 'gone')).href);
    const { status, stdout } = run(top, { ROUNDTRIP_FAIL_ON: 'never' });
    assert.equal(status, 2);
    assert.match(stdout, /^::error title=Roundtrip::git could not fetch .*"fetch-depth: 0".*\n$/);
  });

  it("finds the base for a checkout of a pull request's head, and for a merge group", () => {
    assert.equal(mergeBase(shallow('work'), 'pull_request', pullRequest()), 'fork');
    assert.equal(mergeBase(shallow('merge'), 'merge_group', { merge_group: { base_sha: ids.main } }), 'main');
    assert.throws(
      () => baseIn(shallow('main'), 'pull_request_target', pullRequest()),
      /nothing of it would be checked/,
    );
  });

  it('deepens past a common ancestor that is not the last', () => {
    const top = checkout('work', '--depth=3');
    git(top, 'fetch', '--depth=3', 'origin', ids.main);
    assert.equal(git(top, 'merge-base', ids.main, 'HEAD').trim(), ids.root);
    assert.equal(mergeBase(top, 'schedule', {}, 'main'), 'fork');
  });

  it('compares a push with the old tip, but a first or forced one with the default branch', () => {
    assert.equal(mergeBase(shallow('work'), 'push', push('work', ids.before)), 'before');
    assert.equal(mergeBase(shallow('work'), 'push', push('work', ZEROS)), 'fork');
    assert.equal(mergeBase(shallow('work'), 'push', push('work', ids.before, true)), 'fork');
    assert.equal(mergeBase(shallow('main'), 'push', push('main', ids.before, true)), 'fork');
  });

  it('checks everything if there is nothing to compare with', () => {
    const top = shallow('main');
    assert.deepEqual(baseIn(top, 'push', push('main', ZEROS)), {});
    assert.deepEqual(baseIn(top, 'schedule', {}), {});
    assert.deepEqual(baseIn(top, 'pull_request', pullRequest(), 'none'), {});
    const { commit, warning } = baseIn(top, 'push', push('main', '1'.repeat(40), true));
    assert.deepEqual([commit, warning?.split('.')[0]], [undefined, 'Everything is checked, old cycles too']);
  });

  it('fetches a named tag without making a full clone shallow', () => {
    const top = checkout('work');
    assert.equal(mergeBase(top, 'schedule', {}, 'v1'), 'fork');
    assert.equal(git(top, 'rev-parse', '--is-shallow-repository').trim(), 'false');
    assert.throws(() => baseIn(top, 'schedule', {}, 'v2'), /Neither this clone nor origin has "v2"/);
  });

  it('takes inputs as words, and never as shell code or options of git', () => {
    const { flags } = inputsIn({ ROUNDTRIP_ARGS: `--baseline="a b.json"\n$HOME 'c"d'` });
    assert.deepEqual(flags, ['--baseline=a b.json', '$HOME', 'c"d']);
    assert.throws(() => inputsIn({ ROUNDTRIP_SINCE: '--all' }), /must name a branch/);
    assert.throws(() => inputsIn({ ROUNDTRIP_SINCE: '' }), /is empty/);
    assert.throws(() => inputsIn({ ROUNDTRIP_ARGS: '--format=json' }), /cannot hold --format/);
    assert.throws(() => inputsIn({ ROUNDTRIP_ARGS: '"a' }), /not closed/);

    const { inputs, runs } = parse(fs.readFileSync(path.join(ROOT, 'action.yml'), 'utf8'));
    const [{ run: script, env }, ...others] = runs.steps;
    assert.deepEqual([script.includes('${{'), others], [false, []]);
    const defaults = Object.keys(env).map((name) => [
      name,
      inputs[/inputs\.([\w-]+)/.exec(env[name])![1]].default,
    ]);
    assert.equal(defaults.length, Object.keys(inputs).length);
    assert.deepEqual(inputsIn(Object.fromEntries(defaults)), inputsIn({}));
  });
});
