// Default exports, namespaces and containers.
import assert from 'node:assert/strict';
import type { Files } from '../support/workspace';
import { assertMoves, manifest, NO_NEIGHBOUR, PAD, RUN, scripts, typed, VIEW } from './hub';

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
