import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { checkFolder } from '../support/check';
import { CLI } from '../support/cli';
import { git, skipWithout } from '../support/oracles';
import { change, commit, repository } from '../support/repository';
import { workspace } from '../support/workspace';

const ring = (one: string, other: string) => ({
  [`${one}.js`]: `import './${other}.js';`,
  [`${other}.js`]: `import './${one}.js';`,
});
const newIn = (root: string, since: string) =>
  checkFolder(root, { since }).diagnostics.map(({ file }) => file);

/** `work` is checked out, and both it and `main` have moved on. */
function diverged(onMain: Record<string, string>, onWork: Record<string, string>) {
  const root = commit(change(repository({ ...ring('a', 'b'), 'x.js': '', 'y.js': '' }), onWork));
  git(root, 'checkout', 'main');
  git(commit(change(root, onMain)), 'checkout', 'work');
  return root;
}

const addSubmodule = (root: string, folder: string) =>
  git(root, '-c', 'protocol.file.allow=always', 'submodule', 'add', repository(ring('p', 'q')), folder);

describe('check --since, in any state of git', () => {
  beforeEach(function () {
    skipWithout('git', this);
  });

  it('compares a submodule with the commit that it was at', () => {
    const root = repository(ring('a', 'b'));
    addSubmodule(root, 'libs/sub');
    assert.deepEqual(newIn(root, 'HEAD'), ['libs/sub/p.js', 'libs/sub/q.js']);
    assert.deepEqual(newIn(commit(root), 'HEAD'), []);
    git(root, 'mv', 'libs/sub', 'libs/moved');
    assert.deepEqual(newIn(root, 'HEAD'), []);
    commit(change(path.join(root, 'libs/moved'), ring('r', 's')));
    assert.deepEqual(newIn(root, 'HEAD'), ['libs/moved/r.js', 'libs/moved/s.js']);
  });

  it('takes a submodule from the disk if its clone lacks the old commit', () => {
    const root = repository(ring('a', 'b'));
    addSubmodule(root, 'libs/sub');
    fs.rmSync(path.join(commit(root), 'libs/sub/.git'));
    git(path.join(root, 'libs/sub'), 'init');
    assert.deepEqual(newIn(root, 'HEAD'), []);
  });

  it('takes all for new before the first commit', () => {
    const root = workspace(ring('a', 'b'));
    git(root, 'init', '--template=');
    assert.deepEqual(newIn(root, 'HEAD'), ['a.js', 'b.js']);
  });

  it('finds nothing new in a work tree or a clone inside the checkout', () => {
    const root = repository(ring('a', 'b'));
    git(root, 'worktree', 'add', 'trees/deep/other', '-b', 'other');
    git(root, 'clone', '--quiet', '.', 'clones/own');
    assert.deepEqual(newIn(change(root, { 'trees/self.js': `import './self.js';` }), 'HEAD'), [
      'trees/self.js',
    ]);
  });

  it('passes the cycles of both sides of a merge, but not one that the merge makes', () => {
    const root = diverged({ ...ring('c', 'd'), 'x.js': `import './y.js';` }, { 'y.js': `import './x.js';` });
    git(root, 'merge', '--no-commit', 'main');
    for (const ref of ['HEAD', 'main']) assert.deepEqual(newIn(root, ref), ['x.js', 'y.js']);
  });

  it('fails the cycles of a branch that is being merged into the named one', () => {
    const root = diverged(ring('c', 'd'), ring('e', 'f'));
    git(root, 'checkout', 'main');
    git(root, 'merge', '--no-commit', 'work');
    assert.deepEqual(newIn(root, 'main'), ['e.js', 'f.js']);
  });

  it('credits a merge with nothing that one side had removed', () => {
    const root = diverged({ 'b.js': '' }, ring('e', 'f'));
    git(root, 'merge', '--no-commit', 'main');
    assert.deepEqual(checkFolder(root, { since: 'HEAD' }).since!.removed, {
      edges: [],
      files: [],
      hazards: [],
    });
  });

  it('lets a merge through its hook, unless it makes a cycle', () => {
    const merge = (root: string) => {
      const hook = `#!/bin/sh\nexec "${process.execPath}" "${CLI}" check --since HEAD\n`;
      change(root, { '.git/hooks/pre-merge-commit': hook });
      fs.chmodSync(path.join(root, '.git/hooks/pre-merge-commit'), 0o755);
      git(root, 'merge', '--no-edit', 'main');
    };
    merge(diverged(ring('c', 'd'), ring('e', 'f')));
    assert.throws(
      () => merge(diverged({ 'x.js': `import './y.js';` }, { 'y.js': `import './x.js';` })),
      /new tangle of 2 files/,
    );
  });

  it('passes what either merge base has after criss-cross merges, and what they have together', () => {
    const root = diverged(
      { ...ring('c', 'd'), 'x.js': `import './y.js';` },
      { ...ring('e', 'f'), 'y.js': `import './x.js';` },
    );
    git(root, 'checkout', 'main');
    git(root, 'merge', '--no-edit', 'work');
    git(root, 'checkout', 'work');
    git(root, 'merge', '--no-edit', 'main^');
    assert.deepEqual(newIn(change(root, ring('g', 'h')), 'main'), ['g.js', 'h.js']);
  });
});
