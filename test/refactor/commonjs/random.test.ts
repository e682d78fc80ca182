// Node is the oracle: a program must print after the steps what it printed before.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { roundtrip } from '../../support/cli';
import { filesIn } from '../../support/untangle';
import { workspace, writeFiles } from '../../support/workspace';
import { randomProgram } from './programs';

const PROGRAMS = Number(process.env.PROGRAMS ?? 300);
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 0);

const RUNNER = `
  const results = {};
  for (const program of process.argv.slice(1)) {
    const printed = [];
    globalThis.log = (value) => printed.push(String(value).replace(/^(function|\\(\\) =>)[^]*/, 'a function'));
    try { require(\`./\${program}/main.js\`); } catch (error) { printed.push(\`crash: \${error}\`); }
    results[program] = printed;
  }
  console.log(JSON.stringify(results));`;

/** Only the programs whose output `isFit` are kept. */
function compare(isWild: boolean, flags: string, isFit: (output: string) => boolean) {
  const root = workspace({ 'package.json': '{}' });
  const originals = new Map(
    Array.from({ length: PROGRAMS }, (_, index) => [
      `p${FIRST_SEED + index}`,
      randomProgram(FIRST_SEED + index, isWild),
    ]),
  );
  for (const [name, files] of originals) writeFiles(`${root}/${name}`, files);
  const run = (): Record<string, string[]> =>
    JSON.parse(
      execFileSync(process.execPath, ['--no-warnings', '-e', RUNNER, ...originals.keys()], {
        cwd: root,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      }),
    );
  const before = run();
  for (const name of [...originals.keys()].filter((each) => !isFit(String(before[each])))) {
    fs.rmSync(`${root}/${name}`, { recursive: true });
    originals.delete(name);
  }

  const { status, stderr, json } = roundtrip(root, `untangle --format json ${flags}`);
  assert.ok(status === 0 && !/left as it is|is left out/.test(stderr), stderr);
  const after = run();
  const listing = (files: object) =>
    Object.entries(files)
      .map(([name, text]) => `//- ${name}\n${text}`)
      .join('\n');
  for (const [name, files] of originals)
    assert.deepEqual(
      after[name],
      before[name],
      `${name}\n${listing(files)}\nbecame\n${listing(filesIn(`${root}/${name}`))}`,
    );
  return json().filesOnCycles;
}

describe('untangling random CommonJS programs', function () {
  this.timeout(600_000);
  const loads = (output: string) => !output.includes('crash');

  it('keeps the output of those that are sound and plain, with all steps, and frees most files', () => {
    const { before, after } = compare(
      false,
      '--apply --all',
      (output) => loads(output) && !output.includes('undefined'),
    );
    assert.ok(after < before / 2, `${before} → ${after}`);
  });

  for (const isWild of [false, true])
    it(`keeps even a stray undefined with the safe steps${isWild ? ', amid state, effects and patches' : ''}`, () => {
      const { before, after } = compare(isWild, '--apply', loads);
      assert.ok(after < before, `${before} → ${after}`);
    });
});
