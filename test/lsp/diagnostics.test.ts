import assert from 'node:assert/strict';
import fs from 'node:fs';
import type { Hover, MarkupContent } from 'vscode-languageserver';
import { CycleThroughFile, ListGraphs } from '../../server/src/protocol/workspace';
import { Session } from '../support/session';
import { type Files, positionOf, workspace } from '../support/workspace';

const CHAIN = { 'a.ts': `import './b';\n`, 'b.ts': `import './c';\n`, 'c.ts': '' };
const TRIANGLE = { ...CHAIN, 'c.ts': `import './a';\n` };

describe('the language server', () => {
  let session: Session;
  const start = async (files: Files, options?: Parameters<typeof Session.start>[1]) =>
    (session = await Session.start(workspace(files), options));
  const flagged = async () => Object.keys(await session.messages()).sort();
  const published = () =>
    session.received
      .splice(0)
      .flatMap(({ method, params }) =>
        method.endsWith('publishDiagnostics') ? [session.name(params.uri)] : [],
      );
  afterEach(() => session.stop());

  it('reports a cycle as it is typed, and clears every file on it when it is broken', async () => {
    await start(CHAIN);
    const text = `// é😀\nconst x = '😀'; import './a';`;
    session.type('c.ts', text);
    assert.deepEqual(await flagged(), ['a.ts', 'b.ts', 'c.ts']);
    const [{ range, relatedInformation, ...rest }] = session.diagnostics.get('c.ts')!;
    assert.deepEqual(rest, {
      source: 'roundtrip',
      code: 'cycle',
      severity: 2,
      message: 'Cycle of 3: c.ts → a.ts → b.ts → c.ts',
    });
    assert.deepEqual(range, {
      start: positionOf(text, `'./a'`),
      end: { line: 1, character: text.split('\n')[1].length - 1 },
    });
    assert.deepEqual(
      relatedInformation!.map(({ location, message }) => `${session.name(location.uri)}: ${message}`),
      ['c.ts: c.ts imports a.ts', 'a.ts: a.ts imports b.ts', 'b.ts: b.ts imports c.ts'],
    );

    session.type('c.ts', '');
    assert.deepEqual(await flagged(), []);
  });

  it('lets a buffer win over the disk until it is closed', async () => {
    await start(TRIANGLE);
    session.type('c.ts', '');
    session.write({ 'c.ts': `import './b';` });
    assert.deepEqual(await flagged(), []);
    session.close('c.ts');
    assert.deepEqual(await flagged(), ['b.ts', 'c.ts']);
  });

  it('forgets a deleted file whose tab is still open, unless it holds unsaved work', async () => {
    await start({ ...TRIANGLE, 'd.ts': '' });
    session.type('c.ts', TRIANGLE['c.ts']);
    session.type('d.ts', `import './d';`);
    await session.settle();
    session.delete('c.ts');
    session.delete('d.ts');
    assert.deepEqual(await session.messages(), {
      'b.ts': ['Cannot find "./c", so a cycle through it would be missed'],
      'd.ts': ['Cycle of 1: d.ts → d.ts'],
    });
  });

  it('republishes only what changed', async () => {
    await start({ ...TRIANGLE, 'x.ts': `import './x';` });
    published();
    session.type('a.ts', `${TRIANGLE['a.ts']}const more = 1;`);
    await session.settle();
    assert.deepEqual(published(), []);
    session.type('a.ts', `\n${TRIANGLE['a.ts']}`);
    await session.settle();
    assert.deepEqual(published(), ['a.ts', 'b.ts', 'c.ts']);
  });

  it('follows folders that are renamed, replaced and deleted', async () => {
    await start({ 'a.ts': `import './lib/b';`, 'old/b.ts': `import '../a';`, 'other/b.ts': '' });
    session.rename('old', 'lib');
    assert.deepEqual(await flagged(), ['a.ts', 'lib/b.ts']);
    session.delete('lib');
    session.rename('other', 'lib');
    assert.deepEqual(await flagged(), []);
  });

  it('follows what the editor creates, renames and deletes, though no watcher reports it', async () => {
    await start({ 'a.ts': `import './b';` });
    const [b, c] = ['b.ts', 'c.ts'].map((name) => `${session.root}/${name}`);
    const cycles = async () =>
      Object.values(await session.messages())
        .flat()
        .filter((text) => /^Cycle/.test(text)).length;
    const create = async () => {
      fs.writeFileSync(b, `import './a';`);
      session.notify('workspace/didCreateFiles', { files: [{ uri: session.uri(b) }] });
      assert.equal(await cycles(), 2);
    };
    assert.equal(await cycles(), 0);
    await create();
    fs.renameSync(b, c);
    session.notify('workspace/didRenameFiles', {
      files: [{ oldUri: session.uri(b), newUri: session.uri(c) }],
    });
    assert.equal(await cycles(), 0);
    await create();
    fs.rmSync(b);
    session.notify('workspace/didDeleteFiles', { files: [{ uri: session.uri(b) }] });
    assert.equal(await cycles(), 0);
  });

  it('follows tsconfig.json, .gitignore and roundtrip.json, saved or not', async () => {
    await start({ 'a.ts': `import 'b';`, 'b.ts': `import('./a');` });
    session.write({
      'tsconfig.json': '{ "compilerOptions": { "baseUrl": "." } }',
      'roundtrip.json': '{ "include": ["lazy"] }',
    });
    assert.deepEqual(await flagged(), ['a.ts', 'b.ts']);
    session.type('roundtrip.json', '{ "include": 1 }');
    assert.deepEqual(await session.messages(), {
      'roundtrip.json': ['"include" must be a list of edge kinds ("lazy", "type", "parent")'],
    });
    session.close('roundtrip.json');
    assert.deepEqual(await flagged(), ['a.ts', 'b.ts']);
    session.write({ '.gitignore': 'b.ts' });
    assert.deepEqual(await flagged(), []);
  });

  it('follows the settings in the manifests above its folder, saved or not', async () => {
    const manifest = '{ "roundtrip": { "include": ["lazy"] } }';
    await start({ 'package.json': manifest, 'src/a.ts': `import('./a');` }, { folders: ['src'] });
    assert.deepEqual(await flagged(), ['src/a.ts']);
    session.write({ 'pyproject.toml': '[tool.roundtrip]' });
    assert.deepEqual(await flagged(), []);
    session.type('pyproject.toml', '[tool.roundtrip]\nhazards = 1');
    assert.deepEqual(await session.messages(), { 'pyproject.toml': ['"hazards" must be true or false'] });
    session.type('pyproject.toml', '[tool.ruff]');
    assert.deepEqual(await flagged(), ['src/a.ts']);
  });

  it('lets editor settings override roundtrip.json, except where they are null', async () => {
    await start(
      { 'roundtrip.json': '{ "include": ["lazy"] }', 'a.ts': `import('./a');` },
      { capabilities: { workspace: { configuration: true } } },
    );
    for (const [include, expected] of [
      [[], []],
      [null, ['a.ts']],
    ]) {
      session.settings = { include };
      session.notify('workspace/didChangeConfiguration', { settings: null });
      await session.settle();
      assert.deepEqual(await flagged(), expected);
    }
  });

  it('finds a cycle across the folders of a multi-root workspace, once', async () => {
    await start({ 'one/a.ts': `import '../two/b';`, 'two/b.ts': `import '../one/a';` }, { folders: ['one'] });
    assert.deepEqual(await flagged(), ['one/a.ts']);
    const change = (added: string[], removed: string[]) => {
      const folders = (names: string[]) => names.map((name) => ({ name, uri: session.uri(name) }));
      session.notify('workspace/didChangeWorkspaceFolders', {
        event: { added: folders(added), removed: folders(removed) },
      });
    };
    change(['two'], []);
    assert.deepEqual(await session.messages(), {
      'one/a.ts': ['Cycle of 2: a.ts → b.ts → a.ts'],
      'two/b.ts': ['Cycle of 2: b.ts → a.ts → b.ts'],
    });
    assert.equal((await session.settle()).tangles, 1);
    change([], ['one']);
    assert.deepEqual(await flagged(), ['two/b.ts']);
    session.type('one/a.ts', '');
    assert.deepEqual(await flagged(), []);
  });

  it('analyses an open file and what it imports when there is no folder', async () => {
    await start(TRIANGLE, { folders: [] });
    session.type('a.ts', TRIANGLE['a.ts']);
    assert.deepEqual(await flagged(), ['a.ts']);
    session.close('a.ts');
    assert.deepEqual(await flagged(), []);
  });

  it('publishes under the path that the editor opened, when that is a link', async () => {
    await start({ 'real/a.ts': '', 'link -> real': '' }, { folders: ['link'] });
    session.type('link/a.ts', `import './a';`);
    assert.deepEqual(await flagged(), ['link/a.ts']);
  });

  it('shows progress and asks for a watcher, if the editor can do those', async () => {
    await start(TRIANGLE, {
      capabilities: {
        window: { workDoneProgress: true },
        workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
      },
    });
    await session.settle();
    assert.deepEqual(
      session.received
        .flatMap(({ method, params }) => (method === '$/progress' ? [params.value.kind] : []))
        .filter((kind) => kind !== 'report'),
      ['begin', 'end'],
    );
    assert.ok(session.received.some(({ method }) => method === 'client/registerCapability'));
  });

  it('hovers with links and the size of the tangle, and keeps names as text', async () => {
    await start({ 'a.ts': `import './[x](y) <b>';`, '[x](y) <b>.ts': `import './a';` });
    const hover = (character: number) =>
      session.connection.sendRequest<Hover | null>('textDocument/hover', {
        textDocument: { uri: session.uri('a.ts') },
        position: { line: 0, character },
      });
    const { value } = (await hover(9))!.contents as MarkupContent;
    assert.ok(
      value.includes(`[a\\.ts](${session.uri('a.ts')}#L1,8) → [\\[x\\]\\(y\\) \\<b\\>\\.ts](`),
      value,
    );
    assert.match(value, /tangle of 2 files around .*, with 2 imports, shortest cycle 2/);
    assert.equal(await hover(2), null);
  });

  it('gives the shortest cycle through a file, or says why there is none', async () => {
    await start({ ...TRIANGLE, 'd.ts': '', 'notes.md': '' });
    const through = (name: string) => session.request(CycleThroughFile, { uri: session.uri(name) });
    assert.deepEqual(
      (await through('b.ts')).hops.map(({ place }) => place),
      ['b.ts:1', 'c.ts:1', 'a.ts:1'],
    );
    assert.equal((await through('d.ts')).title, 'No cycle passes through d.ts.');
    assert.match((await through('notes.md')).title, /was not analysed/);
  });

  it('reads a file as a graph on request, or says why it cannot', async () => {
    await start({ 'g.csv': 'from,to\na,b\nb,a\n', 'bad.csv': 'from,to,weight\na,b,1,5\n' });
    assert.deepEqual(
      (await session.request(ListGraphs, { add: session.uri('g.csv') })).map(({ label }) => label),
      ['g.csv'],
    );
    await assert.rejects(session.request(ListGraphs, { add: session.uri('bad.csv') }), /bad.csv, line 2/);
    assert.deepEqual(await flagged(), ['g.csv']);
  });

  it('reads the diagrams of a Markdown file while it is open', async () => {
    const text = '```mermaid\ngraph TD\na --> b --> a\n```\n';
    await start({ 'notes.md': text });
    assert.deepEqual(await flagged(), []);
    session.type('notes.md', text);
    assert.deepEqual(await flagged(), ['notes.md']);
    assert.equal(session.diagnostics.get('notes.md')![0].severity, 3);
    session.type('notes.md', 'Only words');
    assert.deepEqual([await flagged(), (await session.settle()).files], [[], 0]);
    session.type('notes.md', text);
    session.close('notes.md');
    assert.deepEqual(await flagged(), []);
  });

  it('counts the files of other languages as they come and go', async () => {
    await start({ 'a.js': '' });
    session.write({ 'src/Main.scala': '' });
    const { unread, isWhole, summary } = await session.settle();
    assert.deepEqual(
      [unread, isWhole, summary],
      [1, false, '1 file read, 0 skipped, 1 unread (Scala), 0 imports unresolved'],
    );
    session.delete('src');
    assert.equal((await session.settle()).isWhole, true);
  });

  it('takes 5,000 changes at once, and files that vanish before they are read', async () => {
    await start(CHAIN);
    session.write(
      Object.fromEntries(
        Array.from({ length: 5000 }, (_, at) => [
          `many/d${at % 50}/f${at}.ts`,
          at % 1000 ? `import '../../a';` : `import './f${at}';`,
        ]),
      ),
    );
    fs.rmSync(`${session.root}/many/d7`, { recursive: true });
    session.notify('workspace/didChangeWatchedFiles', {
      changes: [{ uri: session.uri('many/d7'), type: 3 }],
    });
    assert.deepEqual(await session.settle(), {
      scanning: false,
      crashes: 0,
      newCycles: 0,
      files: 4903,
      tangles: 5,
      girth: 1,
      unresolved: 0,
      skipped: 0,
      unread: 0,
      summary: '4,903 files read, 0 skipped, 0 imports unresolved',
      isWhole: true,
    });
  });
});
