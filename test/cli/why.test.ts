import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { distancesIn, namesOnCycles, without } from '../../scripts/checks/oracles/reach';
import type { Pair } from '../../scripts/checks/oracles/tangles';
import { Random } from '../../server/src/graph/random';
import { roundtrip } from '../support/cli';
import { skipWithout } from '../support/oracles';
import { filesIn } from '../support/untangle';
import { parseFixture, workspace } from '../support/workspace';

const why = (root: string, operands: string) => roundtrip(root, `why ${operands} --format json`).json();
const text = (root: string, operands: string) => roundtrip(root, `why ${operands}`).stdout;

const SHOP = `
  //- package.json
  { "type": "module", "main": "main.js" }
  //- main.js
  import { total } from './cart/index.js';
  console.log(total());
  //- cart/index.js
  export * from './total.js';
  export { RATE } from './rates.js';
  //- cart/total.js
  import round, { Money } from '../money.js';
  export class Sum extends Money {}
  export const total = () => round(1);
  //- cart/rates.js
  export const RATE = 2;
  //- money.js
  import './log.js';
  export class Money {}
  export default (value) => value;
  //- log.js
  export const log = () => {};
`;

describe('why FILE', () => {
  it('does not say that an import of types loads a file', () => {
    const root = workspace({
      'a.ts': "import type { B } from './b.js';\nexport type A = B[];\n",
      'b.ts': "import './a.js';\nexport type B = string;\n",
    });
    const { stdout } = roundtrip(root, 'why a.ts --include type');
    assert.match(stdout, /a\.ts → b\.ts \(type\)\s+It takes only types\./);
    assert.match(stdout, /b\.ts → a\.ts\s+It takes no value, and only loads the file\./);
  });

  const files = `
    //- even.js
    import { odd } from './odd.js';
    import { show } from './show.js';
    export const even = (n) => n === 0 || odd(n - 1);
    export const ZERO = 0;
    export const print = () => show();
    //- odd.js
    import { even } from './even.js';
    export const odd = (n) => n > 0 &&
      even(n - 1);
    //- show.js
    import * as numbers from './even.js';
    export const show = () => numbers.ZERO;
    //- free.js
    import './even.js';
  `;

  it('gives the cycle with lines and names, says that the file is mutual, and what would free it', () => {
    assert.equal(
      text(workspace(files), 'odd.js').split('\n\nNo step')[0],
      [
        'odd.js is on a cycle of 2, in a tangle of 3 files around even.js:',
        '  odd.js:1:22  odd.js → even.js',
        '    It carries even, used on line 3.',
        '  even.js:1:21  even.js → odd.js',
        '    It carries odd, used on line 3.',
        '',
        'It is mutual, so moving code cannot end its cycles. In it, odd uses even (even.js), which leads back there.',
        '',
        'To free it, remove 1 import, the fewest that will do:',
        '  odd.js:1:22  odd.js → even.js',
        '    It carries even, used on line 3.',
      ].join('\n'),
    );
  });

  it('names the step for a file that is only caught, and untangle does free it', () => {
    const root = workspace(files.replace('* as numbers', '{ ZERO }').replace('numbers.ZERO', 'ZERO'));
    const { standing, steps, cycle } = why(root, 'show');
    assert.deepEqual(
      [standing, cycle[0]],
      ['accidental', { from: 'show.js', to: 'even.js', line: 1, names: ['ZERO'] }],
    );
    assert.deepEqual(
      steps.map((step) => step.text),
      roundtrip(root, 'untangle show.js --format json')
        .json()
        .steps.map((step) => step.text.split(':')[0]),
    );
    roundtrip(root, 'untangle show.js --apply --all');
    assert.equal(why(root, 'show.js').cycle, null);
  });

  it('names the members of a namespace', () => {
    assert.match(text(workspace(files), 'show.js'), /It carries numbers\.ZERO, used on line 2/);
  });

  it('says of a file on no cycle whether everything was read', () => {
    assert.equal(text(workspace(files), 'free.js'), 'free.js is on no cycle.\n');
    assert.match(
      text(workspace({ 'a.js': `import './gone.js';` }), 'a.js'),
      /no cycle in what could be read and resolved/,
    );
  });

  it('counts parent packages, and lists every import that loads one', () => {
    const root = workspace({
      'pkg/__init__.py': 'import tool\n',
      'pkg/one.py': 'ONE = 1\n',
      'pkg/two.py': 'TWO = 2\n',
      'tool.py': 'from pkg.one import ONE\nfrom pkg.two import TWO\n',
    });
    assert.match(
      text(root, 'tool'),
      /tool\.py → pkg\/__init__\.py\n +That package is loaded on the way to one\.py/,
    );
    assert.deepEqual(
      why(root, 'tool').remove.map(({ from }) => from),
      ['pkg/__init__.py'],
    );
  });
});

