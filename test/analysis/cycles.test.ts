import assert from 'node:assert/strict';
import fc from 'fast-check';
import { findTangles } from '../../server/src/analysis/graphs/tangles';
import { finish } from '../../server/src/common/steps';
import { range } from '../../server/src/graph/graph';
import { check, tanglesIn } from '../support/check';

const ring = (size: number, name = 'f') =>
  Object.fromEntries(
    Array.from({ length: size }, (_, at) => [`${name}${at}.js`, `import './${name}${(at + 1) % size}';\n`]),
  );

describe('the cycles that are reported', () => {
  it('gives each edge of a tangle its shortest cycle, as Floyd-Warshall does', () => {
    const edge = fc.tuple(fc.nat(7), fc.nat(7), fc.nat(9));
    fc.assert(
      fc.property(fc.array(edge, { maxLength: 20 }), fc.boolean(), (edges, weighted) => {
        const [from, to] = [0, 1].map((end) => Int32Array.from(edges, (each) => each[end]));
        const weights = Float64Array.from(edges, (each) => (weighted ? each[2] : 1));
        const distance = Array.from({ length: 8 }, (_, a) =>
          Array.from({ length: 8 }, (_, b) => (a === b ? 0 : Infinity)),
        );
        weights.forEach(
          (weight, id) => (distance[from[id]][to[id]] = Math.min(distance[from[id]][to[id]], weight)),
        );
        for (const via of range(8))
          for (const a of range(8))
            for (const b of range(8))
              distance[a][b] = Math.min(distance[a][b], distance[a][via] + distance[via][b]);

        const found = edges.map(() => Infinity);
        for (const { cycles, shortest } of finish(
          findTangles({ vertexCount: 8, from, to, weights: weighted ? weights : undefined }),
        )) {
          assert.equal(shortest.length, Math.min(...cycles.map(({ length }) => length)));
          for (const { edges: ids, length } of cycles) {
            assert.deepEqual(
              ids.map((id) => to[id]),
              [...ids.slice(1), ids[0]].map((id) => from[id]),
            );
            assert.equal(new Set(ids.map((id) => from[id])).size, ids.length);
            found[ids[0]] = length;
          }
        }
        assert.deepEqual(
          found,
          edges.map((_, id) => weights[id] + distance[to[id]][from[id]]),
        );
      }),
      { seed: 5, numRuns: 300 },
    );
  });

  it('puts the diagnostic on the specifier, after any text and in any encoding', () => {
    const text = `const é = 'ü€'; import './b';\r\n`;
    const saved = [
      Buffer.from(`\ufeff${text}`),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      Buffer.from(text.replace('€', '\x80'), 'latin1'),
    ];
    for (const content of [text, ...saved]) {
      assert.deepEqual(
        check({ 'a.ts': content, 'b.ts': `import './c'`, 'c.ts': `import './a'` }).diagnostics[0],
        {
          ...{ code: 'cycle', severity: 'warning', message: 'Cycle of 3: a.ts → b.ts → c.ts → a.ts' },
          ...{
            file: 'a.ts',
            line: 1,
            column: 24,
            from: 'a.ts',
            to: 'b.ts',
            cycle: ['a.ts', 'b.ts', 'c.ts'],
            entry: undefined,
          },
        },
      );
    }
  });

  it("warns of short cycles and of each tangle's shortest, however long", () => {
    const files = { ...ring(9), ...ring(30, 'g'), 'f1.js': `import './f2'; import './f0';` };
    const warnings = (shortCycle: number) =>
      check(files, { shortCycle }).diagnostics.filter(({ severity }) => severity === 'warning').length;
    assert.deepEqual([warnings(6), warnings(9), warnings(0)], [32, 40, 32]);
    assert.match(
      check(ring(30)).diagnostics[0].message,
      /^Cycle of 30: f0.js → .* → f5.js → … 19 more … → f25.js → .* → f0.js$/,
    );
  });

  it('tells files of one name apart', () => {
    const { diagnostics } = check({
      'x/a/m.js': `import '../b/m'`,
      'x/b/m.js': `import '..'`,
      'x/index.js': `import './a/m'`,
    });
    assert.equal(diagnostics[0].message, 'Cycle of 3: a/m.js → b/m.js → x/index.js → a/m.js');
  });

  it('takes a self-import for a tangle of one', () => {
    assert.deepEqual(check(ring(1)).tangles, [
      { graph: 'modules', members: ['f0.js'], girth: 1, cycle: ['f0.js'] },
    ]);
  });

  it('counts lazy and type edges only when asked', () => {
    const files = {
      'a.ts': `import('./b'); import './c'`,
      'b.ts': `import './a'`,
      'c.ts': `import type { D } from './d'`,
      'd.d.ts': `import './a'`,
    };
    assert.deepEqual(tanglesIn(files), []);
    assert.deepEqual(tanglesIn(files, { include: ['lazy'] }), [['a.ts', 'b.ts']]);
    assert.deepEqual(tanglesIn(files, { include: ['type'] }), [['a.ts', 'c.ts', 'd.d.ts']]);
  });

  it('takes an ignored import out of the graph, and says when a comment hides nothing', () => {
    const { tangles, diagnostics } = check({
      ...ring(2),
      'f0.js': `// roundtrip-ignore\nimport './f1';\nimport './leaf'; // roundtrip-ignore`,
      'leaf.js': '',
    });
    assert.deepEqual(tangles, []);
    assert.deepEqual(
      diagnostics.map(({ code, line }) => [code, line]),
      [['stale-suppression', 3]],
    );
  });

  it('finds a ring of 100,000 whole, within the budget for its diagnostics', () => {
    const from = range(100_000);
    const [tangle, ...others] = finish(
      findTangles({ vertexCount: from.length, from, to: from.map((vertex) => (vertex + 1) % from.length) }),
    );
    assert.deepEqual(
      [tangle.members.length, tangle.shortest.length, tangle.girthSearch === undefined, others.length],
      [100_000, 100_000, true, 0],
    );
    assert.ok(tangle.cycles.length > 0 && tangle.cycles.length < 20);
  });
});
