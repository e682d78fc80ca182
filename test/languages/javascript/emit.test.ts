import assert from 'node:assert/strict';
import fc from 'fast-check';
import { edgesIn } from '../../support/check';
import { importsByScanner } from '../../support/our-imports';
import { importsByCompiler } from '../../support/typescript-oracle';

/** Ways to mention X: as a value, as a type, and as something else of the same name. */
const MENTIONS = `
X();
const i1 = X();
function i2(X) { return X() }
const i3 = (X?: Y) => X();
const i4 = ' = X()' /* = X() */;
new X<Y>();
class A1 extends X {}
class A2<T extends X = X> extends Y<X> implements Z, X {}
const a3 = { X };
const a4 = { X: 1, y: Y.X };
const a5 = { [X]: 1 };
const a6 = { a: X };
const a7 = { X() {}, get Y() { return 1 } };
const a8 = c ? X : 1;
const a9 = c ? 1 : X;
const b1: X = 1, b2: X[] = [];
const { b3 }: X = y, [b4]: X = y;
let b5: typeof X.a | keyof X;
let b6 = typeof X;
let b7 = y as X, b8 = y satisfies X;
let b9 = X as Y;
function c1(a: X, b?: X, ...c: X[]): X { return a }
function c2(X: number) { return X }
function c3({ a: [X] }) { return X() }
function c4(a = X) {}
function c5() { var X; return X() }
function c6() { let a, X; return X() }
function c7() { function X() {} X() }
function c8(a): a is X { return true }
const c9 = X => X();
const d1 = (a: X): X => a;
const d2 = (a): Y => X;
const d3 = async <T extends X>(a: T) => a;
try {} catch (X) { X() }
for (const X of y) X();
for (const y of X) y();
{ class X {} new X() }
interface D4 extends X { a: X; X(): void }
type D5<T> = T extends X ? X : (a: X) => X;
type D6 = \`a\${X}\` | { [K in X]: X };
class D7 { X = 1; a: X; b?: X; c(a: X): X {} X2?(): X }
class D8 { a = X }
class D9 { X() {} }
class E1 { constructor(private X: number) { X.a() } }
class E2 { @X() a }
abstract class E3 { abstract X(a: X): void }
declare class E4 extends X {}
declare const e5: X;
enum E6 { X, Y = X }
enum E7 { A = X }
namespace E8 { export const X = 1; X.a() }
f<X>(1); f<Y, X>(2);
const e9 = a < X;
const f1 = a | X, f2 = 1;
export { X };
export { Y as X };
export type { X };
export default X;
X: for (;;) break X;
switch (a) { case X: break }
switch (a) { case 1: X() }
switch (a) { case f(): X() }
const f3 = \`\${X}\`;
const f4 = 'X' + /X/; // X()
const f5 = [...X];
const f6 = a?.X ?? a!.X;
const f7 = c ? (a) : X;
const f8 = { a: c ? 1 : 2, X: 3 };
`
  .trim()
  .split('\n');
const IN_JSX = [
  'const g1 = <X />;',
  'const g2 = <X.y />;',
  'const g3 = <a X="X">X</a>;',
  'const g4 = <a b={X} />;',
  'const g5 = <Y<X> a />;',
];

function agree(body: string, file: string, options = {}) {
  const text = `import { X } from './x';\n${body}`;
  assert.deepEqual(importsByScanner(text, file, options), importsByCompiler(text, file, options), body);
}

