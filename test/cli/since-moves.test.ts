import assert from 'node:assert/strict';
import { randomProgram } from '../refactor/programs';
import { checkFolder } from '../support/check';
import { roundtrip } from '../support/cli';
import { BYPASSED, CRASH_MOVED, CRASHING, MOVED, MOVED_AND_EXTENDED, TANGLED } from '../support/moved-code';
import { skipWithout } from '../support/oracles';
import { change, commit, repository } from '../support/repository';
import { Session } from '../support/session';
import { workspace } from '../support/workspace';

const found = (root: string, overrides = {}) =>
  checkFolder(root, { since: 'main', ...overrides }).diagnostics.map(
    ({ file, line, code, culprit }) => `${file}:${line} ${code}${culprit ? ' culprit' : ''}`,
  );
const after = (before: Record<string, string>, edits: Record<string, string | null>, overrides = {}) =>
  found(change(repository(before), edits), overrides);
const culprits = (lines: string[]) => lines.filter((line) => line.endsWith('culprit'));

describe('check --since, after code has been rearranged', () => {
  beforeEach(function () {
    skipWithout('git', this);
  });

  it('passes a bypass and a move, committed or not', () => {
    for (const edits of [BYPASSED, MOVED]) {
      const root = change(repository(TANGLED), edits);
      assert.equal(checkFolder(root).tangles.length, 1);
      assert.deepEqual([found(root), found(commit(root))], [[], []]);
    }
  });

  it('passes a move in Python and in CommonJS', () => {
    const python = {
      'a.py': 'import b\n\ndef f():\n    return b.g()\n',
      'b.py': 'import a\n\ndef g():\n    return a.f()\n',
    };
    assert.deepEqual(
      after(python, { 'a.py': 'from c import f\n', 'c.py': python['a.py'] }, { hazards: false }),
      [],
    );
    const commonJs = {
      'a.js': `const b = require('./b');\nfunction f() { return b.g(); }\nexports.f = f;`,
      'b.js': `const a = require('./a');\nfunction g() { return a.f(); }\nexports.g = g;`,
    };
    const edits = { 'a.js': `const { f } = require('./c');\nexports.f = f;`, 'c.js': commonJs['a.js'] };
    assert.deepEqual(after(commonJs, edits, { hazards: false }), []);
  });

  it('passes a move out of a file that is renamed too', () => {
    const padding = '\n// one\n// two\n// three\n// four\n// five';
    const edits = {
      ...MOVED,
      'cart.js': null,
      'basket.js': MOVED['cart.js'] + padding,
      'tax.js': MOVED['tax.js'].replace('cart', 'basket'),
      'index.js': TANGLED['index.js'].replace('cart', 'basket'),
    };
    assert.deepEqual(after({ ...TANGLED, 'cart.js': TANGLED['cart.js'] + padding }, edits), []);
  });

  it('fails new code beside the moved code', () => {
    assert.deepEqual(after(TANGLED, MOVED_AND_EXTENDED), ['price.js:1 cycle culprit']);
    const forEffect = { ...MOVED, 'price.js': `import './index.js';\n${MOVED['price.js']}` };
    assert.deepEqual(culprits(after(TANGLED, forEffect)), ['price.js:1 cycle culprit']);
  });

  it('blames a new import rather than the moved one that it puts on a cycle', () => {
    const edits = {
      ...MOVED,
      'money.js': `import { price } from './price.js';\nexport const round = () => price;`,
    };
    assert.deepEqual(after(TANGLED, edits), ['money.js:1 cycle culprit', 'price.js:2 cycle']);
  });

  it('fails a move that makes a cycle where there was none', () => {
    const before = {
      'a.js': `import { c } from './c.js';\nexport const a = () => c;`,
      'b.js': `export const b = 1;`,
      'c.js': `import { b } from './b.js';\nexport const c = () => b;`,
    };
    const edits = { 'a.js': '', 'b.js': `${before['a.js']}\n${before['b.js']}` };
    assert.deepEqual(after(before, edits), ['b.js:1 cycle culprit', 'c.js:1 cycle']);
  });

  it('fails an import that now goes through a barrel, and one of a type that now loads', () => {
    const before = { ...TANGLED, ...BYPASSED };
    assert.deepEqual(culprits(after(before, TANGLED)), ['cart.js:1 cycle culprit']);
    const ring = {
      'a.ts': `import './b';\nimport type { C } from './c';\nexport const make = (c: C) => c;`,
      'b.ts': `import './c';`,
      'c.ts': `import './a';\nexport class C {}`,
    };
    const loads = `import './b';\nimport { C } from './c';\nexport const make = () => new C();`;
    assert.deepEqual(after(ring, { 'a.ts': loads }), ['a.ts:2 cycle culprit']);
  });

  it('follows a hazard, and a lazy import, to where their code went', () => {
    const root = change(repository(CRASHING), CRASH_MOVED);
    assert.ok(
      checkFolder(root).diagnostics.some(({ file, code }) => file === 'sub.js' && code === 'load-crash'),
    );
    assert.deepEqual([found(root), checkFolder(root, { since: 'main' }).since?.removed.hazards], [[], []]);
    const lazy = {
      'a.js': `export const open = () => import('./b.js');`,
      'b.js': `export { open } from './a.js';`,
    };
    const edits = { 'a.js': `export * from './open.js';`, 'open.js': lazy['a.js'] };
    assert.deepEqual(after(lazy, edits, { include: ['lazy'] }), []);
  });

  it('passes a move within a cycle of folders', () => {
    const before = {
      'ui/view.js': `import { load } from '../data/store.js';\nexport const show = () => load;`,
      'ui/theme.js': `export const color = 1;`,
      'data/store.js': `import { color } from '../ui/theme.js';\nexport const load = () => color;`,
    };
    const edits = {
      'ui/view.js': '',
      'ui/show.js': before['ui/view.js'],
      'data/store.js': `export * from './load.js';`,
      'data/load.js': before['data/store.js'],
    };
    assert.deepEqual(after(before, edits, { folders: true }), []);
  });

  it('passes every step of untangle on random programs', () => {
    const files = Array.from({ length: 30 }, (_, seed) =>
      Object.entries(randomProgram(seed, { typescript: seed % 2 === 0, effects: false })).map(
        ([name, text]) => [`p${seed}/${name}`, text] as const,
      ),
    );
    // Part of a plan leaves the most imports on cycles.
    const root = repository(Object.fromEntries(files.flat()));
    assert.equal(roundtrip(root, 'untangle --apply --all --steps 25 --format json').json().steps.length, 25);
    assert.deepEqual(found(root, { hazards: false }), []);
  });
});

