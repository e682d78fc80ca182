import assert from 'node:assert/strict';
import fs from 'node:fs';
import { SaveBaseline } from '../../server/src/protocol/baseline';
import { check, checkFolder } from '../support/check';
import { roundtrip } from '../support/cli';
import { change } from '../support/repository';
import { Session } from '../support/session';
import { workspace, writeFiles } from '../support/workspace';

const FILE = 'roundtrip-baseline.json';
const OLD_CODE = {
  'src/a.js': `import './b.js';\nexport class A {}`,
  'src/b.js': `import { A } from './a.js';\nclass B extends A {}`,
};
/** Version 1 of the format. Every later release must read it. */
const RECORDED = `{
  "version": 1,
  "include": [],
  "edges": [
    { "graph": "modules", "from": "src/a.js", "to": "src/b.js" },
    { "graph": "modules", "from": "src/b.js", "to": "src/a.js" }
  ],
  "hazards": [
    { "file": "src/b.js", "binding": "A", "target": "src/a.js", "code": "load-order" }
  ]
}
`;
const found = (files: Record<string, string>) =>
  check({ ...OLD_CODE, [FILE]: RECORDED, ...files }).diagnostics.map(
    ({ file, line, code, severity }) => `${file}:${line} ${code} ${severity}`,
  );

describe('the baseline', () => {
  it('is written sorted, and then accepts what was there from any folder', () => {
    const root = workspace(OLD_CODE);
    assert.equal(
      roundtrip(root, 'baseline').stdout,
      `${FILE} accepts 2 edges on cycles and 1 load hazard.\n`,
    );
    assert.equal(fs.readFileSync(`${root}/${FILE}`, 'utf8'), RECORDED);
    assert.match(roundtrip(root, 'check').stdout, /0 errors, 0 warnings, 3 accepted by the baseline/);
    assert.deepEqual(
      [
        roundtrip(`${root}/src`, 'check').status,
        roundtrip(root, 'check src/a.js').status,
        roundtrip(root, 'check --no-baseline').status,
      ],
      [0, 0, 1],
    );
  });

  it('does not mind lines moving, but fails a new edge or a hazard that has become a crash', () => {
    assert.deepEqual(found({ 'src/a.js': `\n\n${OLD_CODE['src/a.js']}` }), []);
    assert.deepEqual(found({ 'src/a.js': `${OLD_CODE['src/a.js']}\nimport './a.js';` }), [
      'src/a.js:3 cycle warning',
    ]);
    assert.deepEqual(found({ 'main.js': `import './src/a.js';` }), ['src/b.js:2 load-crash error']);
  });

  it("fails a new cycle that is longer than its tangle's accepted one", () => {
    const chain = Array.from({ length: 9 }, (_, at) => [
      `src/c${at}.js`,
      `import './${at < 8 ? `c${at + 1}` : 'a'}.js';`,
    ]);
    assert.ok(
      found({
        ...Object.fromEntries(chain),
        'src/a.js': `${OLD_CODE['src/a.js']}\nimport './c0.js';`,
      }).includes('src/a.js:3 cycle warning'),
    );
  });

  it('reports stale entries at their lines, and --prune drops them without accepting anything new', () => {
    const changed = { 'src/a.js': 'export class A {}', 'new.js': `import './new.js';` };
    assert.deepEqual(found(changed), [
      'new.js:1 cycle warning',
      ...[5, 6, 9].map((line) => `${FILE}:${line} stale-suppression information`),
    ]);
    const root = workspace({ ...OLD_CODE, [FILE]: RECORDED, ...changed });
    assert.deepEqual(roundtrip(root, 'baseline --prune --format json').json(), {
      version: 1,
      file: FILE,
      edges: 0,
      hazards: 0,
      pruned: 3,
    });
  });

  it('keeps entries about what a run did not look at', () => {
    const root = workspace({ ...OLD_CODE, [FILE]: RECORDED, 'lib/c.js': `import './c.js';` });
    assert.deepEqual(roundtrip(root, 'check src --no-hazards --format json').json().diagnostics, []);
    assert.equal(roundtrip(root, 'baseline lib --format json').json().edges, 3);
    writeFiles(root, { 'lib/c.js': `import('./c.js');` });
    roundtrip(root, 'baseline --include lazy');
    assert.equal(roundtrip(root, 'baseline --prune --format json').json().pruned, 0);
  });

  it('is a clear error, and is not overwritten, when corrupt or newer', () => {
    const broken = {
      [RECORDED.slice(0, 90)]: /Not valid JSON/,
      '{ "version": 2 }': /needs a newer Roundtrip/,
      '{ "version": 1, "edges": [{ "from": 1 }] }': /must have graph, from, to/,
    };
    for (const [text, message] of Object.entries(broken)) {
      const root = workspace({ ...OLD_CODE, [FILE]: text });
      for (const command of ['check', 'baseline']) {
        const { status, stderr } = roundtrip(root, command);
        assert.equal(status, 2);
        assert.match(stderr, message);
      }
      assert.equal(fs.readFileSync(`${root}/${FILE}`, 'utf8'), text);
    }
    assert.match(
      roundtrip(workspace(OLD_CODE), 'check --baseline gone.json').stderr,
      /gone.json: no such file/,
    );
  });

  it('is saved and followed by the editor', async () => {
    const session = await Session.start(workspace(OLD_CODE));
    try {
      await session.request(SaveBaseline, {});
      assert.equal(fs.readFileSync(`${session.root}/${FILE}`, 'utf8'), RECORDED);
      assert.deepEqual(await session.messages(), {});
      session.write({ [FILE]: '{ "version": 2 }' });
      assert.deepEqual(Object.keys(await session.messages()).sort(), [FILE, 'src/a.js', 'src/b.js']);
      await assert.rejects(session.request(SaveBaseline, {}), /left as it is/);
    } finally {
      await session.stop();
    }
  });
});

