// Where new imports go and how they are written. linted.test.ts has whole projects that real tools judge.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as prettier from 'prettier';
import { applyEdits, type Edit, editsInTurn } from '../../server/src/common/source-change';
import { assertRewrites } from '../support/rewriting';
import { type Files, workspace } from '../support/workspace';
import { assertMoves, manifest, NO_NEIGHBOUR, scripts, typed, VIEW } from './hub';

const FIX = { run: 'main.js', args: ['fix', '.'], frees: true };
const NAMES = ['firstOfTheNames', 'secondOfTheNames', 'thirdOfTheNames'];

/** `sum.js` takes three names through a barrel. Taken from their own file, they need 90 columns. */
const barrel = (more: Files): Files => ({
  'package.json': manifest(),
  'main.js': `import { sum } from './src/index.js';\nconsole.log(sum);\n`,
  'src/index.js': `export * from './declarations.js';\nexport * from './sum.js';\n`,
  'src/declarations.js': NAMES.map((name) => `export const ${name} = 1;\n`).join(''),
  'src/sum.js': `import { ${NAMES.join(', ')} } from './index.js';\nexport const sum = ${NAMES.join(' + ')};\n`,
  ...more,
});
const importIn = async (files: Files) =>
  (await assertRewrites({ files: barrel(files), ...FIX }))['src/sum.js'].replace(/export[^]*/, '');

describe("a formatter's settings", () => {
  const OF_PRETTIER: Record<string, Files> = {
    JSON: { '.prettierrc': '{ "printWidth": 100 }' },
    YAML: { '.prettierrc.yml': 'useTabs: true\ntrailingComma: none\n' },
    TOML: { '.prettierrc.toml': 'tabWidth = 4\n' },
    'a script': { 'prettier.config.mjs': 'const config = { printWidth: 90 };\nexport default config;\n' },
    'package.json': { 'package.json': manifest({ prettier: { printWidth: 95 } }) },
    'an override': {
      '.prettierrc': JSON.stringify({
        printWidth: 200,
        overrides: [
          { files: 'src/*.js', options: { printWidth: 60, tabWidth: 3 } },
          { files: '*.md', options: { printWidth: 300 } },
        ],
      }),
    },
    'a shared package': {
      'package.json': manifest({ prettier: '@team/style' }),
      'node_modules/@team/style/package.json': '{ "name": "@team/style", "main": "index.json" }',
      'node_modules/@team/style/index.json': '{ "printWidth": 120 }',
    },
    '.editorconfig files': {
      '.editorconfig': '[*]\nmax_line_length = 120\nindent_style = tab\n[*.md]\nindent_style = space\n',
      'src/.editorconfig': '[*.{js,ts}]\nmax_line_length = 70\n',
    },
  };
  for (const [where, files] of Object.entries(OF_PRETTIER))
    it(`are read from ${where} as Prettier reads them`, async () => {
      const filepath = `${workspace(barrel(files))}/src/sum.js`;
      const options = await prettier.resolveConfig(filepath, { editorconfig: true, useCache: false });
      const written = await importIn(files);
      assert.equal(written, await prettier.format(written, { ...options, singleQuote: true, filepath }));
    });

  it('are those of Biome, oxfmt, dprint and `max-len`, with their defaults', async () => {
    const isWrapped = async (name: string, text: string) =>
      /^\t?(?= *first)/m.exec(await importIn({ [name]: text }))?.[0];
    assert.equal(await isWrapped('biome.json', '{}'), '\t');
    assert.equal(
      await isWrapped('biome.jsonc', '{ "javascript": { "formatter": { "lineWidth": 90 } } } // wide'),
      undefined,
    );
    assert.equal(await isWrapped('.oxfmtrc.json', '{}'), undefined);
    assert.equal(
      await isWrapped('dprint.json', '{ "lineWidth": 200, "typescript": { "lineWidth": 70 } }'),
      '',
    );
    assert.equal(
      await isWrapped('.eslintrc.json', '{ "rules": { "max-len": ["error", { "code": 110 }] } }'),
      undefined,
    );
  });

  it('are never executed, and may be broken', async () => {
    for (const files of [
      { 'prettier.config.js': `process.exit(3);\nexport default { printWidth: width() };` },
      { '.prettierrc': 'a: [' },
      { '.prettierrc': '{ "overrides": 7, "tabWidth": 1e99 }' },
    ] as Files[])
      assert.match(await importIn(files), /declarations\.js/);
  });
});