describe("the editor's culprits, after code has been rearranged", () => {
  const culpritsAfter = async (root: string, settings: object, ...edits: Record<string, string>[]) => {
    const session = await Session.start(root, {
      initializationOptions: { problems: 'focused', ...settings },
    });
    try {
      const rounds: string[][] = [];
      for (const texts of edits) {
        for (const [file, text] of Object.entries(texts)) session.type(file, text);
        const messages = Object.entries(await session.messages());
        rounds.push(
          messages.flatMap(([file, own]) => own.filter((each) => /^This import/.test(each)).map(() => file)),
        );
      }
      return rounds;
    } finally {
      await session.stop();
    }
  };

  it('are only the imports that new code needs, while typing', async () => {
    assert.deepEqual(await culpritsAfter(workspace(TANGLED), {}, BYPASSED, MOVED, MOVED_AND_EXTENDED), [
      [],
      [],
      ['price.js'],
    ]);
  });

  it('follow the code as it is pasted below its imports, with `since`', async function () {
    skipWithout('git', this);
    const onlyImports = {
      ...MOVED,
      'price.js': MOVED['price.js'].replace(/export .*/, 'export const price = 0;'),
    };
    const [first, second] = await culpritsAfter(repository(TANGLED), { since: 'main' }, onlyImports, MOVED);
    assert.deepEqual([first, second], [['price.js'], []]);
  });
});
