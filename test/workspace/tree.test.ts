import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { relativePath } from '../../server/src/common/paths';
import { finish } from '../../server/src/common/steps';
import { Tree } from '../../server/src/workspace/tree';
import { Live } from '../support/live';
import { git, skipWithout } from '../support/oracles';
import { type Files, scratchFolder, workspace, writeFiles } from '../support/workspace';

function walked(root: string, exclude: string[] = []) {
  const tree = new Tree({ root, scope: [root], exclude, buffers: new Map() });
  finish(tree.walk());
  return tree.files((name) => name.endsWith('.js')).map((file) => relativePath(root, file));
}

const empty = (...names: string[]): Files => Object.fromEntries(names.map((name) => [name, '']));

describe('walking a workspace', () => {
  it('ignores what git ignores', function () {
    skipWithout('git', this);
    const files = empty('a.js', 'b.js', 'x/a.js', 'x/b.js', 'x/y/a.js', 'x/y/b.js', 'y/a.js', 'y/x/b.js');
    const patterns = fc.array(
      fc.constantFrom(
        'a.js',
        '/a.js',
        '!a.js',
        '*.js',
        '!b.js',
        'y',
        'y/',
        '/y',
        '!y',
        'x/y',
        'x/*',
        '**/y/b.js',
        '# b.js',
        'b.js  ',
      ),
      { maxLength: 3 },
    );
    fc.assert(
      fc.property(
        patterns,
        patterns,
        patterns,
        fc.subarray(Object.keys(files), { maxLength: 2 }),
        (top, nested, own, tracked) => {
          const root = workspace({
            ...files,
            '.gitignore': top.join('\r\n'),
            'x/.gitignore': nested.join('\n'),
          });
          git(root, 'init', '--template=');
          writeFiles(root, { '.git/info/exclude': own.join('\n') });
          if (tracked.length > 0) git(root, 'add', '-f', ...tracked);
          assert.deepEqual(
            walked(root),
            git(
              root,
              '-c',
              'core.excludesFile=',
              'ls-files',
              '--cached',
              '--others',
              '--exclude-standard',
              '*.js',
            )
              .split('\n')
              .filter(Boolean)
              .sort(),
          );
        },
      ),
      { seed: 4, numRuns: 60 },
    );
  });

  it('knows what git tracks from each kind of index, and in a linked work tree', function () {
    skipWithout('git', this);
    const tracked = [`lib/${'long/'.repeat(40)}a.js`, 'lib/é.js', 'z.js'];
    const setUp = (...flags: string[]) => {
      const root = workspace({ ...empty(...tracked, 'lib/built.js', 'lib.js'), '.gitignore': '*.js' });
      git(root, 'init', '--template=', ...flags);
      git(root, 'add', '-f', '.gitignore', ...tracked.slice(0, 2));
      return root;
    };
    for (const flag of ['--index-version=2', '--index-version=4', '--split-index']) {
      const root = setUp(...(flag.endsWith('2') ? ['--object-format=sha256'] : []));
      git(root, 'update-index', flag);
      git(root, 'add', '-f', '--intent-to-add', 'z.js');
      assert.deepEqual(walked(root), tracked, flag);
    }
    const [root, linked] = [setUp(), path.join(scratchFolder(), 'linked')];
    git(root, 'commit', '-m', 'first');
    git(root, 'worktree', 'add', linked);
    writeFiles(root, { '.git/info/exclude': 'mine' });
    writeFiles(linked, { 'mine/.gitignore': '!a.js', 'mine/a.js': '', 'z.js': '' });
    assert.deepEqual(walked(linked), tracked.slice(0, 2));
    fs.writeFileSync(path.join(root, '.git/index'), 'DIRC\0\0\0\x02\x7f\0\0\0damaged');
    assert.deepEqual(walked(root), []);
  });

  it('forgets what a split index has deleted, in long runs and one by one', function () {
    skipWithout('git', this);
    const names = Array.from({ length: 500 }, (_, number) => `${1000 + number}.js`);
    const root = workspace({ ...empty(...names), '.gitignore': '*.js' });
    git(root, 'init', '--template=');
    git(root, 'config', 'splitIndex.maxPercentChange', '100');
    git(root, 'add', '-f', '.');
    git(root, 'update-index', '--split-index');
    const gone = names.filter((_, at) => (at > 130 && at < 330) || (at > 400 && at % 7 === 0));
    git(root, 'rm', '--cached', '--force', ...gone);
    git(root, 'add', '-f', gone[5]);
    assert.deepEqual(walked(root), git(root, 'ls-files', '*.js').trim().split('\n'));
  });

  it('follows a file into the index, and is not upset by other changes to it', function () {
    skipWithout('git', this);
    const live = new Live({ '.gitignore': 'b.js', 'a.js': `import './b.js';`, 'b.js': `import './a.js';` });
    git(live.root, 'init', '--template=');
    live.touch('.git');
    git(live.root, 'add', 'a.js');
    assert.deepEqual(live.touch('.git/index'), []);
    git(live.root, 'add', '-f', 'b.js');
    live.touch('.git/index');
    assert.equal(live.answers()[0].tangles.length, 1);
  });

  it('skips installed code, virtual environments and what is excluded', () => {
    const root = workspace(
      empty(
        'a.js',
        'node_modules/b/b.js',
        'env/pyvenv.cfg',
        'env/c.js',
        'src/d.test.js',
        'src/old/e.js',
        'src/f.js',
        'gen/g.js',
        'src/gen/h.js',
      ),
    );
    assert.deepEqual(walked(root, ['*.test.js', 'src/old', './gen/**']), [
      'a.js',
      'src/f.js',
      'src/gen/h.js',
    ]);
  });

  it("applies the repository's rules to a subfolder, unless they ignore that folder", () => {
    const root = workspace({
      ...empty('.git/HEAD', 'src/a.js', 'src/a.gen.js', 'out/b.js'),
      '.gitignore': '*.gen.js\nout',
    });
    assert.deepEqual([walked(`${root}/src`), walked(`${root}/out`)], [['a.js'], ['b.js']]);
  });

  it('reads a linked folder outside once, and never one above', () => {
    const root = workspace(
      empty(
        'common/a.js',
        'other/b.js',
        'app/c.js',
        'app/one -> ../common',
        'app/two -> ../common',
        'app/up -> ..',
      ),
    );
    assert.deepEqual(walked(`${root}/app`), ['c.js', '../common/a.js']);
  });
});
