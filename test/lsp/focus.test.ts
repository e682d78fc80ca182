import assert from 'node:assert/strict';
import fs from 'node:fs';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { SaveBaseline } from '../../server/src/protocol/baseline';
import { TreeChildren } from '../../server/src/protocol/tangle-tree';
import { git, skipWithout } from '../support/oracles';
import { BLAME, commit, GUILTY, LAYERS, repository } from '../support/repository';
import { Session } from '../support/session';
import { workspace } from '../support/workspace';

const FOCUSED = { problems: 'focused' };
const TANGLE = 'Tangle of 2 files around a.js: 2 imports';

describe('what the editor shows', () => {
  let session: Session;
  const start = async (root: string, initializationOptions: object = FOCUSED) =>
    (session = await Session.start(root, { initializationOptions }));
  afterEach(async () => {
    await session?.stop();
    session = undefined!;
  });
  /** The first sentence of each message, without a cycle's names. */
  const shown = async () =>
    Object.entries(await session.messages())
      .flatMap(([file, messages]) =>
        messages.map((message) => `${file} ${message.replace(/(\. |(?<=^Cycle of \d+):).*/, '')}`),
      )
      .sort();
  const errors = () =>
    session.received
      .filter(({ method }) => method === 'window/showMessage')
      .map(({ params }) => (params as { message: string }).message);

  it('is one line for a tangle, and every cycle of an open file', async () => {
    await start(workspace({ ...LAYERS, 'log.js': `import './gone';` }));
    assert.deepEqual(await shown(), [`a.js ${TANGLE}`]);
    session.type('b.js', LAYERS['b.js']);
    assert.deepEqual(await shown(), [`a.js ${TANGLE}`, 'b.js Cycle of 2']);
    session.type('a.js', LAYERS['a.js']);
    session.close('b.js');
    assert.deepEqual(await shown(), ['a.js Cycle of 2']);
  });

  it("is everything for a client that sets nothing, and roundtrip.json wins over a client's default", async () => {
    await start(workspace(LAYERS), {});
    session.type('errors.js', GUILTY);
    assert.deepEqual(
      (await shown()).map((line) => /Cycle of \d$/.test(line)),
      Array(7).fill(true),
    );
    await session.stop();
    await start(workspace(LAYERS), { defaults: FOCUSED });
    assert.deepEqual(await shown(), [`a.js ${TANGLE}`]);
    session.write({ 'roundtrip.json': '{ "problems": "all" }' });
    assert.deepEqual(await shown(), ['a.js Cycle of 2', 'b.js Cycle of 2']);
  });

  it('blames what is typed, also once saved and closed, but not what a checkout brings', async () => {
    await start(workspace(LAYERS));
    const blamed = ['a.js Tangle of 5 files around a.js: 7 imports', `errors.js ${BLAME}`];
    session.type('errors.js', LAYERS['errors.js']);
    session.type('errors.js', GUILTY);
    assert.deepEqual(await shown(), blamed);
    assert.equal(session.diagnostics.get('errors.js')![0].relatedInformation!.length, 4);
    session.write({ 'errors.js': GUILTY });
    await session.settle();
    session.close('errors.js');
    assert.deepEqual(await shown(), blamed);
    session.write({ 'errors.js': `\n${GUILTY}` });
    assert.deepEqual(await shown(), blamed.slice(0, 1));

    session.type('errors.js', `\n${GUILTY}`);
    await session.settle();
    session.write({ 'errors.js': `import './b.js';` });
    session.type('errors.js', `import './b.js';`);
    assert.deepEqual(await shown(), [
      'a.js Tangle of 5 files around b.js: 7 imports',
      'errors.js Cycle of 3',
    ]);
  });

  it('blames the first use of a type as a value, but not an import that is retyped or follows a rename', async () => {
    const typeOnly = `import { B } from './b';\nlet b: B;`;
    await start(
      workspace({
        'a.ts': typeOnly,
        'b.ts': `import './a'; export class B {}`,
        'x.js': `import './y.js';`,
        'y.js': `import './x.js';`,
      }),
    );
    session.type('a.ts', `${typeOnly}\nconst make = () => new B();`);
    session.type('x.js', '');
    await session.settle();
    session.type('x.js', `import "./y.js"`);
    const expected = ['a.ts This import makes a new tangle of 2 files', 'x.js Cycle of 2'];
    assert.deepEqual(await shown(), expected);
    session.rename('y.js', 'z.js');
    session.type('x.js', `import './z.js';`);
    assert.deepEqual(await shown(), expected);
  });

  it('leads with crashes and new cycles in the status and the tree, and repeats no cycle in the hover', async () => {
    await start(
      workspace({
        ...LAYERS,
        'main.js': `import './z.js';\nexport class A {}`,
        'z.js': `import { A } from './main.js';\nclass B extends A {}`,
      }),
    );
    session.type('errors.js', GUILTY);
    const { crashes, newCycles, tangles } = await session.settle();
    assert.deepEqual(
      [crashes, newCycles, tangles, session.diagnostics.get('z.js')![0].code],
      [1, 1, 2, 'load-crash'],
    );
    const rows = await session.request(TreeChildren, {});
    assert.deepEqual(
      rows.map(({ label }) => label),
      ['Load hazards', 'New cycles', 'Source files'],
    );
    const [culprit] = await session.request(TreeChildren, { parent: rows[1].path });
    assert.deepEqual([culprit.label, culprit.description], ['errors.js:2', BLAME]);
    assert.equal((await session.request(TreeChildren, { parent: culprit.path })).length, 6);
    const hover = await session.hover('errors.js', { line: 1, character: 9 });
    assert.match(hover, /^\*\*Accidental[^→]*In a tangle of 5 files[^→]*$/);
    session.notify('workspace/didChangeConfiguration', { settings: { roundtrip: { hazards: false } } });
    assert.equal((await session.settle()).crashes, 0);
  });

  it('leaves out of a baseline what is typed or saved after it was asked for', async () => {
    await start(workspace(LAYERS));
    session.type('a.js', `${LAYERS['a.js']}\nimport './a.js';`);
    const saving = session.request(SaveBaseline, {});
    session.type('errors.js', GUILTY);
    assert.match((await saving)[0].summary, /^accepts 3 edges/);
    assert.deepEqual(await shown(), [`errors.js ${BLAME}`]);
  });

  it('writes no baseline if that is cancelled, and goes on following edits', async () => {
    await start(workspace(LAYERS));
    const cancel = new CancellationTokenSource();
    // The search for hazards waits longer in a larger tangle.
    session.write(
      Object.fromEntries(
        Array.from({ length: 300 }, (_, at) => [`r/${at}.js`, `import './${(at + 1) % 300}.js';`]),
      ),
    );
    const saving = session.connection.sendRequest(SaveBaseline.method, {}, cancel.token);
    session.type('errors.js', GUILTY);
    cancel.cancel();
    await assert.rejects(saving, { code: -32800 });
    assert.ok((await shown()).includes(`errors.js ${BLAME}`));
    assert.ok(!fs.existsSync(`${session.root}/roundtrip-baseline.json`));
  });

  it('is only what is new since a ref, through renames and as the ref moves', async function () {
    skipWithout('git', this);
    await start(repository(LAYERS), { ...FOCUSED, since: 'main' });
    assert.deepEqual(await shown(), []);
    session.rename('a.js', 'c.js');
    session.write({ 'b.js': LAYERS['b.js'].replace('a.js', 'c.js') });
    assert.deepEqual(await shown(), []);
    session.write({ 'errors.js': GUILTY.replace('a.js', 'c.js') });
    assert.deepEqual(await shown(), [`errors.js ${BLAME}`]);
    git(commit(session.root), 'branch', '--force', 'main');
    session.notify('workspace/didChangeWatchedFiles', {
      changes: [{ uri: session.uri('.git/refs/heads/main'), type: 2 }],
    });
    assert.deepEqual([await shown(), errors()], [[], []]);
  });

  for (const [options, reason] of [
    [{ since: 'main', isTrusted: false }, /trusted workspace/],
    [{ since: 'mian' }, /no commit "mian"/],
  ] as const) {
    it(`is the old cycles too, with one message, for ${JSON.stringify(options)}`, async function () {
      skipWithout('git', this);
      await start(repository(LAYERS), { ...FOCUSED, ...options });
      session.write({ 'log.js': '' });
      assert.deepEqual([await shown(), errors().length], [[`a.js ${TANGLE}`], 1]);
      assert.match(errors()[0], reason);
    });
  }
});
