// A kill leaves the first files of a change written, and the rest as they were. Real plans are run in each such state.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { RunRecord } from '../../server/src/workspace/writing/journal';
import { roundtrip } from '../support/cli';
import { type Files, scratchFolder, writeFiles } from '../support/workspace';
import { randomProgram } from './programs';

const PROGRAMS = Number(process.env.PROGRAMS ?? 40);
/** Two of the programs from here on crash if their files are written in a fixed order. */
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 440);

const RUNNER = `
  globalThis.log = () => {};
  const crashes = {};
  for (const name of (await import('node:fs')).readdirSync('.'))
    await import(\`./\${name}/main.js\`).catch((error) => (crashes[name] = String(error)));
  console.log(JSON.stringify(crashes));`;

/** By the name of each program in a folder that does not load. */
function crashesIn(folder: string): Record<string, string> {
  const args = ['--input-type=module', '-e', RUNNER];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' }));
}

describe('a plan that is killed between two files', function () {
  this.timeout(600_000);

  it('leaves a program that loads', () => {
    const [root, states] = [scratchFolder(), scratchFolder()];
    const programs = new Map<string, Files>();
    for (let seed = FIRST_SEED; seed < FIRST_SEED + PROGRAMS; seed++)
      programs.set(`p${seed}`, randomProgram(seed, { typescript: false, effects: false }));
    for (const [program, files] of programs) writeFiles(`${root}/${program}`, files);
    const crashedBefore = crashesIn(root);

    const { status, stderr } = roundtrip(root, 'untangle --apply');
    assert.equal(status, 0, stderr);
    const { replacements } = RunRecord.newestFirst()[0].read()!;
    assert.ok(replacements.length > PROGRAMS);
    const writes = [
      ...replacements.map(({ file, to, interim }) => ({ file, to: interim ?? to })),
      ...replacements.filter(({ interim }) => interim),
    ];
    assert.ok(writes.length > replacements.length);
    for (const [index, { file, to }] of writes.entries()) {
      const [program, name] = file.split('/').slice(-2);
      programs.set(program, { ...programs.get(program), [name]: String(to) });
      if (!crashedBefore[program])
        writeFiles(`${states}/${program}-${index}-${name}`, programs.get(program)!);
    }
    assert.deepEqual(crashesIn(states), {});
  });
});
