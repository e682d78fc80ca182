import assert from 'node:assert/strict';
import { check } from '../../support/check';
import { empty, resolves } from './resolves';

describe('resolving JavaScript imports', () => {
  it('follows relative paths', () => {
    const files = empty(
      'index.ts',
      'src.ts',
      'src/index.tsx',
      'src/a.ts',
      'src/a.js',
      'src/b.mts',
      'src/c/index.js',
      'src/d.test.ts',
      'src/e.json',
      'src/e/index.js',
      'src/f.d.ts',
      'src/g.ios.tsx',
      'src/h.css',
      'src/i.svelte.ts',
    );
    resolves(files, 'src/main.ts', {
      '.': 'src/index.tsx',
      './': 'src/index.tsx',
      '..': 'index.ts',
      '../src': 'src.ts',
      './a': 'src/a.ts',
      './a.js': 'src/a.ts',
      './a?v=1': 'src/a.ts',
      './a?raw': '',
      './a.ts?worker&inline': '',
      './b.mjs': 'src/b.mts',
      './c': 'src/c/index.js',
      './d.test': 'src/d.test.ts',
      './e': '',
      './f': 'src/f.d.ts type',
      './g': 'src/g.ios.tsx',
      './h.css': '',
      './i.svelte': 'src/i.svelte.ts',
      './gone.svg': '',
      './gone': '?',
      '@/gone': '?',
      react: '?',
      'node:fs': '',
      'raw-loader!./a': '',
    });
    resolves(files, 'src/main.js', { './a': 'src/a.js', './a.js': 'src/a.js' });
  });

  it('uses paths and baseUrl, the most specific pattern first', () => {
    const fixture = `
      //- tsconfig.json
      // A comment.
      { "extends": ["./base", "@missing/preset"], "compilerOptions": { "baseUrl": "src", }, }
      //- base.json
      { "compilerOptions": { "paths": { "@/*": ["gone/*", "*"], "@/ui/*": ["widgets/*.tsx"], "one": ["lib/a"], "dep": ["../node_modules/dep"] } } }
      ${empty('src/lib/a.ts', 'src/widgets/b.tsx', 'src/ui/b.tsx', 'src/path.ts').replaceAll('\n', '\n      ')}`;
    resolves(fixture, 'src/deep/main.ts', {
      '@/lib/a': 'src/lib/a.ts',
      '@/ui/b': 'src/widgets/b.tsx',
      one: 'src/lib/a.ts',
      'lib/a': 'src/lib/a.ts',
      '@/no': '?',
      dep: '',
      path: '',
    });
  });

  it('gives each file the referenced project that includes it', () => {
    const fixture = `
      //- tsconfig.json
      { "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }
      //- tsconfig.app.json
      { "include": ["(app)/**/*.ts"], "compilerOptions": { "paths": { "x": ["./a.ts"] } } }
      //- tsconfig.node.json
      { "include": ["tools"], "compilerOptions": { "paths": { "x": ["\${configDir}/b.ts"] } } }
      //- web/jsconfig.json
      { "compilerOptions": { "paths": { "x": ["../c.ts"] } } }
      //- a.ts
      //- b.ts
      //- c.ts
    `;
    resolves(fixture, '(app)/main.ts', { x: 'a.ts' });
    resolves(fixture, 'tools/main.ts', { x: 'b.ts' });
    resolves(fixture, 'web/main.js', { x: 'c.ts' });
  });

  const MEMBERS = `
    //- .gitignore
    lib/
    //- packages/built/package.json
    { "name": "@x/built", "exports": { ".": { "types": "./dist/index.d.ts", "import": "./dist/esm/index.mjs" }, "./*": "./dist/*.js" } }
    //- packages/built/dist/esm/index.mjs
    //- packages/built/dist/part.js
    //- packages/built/src/index.ts
    //- packages/built/src/part.tsx
    //- packages/compiled/package.json
    { "name": "compiled", "main": "lib/start.js" }
    //- packages/compiled/tsconfig.json
    { "extends": "@x/config/base.json", "compilerOptions": { "rootDir": "code", "outDir": "lib" } }
    //- packages/compiled/code/start.ts
    //- packages/bundled/package.json
    { "name": "bundled", "main": "dist/bundled.cjs.js" }
    //- packages/bundled/src/index.js
    //- packages/config/package.json
    { "name": "@x/config" }
    //- packages/config/base.json
    { "compilerOptions": { "paths": { "~/*": ["\${configDir}/src/*"] } } }
    //- packages/app/package.json
    { "name": "app", "exports": { "./own": "./src/own.ts" }, "imports": { "#own": "./dist/own.js", "#dep": "left-pad" } }
    //- packages/app/tsconfig.json
    { "extends": "@x/config/base.json" }
    //- packages/app/src/own.ts
    //- fixtures/react/package.json
    { "name": "react" }
    //- fixtures/react/index.js
  `;
  const DECLARATIONS = {
    npm: '//- package.json\n{ "workspaces": ["packages/*"] }',
    yarn: '//- package.json\n{ "workspaces": { "packages": ["packages/**"] } }',
    pnpm: '//- pnpm-workspace.yaml\npackages:\n  - "packages/*"',
    'installed links': empty(
      ...['@x/built', 'compiled', 'bundled', '@x/config'].map(
        (name) =>
          `node_modules/${name} -> ${name[0] === '@' ? '../' : ''}../packages/${name.replace('@x/', '')}`,
      ),
    ),
  };
  for (const [name, declaration] of Object.entries(DECLARATIONS)) {
    it(`lands on a sibling's source through ${name}`, () => {
      resolves(`${MEMBERS}\n${declaration}`, 'packages/app/src/main.ts', {
        '@x/built': 'packages/built/src/index.ts',
        '@x/built/part': 'packages/built/src/part.tsx',
        '@x/built/gone': '?',
        compiled: 'packages/compiled/code/start.ts',
        bundled: 'packages/bundled/src/index.js',
        'app/own': 'packages/app/src/own.ts',
        '#own': 'packages/app/src/own.ts',
        '~/own': 'packages/app/src/own.ts',
        '#dep': '',
        '#gone': '?',
        react: '?',
      });
    });
  }

  it('prefers an installed copy to a sibling of the same name', () => {
    resolves(
      `${MEMBERS}\n${DECLARATIONS.npm}\n${empty('packages/app/node_modules/bundled/index.js')}`,
      'packages/app/main.ts',
      { bundled: '' },
    );
  });

  it('links a sibling only if its version is in range', () => {
    const fixture = (range: string) =>
      `${DECLARATIONS.npm}\n//- packages/a/package.json\n{ "dependencies": { "b": "${range}" } }\n//- packages/b/package.json\n{ "name": "b", "version": "2.1.0" }\n${empty('packages/b/index.js')}`;
    for (const range of ['^2.0.0', 'workspace:^', '*'])
      resolves(fixture(range), 'packages/a/main.js', { b: 'packages/b/index.js' });
    resolves(fixture('^1.0.0'), 'packages/a/main.js', { b: '' });
  });

  it('reads bundler aliases without running the configuration', () => {
    const targets = empty('src/a.js', 'src/ui/b.js', 'src/lib/c.js');
    const vite = `//- vite.config.ts
      const at = (folder: string) => path.resolve(__dirname, 'src', folder);
      process.exit(3);
      export default defineConfig(() => ({ resolve: { alias: [
        { find: '@', replacement: '/src' }, { find: /^~ui\\/(.*)$/, replacement: at('ui') + '/$1' }, { find: 'react', replacement: 'preact/compat' },
        { find: /^%\\//, replacement: 'x' }, { find: /^lib\\//, replacement: \`\${import.meta.dirname}/src/lib/\` }] } }));\n`;
    const manifest = '//- package.json\n{ "dependencies": { "preact": "10" } }\n';
    resolves(vite + manifest + targets, 'src/main.js', {
      '@/a': 'src/a.js',
      '~ui/b': 'src/ui/b.js',
      'lib/c': 'src/lib/c.js',
      react: '',
      '@scope/a': '?',
      '@/gone': '?',
    });
    const webpack = `//- config/webpack.common.js
      const shared = { UI: path.join(__dirname, '../src/ui') };
      module.exports = { resolve: { modules: [path.resolve('src/lib'), 'node_modules'], alias: { ...shared, a$: path.resolve(process.cwd(), 'src/a.js') } } };\n`;
    resolves(webpack + targets, 'src/main.js', {
      'UI/b': 'src/ui/b.js',
      a: 'src/a.js',
      'a/b': '?',
      c: 'src/lib/c.js',
    });
    resolves(empty('svelte.config.js') + targets, 'src/main.js', {
      '$lib/c': 'src/lib/c.js',
      '$app/stores': '',
    });
    resolves(
      `//- roundtrip.json\n{ "aliases": { "ui": "./src/ui", "$/*": "src/*" } }\n${targets}`,
      'main.js',
      { 'ui/b': 'src/ui/b.js', '$/a': 'src/a.js' },
    );
  });

  it('knows a file by its real path', () => {
    resolves(empty('real/a.js', 'link -> real', 'b.js -> real/a.js', 'loop -> loop'), 'main.js', {
      './link/a': 'real/a.js',
      './b': 'real/a.js',
      './loop/a': '?',
    });
  });

  it('reports a broken or circular tsconfig at its place, and analyses the rest', () => {
    const { diagnostics, tangles } = check(`
      //- tsconfig.json
      { "extends": "./other.json", "compilerOptions": { "paths": { "b": ["./b"] } } }
      //- other.json
      {
        "extends": "./tsconfig.json" }
      //- sub/tsconfig.json
      { "compilerOptions": oops }
      //- sub/c.ts
      //- a.ts
      import 'b';
      //- b.ts
      import './a';
    `);
    assert.equal(tangles.length, 1);
    assert.deepEqual(
      diagnostics
        .filter(({ code }) => code === 'unreadable')
        .map(({ file, line, message }) => `${file}:${line} ${message}`),
      [
        'other.json:2 "extends" goes round in a circle through ./tsconfig.json',
        'sub/tsconfig.json:1 Not valid JSON: invalid symbol',
      ],
    );
  });
});
