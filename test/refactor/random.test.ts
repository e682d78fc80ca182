import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import ts from 'typescript';
import { roundtrip } from '../support/cli';
import { workspace, writeFiles } from '../support/workspace';
import { type Flavour, randomProgram } from './programs';

const PROGRAMS = Number(process.env.PROGRAMS ?? 60);
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 0);

/** Loads each program from its main.js, and then asks each of its old files for its names. */
const RUNNER = `
  const results = {};
  for (const [program, files] of JSON.parse(process.argv[1])) {
    const printed = [];
    globalThis.log = (...words) => printed.push(words.join(' '));
    const crash = await import(\`./\${program}/main.js\`).then(() => undefined, String);
    globalThis.log = () => {};
    const names = {};
    for (const file of crash ? [] : files) names[file] = await import(\`./\${program}/\${file}\`).then(Object.keys, () => []);
    results[program] = { printed, crash, names };
  }
  console.log(JSON.stringify(results));`;

/** What the compiler says of each program, which it also builds. */
function compile(root: string) {
  const config = JSON.parse(fs.readFileSync(`${root}/tsconfig.json`, 'utf8'));
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, options);
  program.emit();
  return ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, messageText }) =>
        `${file?.fileName.slice(root.length + 1)}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
}

/** Every file of these has to go on exporting what it did. The others give up what moves. */
const isPublished = (program: string) => /[02468]$/.test(program);

function compare(flavour: Flavour, flags: string, verbatimModuleSyntax = false) {
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2022',
    strict: true,
    types: [],
    lib: ['es5'],
    skipLibCheck: true,
    verbatimModuleSyntax,
    noUnusedLocals: true,
    rootDir: '.',
    outDir: 'out',
  };
  const root = workspace({
    '.gitignore': 'out/',
    'package.json': '{ "type": "module" }',
    'log.d.ts': 'declare function log(...words: unknown[]): void;',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  let programs = Array.from({ length: PROGRAMS }, (_, index) => {
    const [name, files] = [`p${FIRST_SEED + index}`, randomProgram(FIRST_SEED + index, flavour)];
    if (isPublished(name)) files['package.json'] = files['package.json'].replace('{', `{ "name": "${name}",`);
    writeFiles(`${root}/${name}`, files);
    return [
      name,
      Object.keys(files).flatMap((file) => (file.endsWith('.json') ? [] : file.replace(/ts$/, 'js'))),
    ] as const;
  });
  const run = () => {
    const errors = flavour.typescript ? compile(root) : [];
    const cwd = flavour.typescript ? `${root}/out` : root;
    const output = execFileSync(
      process.execPath,
      ['--input-type=module', '-e', RUNNER, JSON.stringify(programs)],
      { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 },
    );
    return { errors, results: JSON.parse(output) };
  };
  const before = run();
  for (const [name] of programs)
    if (before.results[name].crash) fs.rmSync(`${root}/${name}`, { recursive: true });
  programs = programs.filter(([name]) => !before.results[name].crash);

  const untangle = (more = '') => {
    const { status, stderr, json } = roundtrip(root, `untangle --format json ${more}`);
    assert.ok(status === 0 && !/left as it is|is left out/.test(stderr), stderr);
    return json();
  };
  const plan = untangle();
  const applied = untangle(flags);
  const after = run();
  for (const [name, files] of programs) {
    const [was, is] = [before, after].map(({ results }) => results[name]);
    assert.deepEqual([is.crash, is.printed], [undefined, was.printed], name);
    const homes = applied.steps.map(({ into }) => into);
    for (const file of files.filter(
      (each) => !homes.includes(`${name}/${each}`) && !homes.includes(`${name}/${each.replace(/js$/, 'ts')}`),
    ))
      if (was.names[file].length > 0 && (isPublished(name) || file === 'main.js'))
        assert.deepEqual(is.names[file], was.names[file], `${name}/${file}`);
  }
  // A private declaration that nothing uses is reported wherever it is.
  const withoutFile = (error: string) => error.replace(/\/.*?:/, ':');
  assert.deepEqual(
    after.errors.filter((error) => !before.errors.map(withoutFile).includes(withoutFile(error))),
    [],
  );
  assert.ok(
    applied.filesOnCycles.after < 0.8 * applied.filesOnCycles.before,
    JSON.stringify(applied.filesOnCycles),
  );
  return { plan, applied, again: untangle() };
}

describe('untangling random programs', function () {
  this.timeout(600_000);

  for (const typescript of [false, true]) {
    const language = typescript ? 'TypeScript' : 'JavaScript';

    it(`keeps the output of ${language} without effects, frees what it says, and leaves nothing to do`, () => {
      const { plan, applied, again } = compare({ typescript, effects: false }, '--apply --all', typescript);
      assert.deepEqual(applied.filesOnCycles, plan.filesOnCycles);
      assert.deepEqual(again.steps, []);
    });

    it(`keeps the output of ${language} with effects, if only the safe steps are taken`, () => {
      const { plan, applied } = compare({ typescript, effects: true }, '--apply');
      assert.ok(plan.steps.length > applied.steps.length);
    });
  }
});
