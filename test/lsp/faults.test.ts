import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Project } from '../../server/src/analysis/project/project';
import { finish } from '../../server/src/common/steps';
import { JobWorker } from '../../server/src/jobs/job';
import { CLI } from '../support/cli';
import { skipWithout } from '../support/oracles';
import { Session } from '../support/session';
import { scratchFolder, workspace } from '../support/workspace';

const PAIR = { 'a.ts': `import './b';`, 'b.ts': `import './a';` };

/** `check` under a cap on memory; mocha's timeout is the cap on time. */
function checkCapped(cwd: string, options = {}, cli = CLI) {
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ['--max-old-space-size=400', cli, 'check', '--format', 'json'],
    { cwd, encoding: 'utf8', ...options },
  );
  assert.equal(status, 1, stderr);
  return JSON.parse(stdout);
}

describe('faults', () => {
  describe('in a worker', () => {
    const SCRIPT = `
      const { parentPort } = require('node:worker_threads');
      parentPort.on('message', (input) => {
        if (input === 'exit') process.exit();
        if (input === 'throw') throw new Error('broken');
        while (input === 'spin');
        parentPort.postMessage({ output: input });
      });`;

    it('end with a clear message, and the next job runs', async () => {
      const worker = new JobWorker(`${workspace({ 'worker.js': SCRIPT })}/worker.js`);
      await assert.rejects(worker.run('exit'), /stopped before it had an answer/);
      await assert.rejects(worker.run('throw'), /The analysis thread failed: broken/);
      await assert.rejects(worker.run('spin', { signal: AbortSignal.timeout(100) }), /aborted/);
      assert.equal(await worker.run('fine'), 'fine');
      worker.stop();
    });

    it('that runs out of memory cost only the file it was reading', async () => {
      const edges = Array.from({ length: 600_000 }, (_, at) => `{"source":"a${at}","target":"b${at}"}`);
      const root = workspace({
        ...PAIR,
        'roundtrip.json': '{ "graphFiles": ["huge.json"] }',
        'huge.json': `{"directed":true,"links":[${edges}]}`,
        'small.edges': 'a a',
      });
      const session = await Session.start(root, { nodeOptions: ['--max-old-space-size=40'] });
      try {
        const messages = await session.messages();
        assert.deepEqual(messages['huge.json'], ['The analysis thread ran out of memory']);
        assert.deepEqual(Object.keys(messages).sort(), ['a.ts', 'b.ts', 'huge.json', 'small.edges']);
      } finally {
        await session.stop();
      }
    });
  });

  it('lists files and folders that vanish during a scan as skipped', () => {
    const root = workspace({ ...PAIR, 'gone.ts': '', 'folder/c.ts': '' });
    const project = new Project({ root });
    const steps = project.refresh();
    steps.next();
    for (const name of ['gone.ts', 'folder']) fs.rmSync(path.join(root, name), { recursive: true });
    finish(steps);
    const { skipped, graphs } = project.report();
    assert.deepEqual(
      [skipped.map(({ file, reason }) => `${path.basename(file)}: ${reason}`), graphs[0].tangles.length],
      [['folder: it does not exist', 'gone.ts: it does not exist'], 1],
    );
  });

  it('lists what it has no permission to read, and never waits on a pipe', function () {
    if (process.platform === 'win32') this.skip();
    skipWithout('mkfifo', this);
    const root = workspace({ ...PAIR, 'secret.ts': '', 'private/c.ts': '' });
    execFileSync('mkfifo', [`${root}/pipe.ts`]);
    // Root may read anything, so it runs a copy of the program as nobody.
    const copy = scratchFolder();
    fs.cpSync(path.dirname(CLI), copy, { recursive: true, filter: (file) => !file.endsWith('.map') });
    for (const folder of [root, copy, path.dirname(root)]) fs.chmodSync(folder, 0o755);
    for (const name of ['secret.ts', 'private']) fs.chmodSync(path.join(root, name), 0);
    const { skipped, tangles } = checkCapped(
      root,
      process.getuid!() === 0 ? { uid: 65534 } : {},
      `${copy}/cli.js`,
    );
    fs.chmodSync(`${root}/private`, 0o755);
    assert.deepEqual(
      [skipped, tangles.length],
      [
        [
          { file: 'private', reason: 'permission denied' },
          { file: 'secret.ts', reason: 'permission denied' },
        ],
        1,
      ],
    );
  });

  it('finds the import at the end of a 50 MB line', () => {
    const line = 'var a=function(b){return b/2+"}"+`${b}`},c=/[/]/.test(a);'.repeat(900_000);
    const { diagnostics } = checkCapped(
      workspace({ 'a.js': `${line}require('./b');`, 'b.js': `require('./a');` }),
    );
    assert.deepEqual([diagnostics[0].file, diagnostics[0].column], ['a.js', line.length + 9]);
  });

  it('gets through 100,000 nested brackets, and says what it could not check', () => {
    const nested = `${'[('.repeat(50_000)}b${')]'.repeat(50_000)}`;
    const { tangles, notices } = checkCapped(
      workspace({
        'a.ts': `import { b } from './b';\nexport const a = ${nested};`,
        'b.ts': `import './a';`,
        'c.py': `import d\nc = ${nested}`,
        'd.py': 'import c',
      }),
    );
    assert.equal(tangles.length, 2);
    assert.match(notices[0], /a\.ts.* could not be parsed/);
  });

  it("leaves the server's heap as it was after 10,000 edits", function () {
    const output = execFileSync(
      process.execPath,
      ['--expose-gc', '--import=tsx', path.join(__dirname, '../support/heap.ts')],
      { encoding: 'utf8' },
    );
    const { heaps, published } = JSON.parse(output);
    // Keeping even the text of each edit would add 12 MB. Runs differ by 1 or 2.
    assert.ok(published > 10_000 && heaps[1] - heaps[0] < 4 * 2 ** 20, output);
  });
});
