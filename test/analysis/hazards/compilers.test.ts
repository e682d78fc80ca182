import assert from 'node:assert/strict';
import { check } from '../../support/check';
import { CRASH, hazards, reading, WARNING } from './claims';

const tsconfig = (compilerOptions: object) => ({ 'tsconfig.json': JSON.stringify({ compilerOptions }) });
const swcrc = (transform = {}) => ({
  '.swcrc': JSON.stringify({ jsc: { target: 'es2022', transform }, module: { type: 'commonjs' } }),
});
const METADATA = { experimentalDecorators: true, emitDecoratorMetadata: true };
const COMMONJS = tsconfig({ module: 'commonjs', ...METADATA });
const UNKNOWN = tsconfig({ noEmit: true, ...METADATA });

describe('the compiler of a crash claim', () => {
  const kept = (more) => hazards(reading('export class A {}', 'export const all = [A];', more));

  it('decides whether an early read throws', () => {
    assert.deepEqual(kept({ ...UNKNOWN, ...swcrc() }), CRASH);
    assert.deepEqual(kept({ ...UNKNOWN, 'vite.config.ts': '' }), CRASH);
    assert.deepEqual(
      kept({ ...UNKNOWN, 'package.json': '{ "scripts": { "start": "node main.ts" } }' }),
      CRASH,
    );
    for (const more of [
      COMMONJS,
      UNKNOWN,
      { '.babelrc': '{}' },
      { ...COMMONJS, ...swcrc() },
      { 'tsup.config.ts': '' },
    ])
      assert.deepEqual(kept(more), WARNING, Object.keys(more).join());
  });

  it('is the one that the build runs', () => {
    const building = (build: string) =>
      kept({ ...COMMONJS, ...swcrc(), 'package.json': JSON.stringify({ scripts: { build } }) });
    assert.deepEqual([building('tsc --noEmit && swc src'), building('tsc')], [CRASH, WARNING]);
  });

  it('need not be known for what throws with any', () => {
    assert.deepEqual(hazards(reading('export class A {}', 'class B extends A {}', UNKNOWN)), CRASH);
  });

  it('decides whether there is decorator metadata, and so whether an import is kept for it', () => {
    const injected = (more) =>
      hazards(reading('export class A {}', '@d class B { constructor(a: A) {} }', more));
    assert.deepEqual(injected({ ...UNKNOWN, ...swcrc({ decoratorMetadata: true }) }), CRASH);
    assert.deepEqual(
      injected({ ...UNKNOWN, '.babelrc': '{ "plugins": ["transform-typescript-metadata"] }' }),
      WARNING,
    );
    assert.deepEqual([injected({ ...UNKNOWN, ...swcrc() }), injected(UNKNOWN)], [[], []]);
    const main = `import { A } from './a'; import './b'; @d class M { @d a: A }`;
    const files = reading('export class A {}', 'class B extends A {}', {
      ...UNKNOWN,
      ...swcrc(),
      'main.ts': main,
    });
    assert.deepEqual(hazards(files), ['hint b.ts:2 from a.ts']);
  });

  it('makes undefined metadata a warning only where it is injected', () => {
    const typed = (member: string) =>
      hazards(reading('export class A {}', `@d class B { ${member} }`, COMMONJS));
    assert.deepEqual(typed('constructor(a: A) {}'), WARNING);
    for (const member of ['@d a: A', '@d m(a: A): A {}', 'constructor(@Inject(forwardRef(() => A)) a: A) {}'])
      assert.deepEqual(typed(member), [], member);
  });

  it('decides whether a field without a value is there', () => {
    const field = (member: string, options: object) =>
      hazards(reading('export const A = Symbol();', `class B { ${member} }`, tsconfig(options)));
    assert.deepEqual(field('[A]?: number', { target: 'es2022' }), CRASH);
    assert.deepEqual(field('[A]?: number', { target: 'es2022', useDefineForClassFields: false }), []);
    assert.deepEqual(field('declare [A]: number', { target: 'es2022' }), []);
  });

  it('may be a bundler, which gives a default export no variable of its own', () => {
    const files = (more) => ({
      'main.js': `import './a.js';`,
      'a.js': `import { f } from './b.js';\nconst A = {};\nf();\nexport default A;`,
      'b.js': `import A from './a.js';\nexport function f() { return A.x; }`,
      ...more,
    });
    assert.deepEqual(
      [hazards(files({})), hazards(files({ 'vite.config.js': '' }))],
      [['error b.js:2 from main.js'], []],
    );
  });

  const python = (b: string, requires?: string) =>
    hazards({
      'main.py': 'import a',
      'a.py': 'import b\nclass A: pass',
      'b.py': b,
      ...(requires && { 'pyproject.toml': `[project]\nname = "a"\nrequires-python = "${requires}"` }),
    });
  const IN_PYTHON = ['error b.py:2 from main.py'];

  it('is the oldest Python that is required', () => {
    const annotated = 'import a\ndef f(x: a.A): pass';
    assert.deepEqual(
      [python(annotated, '<3.16, >=3.10'), python(annotated, '>=3.14'), python(annotated)],
      [IN_PYTHON, [], ['warning b.py:2 from main.py']],
    );
  });

  it('makes a lazy import at its first use', () => {
    assert.deepEqual(
      [python('lazy from a import A\nx = 1'), python('lazy from a import A\nx = A')],
      [[], IN_PYTHON],
    );
    const listed = '__lazy_modules__ = ["a"]\nfrom a import A';
    assert.deepEqual([python(listed, '>=3.15'), python(listed, '>=3.12')], [[], IN_PYTHON]);
    assert.deepEqual(check({ 'a.py': 'lazy import b', 'b.py': 'import a' }).tangles, []);
  });
});

describe('one cause', () => {
  it('gives one diagnostic, however many reads it has', () => {
    const use = `import { B } from './a'; f(A);\nf(B);\nf(A);`;
    assert.deepEqual(hazards(reading('export class A {} export class B {}', use, COMMONJS)), WARNING);
  });

  it('is silenced by a comment on its line or above, which is then not stale', () => {
    const codes = (use: string) =>
      check(reading('export class A {}', `\n${use}`)).diagnostics.flatMap(({ code }) =>
        code === 'cycle' ? [] : code,
      );
    assert.deepEqual(codes('class B extends A {} // roundtrip-ignore'), []);
    assert.deepEqual(codes('// roundtrip-ignore\nclass B extends A {}'), []);
    assert.deepEqual(codes('// roundtrip-ignore\n\nclass B extends A {}'), [
      'stale-suppression',
      'load-crash',
    ]);
  });

  it('stays accepted by a baseline that names another of its reads', () => {
    const stored = {
      version: 1,
      edges: [],
      hazards: [{ file: 'b.ts', binding: 'B', target: 'a.ts', code: 'load-order' }],
    };
    const files = reading('export class A {}', 'f(A);', {
      ...COMMONJS,
      'roundtrip-baseline.json': JSON.stringify(stored),
    });
    assert.deepEqual(
      check(files).diagnostics.map(({ code }) => code),
      ['cycle', 'cycle'],
    );
  });
});
