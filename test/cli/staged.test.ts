import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { Random } from '../../server/src/graph/random';
import { EXTRA, HERE, PROJECT, SETTINGS } from '../analysis/edited-project';
import { checkJson, CLI, roundtrip } from '../support/cli';
import { git } from '../support/oracles';
import { BLAME, change, commit, GUILTY, LAYERS, repository } from '../support/repository';
import { scratchFolder, workspace } from '../support/workspace';

const RING = { 'x.js': `import './y.js';`, 'y.js': `import './x.js';` };

function stage(root: string, files: Record<string, string | null>) {
  git(change(root, files), 'add', '--force', '--', ...Object.keys(files));
  return root;
}

describe('check --staged', () => {
  it('passes old cycles, and those that are untracked or not staged', () => {
    const root = change(repository(LAYERS), { ...RING, 'errors.js': GUILTY });
    const { diagnostics, files, since } = checkJson(root, '--staged');
    assert.deepEqual([diagnostics, files, since?.old], [[], 5, 2]);
  });

  it('fails on a staged cycle that the disk no longer has, with the cache too', () => {
    const root = repository(LAYERS);
    const run = () => roundtrip(root, 'check --staged --cache');
    assert.equal(run().status, 0);
    change(stage(root, { 'errors.js': GUILTY }), { 'errors.js': LAYERS['errors.js'], 'log.js': null });
    assert.match(run().stdout, new RegExp(`errors.js:2:8 +${BLAME}`));
    git(root, 'reset', '--hard');
    assert.equal(run().status, 0);
  });

  it('uses a baseline that is not tracked', () => {
    const root = stage(repository(LAYERS), RING);
    roundtrip(root, 'baseline');
    assert.deepEqual(checkJson(root, '--staged').diagnostics, []);
  });

  it('refuses what it cannot compare', () => {
    const root = repository(LAYERS);
    commit(change(root, { 'log.js': '1' }));
    git(root, 'checkout', 'main');
    commit(change(root, { 'log.js': '2' }));
    assert.throws(() => git(root, 'merge', 'work'));
    for (const [flags, message] of [
      ['', /log\.js has a conflict/],
      ['--no-since', /does not go with --no-since/],
      ['--watch', /does not go with --staged/],
      [`. ${repository(RING)}`, /one repository at a time/],
    ] as const) {
      const { status, stderr } = roundtrip(root, `check --staged ${flags}`);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });

  it("as the hook's command, judges a first commit, and only the files that a commit names", () => {
    const [{ entry }] = parse(fs.readFileSync(path.join(__dirname, '../../.pre-commit-hooks.yaml'), 'utf8'));
    const root = workspace({});
    git(root, 'init', '--template=');
    const hook = path.join(root, '.git/hooks/pre-commit');
    fs.mkdirSync(path.dirname(hook));
    fs.writeFileSync(hook, `#!/bin/sh\n${entry.replace('roundtrip', `"${process.execPath}" "${CLI}"`)}`, {
      mode: 0o755,
    });
    stage(root, RING);
    assert.throws(() => git(root, 'commit', '--message=a'), /Cycle of 2/);
    git(root, 'commit', '--message=a', 'x.js');
    assert.throws(() => git(root, 'commit', '--message=a'), /makes a new tangle of 2 files/);
  });

  const rounds = Math.max(6, 2 * Number(process.env.FUZZ_SECONDS ?? 0));

  it('says, with the cache, what --since HEAD says of a checkout of the index', () => {
    const random = new Random(1);
    const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
    const root = repository(PROJECT);
    const anyChange = (): Record<string, string | null> => {
      const name = pick(Object.keys(PROJECT));
      // What git ignores is taken from the disk, and so is in no checkout of the index.
      const extra = pick(Object.keys(EXTRA).filter((each) => !each.endsWith('.gitignore')));
      const settings = pick(['package.json', 'tsconfig.json']);
      return pick([
        { [name]: PROJECT[name].replace(HERE, '$&\n') },
        { [name]: pick([null, '{}', PROJECT[name], PROJECT[name]]) },
        { [extra]: pick([null, EXTRA[extra]]) },
        { [settings]: pick(SETTINGS[settings]) },
      ]);
    };
    for (let round = 0; round < rounds; round++) {
      git(change(change(root, anyChange()), anyChange()), 'add', '--all');
      change(root, pick([{}, anyChange()]));
      const exported = scratchFolder();
      fs.cpSync(path.join(root, '.git'), path.join(exported, '.git'), { recursive: true });
      git(exported, 'checkout-index', '--all');
      assert.deepEqual(
        checkJson(root, '--staged --cache'),
        checkJson(exported, '--since HEAD'),
        `round ${round}`,
      );
      if (random.below(2) === 0) git(root, 'commit', '--allow-empty', '--message=a');
    }
  }).timeout(20_000 * rounds);
});
