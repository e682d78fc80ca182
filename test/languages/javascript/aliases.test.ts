import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { safePattern } from '../../../server/src/languages/javascript/resolve/safe-pattern';
import { edgesIn, tanglesIn } from '../../support/check';
import { workspace } from '../../support/workspace';
import { empty, resolves } from './resolves';

const file = (name: string, content: string | object) =>
  `//- ${name}\n${typeof content === 'string' ? content : JSON.stringify(content)}\n`;
const SOURCES = empty('a.js', 'src/a.js', 'src/ui/b.js', 'app/a.js', 'shared/c.js');

describe("tools' aliases", () => {
  it('are those of Nuxt 3 or 4 before anything is generated', () => {
    const nuxt = (version: string, config = '') =>
      SOURCES +
      file('package.json', { devDependencies: { nuxt: version } }) +
      file('nuxt.config.ts', `export default defineNuxtConfig({ ${config} })`);
    resolves(nuxt('catalog:'), 'app/main.js', {
      '~/a': 'app/a.js',
      '@@/a': 'a.js',
      '#shared/c': 'shared/c.js',
      '#shared/gone': '?',
      '#imports': '',
      '#auth': '',
      vue: '',
      pinia: '?',
      '//cdn.example/a.js': '',
      '~/gone': '?',
    });
    resolves(nuxt('^3.12.0'), 'main.js', { '~/a': 'a.js', '@/src/a': 'src/a.js' });
    resolves(nuxt('^3.12.0', 'future: { compatibilityVersion: 4 }'), 'main.js', { '~/a': 'app/a.js' });
    resolves(nuxt('4', `srcDir: 'src/', alias: { '#ui': './src/ui', '#odd': odd() }`), 'main.js', {
      '~/a': 'src/a.js',
      '#ui/b': 'src/ui/b.js',
      '#odd': '?',
    });
  });

  it("are those of Babel's module-resolver, wherever it is configured", () => {
    const babel = {
      plugins: [
        [
          'module-resolver',
          { root: ['./src'], alias: { '^@(.+)-kit/(.+)': './src/\\1/\\2', top: './', parts: 'shared/' } },
        ],
      ],
    };
    const expected = {
      'ui/b': 'src/ui/b.js',
      '@ui-kit/b': 'src/ui/b.js',
      'top/a': 'a.js',
      'parts/c': 'shared/c.js',
      gone: '?',
    };
    resolves(SOURCES + file('.babelrc', `// mine\n${JSON.stringify(babel)}`), 'main.js', expected);
    resolves(SOURCES + file('package.json', { babel }), 'main.js', expected);
    resolves(
      SOURCES + file('babel.config.cjs', `module.exports = (api) => { return ${JSON.stringify(babel)} }`),
      'main.js',
      expected,
    );
    resolves(
      SOURCES + file('.babelrc', { plugins: [['module-resolver', { root: './src/**' }]] }),
      'main.js',
      { b: 'src/ui/b.js' },
    );
  });

  it('are those of module-alias, and NODE_PATH after what is installed', () => {
    const manifest = {
      _moduleAliases: { '@root': '.' },
      _moduleDirectories: ['shared'],
      scripts: { start: 'cross-env NODE_PATH=./src:app node .' },
      dependencies: { ui: '1' },
    };
    resolves(SOURCES + file('package.json', manifest), 'main.js', {
      '@root/a': 'a.js',
      c: 'shared/c.js',
      a: 'src/a.js',
      'ui/b': '',
    });
  });

  it("are Jest's, but never its mocks of real packages", () => {
    const config = `export default { rootDir: 'src', modulePaths: ['<rootDir>/ui'], moduleNameMapper: {
      '^axios$': '<rootDir>/a.js', '^(ui|app)/(.*)$': ['<rootDir>/$1/$2', '<rootDir>/../$1/$2'], '^(x+)+$': '<rootDir>/a.js' } }`;
    resolves(
      SOURCES + file('package.json', { dependencies: { axios: '1' } }) + file('jest.config.ts', config),
      'main.js',
      { 'ui/b': 'src/ui/b.js', 'app/a': 'app/a.js', b: 'src/ui/b.js', axios: '', xx: '?' },
    );
  });

  it('may stand for a path from a root, or for a package if there is one', () => {
    const jest = {
      modulePaths: ['src'],
      moduleNameMapper: { '^@/(.*)': 'ui/$1', '^web$': 'axios', '^db$': 'gone' },
    };
    resolves(SOURCES + file('package.json', { jest, dependencies: { axios: '1' } }), 'main.js', {
      '@/b': 'src/ui/b.js',
      '@/gone': '?',
      web: '',
      db: '?',
    });
  });

  it("are Deno's import maps and the members of its workspace", () => {
    const fixture =
      file('deno.jsonc', {
        workspace: ['./p/*'],
        imports: { '@/': './', oak: 'jsr:@oak/oak@1', same: 'jsr:@my/x@^1' },
        scopes: { './p/y/': { '@/': './src/' } },
      }) +
      file('p/x/deno.json', {
        name: '@my/x',
        version: '1.2.0',
        exports: { '.': './mod.ts', './part': './parts/one.ts' },
      }) +
      file('p/z/deno.json', { importMap: './map/imports.json' }) +
      file('p/z/map/imports.json', { imports: { own: '../own.ts' } }) +
      empty('p/x/mod.ts', 'p/x/parts/one.ts', 'p/z/own.ts') +
      SOURCES;
    resolves(fixture, 'p/z/main.ts', {
      '@my/x': 'p/x/mod.ts',
      'jsr:@my/x@^1.0.0/part': 'p/x/parts/one.ts',
      'jsr:@my/x@2': '',
      'same/part': 'p/x/parts/one.ts',
      own: 'p/z/own.ts',
      '@/a.js': 'a.js',
      'oak/router': '',
      'npm:chalk': '',
      '@my/gone': '?',
    });
    resolves(fixture, 'p/y/main.ts', { '@/a.js': 'src/a.js' });
  });

  it('are those of a tsconfig that nothing references, whose faults are no concern', () => {
    const fixture =
      SOURCES +
      file('tsconfig.base.json', { compilerOptions: { baseUrl: '.', paths: { '@ui/*': ['src/ui/*'] } } }) +
      file('tsconfig.template.json', '<%= x %>');
    resolves(fixture + file('tsconfig.json', {}), 'main.ts', {
      '@ui/b': 'src/ui/b.js',
      'shared/c': 'shared/c.js',
    });
    resolves(fixture, 'main.ts', { '@ui/b': 'src/ui/b.js' });
  });

  it('lead to a sibling under another name, or through its unbuilt folder', () => {
    const dependencies = { x: 'workspace:b@*', y: 'link:../b/dist', z: 'npm:b@1' };
    const fixture =
      file('pnpm-workspace.yaml', 'packages: [p/*]') +
      file('p/a/package.json', { dependencies }) +
      file('p/b/package.json', { name: 'b', version: '1.0.0' }) +
      empty('p/b/src/index.ts');
    resolves(fixture, 'p/a/main.ts', { x: 'p/b/src/index.ts', y: 'p/b/src/index.ts', z: '' });
    resolves(fixture + file('.npmrc', 'link-workspace-packages=true'), 'p/a/main.ts', {
      z: 'p/b/src/index.ts',
    });
  });

  it('are regular expressions only if those cannot take long', () => {
    const isRun = (source: string) => safePattern(source) !== undefined;
    assert.deepEqual(
      ['^@/(.*)$', '\\.(png|jpe?g|gif|svg|a|b|c|d)$', '^\\./((?!index).)*\\.js$', '[(+]+\\)*'].filter(
        (each) => !isRun(each),
      ),
      [],
    );
    assert.deepEqual(
      ['(a+)+b', '(a|a)*b', '(a)\\1', '.*.*.*.*b', '(a|a)'.repeat(20), 'a?'.repeat(20), '('].filter(isRun),
      [],
    );
  });
});

