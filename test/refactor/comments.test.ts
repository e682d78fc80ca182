import assert from 'node:assert/strict';
import { assertMoves, NO_NEIGHBOUR, PAD, RUN, scripts, typed, USER, VIEW } from './hub';

const split = (hub: string, more = {}) => assertMoves(scripts({ 'hub.js': hub, ...more }));
const OFF = '/* eslint-disable no-console */\n';
const ON = '/* eslint-enable no-console */\n';

describe('the comments that hold for a file or a range, when code moves', () => {
  it('gives both halves each pragma, and moves nothing into a neighbour without it', async () => {
    const pragmas = [
      '// @ts-check',
      '/* @flow strict */',
      '/// <reference lib="dom" />',
      '/* global $ */',
      '/* istanbul ignore file */',
      '// biome-ignore-all lint: old',
      '/** @jsxImportSource preact */',
    ];
    for (const top of [...pragmas, '// Copyright Ada\n// All rights reserved.'].map((each) => `${each}\n`)) {
      const after = await split(top + VIEW + PAD + RUN);
      assert.deepEqual([after['pad.js'], after['hub.js'].startsWith(top)], [`${top}\n${PAD}`, true]);
    }
  });

  it('moves into a neighbour only if it has the same ones', async () => {
    const top = `// @ts-check\n${OFF}`;
    assert.ok((await split(top + VIEW + PAD + RUN, { 'view.js': top + USER }))['view.js'].includes(PAD));
    for (const extra of ['// @ts-check\n', OFF])
      assert.equal((await split(VIEW + PAD + RUN, { 'view.js': extra + USER }))['pad.js'], PAD);
  });

  it('finds a pragma below a directive, and one that holds wherever it is', async () => {
    const below = await split(`'use client';\n/** @jsxRuntime classic */\n${PAD}${VIEW}${RUN}`);
    for (const name of ['hub.js', 'pad.js'])
      assert.match(below[name], /^'use client';\s+\/\*\* @jsxRuntime classic/);
    assert.match((await split(`${VIEW}${PAD}${RUN}/* eslint eqeqeq: off */\n`))['pad.js'], /eqeqeq/);
  });

  it('keeps each half inside the range that it was in', async () => {
    const ranges = [
      [OFF, ON],
      ['// oxlint-disable\n', '// oxlint-enable\n'],
      ['// tslint:disable:no-any\n', '// tslint:enable:no-any\n'],
      ['// biome-ignore-start lint/style: why\n', '// biome-ignore-end lint/style: why\n'],
      ['/* c8 ignore start */\n', '/* c8 ignore stop */\n'],
    ];
    for (const [off, on] of ranges) {
      const after = await split(`${VIEW}${off}const first = 1;\n${PAD}${RUN}${on}`);
      assert.equal(after['pad.js'], off + PAD + on);
      assert.ok(after['hub.js'].endsWith(`${off}const first = 1;\n${RUN}${on}`), after['hub.js']);
    }
  });

  it('leaves no range behind that is empty, and carries none that has ended', async () => {
    const around = await split(`${VIEW}\n${OFF}${PAD}${ON}\n${RUN}`);
    assert.deepEqual([around['pad.js'], /eslint/.test(around['hub.js'])], [OFF + PAD + ON, false]);
    const before = await split(`${OFF}${VIEW}${RUN}${ON}${PAD}`, NO_NEIGHBOUR);
    assert.deepEqual([before['pad.js'], before['hub.js'].endsWith(RUN + ON)], [PAD, true]);
  });

  it("follows a range that starts inside a function, but not a string's", async () => {
    const inside = await split(`${VIEW}export function pad() {\n  ${OFF}  return 1;\n}\n${RUN}`);
    assert.ok(inside['hub.js'].endsWith(OFF + RUN), inside['hub.js']);
    const quoted = `export const text = [\`${OFF}\`, '${OFF.trim()}'];\n`;
    assert.equal((await split(VIEW + quoted + PAD + RUN, NO_NEIGHBOUR))['pad.js'], PAD);
  });

  it('keeps a range around the import that it was around', async () => {
    const [os, path] = [`import os from 'node:os';\n`, `import path from 'node:path';\n`];
    const pad = 'export const pad = () => os.EOL + path.sep;\n';
    assert.equal(
      (await split(os + OFF + path + ON + VIEW + pad + RUN))['pad.js'],
      `${os}${OFF}${path}${ON}\n${pad}`,
    );
  });

  it('splits no file that a comment gives a name', () =>
    assertMoves(scripts({ 'hub.js': `/// <amd-module name="hub" />\n${VIEW}${PAD}${RUN}` }), {
      isRefused: true,
    }));
});

