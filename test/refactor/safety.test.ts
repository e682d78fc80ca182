import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { roundtrip } from '../support/cli';
import { untangle } from '../support/untangle';
import { type Files, parseFixture } from '../support/workspace';

const hubWith = (code: string, top = '') =>
  `${top}import { one } from './one.js';\nimport { two } from './two.js';\n${code}\nexport const hub = () => one() + two();\n`;
const BASE: Files = {
  'package.json': '{ "type": "module", "main": "main.js" }',
  'main.js': `import { hub } from './hub.js';\nconsole.log(hub());\n`,
  'hub.js': hubWith('export const LIMIT = 1;'),
  'one.js': `import { LIMIT } from './hub.js';\nexport const one = () => LIMIT;\n`,
  'two.js': `import { LIMIT } from './hub.js';\nconsole.log('two');\nexport const two = () => LIMIT;\n`,
};
const reasons = (more: Files, flags = '') =>
  untangle({ ...BASE, ...more }, flags).steps.map(({ reason }) => reason);

describe('which steps are safe', () => {
  it('takes an initialiser that only builds a value for no effect', () => {
    for (const code of [
      `export const LIMIT = memo(() => ({ a: setTimeout() }));`,
      `export const LIMIT = process.env.LIMIT;`,
      `export const LIMIT = ['a'].map((each) => each.length).sort();`,
      `function make() { const all = []; all.push(1); return all; }\nexport const LIMIT = make();`,
      `class Box { constructor() { this.items = new Set(); this.items.add(1); } }\nexport const LIMIT = new Box();`,
      `export const LIMIT = {};\nLIMIT.a = 1;\nObject.freeze(LIMIT);`,
      `const noisy = () => console.log(1);\nexport const LIMIT = noisy.toString();`,
      `export const LIMIT = /* @__PURE__ */ register();`,
    ])
      assert.deepEqual(reasons({ 'hub.js': hubWith(code, `import { memo } from 'react';\n`) }), [null], code);
  });

  it('marks a move for review if an effect would run before another, also through calls', () => {
    for (const code of [
      `export const LIMIT = setInterval(() => {}, 1);`,
      `export const LIMIT = (() => { console.log(1); })();`,
      `export const LIMIT = ['a'].map((each) => globalThis[each] = 1);`,
      `const noisy = () => console.log(1), make = () => noisy();\nexport const LIMIT = make();`,
      `class Box { constructor() { this.open(); } open() { console.log(1); } }\nexport const LIMIT = new Box();`,
      `class Box { open() { console.log(1); } }\nexport const LIMIT = new Box().open();`,
      `@sealed export class LIMIT {}`,
    ])
      assert.match(
        reasons({ 'hub.js': hubWith(code) })[0],
        /^when main\.js loads, `.+` \(hub\.js:\d\) would run before `console\.log\('two'\)` \(two\.js:2\), not after it$/,
        code,
      );
  });

  it('marks it if a value would be read before what fills it, and drops it if that would throw', () => {
    const files = {
      'list.js': 'export const list = [];',
      'two.js': `import { LIMIT } from './hub.js';\nimport { list } from './list.js';\nlist.push(1);\nexport const two = () => LIMIT;\n`,
      'hub.js': hubWith('export const LIMIT = list.length;', `import { list } from './list.js';\n`),
    };
    assert.deepEqual(reasons(files), [
      'when main.js loads, `export const LIMIT = list.length` (hub.js:4) would run before `list.push(1)` (two.js:3), not after it',
    ]);
    const global = {
      'two.js': `import { LIMIT } from './hub.js';\nglobalThis.SIZE = 1;\nexport const two = () => LIMIT;\n`,
      'hub.js': hubWith('export const LIMIT = SIZE;'),
    };
    assert.deepEqual(reasons(global), []);
  });

  it('says which calls a step rests on, and what listing them as pure would gain', () => {
    const files = {
      ...BASE,
      'hub.js': hubWith('export const LIMIT = atom(1);', `import { atom } from 'jotai';\n`),
    };
    const { steps, root } = untangle(files);
    assert.deepEqual(
      steps.map(({ safe, assumes }) => [safe, assumes]),
      [[false, ['jotai#atom']]],
    );
    const { stdout } = roundtrip(root, 'untangle');
    assert.match(stdout, /Safe if these are pure: jotai#atom\n/);
    assert.match(stdout, /the safe steps free 3 more files:\n {2}"pure": \["jotai#atom"\]\n/);
    const listed = untangle({ ...files, 'roundtrip.json': '{ "pure": ["jotai#atom"] }' }, '--apply');
    assert.deepEqual([listed.steps[0].assumes, listed.filesOnCycles], [[], { before: 3, after: 0 }]);
  });

  it('keeps an effect that an entry point would lose, with an import that closes no cycle', () => {
    const { root, importsForEffect, filesOnCycles } = untangle(
      { ...BASE, 'main.js': `import './one.js';` },
      '--apply',
    );
    assert.deepEqual([importsForEffect, filesOnCycles.after], [[{ from: 'one.js', to: 'two.js' }], 0]);
    assert.equal(execFileSync(process.execPath, ['main.js'], { cwd: root, encoding: 'utf8' }), 'two\n');
  });

  it('judges every step of a long plan, and names the step that one waits for', () => {
    // A ring of hubs, each of which shares a constant with two files. The last one's constant has an effect.
    const count = 50;
    const files: Files = { 'package.json': BASE['package.json'], 'main.js': `import './hub0.js';` };
    for (let at = 0; at < count; at++) {
      const value = at === count - 1 ? 'next()' : at;
      files[`hub${at}.js`] =
        `import { one } from './one${at}.js';\nimport { two } from './two${at}.js';\nexport const LIMIT${at} = ${value};\nexport const hub = () => one() + two();\n`;
      const next = `import { LIMIT${(at + 1) % count} as NEXT } from './hub${(at + 1) % count}.js';\n`;
      for (const name of ['one', 'two'])
        files[`${name}${at}.js`] =
          `import { LIMIT${at} } from './hub${at}.js';\n${next}export const ${name} = () => LIMIT${at} + NEXT;\n`;
    }
    const { steps, tangles } = untangle(files);
    assert.deepEqual([tangles.length, steps.length > 40], [1, true]);
    const reasons = steps.flatMap(({ reason }) => reason ?? []);
    assert.ok(reasons.length > 0);
    for (const reason of reasons) assert.match(reason, /next\(\)|^it waits for the step "Move LIMIT\d+ from/);
  });

  it('marks it if style sheets would load in another order', () => {
    const styled = {
      'one.js': `${BASE['one.js']}import './one.css';`,
      'hub.js': hubWith(`import { size } from './size.js';\nexport const LIMIT = size;`),
      'size.js': `import './size.css';\nexport const size = 1;`,
      'two.js': `import { LIMIT } from './hub.js';\nexport const two = () => LIMIT;\n`,
    };
    assert.match(
      reasons(styled)[0],
      /`import '\.\/size\.css'` \(size\.js:1\) would run before `import '\.\/one\.css'`/,
    );
  });

  it('finds the entry points and mocks outside the folder that is named, and changes nothing there', () => {
    const inSource = Object.fromEntries(
      ['hub.js', 'one.js', 'two.js'].map((name) => [`src/${name}`, BASE[name]]),
    );
    const files = { 'package.json': BASE['package.json'], 'main.js': `import './src/one.js';`, ...inSource };
    assert.deepEqual(untangle(files, 'src').importsForEffect, [{ from: 'src/one.js', to: 'src/two.js' }]);
    assert.deepEqual(
      untangle({ ...files, 'test/a.test.js': `jest.mock('../src/hub.js');` }, 'src').steps,
      [],
    );
    const other = { 'lib/a.js': `import './b.js';`, 'lib/b.js': `import './a.js';` };
    assert.deepEqual(untangle({ ...files, ...other }, 'src').filesOnCycles, { before: 3, after: 0 });
  });

  it('takes only the safe steps without --all, and only the first with --steps', () => {
    const second = parseFixture(`
      //- ui/index.js
      export * from './a.js'; export * from './b.js';
      //- ui/a.js
      import { b } from './index.js'; export const a = () => b;
      //- ui/b.js
      export const b = 1;`);
    const files = { ...BASE, ...second, 'hub.js': hubWith('export const LIMIT = next();') };
    const taken = (flags: string) => untangle(files, flags).steps.map(({ kind }) => kind);
    assert.deepEqual(
      ['', '--apply', '--apply --all', '--apply --all --steps 1', '--apply --steps 1', '--steps 1'].map(
        taken,
      ),
      [['move', 'bypass'], ['bypass'], ['move', 'bypass'], ['move'], [], ['move']],
    );
    assert.deepEqual(untangle(files, '--all').written, {});
  });

  it('proposes nothing that would make a working program crash', () => {
    // Going through the barrel is what makes x finish before y starts.
    const { root, steps } = untangle(
      `
      //- package.json
      { "type": "module", "main": "main.js" }
      //- main.js
      import { a } from './index.js'; console.log(a());
      //- index.js
      export * from './x.js'; export * from './y.js'; export * from './a.js';
      //- a.js
      import { X } from './index.js'; export const a = () => new X().y().constructor.name;
      //- x.js
      import { Y } from './index.js'; export class X { y() { return new Y(); } }
      //- y.js
      import { X } from './index.js'; export class Y extends X {}`,
      '--apply --all',
    );
    assert.equal(
      execFileSync(process.execPath, ['main.js'], { cwd: root, encoding: 'utf8' }),
      'Y\n',
      JSON.stringify(steps),
    );
  });

  it('splits no file that is mocked, a route, a component, matched by a pattern or bound to its place', () => {
    assert.deepEqual(reasons({}), [null]);
    const manifest = (name: string) => `{ "dependencies": { "${name}": "1" } }`;
    const under = (folder: string) =>
      Object.fromEntries(['hub.js', 'one.js', 'two.js'].map((name) => [`${folder}/${name}`, BASE[name]]));
    const cases: Files[] = [
      { ...BASE, 'hub.test.js': `vi.mock('./hub.js', () => ({}));` },
      {
        ...BASE,
        'setupTests.js': `vi.mock(import('./hub.js'), async (importOriginal) => ({ ...(await importOriginal()), LIMIT: 2 }));`,
      },
      { ...BASE, '__mocks__/hub.js': '' },
      { ...BASE, 'hub.test.js': `import * as all from './hub.js';\nvi.spyOn(all, 'LIMIT');` },
      { ...BASE, 'main.js': `import.meta.glob('./h*.js');` },
      { ...BASE, 'hub.js': hubWith('export const LIMIT = import.meta.url;') },
      { ...BASE, 'hub.js': hubWith('export const LIMIT = await 1;') },
      { ...BASE, 'hub.js': `'use server';\n${BASE['hub.js']}` },
      { ...BASE, 'hub.js': `// @generated\n${BASE['hub.js']}` },
      { 'package.json': manifest('next'), ...under('src/pages') },
      { 'package.json': manifest('@remix-run/react'), ...under('app/routes') },
      under('test/fixtures/loop'),
      under('test/src/circular'),
      {
        'Hub.svelte': `<script module>\nimport { one } from './one.js';\nexport const LIMIT = 1;\n</script>\n{one()}`,
        'one.js': `import { LIMIT } from './Hub.svelte';\nexport const one = () => LIMIT;`,
      },
    ];
    for (const files of cases) {
      const { steps, written, filesOnCycles } = untangle(files, '--apply --all');
      assert.deepEqual([steps, written, filesOnCycles.after > 0], [[], {}, true], Object.keys(files).join());
    }
    assert.deepEqual(
      reasons({
        'hub.js': hubWith('export const LIMIT = [import.meta.env.A, "import.meta.url require()"];'),
      }),
      [null],
    );
  });

  it('goes round a mocked barrel only for the names that the mock leaves alone, and never round a directive', () => {
    const files = {
      'ui/index.js': `export * from './a.js'; export * from './b.js';`,
      'ui/a.js': `import { button } from './index.js'; export const a = () => button;`,
      'ui/b.js': 'export const button = 1;',
    };
    const mocking = (names: string) =>
      `vi.mock('./ui', async (importOriginal) => ({\n  ...(await importOriginal()),\n  ${names}: 1 }));`;
    const count = (more: Files) => untangle({ ...files, ...more }).steps.length;
    assert.deepEqual(
      [
        { 'a.test.js': mocking('other') },
        { 'a.test.js': mocking('button') },
        { 'ui/index.js': `'use client';\n${files['ui/index.js']}` },
      ].map(count),
      [1, 0, 0],
    );
  });
});
