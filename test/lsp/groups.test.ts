import assert from 'node:assert/strict';
import { SuggestCuts } from '../../server/src/protocol/cuts';
import { GetSpannerView, GetViewCut, Locate } from '../../server/src/protocol/spanner';
import { TreeChildren, type TreeRow } from '../../server/src/protocol/tangle-tree';
import { Session } from '../support/session';
import { type Files, positionOf, workspace } from '../support/workspace';

describe('folders and namespaces in the editor', () => {
  let session: Session;
  const start = async (files: Files) =>
    (session = await Session.start(workspace(files), {
      initializationOptions: { problems: 'focused', hasCommands: true },
    }));
  afterEach(() => session.stop());
  const children = (row?: TreeRow) => session.request(TreeChildren, { parent: row?.path });

  it('blames the Java import that is typed, and has a hover, a cut, a spanner and a quick fix for it', async () => {
    await start({
      'a/A.java': 'package a;\nimport b.B;\nclass A { B b; }',
      'a/Other.java': 'package a;\nimport b.*;\nclass Other { B b; }',
      'b/B.java': 'package b;\nclass B { A a; }',
    });
    const text = 'package b;\nimport a.A;\nclass B { A a; }';
    session.type('b/B.java', text);
    assert.deepEqual(await session.messages(), {
      'b/B.java': ['This import makes a new tangle of 2 packages. Cycle of 2: b → a → b'],
    });

    const [textDocument, position] = [{ uri: session.uri('b/B.java') }, positionOf(text, 'a.A')];
    const hover = await session.hover('b/B.java', position, /Suggested cut/);
    assert.match(hover, /one of the fewest imports[^]*tangle of 2 packages around a.*with 2 dependencies/);
    const actions = await session.connection.sendRequest('textDocument/codeAction', {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [] },
    });
    assert.deepEqual(
      actions.map(({ title }) => title),
      [
        'Why is this file on a cycle?',
        'Show this tangle',
        'Suggest cuts for this tangle',
        'Ignore this import (roundtrip-ignore)',
      ],
    );
    const cut = await session.request(SuggestCuts, actions[1].command.arguments[0]);
    assert.deepEqual(
      [cut.title, cut.hops.map(({ place }) => place)],
      ['To dissolve 1 tangle, remove 1 import, the fewest possible', ['b/B.java:2']],
    );
    const view = await session.request(GetSpannerView, {
      query: { near: [], stretch: 3 },
      file: textDocument.uri,
    });
    assert.deepEqual(
      [view.graph.subject, view.tangle?.names, view.tangle?.edges.map(({ imports }) => imports)],
      ['namespaces', ['a', 'b'], [2, 1]],
    );
  });

  const FOLDERS = {
    'ui/page.js': `import '../core/store.js';\nimport '../core/log.js';`,
    'ui/theme.js': '',
    'core/store.js': '',
    'core/log.js': `import '../ui/theme.js';`,
  };

  it('offers the graph of folders without any setting, and reports nothing of it', async () => {
    await start(FOLDERS);
    assert.deepEqual([await session.messages(), (await session.settle()).tangles], [{}, 0]);
    const [graph] = await children();
    const [tangle] = await children(graph);
    const rows = await children(tangle);
    assert.deepEqual(
      [graph.label, tangle.description, ...rows.map(({ label }) => label)],
      [
        'Folders',
        '2 folders · shortest cycle 2',
        'No cycle of files lies underneath',
        'Suggested cut',
        'core/ ⇄ ui/',
      ],
    );
    assert.deepEqual(
      (await children(rows[1])).map(({ description }) => description),
      ['cut here · core/log.js:1'],
    );

    const { graphs } = await session.request(GetSpannerView, { query: { near: [], stretch: 3 } });
    const query = { graph: graphs.find(({ subject }) => subject === 'folders')?.id, near: [], stretch: 3 };
    assert.deepEqual((await session.request(GetSpannerView, { query })).tangle?.names, ['core/', 'ui/']);
    assert.deepEqual((await session.request(GetViewCut, query))?.edges, [['core/', 'ui/']]);
    assert.equal(
      (await session.request(Locate, { query, target: { from: 'ui/' } })).uri,
      session.uri('ui/page.js'),
    );

    session.type('core/log.js', '');
    assert.deepEqual(await children(), []);
  });

  it('moves the diagnostics of a folder cycle to the fewer imports as they are typed', async () => {
    await start({ ...FOLDERS, 'roundtrip.json': '{ "folders": true }' });
    assert.deepEqual(Object.keys(await session.messages()), ['core/log.js']);
    session.type('core/store.js', `import '../ui/theme.js';\nimport '../ui/theme.js';`);
    assert.deepEqual(Object.keys(await session.messages()), ['ui/page.js']);
  });
});
