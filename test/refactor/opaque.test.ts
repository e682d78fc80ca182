// Changes random programs with the command line, and really runs them from each way in, before and after.
//
//     PROGRAMS=2000 npx mocha test/refactor/opaque.test.ts
//     FIRST_SEED=17 PROGRAMS=1 KEEP=/tmp/seeds npx mocha test/refactor/opaque.test.ts
//
// With KEEP, each program is left in that folder as it was (`17/before`) and as each command left it.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { roundtrip } from '../support/cli';
import { filesIn } from '../support/untangle';
import { workspace, writeFiles } from '../support/workspace';
import { WAYS_IN } from './opaque/layout';
import { type Outcome, runPrograms } from './opaque/run';
import { NODE_MODULES, opaqueProgram } from './opaque-programs';

const PROGRAMS = Number(process.env.PROGRAMS ?? 160);
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 0);
const { KEEP } = process.env;
/** So many programs share a workspace, and one run of the command line. */
const BATCH = 200;
/** Shares mean little among fewer programs. */
const ENOUGH_FOR_SHARES = 100;

interface Program {
  seed: number;
  files: Record<string, string>;
  /** For each of `WAYS_IN`. */
  outcomes: Outcome[];
}

const batchesOf = <Item>(items: Item[]) =>
  Array.from({ length: Math.ceil(items.length / BATCH) }, (_, at) =>
    items.slice(at * BATCH, (at + 1) * BATCH),
  );

function run(programs: Omit<Program, 'outcomes'>[], label: string): Program[] {
  if (KEEP)
    for (const { seed, files } of programs)
      writeFiles(`${KEEP}/${seed}/${label}`, { ...files, ...NODE_MODULES });
  const outcomes = batchesOf(programs).flatMap((batch) => runPrograms(batch.map(({ files }) => files)));
  return programs.map((program, index) => ({ ...program, outcomes: outcomes[index] }));
}

/** Runs a command on the programs. Gives those that it changed, and each way in that ran before and now does otherwise. */
function change(programs: Program[], command: string) {
  const changed = batchesOf(programs).flatMap((batch) => {
    const root = workspace(NODE_MODULES);
    for (const { seed, files } of batch) writeFiles(`${root}/p${seed}`, files);
    const { status, stderr } = roundtrip(root, command);
    assert.equal(status, 0, `${command}, on seeds ${batch[0].seed} to ${batch.at(-1)!.seed}: ${stderr}`);
    assert.doesNotMatch(stderr, /could not be parsed/);
    return batch
      .map(({ seed, files }) => ({ seed, files: filesIn(`${root}/p${seed}`), filesBefore: files }))
      .filter(({ files, filesBefore }) => !isDeepStrictEqual(files, filesBefore));
  });
  const originals = new Map(programs.map(({ seed, outcomes }) => [seed, outcomes]));
  const differences = run(changed, command.replaceAll(' --', '-')).flatMap(({ seed, outcomes }) =>
    WAYS_IN.map((way, index) => ({
      seed,
      way,
      before: originals.get(seed)![index],
      after: outcomes[index],
    })).filter(({ before, after }) => !before.crash && !isDeepStrictEqual(before, after)),
  );
  return { changed, differences };
}

function assertNone(differences: ReturnType<typeof change>['differences']) {
  const seeds = [...new Set(differences.map(({ seed }) => seed))];
  const details = seeds.slice(0, 10).map((seed) => {
    const { way, before, after } = differences.find((each) => each.seed === seed)!;
    const only = (one: Outcome, other: Outcome) =>
      one.printed.filter((line, index) => line !== other.printed[index]).join(' | ');
    const what = after.crash ?? `\n    before: ${only(before, after)}\n    after:  ${only(after, before)}`;
    return `  seed ${seed}, from ${way}: ${what}`;
  });
  assert.ok(
    seeds.length === 0,
    [`${seeds.length} programs changed: ${seeds.join(' ')}`, ...details].join('\n'),
  );
}

function assertShare(part: number, whole: number, share: number, what: string) {
  if (PROGRAMS >= ENOUGH_FOR_SHARES) assert.ok(part >= share * whole, `Only ${part} of ${whole} ${what}`);
}

describe('random programs that are hard to follow', function () {
  this.timeout(3_600_000);
  let programs: Program[];
  const isForFix = ({ seed }: Program) => seed % 4 === 3;

  before(() => {
    const seeds = Array.from({ length: PROGRAMS }, (_, index) => FIRST_SEED + index);
    programs = run(
      seeds.map((seed) => ({ seed, files: opaqueProgram(seed) })),
      'before',
    );
  });

  it('run from most ways in, and otherwise only read something too early', () => {
    const crashes = programs.flatMap(({ seed, outcomes }) =>
      outcomes.flatMap(({ crash }) => (crash ? `seed ${seed}: ${crash}` : [])),
    );
    // A TypeScript namespace is a `var`, so it is undefined if it is read early.
    const isEarlyRead = /before initialization|undefined \(reading 'run'\)|_\d+\w* is not defined|never ends/;
    assert.deepEqual(
      crashes.filter((crash) => !isEarlyRead.test(crash)),
      [],
    );
    const ways = PROGRAMS * WAYS_IN.length;
    assertShare(ways - crashes.length, ways, 0.8, 'ways in run');
  });

  it('print the same after the safe steps', () => {
    const chosen = programs.filter((program) => !isForFix(program));
    const { changed, differences } = change(chosen, 'untangle --apply');
    assertNone(differences);
    assertShare(changed.length, chosen.length, 0.25, 'programs were changed');
  });

  it('print the same after `fix`', () => {
    const chosen = programs.filter(isForFix);
    const { changed, differences } = change(chosen, 'fix');
    assertNone(differences);
    assertShare(changed.length, chosen.length, 0.1, 'programs were changed');
  });

  it('do not throw after all steps', () => {
    const chosen = programs.filter((program) => !isForFix(program));
    const { changed, differences } = change(chosen, 'untangle --apply --all');
    assertNone(differences.filter(({ after }) => after.crash));
    assertShare(changed.length, chosen.length, 0.5, 'programs were changed');
  });
});
