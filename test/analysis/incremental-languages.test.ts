import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Random } from '../../server/src/graph/random';
import { Live } from '../support/live';

/** By file: the texts that it may have. It may also be missing. */
const VERSIONS: Record<string, string[]> = {
  'j/a/A.java': [
    'package a; class A {}',
    'package a; import b.*; class A { B b; }',
    '\npackage a; import b.*; class A { Late b; }',
    'package b; class A { c.C c; }',
    'package a; import b.*; class A extends Base { Late b; }',
  ],
  'j/b/B.java': [
    'package b; public class B { a.A a; }',
    'package b; public class B { A a; } public class Late {}',
    'package b;\n// roundtrip-ignore\nimport a.A; class B { A a; }',
  ],
  'j/a/Base.java': ['package a; class Base {}', 'package a; class Base { class Late {} }'],
  'j/c.kt': ['package c; class C(val x: b.B)', 'package b; public class Late(val x: a.A)'],
  'j/b/pom.xml': ['<project><artifactId>b</artifactId></project>'],
  'g/go.mod': ['module m', 'module n'],
  'g/a/a.go': ['package a; import "m/b"', '//go:build windows\npackage a; import "m/b"', 'package a'],
  'g/a/first.go': ['package a'],
  'g/b/b_linux.go': ['package b; import "m/a"', 'package b'],
  'g/b/b_test.go': ['package b; import "m/a"', 'package b_test; import "m/a"'],
  'c/x/a.h': ['#include "b.h"', '#include <lib/Core>', '#if 0\n#include "b.h"\n#endif'],
  'c/y/b.h': ['#include "a.h"', ''],
  'c/z/b.h': [''],
  'c/main.c': ['#include "x/a.h"', ''],
  'c/compile_commands.json': ['y', 'z'].map(
    (folder) => `[{ "file": "main.c", "command": "cc -I${folder} -Ix" }]`,
  ),
  'c/lib/Core': ['#include "a.h"', ''],
  'c/lib/Dense': ['#include "Dense"'],
  'w/ui/page.ts': [`import '../core/log';`, ''],
  'w/ui/theme.ts': ['export class Theme {}'],
  'w/core/log.ts': [
    `import { Theme } from '../ui/theme';\nfunction f() { let a: Theme; }`,
    `import { Theme } from '../ui/theme';\nfunction f() { let a = Theme; }`,
  ],
  'w/other.rs': [''],
};

describe('after any edits to files of several languages', () => {
  const names = Object.keys(VERSIONS);
  const start = {
    'roundtrip.json': '{ "folders": true }',
    ...Object.fromEntries(names.map((name) => [name, VERSIONS[name][0]])),
  };

  it('the answers equal those of a fresh scan', () => {
    const graphs = new Set<string>();
    for (let seed = 1; seed <= 8; seed++) {
      const random = new Random(seed);
      const live = new Live(start);
      for (let round = 0; round < 60; round++) {
        const name = names[random.below(names.length)];
        if (random.below(4) === 0 && fs.existsSync(path.join(live.root, name))) live.delete(name);
        else live.write(name, VERSIONS[name][random.below(VERSIONS[name].length)]);
        const [kept, fresh] = live.answers();
        assert.deepEqual(kept, fresh, `seed ${seed}, round ${round}: ${name}`);
        for (const { graph } of fresh.tangles) graphs.add(graph);
      }
    }
    assert.deepEqual(graphs, new Set(['modules', 'namespaces', 'folders']));
  });

  it('an edit that moves no import of a Java file builds nothing again, and none touches the graph of files', () => {
    const live = new Live(start);
    const { version } = live.project.sources;
    assert.deepEqual(live.type('j/b/B.java', 'package b; public class B { a.A a;\nString added; }'), []);
    assert.equal(live.project.sources.version, version);
    assert.deepEqual(live.type('j/b/B.java', 'package b; public class B {}'), []);
    assert.notEqual(live.project.sources.version, version);
  });
});
