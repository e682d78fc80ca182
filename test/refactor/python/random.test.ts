// CPython is the oracle: whatever worked before a rewrite must print the same after it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { roundtrip } from '../../support/cli';
import { filesIn } from '../../support/untangle';
import { workspace, writeFiles } from '../../support/workspace';
import { randomProgram } from './programs';

const PROGRAMS = Number(process.env.PROGRAMS ?? 150);
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 0);

/** By way of starting, what is printed. */
type Observed = Record<string, string>;

const works = (output: string) => !output.includes('throws');
const listing = (files: object) =>
  Object.entries(files)
    .map(([name, text]) => `//- ${name}\n${text}`)
    .join('\n');

/** Runs a command on the programs that are fit for it, and compares all that worked. */
function rewrite(isWild: boolean, command: string, isFit = ({ main }: Observed) => works(main)) {
  const root = workspace({});
  const seeds = Array.from({ length: PROGRAMS }, (_, index) => FIRST_SEED + index);
  const programs = new Map(seeds.map((seed) => [`p${seed}`, randomProgram(seed, isWild)]));
  for (const [name, { files }] of programs) writeFiles(`${root}/${name}`, files);
  const observe = (): Record<string, Observed> => {
    const input = JSON.stringify(
      Object.fromEntries(Array.from(programs, ([name, { names }]) => [name, names])),
    );
    const options = { cwd: root, input, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
    return JSON.parse(execFileSync('python3', ['-B', `${__dirname}/observe.py`], options));
  };
  const before = observe();
  for (const name of [...programs.keys()].filter((each) => !isFit(before[each]))) {
    fs.rmSync(`${root}/${name}`, { recursive: true });
    programs.delete(name);
  }

  const { status, stderr, json } = roundtrip(root, `${command} --format json`);
  assert.equal(status, 0, stderr);
  const after = observe();
  const broken = [...programs].flatMap(([name, { files }]) => {
    const way = Object.keys(before[name]).find(
      (each) => works(before[name][each]) && before[name][each] !== after[name][each],
    );
    const story = () =>
      `${name}, ${way}:\n${before[name][way!]}became\n${after[name][way!]}\n${listing(files)}\nbecame\n${listing(filesIn(`${root}/${name}`))}`;
    return way ? { name, story } : [];
  });
  assert.deepEqual(
    broken.map(({ name }) => name),
    [],
    broken[0]?.story(),
  );
  return { result: json(), after, kept: [...programs.keys()] };
}

describe('rewriting random Python programs', function () {
  this.timeout(600_000);

  it('keeps what plain ones do, with all steps, and frees most files', () => {
    const { before, after } = rewrite(false, 'untangle --apply --all').result.filesOnCycles;
    assert.ok(after < before / 2, `${before} → ${after}`);
  });

  for (const isWild of [false, true]) {
    const amid = isWild ? ', amid state, effects and patches' : '';

    it(`keeps what they do with the safe steps${amid}`, () => {
      const { before, after } = rewrite(isWild, 'untangle --apply').result.filesOnCycles;
      assert.ok(after < before, `${before} → ${after}`);
    });

    it(`keeps what they do when it hoists${amid}`, () => {
      const { imports } = rewrite(isWild, 'hoist --apply').result;
      assert.ok(imports.some(({ hoisted }: { hoisted: boolean }) => hoisted));
    });
  }

  it('makes most of those that crash load, and calls none repaired that does not', () => {
    const crashes = ({ main }: Observed) => /^throws (Import|Attribute)Error/.test(main);
    const { result, after, kept } = rewrite(false, 'untangle --crashes --apply --all', crashes);
    const isOf =
      (name: string) =>
      ({ file }: { file: string }) =>
        file.startsWith(`${name}/`);
    const repaired = result.steps.flatMap(({ repairs }: { repairs: object[] }) => repairs);
    const claimed = kept.filter((name) => repaired.some(isOf(name)) && !result.unrepaired.some(isOf(name)));
    assert.deepEqual(
      claimed.filter((name) => crashes(after[name])),
      [],
    );
    assert.ok(claimed.length > kept.length / 2, `${claimed.length} of ${kept.length}`);
  });
});
