// What becomes of a moved name in its old file: it is handed over, or exported again.
import assert from 'node:assert/strict';
import type { Files } from '../support/workspace';
import { assertMoves, manifest, NO_NEIGHBOUR, PAD, RUN, scripts, typed, VIEW } from './hub';

const MAIN = `import { run } from './hub.js';\nimport { other } from './other.js';\nconsole.log(run(), other());\n`;
const withOther = (other: string, more: Files = {}) =>
  scripts({ ...NO_NEIGHBOUR, 'main.js': MAIN, 'other.js': other, ...more });
const NAMED = `import { pad } from './hub.js';\nexport const other = () => pad();\n`;
const GONE = { lacks: { 'hub.js': /pad/ } };
const KEPT = { has: { 'hub.js': /export \{ pad \} from/ } };

describe('the old name of what moves', () => {
  it('goes, and importers outside the tangle take it from the new file', async () => {
    const other = `import { pad as p, run } from './hub.js';\nexport { pad } from './hub.js';\nexport const other = () => p() + run();\n`;
    const after = await assertMoves(withOther(other), GONE);
    assert.match(after['other.js'], /import \{ pad as p \} from '.\/pad.js'/);
    assert.match(after['other.js'], /export \{ pad \} from '.\/pad.js'/);
  });

  it('is handed to a barrel whose star passes it on, but only if something takes it there', async () => {
    const barrel = { 'barrel.js': `export * from './hub.js';\n` };
    const used = await assertMoves(withOther(NAMED.replace('hub', 'barrel'), barrel), GONE);
    assert.match(used['barrel.js'], /export \{ pad \} from '.\/pad.js'/);
    const unused = await assertMoves(withOther(NAMED, barrel), GONE);
    assert.equal(unused['barrel.js'], barrel['barrel.js']);
  });

  it('is followed into another tangle that changes too', () =>
    assertMoves(
      withOther(
        `import { pad } from './hub.js';\nimport { use } from './use.js';\nexport const twice = () => 2 * pad();\nexport const other = () => use();\n`,
        { 'use.js': `import { twice } from './other.js';\nexport const use = () => twice();\n` },
      ),
      GONE,
    ));

  for (const [list, left] of [
    ['export { pad, run };', 'export { run };'],
    ['export { run, pad };', 'export { run };'],
    ['export {\n  run,\n  pad,\n};', 'export {\n  run,\n};'],
    ['export { run };\nexport { pad };', 'export { run };'],
  ])
    it(`leaves ${JSON.stringify(list)}`, async () => {
      const code = (PAD + RUN).replaceAll('export ', '');
      const after = await assertMoves(withOther(NAMED, { 'hub.js': `${VIEW}${code}${list}\n` }), GONE);
      assert.ok(after['hub.js'].endsWith(`view();\n${left}\n`), after['hub.js']);
    });

  it('goes for a type too, whose importers still compile', () =>
    assertMoves(
      typed(
        {
          'hub.ts': `${VIEW}export interface Size { n: number }\nexport const pad = (): Size => ({ n: 1 });\n${RUN}`,
          'other.ts': `import { type Size, run } from './hub.js';\nexport const size: Size = run();\n`,
          'barrel.ts': `export * from './hub.js';\n`,
          'far.ts': `import type { Size } from './barrel.js';\nexport type Sizes = Size[];\n`,
        },
        { verbatimModuleSyntax: true },
      ),
      { lacks: { 'hub.ts': /Size|pad/ } },
    ));

  const seenOtherwise: Record<string, Files> = {
    'the package is published with all its files': { 'package.json': manifest({ name: 'lib' }) },
    'the manifest names the file': {
      'package.json': manifest({ name: 'lib', exports: { '.': './main.js', './hub': './hub.js' } }),
    },
    'the file is loaded by import()': { 'late.js': `export const late = () => import('./hub.js');\n` },
    'its namespace is used as a whole': {
      'keys.js': `import * as hub from './hub.js';\nexport default hub;\n`,
    },
    'a document imports it': {
      'docs/page.md': `<script setup>\nimport { pad } from '../hub.js';\n</script>\n`,
    },
    'a tool is given the file': { 'tool.config.js': `export default { exposes: ['./hub.js'] };\n` },
    'an import that was not resolved may mean it': { 'alias.js': `export { pad } from '~app/hub';\n` },
    'an excluded file imports it': {
      'roundtrip.json': '{ "exclude": ["old"] }',
      'old/use.js': `export { pad } from '../hub.js';\n`,
    },
    'a template may be its path': { 'late.js': 'export const late = (name) => import(`./${name}.js`);\n' },
    'a loader of any path names it': {
      'late.js': `export const late = async (find) => (await import(find('hub'))).pad();\n`,
    },
    'its bare name is made into a URL': {
      'url.js': `export const url = new URL('hub.js', import.meta.url);\n`,
    },
    'a comment takes its type, in a file that imports the rest': {
      'doc.js': `export { run } from './hub.js';\n/** @typedef {typeof import('./hub.js').pad} Pad */\n`,
    },
    'a script with no extension imports it': { 'bin/tool': `import { pad } from '../hub.js';\n` },
    'a shell script imports it': { 'x.sh': `node -e "import('./hub.js').then((m) => m.pad())"\n` },
    "the manifest's script imports it": {
      'package.json': manifest({ scripts: { x: `node -e "import('./hub.js').then((m) => m.pad())"` } }),
    },
    'a declaration file describes it': { 'hub.d.ts': 'export const pad: () => number;\n' },
    'it is a handler': { 'serverless.yml': 'handler: hub.pad\n' },
    'a file that git ignores imports it': {
      '.gitignore': 'local\n',
      'local/use.js': `export { pad } from '../hub.js';\n`,
    },
    'a generated file imports it': { 'made.js': `// @generated\nexport { pad } from './hub.js';\n` },
  };
  for (const [why, files] of Object.entries(seenOtherwise))
    it(`stays if ${why}`, () => assertMoves(withOther(NAMED, files), KEPT));

  it('goes although build output, or a loader of other files, has the name', () =>
    assertMoves(
      withOther(NAMED, {
        '.gitignore': 'dist\n',
        'dist/other.js': NAMED,
        'late.js': 'export const late = async (name) => (await import(`./pages/${name}.js`)).pad;\n',
      }),
      GONE,
    ));

  it('goes in a published package whose exports do not reach it', () =>
    assertMoves(withOther(NAMED, { 'package.json': manifest({ name: 'lib', exports: './main.js' }) }), GONE));

  it('goes in an application that does not say that it is private', () =>
    assertMoves(withOther(NAMED, { 'package.json': manifest({ name: 'app', main: undefined }) }), GONE));

  it('stays if only a part of a workspace is read', () => {
    const member = withOther(NAMED, { 'package.json': manifest({ name: 'a', private: true }) });
    return assertMoves(
      {
        'package.json': manifest({ private: true, workspaces: ['a', 'b'] }),
        'main.js': `import './a/main.js';\nimport { pad } from './a/hub.js';\nconsole.log(pad());\n`,
        ...Object.fromEntries(Object.entries(member).map(([name, text]) => [`a/${name}`, text])),
      },
      { args: ['untangle', 'a', '--apply', '--all'], has: { 'a/hub.js': /export \{ pad \}/ } },
    );
  });

  it('stays for an importer that would otherwise lose an effect of the old file', () =>
    assertMoves(
      withOther(NAMED, {
        'hub.js': `${VIEW}${PAD}${RUN}globalThis.ready = true;\n`,
        'all.js': '',
        'other.test.js': `import { other } from './other.js';\nconsole.log(other(), globalThis.ready);\n`,
      }),
      { ...KEPT, args: ['untangle', '.', '--apply'], run: 'other.test.js' },
    ));
});
