import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { bytesIn } from '../support/bytes';
import { CLI, roundtrip } from '../support/cli';
import { doubtfulHubIn, hubIn, hubs, outputOf, programOf, twoHubsIn } from '../support/steering';
import { untangle } from '../support/untangle';
import { copyOfExample, type Files, workspace } from '../support/workspace';

const FOUR = hubs('a', 'b', 'c', 'd');

/** A command that runs a script, which lies outside the project. `moved` says whether a folder's step has been taken. */
function script(body: string) {
  const folder = workspace({
    'check.cjs': `
      const fs = require('node:fs');
      const moved = (folder) => fs.existsSync(folder + '/limit.js');
      const sources = () => fs.readdirSync('.', { recursive: true }).filter((name) => name.endsWith('.js'));
      const edit = (name, change) => fs.writeFileSync(name, change(fs.readFileSync(name, 'utf8')));
      const hang = () => {
        const child = require('node:child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60000)']);
        fs.writeFileSync(__dirname + '/pids.tmp', JSON.stringify([process.pid, child.pid]));
        fs.renameSync(__dirname + '/pids.tmp', __dirname + '/pids');
      };
      ${body}`,
  });
  return { command: `"${process.execPath}" "${folder}/check.cjs"`, folder };
}

const verify = (root: string, body: string, ...flags: string[]) =>
  roundtrip(root, ['untangle', '--apply', '--verify', script(body).command, ...flags]);

const bytesAfter = (files: Files, flags: string) => bytesIn(untangle(files, `--apply ${flags}`).root);
const numbersOf = (steps: { number: number }[]) => steps.map(({ number }) => number);

const FORMAT = `for (const name of sources()) edit(name, (text) => text.replaceAll("'", '"'));`;
const formatted = (files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll("'", '"')]));

function assertUndoneAtOnce(root: string, expected: Record<string, string>) {
  assert.equal(roundtrip(root, 'undo').stderr, '');
  assert.deepEqual(bytesIn(root), expected);
  assert.equal(roundtrip(root, 'undo --format json').json().undone, false);
}