describe('a baseline, after files have been renamed', () => {
  /** Each file imports the next. */
  const ring = (...names: string[]) =>
    Object.fromEntries(
      names.map((name, at) => {
        const up = '../'.repeat(name.split('/').length - 1);
        return [name, `import './${up}${names[(at + 1) % names.length]}';`];
      }),
    );
  const replaced = (before: Record<string, string>, after: Record<string, string>, flags = '') => {
    const root = workspace(before);
    roundtrip(root, `baseline ${flags}`);
    return change(root, { ...Object.fromEntries(Object.keys(before).map((name) => [name, null])), ...after });
  };
  const foundIn = (root: string, overrides = {}) =>
    checkFolder(root, overrides).diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`);

  it('knows a file by its neighbours, with its hazards, and --prune writes its new name', () => {
    const renamed = {
      'src/a.js': OLD_CODE['src/a.js'].replace('b.js', 'sub.js'),
      'src/sub.js': OLD_CODE['src/b.js'],
    };
    const root = replaced(OLD_CODE, renamed);
    assert.deepEqual(foundIn(root), []);
    assert.equal(roundtrip(root, 'baseline --prune --format json').json().pruned, 0);
    assert.equal(fs.readFileSync(`${root}/${FILE}`, 'utf8'), RECORDED.replaceAll('b.js', 'sub.js'));
  });

  it('follows a row of renamed files, and a tangle that has moved or changed its spelling', () => {
    const before = ring('src/main.js', 'src/UserCard.js', 'src/c.js', 'src/d.js');
    for (const after of [
      ring('src/main.js', 'src/x.js', 'src/y.js', 'src/z.js'),
      ring('lib/main.js', 'lib/UserCard.js', 'lib/c.js', 'lib/d.js'),
      ring('app/main.mjs', 'app/user-card.mjs', 'app/parts/c.mjs', 'app/other.mjs'),
    ])
      assert.deepEqual(foundIn(replaced(before, after)), []);
  });

  it('follows a renamed folder and a renamed graph file', () => {
    const folders = (ui: string) => ({
      [`${ui}/view.js`]: `import '../data/store.js';`,
      [`${ui}/theme.js`]: '',
      'data/store.js': `import '../${ui}/theme.js';`,
    });
    const root = change(replaced(folders('ui'), folders('screens'), '--folders'), { ui: null });
    assert.deepEqual(foundIn(root, { folders: true }), []);
    const graph = 'digraph { a -> b -> a }';
    const settings = { 'roundtrip.json': '{ "graphFiles": ["*.dot"] }' };
    const graphs = replaced({ ...settings, 'one.dot': graph }, { ...settings, 'two.dot': graph });
    assert.deepEqual([foundIn(graphs), checkFolder(graphs).tangles.length], [[], 1]);
  });

  it('still fails a new import of a renamed file, a copy, and an unrelated cycle', () => {
    const before = ring('a.js', 'b.js', 'c.js');
    const extended = { ...ring('a.js', 'x.js', 'c.js'), 'x.js': `import './c.js';\nimport './a.js';` };
    assert.deepEqual(foundIn(replaced(before, extended)), ['x.js:2 cycle']);
    const copied = { ...before, ...ring('lib/a.js', 'lib/b.js', 'lib/c.js') };
    assert.equal(foundIn(replaced(before, copied)).length, 3);
    const unrelated = foundIn(replaced(ring('x/index.js', 'x/a.js'), ring('y/index.js', 'y/b.js')));
    assert.deepEqual(
      unrelated.filter((line) => line.endsWith('cycle')),
      ['y/b.js:1 cycle', 'y/index.js:1 cycle'],
    );
  });
});
