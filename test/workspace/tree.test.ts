import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { finish } from '../../server/src/analysis/steps';
import { relativePath } from '../../server/src/readers/paths';
import { Tree } from '../../server/src/workspace/tree';
import { skipWithout } from '../support/oracles';
import { type Files, workspace } from '../support/workspace';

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
      fc.property(patterns, patterns, (top, nested) => {
        const root = workspace({
          ...files,
          '.gitignore': top.join('\r\n'),
          'x/.gitignore': nested.join('\n'),
        });
        const git = (...args: string[]) =>
          execFileSync('git', args, { cwd: root, encoding: 'utf8', stdio: 'pipe' });
        git('init', '--template=');
        assert.deepEqual(
          walked(root),
          git('ls-files', '--others', '--exclude-per-directory=.gitignore', '*.js')
            .split('\n')
            .filter(Boolean),
        );
      }),
      { seed: 4, numRuns: 60 },
    );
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
