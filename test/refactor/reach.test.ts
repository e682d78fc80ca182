// Default exports, namespaces and containers.
import assert from 'node:assert/strict';
import type { Files } from '../support/workspace';
import { assertMoves, manifest, NO_NEIGHBOUR, PAD, RUN, scripts, tsconfig, typed, VIEW } from './hub';

describe('a default export', () => {
  const FORMS = {
    'a named function': 'export default function pad() {\n  return 1;\n}\n',
    'an expression': 'export default () => 1;\n',
    'a variable that is exported below': 'const pad = () => 1;\nexport default pad;\n',
    'a function that is exported by name too':
      'export function pad() {\n  return 1;\n}\nexport default pad;\n',
    'an entry of a list': 'const pad = () => 1;\nexport { pad as default };\n',
  };
  for (const [form, code] of Object.entries(FORMS))
    for (const [kind, fields] of Object.entries({ private: {}, published: { name: 'lib' } }))
      it(`moves as ${form}, in a ${kind} package`, () =>
        assertMoves(
          scripts({
            'package.json': manifest(fields),
            'main.js': `import size, { run } from './hub.js';\nconsole.log(run(), size(), size.name);\n`,
            'hub.js': VIEW + code + (code.includes('pad') ? RUN.replace('view()', 'view() + pad()') : RUN),
            'view.js': `import pad from './hub.js';\nexport const view = () => pad();\n`,
          }),
          { args: ['untangle', '.', '--apply'] },
        ));

  it('stays a copy of a variable that is assigned later', () =>
    assertMoves(
      scripts({
        'hub.js': `${VIEW}let pad = 1;\nexport default pad;\npad = 2;\nexport const run = () => [view(), pad];\n`,
        'view.js': `import pad from './hub.js';\nexport const view = () => pad;\n`,
      }),
      { frees: false },
    ));
});

