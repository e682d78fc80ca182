import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { Random } from '../../../server/src/graph/random';
import { ScriptOutline } from '../../../server/src/languages/javascript/outline/outline';
import { functionsByCompiler, functionsInOutline } from '../../support/outline-oracle';

/** Each has a function after whatever could mislead a reader about where the one before it ends. */
const SCRIPTS = [
  `function a() { return /}/.test(x) ? 1 / 2 : '}' } function b() {}`,
  'function a() { if (x) /}/.test(y); return z /2/ 1 } function b() {}',
  'function a() { return x++ / 2 / y! / 3 } function b() {}',
  'function a() { return `a${ { b: `}${() => 1}` } }` } function b() {}',
  'const a = c ? (x) : y => 1, b = c ? (x: T): U => 1 : async z => 2;',
  'const a = <T,>(x: T, y?: (z: T) => void): x is U => 1, b = async <T extends U>({ c = () => 1 }) => {};',
  'a = b < c || d > (e); f<G<H>>(() => 1); i = j >>> k >= l; m<N>;',
  'class A<T> extends B.C<T> implements D<E>, F { static { () => 1 } get; set x(y) {} static async *[z]<T>() {} }',
  'class A { #p = () => 1; [k: string]: T; m?(): void; @d() accessor q!: T; r = 1\n s() {} }',
  'abstract class A { abstract m(): { a: 1 }; constructor(@d(() => 1) private readonly x: T) {} declare y: T }',
  'type A<T> = T extends infer U extends string ? (a: U) => void : new () => `${T}`; const b = () => 1;',
  `declare module 'a' { export function f(): void } declare global { var x: 1 } namespace A.B { export const c = () => 1 }`,
  'function a(): void; function a(this: T, x?): asserts x is { y: 1 } {} export default async function () {}',
  'label: for await (const { a = () => 1 } of b) { switch (c) { case d ? e : f: break label; default: () => 2 } }',
  'let async, of, type, declare; async(() => 1); type = of; module.exports = { get() {}, async *set() {}, get x() {} };',
  `import a, * as b from 'a' with { type: 'json' }; export { a as "b c", type d } from 'e'; import f = g.h; using i = () => 1;`,
];
const WITH_JSX = [
  `function a() { return <b c="}" d='"' {...e} f={() => 1}>it's // {/* } */}<G.H<T> /><></></b> } function b() {}`,
  'const a = <T extends U>(x) => <a:b c-d=<e /> />, f = g < h ? () => 1 : 2;',
];

describe("a script's outline", () => {
  it('finds the same function bodies as the TypeScript compiler', () => {
    const own = ts.sys.readDirectory(path.join(__dirname, '../../../server/src'), ['.ts']);
    const agree = (text: string, file: string) =>
      assert.deepEqual(
        functionsInOutline(text, file) ?? 'an error',
        functionsByCompiler(text, file),
        text.slice(0, 200),
      );
    for (const script of SCRIPTS) agree(script, 'a.ts');
    for (const script of WITH_JSX) agree(script, 'a.tsx');
    for (const file of own) agree(fs.readFileSync(file, 'utf8'), file);
  });

  it("steps over Flow's types", () => {
    const text = `import typeof A from 'a'; opaque type B: C = {| +d: ?D |}; export type { B };
      class E<+T> { +f: T; static g: (H) => void } function i(j: ?J = (k: any)): Array<*> { return l<M>(<N>(o: N): N => o) }`;
    assert.equal(functionsInOutline(text, 'a.js')?.length, 2);
  });

  it('reads a body only for a name that is written in it', () => {
    const { uses, parts } = new ScriptOutline(`function a() { x() } function b() { y() }`, 'a.ts');
    assert.deepEqual([uses.anyIsValue(['z']), uses.anyIsValue(['y'])], [false, true]);
    assert.deepEqual(
      parts[0].code.bodies.map(({ code }) => code !== undefined),
      [false, true],
    );
  });

  it('keeps an error inside its function, even a brace that is not closed', () => {
    for (const typed of ['if (x) {', `log('`, 'a(b, [', '`', '/*', '<a b={'])
      assert.equal(
        new ScriptOutline(`function a() {\n  ${typed}\n}\nconst b = 1;\n`, 'a.tsx').hasErrors,
        false,
        typed,
      );
    assert.equal(new ScriptOutline('const = ', 'a.ts').hasErrors, true);
  });

  it('accepts any text', () => {
    const random = new Random(1);
    const pieces = [...SCRIPTS, ...WITH_JSX].flatMap((script) => script.match(/\w+|=>|\S/g)!);
    for (let round = 0; round < 3000 * Number(process.env.FUZZ_SECONDS ?? 1); round++) {
      const start = random.below(pieces.length);
      const text = pieces
        .slice(start, start + 40)
        .map((piece) => (random.below(6) ? piece : pieces[random.below(pieces.length)]))
        .join(round % 2 ? ' ' : '\n');
      const bodies = new ScriptOutline(text, round % 3 ? 'a.tsx' : 'a.js').parts.flatMap(
        ({ code }) => code.bodies,
      );
      for (const body of bodies) {
        assert.ok(body.start <= text.length && body.end <= text.length, text);
        bodies.push(...body.read().bodies);
      }
    }
  });

  // Quadratic time would run into the time-out.
  for (const piece of [
    '{',
    '(',
    'a<',
    '<a>',
    '`${',
    '/* ',
    '/[',
    'a => {\n',
    'function a() {',
    'a ? (b) : ',
    'type A = (',
    '@a ',
    'a: {\n',
    'f(() => {});',
    'a<{',
    '<A>(b) => 1;',
  ])
    it(`gets through ${JSON.stringify(piece)} 30,000 times over`, () => {
      for (const file of ['a.ts', 'a.js']) {
        const { uses } = new ScriptOutline(`x; ${piece.repeat(30_000)} y`, file);
        assert.deepEqual([uses.anyIsValue(['x']), uses.anyIsValue(['missing'])], [true, false]);
        uses.anyIsValue(['y']);
      }
    });
});
