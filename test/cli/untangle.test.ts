import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { checkJson, roundtrip } from '../support/cli';
import { filesIn, untangle } from '../support/untangle';
import { copyOfExample, workspace } from '../support/workspace';

const MUTUAL = `
  //- even.js
  import { odd } from './odd.js';
  export const even = (n) => n === 0 || odd(n - 1) || odd(n);
  //- odd.js
  import { even } from './even.js';
  import { log } from './log.js';
  export const odd = (n) => log(n) && even(n - 1);
  //- log.js
  import './even.js';
  export const log = () => true;`;

describe('roundtrip untangle', () => {
  it('does not say of a file whose code it could not follow that it is only pulled in', () => {
    const root = workspace({
      'a.js': "const b = require('./b'); const c = require('./c'); exports.a = () => b.b() + c.c();",
      'b.js': "const a = require('./a'); exports.b = () => a.a();",
      'c.js':
        "const a = require('./a'); Object.assign(exports, make()); function make() { return { c: () => a.a() }; }",
    });
    assert.match(
      roundtrip(root, 'untangle').stdout,
      /can change\. Another one is unknown, as some code could not be followed\n/,
    );
  });

  it('prints a plan for the example, changes nothing, and with --apply mends its crash', () => {
    const root = copyOfExample();
    const before = filesIn(root);
    const run = () =>
      execFileSync(process.execPath, [require.resolve('tsx/cli'), 'src/server.ts'], {
        cwd: root,
        encoding: 'utf8',
        stdio: 'pipe',
      });
    assert.throws(run, /Cannot access 'PaymentMethod' before initialization/);
    const { status, stdout } = roundtrip(root, 'untangle');
    assert.equal(status, 0);
    assert.match(
      stdout,
      /^2\. Move PaymentMethod from payments\.ts to a new file, payment-method\.ts: 3 files leave the tangle$/m,
    );
    assert.match(
      stdout,
      /4 steps, 4 safe\. Files on cycles: 11 → 0\.\n.*: roundtrip untangle --diff\nTo take the safe steps, run: roundtrip untangle --apply\n/,
    );
    assert.deepEqual(filesIn(root), before);

    assert.match(
      roundtrip(root, 'untangle --apply').stdout,
      /Took 4 steps: 11 files changed, 3 new\. Files on cycles: 11 → 0\./,
    );
    assert.deepEqual([run(), checkJson(root).diagnostics], ['The fee is €0.72\n', []]);
  });

  it('says which part of a tangle is mutual, what each import carries, and what is cheapest to cut', () => {
    const { steps, tangles, remaining, root } = untangle(MUTUAL);
    assert.deepEqual(
      [steps, tangles[0].mutual, tangles[0].accidental],
      [[], ['even.js', 'odd.js'], ['log.js']],
    );
    assert.deepEqual(
      tangles[0].imports.map(({ from, to, names, mutual }) => `${from} ${to} ${names} ${mutual}`),
      [
        'even.js odd.js odd true',
        'log.js even.js  false',
        'odd.js even.js even true',
        'odd.js log.js log false',
      ],
    );
    assert.deepEqual(remaining[0].cut, [{ from: 'odd.js#odd', to: 'even.js#even' }]);
    assert.match(
      roundtrip(root, 'untangle').stdout,
      /even\.js:1:21 {2}even\.js → odd\.js frees 3 files, leaving none on cycles\n +It carries odd, used on line 2\.\n +Shortest cycle of uses: even \(even\.js\) → odd \(odd\.js\) → even\n +To leave nothing mutual, stop using even in odd\.js/,
    );
  });

  it("calls an ORM's relations lazy references", () => {
    const entity = (own: string, other: string) =>
      `import { ${other} } from './${other}';\n@Entity() export class ${own} { @ManyToOne(() => ${other}) other: ${other}; }`;
    const { remaining, root } = untangle({
      'tsconfig.json': '{ "compilerOptions": { "emitDecoratorMetadata": true } }',
      'User.ts': entity('User', 'Post'),
      'Post.ts': entity('Post', 'User'),
    });
    assert.equal(remaining[0].lazy, true);
    assert.match(
      roundtrip(root, 'untangle').stdout,
      /lazy references, such as ORM relations \(\(\) => User\)/,
    );
  });

  it('moves a Python declaration that is taken by name and as a member', () => {
    const fixture = `
      //- hub.py
      from one import one
      import two
      LIMIT = 1
      def hub(): return one() + two.two()
      //- one.py
      from hub import LIMIT
      def one(): return LIMIT
      //- two.py
      import hub
      def two():
          return hub.LIMIT`;
    const { steps, written, filesOnCycles } = untangle(fixture, '--apply');
    assert.deepEqual([steps[0].declarations, steps[0].into, steps[0].safe], [['LIMIT'], 'limit.py', true]);
    assert.deepEqual([written['limit.py'], filesOnCycles], ['LIMIT = 1\n', { before: 3, after: 0 }]);
  });

  it('leaves a file that does not parse as it is, and says so', () => {
    const root = workspace({
      'a.js': `import { b } from './b.js';\nexport const a = ) b;`,
      'b.js': `import { a } from './a.js';\nexport const b = 1, c = () => a;`,
    });
    const { status, stdout, stderr } = roundtrip(root, 'untangle --apply --all');
    assert.deepEqual(
      [status, /a\.js could not be parsed/.test(stderr), /accidental/.test(stdout)],
      [0, true, false],
    );
  });

  it('refuses what it cannot do', () => {
    const root = workspace({ 'a.js': '', 'g.dot': 'digraph { a -> a }' });
    for (const flags of ['g.dot', '--steps -1', '--steps 1.5', 'missing'])
      assert.equal(roundtrip(root, `untangle ${flags}`).status, 2, flags);
  });
});