describe('why FROM TO', () => {
  it('agrees with breadth-first search on random projects, and what it says to remove is enough', () => {
    const random = new Random(1);
    for (let round = 0; round < 4; round++) {
      const names = Array.from({ length: 9 }, (_, index) => `f${index}.ts`);
      const pick = () => names[random.below(names.length)];
      const edges: Pair[] = [
        ['f0.ts', 'f1.ts'],
        ['f1.ts', 'f0.ts'],
        ...Array.from({ length: 12 }, (): Pair => [pick(), pick()]),
      ];
      const textOf = (name: string) =>
        [
          // The compiler drops this one, so it is no hop.
          `import { Shape } from './${pick().slice(0, -3)}';`,
          ...edges.flatMap(([from, to]) => (from === name ? `import './${to.slice(0, -3)}';` : [])),
          `export interface Own { inner?: Shape }`,
          `export type { Own as Shape };`,
        ].join('\n');
      const root = workspace({
        'tsconfig.json': '{}',
        ...Object.fromEntries(names.map((name) => [name, textOf(name)])),
      });
      const distancesFrom = distancesIn(edges);
      for (let asked = 0; asked < 4; asked++) {
        const [from, to] = [pick(), pick()];
        const answer = why(root, `${from} ${to}`);
        assert.equal(answer.path?.length, distancesFrom([from]).get(to));
        assert.equal(
          answer.wouldClose ? answer.wouldClose.length - 1 : undefined,
          distancesFrom([to]).get(from),
        );
        for (const hop of answer.path ?? [])
          assert.equal(
            fs.readFileSync(path.join(root, hop.from), 'utf8').split('\n')[hop.line - 1],
            `import './${hop.to.slice(0, -3)}';`,
          );
        const rest = (removed) => removed.reduce((left, hop) => without(left, [hop.from, hop.to]), edges);
        assert.equal(distancesIn(rest(answer.remove))([to]).has(from), from === to);
      }
      const left = why(root, 'f0.ts').remove.reduce((rest, hop) => without(rest, [hop.from, hop.to]), edges);
      assert.ok(!namesOnCycles(left).includes('f0.ts'));
    }
  });

  it('gives the chain with its lines and names', () => {
    const { path: chain, wouldClose, wouldCrash } = why(workspace(SHOP), 'main.js money.js');
    assert.deepEqual(chain, [
      { from: 'main.js', to: 'cart/index.js', line: 1, names: ['total'] },
      { from: 'cart/index.js', to: 'cart/total.js', line: 1, names: ['*'] },
      { from: 'cart/total.js', to: 'money.js', line: 1, names: ['Money', 'default'] },
    ]);
    assert.deepEqual([wouldClose, wouldCrash], [null, false]);
  });

  it('points to the file that declares a name, and writes nothing', () => {
    const root = workspace(SHOP);
    const before = filesIn(root);
    assert.match(
      text(root, 'money.js cart#RATE'),
      /would close a cycle of 3[^]*Instead, import RATE from rates\.js, which declares it/,
    );
    assert.deepEqual(why(root, 'money.js cart').declaredIn, [{ file: 'cart/rates.js', names: ['RATE'] }]);
    assert.deepEqual(filesIn(root), before);
  });

  it('names the step that makes room', () => {
    const root = workspace({
      'a.js': `import { b } from './b.js';\nexport const LIMIT = 1;\nexport const a = () => b();`,
      'b.js': `export const b = () => 2;`,
    });
    assert.match(text(root, 'b.js a.js#LIMIT'), /make room with this step:\n {2}Move LIMIT from a\.js to /);
  });

  it('says that a type needs no cycle', () => {
    const root = workspace({ 'a.ts': `import './b';\nexport interface A {}`, 'b.ts': 'export const b = 1;' });
    assert.match(text(root, 'b.ts a.ts#A'), /A is a type/);
  });

  /** `added` is the import, as a person would write it in each of the ways that `why` tries. */
  function assertForesees(
    root: string,
    operands: string,
    run: string[],
    added: Record<string, (before: string) => string>,
  ) {
    const { hazards, from } = why(root, operands);
    const before = fs.readFileSync(path.join(root, from), 'utf8');
    const outcomes = Object.entries(added).map(([when, edit]) => {
      fs.writeFileSync(path.join(root, from), edit(before));
      const crashes = spawnSync(run[0], run.slice(1), { cwd: root }).status !== 0;
      assert.equal(
        hazards.some((hazard) => hazard.when === when && hazard.crashes),
        crashes,
        when,
      );
      return crashes;
    });
    assert.deepEqual(new Set(outcomes), new Set([true, false]));
  }

  it('foresees what Node does when the import is really added', () => {
    const line = `import { total } from './cart/total.js';\n`;
    const root = workspace(SHOP);
    assert.doesNotMatch(text(root, 'money.js total.js#total'), /sketch/);
    assertForesees(root, 'money.js total.js#total', [process.execPath, 'main.js'], {
      last: (before) => before + line,
      'used-at-load': (before) => `${before}${line}total();`,
    });
  });

  it('says when only its place among the imports decides', () => {
    const root = workspace(`
      //- package.json
      { "type": "module", "main": "main.js" }
      //- main.js
      import './all.js';
      //- all.js
      export { Base } from './base.js';
      //- base.js
      export class Base {}
      //- child.js
      import { Base } from './all.js';
      export class Child extends Base {}
    `);
    assert.match(text(root, 'all.js child.js'), /above the file's other imports: yes\.\n +child\.js:2:28 /);
    const line = `import './child.js';\n`;
    assertForesees(root, 'all.js child.js', [process.execPath, 'main.js'], {
      last: (before) => before + line,
      first: (before) => line + before,
    });
  });

  it('foresees what CPython does', function () {
    skipWithout('python3', this);
    const root = workspace({
      'main.py': `import shop.cart\nif __name__ == '__main__':\n    pass\n`,
      'shop/__init__.py': '',
      'shop/cart.py': 'from shop.money import Money\nclass Cart(Money): pass\n',
      'shop/money.py': '"""Money."""\nimport os\nclass Money: pass\n',
    });
    assertForesees(root, 'shop.money shop.cart#Cart', ['python3', '-B', 'main.py'], {
      last: (before) => before.replace('import os', '$&\nimport shop.cart'),
      'used-at-load': (before) => before.replace('import os', '$&\nfrom shop.cart import Cart'),
    });
  });

  it('warns of the undefined that CommonJS would give', () => {
    const root = workspace({
      'package.json': '{ "main": "a.js" }',
      'a.js': `const b = require('./b');\nexports.LIMIT = 1;\nexports.run = () => b.b();\n`,
      'b.js': `'use strict';\nexports.b = () => 2;\n`,
    });
    assert.match(
      text(root, 'b.js a.js#LIMIT'),
      /only inside functions: no crash was found\.\n.*while the importer loads: it may crash, or read a wrong value/,
    );
  });

  it('says the same whatever the line ends', () => {
    const answers = ['\n', '\r\n', '\r'].map((end) => {
      const files = Object.entries(parseFixture(SHOP)).map(([name, source]) => [
        name,
        String(source).replaceAll('\n', end),
      ]);
      return why(workspace(Object.fromEntries(files)), 'money.js total.js#total');
    });
    assert.notDeepEqual(answers[0].hazards, []);
    for (const answer of answers) assert.deepEqual(answer, answers[0]);
  });

  it('counts the package that an import would load on its way', () => {
    const root = workspace({ 'pkg/__init__.py': 'import tool\n', 'pkg/leaf.py': '', 'tool.py': '' });
    assert.deepEqual(why(root, 'tool pkg.leaf').wouldClose, ['tool.py', 'pkg/__init__.py']);
  });
});

describe("why's operands", () => {
  it('may be a path, the end of one, a folder, or a specifier that the code uses', () => {
    const root = workspace({
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@ui": ["./src/ui/index.ts"] } } }',
      'src/ui/index.ts': `import '../app';`,
      'src/app.ts': `import '@ui';`,
    });
    for (const operand of [
      'src/ui/index.ts',
      './src/ui/',
      'ui/index.ts',
      'ui',
      '@ui',
      path.join(root, 'src/ui'),
    ])
      assert.equal(why(root, operand).file, 'src/ui/index.ts', operand);
    assert.equal(why(workspace({}), path.join(root, 'src/app.ts')).cycle.length, 2);
  });

  it("may be Java packages or classes, and a workspace's packages", () => {
    const root = workspace({
      'src/shop/cart/Cart.java': 'package shop.cart;\nimport shop.money.Money;\nclass Cart { Money money; }',
      'src/shop/money/Money.java': 'package shop.money;\npublic class Money {}',
      'package.json': '{ "name": "all", "workspaces": ["js/*"] }',
      'js/one/package.json': '{ "name": "@x/one", "dependencies": { "@x/two": "*" } }',
      'js/two/package.json': '{ "name": "@x/two" }',
    });
    for (const operands of ['shop.money shop.cart', 'money Cart', 'src/shop/money shop.cart.Cart'])
      assert.deepEqual(why(root, operands).wouldClose, ['shop.money', 'shop.cart'], operands);
    assert.deepEqual(why(root, '@x/two @x/one').wouldClose, ['@x/two', '@x/one']);
  });

  it('are refused, with the reason, if they are unknown or ambiguous', () => {
    const root = workspace({
      'a/x.js': 'export const x = 1;',
      'b/x.js': '',
      'c.py': '',
      'd.dot': 'digraph {}',
      'A.java': 'package a;',
    });
    for (const [operands, message] of [
      ['', /Name one file/],
      ['a b c', /Name one file/],
      ['x.js', /x\.js could mean a\/x\.js and b\/x\.js/],
      ['y.js', /No file, module or package that was read is called y\.js/],
      ['d.dot', /not a source file/],
      ['b/x.js a/x.js#y', /a\/x\.js does not export y/],
      ['c.py A.java', /not in one graph/],
      ['c.py a/x.js', /not in one language/],
    ] as const) {
      const { status, stderr } = roundtrip(root, `why ${operands}`);
      assert.deepEqual([status, message.test(stderr)], [2, true], stderr);
    }
  });

  it('cannot send commands to the terminal', () => {
    const root = workspace({ 'a.js': `import './b\x1b[2J.js';`, 'b\x1b[2J.js': `import './a.js';` });
    assert.match(text(root, 'a.js'), /b\\u001b\[2J/);
    assert.ok(!text(root, 'a.js').includes('\x1b'));
  });
});