describe('the factories of JSX that moves', () => {
  const JSX = { jsx: 'react', noUnusedLocals: true };
  const DOM = `export const h = (...all: unknown[]) => all;\nexport const Many = (): any => 0;\ndeclare global { namespace JSX { interface IntrinsicElements { b: {} } } }\n`;

  it('gives each half those that it uses, and no others', () =>
    assertMoves(
      typed(
        {
          'dom.ts': DOM,
          'hub.tsx': `/** @jsx h */\n/** @jsxFrag Many */\nimport { h, Many } from './dom.js';\n${VIEW}export const pad = () => <b />;\nexport const run = () => <>{view()}</>;\n`,
        },
        JSX,
      ),
      { has: { 'pad.tsx': /import { h } from/ } },
    ));

  it('takes along one that the file declares itself', () =>
    assertMoves(
      typed(
        {
          'dom.ts': DOM,
          'hub.tsx': `${VIEW}const make = (...all: unknown[]) => all;\nexport const pad = () => <b />;\n${RUN}`,
        },
        { ...JSX, jsxFactory: 'make' },
      ),
    ));
});

describe('the comments that hide an error from the type checker', () => {
  const RAW = { 'raw.cjs': 'exports.a = exports.b = 1;\n', 'real.ts': 'export const a = 1;\n' };
  const users = `${VIEW}export const pad = () => a;\nexport const run = () => view() + b;\n`;

  it('keeps an import whole in both halves, whichever of its names is at fault', async () => {
    for (const written of [
      `// @ts-expect-error there is no b\nimport { a, b } from './real.js';\n`,
      `/* @ts-expect-error */\n// It has no types.\n\nimport { a, b } from './raw.cjs';\n`,
      `import {\n  a,\n  b,\n  // @ts-ignore\n} from './raw.cjs';\n`,
    ]) {
      const after = await assertMoves(typed({ ...RAW, 'hub.ts': written + users }));
      assert.ok(after['pad.ts'].startsWith(written) && after['hub.ts'].startsWith(written));
    }
  });

  it('removes the comment with an import that is no longer used', () =>
    assertMoves(
      typed({
        ...RAW,
        'hub.ts': `${VIEW}/* @ts-expect-error */\n\nimport { a } from './raw.cjs';\nexport const pad = () => a;\n${RUN}`,
      }),
      { lacks: { 'hub.ts': /expect-error/ } },
    ));

  it('moves it with its statement across a blank line', () =>
    assertMoves(
      typed({ 'hub.ts': `${VIEW}// @ts-expect-error\n\nexport const pad = (): string => 1;\n${RUN}` }),
    ));

  it('does not part it from its line', async () => {
    for (const code of [
      `export const one = 1; // @ts-expect-error\nexport const pad = (): string => 1;\n`,
      `// @ts-expect-error\nexport const pad = () => 1; export const one: string = 1;\n`,
    ])
      await assertMoves(typed({ 'hub.ts': VIEW + code + RUN }));
  });

  it('does not repoint an import that has one', () =>
    assertMoves(
      typed({
        'view.ts': `// @ts-expect-error\nimport { gone, pad } from './hub.js';\nexport const view = () => pad() + gone;\n`,
      }),
      { frees: false, has: { 'view.ts': /^import { gone, pad } from '.\/hub.js'/ } },
    ));

  it('puts nothing between it and the first statement of a file without imports', () =>
    assertMoves(
      typed({
        'hub.ts': `// @ts-expect-error\nexport const wrong: string = 1;\nexport { view as run } from './view.js';\n${PAD}`,
      }),
    ));
});

describe('code without semicolons, when it moves', () => {
  const bare = (text: string) => text.replaceAll(';\n', '\n');
  const cases = {
    'a guarded statement goes along': `${VIEW}export const pad = () => list.length\nconst list = []\nconst other = 1\n;[1].forEach((n) => list.push(n))\n${RUN}`,
    'a statement that goes along followed a function': `${VIEW}export const pad = () => list.length\nconst list = []\nfunction other() {}\n[1].forEach((n) => list.push(n))\n${RUN}`,
    'what stays followed the function that leaves': `${VIEW}const other = 1\nexport function pad() { return 1 }\n// Then this.\n[other].forEach(String)\n${RUN}`,
    'what stays followed an import that goes': `${VIEW}const other = 1\nimport os from 'node:os'\n[other].forEach(String)\nexport const pad = () => os.EOL\n${RUN}`,
    'it shares a line with an import': `import { view } from './view.js'; export const pad = () => 1 // one\n${RUN}`,
    'it ends the file, below an import that goes': `${VIEW}${RUN}\nimport os from 'node:os'\n\nexport const pad = () => os.EOL`,
  };
  for (const [name, hub] of Object.entries(cases))
    it(`does the same where ${name}`, () => split(bare(hub), { 'view.js': bare(USER) }));

  it('does not run into the code of the file that it arrives in', async () => {
    for (const rest of ['\n[1].forEach(String)\n', '\n`a`.trim()\n', '; const one = 1\n'])
      await assertMoves(
        scripts({
          'hub.js': bare(`${VIEW}export const pad = () => 1 // one\n${RUN}`),
          'view.js': `import { pad } from './hub.js'${rest}export const view = () => pad() + typeof one\n`,
        }),
        { has: { 'view.js': /const pad/ } },
      );
  });
});
