import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { CLI, roundtrip } from '../support/cli';
import { workspace } from '../support/workspace';

const TRIANGLE = {
  'src/a.ts': `import './b';`,
  'src/b.ts': `import '../lib/c';`,
  'lib/c.ts': `import '../src/a';`,
};

describe('roundtrip check', () => {
  it('prints each tangle with its shortest cycles, and fails', () => {
    const { status, stdout, stderr } = roundtrip(workspace(TRIANGLE), 'check');
    assert.deepEqual([status, stderr], [1, '']);
    assert.equal(
      stdout,
      `Tangle of 3 files around c.ts: 3 imports, shortest cycle 3
  warning  lib/c.ts:1:8  Cycle of 3: c.ts → a.ts → b.ts → c.ts

1 tangle, shortest cycle 3: 0 errors, 3 warnings. 3 files read, 0 skipped, 0 imports unresolved. To see what to remove, run: roundtrip cut .
`,
    );
  });

  it('obeys --fail-on and --max-length', () => {
    const root = workspace(TRIANGLE);
    const statuses = ['--fail-on error', '--fail-on never', '--max-length 2', '--max-length=3'].map(
      (flags) => roundtrip(root, `check ${flags}`).status,
    );
    assert.deepEqual(statuses, [0, 0, 0, 1]);
  });

  it('follows imports out of the named paths, and reports only on those', () => {
    const root = workspace({ ...TRIANGLE, 'lib/d.ts': `import './d';` });
    const files = (paths: string) =>
      roundtrip(root, `check --format json ${paths}`)
        .json()
        .diagnostics.map(({ file }) => file);
    assert.deepEqual(files('src'), ['src/a.ts', 'src/b.ts']);
    assert.deepEqual(files('src/b.ts lib/c.ts src/b.ts'), ['lib/c.ts', 'src/b.ts']);
    assert.deepEqual(roundtrip(`${root}/src`, 'check .. --format json').json().tangles[0].members, [
      '../lib/c.ts',
      'a.ts',
      'b.ts',
    ]);
  });

  it('finds roundtrip.json from a subfolder, and lets flags override it', () => {
    const root = workspace({ 'roundtrip.json': '{ "include": ["lazy"] }', 'src/a.js': `import('./a')` });
    assert.deepEqual(
      [roundtrip(root, 'check src').status, roundtrip(root, 'check --include load').status],
      [1, 0],
    );
  });

  it('stays short on a large tangle', () => {
    const files = Array.from({ length: 600 }, (_, at) => [
      `f${at}.js`,
      `import './f${(at + 1) % 600}'; import './f${(at * 7) % 600}';`,
    ]);
    const root = workspace(Object.fromEntries(files));
    assert.ok(roundtrip(root, 'check').stdout.split('\n').length < 12);
    assert.ok(roundtrip(root, 'check --all').stdout.split('\n').length > 300);
  });

  it('never says "no cycles" of what it has not read', () => {
    assert.match(roundtrip(workspace({ 'notes.md': '' }), 'check').stdout, /^Nothing was analysed/);
    assert.match(
      roundtrip(workspace({ 'a.js': `import '@/b'` }), 'check').stdout,
      /No cycles in what could be read and resolved\. 1 file read, 0 skipped, 1 import unresolved/,
    );
  });

  it('skips a file it cannot read and analyses the rest, unless that file was named', () => {
    const root = workspace({
      ...TRIANGLE,
      'video.ts': Buffer.from([0x47, 0, 0, 0, 0xff, 0, 0, 0x80]),
      'huge.js': '',
    });
    fs.truncateSync(`${root}/huge.js`, 65 * 2 ** 20);
    const { tangles, skipped } = roundtrip(root, 'check --format json').json();
    assert.equal(tangles.length, 1);
    assert.deepEqual(skipped, [
      { file: 'huge.js', reason: 'it is larger than the limit of 64 MiB' },
      { file: 'video.ts', reason: 'it is a binary file' },
    ]);
    const { status, stderr } = roundtrip(root, 'check video.ts');
    assert.deepEqual([status, stderr], [2, 'roundtrip: video.ts could not be read: it is a binary file\n']);
  });

  it('shows control characters in names instead of sending them to the terminal', () => {
    const { stdout } = roundtrip(workspace({ '\x1b[2J.js': `import './\\x1b[2J.js'` }), 'check');
    assert.ok(stdout.includes('Cycle of 1: \\u001b[2J.js') && !stdout.includes('\x1b'));
  });

  it('ends quietly, with its own status, when the reader closes the pipe', async () => {
    const child = spawn(process.execPath, [CLI, 'check'], { cwd: workspace(TRIANGLE) });
    child.stdout.destroy();
    const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    assert.deepEqual([status, errors.join('')], [1, '']);
  });
});

describe('the command line', () => {
  it('answers bad usage with one line and status 2', () => {
    const root = workspace({
      'a.js': '',
      'bad/roundtrip.json': '{\n "shortCycle": "six" }',
      'typo/roundtrip.json': '{ "exlude": [] }',
      'broken/roundtrip.json': '{\n\n "include": [ }',
    });
    const expected = {
      '': /Give a command/,
      chekc: /Unknown command "chekc"/,
      'check gone': /gone: no such file or folder/,
      'check --fast': /Unknown flag --fast/,
      'check --format': /--format needs a value/,
      'check --format xml': /--format must be one of text, json/,
      'check --include eager': /--include takes lazy, type and parent/,
      'check --max-length 0': /--max-length must be a whole number above 0/,
      'graph a.js a.js': /takes one path/,
      'check bad': /bad\/roundtrip.json:2:16: "shortCycle" must be a whole number/,
      'scc typo': /There is no setting "exlude"/,
      'graph broken': /broken\/roundtrip.json:3:15: Not valid JSON/,
      lsp: /--stdio/,
    };
    for (const [args, message] of Object.entries(expected)) {
      const { status, stdout, stderr } = roundtrip(root, args);
      assert.deepEqual([status, stdout], [2, ''], args);
      assert.match(stderr, /^roundtrip: .*\n$/);
      assert.match(stderr, message);
    }
  });

  it('has help for every command it lists', () => {
    const names = [...roundtrip('.', '--help').stdout.matchAll(/^ {2}(\w+)/gm)].map(([, name]) => name);
    assert.equal(names.length, 14);
    for (const name of names)
      assert.match(
        roundtrip('.', [name, '--help']).stdout,
        new RegExp(`^Usage: roundtrip ${name} [^]*--format`),
      );
  });

  it('writes the graph with the final kind of every edge', () => {
    const root = workspace({
      'a.ts': `import { B } from './b'; import('./c'); let b: B;`,
      'b.ts': '',
      'c.ts': `import './b'; import './b';`,
    });
    assert.deepEqual(roundtrip(root, 'graph --format json --include lazy,type').json(), {
      version: 1,
      nodes: ['a.ts', 'b.ts', 'c.ts'],
      edges: [
        { from: 'a.ts', to: 'b.ts', weight: 1, kind: 'type' },
        { from: 'a.ts', to: 'c.ts', weight: 1, kind: 'lazy' },
        { from: 'c.ts', to: 'b.ts', weight: 1, kind: 'load' },
      ],
    });
    assert.equal(roundtrip(root, 'graph').stdout, 'c.ts → b.ts\n3 files, 1 edge\n');
  });
});
