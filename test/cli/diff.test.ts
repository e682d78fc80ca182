// `--diff`, with git as the oracle: applying the patch must give the bytes that writing gives.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { bytesIn } from '../support/bytes';
import { CLI, roundtrip } from '../support/cli';
import { git, skipWithout } from '../support/oracles';
import { repository } from '../support/repository';
import { doubtfulHubIn, hubIn, hubs, programOf } from '../support/steering';
import { type Files, scratchFolder, workspace } from '../support/workspace';

const workTree = (root: string) =>
  Object.fromEntries(Object.entries(bytesIn(root)).filter(([name]) => !name.startsWith('.git/')));

function patchFrom(cwd: string, args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args, '--diff'], { cwd });
  assert.equal(status, 0, String(stderr));
  return stdout;
}

function apply(cwd: string, patch: Buffer) {
  const file = `${scratchFolder()}/change.patch`;
  fs.writeFileSync(file, patch);
  git(cwd, 'apply', file);
}

interface Options {
  /** Where Roundtrip runs, and where git does, below the root. */
  from?: string;
  appliedIn?: string;
  make?: (files: Files) => string;
}

/** Returns the files that differ afterwards. */
function assertAsWritten(
  files: Files,
  command: string,
  { from = '.', appliedIn = from, make = repository }: Options = {},
) {
  const args = command.split(' ');
  const [patched, written] = [make(files), make(files)];
  const original = workTree(patched);
  const patch = patchFrom(`${patched}/${from}`, args);
  assert.deepEqual(workTree(patched), original);
  apply(`${patched}/${appliedIn}`, patch);
  assert.equal(roundtrip(`${written}/${from}`, args[0] === 'fix' ? args : [...args, '--apply']).status, 0);
  assert.deepEqual(workTree(patched), workTree(written));
  return Object.entries(workTree(patched)).flatMap(([name, bytes]) => (bytes === original[name] ? [] : name));
}

const encoded = (encode: (text: string) => Buffer | string) =>
  programOf(
    ['a'],
    Object.fromEntries(Object.entries(hubIn('a', `'café'`)).map(([name, text]) => [name, encode(text)])),
  );

const BARREL = {
  'ui/index.js': `export * from './a.js';\r\nexport * from './b.js';\r\n`,
  'ui/a.js': `export const a = 1;\r\n`,
  'ui/b.js': `import { a } from './index.js';\r\nexport const b = () => a;`,
};

describe('--diff', () => {
  beforeEach(function () {
    skipWithout('git', this);
  });

  const encodings: Record<string, (text: string) => Buffer | string> = {
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    'a byte-order mark': (text) => `\ufeff${text}`,
    'Latin-1': (text) => Buffer.from(text, 'latin1'),
    'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'no final line end': (text) => text.trimEnd(),
    'carriage returns alone': (text) => text.replaceAll('\n', '\r'),
  };
  for (const [name, encode] of Object.entries(encodings))
    it(`gives the bytes of --apply for files with ${name}`, () => {
      assert.ok(assertAsWritten(encoded(encode), 'untangle').includes('a/limit.js'));
    });

  it('names odd files as git does', () => {
    const folders = ['a b', 'é 日本', 'say "so"', '-x b', 'a b/a b'];
    assert.equal(assertAsWritten(hubs(...folders), 'untangle').length >= 4 * folders.length, true);
  });

  it('has the edits to lists of files and to the baseline', () => {
    const files = {
      ...hubs('a'),
      'jsconfig.json': JSON.stringify({ files: ['main.js', ...Object.keys(hubIn('a'))] }),
    };
    const make = (given: Files) => {
      const root = repository(given);
      roundtrip(root, 'baseline');
      return root;
    };
    const changed = assertAsWritten(files, 'untangle', { make });
    assert.ok(
      changed.includes('jsconfig.json') && changed.includes('roundtrip-baseline.json'),
      String(changed),
    );
  });

  it('follows the flags that choose steps', () => {
    const files = programOf(['a', 'b', 'c'], { ...hubIn('a'), ...hubIn('b'), ...doubtfulHubIn('c') });
    const created = (flags: string) =>
      assertAsWritten(files, `untangle ${flags}`).filter((name) => !(name in files));
    assert.deepEqual(created('.'), ['a/limit.js', 'b/limit.js']);
    assert.deepEqual(created('--steps 1 --apply'), ['a/limit.js']);
    assert.deepEqual(created('--only 2-3 --all'), ['b/limit.js', 'c/limit.js']);
  });

  it('applies wherever it was made, in a repository or not, and at the top of a repository', () => {
    const files = Object.fromEntries(
      Object.entries(hubs('a', 'b')).map(([name, text]) => [`app/${name}`, text]),
    );
    const cases: [string, Options][] = [
      ['app/a', {}],
      ['a', { from: 'app' }],
      ['a', { from: 'app', appliedIn: '.' }],
      ['../a', { from: 'app/b', appliedIn: '.' }],
      ['app/a', { make: workspace }],
      ['../a', { from: 'app/b', appliedIn: 'app/a', make: workspace }],
    ];
    for (const [path, options] of cases)
      assert.ok(assertAsWritten(files, `untangle ${path}`, options).includes('app/a/limit.js'));
    assert.match(
      roundtrip(`${repository(files)}/app/b`, 'untangle ../a --diff').stderr,
      /apply it in \.\.\/\.\.$/m,
    );
  });

  it('serves fix too', () => {
    assert.deepEqual(assertAsWritten(BARREL, 'fix'), ['ui/b.js']);
    const root = workspace(BARREL);
    const { dryRun, fixes, diff } = roundtrip(root, 'fix --diff --format json').json();
    assert.deepEqual([dryRun, fixes.length, diff], [true, 1, String(patchFrom(root, ['fix']))]);
  });

  it('prints nothing if nothing would be written', () => {
    const root = workspace(programOf(['a'], doubtfulHubIn('a')));
    const { stdout, stderr } = roundtrip(root, 'untangle --diff');
    assert.deepEqual([stdout, roundtrip(root, 'fix --diff').stdout], ['', '']);
    assert.match(stderr, /the patch is empty\.\nTo include the step for review, add: --all/);
  });

  it('is a field of the JSON, in base64 if it is not UTF-8', () => {
    for (const encoding of ['utf8', 'latin1'] as const) {
      const root = workspace(encoded((text) => Buffer.from(text, encoding)));
      const { applied, steps, diff, diffEncoding } = roundtrip(root, 'untangle --diff --format json').json();
      assert.deepEqual(
        [applied, steps.length, diffEncoding],
        [false, 1, encoding === 'utf8' ? 'utf8' : 'base64'],
      );
      assert.deepEqual(Buffer.from(diff, diffEncoding), patchFrom(root, ['untangle']));
    }
  });
});
