import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { randomProgram } from '../refactor/programs';
import { bytesIn } from '../support/bytes';
import { roundtrip } from '../support/cli';
import { doubtfulHubIn, hubIn, hubs, outputOf, programOf, twoHubsIn } from '../support/steering';
import { untangle } from '../support/untangle';
import { copyOfExample, workspace } from '../support/workspace';

const numbersOf = (steps: { number: number }[]) => steps.map(({ number }) => number);

describe('untangle --only', function () {
  this.timeout(240_000);

  it('takes the steps with those numbers, and keeps their numbers', () => {
    const files = hubs('a', 'b', 'c', 'd', 'e');
    const { steps, skipped, created, filesOnCycles, root } = untangle(files, '--apply --only 1,3-4');
    assert.deepEqual(
      [numbersOf(steps), numbersOf(skipped)],
      [
        [1, 3, 4],
        [2, 5],
      ],
    );
    assert.deepEqual(created, ['a/limit.js', 'c/limit.js', 'd/limit.js']);
    assert.deepEqual([filesOnCycles, outputOf(root)], [{ before: 15, after: 6 }, '2 2 2 2 2\n']);
    assert.deepEqual(numbersOf(untangle(files, '--only 5 --only 2').steps), [2, 5]);
  });

  it('adds the steps without which a named one would free nothing, and says so', () => {
    const root = workspace(programOf(['a', 'b'], { ...twoHubsIn('a'), ...hubIn('b') }));
    const before = outputOf(root);
    assert.match(roundtrip(root, 'untangle').stdout, /^1\. .*later steps need it$/m);
    const { stdout, stderr } = roundtrip(root, 'untangle --apply --only 2');
    assert.match(stderr, /^Adding step 1, which step 2 needs\.$/m);
    assert.match(
      stdout,
      /Took 2 steps.* 10 → 5\.\nTo see the steps that are left, run: roundtrip untangle\n/,
    );
    assert.equal(outputOf(root), before);
  });

  it('leaves out an earlier step of the same tangle that is not needed, and counts without it', () => {
    const root = copyOfExample();
    const { steps, filesOnCycles } = roundtrip(root, 'untangle --only 3 --format json').json();
    assert.deepEqual(numbersOf(steps), [3]);
    assert.equal(steps[0].filesFreed, filesOnCycles.before - filesOnCycles.after);
    assert.match(
      roundtrip(root, 'untangle --only 3').stdout,
      /^3\. Move [^]*run: roundtrip untangle --only 3 --apply$/m,
    );
    assert.deepEqual(
      roundtrip(root, 'untangle --only 3 --apply --format json').json().filesOnCycles,
      filesOnCycles,
    );
  });

  it('takes a step for review only with --all', () => {
    const files = programOf(['a', 'b'], { ...hubIn('a'), ...doubtfulHubIn('b') });
    const { status, stderr, json } = roundtrip(workspace(files), 'untangle --apply --only 1-2 --format json');
    assert.deepEqual([status, json().created], [0, ['a/limit.js']]);
    assert.match(stderr, /Leaving out step 2, which only --all takes, as it is for review: .*console\.log/);
    assert.deepEqual(untangle(files, '--apply --only 2 --all').created, ['b/limit.js']);
  });

  it('takes a step that waits for one for review together with it, or not at all', () => {
    const sources = twoHubsIn('a');
    const files = programOf(['a'], {
      ...sources,
      'a/hub.js': sources['a/hub.js'].replace('LIMIT = 1', `LIMIT = (console.log('limit'), 1)`),
      'a/one.js': `${sources['a/one.js']}console.log('one');\n`,
    });
    const { stderr, json } = roundtrip(workspace(files), 'untangle --apply --only 2 --format json');
    assert.deepEqual(json().steps, []);
    assert.match(stderr, /Leaving out step 2/);
    assert.deepEqual(numbersOf(untangle(files, '--apply --only 2 --all').steps), [1, 2]);
    assert.doesNotMatch(roundtrip(workspace(files), 'untangle --only 2').stdout, /--apply$/m);
  });

  it('keeps random programs working with any one safe step, which frees a file if the plan says so', () => {
    const log = `--import=data:text/javascript,globalThis.log=console.log`;
    let [tried, withOthers] = [0, 0];
    for (let seed = 1; tried < 10; seed++) {
      const files = randomProgram(seed, { typescript: false, effects: true });
      const { steps: plan, root: original } = untangle(files);
      const paying = plan.slice(1).filter(({ safe, filesFreed }) => safe && filesFreed > 0);
      if (
        paying.length === 0 ||
        spawnSync(process.execPath, [log, 'main.js'], { cwd: original }).status !== 0
      )
        continue;
      for (const { number } of paying) {
        const { steps, root, filesOnCycles } = untangle(files, `--apply --only ${number}`);
        const message = `seed ${seed}, step ${number}`;
        assert.ok(numbersOf(steps).includes(number), message);
        assert.ok(filesOnCycles.after < filesOnCycles.before, message);
        assert.equal(outputOf(root, log), outputOf(original, log), message);
        tried++;
        withOthers += Number(steps.length > 1);
      }
    }
    assert.ok(withOthers > 0 && withOthers < tried);
  });

  it('refuses what names no step, and writes nothing', () => {
    const root = workspace(hubs('a', 'b'));
    const original = bytesIn(root);
    const refusals = {
      '--only 3': /--only names step 3, but the plan has 2 steps/,
      '--only 1-99999999999': /but the plan has 2 steps/,
      '--only 0': /as in 1,3-5, not "0"/,
      '--only 2-1': /not "2-1"/,
      '--only 1,,2': /not ""/,
      '--only one': /not "one"/,
      '--only 1 --steps 1': /not both/,
    };
    for (const [flags, message] of Object.entries(refusals)) {
      const { status, stdout, stderr } = roundtrip(root, `untangle --apply ${flags}`);
      assert.deepEqual([status, stdout], [2, ''], flags);
      assert.match(stderr, message);
    }
    assert.deepEqual(bytesIn(root), original);
  });
});

describe('untangle --names', () => {
  it('lists each name that the sentence leaves out', () => {
    const names = Array.from({ length: 12 }, (_, index) => `LIMIT_NUMBER_${index}`);
    const declarations = names.map((name, index) => `const ${name} = ${names[index - 1] ?? 1};\n`).join('');
    const hub = hubIn('a', names.at(-1));
    const root = workspace(
      programOf(['a'], { ...hub, 'a/hub.js': hub['a/hub.js'].replace('export', `${declarations}export`) }),
    );
    assert.match(roundtrip(root, 'untangle').stdout, /LIMIT and 12 more [^]*add: --names$/m);
    const listed = /Names:([^]*?)\n\n/.exec(roundtrip(root, 'untangle --names').stdout)?.[1] ?? '';
    assert.deepEqual(listed.trim().split(/,\s+/), ['LIMIT', ...names]);
    assert.ok(listed.includes('\n'));
  });
});
