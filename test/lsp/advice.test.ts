// What the editor is told to do about a cycle, and what it is told when that cannot be worked out.
import assert from 'node:assert/strict';
import path from 'node:path';
import type { CodeAction } from 'vscode-languageserver';
import { SuggestCuts } from '../../server/src/protocol/cuts';
import { TreeChildren, type TreeRow } from '../../server/src/protocol/tangle-tree';
import { GetOfferEdits, GetPlans } from '../../server/src/protocol/untangle';
import { WhyOnCycle } from '../../server/src/protocol/why';
import { ListGraphs, MayBeGraphFile } from '../../server/src/protocol/workspace';
import { Session, withAdviceThread } from '../support/session';
import { type Files, workspace } from '../support/workspace';

const HUB = {
  'hub.js': `import { one } from './one.js';\nimport { odd } from './odd.js';\nexport const LIMIT = 1;\nexport const hub = () => one() + odd();\n`,
  'one.js': `import { LIMIT } from './hub.js';\nexport const one = () => LIMIT;\n`,
  'odd.js': `import { hub } from './hub.js';\nexport const odd = () => hub();\n`,
};

describe('advice in the editor', () => {
  let session: Session;
  afterEach(() => session.stop());
  const start = async (files: Files, options = {}) =>
    (session = await Session.start(workspace(files), {
      initializationOptions: {
        hasCommands: true,
        hasDiagnosticsInHover: true,
        defaults: { problems: 'focused' },
      },
      ...options,
    }));
  const actionsAt = (name: string, line: number) =>
    session.connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
      textDocument: { uri: session.uri(name) },
      range: { start: { line, character: 0 }, end: { line, character: 99 } },
      context: { diagnostics: [] },
    });
  const rows = (parent?: TreeRow) => session.request(TreeChildren, { parent: parent?.path });

  it('says why a file is on a cycle, with a step that can be previewed', async () => {
    await start({ ...HUB, 'free.js': '', 'notes.txt': '' });
    const { title, rows: found } = await session.request(WhyOnCycle, { file: session.uri('one.js') });
    assert.equal(title, 'one.js is on a cycle of 2, in a tangle of 3 files around hub.js');
    assert.deepEqual(
      [found[0].label, found[0].place, found[0].detail],
      ['one.js → hub.js', 'one.js:1', 'It carries LIMIT, used on line 2.'],
    );
    assert.match(found[2].label, /only caught/);
    const { files } = await session.request(GetOfferEdits, { ...found[3].untangle!, title: found[3].label });
    assert.ok(files.some(({ uri }) => uri === session.uri('one.js')));

    const titleFor = async (name: string) =>
      (await session.request(WhyOnCycle, { file: session.uri(name) })).title;
    assert.equal(await titleFor('free.js'), 'free.js is on no cycle.');
    assert.match(await titleFor('notes.txt'), /was not analysed/);
  });

  it('lists each file and line that a step changes, and what to remove from what remains', async () => {
    await start(HUB);
    const [tangle] = await rows((await rows())[0]);
    const [step, remains] = await rows((await rows(tangle))[0]);
    const { files } = await session.request(GetOfferEdits, step.offer!);
    assert.deepEqual(
      (await rows(step)).map(({ label, location }) => [label, location?.range.start.line]),
      files.map(({ uri, isNew, edits }) => [
        session.name(uri),
        isNew ? undefined : Math.min(...edits.map(({ range }) => range.start.line)),
      ]),
    );
    const [first] = await rows(remains);
    assert.deepEqual(
      [first.description, first.location !== undefined],
      ['frees 2 files, leaving none on cycles', true],
    );
  });

  it('gives the cut of Java packages when no file or graph is named', async () => {
    await start({
      'a/A.java': 'package a;\nimport b.B;\nclass A { B b; }',
      'b/B.java': 'package b;\nimport a.A;\nclass B { A a; }',
    });
    const { first, hops } = await session.request(SuggestCuts, {});
    assert.match(first[0].detail ?? '', /frees 2 packages/);
    assert.match(hops[0].group ?? '', /^1 import of [AB], in [ab]$/);
    assert.equal((await session.request(ListGraphs, {}))[0].label, 'Java packages');
  });

  it('has a few lines for an import that drags in many files, and the step first in its hover', async () => {
    const names = Array.from({ length: 120 }, (_, index) => `f${index}`);
    await start({
      'top.js': `${names.map((name) => `import { ${name} } from './${name}.js';\n`).join('')}export const LIMIT = 1;\nexport const top = () => [${names}];`,
      'base.js': 'export const base = () => 1;',
      ...Object.fromEntries(
        names.map((name) => [
          `${name}.js`,
          `import { base } from './base.js';\nexport const ${name} = () => base();`,
        ]),
      ),
    });
    session.type('base.js', 'export const base = () => 1;');
    session.type('base.js', `import { LIMIT } from './top.js';\nexport const base = () => LIMIT;`);
    await session.settle();
    const [{ message, relatedInformation = [] }] = session.diagnostics.get('base.js')!;
    assert.match(message, /^This import makes a new tangle of 122 files/);
    assert.deepEqual(
      [relatedInformation.length, relatedInformation.at(-1)?.message],
      [4, 'Now on a cycle: f1.js imports base.js (238 imports in all)'],
    );
    assert.match(
      await session.hover('base.js', { line: 0, character: 25 }),
      /^\*\*To end this cycle:\*\* Move LIMIT[^]*command:roundtrip\.why/,
    );
  });

  it('names a large tangle in its hover as the Tangles view does', async () => {
    const names = Array.from({ length: 70 }, (_, index) => `f${index}.h`);
    // Each includes all before it, and only the last leads back.
    const includes = (index: number) => (index === 0 ? names.slice(-1) : names.slice(0, index));
    const text = (index: number) =>
      includes(index)
        .map((name) => `#include "${name}"\n`)
        .join('');
    await start(Object.fromEntries(names.map((name, index) => [name, text(index)])));
    session.type('f1.h', text(1));
    const [{ label }] = await rows((await rows())[0]);
    const hover = await session.hover('f1.h', { line: 0, character: 11 }, / around /);
    assert.ok(hover.replaceAll('\\', '').includes(`70 files around ${label}, with 2,416`), hover);
  });

  it('renames a file in its messages when another of that name appears', async () => {
    await start({ 'x/a.js': `import './b.js';`, 'x/b.js': `import './a.js';` });
    session.write({ 'y/b.js': '' });
    assert.match((await session.messages())['x/a.js'][0], /a\.js → x\/b\.js → a\.js/);
    session.delete('y/b.js');
    assert.match((await session.messages())['x/a.js'][0], /a\.js → b\.js → a\.js/);
  });

  it('knows which graphs have weights, and that source is no graph file', async () => {
    await start({ ...HUB, 'roads.edges': 'a b 2\nb a 3', 'package.json': '{}', 'links.txt': 'a b' });
    const graphs = await session.request(ListGraphs, {});
    assert.deepEqual(
      graphs.filter(({ isWeighted }) => isWeighted).map(({ label }) => label),
      ['roads.edges'],
    );
    const answers = ['hub.js', 'package.json', 'links.txt'].map((name) =>
      session.request(MayBeGraphFile, { uri: session.uri(name) }),
    );
    assert.deepEqual(await Promise.all(answers), [false, false, true]);
  });

  for (const gone of ['child.js', 'base.js'])
    it(`has no quick fix for a hazard once ${gone} is deleted`, async () => {
      await start({
        'package.json': '{ "type": "module", "main": "base.js" }',
        'base.js': `import './child.js';\nexport class Base {}`,
        'child.js': `import { Base } from './base.js';\nexport class Child extends Base {}`,
      });
      assert.notDeepEqual(await actionsAt('child.js', 1), []);
      session.delete(gone);
      assert.deepEqual(await actionsAt('child.js', 1), []);
    });

  it("tells of a planner's failure, once, and in the light bulb", async () => {
    const source = (file: string) => JSON.stringify(path.join(__dirname, '../../server/src', file));
    const thread = `
      require(${JSON.stringify(require.resolve('tsx/cjs'))});
      require(${source('refactor/plan/plan.ts')}).Planner.prototype.plan = () => { throw new Error('it broke'); };
      require(${source('jobs/workers/advice.ts')});`;
    await start(HUB, { nodeOptions: withAdviceThread(thread) });
    session.type('one.js', HUB['one.js']);
    // The light bulb does not wait for a thread that is slow to start.
    await assert.rejects(session.request(GetPlans, {}), /it broke/);
    for (let time = 0; time < 2; time++)
      assert.ok(
        (await actionsAt('one.js', 0)).some(
          ({ title }) => title === 'Untangle… (No steps could be planned: it broke)',
        ),
      );
    const messages = session.received.filter(({ method }) => method.startsWith('window/showMessage'));
    assert.deepEqual(
      messages.map(({ params }) => (params as { message: string }).message),
      ['Roundtrip: No steps could be planned: it broke'],
    );
  });
});
