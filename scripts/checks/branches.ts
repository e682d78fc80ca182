// Breaks each branch of the paper's algorithms in turn, and sees that a test fails. No source file is changed.
// Usage: npm run check:branches [-- TEXT], for only the faults with that in their name.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { scratchFolder } from '../../test/support/workspace';
import { ROOT } from '../build/bundle';
import { main } from '../programs';
import { FAULTS } from './branch-faults';

const SUITES = ['branches', 'cover', 'girth', 'spanner'];
const folder = scratchFolder();

/** The name of the first test that fails once `before` in a file reads `after`. */
async function firstFailure(file?: string, before = '', after = ''): Promise<string | undefined> {
  const source = file && path.join(ROOT, 'server/src/algorithms', file);
  if (source && fs.readFileSync(source, 'utf8').split(before).length !== 2)
    throw new Error(`${file} does not have this exactly once: ${before}`);
  // The suite of the file's own folder comes second, as it is the next likeliest to fail.
  const suites = new Set([SUITES[0], file?.split('/')[0] ?? SUITES[0], ...SUITES]);
  const outfile = path.join(folder, 'tests.js');
  await build({
    stdin: {
      contents: [...suites].map((name) => `import './test/algorithms/${name}.test';`).join(''),
      resolveDir: ROOT,
    },
    bundle: true,
    platform: 'node',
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

main(async () => {
  const unbroken = await firstFailure();
  if (unbroken) throw new Error(`A test fails with nothing broken: ${unbroken}`);
  const faults = Object.entries(FAULTS)
    .flatMap(([file, own]) =>
      own.map(([name, before, after]) => ({ name: `${file}: ${name}`, file, before, after })),
    )
    .filter(({ name }) => name.includes(process.argv[2] ?? ''));
  let missed = 0;
  for (const { name, file, before, after } of faults) {
    const failure = await firstFailure(file, before, after);
    console.log(failure ? `ok      ${name} → ${failure}` : `MISSED  ${name}`);
    if (!failure) missed++;
  }
  console.log(`${faults.length - missed} of ${faults.length} faults fail a test.`);
  return Number(missed > 0);
});
