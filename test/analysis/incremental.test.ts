import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Random } from '../../server/src/graph/random';
import { Live } from '../support/live';
import { EXTRA, HERE, PROJECT, SNIPPETS } from './edited-project';

function assertFresh(live: Live, label: string) {
  const [kept, fresh] = live.answers();
  assert.deepEqual(kept, fresh, label);
  return fresh;
}

describe('the work that a change causes', () => {
  it('is no analysis for a key in a function that nothing calls at load, half-typed or not', () => {
    const live = new Live(PROJECT);
    const codes = (label: string) =>
      assertFresh(live, label).diagnostics.map(({ code, severity }) => `${code} ${severity}`);
    const before = codes('at first');
    assert.ok(before.includes('load-crash error') && before.includes('load-order warning'));
    for (const [name, original] of Object.entries(PROJECT)) {
      for (const { index } of original.matchAll(HERE)) {
        const isExpression = original[index - 1] === '[';
        const keys = name.endsWith('.py')
          ? `; print('x', x[0])`
          : isExpression
            ? 'xyz'
            : `if (x) { log('x', x[0]); }\n`;
        for (let typed = 1; typed <= keys.length; typed++) {
          const text = original.slice(0, index) + keys.slice(0, typed) + original.slice(index);
          const label = `${name} after ${JSON.stringify(keys.slice(0, typed))}`;
          // A new line moves the import below it, whose diagnostic has to follow.
          const expected = name.endsWith('.cjs') && typed === keys.length ? ['graph'] : [];
          assert.deepEqual([live.type(name, text), codes(label)], [expected, before], label);
        }
        live.type(name, original);
      }
    }
  });

  it('is a new search for a key in a function that is called', () => {
    const live = new Live(PROJECT);
    assert.deepEqual(live.type('b.ts', PROJECT['b.ts'].replace('return [A]', 'return [A.x]')), ['hazards']);
    assert.deepEqual(live.type('f.py', PROJECT['f.py'].replace('e.E', 'e')), ['hazards']);
    assertFresh(live, 'called');
  });

  it('is a new graph when a function stops using an import as a value', () => {
    const live = new Live(PROJECT);
    assert.deepEqual(live.type('a.ts', PROJECT['a.ts'].replace('b();', 'let b; b();')), ['graph', 'hazards']);
    assert.equal(assertFresh(live, 'shadowed').tangles.length, 2);
  });

  it('is nothing for a file that nothing reads, or a configuration that is only opened', () => {
    const live = new Live(PROJECT);
    for (const name of ['notes.md', 'lib/notes.md', 'docs/new/a.png', 'lib/data.json'])
      assert.deepEqual(live.write(name, ''), [], name);
    assert.deepEqual(live.delete('docs'), []);
    for (const name of ['package.json', 'tsconfig.json'])
      assert.deepEqual(live.type(name, PROJECT[name]), [], name);
  });

  it('is resolving only the imports that a new or deleted file can affect', () => {
    const live = new Live(PROJECT);
    assert.deepEqual(live.write('lib/other.ts', `import './near';`), ['graph']);
    assert.deepEqual(live.write('lib/missing.ts', ''), ['main.ts', 'graph', 'hazards']);
    assert.deepEqual(live.write('lib/near.ts', ''), ['main.ts', 'lib/other.ts', 'graph', 'hazards']);
    assert.deepEqual(live.delete('lib/missing.ts'), ['main.ts', 'graph', 'hazards']);
    assertFresh(live, 'files');
  });
});

describe('after random keys and files', () => {
  const seeds = Math.max(12, 4 * Number(process.env.FUZZ_SECONDS ?? 0));

  it('the answers equal those of a fresh scan, hazards and their places included', () => {
    let hazards = 0;
    for (let seed = 1; seed <= seeds; seed++) {
      const random = new Random(seed);
      const pick = <T>(items: readonly T[]) => items[random.below(Math.max(1, items.length))];
      const live = new Live(PROJECT);
      for (let round = 0; round < 40; round++) {
        const name = pick(Object.keys(PROJECT).filter((each) => PROJECT[each].includes('here')));
        const text = live.textOf(name);
        const extra = pick(Object.keys(EXTRA));
        const action = pick(['mark', 'mark', 'mark', 'anywhere', 'undo', 'file']);
        const at =
          (action === 'mark' ? pick([...text.matchAll(HERE)])?.index : undefined) ??
          random.below(text.length);
        if (action === 'undo') live.type(name, PROJECT[name]);
        else if (action !== 'file')
          live.type(name, text.slice(0, at) + pick(SNIPPETS) + text.slice(at + pick([0, 0, 0, 1])));
        else if (fs.existsSync(path.join(live.root, extra))) live.delete(extra);
        else live.write(extra, EXTRA[extra]);
        const label = `seed ${seed}, round ${round}: ${action === 'file' ? extra : `${text}\nbecame\n${live.textOf(name)}`}`;
        hazards += assertFresh(live, label).orders.filter(Boolean).length;
      }
    }
    assert.ok(hazards > 40 * seeds);
  }).timeout(3000 * seeds);
});
