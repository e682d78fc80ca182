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

/** As many programs share a workspace, which saves starting Node and Python for each. */
const BATCH = 50;

/** By way of starting, what is printed. */
type Observed = Record<string, string>;

const works = (output: string) => !output.includes('throws');
const listing = (files: object) =>
  Object.entries(files)
    .map(([name, text]) => `//- ${name}\n${text}`)
    .join('\n');

/** Runs a command on the programs that are fit for it, and compares all that worked. */
function rewrite(isWild: boolean, command: string, isFit = ({ main }: Observed) => works(main)) {
  const seeds = Array.from({ length: PROGRAMS }, (_, index) => FIRST_SEED + index);
  const batches = Array.from({ length: Math.ceil(PROGRAMS / BATCH) }, (_, index) =>
    rewriteBatch(seeds.slice(index * BATCH, (index + 1) * BATCH), isWild, command, isFit),
  );
  const broken = batches.flatMap((batch) => batch.broken);
  assert.deepEqual(
    broken.map(({ name }) => name),
    [],
    `${broken.map(({ name }) => name)} differ. ${broken[0]?.story()}`,
  );
  return batches;
}

function rewriteBatch(seeds: number[], isWild: boolean, command: string, isFit: (seen: Observed) => boolean) {
  const root = workspace({});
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
  const broken = [...programs].flatMap(([name, { files, isLibrary }]) => {
    // An application starts only at its main.py. Its other modules must still be fit to be imported first.
    const holds = (way: string) =>
      isLibrary || way === 'main'
        ? before[name][way] === after[name][way]
        : way.startsWith('use') || works(after[name][way]);
    const way = Object.keys(before[name]).find((each) => works(before[name][each]) && !holds(each));
    const story = () =>
      `${name}, ${way}:\n${before[name][way!]}became\n${after[name][way!]}\n${listing(files)}\nbecame\n${listing(filesIn(`${root}/${name}`))}`;
    return way ? { name, story } : [];
  });
  return { result: json(), broken, after, kept: [...programs.keys()] };
}

function filesOnCycles(batches: ReturnType<typeof rewrite>) {
  const sum = (when: string) => batches.reduce((total, { result }) => total + result.filesOnCycles[when], 0);
  return { before: sum('before'), after: sum('after') };
}

describe('rewriting random Python programs', function () {
  this.timeout(PROGRAMS * 4000);

  it('keeps what plain ones do, with all steps, and frees most files', () => {
    const { before, after } = filesOnCycles(rewrite(false, 'untangle --apply --all'));
    assert.ok(after < before / 2, `${before} → ${after}`);
  });

  for (const isWild of [false, true]) {
    const amid = isWild ? ', amid state, effects and patches' : '';

    it(`keeps what they do with the safe steps${amid}`, () => {
      const { before, after } = filesOnCycles(rewrite(isWild, 'untangle --apply'));
      assert.ok(after < before, `${before} → ${after}`);
    });

    it(`keeps what they do when it hoists${amid}`, () => {
      const imports = rewrite(isWild, 'hoist --apply').flatMap(({ result }) => result.imports);
      assert.ok(imports.some(({ hoisted }: { hoisted: boolean }) => hoisted));
    });
  }

  it('makes most of those that crash load, and calls none repaired that does not', () => {
    const crashes = ({ main }: Observed) => /^throws (Import|Attribute)Error/.test(main);
    const isOf = (name: string) => (hazard: { file: string }) => hazard.file.startsWith(`${name}/`);
    const batches = rewrite(false, 'untangle --crashes --apply --all', crashes);
    const outcomes = batches.flatMap(({ result, after, kept }) => {
      const repaired = result.steps.flatMap(({ repairs }: { repairs: object[] }) => repairs);
      return kept.map((name) => ({
        name,
        isClaimed: repaired.some(isOf(name)) && !result.unrepaired.some(isOf(name)),
        loads: !crashes(after[name]),
      }));
    });
    const claimed = outcomes.filter(({ isClaimed }) => isClaimed);
    assert.deepEqual(
      claimed.filter(({ loads }) => !loads),
      [],
    );
    assert.ok(claimed.length > outcomes.length / 2, `${claimed.length} of ${outcomes.length}`);
  });
});
