import assert from 'node:assert/strict';
import fc from 'fast-check';
import { scanImports } from '../../../server/src/languages/javascript/imports';
import { importsByScanner } from '../../support/our-imports';
import { importsByCompiler } from '../../support/typescript-oracle';

const scan = (text: string, file = 'a.js') => scanImports(Buffer.from(text), file).imports;
const kinds = (text: string, file?: string) =>
  scan(text, file).map(({ specifier, kind }) => `${specifier} ${kind}`);

/** Whole statements, each of which could mislead a scanner about what follows it. */
const JAVASCRIPT = [
  `import a, * as b from './a';`,
  `import { c as d, "e-f" as g, from, type } from "./b" with { type: 'json' };`,
  `import /* from 'no' */ './c';`,
  `import from from './from';`,
  `import type from './type';`,
  `export * as h from './d'; export { i, default as j } from './e';`,
  `export {}\ntry { require('./after-export') } catch {}`,
  'const k = `import x from "./no" ${require("./f")} ${`${import("./g")}`}`;',
  `const l = /import '[/]x'/g.test(a) / 2, m = a / b / require('./h');`,
  `if (a) /'/.test(b); else a++ / 2;`,
  `// import './no'\n/* require('./no') */`,
  `a.require('./no'); a?.import('./no'); const n = { import: 1, require() {} }; import.meta.url;`,
  `function o(p = require('./i')) { if (p) { return require('./j') } }`,
  `const q = () => require('./k'), r = require('./l');`,
  `const s = x => y => require('./m')\nconst t = require('./n');`,
  `const u = a ? () => require('./o') : require('./p');`,
  `(function () { require('./q') })(); (() => { require('./r') })(); !function () { require('./s') }();`,
  `(function () { require('./t') }).call(this); (() => require('./u'))();`,
  `wrap(function () { require('./v') })(); wrap(() => require('./w'))();`,
  `(function () { return () => require('./x') })();`,
  `class V extends require('./y') { a = require('./z'); static b = require('./aa'); static { require('./ab') } c() { require('./ac') } }`,
  `class W extends mix(A) { static a = require('./ad')\n b = require('./ae')\n static c = require('./af') }`,
  `const w = { get a() { return require('./ag') }, b: require('./ah'), catch(e) { require('./ai') } };`,
  `for await (const x of y) { require('./aj') } switch (a) { case f(): { require('./ak') } }`,
  `try { require('./al') } catch (e) { require('./am') } finally { require('./an') }`,
  `const é = '日本語😀'; require(\`./ao\`); require('./ap', ); require(a + './no'); require('./no' + a);`,
  `const lt = a < b, sh = a << b, gt = c > d;`,
];
const JSX = [
  `const x = <p title='"' a={require('./j1')}>it's import './no' // {import('./j2')}</p>;`,
  `const y = <><A.B {...c} /><br/>\`</>;`,
  `const z = a ? <b>(x)</b> : <i /* > */ a="\n">/*</i>;`,
];
const TYPESCRIPT = [
  `import type A from './t1'; import type { B } from './t2'; export type { C } from './t3'; export type * from './t4';`,
  `import D = require('./t5'); import type E = require('./t6'); export import F = require('./t7');`,
  `type G = typeof import('./t8') | import('./t9').H<string>; void import('./t10').then(f);`,
  `function i<T>(a: T): Promise<void> { return require('./t11') }`,
  `const j: () => void = require('./t12'); const k = (a): void => { require('./t13') };`,
  `const l = <T,>(a: T): T => require('./t14'); const m = a! / 2 + '/';`,
  `class N<T> extends O<T> implements P { q?: T = require('./t15'); r(): { a: 1 } { return require('./t16') } }`,
  `namespace S { export const t = require('./t17') }`,
  `declare module 'u' { import { V } from './t18'; }`,
];
const SAMPLES: [string, string[]][] = [
  ['a.js', [...JAVASCRIPT, ...JSX]],
  ['a.ts', [...JAVASCRIPT, ...TYPESCRIPT, `const cast = <T>a; const generic = <T>(a: T) => '</T>';`]],
  [
    'a.tsx',
    [
      ...JAVASCRIPT,
      ...JSX,
      ...TYPESCRIPT,
      `const list = <List<Row<{ a: 1 }>> a={require('./t19')} />; type F = <T>(a: T) => T;`,
    ],
  ],
];

