// A language is one folder and one row of a table. This one has `use NAME` and `NAME = OTHER` lines.
import assert from 'node:assert/strict';
import { Project } from '../../server/src/analysis/project/project';
import { analyseWhole } from '../../server/src/analysis/project/run-once';
import { Lines } from '../../server/src/common/lines';
import { childOf, folderOf } from '../../server/src/common/paths';
import { finish } from '../../server/src/common/steps';
import type { Language } from '../../server/src/languages/language';
import { LANGUAGES } from '../../server/src/languages/languages';
import { Sites } from '../../server/src/refactor/plan/sites';
import { check } from '../support/check';
import { workspace } from '../support/workspace';

const link =
  (tree) =>
  (file, { imports }) => {
    const found = imports.map((each) => ({
      ...each,
      target: tree.file(childOf(folderOf(file), `${each.specifier}.toy`)),
    }));
    return { links: found.filter(({ target }) => target), unresolved: found.filter(({ target }) => !target) };
  };

const scanning: Language = {
  scan(bytes) {
    const text = bytes.toString();
    const imports = Array.from(text.matchAll(/(?<=^use )\w+/gm), ({ 0: specifier, index }) => ({
      specifier,
      kind: 'load' as const,
      span: new Lines(text).span(index, index + specifier.length),
    }));
    return { imports, ignoreComments: [] };
  },
  linker: (tree) => ({ link: link(tree) }),
};

/** Each file defines the name that it has, so `use a` imports `a`. */
function program(_file, { text }) {
  const definitions = [...text.matchAll(/^(\w+) = (\w+)/gm)];
  const code = definitions.flatMap(({ 0: line, 1: name, 2: other, index }) => [
    { op: 'load', name: other, hops: -1, at: { start: index, end: index + line.length } },
    { op: 'store', name, hops: -1 },
  ]);
  return {
    system: 'bindings',
    main: { parameters: [], code: () => code },
    declarations: new Map(
      definitions.map(({ 1: name, index }) => [name, { start: index, end: index + 1, before: 'error' }]),
    ),
    imports: new Map(
      Array.from(text.matchAll(/^use (\w+)/gm), ([, name]) => [name, { specifier: name, name }]),
    ),
    exports: new Map(definitions.map(([, name]) => [name, name])),
    stars: [],
  };
}

const loading: Language = {
  ...scanning,
  hoistsImports: true,
  outline: (text) => ({ text, entered: new Set(), draft: () => ({ absorb: () => undefined }) }),
  linker: (tree) => ({ link: link(tree), program }),
  comment: (_text, { end }, words) => ({ start: end, end, text: ` -- ${words}` }),
};

const FILES = {
  'a.toy': 'use b\nuse gone\na = 1',
  'b.toy': 'use a\nb = a',
  'roundtrip.json': '{ "entries": ["a.toy"] }',
  'c.js': `import './c.js';`,
};
const found = () => check(FILES).diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`);

describe('a third language', () => {
  const register = (language: Language) => LANGUAGES.push({ files: /\.toy$/, load: () => language });
  afterEach(() => LANGUAGES.pop());

  it('gets cycles from a scanner and a linker alone', () => {
    register(scanning);
    assert.deepEqual(found(), ['a.toy:1 cycle', 'a.toy:2 unresolved', 'b.toy:1 cycle', 'c.js:1 cycle']);
  });

  it('gets hazards from a load program, and a quick fix from its comment syntax', () => {
    register(loading);
    assert.deepEqual(
      found().filter((each) => each.startsWith('b')),
      ['b.toy:1 cycle', 'b.toy:2 load-crash'],
    );
    const project = finish(analyseWhole(new Project({ root: workspace(FILES) })));
    const fix = new Sites(project).ignoreFix(project.report().findings[0], 'import');
    assert.deepEqual(fix?.edits, [{ start: 5, end: 5, text: ' -- roundtrip-ignore' }]);
  });
});
