import assert from 'node:assert/strict';
import { untangle } from '../support/untangle';
import type { Files } from '../support/workspace';
import { assertMoves, manifest, NO_NEIGHBOUR, PAD, RUN, scripts, tsconfig, typed, USER, VIEW } from './hub';

const under = (folder: string, extension = 'js') => ({
  [`${folder}/hub.${extension}`]: VIEW + PAD + RUN,
  [`${folder}/view.${extension}`]: USER,
  [`${folder}/all.${extension}`]: NO_NEIGHBOUR['all.js'],
});
const homeOf = (files: Files) => untangle(files).steps[0]?.into;

describe('the lists that a new file must be on', () => {
  const COMPOSITE = { composite: true };

  it('adds the new files of several tangles to one list, in its style, in the configuration that declares it', async () => {
    const names = ['a/hub.ts', 'a/view.ts', 'a/all.ts', 'b/view.ts', 'b/all.ts']
      .map((name) => `\t\t"./${name}",\r\n`)
      .join('');
    const list = (a: string, b: string) =>
      `{\r\n\t"files": [\r\n${names.replace('hub.ts",', `hub.ts", // first${a}`)}\t\t"./b/hub.ts"${b && ','} // last${b}\r\n\t]\r\n}`;
    const after = await assertMoves(
      {
        'package.json': manifest(),
        'tsconfig.json': tsconfig(COMPOSITE, { extends: './base.json' }),
        'base.json': list('', ''),
        ...under('a', 'ts'),
        ...under('b', 'ts'),
      },
      { run: 'tsc' },
    );
    assert.equal(after['base.json'], list('\r\n\t\t"./a/pad.ts",', '\r\n\t\t"./b/pad.ts"'));
  });

  it('includes it where a pattern takes only the old file, and excludes it where that is excluded', () =>
    assertMoves(
      {
        'package.json': manifest(),
        'tsconfig.json': tsconfig(
          { ...COMPOSITE, lib: ['es2022', 'scripthost'] },
          { include: ['h*.ts', 'v*.ts', 'main.ts'] },
        ),
        'tsconfig.plain.json': tsconfig({}, { exclude: ['hub.ts', 'view.ts', 'all.ts'] }),
        'main.ts': '',
        ...under('.', 'ts'),
        './hub.ts': `${VIEW}export const pad = () => WScript.Arguments;\n${RUN}`,
      },
      { has: { 'tsconfig.json': /"h\*.ts","pad.ts"/, 'tsconfig.plain.json': /"hub.ts","pad.ts"/ } },
    ));

  it('gives it no name that a configuration treats differently', async () => {
    const files = typed({ ...NO_NEIGHBOUR, 'tsconfig.json': tsconfig(COMPOSITE, { exclude: ['p*.ts'] }) });
    await assertMoves(files, { has: { 'hub-helpers.ts': /const pad/ } });
    assert.equal(homeOf(scripts({ ...NO_NEIGHBOUR, '.npmignore': 'pad.*\n' })), 'hub-helpers.js');
    assert.equal(homeOf(scripts({ ...NO_NEIGHBOUR, '.npmignore': '*\n!hub.js\n' })), undefined);
  });

  it('has it ignored by the tools that ignore the old file', async () => {
    const after = await assertMoves(scripts({ '.eslintignore': 'dist\r\nhub.js', '.npmignore': 'hub.*\n' }));
    assert.deepEqual(
      [after['.eslintignore'], after['.npmignore']],
      ['dist\r\nhub.js\r\n/pad.js\r\n', 'hub.*\n/pad.js\n'],
    );
  });

  it('publishes it where the old file is the main, or is matched by a pattern for what is built', async () => {
    await assertMoves(
      scripts({ ...NO_NEIGHBOUR, 'package.json': manifest({ main: 'hub.js', files: ['view.js'] }) }),
      {
        has: { 'package.json': /\["view.js","pad\.\*"\]/ },
      },
    );
    await assertMoves(typed({ 'package.json': manifest({ files: ['out/hub*'] }) }), {
      has: { 'package.json': /\["out\/hub\*","out\/pad\.\*"\]/ },
    });
  });

  it("follows a manifest's files and sideEffects, also those that name what is built", async () => {
    const fields = (...stems: string[]) => ({
      files: [
        ...['js', 'd.ts'].flatMap((ending) => stems.map((stem) => `out/${stem}.${ending}`)),
        'src',
        ...stems.map((stem) => `!src/${stem}.ts`),
      ],
      sideEffects: stems.map((stem) => `./src/${stem}.ts`),
    });
    const after = await assertMoves(
      {
        'package.json': manifest(fields('hub')),
        'tsconfig.json': tsconfig({ rootDir: 'src' }),
        ...under('src', 'ts'),
      },
      { run: 'tsc' },
    );
    assert.equal(after['package.json'], manifest(fields('hub', 'pad')));
  });

  it('leaves a list alone that covers it already', () => {
    const files = scripts({ ...NO_NEIGHBOUR, 'package.json': manifest({ files: ['hub.js', '*.js'] }) });
    assert.deepEqual(untangle(files, '--apply --all').changed.sort(), ['hub.js', 'view.js']);
  });

  it('moves nothing into a neighbour that another configuration compiles', () =>
    assertMoves(
      typed({
        'tsconfig.json': tsconfig(),
        'tsconfig.loose.json': tsconfig({ strict: false }, { files: ['hub.ts'] }),
      }),
      { has: { 'tsconfig.loose.json': /"hub.ts","pad.ts"/ } },
    ));
});

