import assert from 'node:assert/strict';
import { check } from '../../support/check';
import { skipWithout } from '../../support/oracles';
import { Session } from '../../support/session';
import { workspace } from '../../support/workspace';
import { CRASH, hazards, reading } from './claims';
import { compareWithRunning } from './compare';

describe('load hazards', () => {
  for (const system of ['esm', 'commonjs', 'python'] as const) {
    it(`agree with really running random ${system} programs`, function () {
      if (system === 'python') skipWithout('python3', this);
      const { failures, found, falseCrashes, missed } = compareWithRunning(system, 40);
      assert.deepEqual(falseCrashes, []);
      assert.ok(failures >= 10 && found >= 0.95 * failures, `missed seeds ${missed}`);
    });
  }

  const BASE = {
    'a.js': `import './b.js';\nexport class A {}`,
    'b.js': `import { A } from './a.js';\nclass B extends A {}`,
  };

  it('sit on the read, and name the binding and the entry', () => {
    const [crash] = check({ ...BASE, 'main.js': `import './a.js';` }).diagnostics.filter(
      ({ code }) => code === 'load-crash',
    );
    assert.deepEqual(crash, {
      ...{
        code: 'load-crash',
        severity: 'error',
        message:
          'Loading main.js (named like a program) crashes here: "A" is read before a.js has initialised it',
      },
      ...{ file: 'b.js', line: 2, column: 17, from: 'b.js', to: 'a.js', cycle: null, entry: 'main.js' },
    });
  });

  it('are a crash only from a real entry point', () => {
    assert.deepEqual(hazards({ ...BASE, 'main.js': `import './b.js';` }), ['hint b.js:2 from a.js']);
    assert.deepEqual(hazards(BASE), ['hint b.js:2 from a.js']);
    assert.deepEqual(hazards(BASE, { entries: ['a.js'] }), ['error b.js:2 from a.js']);
    for (const manifest of [
      { main: 'a.js' },
      { bin: { a: './a.js' } },
      { exports: { '.': { import: './a.js' } } },
    ]) {
      assert.deepEqual(hazards({ ...BASE, 'package.json': JSON.stringify(manifest) }), [
        'error b.js:2 from a.js',
      ]);
    }
  });

  it("know TypeScript's own ways of reading at load", () => {
    for (const use of [
      '@A class B {}',
      'class B { @A() m() {} }',
      'enum B { C = A.length }',
      'namespace B { export const c = A }',
    ])
      assert.deepEqual(hazards(reading('export const A = () => {};', use)), CRASH, use);
    assert.deepEqual(hazards(reading('export enum A { C }', 'const b = A.C;')), CRASH);
    assert.deepEqual(hazards(reading('export const enum A { C }', 'const b = A.C;')), []);
    const metadata = {
      'tsconfig.json':
        '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
    };
    assert.deepEqual(
      hazards(reading('export class A {}', '@d class B { constructor(a: A) {} }', metadata)),
      CRASH,
    );
  });

  it('know that compiling to CommonJS turns an early read into undefined', () => {
    const commonjs = { 'tsconfig.json': '{ "compilerOptions": { "module": "commonjs" } }' };
    assert.deepEqual(hazards(reading('export class A {}', 'const b = [A];', commonjs)), [
      'warning b.ts:2 from main.ts',
    ]);
    assert.deepEqual(hazards(reading('export class A {}', 'class B extends A {}', commonjs)), CRASH);
  });

  it('pass over hoisted functions, shadowed names and types', () => {
    assert.deepEqual(hazards(reading('export function A() {}', 'A();')), []);
    for (const use of [
      '{ const A = 1; A; } () => A;',
      '((A) => A)(1); () => A;',
      'let b: typeof A; () => A;',
      'export { A };',
    ])
      assert.deepEqual(hazards(reading('export const A = 1;', use)), [], use);
  });

  it('are at most a warning for a conditional read', () => {
    for (const use of ['if (c) A;', 'c && A;', 'list.map(() => A);', '(async () => A)();'])
      assert.deepEqual(hazards(reading('export const A = 1;', use)), ['warning b.ts:2 from main.ts'], use);
  });

  it('leave out an import that emit drops from the order', () => {
    const files = {
      ...reading('export class A {}', 'export class B extends A {}'),
      'main.ts': `import { A } from './a'; import './b'; let a: A;`,
    };
    assert.deepEqual(hazards(files), ['hint b.ts:2 from a.ts']);
  });

  const BARREL = {
    'main.js': `import './index.js';`,
    'base.js': `import './index.js';\nexport class Base {}`,
    'sub.js': `import { Base } from './index.js';\nclass Sub extends Base {}`,
  };
  const barrel = (...names: string[]) => ({
    'index.js': names.map((name) => `export * from './${name}.js';`).join('\n'),
  });

  it('stay quiet about orders that a barrel rules out', () => {
    assert.deepEqual(hazards({ ...BARREL, ...barrel('base', 'sub') }), []);
    assert.deepEqual(hazards({ ...BARREL, ...barrel('sub', 'base') }), ['error sub.js:2 from main.js']);
    assert.deepEqual(hazards({ ...BARREL, ...barrel('base', 'sub'), 'test.js': `import './base.js';` }), [
      'hint sub.js:2 from base.js',
    ]);
  });

  it('see a file that is on no cycle but comes later in the barrel, unless an await lets it overtake', () => {
    const files = { ...BARREL, ...barrel('sub', 'base'), 'base.js': 'export class Base {}' };
    assert.deepEqual(hazards(files), ['error sub.js:2 from main.js']);
    assert.deepEqual(
      hazards({ ...files, 'sub.js': `import './slow.js'; ${BARREL['sub.js']}`, 'slow.js': 'await 0;' }),
      ['warning sub.js:2 from main.js'],
    );
  });

  it("follow a component's module script, but not its instance script", () => {
    const files = (script: string) => ({
      'main.js': `import './A.vue';`,
      'A.vue': `<script>import './B.vue'; export default {}</script>`,
      'B.vue': `<${script}>\nimport A from './A.vue'; const all = { A };</script>`,
    });
    assert.deepEqual(
      [hazards(files('script')), hazards(files('script setup'))],
      [['error B.vue:2 from main.js'], []],
    );
  });

  it('warn of CommonJS exports that are taken too early, without claiming a crash', () => {
    const messages = (b: string) =>
      check({
        'main.js': `require('./a');`,
        'a.js': `require('./b');\nmodule.exports = { f() {} };`,
        'b.js': b,
      }).diagnostics.flatMap(({ code, message, entry }) => (entry ? [`${code} ${message}`] : []));
    assert.deepEqual(messages(`const { f } = require('./a');`), [
      'load-order Loading main.js (named like a program) gives undefined here: "f" is read before a.js has initialised it',
    ]);
    assert.deepEqual(messages(`const a = require('./a');`), [
      'load-order Loading main.js (named like a program) keeps an outdated object here: a.js replaces module.exports afterwards',
    ]);
    assert.deepEqual(messages(`require('./a'); if (require('./a').f) {}`), []);
  });

  it('count the packages that Python loads on the way, and a script as a copy of its module', () => {
    assert.deepEqual(
      hazards({
        'main.py': 'import x',
        'x.py': 'from pkg.sub import f\nX = 1',
        'pkg/__init__.py': 'from x import X',
        'pkg/sub.py': 'f = 1',
      }),
      ['error pkg/__init__.py:1 from main.py'],
    );
    const files = {
      'a.py': 'import b\nx = 1\nif __name__ == "__main__":\n    pass',
      'b.py': 'import a\nprint(a.x)',
    };
    assert.deepEqual(hazards(files, { entries: ['a.py'] }), ['hint b.py:2 from a.py']);
  });

  it('know that a compiled or generated submodule is no early read', () => {
    const files = {
      'main.py': 'import pkg',
      'pkg/__init__.py': 'from . import unbuilt, a, fast\nX = 1',
      'pkg/a.py': 'import pkg\nfrom pkg import fast',
      'pkg/fast.cpython-311-x86_64-linux-gnu.so': '',
    };
    assert.deepEqual(hazards(files), []);
  });

  it('are placed right after comments, docstrings and function bodies in Python', () => {
    const b = `"""Doc.\n\né"""\n# note\n\ndef f(x=1.):\n    # inner\n    return 1\n\n\ndef g():\n    """Doc."""\n    return a.x\nimport a\ng()\n`;
    const [{ line, column }] = check({
      'main.py': 'import a',
      'a.py': 'import b\nx = 1',
      'b.py': b.replaceAll('\n', '\r\n'),
    }).diagnostics.filter(({ entry }) => entry);
    assert.deepEqual([line, column], [13, 12]);
  });

  it('say so when a file could not be parsed', () => {
    assert.deepEqual(check({ ...BASE, 'b.js': `${BASE['b.js']}\nconst = ` }).notices, [
      'Load hazards may be missed, as b.js could not be parsed',
    ]);
  });

  it('follow a chain of 3,000 requires without using the call stack', () => {
    const chain = Array.from({ length: 3000 }, (_, at) => [
      `f${at}.js`,
      at < 2999 ? `require('./f${at + 1}'); exports.f = () => {};` : `require('./f0').f();`,
    ]);
    assert.deepEqual(hazards({ ...Object.fromEntries(chain), 'main.js': `require('./f0');` }), [
      'error f2999.js:1 from main.js',
    ]);
  });

  it('reach the editor after the cycles, with the order of loading, and follow edits', async () => {
    const session = await Session.start(workspace({ ...BASE, 'main.js': `import './a.js';` }));
    try {
      const published = session.received.filter(
        ({ method, params }) => method.endsWith('Diagnostics') && params.uri === session.uri('b.js'),
      );
      assert.deepEqual(
        published.map(({ params }) => params.diagnostics.map(({ code }) => code)),
        [['cycle'], ['cycle', 'load-crash']],
      );
      const { relatedInformation } = session.diagnostics.get('b.js')![1];
      assert.deepEqual(
        relatedInformation!.map(({ message }) => message),
        ['main.js loads a.js', 'a.js loads b.js', '"A" would be initialised here'],
      );
      session.type('main.js', `import './b.js';`);
      assert.match((await session.messages())['b.js'][1], /^Loading a.js first would crash/);
      session.type('a.js', 'export class A {}');
      assert.deepEqual(await session.messages(), {});
    } finally {
      await session.stop();
    }
  });
});