describe('the JavaScript scanner', () => {
  for (const [file, statements] of SAMPLES) {
    it(`agrees with the compiler on each statement in ${file}`, () => {
      for (const text of statements)
        assert.deepEqual(importsByScanner(text, file), importsByCompiler(text, file), text);
    });

    it(`agrees with the compiler on any sequence of them in ${file}`, () => {
      const program = fc.tuple(
        fc.array(fc.constantFrom(...statements), { maxLength: 8 }),
        fc.constantFrom('\n', '\r\n', '\n\n  '),
      );
      fc.assert(
        fc.property(program, ([parts, lineEnd]) => {
          const text = parts.join(`;${lineEnd}`);
          assert.deepEqual(importsByScanner(text, file), importsByCompiler(text, file));
        }),
        { seed: 1, numRuns: 150 },
      );
    });

    it(`keeps the other imports of ${file} while any statement is half typed`, () => {
      for (const statement of statements) {
        for (let end = 0; end < statement.length; end++) {
          const text = `import './before';\n${statement.slice(0, end)}\nimport { a } from './after';\nconst b = require('./last');\n`;
          const found = kinds(text, file).filter((each) => /before|after |last/.test(each));
          const inAmbientModule =
            statement.startsWith('declare') && /\{[^}]*(\{.*)?$/.test(statement.slice(0, end));
          assert.deepEqual(
            found,
            ['./before load', `./after ${inAmbientModule ? 'type' : 'load'}`, './last load'],
            text,
          );
        }
      }
    });
  }

  it('recovers from a stray backtick that turns later templates inside out', () => {
    assert.deepEqual(kinds("const a = `\nexport { b } from './b';\nconst c = `x`;\nimport('./d');"), [
      './b load',
      './d lazy',
    ]);
  });

  it('keeps a require lazy in a function that is not closed yet', () => {
    assert.deepEqual(kinds("function a() {\n  if (b) {\n  require('./a');\n}\nrequire('./b');"), [
      './a lazy',
      './b load',
    ]);
  });

  it("reads Flow's type imports", () => {
    const text = `import type { A } from './a'; import typeof B from './b'; import { type C, typeof D } from './c'; import { type E, f } from './d';
      const g = <T>(x: T): T => x; import('./e');`;
    assert.deepEqual(kinds(text), ['./a type', './b type', './c type', './d load', './e lazy']);
  });

  it('takes deferred imports for lazy, and all in a declaration file for types', () => {
    assert.deepEqual(kinds(`import defer * as a from './a'; import defer from './b';`), [
      './a lazy',
      './b load',
    ]);
    assert.deepEqual(kinds(`import './a'; export * from './b';`, 'a.d.ts'), ['./a type', './b type']);
  });

  it('reads only the scripts of components', () => {
    const markup = `<!-- <script>import './no'</script> -->\n<p title="<script>">import './no' it's</p>\n`;
    assert.deepEqual(
      kinds(
        `${markup}<script src="./a.ts"></script>\n<script setup lang="ts" generic="T extends A<B>">\nimport B from './b'\n</script>`,
        'a.vue',
      ),
      ['./a.ts load', './b load'],
    );
    assert.deepEqual(
      kinds(
        `<script module>import './a'</script><script>import './b'</script>\n${markup}<script type="text/x">import './no'</script>`,
        'a.svelte',
      ),
      ['./a load', './b load'],
    );
    assert.deepEqual(kinds(`---\nimport './a'\n---\n${markup}<script>import './b'</script>`, 'a.astro'), [
      './a load',
      './b lazy',
    ]);
  });

  it('pairs an ignore comment with the import on its line or the next', () => {
    const text = `import './a'; // roundtrip-ignore\nimport './b';\n/* roundtrip-ignore */\nimport {\n c,\n} from './c';\nimport './d';\nconst e = '// roundtrip-ignore';\nimport './e';`;
    assert.deepEqual(
      scan(text).flatMap(({ specifier, ignoredBy }) => (ignoredBy ? [specifier] : [])),
      ['./a', './c'],
    );
  });

  it('ends on hostile input, with the import that came first', () => {
    for (const unit of [
      '(',
      '{',
      '[',
      '`${',
      '<a>',
      '<a ',
      '<a b="',
      '/[',
      '/*',
      '()=>',
      'class{',
      'import{',
      'require(',
      '\\',
      '\xa0',
      '(function(){require("./b")',
    ]) {
      const text = `import './a';\n${unit.repeat(100_000)}\nimport './z';`;
      assert.equal(importsByScanner(text, 'a.tsx', {})[0], '0:7 ./a load', unit);
    }
  });

  it('survives random edits, and reports only places that hold a string', function () {
    const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
    this.timeout(30_000 + 2000 * seconds);
    const all = SAMPLES.flatMap(([, statements]) => statements);
    const piece = fc.oneof(
      fc
        .tuple(fc.constantFrom(...all), fc.nat(120), fc.nat(120))
        .map(([text, a, b]) => [...text].slice(Math.min(a, b), a + b).join('')),
      fc.constantFrom(...'`\'"/<>{}()[]\\\n\r\0', '${', '<script>', '</script>', '---'),
    );
    fc.assert(
      fc.property(
        fc.array(piece, { maxLength: 30, size: 'max' }),
        fc.constantFrom('a.js', 'a.ts', 'a.tsx', 'a.vue', 'a.astro'),
        (pieces, file) => {
          const text = pieces.join('');
          const lines = text.split(/\r\n?|\n/);
          for (const { span } of scan(text, file)) assert.match(lines[span.line][span.column], /['"`]/);
          importsByScanner(text, file, { emitDecoratorMetadata: true });
        },
      ),
      seconds ? { numRuns: 1e9, interruptAfterTimeLimit: 1000 * seconds } : { seed: 2, numRuns: 500 },
    );
  });
});