describe('the name of a new file', () => {
  const exporting = (name: string, more: Files = {}) =>
    scripts({
      ...NO_NEIGHBOUR,
      'hub.js': (VIEW + PAD + RUN).replace('pad', name),
      'view.js': USER.replaceAll('pad', name),
      ...more,
    });

  it('is none that means something to Node, to Windows or to an import', () => {
    for (const files of [
      exporting('index'),
      exporting('testValue'),
      exporting('aux'),
      exporting('pad', { 'pad.d.ts': '' }),
      exporting('uuid', {
        'package.json': manifest({ dependencies: { uuid: '1' } }),
        'jsconfig.json': tsconfig({ baseUrl: '.' }),
      }),
    ])
      assert.equal(homeOf(files), 'hub-helpers.js');
  });

  const ways: Record<string, [specifier: string, fields: object, written: string]> = {
    'a subpath import': ['#in/hub', { imports: { '#in/hub': './hub.js' } }, './pad.js'],
    'a pattern of them': ['#in/hub', { imports: { '#in/*': './*.js' } }, '#in/pad'],
    "its package's name": ['kit/hub', { name: 'kit', exports: { './hub': './hub.js' } }, './pad.js'],
  };
  for (const [how, [specifier, fields, written]] of Object.entries(ways))
    it(`is written so that Node finds it where the old one was imported by ${how}`, () =>
      assertMoves(
        exporting('pad', {
          'package.json': manifest(fields),
          'view.js': USER.replace('./hub.js', specifier),
        }),
        { has: { 'view.js': `'${written}'` } },
      ));
});

describe('code that uses a variable which cannot go along', () => {
  it('stays if a block declares that', async () => {
    for (const first of ['', 'var one = 0;\n'])
      await assertMoves(
        scripts({
          'hub.js': `${VIEW}${first}export const pad = () => one;\nif (true) { var one = 1; }\n${RUN}`,
        }),
        { has: { 'hub.js': /^export const pad/ } },
      );
  });

  it('stays if an ES module requires that, as an import would give something else', () =>
    assertMoves(
      scripts({
        'one.cjs': 'module.exports = () => 1;',
        'hub.js': `import { createRequire } from 'node:module';\n${VIEW}const require = createRequire(import.meta.url);\nconst one = require('./one.cjs');\nexport const pad = () => one();\nexport default () => view();\n`,
        'main.js': `import run from './hub.js';\nconsole.log(run());\n`,
      }),
      { isRefused: true },
    ));
});

