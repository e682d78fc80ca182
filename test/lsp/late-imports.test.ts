import assert from 'node:assert/strict';
import { type CodeAction, DiagnosticSeverity } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { inn } from '../refactor/python/inn';
import { Session } from '../support/session';
import { type Files, positionOf, workspace } from '../support/workspace';

const DESK = `def run():
    from inn.rooms import Room

    return Room


def bill():
    from inn.bills import total

    return total()
`;
const FILES = inn('', {
  'inn/desk.py': DESK,
  'inn/rooms.py': 'class Room:\n    pass\n',
  'inn/bills.py': 'from inn.desk import run\n\n\ndef total():\n    return run()\n',
});

describe('imports in functions, in the editor', () => {
  let session: Session;
  afterEach(() => session.stop());

  const shown = () => session.diagnostics.get('inn/desk.py') ?? [];
  async function typed(text: string) {
    session.type('inn/desk.py', text);
    await session.settle();
    return shown().map(({ code, severity, range }) => [code, severity, range.start.line]);
  }
  async function start(more: Files = {}) {
    session = await Session.start(workspace({ ...FILES, ...more }));
  }

  it('get a hint if they are free, only while their file is open, which follows the text', async () => {
    await start();
    assert.deepEqual(shown(), []);
    assert.deepEqual(await typed(DESK), [['needless-late-import', DiagnosticSeverity.Hint, 1]]);
    assert.deepEqual(await typed(`\n${DESK}`), [['needless-late-import', DiagnosticSeverity.Hint, 2]]);
    assert.deepEqual(await typed(`Room = 1\n${DESK}`), []);
    await typed(DESK);
    session.close('inn/desk.py');
    await session.settle();
    assert.deepEqual(shown(), []);
  });

  it('lose the hint when another file makes them needed', async () => {
    await start();
    await typed(DESK);
    session.write({ 'inn/rooms.py': 'import inn.desk\n\n\nclass Room:\n    pass\n' });
    await session.settle();
    assert.deepEqual(shown(), []);
  });

  it('get no hint if its code is off', async () => {
    await start({ 'roundtrip.json': '{ "severity": { "needless-late-import": "off" } }' });
    assert.deepEqual(await typed(DESK), []);
  });

  it('have a quick fix', async () => {
    await start();
    await typed(DESK);
    const [{ isPreferred, edit }] = await session.connection.sendRequest<CodeAction[]>(
      'textDocument/codeAction',
      {
        textDocument: { uri: session.uri('inn/desk.py') },
        range: shown()[0].range,
        context: { diagnostics: shown() },
      },
    );
    const [edits] = Object.values(edit!.changes!);
    assert.ok(isPreferred);
    assert.equal(
      TextDocument.applyEdits(TextDocument.create('', '', 0, DESK), edits),
      `from inn.rooms import Room\n\n\n${DESK.replace('    from inn.rooms import Room\n\n', '')}`,
    );
  });

  it('show on hover the cycle that makes one needed', async () => {
    await start();
    const hover = await session.hover('inn/desk.py', positionOf(DESK, 'inn.bills'));
    assert.match(hover, /Needed.*desk.*→.*bills.*→.*desk/);
  });
});
