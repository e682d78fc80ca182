import { assertRewrites } from '../support/rewriting';
import type { Files } from '../support/workspace';
import { manifest, tsconfig } from './hub';

/** `view` takes `where` from the barrel, which takes it from `middle`, which takes it from `real`. */
const program = (more: Files): Files => ({
  'package.json': manifest(),
  'main.js': `import { view } from './index.js';\nconsole.log(view());\n`,
  'index.js': `export * from './middle.js';\nexport * from './view.js';\n`,
  'view.js': `import { where } from './index.js';\nexport const view = () => where;\n`,
  'middle.js': `export { place as where } from './real.js';\n`,
  'real.js': `export const place = 'node';\n`,
  'other.js': `export const place = 'elsewhere';\n`,
  ...more,
});
const through = (specifier: string, fields = {}): Files => ({
  'middle.js': `export { place as where } from '${specifier}';\n`,
  'package.json': manifest(fields),
});

const REFUSED: Record<string, Files> = {
  'a pattern of conditional imports': through('#in/real', {
    imports: { '#in/*': { worker: './worker/*.js', default: './*.js' } },
  }),
  'an import that a condition turns off': through('#real', {
    imports: { '#real': { browser: null, default: './real.js' } },
  }),
  "the package's own conditional exports": through('kit/real', {
    name: 'kit',
    exports: { './real': { require: './other.js', import: './real.js' } },
  }),
  'a condition whose file is not built yet': through('#real', {
    imports: { '#real': { production: './generated/real.js', default: './real.js' } },
  }),
  'an import that leads to conditional exports': through('#real', {
    name: 'kit',
    imports: { '#real': 'kit/real' },
    exports: { './real': { worker: './other.js', default: './real.js' } },
  }),
  'a swap in the published manifest': through('./real.js', {
    publishConfig: { browser: { './middle.js': './other.js' } },
  }),
  "a file that one of Angular's builds replaces": {
    'angular.json': JSON.stringify({
      build: { fileReplacements: [{ replace: 'middle.js', with: 'other.js' }] },
    }),
  },
  'a file that React Native swaps': through('./real.js', { 'react-native': { './middle.js': './other.js' } }),
  'a file with a twin for one platform': { 'middle.ios.js': '' },
  'a fragment or query': through('./real.js?own'),
  'import attributes': { 'middle.js': `export { place as where } from './real.js' with {};\n` },
  'an inner barrel that a test mocks': {
    'a.test.js': `vi.mock('./middle.js', async (importOriginal) => ({ ...(await importOriginal()), where: 1 }));`,
  },
  'a barrel that a test loads and spies on': {
    'a.test.js': `let all;\nbefore(async () => { all = await import('./index.js'); });\nit('', () => { vi.spyOn(all, 'where'); });`,
  },
  'an inner barrel that a test loads with stubs': {
    'a.test.js': `await esmock('./index.js', { './middle.js': {} });`,
  },
  "an inner barrel's directive": {
    'middle.js': `'use client';\nexport { place as where } from './real.js';\n`,
  },
  'a snapshot further in': {
    'middle.js': `export { default as where } from './copy.js';\n`,
    'copy.js': `import { place, move } from './real.js';\nexport default place;\nmove();\n`,
    'real.js': `export let place = 'here';\nexport const move = () => (place = 'there');\n`,
  },
};
const typedProgram = (more: Files): Files => ({
  'package.json': manifest(),
  'tsconfig.json': tsconfig(),
  'index.ts': `export * from './middle.js';\nexport * from './view.js';\n`,
  'view.ts': `import { where } from './index.js';\nexport const view = () => where;\n`,
  ...more,
});
const REFUSED_IF_TYPED: Record<string, Files> = {
  'a comment that excuses untyped JavaScript': {
    'middle.ts': `// @ts-expect-error\nexport { where } from './raw.js';\n`,
    'raw.js': 'export const where = 1;',
  },
  "an inner barrel's declaration file": {
    'tsconfig.json': tsconfig({ allowJs: true }),
    'middle.js': `export { where } from './raw.js';\n`,
    'middle.d.ts': 'export const where: 1;',
    'raw.js': 'export const where = 1;',
  },
  'an alias that another tsconfig points elsewhere': {
    'tsconfig.json': tsconfig({ paths: { '@/*': ['./*'] } }),
    'tsconfig.web.json': tsconfig({ paths: { '@/*': ['./web/*'] } }),
    'middle.ts': `export { where } from '@/real.js';\n`,
    'real.ts': 'export const where = 1;',
    'web/real.ts': 'export const where = 2;',
  },
};
const ALLOWED: Record<string, Files> = {
  'plain barrels': {},
  'conditions that all mean one file': through('#real', {
    imports: { '#real': { types: './real.d.ts', node: './real.js', default: './real.js' } },
  }),
  'a mock of other names': {
    'a.test.js': `// vi.mock('./index.js');\nvi.mock('./middle.js', async (importOriginal) => ({ ...(await importOriginal()), nowhere: 1 }));`,
  },
};

for (const args of [
  ['untangle', '.', '--apply', '--all'],
  ['fix', '.'],
])
  describe(`the bypass of \`${args[0]}\``, () => {
    for (const [what, more] of Object.entries(REFUSED))
      it(`does not skip ${what}`, () =>
        assertRewrites({ files: program(more), run: 'main.js', args, isRefused: true }));
    for (const [what, more] of Object.entries(ALLOWED))
      it(`skips ${what}`, () => assertRewrites({ files: program(more), run: 'main.js', args, frees: true }));

    for (const [what, more] of Object.entries(REFUSED_IF_TYPED))
      it(`does not skip ${what}`, () =>
        assertRewrites({ files: typedProgram(more), run: 'tsc', args, isRefused: true }));

    it('does not skip a barrel that gives the name a type as well', () =>
      assertRewrites({
        files: {
          'package.json': manifest(),
          'tsconfig.json': tsconfig(),
          'index.ts': `export * from './middle.js';\nexport * from './view.js';\n`,
          'middle.ts': `import { Size as Inner } from './real.js';\ntype Inner = { n: 1 };\nexport { Inner as Size };\n`,
          'real.ts': 'export const Size = 1;\n',
          'view.ts': `import { Size } from './index.js';\nexport const view = (size: Size) => size.n + Size;\n`,
        },
        run: 'tsc',
        args,
      }));
  });
