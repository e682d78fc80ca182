import assert from 'node:assert/strict';
import { type CodeAction, DiagnosticSeverity } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ApplyStep, PreviewStep, UndoStep } from '../../server/src/protocol/untangle';
import { MODULES, outputOf } from '../support/repairing';
import { Session } from '../support/session';
import { filesIn } from '../support/untangle';
import { type Files, workspace } from '../support/workspace';

const ONE_EDIT = {
  ...MODULES,
  'main.js': `import './index.js';\nconsole.log('loaded');\n`,
  'index.js': `export * from './b.js';\nexport * from './a.js';\n`,
  'a.js': 'export class A {}\n',
  'b.js': `import { A } from './index.js';\nexport class B extends A {}\n`,
};
const A_MOVE = {
  ...ONE_EDIT,
  'index.js': `import { B } from './b.js';\nexport class A {}\nexport const make = () => new B();\n`,
};
const NO_REPAIR = { ...ONE_EDIT, 'index.js': `import { B } from './b.js';\nexport class A extends B {}\n` };

describe('the quick fix on a crash', () => {
  let session: Session;
  afterEach(() => session.stop());

  /** Until the search is over, VS Code gets a quick fix that waits for it. */
  async function actionsOn(files: Files, hasCommands: boolean) {
    session = await Session.start(workspace(files), { initializationOptions: { hasCommands } });
    const crash = session.diagnostics
      .get('b.js')!
      .find(({ severity }) => severity === DiagnosticSeverity.Error)!;
    for (;;) {
      const actions = await session.connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
        textDocument: { uri: session.uri('b.js') },
        range: crash.range,
        context: { diagnostics: [crash] },
      });
      if (!actions[0].title.startsWith('Repair the crash at')) return actions;
    }
  }

  for (const hasCommands of [true, false])
    it(`is first the repair, and last to ignore it, in ${hasCommands ? 'VS Code' : 'another editor'}`, async () => {
      const actions = await actionsOn(ONE_EDIT, hasCommands);
      assert.deepEqual(
        actions.filter(({ isPreferred }) => isPreferred),
        [actions[0]],
      );
      assert.deepEqual(
        [actions[0].title, actions.at(-1)!.title],
        ['Repair: Bypass index.js in b.js', 'Ignore this hazard (roundtrip-ignore)'],
      );
      const edits = actions[0].edit!.changes![session.uri('b.js')];
      session.write({
        'b.js': TextDocument.applyEdits(TextDocument.create('', '', 0, ONE_EDIT['b.js']), edits),
      });
      assert.equal(outputOf(session.root), 'loaded');
    });

  it('previews a repair of several files, which the server writes and can undo', async () => {
    const [{ command, edit, isPreferred }] = await actionsOn(A_MOVE, true);
    assert.deepEqual([command!.command, edit, isPreferred], ['roundtrip.untangle', undefined, true]);
    const { id, files } = await session.request(PreviewStep, command!.arguments![0]);
    assert.deepEqual([files.length, outputOf(session.root)], [3, 'throws']);
    await session.request(ApplyStep, { id });
    assert.equal(outputOf(session.root), 'loaded');
    await session.request(UndoStep, { id });
    assert.deepEqual(filesIn(session.root), A_MOVE);
  });

  it('writes such a repair for an editor that has no preview', async () => {
    const [{ command }] = await actionsOn(A_MOVE, false);
    await session.connection.sendRequest('workspace/executeCommand', command);
    assert.equal(outputOf(session.root), 'loaded');
  });

  it('refuses to write it once one of its files has been edited', async () => {
    const [{ command }] = await actionsOn(A_MOVE, false);
    session.type('index.js', `${A_MOVE['index.js']}// more\n`);
    await assert.rejects(
      session.connection.sendRequest('workspace/executeCommand', command),
      /index\.js has changed/,
    );
    assert.deepEqual(filesIn(session.root), A_MOVE);
  });

  it('does not prefer an edit that is for review', async () => {
    const logging = (name: 'a.js' | 'b.js') => ({ [name]: `${ONE_EDIT[name]}console.log('${name}');\n` });
    const [{ title, isPreferred }] = await actionsOn(
      { ...ONE_EDIT, ...logging('a.js'), ...logging('b.js') },
      false,
    );
    assert.match(title, /^Repair: .* \(review: when main\.js loads/);
    assert.equal(isPreferred, false);
  });

  it('offers no repair where there is none, and says why if asked', async () => {
    const actions = await actionsOn(NO_REPAIR, true);
    assert.deepEqual(
      actions.filter(({ title, isPreferred }) => isPreferred || title.startsWith('Repair')),
      [],
    );
    assert.match(actions.at(-1)!.title, /^Ignore/);
    const name = { file: session.uri('b.js'), title: 'Repair the crash at b.js:2:24' };
    await assert.rejects(session.request(PreviewStep, name), /No repair was found: .*each need the other/);
  });
});
