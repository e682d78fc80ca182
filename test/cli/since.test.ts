import assert from 'node:assert/strict';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Config } from '../../server/src/workspace/config';
import { checkFolder } from '../support/check';
import { roundtrip } from '../support/cli';
import { git, skipWithout } from '../support/oracles';
import { change, commit, GUILTY, LAYERS, repository } from '../support/repository';
import { scratchFolder, workspace } from '../support/workspace';

const found = (root: string, overrides: Partial<Config> = {}) =>
  checkFolder(root, { since: 'main', ...overrides }).diagnostics.map(
    ({ file, line, code, severity, culprit }) =>
      `${file}:${line} ${code} ${severity}${culprit ? ' culprit' : ''}`,
  );
const culprits = (root: string) => found(root).filter((line) => line.endsWith('culprit'));
const FRAGILE = {
  'a.js': `import './b.js';\nexport class A {}`,
  'b.js': `import { A } from './a.js';\nclass B extends A {}`,
};

describe('check --since', () => {
  beforeEach(function () {
    skipWithout('git', this);
  });

  it('passes old faults of every kind, and says what the change removed', () => {
    const root = repository({
      ...FRAGILE,
      'main.js': `import './a.js'; import './gone';`,
      'g.dot': 'digraph { a ->',
    });
    assert.deepEqual(found(root), []);
    assert.deepEqual(
      ['check', 'check --since main'].map((args) => roundtrip(root, args).status),
      [1, 0],
    );
    change(root, { 'a.js': 'export class A {}' });
    assert.match(
      roundtrip(root, 'check --since main').stdout,
      /^Removed since main \(\w{10}\): 2 imports on cycles, 2 files from tangles, 1 load hazard\.$/m,
    );
    assert.deepEqual(checkFolder(root, { since: 'main', hazards: false }).since?.removed.hazards, []);
  });

  it('fails a hazard that has become graver, and a new cycle however long', () => {
    const root = change(repository(FRAGILE), { 'main.js': `import './a.js';` });
    assert.deepEqual(found(root), ['b.js:2 load-crash error']);
    const long = change(repository(LAYERS), { 'errors.js': GUILTY });
    assert.ok(found(long, { shortCycle: 0 }).includes('errors.js:2 cycle warning culprit'));
  });

  it('blames the added import, though an old one would explain as much', () => {
    const root = repository({
      'a.js': '',
      'b.js': `import './a.js';`,
      'c.js': `import './b.js';`,
      'd.js': `import './b.js';`,
    });
    assert.deepEqual(culprits(change(root, { 'a.js': `import './b.js';` })), [
      'a.js:1 cycle warning culprit',
    ]);
  });

  it('finds the culprit in a tangle that has more edges than get a diagnostic', () => {
    const ring = Object.fromEntries(
      Array.from({ length: 1300 }, (_, at) => [`f${at}.js`, `import './f${(at + 1) % 1300}.js';`]),
    );
    const root = change(repository(ring), { 'f997.js': `import './f998.js';\nimport './f999.js';` });
    assert.deepEqual(found(root), ['f997.js:2 cycle warning culprit']);
  });

  it('takes no moved file for new, even if it was rewritten or the scope has moved with it', () => {
    const root = repository({ 'src/a.js': FRAGILE['a.js'], 'src/b.js': FRAGILE['b.js'] });
    change(root, { src: null, 'lib/a.js': FRAGILE['a.js'], 'lib/b.js': FRAGILE['b.js'] });
    assert.deepEqual([found(root), found(`${root}/lib`)], [[], []]);
    change(root, {
      'lib/b.js': null,
      'lib/b.ts': `import { A as Base } from "./a.js";\nexport class Sub extends Base {}`,
    });
    assert.deepEqual(found(root), []);
  });

  it('resolves the old imports by the old configuration and links, and by what is installed', () => {
    const tsconfig = (folder: string) =>
      JSON.stringify({ compilerOptions: { paths: { '@/*': [`./${folder}/*`] } } });
    const cycle = (folder: string) => ({
      [`${folder}/a.js`]: `import '@/b';`,
      [`${folder}/b.js`]: `import '@/a';`,
    });
    const ways = [
      (folder: string) => ({ 'tsconfig.json': tsconfig(folder) }),
      (folder: string) => ({ 'roundtrip.json': JSON.stringify({ aliases: { '@': folder } }) }),
      (folder: string) => ({
        'tsconfig.json': tsconfig('here'),
        [`here -> ${folder}`]: '',
        'loop -> loop': '',
      }),
    ];
    for (const way of ways) {
      const root = change(repository({ ...cycle('src'), ...way('src') }), {
        src: null,
        ...cycle('lib'),
        ...way('lib'),
      });
      assert.deepEqual([found(root), checkFolder(root).tangles.length], [[], 1]);
    }
    const generated = {
      '.gitignore': 'gen',
      'gen/base.json': tsconfig('../src'),
      'tsconfig.json': '{ "extends": "./gen/base.json" }',
    };
    const root = repository({ ...cycle('src'), ...generated });
    assert.deepEqual([found(root), checkFolder(root).tangles.length], [[], 1]);
  });

  it('sees where the import of an unchanged file has come to lead, and what it has come to mean', () => {
    const back = `import '../a.js';`;
    const decorated = `import { T } from './t'; export class A { @field t!: T }`;
    const metadata =
      '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }';
    // What stays, and a change that closes a cycle without touching a file on it, or only by adding one.
    const cases: [Record<string, string>, Record<string, string | null>, Record<string, string | null>][] = [
      [{ 'a.js': `import './b';`, 'b/index.js': back }, { 'b.js': '' }, { 'b.js': null }],
      [{ 'a.js': `import './x/b.js';` }, { x: null }, { 'x/b.js': back }],
      [
        { 'a.js': `import.meta.glob('./x/*.js', { eager: true });`, 'x/c.js': '' },
        { 'x/b.js': null },
        { 'x/b.js': back },
      ],
      [{ 'a.js': `import './to/b.js';`, 'x/b.js': back, 'y/b.js': '' }, { 'to -> y': '' }, { 'to -> x': '' }],
      [
        { 'a.js': `import '#b';`, 'x/b.js': back },
        { 'package.json': '{}' },
        { 'package.json': '{ "imports": { "#b": "./x/b.js" } }' },
      ],
      [
        { 'a.js': `import 'b';`, 'x/b.js': back },
        { 'jsconfig.json': '{}' },
        { 'jsconfig.json': '{ "compilerOptions": { "baseUrl": "x" } }' },
      ],
      [{ 'a.py': 'import b', 'b.py': 'import a' }, { 'b/__init__.py': '' }, { b: null }],
      [
        { 'tsconfig.json': metadata, 'a.ts': decorated, 'b.ts': `import './a';` },
        { 't.ts': `import './b'; export interface T {}` },
        { 't.ts': `import './b'; export class T {}` },
      ],
    ];
    for (const [kept, open, closed] of cases) {
      for (const [from, to] of [
        [open, closed],
        [closed, open],
      ]) {
        const present = Object.entries(from).filter(([, text]) => text !== null);
        const root = change(repository({ ...kept, ...Object.fromEntries(present) }), to);
        const { diagnostics, since } = checkFolder(root, { since: 'main' });
        assert.deepEqual(
          [diagnostics.some(({ culprit }) => culprit), since!.removed.edges.length > 0],
          [to === closed, to === open],
          JSON.stringify(to),
        );
      }
    }
  });

  it('compares packages and graph files too', () => {
    const manifest = (name: string, ...others: string[]) =>
      JSON.stringify({
        name,
        dependencies: Object.fromEntries(others.map((other) => [other, `file:../${other}`])),
      });
    const root = repository({
      'a/package.json': manifest('a', 'b'),
      'b/package.json': manifest('b', 'a'),
      'c/package.json': manifest('c', 'a'),
      'g.edges': 'x y\ny x\ny z',
      'roundtrip.json': '{ "graphFiles": ["*.edges"] }',
    });
    assert.deepEqual(found(root), []);
    change(root, {
      'b/package.json': manifest('b', 'a', 'c'),
      'g.edges': null,
      'h.edges': 'x y\ny x\ny z\nz x',
    });
    assert.deepEqual(culprits(root), [
      'b/package.json:1 cycle warning culprit',
      'h.edges:4 cycle warning culprit',
    ]);
  });

  it('reads a checkout with CRLF, a linked work tree and SHA-256 objects', () => {
    const root = repository(LAYERS, '--object-format=sha256');
    const linked = scratchFolder();
    git(root, '-c', 'core.autocrlf=true', 'worktree', 'add', linked);
    assert.match(fs.readFileSync(`${linked}/b.js`, 'utf8'), /\r\n/);
    assert.deepEqual(found(linked), []);
    assert.deepEqual(culprits(change(linked, { 'errors.js': GUILTY })), [
      'errors.js:2 cycle warning culprit',
    ]);
  });

  it('writes nothing, and runs nothing that the repository configures', () => {
    const root = repository({ ...LAYERS, '.gitattributes': '* filter=mark diff=mark' });
    for (const key of ['core.fsmonitor', 'filter.mark.clean', 'filter.mark.smudge', 'diff.mark.textconv'])
      git(root, 'config', key, `touch ${root}/ran`);
    change(root, { 'errors.js': GUILTY });
    const state = () =>
      fs
        .readdirSync(root, { recursive: true })
        .map((name) => `${name} ${fs.statSync(`${root}/${name}`).mtimeMs}`);
    const before = state();
    assert.equal(roundtrip(root, 'check --since main').status, 1);
    assert.equal(roundtrip(root, ['check', `--since=-o${root}/ran`]).status, 2);
    assert.deepEqual(state(), before);
  });

  it('can be set in roundtrip.json, which no other command minds', () => {
    const root = repository({ ...LAYERS, 'roundtrip.json': '{ "since": "main" }' });
    assert.deepEqual(
      ['check', 'check --no-since'].map((args) => roundtrip(root, args).status),
      [0, 1],
    );
    assert.match(roundtrip(root, 'baseline').stdout, /accepts 2 edges/);
  });

  it('does without an object that the clone lacks, unless its file has changed', () => {
    const root = repository({ ...LAYERS, 'big.js': '// Large.', 'edited.js': '// Old.' });
    const drop = (name: string) => {
      const id = git(root, 'rev-parse', `main:${name}`).trim();
      fs.rmSync(`${root}/.git/objects/${id.slice(0, 2)}/${id.slice(2)}`);
    };
    drop('big.js');
    change(root, { 'big.js': null, 'edited.js': '// New.', 'errors.js': GUILTY });
    assert.deepEqual(culprits(root), ['errors.js:2 cycle warning culprit']);
    drop('edited.js');
    assert.throws(() => found(root), /lacks some of the files/);
  });

  it('says in one line what to do when git cannot help', () => {
    const root = commit(change(repository(LAYERS), { 'errors.js': GUILTY }));
    git(root, 'config', 'uploadpack.allowFilter', 'true');
    const clone = (...options: string[]) => {
      const folder = scratchFolder();
      git(folder, 'clone', '--quiet', ...options, pathToFileURL(root).href, '.');
      return folder;
    };
    const unrelated = repository(LAYERS);
    git(unrelated, 'checkout', '--orphan', 'other');
    const cases: [string, string, RegExp][] = [
      [workspace(LAYERS), 'main', /in no git repository.*roundtrip baseline/],
      [root, 'mian', /no commit "mian".*git fetch/],
      [root, '-h', /is no ref/],
      [root, '', /needs a value/],
      [clone(), 'main', /Try "origin\/main"/],
      [clone('--depth=1'), 'origin/main', /shallow.*fetch-depth: 0/],
      [clone('--depth=1', '--no-single-branch'), 'origin/main', /shallow.*--unshallow/],
      [clone('--filter=blob:none'), 'origin/main', /lacks some of the files.*git diff/],
      [commit(change(unrelated, { 'new.js': '' })), 'main', /no commit in common/],
    ];
    for (const [folder, ref, advice] of cases) {
      const { status, stdout, stderr } = roundtrip(folder, ['check', `--since=${ref}`]);
      assert.deepEqual([status, stdout, stderr.trim().split('\n').length], [2, '', 1]);
      assert.match(stderr, advice);
    }
  });
});
