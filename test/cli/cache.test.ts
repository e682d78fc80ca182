import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Blobs, CacheFile } from '../../server/src/workspace/cache/cache-file';
import { shrinkTo } from '../../server/src/workspace/cache/cache-folder';
import { PROJECT } from '../analysis/edited-project';
import { CLI, roundtrip } from '../support/cli';
import { intercepting, systemError } from '../support/faults';
import { change, GUILTY, LAYERS, repository } from '../support/repository';
import { scratchFolder, workspace } from '../support/workspace';

function answer(root: string, args: string) {
  const { status, stdout, stderr } = roundtrip(root, args);
  return { status, stdout, stderr };
}

describe('check --cache', () => {
  const outer = process.env.XDG_CACHE_HOME;
  const folder = () => path.join(process.env.XDG_CACHE_HOME!, 'roundtrip/check');
  const files = () => fs.readdirSync(folder()).map((name) => path.join(folder(), name));
  beforeEach(() => void (process.env.XDG_CACHE_HOME = scratchFolder()));
  after(() => void (process.env.XDG_CACHE_HOME = outer));

  it('prints the same whatever the flags of the run before, and writes nothing in the workspace', () => {
    const root = workspace(PROJECT);
    const listing = fs.readdirSync(root, { recursive: true });
    for (const flags of ['--all', '--format sarif --fail-on never', 'b.ts']) {
      const cold = answer(root, `check ${flags}`);
      assert.match(cold.stdout, /is read before/);
      for (const run of [1, 2])
        assert.deepEqual(answer(root, `check ${flags} --cache`), cold, `${flags}, run ${run}`);
    }
    assert.deepEqual(fs.readdirSync(root, { recursive: true }), listing);
    if (process.platform !== 'win32')
      for (const file of files()) assert.equal(fs.statSync(file).mode & 0o077, 0);
  });

  it('compares with a commit in which an import led elsewhere', () => {
    const root = change(repository({ ...LAYERS, 'errors.js': `import './new.js';` }), { 'new.js': GUILTY });
    const cold = answer(root, 'check --since HEAD');
    assert.match(cold.stdout, /New since HEAD/);
    for (const run of [1, 2])
      assert.deepEqual(answer(root, 'check --since HEAD --cache'), cold, `run ${run}`);
  });

  it('starts afresh from a damaged file', () => {
    const root = workspace(LAYERS);
    const first = answer(root, 'check --cache');
    const [file] = files();
    const whole = fs.readFileSync(file, 'latin1');
    assert.match(whole, /1 tangle/);
    for (const damaged of [whole.replace('1 tangle', '7 tangle'), whole.slice(0, -9), '']) {
      fs.writeFileSync(file, damaged, 'latin1');
      assert.deepEqual(answer(root, 'check --cache'), first);
    }
  });

  it('answers all the same if the cache cannot be written, and says so', () => {
    const root = workspace(LAYERS);
    process.env.XDG_CACHE_HOME = path.join(root, 'a.js');
    const { stderr, ...rest } = answer(root, 'check --cache');
    assert.deepEqual({ ...rest, stderr: '' }, answer(root, 'check'));
    assert.match(stderr, /^The cache could not be written: .+\.\n$/);
  });

  it('keeps the old file, and leaves no other, when the disk fills', () => {
    const file = new CacheFile<string>('key', 'build');
    file.write('old', new Blobs());
    const fillUp = (name: string, _: unknown, call: () => unknown) => {
      if (name === 'appendFileSync') throw systemError('ENOSPC');
      return call();
    };
    assert.throws(() => intercepting(fillUp, () => file.write('new', new Blobs())), /ENOSPC/);
    assert.deepEqual([file.read()?.head, files().length], ['old', 1]);
  });

  it('serves runs that overlap', async () => {
    const root = workspace(PROJECT);
    const { stdout } = answer(root, 'check --fail-on never');
    const run = () =>
      new Promise((resolve) =>
        execFile(process.execPath, [CLI, 'check', '--fail-on', 'never', '--cache'], { cwd: root }, (...all) =>
          resolve(all),
        ),
      );
    assert.deepEqual(await Promise.all([run(), run(), run()]), Array(3).fill([null, stdout, '']));
    assert.deepEqual([await run(), files().length], [[null, stdout, ''], 1]);
  });

  it('drops the oldest files to stay within its size', () => {
    const root = workspace({ old: '12345', newer: '12345', newest: '12345' });
    ['old', 'newer', 'newest'].forEach((name, age) => fs.utimesSync(path.join(root, name), 0, age));
    shrinkTo(root, 14);
    assert.deepEqual(fs.readdirSync(root).sort(), ['newer', 'newest']);
  });
});