describe('runtimes', () => {
  it('set the conditions that Node sets', () => {
    const imports = {
      '#a': { development: './dev.js', browser: './dev.js', 'node-addons': './addons.js', default: './a.js' },
    };
    const fixture = (more = {}) =>
      file('package.json', { type: 'module', imports, ...more }) + empty('dev.js', 'addons.js', 'a.js');
    const script = `console.log(require.resolve('#a'))`;
    const byNode = (...flags: string[]) =>
      path.basename(
        execFileSync(process.execPath, [...flags, '-e', script], {
          cwd: workspace(fixture()),
          encoding: 'utf8',
        }).trim(),
      );
    resolves(fixture(), 'main.js', { '#a': byNode() });
    resolves(fixture({ scripts: { dev: 'node -C development main.js' } }), 'main.js', {
      '#a': byNode('-C', 'development'),
    });
    resolves(fixture() + empty('vite.config.js', 'index.html'), 'main.js', { '#a': 'dev.js' });
    resolves(fixture({ imports: { '#a': { 'module-sync': './a.js', default: './dev.js' } } }), 'main.js', {
      '#a': 'a.js',
    });
  });

  it('keep `import { type T }` only where Node strips the types', () => {
    const cycle =
      file('a.ts', `import { type B } from './b.ts';`) + file('b.ts', `import { type A } from './a.ts';`);
    const has = (...others: string[]) => tanglesIn(cycle + others.join('')).length > 0;
    assert.ok(has(file('package.json', {})));
    assert.ok(
      has(
        file('package.json', { scripts: { start: 'node a.ts' } }),
        file('tsconfig.json', { compilerOptions: { noEmit: true } }),
      ),
    );
    assert.ok(has(file('deno.json', { compilerOptions: { verbatimModuleSyntax: true } })));
    assert.ok(!has(file('deno.json', {})));
    assert.ok(!has(file('package.json', { devDependencies: { tsx: '4' } })));
    assert.ok(!has(file('package.json', { scripts: { start: 'bun a.ts' } })));
    assert.ok(!has(file('package.json', {}), file('tsconfig.json', {})));
  });

  it('try moduleSuffixes in order', () => {
    const fixture =
      file('tsconfig.json', { compilerOptions: { moduleSuffixes: ['.ios', '_x', ''] } }) +
      empty('a.ts', 'a_x.ts', 'b.ts', 'b.ios.ts', 'c/index.ios.tsx', 'd.ts');
    resolves(fixture, 'main.ts', {
      './a': 'a_x.ts',
      './b.js': 'b.ios.ts',
      './c': 'c/index.ios.tsx',
      './d': 'd.ts',
    });
  });

  it("follow each of React Native's platforms, and do not mix them", () => {
    const fixture = (...names: string[]) =>
      file('package.json', { dependencies: Object.fromEntries(names.map((name) => [name, '1'])) }) +
      file('all.js', `import './a';`) +
      file('a.ios.js', `import './b'; import './a.js';`) +
      file('a.android.js', `import './b';`) +
      file('a.js', `import './b';`) +
      empty('b.native.js', 'b.android.js', 'b.js');
    const phones = [
      'a.android.js -> b.android.js',
      'a.ios.js -> b.native.js',
      'a.ios.js -> a.js',
      'a.js -> b.js',
      'all.js -> a.ios.js',
      'all.js -> a.android.js',
    ];
    assert.deepEqual(edgesIn(fixture('react-native')), phones);
    assert.deepEqual(edgesIn(fixture('expo', 'react-native-web')), [...phones, 'all.js -> a.js']);
  });
});