describe('a file that uses a variable without spelling its name', () => {
  it('is not split', async () => {
    for (const use of [`eval('one')`, '\\u006fne'])
      await assertMoves(
        scripts({
          'hub.js': `${VIEW}const one = 1;\nexport const pad = () => one;\nexport const run = () => view() + ${use};\n`,
        }),
        { isRefused: true },
      );
  });
});

describe('a folder that is loaded by listing', () => {
  const FS = `import fs from 'node:fs';\nimport path from 'node:path';\nimport { fileURLToPath } from 'node:url';\n`;
  const PRINT = 'console.log(Object.keys(await import(file)))';
  const program = (main: string, more = {}) => ({
    'package.json': manifest(),
    'main.js': FS + main,
    ...under('jobs'),
    ...more,
  });
  const running: Record<string, Files> = {
    'through variables': program(
      `const here = path.dirname(fileURLToPath(import.meta.url));\nconst folder = path.join(here, 'jobs');\nfor (const name of await fs.promises.readdir(folder)) { const file = path.join(folder, name); ${PRINT}; }`,
    ),
    'from the working folder, at any depth': program(
      `for (const name of fs.readdirSync('.', { recursive: true })) if (/jobs./.test(name)) { const file = './' + name; ${PRINT}; }`,
    ),
    'by a helper that loads too': program(
      `import { loadAll as load } from './load.js';\nawait load(path.resolve('jobs'));`,
      {
        'load.js': `${FS}const list = (folder) => fs.readdirSync(folder).map((name) => path.join(folder, name));\nexport async function loadAll(folder) { for (const file of list(folder)) ${PRINT}; }`,
      },
    ),
    'by a helper that only lists': program(
      `import { list } from './list.js';\nfor (const file of list(path.resolve('jobs'))) ${PRINT};`,
      {
        'list.js': `${FS}export const list = (folder) => fs.readdirSync(folder).map((name) => path.join(folder, name));`,
      },
    ),
    'in one file, to be loaded in another': program(
      "import { names } from './names.js';\nfor (const name of names) console.log(Object.keys(await import(`./jobs/${name}`)));",
      { 'names.js': `${FS}export const names = fs.readdirSync('jobs');` },
    ),
  };
  for (const [how, files] of Object.entries(running))
    it(`gets no new file if it is listed ${how}`, () => assertMoves(files, { isRefused: true }));

  it("gets none from a bundler's or a framework's pattern, even one that leaves out the old file", () => {
    for (const code of [
      `import.meta.glob(['./jobs/*.js', '!./jobs/hub.js']);`,
      `require.context('./jobs', false, /^\\.\\/[^h]\\S*\\.js$/);`,
      `import { globSync } from 'glob';\nglobSync('jobs/**/*.js').map((file) => import(file));`,
      `import autoload from '@fastify/autoload';\napp.register(autoload, { dir: path.join(import.meta.dirname, 'jobs') });`,
      `yargs.commandDir('jobs');`,
      `new DataSource({ entities: [__dirname + '/jobs/*{.ts,.js}'] });`,
    ])
      assert.equal(homeOf(program(code)), undefined, code);
  });

  it('gets one if it is only listed, only loaded by name, or if the pattern cannot match', () => {
    for (const code of [
      `console.log(fs.readdirSync('jobs'));`,
      'await import(`./jobs/${process.argv[2]}.js`);',
      `import.meta.glob('./jobs/*.job.js');`,
    ])
      assert.equal(homeOf(program(code)), 'jobs/pad.js', code);
  });
});

