import assert from 'node:assert/strict';
import type { CodeAction, Command, TextDocumentEdit, MarkupContent } from 'vscode-languageserver';
import { MODERN_CLIENT, Session } from '../support/session';
import { workspace } from '../support/workspace';

describe('the server and what its client can do', () => {
  let session: Session;
  const start = async (capabilities: object) =>
    (session = await Session.start(
      workspace({ 'a_b.js': `import './c.js';`, 'c.js': `import './a_b.js';` }),
      { capabilities },
    ));
  afterEach(() => session.child.killed || session.stop());

  const position = { line: 0, character: 9 };
  const ask = <Result>(method: string) =>
    session.connection.sendRequest<Result>(`textDocument/${method}`, {
      textDocument: { uri: session.uri('c.js') },
      position,
      range: { start: position, end: position },
      context: { diagnostics: [] },
    });
  const hover = async () => (await ask<{ contents: MarkupContent }>('hover')).contents;

  it('gives Markdown and code actions to one that takes them', async () => {
    await start(MODERN_CLIENT);
    assert.match((await hover()).value, /^\*\*Cycle of 2:\*\* \[c/);
    assert.deepEqual(
      (await ask<object[]>('codeAction')).map((action) => 'edit' in action),
      [true],
    );
  });

  it('gives plain text, and no action that it could not apply, to one that declares nothing', async () => {
    await start({});
    const { kind, value } = await hover();
    assert.deepEqual([kind, value.split('\n')[0]], ['plaintext', 'Cycle of 2: c.js → a_b.js → c.js']);
    assert.deepEqual(await ask('codeAction'), []);
  });

  it('makes the edit itself for one that takes only commands', async () => {
    await start({
      workspace: { applyEdit: true },
      textDocument: { hover: { contentFormat: ['plaintext', 'markdown'] } },
    });
    assert.equal((await hover()).kind, 'plaintext');
    const [{ title, ...command }] = await ask<Command[]>('codeAction');
    assert.deepEqual(
      [title, Object.keys(command)],
      ['Ignore this import (roundtrip-ignore)', ['command', 'arguments']],
    );
    await session.connection.sendRequest('workspace/executeCommand', command);
    assert.match(
      JSON.stringify(session.received.find(({ method }) => method === 'workspace/applyEdit')),
      /roundtrip-ignore/,
    );
  });

  it('ties an edit to the version of its document, for one that takes that', async () => {
    await start({ ...MODERN_CLIENT, workspace: { workspaceEdit: { documentChanges: true } } });
    const target = async () => {
      const [{ edit }] = await ask<CodeAction[]>('codeAction');
      assert.equal(edit!.changes, undefined);
      return (edit!.documentChanges as TextDocumentEdit[])[0].textDocument;
    };
    assert.deepEqual(await target(), { uri: session.uri('c.js'), version: null });
    session.type('c.js', '');
    session.type('c.js', `import './a_b.js';`);
    assert.deepEqual(await target(), { uri: session.uri('c.js'), version: 2 });
  });

  it('refuses a command whose file has changed since it was offered', async () => {
    await start({ workspace: { applyEdit: true } });
    const [command] = await ask<Command[]>('codeAction');
    session.type('c.js', `\nimport './a_b.js';`);
    await assert.rejects(
      session.connection.sendRequest('workspace/executeCommand', command),
      /c\.js has changed/,
    );
    assert.ok(!session.received.some(({ method }) => method === 'workspace/applyEdit'));
  });

  it('refuses every request after shutdown', async () => {
    await start(MODERN_CLIENT);
    await assert.rejects(ask('definition'), { code: -32601 });
    await session.connection.sendRequest('shutdown');
    const requests = [
      ask('hover'),
      ask('codeAction'),
      ask('definition'),
      session.settle(),
      session.connection.sendRequest('shutdown'),
    ];
    await Promise.all(requests.map((request) => assert.rejects(request, { code: -32600 })));
    session.child.kill();
    session.connection.dispose();
  });
});