describe('the place of a new import', () => {
  const LEAVES = Object.fromEntries(
    ['a', 'b', 'z'].map((name) => [`${name}.js`, `export const ${name} = 1;\n`]),
  );
  const hub = (imports: string) =>
    `${imports}\nexport const pad = () => 1;\nexport const run = () => view() + pad() + a + z;\n`;
  const importsAfter = async (imports: string) =>
    (await assertMoves(scripts({ ...LEAVES, ...NO_NEIGHBOUR, 'hub.js': hub(imports) })))['hub.js'].split(
      '\n\nexport',
    )[0];
  const [A, PAD, MIDDLE, Z] = ['a', 'pad', 'view', 'z'].map(
    (name) => `import { ${name} } from './${name}.js';`,
  );

  it('is the end if the imports are in no order', async () => {
    assert.equal(await importsAfter([Z, A, MIDDLE, ''].join('\n')), [Z, A, MIDDLE, PAD].join('\n'));
  });

  it('is that of the old one in a file that ignores the order of its project', async () => {
    const imports = (from: string) =>
      `import { ${NAMES[0]} } from '${from}';\nimport { sep } from 'node:path';\nimport { EOL } from 'node:os';\n`;
    const sum = `${imports('./index.js')}export const sum = ${NAMES[0]} + sep + EOL;\n`;
    assert.equal(await importIn({ 'biome.json': '{}', 'src/sum.js': sum }), imports('./declarations.js'));
  });

  it('does not part a comment from its import', async () => {
    const written = await importsAfter(
      [`// Licence: MIT`, A, '// The view.', `${MIDDLE} // Big.`, Z, ''].join('\n'),
    );
    assert.equal(written, [`// Licence: MIT`, A, PAD, '// The view.', `${MIDDLE} // Big.`, Z].join('\n'));
  });

  it('is never across an import for effect', async () => {
    const imports = [A, MIDDLE, `import './b.js';`, Z];
    assert.equal(await importsAfter([...imports, ''].join('\n')), imports.toSpliced(3, 0, PAD).join('\n'));
  });

  describe('when sorting would change what loading does', () => {
    const files = (more: Files = {}): Files => ({
      'package.json': manifest(),
      'main.js': `import './index.js';\n`,
      'index.js': `export * from './sum.js';\nexport { a } from './a.js';\n`,
      'a.js': `console.log('a');\nexport const a = 1;\n`,
      'b.js': `console.log('b');\nexport const b = 1;\n`,
      'c.js': `export const c = 1;\n`,
      'sum.js': `import { b } from './b.js';\nimport { c } from './c.js';\nimport { a } from './index.js';\nexport const sum = () => a + b + c;\n`,
      ...more,
    });

    it('stays where it was', () =>
      assertRewrites({ files: files(), ...FIX, has: { 'sum.js': /c\.js';\nimport \{ a \} from '.\/a/ } }));

    it('is not safe if a linter would sort it', () =>
      assertRewrites({
        files: files({
          '.eslintrc.json':
            '{ "rules": { "import/order": ["error", { "alphabetize": { "order": "asc" } }] } }',
        }),
        ...FIX,
        frees: false,
        isRefused: true,
      }));
  });
});

describe('two imports of one file', () => {
  it('become one when a fix repoints the second', async () => {
    const [first, second] = NAMES;
    const sum = `import { ${second} } from './declarations.js';\nimport { ${first} } from './index.js';\nexport const sum = ${first} + ${second};\n`;
    assert.equal(
      await importIn({ 'src/sum.js': sum }),
      `import { ${first}, ${second} } from './declarations.js';\n`,
    );
  });
});

describe('an import of types under `prefer-inline`', () => {
  const files = {
    '.eslintrc.json': '{ "rules": { "import/consistent-type-specifier-style": ["error", "prefer-inline"] } }',
    'hub.ts': `${VIEW}export type Size = number;\nexport const pad = (): Size => 1;\nexport const run = (): Size => view();\n`,
    'view.ts': `import { pad } from './hub.js';\nexport const view = () => pad() + Number(import.meta);\n`,
    'all.ts': NO_NEIGHBOUR['all.js'],
  };

  it('marks each name', () => assertMoves(typed(files), { has: { 'pad.ts': /^import \{ type Size \}/ } }));

  it('stays an `import type` where marks would load the file', () =>
    assertMoves(typed(files, { verbatimModuleSyntax: true }), {
      has: { 'pad.ts': /^import type \{ Size \}/ },
    }));
});

describe('a line that `export` would make too long', () => {
  const long = (start: string, end: string) => `${start.padEnd(78 - end.length, 'x')}${end}\n`;
  const files = {
    'hub.ts': `${VIEW}${long("type Id = string | '", "';")}${long("const id = (): Id => '", "';")}export const pad = () => id();\nexport const run = (): Id[] => [view(), id()];\n`,
    'all.ts': NO_NEIGHBOUR['all.js'],
  };
  const written = async (more: Files) =>
    Object.values(await assertMoves(typed({ ...files, ...more }, { isolatedModules: true }))).find((text) =>
      text.includes('const id'),
    );

  it('is exported by a list under a formatter', async () =>
    assert.match(
      (await written({ '.prettierrc': '{}' })) ?? '',
      /\n\nexport type \{ Id \};\nexport \{ id \};\n$/,
    ));

  it('gets its `export` where no tool limits the width', async () =>
    assert.match((await written({})) ?? '', /^export const id/m));
});

describe('edits in turn', () => {
  /** Some edits to a text of that length, which do not overlap. */
  const editsFor = (length: number, cuts: number[], texts: string[]): Edit[] => {
    const places = cuts.map((cut) => cut % (length + 1)).sort((a, b) => a - b);
    return texts
      .slice(0, places.length >> 1)
      .map((text, index) => ({ start: places[2 * index], end: places[2 * index + 1], text }));
  };
  const some = fc.tuple(fc.array(fc.nat(), { maxLength: 8 }), fc.array(fc.string({ maxLength: 4 })));

  it('do what one list after the other does', () =>
    fc.assert(
      fc.property(fc.string(), some, some, (text, one, other) => {
        const first = editsFor(text.length, ...one);
        const between = applyEdits(text, first);
        const second = editsFor(between.length, ...other);
        assert.equal(applyEdits(text, editsInTurn(text, first, second)), applyEdits(between, second));
      }),
      { numRuns: 2000 },
    ));
});