describe('a namespace', () => {
  const viewing = (code: string, more: Files = {}) =>
    scripts({ ...NO_NEIGHBOUR, 'view.js': `import * as hub from './hub.js';\n${code}\n`, ...more });
  const SAFE = { args: ['untangle', '.', '--apply'] };

  it('gives way to the member that is used', async () => {
    const after = await assertMoves(viewing(`export const view = () => hub.pad() + hub['pad']();`), SAFE);
    assert.equal(
      after['view.js'],
      `import { pad } from './pad.js';\nexport const view = () => pad() + pad();\n`,
    );
  });

  for (const [why, code] of Object.entries({
    'a parameter': 'export const view = (pad = 5) => hub.pad() + pad;',
    'a variable of the file': 'const pad = 5;\nexport const view = () => hub.pad() + pad;',
    'a global': 'export const view = () => hub.pad() + typeof pad;',
  }))
    it(`lends its name to a member that ${why} would hide`, () =>
      assertMoves(viewing(code), { ...SAFE, has: { 'view.js': /pad as hubPad/ } }));

  it('stays if it is used as a whole', () =>
    assertMoves(viewing('export const view = () => Object.keys(hub) + hub.pad();'), { isRefused: true }));

  it('stays for a function that takes it as this', () =>
    assertMoves(
      viewing('export const view = () => hub.pad();', {
        'hub.js': `${VIEW}export function pad() {\n  return typeof this;\n}\n${RUN}`,
      }),
      { isRefused: true },
    ));

  it('stays for a wrapper around such a function', () =>
    assertMoves(
      viewing('export const view = () => (hub.pad)();', {
        'hub.js': `${VIEW}function kind() {\n  return typeof this;\n}\nexport const pad = [kind][0];\n${RUN}`,
      }),
      { isRefused: true },
    ));

  it('of a barrel is bypassed, in types and tags too', () =>
    assertMoves(
      typed(
        {
          'hub.ts': `export * from './box.js';\nexport { view as run } from './view.js';\n`,
          'box.ts': `export interface Size { n: number }\nexport const Box = (_: object) => 1;\nexport const h = (..._: unknown[]) => 1;\n`,
          'view.tsx': `import * as ui from './hub.js';\nimport { h } from './box.js';\nconst size: ui.Size = { n: 1 };\nexport const view = () => <ui.Box>{size}</ui.Box>;\n`,
        },
        { jsx: 'react', jsxFactory: 'h' },
      ),
      { ...SAFE, has: { 'view.tsx': /<Box>\{size\}<\/Box>/ } },
    ));

  it('has its types marked, also beside a value of the same file', () =>
    assertMoves(
      typed(
        {
          'hub.ts': `export * from './box.js';\nexport { view as run } from './view.js';\n`,
          'box.ts': `export type Size = number;\n${PAD}`,
          'view.ts': `import * as ui from './hub.js';\nexport const view = (): ui.Size => ui.pad();\n`,
        },
        { verbatimModuleSyntax: true },
      ),
      SAFE,
    ));

  for (const [how, [imports, use]] of Object.entries({
    'by name': [`import { unit } from './all.js';`, 'unit()'],
    'as a member': [`import * as all from './all.js';`, 'all.unit()'],
  }))
    it(`takes no member to a neighbour that has it ${how}`, () =>
      assertMoves(
        scripts({
          'main.js': `import { run } from './all.js';\nconsole.log(run());\n`,
          'all.js': `export { unit } from './unit.js';\nexport { run } from './hub.js';\n`,
          'unit.js': 'export const unit = () => 1;\n',
          'hub.js': `import * as own from './all.js';\n${VIEW}export const pad = () => own.unit();\n${RUN}`,
          'view.js': `${imports}\nimport { pad } from './hub.js';\nexport const view = () => pad() + ${use};\n`,
        }),
        SAFE,
      ));

  const ofBarrel = (code: string) =>
    typed({
      'package.json': manifest({ type: 'commonjs' }),
      'hub.ts': `export * from './box.js';\nexport { view as run } from './view.js';\n`,
      'box.ts': `${PAD}export class Box {}\ntype One = 1;\nexport type { One as number };\nexport { pad as require };\n`,
      'view.ts': `import * as ui from './hub.js';\n${code}\n`,
    });

  for (const [why, code] of Object.entries({
    'is a keyword of types': 'export const view = (one: ui.number = 1): 1 => ui.pad() ? one : 1;',
    'the compiler needs': 'export const view = () => ui.require();',
    'a parameter of a type would hide':
      'type F = (pad: string) => ReturnType<typeof ui.pad>;\nexport const view = (f?: F) => [f, ui.pad()];',
    'another block of a namespace would hide':
      'namespace N { export const pad = 5; }\nnamespace N { export const f = () => ui.pad(); }\nexport const view = () => N.f();',
  }))
    it(`renames a member that ${why}`, () => assertMoves(ofBarrel(code), SAFE));

  for (const [why, code] of Object.entries({
    'an alias': 'import Crate = ui.Box;\nexport const view = () => new Crate();',
    'a link': '/** Makes a {@link ui.Box}. */\nexport const view = () => new ui.Box();',
  }))
    it(`stays for ${why}`, () => assertMoves(ofBarrel(code), { isRefused: true }));

  for (const use of ['hub.pad = 2', 'hub.pad ??= 2', '++hub.pad', 'delete hub.pad', '[hub.pad] = [2]'])
    it(`stays for ${use}`, () =>
      assertMoves(viewing(`export const view = (writes) => (writes ? (${use}) : hub.pad());`), {
        isRefused: true,
      }));

  it('keeps the types that a comment takes from it', () =>
    assertMoves(
      scripts({
        'tsconfig.json': tsconfig({ allowJs: true, checkJs: true }),
        'main.js': `import { run } from './hub.js';\nexport const result = run();\n`,
        'hub.js': `export * from './box.js';\nexport { view as run } from './view.js';\n`,
        'box.js': `${PAD}export class Box {}\n/** @typedef {number} Size */\n`,
        'view.js': `import * as ui from './hub.js';\n/** @type {(box?: ui.Box) => ui.Size} */\nexport const view = () => ui.pad();\n`,
      }),
      { ...SAFE, run: 'tsc', frees: false },
    ));

  it('that a barrel hands out is taken from its own file', () =>
    assertMoves(
      scripts({
        'hub.js': `export * as sizes from './sizes.js';\nexport { view as run } from './view.js';\n`,
        'sizes.js': PAD,
        'view.js': `import { sizes } from './hub.js';\nexport const view = () => Object.keys(sizes);\n`,
      }),
      { ...SAFE, has: { 'view.js': /import \* as sizes from '.\/sizes.js'/ } },
    ));
});

describe('a container', () => {
  it('moves if nothing in its file fills it', () =>
    assertMoves(
      scripts({
        'hub.js': `${VIEW}export const cache = new Map();\nexport const run = () => [view(), cache.size];\n`,
        'view.js': `import { cache } from './hub.js';\nexport const view = () => cache.set(1, 2).size;\n`,
      }),
      { args: ['untangle', '.', '--apply'] },
    ));
});
