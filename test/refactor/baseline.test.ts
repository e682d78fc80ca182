import assert from 'node:assert/strict';
import fs from 'node:fs';
import { Project } from '../../server/src/analysis/project/project';
import { textAfter } from '../../server/src/common/source-change';
import { finish } from '../../server/src/common/steps';
import { baselineEdits } from '../../server/src/refactor/baseline';
import { checkFolder } from '../support/check';
import { roundtrip } from '../support/cli';
import { BYPASSED, CRASH_MOVED, CRASHING, MOVED, MOVED_AND_EXTENDED, TANGLED } from '../support/moved-code';
import { workspace, writeFiles } from '../support/workspace';

const FILE = 'roundtrip-baseline.json';
type Texts = Record<string, string>;

function recorded(files: Texts, flags = '') {
  const root = workspace(files);
  assert.equal(roundtrip(root, `baseline ${flags}`).status, 0);
  return root;
}

/** Writes the texts, with the edits to the baseline that go with them, and gives the files of those edits. */
function rewrite(root: string, texts: Texts, buffers = new Map<string, string>()) {
  const project = new Project({ root, buffers, baseline: false, overrides: { folders: false, include: [] } });
  finish(project.refresh());
  const change = Object.entries(texts).map(([name, text]) => {
    const file = `${root}/${name}`;
    const before = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
    return { file, before, like: file, edits: [{ start: 0, end: before?.length ?? 0, text }] };
  });
  const edits = baselineEdits(project, change);
  for (const edit of [...change, ...edits]) fs.writeFileSync(edit.file, textAfter(edit));
  return edits.map(({ file }) => file.slice(root.length + 1));
}

const found = (root: string, overrides = {}) =>
  checkFolder(root, overrides).diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`);
const stored = (root: string) => fs.readFileSync(`${root}/${FILE}`, 'utf8');
const inFolder = (folder: string, files: Texts) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

describe('a change to the code', () => {
  it('leaves the baseline as it would be recorded afresh', () => {
    for (const [before, edits] of [
      [TANGLED, BYPASSED],
      [TANGLED, MOVED],
      [CRASHING, CRASH_MOVED],
    ]) {
      const root = recorded(before);
      assert.deepEqual([rewrite(root, edits), found(root)], [[FILE], []]);
      assert.equal(stored(root), stored(recorded({ ...before, ...edits })));
    }
  });

  it('does so from a project that holds the new texts already', () => {
    const root = recorded(TANGLED);
    rewrite(root, MOVED, new Map(Object.entries(inFolder(root, MOVED))));
    assert.deepEqual(found(root), []);
  });

  it('accepts no import that is new, or was not accepted before', () => {
    const root = recorded(TANGLED);
    rewrite(root, MOVED_AND_EXTENDED);
    assert.deepEqual(found(root), ['price.js:1 cycle']);

    // cart.js and tax.js stay on an accepted cycle, but the import that moves is not part of it.
    const other = recorded(TANGLED);
    const direct = `import { tax as rate } from './tax.js';\nexport const half = () => rate() / 2;`;
    writeFiles(other, { 'cart.js': `${direct}\n${TANGLED['cart.js']}` });
    assert.deepEqual(found(other), ['cart.js:1 cycle']);
    rewrite(other, {
      'cart.js': `export { half } from './half.js';\n${TANGLED['cart.js']}`,
      'half.js': direct,
    });
    assert.deepEqual(found(other), ['half.js:1 cycle']);
  });

  it('accepts nothing of a tangle or a hazard that was not accepted', () => {
    const root = writeFiles(recorded({ 'self.js': `import './self.js';` }), { ...TANGLED, ...CRASHING });
    assert.deepEqual(rewrite(root, { ...MOVED, ...CRASH_MOVED }), []);
  });

  it('keeps line ends, and entries that were stale already', () => {
    const root = recorded({ ...TANGLED, 'self.js': `import './self.js';` });
    writeFiles(root, { 'self.js': '', [FILE]: stored(root).replaceAll('\n', '\r\n') });
    rewrite(root, MOVED);
    assert.match(found(root).join(), /^roundtrip-baseline.json:\d+ stale-suppression$/);
    assert.doesNotMatch(stored(root), /[^\r]\n|\r[^\n]/);
  });

  it('finds a baseline above or below the project, and leaves a corrupt one alone', () => {
    const above = recorded(inFolder('src', TANGLED));
    rewrite(`${above}/src`, MOVED);
    const below = recorded(inFolder('src', TANGLED), 'src');
    assert.deepEqual(rewrite(below, inFolder('src', MOVED)), [`src/${FILE}`]);
    assert.deepEqual([found(above), found(`${below}/src`)], [[], []]);
    assert.deepEqual(rewrite(workspace({ ...TANGLED, [FILE]: '{ "version": 2 }' }), MOVED), []);
    assert.deepEqual(rewrite(workspace(TANGLED), MOVED), []);
  });

  it("carries the imports of a folder cycle's cut, and those of the kinds that were recorded", () => {
    const uses = (name: string) =>
      `import { load } from '../data/store.js';\nexport const ${name} = () => load;`;
    const store = `import { color } from '../ui/theme.js';\nexport const load = () => color;`;
    const files = {
      'ui/a.js': uses('a'),
      'ui/b.js': uses('b'),
      'ui/theme.js': 'export const color = 1;',
      'data/store.js': store,
    };
    const root = recorded(files, '--folders');
    rewrite(root, { 'data/store.js': `export * from './load.js';`, 'data/load.js': store });
    assert.deepEqual(found(root, { folders: true }), []);
    assert.match(stored(root), /"folder-imports", "from": "data\/load.js"/);

    const open = `export const open = () => import('./b.js');`;
    const lazy = recorded({ 'a.js': open, 'b.js': `export { open } from './a.js';` }, '--include lazy');
    rewrite(lazy, { 'a.js': `export * from './open.js';`, 'open.js': open });
    assert.deepEqual(found(lazy, { include: ['lazy'] }), []);
  });
});
