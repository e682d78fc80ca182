import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { roundtrip } from '../support/cli';
import { skipWithout } from '../support/oracles';
import { outputOf } from '../support/repairing';
import { filesIn } from '../support/untangle';
import { workspace } from '../support/workspace';

const crashing = (name: string) => ({
  [`${name}.js`]: `import './${name}/index.js';\nconsole.log('${name}');\n`,
  [`${name}/index.js`]: `export * from './ring.js';\nexport * from './shape.js';\n`,
  [`${name}/ring.js`]: `import { Shape } from './index.js';\nexport class Ring extends Shape {}\n`,
  [`${name}/shape.js`]: 'export class Shape {}\n',
});
const TWO_PROGRAMS = {
  'package.json': '{ "type": "module", "bin": { "a": "a.js", "b": "b.js" } }',
  ...crashing('a'),
  ...crashing('b'),
};
const outputs = (root: string) => [outputOf(root, 'a.js'), outputOf(root, 'b.js')];

describe('roundtrip untangle --crashes', () => {
  it('is what check points to', () => {
    assert.match(
      roundtrip(workspace(TWO_PROGRAMS), 'check').stdout,
      /run: roundtrip untangle --crashes \.$/m,
    );
  });

  it('shows the plan, and writes nothing', () => {
    const root = workspace(TWO_PROGRAMS);
    const { status, stdout } = roundtrip(root, 'untangle --crashes');
    assert.equal(status, 0);
    assert.match(
      stdout,
      /^1\. Bypass a\/index\.js in a\/ring\.js\n {3}Repairs a\/ring\.js:2:27 {2}Loading a\.js/,
    );
    assert.match(
      stdout,
      /2 steps, 2 safe\. Crashes and load-order warnings: 2 → 0\.\n[^]*untangle --crashes --apply/,
    );
    assert.deepEqual(filesIn(root), TWO_PROGRAMS);
  });

  it('gives the JSON of untangle, with what each step repairs', () => {
    const root = workspace(TWO_PROGRAMS);
    const [plain, repairing] = ['', '--crashes'].map((flag) =>
      roundtrip(root, `untangle --format json ${flag}`).json(),
    );
    const lacking = (one: object, other: object) => Object.keys(one).filter((key) => !(key in other));
    assert.deepEqual([lacking(plain, repairing), lacking(plain.steps[0], repairing.steps[0])], [[], []]);
    const [{ code, file, line, to, entry }] = repairing.steps[1].repairs;
    assert.deepEqual([code, file, line, to, entry], ['load-crash', 'b/ring.js', 2, 'b/shape.js', 'b.js']);
    assert.deepEqual(repairing.filesOnCycles, { before: 4, after: 0 });
  });

  it('takes only the chosen step, lists what that leaves, and can be undone', () => {
    const root = workspace(TWO_PROGRAMS);
    const { stdout } = roundtrip(root, 'untangle --crashes --apply --only 2');
    assert.match(
      stdout,
      /Not repaired:\n {2}a\/ring\.js:2:27 .*\n.*step 1, is not taken[^]*warnings: 2 → 1\./,
    );
    assert.deepEqual(outputs(root), ['throws', 'b']);
    roundtrip(root, 'undo');
    assert.deepEqual(filesIn(root), TWO_PROGRAMS);
  });

  it('repairs only the crashes of a folder or file that is named', () => {
    for (const path of ['b', 'b/ring.js']) {
      const root = workspace(TWO_PROGRAMS);
      roundtrip(root, `untangle ${path} --crashes --apply`);
      assert.deepEqual(outputs(root), ['throws', 'b']);
    }
  });

  it('prints a patch', function () {
    skipWithout('git', this);
    const root = workspace(TWO_PROGRAMS);
    execFileSync('git', ['apply'], { cwd: root, input: roundtrip(root, 'untangle --crashes --diff').stdout });
    assert.deepEqual(outputs(root), ['a', 'b']);
  });

  it('works where hazards are switched off, and says when there are none', () => {
    const root = workspace({ ...TWO_PROGRAMS, 'roundtrip.json': '{ "hazards": false }' });
    roundtrip(root, 'untangle --crashes --apply');
    assert.deepEqual(outputs(root), ['a', 'b']);
    assert.match(
      roundtrip(root, 'untangle --crashes').stdout,
      /^No crash or load-order warning was found\.$/m,
    );
  });
});