describe('untangle --verify', () => {
  it('runs the command twice if all steps pass', () => {
    const root = workspace(FOUR);
    const { steps, dropped, verify: report } = verify(root, '', '--format', 'json').json();
    assert.deepEqual(
      [numbersOf(steps), dropped, report.runs, report.interrupted],
      [[1, 2, 3, 4], [], 2, false],
    );
    assert.deepEqual(bytesIn(root), bytesAfter(FOUR, ''));
  });

  it('finds the steps at fault by halves, keeps the rest, and is undone at once', () => {
    const folders = [...'abcdefghijklmnop'];
    const files = hubs(...folders);
    const root = workspace(files);
    const original = bytesIn(root);
    const body = `for (const each of 'cp') if (moved(each)) { console.error('not ' + each); process.exit(3); }`;
    const { status, json, stderr } = verify(root, body, '--format', 'json');
    const { dropped, skipped, filesOnCycles, verify: report } = json();
    assert.deepEqual(
      dropped.map(({ number, status, output }) => [number, status, output]),
      [
        [3, 3, 'not c'],
        [16, 3, 'not p'],
      ],
    );
    assert.deepEqual([status, numbersOf(skipped), filesOnCycles.after], [0, [3, 16], 6]);
    assert.ok(report.runs < folders.length, stderr);
    assert.equal(stderr.match(/^Run \d+: /gm)?.length, report.runs);
    assert.deepEqual(bytesIn(root), bytesAfter(files, '--only 1-2,4-15'));
    assertUndoneAtOnce(root, original);
  });

  it('tries the steps for review only with --all, and lets the program judge them', () => {
    const files = programOf(['a', 'b'], { ...hubIn('a'), ...doubtfulHubIn('b') });
    const root = workspace(files);
    const expected = outputOf(root);
    const body = `require('node:assert').equal(String(require('node:child_process').execFileSync(process.execPath, ['main.js'])), ${JSON.stringify(expected)});`;
    const { steps, dropped } = verify(root, body, '--all', '--format', 'json').json();
    assert.deepEqual([numbersOf(steps), numbersOf(dropped), outputOf(root)], [[1], [2], expected]);
    assert.deepEqual(numbersOf(verify(workspace(files), '', '--format', 'json').json().steps), [1]);
    assert.deepEqual(
      numbersOf(verify(workspace(files), '', '--all', '--format', 'json').json().steps),
      [1, 2],
    );
  });

  it('drops a step that is of no use without a dropped one, whichever comes first', () => {
    const files = programOf(['a', 'b'], { ...twoHubsIn('a'), ...hubIn('b') });
    const plan = untangle(files).steps;
    for (const [guilty, stranded] of [
      [1, 2],
      [2, 1],
    ]) {
      const root = workspace(files);
      const { dropped } = verify(
        root,
        `process.exitCode = Number(fs.existsSync('${plan[guilty - 1].into}'));`,
        '--format',
        'json',
      ).json();
      assert.deepEqual([numbersOf(dropped), dropped[stranded - 1].needs], [[1, 2], [guilty]]);
      assert.deepEqual(bytesIn(root), bytesAfter(files, '--only 3'));
    }
  });

  it('brings the baseline along with the steps that are kept', () => {
    const [root, twin] = [workspace(FOUR), workspace(FOUR)];
    for (const each of [root, twin]) roundtrip(each, 'baseline');
    verify(root, `process.exitCode = Number(moved('d'));`);
    roundtrip(twin, 'untangle --apply --only 1-3');
    assert.deepEqual(bytesIn(root), bytesIn(twin));
  });

  it('shows the end of the failing output as inert text', () => {
    const body = String.raw`if (moved('b')) {
      for (let line = 0; line < 50000; line++) console.log('line ' + line);
      console.log('10%\r100% \x1b[31mred\x1b[0m \x1b]0;title\x07 bell\x07 \u202e');
      process.exitCode = 1;
    }`;
    const { stdout } = verify(workspace(FOUR), body);
    assert.match(stdout, /^Dropped step 2: Move LIMIT.*\n.*fails with status 1.*\n {2}\| line 49981\n/);
    assert.match(stdout, /\| line 49999\n {2}\| 100% red .*bell\\u0007 \\u202e\n/);
    assert.doesNotMatch(stdout.replaceAll('\n', ''), /\p{Cc}/u);
    assert.match(stdout, /Took 3 steps.*\nThe command passes\..*1 step was dropped\.\nTo take it back/);
  });

  it('takes nothing if the command fails without any step, or with each', () => {
    const root = workspace(FOUR);
    const original = bytesIn(root);
    const { status, stdout, stderr } = verify(root, `console.log('it was red'); process.exit(1);`);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /\| it was red\nroundtrip: No step was taken, as the command fails with status 1/);
    assert.equal(roundtrip(root, 'untangle --apply --verify no-such-program-here').status, 2);
    assert.match(verify(root, `process.exitCode = Number([...'abcd'].some(moved));`).stdout, /Took 0 steps/);
    assert.deepEqual([bytesIn(root), roundtrip(root, 'undo --format json').json().undone], [original, false]);
  });

  it("keeps what a formatter changes, and undo restores the steps' files as they were before the run", () => {
    const root = workspace(hubs('a', 'b'));
    const original = bytesIn(root);
    const { stderr } = verify(
      root,
      `${FORMAT} if (moved('a')) edit('a/limit.js', (text) => '// new\\n' + text); process.exitCode = Number(moved('b'));`,
    );
    assert.match(stderr, /the plan is made again/);
    const expected = formatted(bytesAfter(hubs('a', 'b'), '--only 1'));
    assert.deepEqual(bytesIn(root), { ...expected, 'a/limit.js': `// new\n${expected['a/limit.js']}` });
    assertUndoneAtOnce(root, { ...formatted(original), ...hubIn('a') });
  });

  it('copes with a command that changes every file each time', () => {
    const root = workspace(FOUR);
    const body = `for (const name of sources()) edit(name, (text) => text + '// seen\\n'); process.exitCode = Number(moved('a'));`;
    assert.deepEqual(numbersOf(verify(root, body, '--format', 'json').json().steps), [2, 3, 4]);
    assert.equal(outputOf(root), '2 2 2 2\n');
  });

  it('stops rather than overwrite an edit to a file that it has yet to try', () => {
    const root = workspace(FOUR);
    const body = `if (moved('a') && !moved('d')) edit('d/hub.js', (text) => text + '// mine'); process.exitCode = Number(moved('c'));`;
    const { status, stderr } = verify(root, body);
    assert.equal(status, 2);
    assert.match(
      stderr,
      /The run stopped, as .*d\/hub\.js .*changed since it was read\. The command passed with steps 1-2/,
    );
    assert.match(fs.readFileSync(`${root}/d/hub.js`, 'utf8'), /mine$/);
    assert.deepEqual({ ...bytesIn(root), 'd/hub.js': FOUR['d/hub.js'] }, bytesAfter(FOUR, '--only 1-2'));
  });

  it('gives the command a shell and no input, and does not wait for a daemon', () => {
    const daemon = `require('node:child_process').spawn(process.execPath, ['-e', 'setInterval(() => console.log(1), 50)'], { stdio: 'inherit' }).unref();`;
    const command = `${script(`fs.readFileSync(0); ${daemon}`).command} && echo done`;
    assert.match(
      roundtrip(workspace(FOUR), ['untangle', '--apply', '--verify', command]).stdout,
      /Took 4 steps/,
    );
  });

  it('judges the repairs of crashes too', () => {
    const root = copyOfExample();
    const original = bytesIn(root);
    const body = `process.exitCode = Number(fs.readdirSync('src/payments').length > ${fs.readdirSync(`${root}/src/payments`).length});`;
    assert.deepEqual(numbersOf(verify(root, body, '--crashes', '--format', 'json').json().dropped), [1]);
    assert.deepEqual(bytesIn(root), original);
    assert.match(verify(root, '', '--crashes').stdout, /Took 1 step.* 1 → 0\./);
    assertUndoneAtOnce(root, original);
  });

  it('is only for --apply', () => {
    const root = workspace(FOUR);
    const refusals: [string[], RegExp][] = [
      [['--verify', 'true'], /needs --apply/],
      [['--apply', '--diff', '--verify', 'true'], /cannot go with --diff/],
      [['--apply', '--verify', ' '], /needs a command/],
      [['--apply', '--verify', 'true', '--verify', 'true'], /one command/],
    ];
    for (const [flags, message] of refusals) {
      const { status, stderr } = roundtrip(root, ['untangle', ...flags]);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });
});

