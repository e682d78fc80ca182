import assert from 'node:assert/strict';
import fs from 'node:fs';
import { assertUntangles, untangle } from '../support/untangle';
import { parseFixture } from '../support/workspace';

/** Two users of `hub`'s LIMIT, so that it belongs in neither. */
const users = (extension: string, from = './hub') => ({
  [`one.${extension}`]: `import { LIMIT } from '${from}';\nexport const one = () => LIMIT;\n`,
  [`two.${extension}`]: `import { LIMIT } from '${from}';\nexport const two = () => LIMIT;\n`,
});
const TOP = `import { one } from './one';\nimport { two } from './two';\n`;
const BOTTOM = `export const hub = () => one() + two();\n`;
const newFileFor = (hub: string, extension = 'ts', more = {}) => {
  const { written, created } = untangle(
    { ...users(extension), [`hub.${extension}`]: hub, ...more },
    '--apply --all',
  );
  return { name: created[0], text: written[created[0]], old: written[`hub.${extension}`] };
};

describe('the text that untangling writes', () => {
  it('takes along comments, private helpers and types, re-exports what was public, and drops unused imports', () => {
    assertUntangles(
      `
      //- App.tsx
      // Copyright 2024 The Shop.
      // All rights reserved.

      "use client";

      import React, { createContext, useContext } from "react";
      import { Panel } from "./Panel";
      import { Menu } from "./Menu";
      import type { Theme, Size } from "./types";

      // ---- state ----

      interface State { theme: Theme }

      /** What every part can read. */
      const AppContext = createContext<State | null>(null); // set below
      AppContext.displayName = "App";

      export const useApp = () => useContext(AppContext)!;

      export const App = (size: Size) => <AppContext.Provider><Panel /><Menu /></AppContext.Provider>;
      //- Panel.tsx
      import { useApp } from "./App"
      export const Panel = () => useApp()
      //- Menu.tsx
      import {useApp as use} from './App';
      export const Menu = () => use();
      //- types.ts
      export type Theme = 1; export type Size = 2;`,
      `
      //- App.tsx
      // Copyright 2024 The Shop.
      // All rights reserved.

      "use client";

      import React from "react";
      import { Panel } from "./Panel";
      import { Menu } from "./Menu";
      import { AppContext } from "./useApp";
      import type { Size } from "./types";

      export { useApp } from "./useApp";

      // ---- state ----

      export const App = (size: Size) => <AppContext.Provider><Panel /><Menu /></AppContext.Provider>;
      //- useApp.ts
      // Copyright 2024 The Shop.
      // All rights reserved.

      "use client";

      import { createContext, useContext } from "react";
      import type { Theme } from "./types";

      interface State { theme: Theme }

      /** What every part can read. */
      export const AppContext = createContext<State | null>(null); // set below
      AppContext.displayName = "App";

      export const useApp = () => useContext(AppContext)!;
      //- Panel.tsx
      import { useApp } from "./useApp"
      export const Panel = () => useApp()
      //- Menu.tsx
      import {useApp as use} from './useApp';
      export const Menu = () => use();`,
    );
  });

  it('moves a declaration into the one neighbour that uses it', () => {
    assertUntangles(
      `
      //- cart.js
      import { discount } from './discount.js';

      export const RATE = 0.1;

      export const total = (sum) => sum - discount(sum);
      //- discount.js
      import { RATE } from './cart.js';

      export const discount = (sum) => sum * RATE;`,
      `
      //- cart.js
      import { discount } from './discount.js';

      export { RATE } from './discount.js';

      export const total = (sum) => sum - discount(sum);
      //- discount.js
      export const RATE = 0.1;

      export const discount = (sum) => sum * RATE;`,
    );
  });

  it('imports nothing twice into a neighbour', () => {
    const { written } = untangle(
      {
        'cart.js': `import { max } from 'maths';\nimport { discount } from './discount.js';\nexport const RATE = max;\nexport const total = () => discount();\n`,
        'discount.js': `import { max } from 'maths';\nimport { RATE } from './cart.js';\nexport const discount = () => max * RATE;\n`,
      },
      '--apply',
    );
    assert.match(written['discount.js'], /^import { max } from 'maths';\n\nexport const RATE/);
  });

  it('makes a new file instead where a name would mean something else, or become public', () => {
    const files = parseFixture(`
      //- cart.js
      import { discount } from './discount.js';
      const base = 1;
      export const RATE = () => base + status;
      export const total = () => discount();
      //- discount.js
      import { RATE } from './cart.js';
      export const discount = () => RATE();
      `);
    const home = (more = {}) => untangle({ ...files, ...more }).steps[0].into;
    assert.equal(home(), 'discount.js');
    for (const clash of ['const base = 2;', 'const status = 2;', 'export const other = () => base;'])
      assert.equal(home({ 'discount.js': `${files['discount.js']}${clash}` }), 'rate.js', clash);
    assert.equal(home({ 'all.js': `export * from './discount.js';` }), 'rate.js');
  });

  it('bypasses a barrel by alias, for its types too, and joins an import that is there already', () => {
    assertUntangles(
      `
      //- tsconfig.json
      { "compilerOptions": { "paths": { "@/*": ["./src/*"] }, "verbatimModuleSyntax": true } }
      //- src/ui/index.ts
      export { default as Button, size, type Kind } from './button';
      export * from './icon';
      export * from './dialog';
      //- src/ui/button.ts
      export default function Button() {}
      export const size = 1;
      export type Kind = 1;
      //- src/ui/icon.ts
      export const icon = 1, small = 2;
      //- src/ui/dialog.ts
      import { Button, icon, size, Kind } from '@/ui';
      import { small } from './icon';
      export const dialog = (kind: Kind) => [Button, icon, size, small];`,
      `
      //- src/ui/dialog.ts
      import Button, { size, Kind } from '@/ui/button';
      import { icon, small } from './icon';
      export const dialog = (kind: Kind) => [Button, icon, size, small];`,
    );
  });

  it('marks an import as one of types where only that keeps it', () => {
    const { steps, written } = untangle(
      `
      //- tsconfig.json
      { "compilerOptions": { "verbatimModuleSyntax": true } }
      //- a.ts
      import { B } from './b';
      export class A { b?: B }
      //- b.ts
      import { A } from './a';
      export class B extends A {}`,
      '--apply',
    );
    assert.deepEqual([steps[0].kind, steps[0].declarations], ['import-type', ['B']]);
    assert.deepEqual(written, { 'a.ts': `import type { B } from './b';\nexport class A { b?: B }\n` });
  });

  it('marks the whole import where each name was marked', () => {
    const { written } = untangle(
      {
        'tsconfig.json': '{ "compilerOptions": { "verbatimModuleSyntax": true } }',
        'a.ts': `import { type B } from './b';\nexport class A { b?: B }\n`,
        'b.ts': `import { A } from './a';\nexport class B extends A {}`,
      },
      '--apply',
    );
    assert.match(written['a.ts'], /^import type { B }/);
  });

  it('keeps the comments of a list in their places', () => {
    const { written } = untangle(
      {
        ...users('ts'),
        'hub.ts': `${TOP}export const LIMIT = 1, other = 2;\n${BOTTOM}export const third = () => hub();\n`,
        'two.ts': `import {\n  // The most.\n  LIMIT,\n  // The rest.\n  type third,\n} from './hub';\nexport const two = (a?: typeof third) => LIMIT;\n`,
      },
      '--apply',
    );
    assert.match(written['two.ts'], /\/\/ The most\.[^]*\/\/ The rest\./);
  });

  it('leaves an export list in place, whatever name it gives', () => {
    const { text, old } = newFileFor(`${TOP}const most = 1;\n${BOTTOM}export { most as LIMIT };\n`);
    assert.equal(text, 'export const most = 1;\n');
    assert.equal(old, `import { most } from './most';\n${TOP}${BOTTOM}export { most as LIMIT };\n`);
  });

  it('moves overloads and merged declarations together, and a variable with all that assigns it', () => {
    const overloads = `export function LIMIT(): 1;\nexport function LIMIT(a?: 1) { return 1; }\nexport namespace LIMIT { export const a = 1; }\n`;
    assert.equal(newFileFor(TOP + overloads + BOTTOM).text, overloads);
    const variable = `export let LIMIT = 1;\nexport function raise() { [LIMIT] = [2]; }\n`;
    assert.equal(newFileFor(TOP + variable + BOTTOM).text, variable);
    const held = `${TOP}export let LIMIT = 1;\nexport const hub = () => (LIMIT = one() + two());\n`;
    assert.deepEqual(untangle({ ...users('ts'), 'hub.ts': held }).steps, []);
  });

  it('imports what only types mention as types, and no name that is merely a key, a local or a word', () => {
    const imports = `import { Shape, size, label, Unit, local } from 'shapes';\n`;
    const moved = `export const LIMIT = (local: Shape, b: { size: typeof local; label?(): Unit }) => b.size + 'label'; // size\n`;
    const { text } = newFileFor(
      `${imports}${TOP}${moved}${BOTTOM}export const rest = () => [Shape, size, label, local];\n`,
    );
    assert.equal(text, `import type { Shape, Unit } from 'shapes';\n\n${moved}`);
  });

  it('keeps the imports of a body that is half typed', () => {
    const { text } = newFileFor(
      `import { max } from 'maths';\n${TOP}export function LIMIT() { return ) max; }\n${BOTTOM}`,
    );
    assert.match(text, /^import { max }/);
  });

  it('imports a value as a value although only its declaration file is there', () => {
    const { text } = newFileFor(
      `import { max } from './native';\n${TOP}export const LIMIT = max;\n${BOTTOM}`,
      'ts',
      {
        'native.d.ts': 'export declare const max: number;',
      },
    );
    assert.match(text, /^import { max } from/);
  });

  it("keeps an import's attributes, and its form", () => {
    const imports = `import data from './data.json' with { type: 'json' };\nimport old = require('old');\n`;
    const moved = 'export const LIMIT = () => [data, old];\n';
    assert.equal(newFileFor(imports + TOP + moved + BOTTOM).text, `${imports}\n${moved}`);
  });

  it('leaves a semicolon that starts a line with that line', () => {
    const { text, old } = newFileFor(`${TOP}export const LIMIT = 1\n;[one].forEach(String)\n${BOTTOM}`);
    assert.deepEqual([text, old.includes(`'./limit';\n;[one]`)], ['export const LIMIT = 1\n', true]);
  });

  it('lets no parameter hide a type of its name', () => {
    const { text } = newFileFor(
      `import type { Size } from 'sizes';\n${TOP}export const LIMIT = (Size: 1): Size => Size;\n${BOTTOM}`,
    );
    assert.match(text, /^import type { Size }/);
  });

  it('carries over the types that JavaScript writes in comments, and loads nothing for them', () => {
    const top = `/** @import { Unit, Other } from './types' */\nimport { Shape } from './shape';\n${TOP}/** @typedef {number} Size */\n`;
    const moved = `/** @type {(a: Shape, b: Unit) => Size} */\nexport const LIMIT = () => 1;\n`;
    const { text, old } = newFileFor(`${top}${moved}${BOTTOM}new Shape();\n`, 'js', { 'shape.js': '' });
    assert.ok(old.startsWith(`/** @import { Other } from './types' */\n`), old);
    const imports = [`{ Unit } from './types'`, `{ Size } from './hub'`, `{ Shape } from './shape'`];
    assert.equal(text, `${imports.map((each) => `/** @import ${each} */\n`).join('')}\n${moved}`);
  });

  it('takes along the comments that silence a tool about an import, and exports a class after its decorators', () => {
    const imports = `// @ts-expect-error untyped\nimport { a } from 'a';\nimport { b } from 'b'; // eslint-disable-line\n`;
    const { text, old } = newFileFor(
      `${imports}${TOP}@a()\nclass Box {}\nexport const LIMIT = () => [b, Box];\n${BOTTOM}export const box = () => Box;\n`,
    );
    assert.equal(text, `${imports}\n@a()\nexport class Box {}\nexport const LIMIT = () => [b, Box];\n`);
    assert.ok(old.startsWith(`import { Box } from './limit';\n${TOP}`), old);
  });

  it('keeps an import that shares its name with a type of the file', () => {
    const { steps } = untangle({
      'a.ts': `import { B } from './b';\ntype B = typeof B;\nexport const a = (): B => B;`,
      'b.ts': `import { a } from './a';\nexport const B = () => a;`,
    });
    assert.deepEqual(steps, []);
  });

  it('gives JSX its factory, and its extension', () => {
    const { name, text } = newFileFor(
      `import React from 'react';\n${TOP}export const LIMIT = () => <b />;\n${BOTTOM}`,
      'tsx',
    );
    assert.deepEqual(
      [name, text],
      ['limit.tsx', `import React from 'react';\n\nexport const LIMIT = () => <b />;\n`],
    );
  });

  it('exports no private declaration that isolatedDeclarations would refuse', () => {
    const more = { 'tsconfig.json': '{ "compilerOptions": { "isolatedDeclarations": true } }' };
    const hub = (base: string) =>
      `${TOP}${base}\nexport const LIMIT: number = base;\nexport const hub = (): number => one() + two() + base;\n`;
    assert.equal(newFileFor(hub('const base = Math.max(1);'), 'ts', more).name, undefined);
    assert.match(newFileFor(hub('const base: number = Math.max(1);'), 'ts', more).text, /^export const base/);
  });

  it("removes a file's very first line cleanly", () => {
    const { old } = newFileFor(
      `import { max } from 'maths';\n${TOP}\nexport const LIMIT = max;\n\n${BOTTOM}`,
    );
    assert.equal(old, `${TOP}\nexport { LIMIT } from './limit';\n\n${BOTTOM}`);
  });

  it("spreads a long list over lines at the project's width", () => {
    const names = ['LIMIT', 'aRatherLongName', 'anotherRatherLongName'];
    const hub = `${TOP}export const LIMIT = () => aRatherLongName + anotherRatherLongName;\nexport const aRatherLongName = 1;\nexport const anotherRatherLongName = 2;\n${BOTTOM}`;
    assert.ok(newFileFor(hub).old.includes(`export { ${names.join(', ')} } from`));
    assert.ok(
      newFileFor(hub, 'ts', { '.prettierrc': '{ "printWidth": 60 }' }).old.includes(
        `export {\n  ${names.join(',\n  ')},\n} from`,
      ),
    );
  });

  it('names a new file for its content as its neighbours are named, and takes no name that is in use', () => {
    const hub = `${TOP}export const LIMIT = 1;\n${BOTTOM}`.replace('LIMIT', 'MAX_SIZE');
    const files = Object.fromEntries(
      Object.entries(users('ts')).map(([name, text]) => [name, text.replaceAll('LIMIT', 'MAX_SIZE')]),
    );
    const nameBeside = (...others: string[]) =>
      untangle({ ...files, 'hub.ts': hub, ...Object.fromEntries(others.map((name) => [name, ''])) }).steps[0]
        .into;
    assert.deepEqual(
      [
        nameBeside('a-b.ts'),
        nameBeside('a_b.ts'),
        nameBeside('aB.ts'),
        nameBeside('aB.ts', 'MaxSize.css'),
        nameBeside('aB.ts', 'maxSize/a.ts'),
      ],
      ['max-size.ts', 'max_size.ts', 'maxSize.ts', 'hubConstants.ts', 'hubConstants.ts'],
    );
  });

  it('keeps the encoding and the line ends, in the new file too', () => {
    const encodings: ((text: string) => Buffer)[] = [
      (text) => Buffer.from(`\ufeff${text}`),
      (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      (text) => Buffer.from(text, 'latin1'),
    ];
    for (const encode of encodings) {
      const saved = (text: string) => encode(text.replaceAll('\n', '\r\n'));
      const limit = `// café\nexport const LIMIT = 1;\n`;
      const { root } = untangle(
        { ...users('js'), 'hub.js': saved(`${TOP}\n${limit}\n// thé\n${BOTTOM}`) },
        '--apply',
      );
      assert.deepEqual(fs.readFileSync(`${root}/limit.js`), saved(limit));
      assert.deepEqual(
        fs.readFileSync(`${root}/hub.js`),
        saved(`${TOP}\nexport { LIMIT } from './limit';\n\n// thé\n${BOTTOM}`),
      );
    }
  });

  it('repoints an import inside a component', () => {
    const component = (from: string) =>
      `<script setup>\n  import { LIMIT } from '${from}'\n</script>\n<template>{{ LIMIT }}</template>\n`;
    const { written } = untangle(
      {
        'One.vue': component('./hub'),
        'hub.js': `import One from './One.vue';\nexport const LIMIT = 1;\nexport const hub = () => One;\n`,
      },
      '--apply',
    );
    assert.equal(written['One.vue'], component('./limit'));
  });
});
