import assert from 'node:assert/strict';
import fs from 'node:fs';
import type { CodeAction } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { GetSpannerView, Locate } from '../../server/src/protocol/spanner';
import {
  ApplyStep,
  GetOfferEdits,
  GetPlans,
  PreviewStep,
  RedoStep,
  UndoStep,
} from '../../server/src/protocol/untangle';
import { ListGraphs } from '../../server/src/protocol/workspace';
import { roundtrip } from '../support/cli';
import { Session } from '../support/session';
import { filesIn, untangle } from '../support/untangle';
import { parseFixture, positionOf, workspace } from '../support/workspace';

const FILES = parseFixture(`
  //- hub.js
  import { one } from './one.js';
  import { two } from './two.js';
  export const LIMIT = 1;
  export const hub = () => one() + two();
  //- one.js
  import { LIMIT } from './hub.js';
  export const one = () => LIMIT;
  //- two.js
  import { LIMIT } from './hub.js';
  export const two = () => LIMIT;
  //- even.js
  import { odd } from './odd.js';
  export const even = () => odd();
  //- odd.js
  import { even } from './even.js';
  export const odd = () => even();
  `) as Record<string, string>;
const TITLE = 'Move LIMIT from hub.js to a new file, limit.js';

describe('untangling in the editor', () => {
  let session: Session;
  beforeEach(
    async () =>
      (session = await Session.start(workspace(FILES), { initializationOptions: { hasCommands: true } })),
  );
  afterEach(() => session.stop());

  const at = (name: string, needle: string) => ({
    textDocument: { uri: session.uri(name) },
    position: positionOf(FILES[name], needle),
  });
  const edits = () => session.request(GetOfferEdits, { file: session.uri('one.js'), title: TITLE });

  it('lists each tangle, and gives the edits that the command line makes', async () => {
    const plans = await session.request(GetPlans, {});
    assert.deepEqual(
      plans.map(({ plan }) => [plan.offers.map(({ title }) => title), plan.mutualFiles, plan.remains.length]),
      [
        [[TITLE], 0, 0],
        [[], 2, 1],
      ],
    );
    const written = (await edits()).files.map(({ uri, edits: some }) => {
      const name = session.name(uri);
      return [name, TextDocument.applyEdits(TextDocument.create('', '', 0, FILES[name] ?? ''), [...some])];
    });
    assert.deepEqual(Object.fromEntries(written), untangle(FILES, '--apply').written);
  });

  it("follows unsaved text, even inside a function's body, and stops at a file that has changed unseen", async () => {
    await edits();
    fs.appendFileSync(`${session.root}/two.js`, '// more\n');
    await assert.rejects(edits(), /two\.js has changed since it was read/);
    session.type('hub.js', FILES['hub.js'].replace('LIMIT = 1', 'LIMIT = () => { return 1; }'));
    assert.equal((await session.request(GetPlans, { file: session.uri('hub.js') }))[0].plan.offers.length, 1);
    session.type('hub.js', FILES['hub.js'].replace('LIMIT = 1', 'LIMIT = () => { return hub(); }'));
    await assert.rejects(edits(), /no longer in the plan/);
  });

  const preview = () => session.request(PreviewStep, { file: session.uri('one.js'), title: TITLE });

  it('gives the version of each open file', async () => {
    session.type('hub.js', '');
    session.type('hub.js', FILES['hub.js']);
    const versions = (await edits()).files.flatMap(({ uri, version }) =>
      version ? [session.name(uri), version] : [],
    );
    assert.deepEqual(versions, ['hub.js', 2]);
  });

  it('writes what it previewed, undoes and redoes it, and keeps the diagnostics in step', async () => {
    const { id, files } = await preview();
    const applied = {
      ...FILES,
      ...Object.fromEntries(files.map(({ uri, after }) => [session.name(uri), after])),
    };
    for (const [request, expected, tangles] of [
      [ApplyStep, applied, 1],
      [UndoStep, FILES, 2],
      [RedoStep, applied, 1],
    ] as const) {
      await session.request(request, { id });
      assert.deepEqual([filesIn(session.root), (await session.settle()).tangles], [expected, tangles]);
      await assert.rejects(session.request(request, { id }), /has changed|is there already|undone already/);
    }
    roundtrip(session.root, 'undo');
    assert.deepEqual(filesIn(session.root), FILES);
  });

  it('refuses a step if one of its files, or its verdict, changed during the preview', async () => {
    const { id } = await preview();
    session.type('two.js', `${FILES['two.js']}// more\n`);
    await assert.rejects(session.request(ApplyStep, { id }), /two\.js has changed since the preview/);
    session.close('two.js');
    session.write({ 'limit.js': '' });
    await assert.rejects(session.request(ApplyStep, { id }), /limit\.js has changed since the preview/);
    session.delete('limit.js');
    session.write({ 'roundtrip.json': '{ "exclude": ["two.js"] }' });
    await assert.rejects(
      session.request(ApplyStep, { id }),
      /changed since the preview|no longer in the plan/,
    );
    session.delete('roundtrip.json');
    await assert.rejects(session.request(ApplyStep, { id: 'other' }), /no longer knows/);
    assert.deepEqual(filesIn(session.root), FILES);
  });

  it('keeps the bytes of a file that the editor shows with other line ends and characters', async () => {
    const bytes = Buffer.from(
      `// caf\xe9\r\n${FILES['hub.js']}`.replace('LIMIT = 1', `LIMIT = 'th\xe9'`),
      'latin1',
    );
    session.write({ 'hub.js': bytes });
    session.type('hub.js', bytes.toString().replace('\r\n', '\n'));
    await session.request(ApplyStep, { id: (await preview()).id });
    const read = (name: string) => fs.readFileSync(`${session.root}/${name}`, 'latin1');
    assert.match(read('limit.js'), /'th\xe9'/);
    assert.match(read('hub.js'), /^\/\/ caf\xe9\r\n/);
  });

  it('offers the step on an import that it changes, and says in the hover what an import carries', async () => {
    const hover = async (name: string, needle: string) =>
      JSON.stringify(await session.hover(name, at(name, needle).position));
    // The light bulb does not wait long for the plan.
    await hover('one.js', `'./hub.js'`);
    const titles = async (name: string, needle: string) => {
      const { textDocument, position } = at(name, needle);
      const params = {
        textDocument,
        range: { start: position, end: position },
        context: { diagnostics: [] },
      };
      return (await session.connection.sendRequest<CodeAction[]>('textDocument/codeAction', params)).map(
        ({ title }) => title,
      );
    };
    assert.equal((await titles('one.js', `'./hub.js'`))[0], `${TITLE}: 3 files leave the tangle…`);
    assert.ok(!(await titles('hub.js', `'./one.js'`)).some((title) => title.startsWith('Move')));

    assert.match(
      await hover('one.js', `'./hub.js'`),
      /To end this cycle:\*\* Move LIMIT.*command:roundtrip\.untangle.*Accidental:\*\* it carries LIMIT/,
    );
    assert.match(await hover('even.js', `'./odd.js'`), /Mutual:\*\* it carries odd/);
  });

  it('shows the declarations graph in the spanner view', async () => {
    const { key } = (await session.request(ListGraphs, {})).find(({ label }) => label === 'Declarations')!;
    const { tangle, query } = await session.request(GetSpannerView, {
      query: { graph: key, near: [], stretch: 3 },
    });
    assert.deepEqual(tangle?.names, ['even.js#even', 'odd.js#odd']);
    const { uri, range } = await session.request(Locate, { query, target: { from: 'odd.js#odd' } });
    assert.deepEqual([session.name(uri), range.start.line], ['odd.js', 1]);
  });
});