describe('a neighbour whose exports can be seen as a whole', () => {
  const MAIN = `import { run } from './hub.js';\n`;
  const cases: Record<string, Files> = {
    'a namespace that is passed on': {
      'all.js': `export * as views from './view.js';`,
      'main.js': `${MAIN}import { views } from './all.js';\nconsole.log(Object.keys(views));`,
    },
    'a chain of stars': {
      ...NO_NEIGHBOUR,
      'outer.js': `export * from './all.js';`,
      'main.js': `${MAIN}import * as all from './outer.js';\nconsole.log(Object.keys(all));`,
    },
    'import()': { 'main.js': `${MAIN}console.log(Object.keys(await import('./view.js')));` },
    'import() of a computed name': {
      'main.js': `${MAIN}const name = process.argv[2] ?? 'view';\nconsole.log(Object.keys(await import(\`./\${process.argv[2] || name.trim()}.js\`)));`,
    },
    "the package's exports": { 'package.json': manifest({ exports: { './view': { import: './view.js' } } }) },
    "a pattern in the package's exports": { 'package.json': manifest({ exports: { './*': './*.js' } }) },
  };
  for (const [how, more] of Object.entries(cases))
    it(`gains none if that is through ${how}`, () =>
      assertMoves(scripts(more), { has: { 'pad.js': /const pad/ } }));
});

describe('a file that stands for several', () => {
  it('is not split if a query makes another instance of it', () =>
    assertMoves(
      scripts({
        'hub.js': `${VIEW}let count = 0;\nexport const pad = () => ++count;\n${RUN}`,
        'main.js': `import { pad } from './hub.js';\nimport { pad as own } from './hub.js?own';\nconsole.log(pad(), own());`,
      }),
      { isRefused: true },
    ));

  it('is not split if a platform has another in its place', async () => {
    await assertMoves(scripts({ 'hub.native.js': PAD }), { isRefused: true });
    await assertMoves(scripts({ 'package.json': manifest({ browser: { './hub.js': false } }) }), {
      isRefused: true,
    });
  });

  it('keeps the users that name it by a conditional import', () =>
    assertMoves(
      scripts({
        'package.json': manifest({ imports: { '#hub': { worker: './other.js', default: './hub.js' } } }),
        'other.js': PAD,
        'view.js': USER.replace('./hub.js', '#hub'),
      }),
      { isRefused: true },
    ));

  it('keeps the typed users that see it through its declaration file', () =>
    assertMoves(
      {
        'package.json': manifest(),
        'tsconfig.json': tsconfig(),
        'hub.js': VIEW + PAD + RUN,
        'hub.d.ts': 'export declare const pad: () => 1;',
        'view.ts': USER,
      },
      { run: 'tsc', isRefused: true },
    ));
});

describe('a file with a folder of its own name', () => {
  for (const [folder, up] of [
    ['hub', '..'],
    ['hub/deep', '../..'],
  ]) {
    const inFolder = (more: Record<string, string>) => ({
      'package.json': '{ "main": "main.js" }',
      'main.js': `console.log(require('./hub').run());\n`,
      ...more,
    });
    const USES_VIEW = `const { view } = require('./${folder}/view');\nexports.run = () => view();\n`;
    const viewing = (from: string) => ({
      [`${folder}/view.js`]: `const other = require('${up}/${from}');\nexports.view = () => other.pad();\n`,
    });

    it(`has its new neighbour imported from ${folder}/`, () =>
      assertMoves(inFolder({ 'hub.js': `${USES_VIEW}exports.pad = () => 1;\n`, ...viewing('hub') })));

    it(`is imported from ${folder}/ instead of a barrel`, () =>
      assertMoves(
        inFolder({
          'main.js': `console.log(require('./all').run());\n`,
          'all.js': `${USES_VIEW}exports.pad = require('./hub').pad;\n`,
          'hub.js': 'exports.pad = () => 1;\n',
          ...viewing('all'),
        }),
      ));
  }
});
