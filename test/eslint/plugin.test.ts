import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { mock } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { ESLint, Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { check } from '../../server/src';
import { Project } from '../../server/src/analysis/project/project';
import plugin from '../../server/src/eslint/plugin';
import { Random } from '../../server/src/graph/random';
import { EXTRA, HERE, PROJECT, SETTINGS, SNIPPETS } from '../analysis/edited-project';
import { roundtrip } from '../support/cli';
import { git } from '../support/oracles';
import { change, commit, GUILTY, LAYERS, repository } from '../support/repository';
import { copyOfExample, workspace } from '../support/workspace';

const WITH_TYPESCRIPT = { files: ['**/*.ts'], languageOptions: { parser: typescript.parser } };
const RING = { 'a.js': `import './b.js';`, 'b.js': `import './a.js';` };
const CYCLE_IN_A = '1:1 Cycle of 2: a.js → b.js → a.js';

/** One lint, as an editor asks for it: of the saved text, unless another is given. */
function lint(root: string, name: string, text?: string, ...configs: Linter.Config[]) {
  const file = path.join(root, name);
  return new Linter({ cwd: root })
    .verify(
      text ?? fs.readFileSync(file, 'utf8'),
      [WITH_TYPESCRIPT, plugin.configs.recommended, ...configs],
      file,
    )
    .map(({ line, column, message }) => `${line}:${column} ${message}`);
}

const lintFolder = (cwd: string, ...configs: Linter.Config[]) =>
  new ESLint({
    cwd,
    overrideConfigFile: true,
    overrideConfig: [WITH_TYPESCRIPT, plugin.configs.recommended, ...configs],
  }).lintFiles('.');

describe('the ESLint plug-in', () => {
  afterEach(() => mock.restoreAll());

  it('marks what check reports, from one analysis', async () => {
    const shop = copyOfExample();
    const refresh = mock.method(Project.prototype, 'refresh');
    const marked = (await lintFolder(shop)).flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId, line, message }) => [filePath, line, ruleId, message].join(' ')),
    );
    assert.equal(refresh.mock.callCount(), 1);
    const reported = check(shop).diagnostics.map(({ file, line, code, message }) =>
      [path.resolve(file), line, `roundtrip/no-${code}`, message].join(' '),
    );
    assert.equal(reported.length, 15);
    assert.deepEqual(marked.sort(), reported.sort());
  });

  it('is one object in the built package, whether required or in its own config', () => {
    const built = require('../../dist/eslint.js');
    assert.deepEqual(Object.keys(built.rules), ['no-cycle', 'no-load-crash']);
    assert.equal(built.configs.recommended.plugins.roundtrip, built);
  });

  it('uses the text that it is given, and forgets it with the next file', () => {
    const root = workspace({ 'a.js': '', 'b.js': RING['b.js'] });
    assert.deepEqual(lint(root, 'a.js'), []);
    assert.deepEqual(lint(root, 'a.js', RING['a.js']), [CYCLE_IN_A]);
    assert.deepEqual(lint(root, 'b.js'), []);
    assert.deepEqual(lint(root, 'new.js', `import './new.js';`), ['1:1 Cycle of 1: new.js → new.js']);
    assert.deepEqual(lint(root, 'a.js'), []);
  });

  it('sees a change to the disk when a file is linted again, or after a pause', async () => {
    const root = workspace({ ...RING, 'c.js': `import './b.js';`, 'd.js': `import './b.js';` });
    // With the clock stopped, only those two signs are left.
    lint(root, 'b.js');
    let clock = performance.now();
    mock.method(performance, 'now', () => (clock += 1e-6));
    assert.deepEqual(lint(root, 'a.js'), [CYCLE_IN_A]);
    change(root, { 'b.js': `import './c.js';` });
    assert.deepEqual(lint(root, 'a.js'), []);
    change(root, { 'b.js': `import './d.js';` });
    await sleep(100);
    assert.deepEqual(lint(root, 'd.js'), ['1:1 Cycle of 2: d.js → b.js → d.js']);
  });

  it('honours the baseline, and notices when it is written or broken', () => {
    const root = workspace(LAYERS);
    assert.equal(lint(root, 'a.js').length, 1);
    roundtrip(root, 'baseline');
    assert.deepEqual(lint(root, 'a.js'), []);
    assert.match(lint(root, 'errors.js', GUILTY).join(), /^2:1 This import pulls 3 more files/);
    change(root, { 'roundtrip-baseline.json': '{ oops' });
    lint(root, 'log.js');
    assert.match(
      lint(root, 'log.js')[0],
      /^1:1 Roundtrip could not check this file\. roundtrip-baseline\.json:1:/,
    );
  });

  it('says so when the settings are broken, and goes on when they are mended', () => {
    const root = workspace({ ...RING, 'roundtrip.json': '{\n"exclude": 1 }' });
    assert.match(
      lint(root, 'a.js')[0],
      /could not check this file\. roundtrip\.json:2:12: "exclude" must be/,
    );
    change(root, { 'roundtrip.json': '{}' });
    assert.deepEqual(lint(root, 'a.js'), [CYCLE_IN_A]);
  });

  it('follows the ref of `since` as commits are made', () => {
    const root = repository({ ...LAYERS, 'roundtrip.json': '{ "since": "HEAD" }' });
    assert.deepEqual(lint(root, 'a.js'), []);
    assert.equal(lint(change(root, { 'errors.js': GUILTY }), 'errors.js').length, 1);
    assert.deepEqual(lint(commit(root), 'errors.js'), []);
    git(root, 'reset', '--soft', 'HEAD~1');
    assert.equal(lint(root, 'errors.js').length, 1);
  });

  it('takes the settings that are nearest to each file', async () => {
    const lazy = { 'a.js': `import('./b.js');`, 'b.js': `import('./a.js');` };
    const inFolder = (folder: string) =>
      Object.entries(lazy).map(([name, text]) => [`${folder}/${name}`, text]);
    const files = [...inFolder('one'), ...inFolder('two'), ['two/roundtrip.json', '{ "include": ["lazy"] }']];
    const results = await lintFolder(workspace(Object.fromEntries(files)));
    assert.deepEqual(
      results.map(({ errorCount }) => errorCount),
      [0, 0, 1, 1],
    );
  });

  it('marks a whole import, so that a comment above it disables the rule', () => {
    const root = workspace({ ...RING, 'b.js': `import './a.js'; export const b = 1;` });
    const text = `import {\n  b,\n} from './b.js';`;
    assert.deepEqual(lint(root, 'a.js', text), [CYCLE_IN_A]);
    assert.deepEqual(lint(root, 'a.js', `// eslint-disable-next-line roundtrip/no-cycle\n${text}`), []);
    assert.match(lint(root, 'a.js', `export const b = require('./b.js');`)[0], /^1:26 /);
  });

  it('finds its place after a byte-order mark, CRLF, U+2028 and a legacy code page', () => {
    const texts = [
      Buffer.from(`\uFEFF// 1\r\n\r\n${RING['a.js']}`),
      Buffer.from(`/* \u2028 */\n${RING['a.js']}`),
      Buffer.from(`// caf\xe9\n\n${RING['a.js']}`, 'latin1'),
    ];
    for (const text of texts)
      assert.deepEqual(lint(workspace({ ...RING, 'a.js': text }), 'a.js'), [CYCLE_IN_A.replace('1', '3')]);
  });

  it("takes a component's script block for a part of its file, as oxlint passes it", () => {
    const [first, second] = [`import './b.js';\n`, `import './c.js';\n`];
    const root = workspace({
      'A.vue': `<template />\n<script>\n${first}</script>\n<script setup>\n${second}</script>\n`,
      'b.js': '',
      'c.js': `import './A.vue';`,
    });
    const lintBlock = (text: string) => lint(root, 'A.vue', text, { files: ['*.vue'] });
    assert.deepEqual([first, second].map(lintBlock), [[], ['1:1 Cycle of 2: A.vue → c.js → A.vue']]);
  });

  it('leaves alone the code blocks that a processor takes out of a file', () => {
    const processor = {
      preprocess: () => [{ text: RING['a.js'], filename: 'a.js' }],
      postprocess: (messages: Linter.LintMessage[][]) => messages.flat(),
    };
    const root = workspace({ ...RING, 'read.mdx': '' });
    assert.deepEqual(lint(root, 'read.mdx', '', { files: ['*.mdx'], processor }), []);
  });

  it('has options for the length of cycles and for load-order warnings', () => {
    const root = workspace({
      'package.json': '{ "main": "a.cjs" }',
      'a.cjs': `require('./b.cjs');\nmodule.exports = { a: 1 };`,
      'b.cjs': `const { a } = require('./a.cjs');\nmodule.exports = { b: a };`,
    });
    const count = (rules: Linter.RulesRecord) => lint(root, 'b.cjs', undefined, { rules }).length;
    assert.deepEqual(
      [
        count({}),
        count({ 'roundtrip/no-cycle': ['error', { maxLength: 1 }] }),
        count({ 'roundtrip/no-load-crash': ['error', { loadOrder: true }] }),
      ],
      [1, 0, 2],
    );
  });

  it('does not mark a tangle that `allow` accepts', () => {
    const entity = (own: string, other: string) =>
      `import { ${other} } from './${other}.js';\nexport class ${own} { static other = link(() => ${other}); }`;
    const root = workspace({ 'A.js': entity('A', 'B'), 'B.js': entity('B', 'A') });
    assert.equal(lint(root, 'A.js').length, 1);
    assert.deepEqual(
      lint(change(root, { 'roundtrip.json': '{ "allow": ["lazy-references"] }' }), 'A.js'),
      [],
    );
  });

  const seeds = Math.max(6, 5 * Number(process.env.FUZZ_SECONDS ?? 0));

  it('agrees with a cold check after random edits, saved or not, and changes to files and settings', () => {
    const scripts = ['a.ts', 'b.ts', 'c.cjs', 'd.cjs'];
    // Half-typed code must reach the rules too.
    const parser = {
      parse: (text: string) => {
        const loc = { start: { line: 1, column: 0 }, end: { line: 1, column: 0 } };
        return { type: 'Program', body: [], tokens: [], comments: [], range: [0, text.length], loc };
      },
    };
    const options: Linter.Config = {
      languageOptions: { parser },
      rules: { 'roundtrip/no-load-crash': ['error', { loadOrder: true }] },
    };
    const answers = new Set<string>();
    for (let seed = 1; seed <= seeds; seed++) {
      const random = new Random(seed);
      const pick = <T>(items: readonly T[]) => items[random.below(Math.max(1, items.length))];
      const root = workspace(PROJECT);
      const has = (name: string) => fs.existsSync(path.join(root, name));
      const typedIn = (name: string) => {
        const text = PROJECT[name];
        const at = pick([0, random.below(text.length), pick([...text.matchAll(HERE)]).index]);
        return text.slice(0, at) + pick(SNIPPETS) + text.slice(at);
      };
      for (let round = 0; round < 15; round++) {
        const [name, other] = [pick(scripts), pick(scripts)];
        const [extra, settings] = [pick(Object.keys(EXTRA)), pick(Object.keys(SETTINGS))];
        // An editor has linted the file when it opened it.
        lint(root, name, PROJECT[name], options);
        change(
          root,
          pick<Record<string, string | null>>([
            { [other]: typedIn(other) },
            { [other]: has(other) ? null : PROJECT[other] },
            { [extra]: has(extra) ? null : EXTRA[extra] },
            { [settings]: pick(SETTINGS[settings]) },
          ]),
        );
        const text = pick([typedIn(name), has(name) ? fs.readFileSync(path.join(root, name), 'utf8') : '']);
        const marked = lint(root, name, text, options);

        const saved = workspace({});
        fs.cpSync(root, saved, { recursive: true });
        const { diagnostics, tangles } = check(change(saved, { [name]: text }));
        const isAllowed = (file: string) =>
          tangles.some(({ allowed, members }) => allowed && members.includes(file));
        const expected = diagnostics
          .filter(({ file }) => path.resolve(file) === path.join(saved, name))
          .filter(({ code, severity, file }) =>
            code === 'cycle' ? !isAllowed(file) : code.startsWith('load-') && severity !== 'hint',
          )
          .map(({ line, column, message }) => `${line}:${column} ${message}`);
        assert.deepEqual(marked, expected, `seed ${seed}, round ${round}`);
        answers.add(marked.join());
      }
    }
    assert.ok(answers.size > 10);
  }).timeout(10_000 * seeds);
});