describe('the declarations graph', () => {
  const edgesOf = (fixture: string) =>
    roundtrip(workspace(fixture), 'graph --graph declarations --format json')
      .json()
      .edges.map(({ from, to }) => `${from} ${to}`)
      .sort();

  it('follows barrels, renames, defaults and namespaces, and knows scopes and types', () => {
    assert.deepEqual(
      edgesOf(`
        //- index.ts
        export * from './a'; export { default as D, b as renamed } from './b'; export * as all from './a';
        //- a.ts
        export const a = 1, other = 2;
        export function unused() { return unused(); }
        export class Shape {}
        //- b.ts
        export const b = 1;
        class Hidden {}
        export default Hidden;
        //- main.ts
        import { a, renamed, D, all, Shape, unused } from './index';
        import * as whole from './b';
        export const direct = () => [a, renamed, new D()];
        export const dotted = () => all.unused;
        export const spread = { ...whole };
        export function shadowed(a: Shape, { renamed }: { unused: typeof D }) { for (const D of a) return [D, renamed, a.unused]; }`),
      [
        'main.ts#direct a.ts#a',
        'main.ts#direct b.ts#Hidden',
        'main.ts#direct b.ts#b',
        'main.ts#dotted a.ts#unused',
        'main.ts#spread b.ts#Hidden',
        'main.ts#spread b.ts#b',
      ],
    );
  });

  it("follows Python's packages, stars and modules, by its rules of scope", () => {
    assert.deepEqual(
      edgesOf(`
        //- shop/__init__.py
        from .money import *
        //- shop/money.py
        RATE = 1
        def fee(): return RATE
        class Coin: pass
        //- main.py
        import shop.money
        from shop import fee, Coin, RATE
        def dotted():
            return shop.money.Coin
        def shadowed(fee: Coin):
            RATE = 2
            return [Coin for Coin in fee], RATE
        class Till:
            fee = 1
            def pay(self):
                return fee()`),
      [
        'main.py#Till shop/money.py#fee',
        'main.py#dotted shop/money.py#Coin',
        'shop/money.py#fee shop/money.py#RATE',
      ],
    );
  });

  it('serves every graph command', () => {
    const root = workspace(MUTUAL);
    const json = (command: string) => roundtrip(root, `${command} --graph declarations --format json`).json();
    assert.deepEqual(json('scc').components, [['even.js#even', 'odd.js#odd']]);
    assert.deepEqual(
      [json('girth').length, json('spanner').edges.length, json('cut').edges[0].from],
      [2, 2, 'odd.js#odd'],
    );
    assert.equal(roundtrip(root, 'cover --radius 2 --graph declarations').status, 0);
    assert.match(roundtrip(root, 'spanner --graph declarations --format html').stdout, /even\.js#even/);
  });

  it('makes a cut prefer the import that is least work to do without', () => {
    const root = workspace(`
      //- a.js
      import { b } from './b.js';
      export const a = () => b();
      export const x = 1;
      export const y = 2;
      //- b.js
      import { x, y } from './a.js';
      export const b = () => [${'\n'.repeat(300)}x, y];`);
    assert.equal(roundtrip(root, 'cut --format json').json().edges[0].from, 'b.js');
  });
});
