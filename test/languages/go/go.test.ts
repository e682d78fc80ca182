import assert from 'node:assert/strict';
import { tanglesOf, type Pair } from '../../../scripts/checks/oracles/tangles';
import { Random } from '../../../server/src/graph/random';
import { scanGo } from '../../../server/src/languages/go/scan';
import { check, diagnosticsIn, tanglesIn } from '../../support/check';
import { roundtrip } from '../../support/cli';
import { namespaceEdges } from '../../support/namespaces';
import { workspace } from '../../support/workspace';

const MODULE = { 'go.mod': 'module m // the yard\n\ngo 1.22\n' };
const file = (name: string, ...imports: string[]) =>
  `package ${name}\n${imports.map((path) => `import _ "${path}"\n`).join('')}`;

describe('Go', () => {
  it('reads each form of import, and nothing after the first declaration', () => {
    const text = `// import "comment"\npackage p /* import "block" */\nimport "a"; import x "b"\nimport (\n\t. "c" // "trailing"\n\t"half\n\t_ \`d\`\n)\nimport ()\nconst text = \`\nimport "string"\``;
    assert.deepEqual(
      scanGo(Buffer.from(text)).imports.map(({ specifier, span }) => `${specifier} ${span.line}`),
      ['a 2', 'b 2', 'c 4', 'd 6'],
    );
  });

  it('has an error with the shortest cycle at every import on it', () => {
    const files = {
      ...MODULE,
      'a/one.go': file('a', 'fmt', 'm/b'),
      'a/two.go': file('a', 'm/b'),
      'b/b.go': file('b', 'm'),
      'm.go': file('m', 'm/a', 'm/c'),
      'c/c.go': file('c'),
    };
    assert.deepEqual(
      check(files).diagnostics.map(
        ({ file, line, severity, cycle }) => `${file}:${line} ${severity} ${cycle}`,
      ),
      [
        'a/one.go:3 error m/a,m/b,m',
        'a/two.go:2 error m/a,m/b,m',
        'b/b.go:2 error m/b,m,m/a',
        'm.go:2 error m,m/a,m/b',
      ],
    );
    assert.equal(roundtrip(workspace(files), 'check a/two.go --fail-on error').status, 1);
    assert.deepEqual(tanglesIn({ ...MODULE, 'a/a.go': file('a', 'm/a') }), [['m/a']]);
  });

  it('joins modules only by go.work or replace', () => {
    const files = {
      'x/go.mod': 'module "h.io/x"\nrequire h.io/y v1.0.0',
      'x/x.go': file('x', 'h.io/y/z'),
      'y/go.mod': 'module h.io/y',
      'y/z/z.go': file('z', 'h.io/x'),
    };
    const cycle = [['h.io/x', 'h.io/y/z']];
    assert.deepEqual(tanglesIn(files), []);
    assert.deepEqual(
      tanglesIn({ ...files, 'go.work': 'go 1.22\r\nuse (\r\n\t./x // first\r\n\t"./y"\r\n)\r\n' }),
      cycle,
    );
    assert.deepEqual(tanglesIn({ ...files, 'go.work': 'use ./x' }), []);
    assert.deepEqual(tanglesIn({ ...files, 'go.work': 'use ./x\nreplace h.io/y=>./y' }), cycle);
    assert.deepEqual(
      tanglesIn({
        ...files,
        'x/go.mod': 'module h.io/x\nrequire h.io/y v1.0.0\nreplace (\n h.io/y v1.0.0 => ../y\n)',
      }),
      cycle,
    );
    assert.deepEqual(
      tanglesIn({ ...files, 'x/go.mod': 'module h.io/x\nreplace h.io/y => h.io/fork v1.0.0' }),
      [],
    );
  });

  it('takes the replace that is for the version in use', () => {
    const isReplaced = (directives: string, more = {}) =>
      tanglesIn({
        'x/go.mod': `module h.io/x\nrequire h.io/y v1.9.0\n${directives}`,
        'x/x.go': file('x', 'h.io/y'),
        'y/go.mod': 'module h.io/y',
        'y/y.go': file('y', 'h.io/x'),
        ...more,
      }).length > 0;
    assert.ok(!isReplaced('replace h.io/y v1.0.0 => ../y'));
    assert.ok(!isReplaced('replace h.io/y v1.9.0 => h.io/fork v1.0.0\nreplace h.io/y => ../y'));
    assert.ok(isReplaced('replace h.io/y v1.0.0 => h.io/fork v1.0.0\nreplace h.io/y => ../y'));
    assert.ok(
      !isReplaced('replace h.io/y => ../y', { 'go.work': 'use ./x\nreplace h.io/y => h.io/fork v1.0.0' }),
    );
    const newer = { 'go.work': 'use ./x\nuse ./z', 'z/go.mod': 'module h.io/z\nrequire h.io/y v1.10.0' };
    assert.ok(!isReplaced('replace h.io/y v1.9.0 => ../y', newer));
    assert.ok(isReplaced('replace h.io/y v1.10.0 => ../y', newer));
  });

  it('follows imports into the vendor folder of a workspace and out again, past a copied go.mod', () => {
    const files = {
      'go.work': 'use ./app',
      'app/go.mod': 'module h.io/app',
      'app/app.go': file('app', 'h.io/lib'),
      'vendor/h.io/lib/go.mod': 'module h.io/lib',
      'vendor/h.io/lib/lib.go': file('lib', 'h.io/other'),
      'vendor/h.io/other/other.go': file('other', 'h.io/app'),
    };
    assert.deepEqual(tanglesIn(files), [['h.io/app', 'h.io/lib', 'h.io/other']]);
  });

  it('builds a package that ./... passes over only if another imports it', () => {
    const files = {
      ...MODULE,
      'a/a.go': file('a', 'm/_x'),
      '_x/x.go': file('x', 'm/a/testdata/y', 'm/gone'),
      'a/testdata/y/y.go': file('y', 'm/a'),
      'a/testdata/z/z.go': file('z', 'm/a/testdata/z', 'm/lost'),
    };
    const { tangles, unresolved } = check(files);
    assert.deepEqual(
      tangles.map(({ members }) => members),
      [['m/_x', 'm/a', 'm/a/testdata/y']],
    );
    assert.deepEqual(
      unresolved.map(({ specifier }) => specifier),
      ['m/gone'],
    );
  });

  it("tells a nested or downloaded module from a missing package of the module's own", () => {
    const { tangles, unresolved } = check({
      'go.mod': 'module m\nrequire m/v2 v2.0.0',
      'm.go': file('m', 'm/nested', 'm/v2/old', 'm/gone', 'mother/lib'),
      'nested/go.mod': 'module m/nested\nreplace m => ../',
      'nested/n.go': file('nested'),
    });
    assert.deepEqual([tangles, unresolved.map(({ specifier }) => specifier)], [[], ['m/gone']]);
    assert.deepEqual(
      namespaceEdges({ ...MODULE, 'm.go': file('m', 'h.io/v'), 'vendor/h.io/v/v.go': file('v') }),
      ['m h.io/v'],
    );
  });

  it('says what it cannot follow without a go.mod, or with a bad one', () => {
    const files = {
      'a/a.go': file('a', 'h.io/p/b', 'os/exec'),
      'b/b.go': file('b'),
      'exec/e.go': file('exec'),
    };
    assert.deepEqual(diagnosticsIn(files), ['a/a.go:2 unresolved hint']);
    assert.ok(diagnosticsIn({ ...files, 'go.mod': 'go 1.22' }).includes('go.mod:1 unreadable warning'));
    assert.deepEqual(tanglesIn({ 'src/p/a/a.go': file('a', 'p/b'), 'src/p/b/b.go': file('b', '../a') }), [
      ['p/a', 'p/b'],
    ]);
    assert.deepEqual(diagnosticsIn({ ...MODULE, 'a/a.go': `//go:build linux &&\n${file('a', 'm/a')}` }), [
      'a/a.go:3 unresolved hint',
    ]);
  });

  const CASES: [title: string, isCycle: boolean, a: [string, string], b: [string, string]][] = [
    ['one system', true, ['a_windows.go', ''], ['b.go', '//go:build windows && !arm64\n']],
    ['two systems', false, ['a_windows.go', ''], ['b_linux_amd64.go', '']],
    ['a system and its kin', true, ['a_android.go', ''], ['b_linux.go', '']],
    ['unix and Windows', false, ['a.go', '//go:build unix\n'], ['b_windows.go', '']],
    ['a name that is only a system', true, ['windows.go', ''], ['b_linux.go', '']],
    [
      'a tag and its absence',
      false,
      ['a.go', '//go:build pro\n'],
      ['b.go', '// Licence\n\n//go:build !pro\n'],
    ],
    ['two tags', true, ['a.go', '//go:build pro\n'], ['b.go', '//go:build (slow || fast) && go1.18\n']],
    [
      'the older form',
      false,
      ['a.go', '// +build linux,386 darwin\n// +build !cgo\n\n'],
      ['b.go', '// +build cgo\n\n'],
    ],
    ['a port that there is not', false, ['a_wasm.go', ''], ['b.go', '//go:build unix\n']],
    ['a port that there is', true, ['a_wasm.go', ''], ['b.go', '//go:build !unix && !js\n']],
    [
      'a system that there is not',
      false,
      ['a.go', '//go:build !unix && !windows\n'],
      ['b.go', '//go:build !plan9 && !wasm\n'],
    ],
    ['neither compiler', false, ['a.go', '//go:build !gc\n'], ['b.go', '//go:build !gccgo\n']],
    ['the older form, right above the package', true, ['a.go', '// +build windows\n'], ['b_linux.go', '']],
    [
      'the older form, below a block comment',
      true,
      ['a.go', '/* Licence */\n\n// +build windows\n\n'],
      ['b_linux.go', ''],
    ],
    ['an ignored file', false, ['a.go', '//go:build ignore\n'], ['b.go', '']],
    ['a file that go passes over', false, ['_a.go', ''], ['b.go', '']],
    ["a package's own test", true, ['a_test.go', ''], ['b.go', '']],
    ["two packages' own tests", false, ['a_test.go', ''], ['b_test.go', '']],
  ];
  for (const [title, isCycle, [aName, aTop], [bName, bTop]] of CASES)
    it(`has ${isCycle ? 'a' : 'no'} cycle through ${title}`, () => {
      const files = {
        ...MODULE,
        'a/doc.go': file('a'),
        'b/doc.go': file('b'),
        [`a/${aName}`]: aTop + file('a', 'm/b'),
        [`b/${bName}`]: bTop + file('b', 'm/a'),
      };
      for (const include of [[], ['lazy']] as const)
        assert.equal(tanglesIn(files, { include }).length, Number(isCycle));
    });

  it('has no cycle through an external test, a generator or test data', () => {
    const files = {
      ...MODULE,
      'a/a.go': file('a'),
      'a/a_test.go': file('a_test', 'm/a', 'm/b'),
      'a/gen.go': `//go:build generate\n${file('main', 'm/a')}`,
      'b/b.go': file('b', 'm/a'),
      'b/testdata/c/c.go': file('c', 'm/b/testdata/c'),
    };
    assert.deepEqual(namespaceEdges(files, 'lazy'), ['m/a_test m/a lazy', 'm/a_test m/b lazy', 'm/b m/a']);
  });

  it('marks exactly the imports that are on a cycle in some build, each with a cycle of one build', () => {
    type Build = { system: string; pro: boolean; tested: number };
    const CONSTRAINTS: [string, (build: Build) => boolean][] = [
      ['go1.1', () => true],
      ['linux', ({ system }) => system === 'linux'],
      ['windows', ({ system }) => system === 'windows'],
      ['!windows && pro', ({ system, pro }) => system !== 'windows' && pro],
      ['!pro || plan9', ({ system, pro }) => !pro || system === 'plan9'],
    ];
    const packages = [0, 1, 2, 3, 4];
    const builds = ['linux', 'windows', 'plan9'].flatMap((system) =>
      [true, false].flatMap((pro) => packages.map((tested) => ({ system, pro, tested }))),
    );
    let [marked, spared] = [0, 0];
    for (let seed = 1; seed <= 60; seed++) {
      const random = new Random(seed);
      const imports = Array.from({ length: 9 }, (_, index) => {
        const [from, step, isTest] = [random.below(5), 1 + random.below(4), random.below(4) === 0];
        const [constraint, holds] = CONSTRAINTS[random.below(CONSTRAINTS.length)];
        const pair: Pair = [`m/p${from}`, `m/p${(from + step) % 5}`];
        const text = `//go:build ${constraint}\n${file(`p${from}`, pair[1])}`;
        return {
          pair,
          text,
          name: `p${from}/f${index}${isTest ? '_test' : ''}.go`,
          isIn: (build: Build) => holds(build) && (!isTest || build.tested === from),
        };
      });
      const onCycles = (some: typeof imports) => {
        const tangles = tanglesOf(some.map(({ pair }) => pair));
        return some.filter(({ pair }) =>
          tangles.some((members) => pair.every((end) => members.includes(end))),
        );
      };
      const real = builds.map((build) => onCycles(imports.filter(({ isIn }) => isIn(build))));
      const { diagnostics } = check({
        ...MODULE,
        ...Object.fromEntries(packages.map((index) => [`p${index}/doc.go`, file(`p${index}`)])),
        ...Object.fromEntries(imports.map(({ name, text }) => [name, text])),
      });
      assert.deepEqual(
        diagnostics.map(({ file }) => file),
        [...new Set(real.flat().map(({ name }) => name))].sort(),
        `seed ${seed}`,
      );
      for (const { cycle } of diagnostics)
        assert.ok(
          real.some((some) =>
            cycle!.every((from, at) =>
              some.some(({ pair }) => `${pair}` === `${from},${cycle![(at + 1) % cycle!.length]}`),
            ),
          ),
          `seed ${seed}`,
        );
      marked += diagnostics.length;
      spared += onCycles(imports).length - diagnostics.length;
    }
    assert.ok(marked > 60 && spared > 60);
  });
});
