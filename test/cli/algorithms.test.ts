import assert from 'node:assert/strict';
import path from 'node:path';
import { torus, weighted, writeEdgeList } from '../algorithms/families';
import { roundtrip } from '../support/cli';
import { workspace } from '../support/workspace';

describe('the graph commands', () => {
  let root: string;
  const run = (args: string) => roundtrip(root, args);
  before(() => {
    root = workspace({
      'roads.edges': 'a b 2\nb c 3\nc a 4\nb a 50\na b 7\nc d 1\ne e 12\n',
      'tree.edges': 'a b\na c\n',
      'negative.edges': 'a b 1\nb a -1\n',
      'src/a.js': `import { one } from './b.js';\nexport const x = 1, y = 2, z = 3;\n`,
      'src/b.js': `import { x, y, z } from './a.js';\nexport const one = 1;\n`,
      'other/a.js': `import { x, y, z } from './b.js';\nexport const one = 1;\n`,
      'other/b.js': `import { one } from './a.js';\nexport const x = 1, y = 2, z = 3;\n`,
    });
    writeEdgeList(path.join(root, 'torus.edges'), weighted(torus(60)));
  });

  it('girth gives the shortest cycle by weight', () => {
    assert.equal(run('girth roads.edges').stdout, 'Girth 9, exact.\nCycle of 3, weight 9: a → b → c → a\n');
    assert.deepEqual(run('girth tree.edges --format json').json(), {
      version: 1,
      length: null,
      cycle: [],
      exact: true,
      lowerBound: null,
      method: 'auto',
      stopped: false,
    });
  });

  it('girth says what it knows when it is not exact', () => {
    assert.match(
      run('girth torus.edges --method multiplicative --constants paper').stdout,
      /^Girth between \d+ and [\d,]+\. With high probability/,
    );
    assert.match(
      run('girth torus.edges --method factor-two').stdout,
      /^Girth between [\d,.]+ and [\d,]+\. The cycle is proved no longer than twice/,
    );
    const { exact, stopped, cycle, length, lowerBound } = run(
      'girth torus.edges --time-limit 1e-6 --format json',
    ).json();
    assert.ok(stopped && !exact && cycle.length >= 60 && lowerBound < length);
  });

  it('scc gives the same tangles by covers', () => {
    for (const method of ['tarjan', 'cover --diameter 3']) {
      assert.deepEqual(run(`scc roads.edges --format json --method ${method}`).json().components, [
        ['a', 'b', 'c'],
        ['e'],
      ]);
    }
  });

  it('cover gives balls, and a ball of its own to each vertex left over', () => {
    assert.deepEqual(run('cover roads.edges --radius 9 --format json').json().balls, [
      { center: 'a', radius: 9, members: ['a', 'b', 'c'] },
      { center: 'd', radius: 0, members: ['d'] },
      { center: 'e', radius: 0, members: ['e'] },
    ]);
  });

  it('spanner keeps the edges that roundtrips need', () => {
    assert.deepEqual(run('spanner roads.edges --format json').json(), {
      version: 1,
      edges: [
        { from: 'a', to: 'b', weight: 2, kind: 'load' },
        { from: 'b', to: 'c', weight: 3, kind: 'load' },
        { from: 'c', to: 'a', weight: 4, kind: 'load' },
      ],
      stretch: { max: 1, mean: 1, exact: true },
    });
    assert.match(run('spanner src --stretch none --format dot').stdout, /"src\/a\.js" -> "src\/b\.js"/);
  });

  it('cut counts a pair once, and prefers the import of fewer names', () => {
    const { edges, lowerBound, optimal } = run('cut roads.edges --format json').json();
    assert.deepEqual(
      [edges.map(({ from, to }: { from: string; to: string }) => from + to), lowerBound, optimal],
      [['ab', 'ee'], 2, true],
    );
    assert.equal(
      run('cut src').stdout.split('\n\n')[1],
      'Tangle of 2 files in src/, around a.js: remove 1 import, the fewest possible\n  src/a.js:1:21  a.js → b.js\n',
    );
    assert.match(run('cut other').stdout, /possible\n {2}other\/b\.js:\S+ {2}b\.js → a\.js/);
  });

  for (const [args, message] of [
    ['girth roads.edges --method additive', /has weights\. Use the multiplicative method/],
    ['girth negative.edges', /negative\.edges:2:/],
    ['girth tree.edges --exponent 1', /--exponent must be a number above 0 and below 1/],
    ['spanner tree.edges --stretch 0.5', /--stretch must be a number from 1 up, or none/],
    ['spanner tree.edges --threads 0', /--threads must be a whole number from 1/],
    ['cover roads.edges', /give --radius/],
    ['scc tree.edges --diameter 4', /--diameter needs --method cover/],
  ] as const) {
    it(`refuses ${args}`, () => {
      const { status, stdout, stderr } = run(args);
      assert.deepEqual({ status, stdout }, { status: 2, stdout: '' });
      assert.match(stderr, message);
    });
  }
});
