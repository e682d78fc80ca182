import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { bytesIn } from '../support/bytes';
import { checkJson, CLI, roundtrip } from '../support/cli';
import { workspace, writeFiles } from '../support/workspace';

const PROGRAM = `
  //- package.json
  { "type": "module", "main": "main.js" }
  //- main.js
  import { hub } from './src/hub.js';
  console.log(hub());
  //- src/hub.js
  import { one } from './one.js';
  import { two } from './two.js';
  export const LIMIT = 1;
  export const hub = () => one() + two();
  //- src/one.js
  import { LIMIT } from './hub.js';
  export const one = () => LIMIT;
  //- src/two.js
  import { LIMIT } from './hub.js';
  export const two = () => LIMIT;
  //- other/notes.txt
  `;

/** Runs a command that gets a signal just before its rename number `at`. The first rename is of the record for undo. */
function signalled(root: string, args: string, signal: string, at: number) {
  const preload = `
    const fs = require('node:fs');
    const { renameSync } = fs;
    let renames = 0;
    fs.renameSync = (...paths) => {
      if (renames++ === ${at}) process.kill(process.pid, '${signal}');
      renameSync(...paths);
    };`;
  const flags = ['--require', `${workspace({ 'preload.cjs': preload })}/preload.cjs`];
  return spawnSync(process.execPath, [...flags, CLI, ...args.split(' ')], { cwd: root }).signal;
}

const assertLoads = (root: string) =>
  assert.equal(execFileSync(process.execPath, ['main.js'], { cwd: root, encoding: 'utf8' }), '2\n');

describe('undo', () => {
  let root: string;
  let original: Record<string, string>;
  beforeEach(() => (original = bytesIn((root = workspace(PROGRAM)))));

  it('takes back the runs that wrote in a folder, last first', () => {
    roundtrip(root, 'baseline');
    const withBaseline = bytesIn(root);
    roundtrip(root, 'untangle --apply');
    assert.equal(roundtrip(root, 'undo other').stdout, 'There is nothing to undo here.\n');
    const { restored, ...rest } = roundtrip(root, 'undo src --format json').json();
    assert.deepEqual(rest, { version: 1, undone: true, deleted: ['src/limit.js'] });
    assert.deepEqual(
      restored.filter((file: string) => file.startsWith('src')).sort(),
      ['hub', 'one', 'two'].map((name) => `src/${name}.js`),
    );
    assert.deepEqual(bytesIn(root), withBaseline);
    assert.match(roundtrip(root, 'undo').stdout, /^deleted +roundtrip-baseline\.json$/m);
    assert.deepEqual(bytesIn(root), original);
    assert.equal(roundtrip(root, 'undo --format json').json().undone, false);
    assert.equal(roundtrip(root, 'undo missing').status, 2);
  });

  it('refuses by name the files that were edited since, and then changes none', () => {
    roundtrip(root, 'untangle --apply');
    const applied = bytesIn(root);
    fs.appendFileSync(`${root}/src/limit.js`, '// mine\n');
    fs.rmSync(`${root}/src/one.js`);
    const edited = bytesIn(root);
    const { status, stderr } = roundtrip(root, 'undo');
    assert.match(stderr, /src\/limit\.js, src\/one\.js have been edited since/);
    assert.deepEqual([status, bytesIn(root)], [2, edited]);
    writeFiles(root, { ...applied, 'main.js': '// not one of its files' });
    assert.equal(roundtrip(root, 'undo').status, 0);
    assert.deepEqual(bytesIn(root), { ...original, 'main.js': '// not one of its files' });
  });

  it('restores every byte after a kill between any two files, where the program loads', () => {
    let kills = 0;
    while (signalled(root, 'untangle --apply', 'SIGKILL', kills)) {
      assertLoads(root);
      roundtrip(root, 'undo');
      assert.deepEqual(bytesIn(root), original, `rename ${kills++}`);
    }
    assert.equal(kills, 7);
  });

  it('goes on where a killed undo stopped, and the program loads there too', () => {
    roundtrip(root, 'untangle --apply');
    let kills = 0;
    // Each time, one more rename is made. hub.js takes two, as it gets its re-export back first.
    for (; kills < 10 && signalled(root, 'undo', 'SIGKILL', 2); kills++) assertLoads(root);
    assert.deepEqual([kills, bytesIn(root)], [4, original]);
  });

  it('leaves staged files that are not read as source, and that the next run removes', () => {
    const { files } = checkJson(root);
    const staged = () => Object.keys(bytesIn(root)).filter((name) => name.endsWith('.tmp'));
    signalled(root, 'untangle --apply', 'SIGKILL', 1);
    assert.deepEqual([staged().length, checkJson(root).files], [8, files]);
    roundtrip(root, 'untangle --apply');
    assert.deepEqual([staged(), checkJson(root).tangles], [[], []]);
  });

  it('is not needed after Ctrl+C, which waits until all files are written', () => {
    const whole = workspace(PROGRAM);
    roundtrip(whole, 'untangle --apply');
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
      assert.equal(signalled(root, 'untangle --apply', signal, 2), signal);
      assert.deepEqual(bytesIn(root), bytesIn(whole));
      assert.equal(signalled(root, 'undo', signal, 2), signal);
      assert.deepEqual(bytesIn(root), original);
    }
  });
});
