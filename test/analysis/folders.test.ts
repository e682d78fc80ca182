import assert from 'node:assert/strict';
import path from 'node:path';
import { folderTanglesOf, type Pair } from '../../scripts/checks/oracles/tangles';
import { Random } from '../../server/src/graph/random';
import { check, diagnosticsIn, tanglesIn } from '../support/check';
import { roundtrip } from '../support/cli';
import { workspace } from '../support/workspace';

const ON = { folders: true };
const APP = {
  'src/ui/page.ts': `import '../core/store';\nimport '../core/log';`,
  'src/ui/menu/menu.ts': `import '../../core/store';`,
  'src/ui/theme.ts': 'export const dark = true;\nexport interface Theme {}',
  'src/core/store.ts': '',
  'src/core/log.ts': `import { dark } from '../ui/theme';\nconsole.log(dark);`,
};

describe('cycles between folders', () => {
  it('are reported only when asked for, at the fewer imports', () => {
    assert.deepEqual([tanglesIn(APP), diagnosticsIn(APP)], [[], []]);
    const { tangles, diagnostics } = check(APP, ON);
    assert.deepEqual(tangles, [
      {
        graph: 'folders',
        members: ['src/core/', 'src/ui/'],
        girth: 2,
        cycle: ['src/core/', 'src/ui/'],
        fileCycle: false,
      },
    ]);
    assert.deepEqual(
      diagnostics.map(({ file, line, code, severity, from, to, message }) => [
        `${file}:${line} ${code} ${severity}`,
        from,
        to,
        message,
      ]),
      [
        [
          'src/core/log.ts:1 folder-cycle warning',
          'src/core/',
          'src/ui/',
          'Folder cycle: ui/ → core/ has 3 imports; core/ → ui/ has 1 import, including this one. No cycle of files lies underneath',
        ],
      ],
    );
  });

  it('say when a cycle of files lies underneath, in Java through a class of the same package too', () => {
    const isOver = (files) => check(files, ON).tangles.find(({ graph }) => graph === 'folders')?.fileCycle;
    assert.equal(isOver({ ...APP, 'src/ui/theme.ts': `import './page';\nexport const dark = true;` }), true);
    const java = { 'a/A.java': 'package a; class A { b.B b; }', 'b/C.java': 'package b; class C { a.A a; }' };
    assert.equal(isOver({ ...java, 'b/B.java': 'package b; class B {}' }), false);
    assert.equal(isOver({ ...java, 'b/B.java': 'package b; class B { C c; }' }), true);
  });

  it('do not count an import that only types use, or one that is ignored', () => {
    const typed = { ...APP, 'src/core/log.ts': `import { Theme } from '../ui/theme';\nlet theme: Theme;` };
    assert.deepEqual(tanglesIn(typed, ON), []);
    assert.equal(tanglesIn(typed, { ...ON, include: ['type'] }).length, 1);
    assert.deepEqual(
      diagnosticsIn({ ...APP, 'src/core/log.ts': `import '../ui/theme'; // roundtrip-ignore` }, ON),
      [],
    );
  });

  it('charge a Go import to the folder, so that a package and one below it form none', () => {
    const go = (name: string, target: string) => `package ${name}\nimport "m/${target}"`;
    const files = {
      'go.mod': 'module m',
      'a/a.go': go('a', 'a/x'),
      'a/x/x.go': go('x', 'b'),
      'a/y/y.go': go('y', 'a'),
      'a/z/z.go': 'package z',
      'b/b.go': go('b', 'a/z'),
    };
    assert.deepEqual(
      check(files, ON).tangles.map(({ members, fileCycle }) => [members, fileCycle]),
      [[['a/', 'b/'], false]],
    );
  });

  it('equal the definition on random trees, and are dissolved by the fewest imports', () => {
    const FOLDERS = ['', 'a/', 'a/', 'a/b/', 'a/b/c/', 'a/bc/', 'ab/', 'd/e/'];
    let seen = 0;
    for (let seed = 1; seed <= 80; seed++) {
      const random = new Random(seed);
      const names = Array.from(
        { length: 9 },
        (_, index) => `${FOLDERS[random.below(FOLDERS.length)]}f${index}.js`,
      );
      const imports = Array.from({ length: 12 }, (): Pair => [
        names[random.below(9)],
        names[random.below(9)],
      ]);
      const own = (name: string) => imports.filter(([from]) => from === name);
      const { tangles, diagnostics } = check(
        Object.fromEntries(
          names.map((name) => [
            name,
            own(name)
              .map(([, to]) => `import './${path.posix.relative(path.posix.dirname(name), to)}';`)
              .join('\n'),
          ]),
        ),
        { ...ON, hazards: false },
      );
      const expected = folderTanglesOf(imports);
      assert.deepEqual(
        tangles.flatMap(({ graph, members }) => (graph === 'folders' ? [members] : [])).sort(),
        expected,
        `seed ${seed}`,
      );

      const isDissolved = (left: readonly Pair[], members: string[]) => {
        const childOf = (file: string) => members.find((member) => file.startsWith(member));
        const pairs = left.map(
          (ends) => ends.map((end) => `${members.indexOf(childOf(end) ?? '')}/file`) as unknown as Pair,
        );
        return folderTanglesOf(pairs.filter((ends) => !ends.includes('-1/file'))).length === 0;
      };
      const cut = diagnostics.flatMap(({ code, file, line }) =>
        code === 'folder-cycle' ? [own(file)[line - 1]] : [],
      );
      const canDo = (left: Pair[], members: string[], most: number, start = 0): boolean =>
        isDissolved(left, members) ||
        (most > 0 &&
          left.some((_, at) => at >= start && canDo(left.toSpliced(at, 1), members, most - 1, at)));
      const fewest = expected.map((members) =>
        [...imports.keys()].find((most) => canDo(imports, members, most))!,
      );
      assert.ok(
        expected.every((members) =>
          isDissolved(
            imports.filter((each) => !cut.includes(each)),
            members,
          ),
        ),
        `seed ${seed}`,
      );
      assert.equal(
        cut.length,
        fewest.reduce((sum, count) => sum + count, 0),
        `seed ${seed}`,
      );
      seen += expected.length;
    }
    assert.ok(seen > 50);
  });

  it('are a graph for each of the graph commands', () => {
    const root = workspace({ ...APP, 'src/core/a.ts': `import './b';`, 'src/core/b.ts': `import './a';` });
    const json = (command: string) => roundtrip(root, `${command} --graph folders --format json`).json();
    assert.deepEqual(json('scc').components, [['src/core/', 'src/ui/']]);
    assert.deepEqual(
      json('graph').edges.map(({ from, to, imports }) => `${from} ${to} ${imports.length}`),
      [
        'src/core/ src/ui/ 1',
        'src/core/a.ts src/core/b.ts 1',
        'src/core/b.ts src/core/a.ts 1',
        'src/ui/ src/core/ 3',
      ],
    );
    assert.deepEqual(
      [json('cut').edges[0].imports, json('cut').optimal, json('girth').length, json('spanner').edges.length],
      [[{ file: 'src/core/log.ts', line: 1, column: 22 }], true, 2, 2],
    );
    assert.equal(
      roundtrip(root, 'cut --graph folders').stdout,
      [
        'What to remove first, to free the most of the 2 folders on cycles:',
        '  1. src/core/log.ts:1:22  core/ → ui/ frees 2 folders, leaving none on cycles',
        '',
        'Tangle of 2 folders in src/: remove 1 import, the fewest possible. No cycle of files lies underneath',
        '  1 import of theme.ts, in ui/:',
        '    src/core/log.ts:1:22  ../ui/theme',
        '  How the imports to remove weigh against those that run the other way:',
        '    ui/ → core/ has 3 imports; core/ → ui/ has 1 import\n',
      ].join('\n'),
    );
    assert.deepEqual(roundtrip(`${root}/src/ui`, 'scc .. --graph folders --format json').json().components, [
      ['../core/', './'],
    ]);
  });
});

describe('a ring of folders too long for every edge to get a cycle', () => {
  it('is reported at its cut all the same', () => {
    const SIZE = 1500;
    const name = (index: number) => `f${String(index % SIZE).padStart(4, '0')}`;
    // Only one folder imports the next just once, which makes that import the cut.
    const imports = (index: number) => ['b', 'c'].slice(index === SIZE - 2 ? 1 : 0);
    const files = Array.from({ length: SIZE }, (_, index) => [
      `${name(index)}/a.js`,
      imports(index)
        .map((stem) => `import '../${name(index + 1)}/${stem}.js';`)
        .join('\n'),
    ]).flatMap(([file, text]) => [
      [file, text],
      [file.replace('a.js', 'b.js'), ''],
      [file.replace('a.js', 'c.js'), ''],
    ]);
    assert.deepEqual(diagnosticsIn(Object.fromEntries(files), ON), ['f1498/a.js:1 folder-cycle warning']);
  });
});
