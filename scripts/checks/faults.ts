// Plants one fault after another in the source, and sees that a test fails for each. No source file is changed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { scratchFolder } from '../../test/support/workspace';
import { ROOT } from '../build/bundle';

/** By file: what each fault is, the text that it replaces, and with what. */
export type Faults = Record<string, readonly (readonly [name: string, before: string, after: string])[]>;

export interface FaultCheck {
  /** Where the files of `faults` lie, from the project's root. */
  readonly folder: string;
  readonly faults: Faults;
  /** The test files to run for a fault in a file, likeliest to fail first. */
  suitesFor(file?: string): readonly string[];
}

const outfile = path.join(scratchFolder(), 'tests.js');

/** The name of the first test that fails once `before` in a file reads `after`. */
async function firstFailure(
  check: FaultCheck,
  file?: string,
  before = '',
  after = '',
): Promise<string | undefined> {
  const source = file && path.join(ROOT, check.folder, file);
  if (source && fs.readFileSync(source, 'utf8').split(before).length !== 2)
    throw new Error(`${file} does not have this exactly once: ${before}`);
  await build({
    stdin: {
      contents: check
        .suitesFor(file)
        .map((suite) => `import './test/${suite}.test';`)
        .join(''),
      resolveDir: ROOT,
    },
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    logLevel: 'error',
    outfile,
    plugins: [
      {
        name: 'fault',
        setup: (bundler) =>
          bundler.onLoad({ filter: /\.ts$/ }, ({ path: loaded }) =>
            loaded === source
              ? { contents: fs.readFileSync(loaded, 'utf8').replace(before, after), loader: 'ts' }
              : undefined,
          ),
      },
    ],
  });
  const mocha = [
    require.resolve('mocha/bin/mocha.js'),
    '--no-config',
    '--bail',
    '--timeout=0',
    '--reporter=tap',
    outfile,
  ];
  const { status, stdout } = spawnSync(process.execPath, mocha, { encoding: 'utf8', timeout: 60_000 });
  return status === 0 ? undefined : (/^not ok \d+ (.*)/m.exec(stdout)?.[1] ?? 'the tests do not end');
}

/** Only the faults with `wanted` in their name are tried. Gives the exit status. */
export async function checkFaults(check: FaultCheck, wanted = ''): Promise<number> {
  const unbroken = await firstFailure(check);
  if (unbroken) throw new Error(`A test fails with nothing broken: ${unbroken}`);
  const faults = Object.entries(check.faults)
    .flatMap(([file, own]) =>
      own.map(([name, before, after]) => ({ name: `${file}: ${name}`, file, before, after })),
    )
    .filter(({ name }) => name.includes(wanted));
  let missed = 0;
  for (const { name, file, before, after } of faults) {
    const failure = await firstFailure(check, file, before, after);
    console.log(failure ? `ok      ${name} → ${failure}` : `MISSED  ${name}`);
    if (!failure) missed++;
  }
  console.log(`${faults.length - missed} of ${faults.length} faults fail a test.`);
  return Number(missed > 0);
}
