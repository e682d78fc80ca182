import assert from 'node:assert/strict';
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { CLI, roundtrip } from '../support/cli';
import { BLAME, change, commit, GUILTY, LAYERS, repository } from '../support/repository';
import { workspace } from '../support/workspace';

describe('check --watch', () => {
  let child: ChildProcessWithoutNullStreams | undefined;
  afterEach(() => child?.kill());

  /** Gives a function that waits for a pattern, and returns all that was printed since it was last called. */
  function watch(root: string, ...flags: string[]) {
    const { stdout, stderr } = (child = spawn(process.execPath, [CLI, 'check', '--watch', ...flags], {
      cwd: root,
    }));
    let output = '';
    for (const stream of [stdout, stderr])
      stream.on('data', (data) => ((output += data), child?.emit('output')));
    return async (pattern: RegExp) => {
      while (!pattern.test(output)) await once(child!, 'output');
      const all = output;
      output = '';
      return all;
    };
  }
  const STARTED = /^(?=[^]*Watching)(?=[^]*files read)/;

  it('prints what each change adds and removes, and nothing for a line that only moves', async () => {
    const root = workspace({ 'a.js': `import './b.js';`, 'b.js': '' });
    const until = watch(root);
    assert.match(await until(STARTED), /No cycles/);
    change(root, { 'b.js': `import './a.js';` });
    assert.deepEqual((await until(/2 warnings.*\n/)).split('\n').slice(1, 4), [
      'After a change to b.js:',
      '+ warning  b.js:1:8  Cycle of 2: b.js → a.js → b.js',
      '+ warning  a.js:1:8  Cycle of 2: a.js → b.js → a.js',
    ]);
    change(root, { 'a.js': `\n\nimport './b.js';`, 'new/deep/c.js': `import './c.js';` });
    assert.deepEqual((await until(/3 warnings.*\n/)).match(/^[+-] \w+ +\S+/gm), [
      '+ warning  new/deep/c.js:1:8',
    ]);

    // A folder that takes the place of another is watched too.
    fs.renameSync(path.join(root, 'new'), path.join(root, 'node_modules'));
    change(root, { 'new/deep/c.js': '' });
    assert.match(await until(/2 warnings.*\n/), /^- warning +new\/deep\/c.js/m);
    change(root, { 'new/deep/d.js': `import './d.js';` });
    await until(/\+ warning +new\/deep\/d.js[^]*3 warnings.*\n/);

    change(root, { 'roundtrip.json': '{' });
    await until(/roundtrip.json:1:2: Not valid JSON/);
    change(root, { 'roundtrip.json': '{ "exclude": ["b.js", "new"] }' });
    await until(/No cycles/);
  });

  it('follows the settings in a manifest above the folder', async () => {
    const root = workspace({
      'pyproject.toml': '[tool.roundtrip]',
      'src/a.js': `import('./a.js');`,
      'src/b.js': '',
    });
    const until = watch(root, 'src');
    assert.match(await until(STARTED), /No cycles/);
    change(root, { 'pyproject.toml': '[tool.roundtrip]\ninclude = ["lazy"]' });
    await until(/\+ warning +src\/a.js/);
  });

  it('follows HEAD with --since', async () => {
    const root = repository(LAYERS);
    const until = watch(root, '--since', 'HEAD');
    await until(STARTED);
    change(root, { 'errors.js': GUILTY });
    assert.ok((await until(/warnings? since.*\n/)).includes(`+ warning  errors.js:2:8  ${BLAME}`));
    commit(root);
    await until(/- warning +errors.js[^]*0 warnings since/);
  });

  it('prints a whole result on each line of JSON', async () => {
    const root = workspace(LAYERS);
    const until = watch(root, '--format', 'json');
    await until(/^(?=[^]*Watching)(?=[^]*\}\n)/);
    change(root, { 'errors.js': GUILTY });
    assert.equal(await until(/"errors.js".*\}\n/), roundtrip(root, 'check --format json').stdout);
  });

  it('ends at once if the first check fails', () => {
    const root = workspace({ ...LAYERS, 'roundtrip.json': '{' });
    assert.deepEqual(
      ['', '--cache', '-'].map((more) => roundtrip(root, `check --watch ${more}`).status),
      [2, 2, 2],
    );
  });
});
