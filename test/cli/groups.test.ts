// Baselines and --since, for the graphs whose vertices are groups of files.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { roundtrip } from '../support/cli';
import { skipWithout } from '../support/oracles';
import { change, repository } from '../support/repository';

const FOLDERS = {
  'ui/page.js': `import '../core/store.js';\nimport '../core/log.js';\nimport '../api/get.js';`,
  'ui/menu.js': `import '../core/store.js';`,
  'ui/theme.js': '// the theme',
  'core/store.js': '// the store',
  'core/log.js': `import '../ui/theme.js';`,
  'api/get.js': '',
};
const JAVA = {
  'app/src/main/java/a/A.java': 'package a;\nimport b.B;\nclass A {\nB b;\nint one;\n}',
  'app/src/main/java/b/B.java': 'package b;\nimport a.A;\nclass B {\nA a;\nint two;\n}',
  'app/src/main/java/c/C.java': 'package c;\nimport a.*;\nclass C { A a; }',
};

for (const way of ['--since main', 'a baseline']) {
  /** What is reported of a change. */
  function after(files, changes: Record<string, string | null>, flags = '') {
    const root = repository(files);
    if (way === 'a baseline') roundtrip(root, `baseline ${flags}`);
    const { status, json } = roundtrip(
      change(root, changes),
      `check --format json ${flags} ${way === 'a baseline' ? '' : way}`,
    );
    const lines = json().diagnostics.map(
      ({ file, code, culprit }) => `${file.replace(/.*java\//, '')} ${code}${culprit ? ' culprit' : ''}`,
    );
    return [status, ...lines];
  }

  describe(`with ${way}`, () => {
    beforeEach(function () {
      skipWithout('git', this);
    });

    it('an old cycle of folders passes, and so does one more import the way that most run', () => {
      assert.deepEqual(after(FOLDERS, { 'ui/new.js': `import '../core/store.js';` }, '--folders'), [0]);
    });

    it('one more import against them fails', () => {
      assert.deepEqual(after(FOLDERS, { 'core/new.js': `import '../ui/theme.js';` }, '--folders'), [
        1,
        'core/new.js folder-cycle',
      ]);
    });

    it('a new cycle of folders fails', () => {
      const [status, ...lines] = after(
        FOLDERS,
        { 'api/new.js': `import '../ui/theme.js';\nimport '../ui/menu.js';` },
        '--folders',
      );
      // The cut is the old import. Only git knows that the two are the new ones.
      const blamed =
        way === 'a baseline'
          ? ['ui/page.js folder-cycle culprit']
          : ['api/new.js folder-cycle culprit', 'api/new.js folder-cycle culprit', 'ui/page.js folder-cycle'];
      assert.deepEqual([status, lines], [1, blamed]);
    });

    it('a cycle of packages passes when another module takes one of its names, and a new one fails', () => {
      assert.deepEqual(after(JAVA, { 'lib/src/main/java/a/Other.java': 'package a; class Other {}' }), [0]);
      assert.deepEqual(after(JAVA, { 'app/src/main/java/b/D.java': 'package b; class D { c.C c; }' }), [
        1,
        'b/D.java cycle culprit',
        'c/C.java cycle',
      ]);
    });

    if (way === 'a baseline')
      return it('entries for folders go stale only in a run that looks at folders', () => {
        const root = repository(FOLDERS);
        roundtrip(root, 'baseline --folders');
        const recorded = fs.readFileSync(`${root}/roundtrip-baseline.json`, 'utf8');
        roundtrip(change(root, { 'core/log.js': '' }), 'baseline');
        assert.equal(fs.readFileSync(`${root}/roundtrip-baseline.json`, 'utf8'), recorded);
        assert.match(
          roundtrip(root, 'check --folders').stdout,
          /core\/ → ui\/ is no longer on a cycle[^]*baseline --prune \. --folders/,
        );
        assert.equal(roundtrip(root, 'baseline --folders --prune --format json').json().edges, 0);
      });

    it('a folder or package that has been renamed is not new', () => {
      const moved = Object.fromEntries(
        Object.entries(FOLDERS).map(([name, text]) => [
          name.replace('ui/', 'views/'),
          text.replace('/ui/', '/views/'),
        ]),
      );
      assert.deepEqual(after(FOLDERS, { ui: null, ...moved }, '--folders'), [0]);
      const renamed = Object.fromEntries(
        Object.entries(JAVA).map(([name, text]) => [
          name.replace('/b/', '/bee/'),
          text.replace(/ b(?=\.|;\nimport)/, ' bee'),
        ]),
      );
      assert.deepEqual(after(JAVA, { 'app/src/main/java/b': null, ...renamed }), [0]);
    });

    it('a cycle is new that a new declaration or file makes of imports that have not changed', () => {
      const kotlin = {
        'a.kt': 'package a\nimport c.*\nclass A',
        'b.kt': 'package b\nimport c.*\nclass B(val x: Late)',
        'c.kt': 'package c\nclass C(val x: b.B)\n',
      };
      assert.equal(after(kotlin, { 'c.kt': `${kotlin['c.kt']}class Late` })[0], 1);
      const headers = {
        'x/a.h': '#include "late.h"',
        'x/b.h': '#include "late.h"',
        'y/late.h': '#include "../x/b.h"',
        'z/late.h': '',
      };
      const python = {
        'a.py': 'import late',
        'b.py': 'import late',
        'late/__init__.py': '',
        'late.py': 'import b',
      };
      assert.equal(after(python, { late: null })[0], 1);
      assert.equal(after(headers, { 'z/late.h': null })[0], 1);
    });
    return undefined;
  });
}
