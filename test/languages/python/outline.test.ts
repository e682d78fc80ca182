import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { Random } from '../../../server/src/graph/random';
import { PythonOutline } from '../../../server/src/languages/python/outline/outline';
import { topLevelOf } from '../../../server/src/languages/python/rewriting';
import { hazards } from '../../analysis/hazards/claims';
import { skipWithout } from '../../support/oracles';

/** Each reads `a.A` at load. */
const READS = [
  'def f[T = int, *Ts = *tuple[int], **P = [int]](x=a.A): pass',
  'class B[T: (int, str) = int](a.A): pass',
  'x = t"{a.A!r:>{w}}"',
  'x = f"{{ {d["k"]} \\N{DASH} {a.A=}"',
  'with (c as d, a.A as (e, f),): pass',
  'with c as d.e, a.A: pass',
  '@(c or d)\n@a.A[0].e\ndef f(): pass',
  'x = c[*d, a.A:, ::2]',
  'x = lambda c, /, *, d=a.A,: c',
  'for c in *d, *a.A: pass',
  'match a.A, c:\n  case D() | {} | [*_] | (1, -2j) as e if f: pass',
  'match = type = case = lazy = a.A',
  'try: pass\nexcept C, D: pass\nexcept* E: pass\nfinally: a.A',
  'type C[T] = list[T]; x = 1if a.A else 1.',
  'def f():\n  x = [\n1]\n  y = yield\nx = a.A',
];

const suitesOf = (text: string) => {
  const suites = [new PythonOutline(text).top];
  for (const suite of suites) for (const body of suite?.bodies ?? []) suites.push(body.read());
  return suites;
};

describe("a Python file's outline", () => {
  it('has the reads of every current syntax, whatever the line ends', () => {
    for (const [index, read] of READS.entries()) {
      const b = `import a\n${read}\n`.replaceAll('\n', ['\n', '\r\n', '\r'][index % 3]);
      assert.match(
        String(hazards({ 'main.py': 'import a', 'a.py': 'import b\nA = 1', 'b.py': b })),
        /^error b.py:\d from main.py$/,
        read,
      );
    }
  });

  it("binds the definitions and imports that CPython's compiler does, in its own library", function () {
    skipWithout('python3', this);
    const script = `import glob, json, os, symtable, tokenize
files = sorted(glob.glob(os.path.dirname(os.__file__) + "/[a-z]*.py"))[::4]
tables = {file: symtable.symtable(tokenize.open(file).read(), file, "exec") for file in files}
print(json.dumps({file: [each.get_name() for each in table.get_symbols() if each.is_namespace() or each.is_imported()] for file, table in tables.items()}))`;
    const expected = Object.entries<string[]>(
      JSON.parse(execFileSync('python3', ['-c', script], { encoding: 'utf8' })),
    );
    assert.ok(expected.length > 20);
    for (const [file, names] of expected) {
      const suites = suitesOf(fs.readFileSync(file, 'utf8'));
      assert.ok(suites.every(Boolean), file);
      assert.deepEqual(
        names.filter((name) => !suites[0]!.bound.has(name)),
        [],
        file,
      );
    }
  });

  it('keeps an error inside its function', () => {
    for (const typed of ['f(', '"a', 'if', ')'])
      assert.deepEqual(
        suitesOf(`def a():\n    ${typed}\n\ndef b():\n    pass\n`).map(Boolean),
        [true, false, true],
        typed,
      );
    assert.deepEqual(suitesOf('x = = 1'), [undefined]);
  });

  it('accepts any text', () => {
    const random = new Random(1);
    const words = READS.flatMap((read) => `${read}\n`.match(/\w+| +|[^]/g)!);
    for (let round = 0; round < 3000 * Number(process.env.FUZZ_SECONDS ?? 1); round++) {
      const start = random.below(words.length);
      const text = words
        .slice(start, start + 40)
        .map((word) => (random.below(12) ? word : words[random.below(words.length)]))
        .join('');
      const pieces = topLevelOf('a.py', new PythonOutline(text), [])?.pieces ?? [];
      const mentions = pieces.flatMap((piece) => piece.mentions());
      assert.ok(
        mentions.every(({ name, start: at }) => text.startsWith(name, at)),
        text,
      );
    }
  });

  // Quadratic time would run into the time-out.
  for (const piece of [
    '(',
    'f"{',
    '"""a',
    'def f():\n x\ny\n',
    'def f():\n (\ny\n',
    'def f():\n """\\"""\ny\n',
    'match\n',
    '\n',
    'a.',
  ])
    it(`gets through ${JSON.stringify(piece)} 30,000 times over`, () => {
      assert.equal(suitesOf(`${piece.repeat(30_000)}\n?`)[0], undefined);
    });
});