describe('a run of --verify that is cut short', () => {
  async function until(holds: () => boolean) {
    while (!holds()) await setTimeout(20);
  }

  /** An orphan that has ended stays in the table until it is reaped, which a container may never do. */
  function isRunning(pid: number) {
    try {
      process.kill(pid, 0);
      return !fs.existsSync('/proc') || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
    } catch {
      return false;
    }
  }

  /** Steps 1 and 2 have passed, and the command has formatted the files of step 3 and hangs, with a child. */
  async function hanging(before = '') {
    const root = workspace(FOUR);
    const original = bytesIn(root);
    const { command, folder } = script(`${before}
      if (moved('d')) process.exit(1);
      if (moved('c')) { edit('c/hub.js', (text) => text + '// formatted'); hang(); }`);
    const run = spawn(
      process.execPath,
      [CLI, 'untangle', '--apply', '--verify', command, '--format', 'json'],
      { cwd: root },
    );
    let stdout = '';
    run.stdout.on('data', (text) => (stdout += text));
    await until(() => fs.existsSync(`${folder}/pids`));
    const pids: number[] = JSON.parse(fs.readFileSync(`${folder}/pids`, 'utf8'));
    const end = async (signal: NodeJS.Signals) => {
      run.kill(signal);
      const [status] = await once(run, 'close');
      await until(() => !pids.some(isRunning));
      return { status, stdout };
    };
    return { root, original, end };
  }

  for (const [signal, expected, before] of [
    ['SIGINT', 130, ''],
    [
      'SIGTERM',
      143,
      `process.on('SIGTERM', () => {}); if (moved('c') && !moved('d')) setTimeout(() => {}, 60000);`,
    ],
  ] as const)
    it(`leaves the last state that passed after ${signal}, and ends all that the command started`, async () => {
      const { root, original, end } = await hanging(before);
      const { status, stdout } = await end(signal);
      const { steps, dropped, verify: report } = JSON.parse(stdout);
      assert.deepEqual([status, numbersOf(steps), dropped, report.interrupted], [expected, [1, 2], [], true]);
      assert.deepEqual(bytesIn(root), bytesAfter(FOUR, '--only 1-2'));
      assertUndoneAtOnce(root, original);
    });

  it('is not undone while it runs, and is undone whole after a kill', async () => {
    const { root, original, end } = await hanging();
    assert.match(roundtrip(root, 'undo').stderr, /still at work/);
    await end('SIGKILL');
    assertUndoneAtOnce(root, original);
  });

  it("leaves a formatter's changes to other files when it is undone after a kill", async () => {
    const { root, original, end } = await hanging(FORMAT);
    await end('SIGKILL');
    assertUndoneAtOnce(root, { ...formatted(original), ...hubIn('a'), ...hubIn('b'), ...hubIn('c') });
  });

  it('is not undone after a kill if the user has edited one of its files since', async () => {
    const { root, end } = await hanging();
    await end('SIGKILL');
    await setTimeout(600);
    fs.appendFileSync(`${root}/a/one.js`, '// mine');
    assert.match(roundtrip(root, 'undo').stderr, /as a\/one\.js has been edited since/);
  });
});