describe('imports that TypeScript drops on emit', () => {
  it('agrees with the compiler on each way of mentioning a name', () => {
    for (const mention of [...MENTIONS, 'const h = <X>y;']) agree(mention, 'a.ts');
    for (const mention of IN_JSX) agree(mention, 'a.tsx');
  });

  it('agrees with the compiler on combinations, with and without semicolons', () => {
    fc.assert(
      fc.property(
        fc.shuffledSubarray([...MENTIONS, ...IN_JSX], { minLength: 2, maxLength: 3 }),
        fc.boolean(),
        (mentions, bare) =>
          agree(mentions.map((line) => (bare ? line.replace(/;$/, '') : line)).join('\n'), 'a.tsx'),
      ),
      { seed: 3, numRuns: Number(process.env.FUZZ_SECONDS ?? 1) * 150 },
    );
  });

  it('agrees with the compiler on decorator metadata', () => {
    const members = [
      'constructor(a: X) {}',
      'constructor(private a: X.Y) {}',
      '@d a: X',
      '@d a: X[]',
      'a: X',
      '@d a(): X {}',
      'a(@d b, c: X) {}',
      'a(b: X) {}',
      '@d a: Y<X>',
    ];
    for (const emitDecoratorMetadata of [true, false]) {
      for (const member of members)
        for (const head of ['@d class', 'class'])
          agree(`${head} A { ${member} }`, 'a.ts', { experimentalDecorators: true, emitDecoratorMetadata });
    }
  });

  it('takes a class in a decorated signature for a value, but not an interface', () => {
    const edges = edgesIn(`
      //- tsconfig.json
      { "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }
      //- a.ts
      import { Service } from './b';
      import { Options } from './c';
      @Injectable() export class A { constructor(service: Service, options: Options) {} }
      //- b.ts
      export class Service {}
      //- c.ts
      export interface Options {}
    `);
    assert.deepEqual(edges, ['a.ts -> b.ts', 'a.ts -> c.ts type']);
  });

  it('keeps the JSX factory only under the classic runtime', () => {
    const files = (jsx: string) => ({
      'tsconfig.json': `{ "compilerOptions": { "jsx": "${jsx}", "jsxFactory": "h" } }`,
      'a.tsx': `import { h } from './h'; <p />;`,
      'h.ts': '',
    });
    assert.deepEqual(edgesIn(files('react')), ['a.tsx -> h.ts']);
    assert.deepEqual(edgesIn(files('react-jsx')), ['a.tsx -> h.ts type']);
  });

  it('drops empty and all-type clauses unless the tsconfig keeps them', () => {
    const files = (options: string) => ({
      'tsconfig.json': `{ "compilerOptions": { ${options} } }`,
      'a.ts': `import {} from './b'; export { type C } from './c'; import { D } from './d'; import type { E } from './e';`,
      ...Object.fromEntries([...'bcde'].map((name) => [`${name}.ts`, ''])),
    });
    const loaded = (options: string) => edgesIn(files(options)).filter((edge) => !edge.endsWith('type'));
    assert.deepEqual(loaded(''), []);
    assert.deepEqual(loaded('"verbatimModuleSyntax": true'), [
      'a.ts -> b.ts',
      'a.ts -> c.ts',
      'a.ts -> d.ts',
    ]);
  });

  it('counts use in markup as a value', () => {
    const edges = edgesIn(`
      //- a.svelte
      <script lang="ts">
        import Card from './card.svelte';
        import { count } from './store';
        import { Shape } from './shape';
        let shape: Shape;
      </script>
      <!-- Shape -->
      <Card>{$count}</Card>
      //- b.vue
      <template><my-card /></template>
      <script setup lang="ts">import MyCard from './card.svelte'</script>
      //- card.svelte
      //- store.ts
      //- shape.ts
    `);
    assert.deepEqual(edges, [
      'a.svelte -> card.svelte',
      'a.svelte -> store.ts',
      'a.svelte -> shape.ts type',
      'b.vue -> card.svelte',
    ]);
  });

  it('still tells types from values in a file with a syntax error', () => {
    const text = `import { A } from './a';\nimport { b } from './b';\nfunction f(a: A) { b(a.\n}\nconst = `;
    assert.deepEqual(importsByScanner(text, 'a.ts', {}), ['0:18 ./a type', '1:18 ./b load']);
  });
});
