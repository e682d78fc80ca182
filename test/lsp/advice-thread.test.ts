// The thread that works out advice: what it keeps, when it stops, and how the server does without it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { finish, type Steps } from '../../server/src/common/steps';
import type { Call } from '../../server/src/jobs/advice/messages';
import { Mirror } from '../../server/src/jobs/advice/mirror';
import { shared } from '../../server/src/jobs/advice/shared-steps';
import { AdviceThread } from '../../server/src/jobs/advice/thread';
import type { Workings } from '../../server/src/jobs/advice/workings';
import { SharedWork } from '../../server/src/lsp/waiting';
import { ApplyStep, GetPlans, PreviewStep } from '../../server/src/protocol/untangle';
import { Session, withAdviceThread } from '../support/session';
import { scratchFolder, workspace } from '../support/workspace';

const FILES = {
  'hub.js': `import { one } from './one.js';\nexport const LIMIT = 1;\nexport const hub = () => one();\n`,
  'one.js': `import { LIMIT } from './hub.js';\nexport const one = () => LIMIT;\n`,
  'other.js': 'export const other = 1;\n',
};

describe('work that is shared', () => {
  it('is done once, and taken up where the last caller left it', () => {
    const done: number[] = [];
    const work = shared(
      (function* (): Steps<string> {
        for (const part of [1, 2, 3]) yield void done.push(part);
        return 'all';
      })(),
    );
    work().next();
    assert.deepEqual(done, [1]);
    assert.deepEqual([finish(work()), finish(work()), done], ['all', 'all', [1, 2, 3]]);
  });

  it('is stopped by the last request that is cancelled', async () => {
    let stopped!: AbortSignal;
    const work = new SharedWork((signal) => new Promise(() => (stopped = signal)));
    const requests = [new AbortController(), new AbortController()];
    const waits = requests.map(({ signal }) => assert.rejects(work.wait(signal), /aborted/));
    const states = requests.map((request) => (request.abort(), [stopped.aborted, work.isLost]));
    assert.deepEqual(states, [
      [false, false],
      [true, true],
    ]);
    await Promise.all(waits);
  });
});

describe("a project's mirror", () => {
  function open() {
    const root = workspace(FILES);
    const buffers = new Map<string, string>();
    const setup = { path: root, root, overrides: {}, defaults: {}, isTrusted: false };
    const mirror = new Mirror(setup, buffers);
    const type = (name: string, text: string) => {
      buffers.set(`${root}/${name}`, text);
      mirror.follow(setup, [`${root}/${name}`]);
    };
    return { mirror, setup, type, plans: () => mirror.answer((workings: Workings) => workings.plans()) };
  }

  it('keeps a plan when a file is only opened, but not after an edit or a new setting', () => {
    const { mirror, setup, type, plans } = open();
    const [first] = finish(plans());
    type('one.js', FILES['one.js']);
    assert.ok(finish(plans())[0] === first);
    type('one.js', `${FILES['one.js']}// more\n`);
    assert.ok(finish(plans())[0] !== first);
    mirror.follow({ ...setup, overrides: { exclude: ['hub.js', 'one.js'] } }, []);
    assert.equal(finish(plans()).length, 0);
  });

  it('answers from the new text, at whichever pause an edit comes', () => {
    for (let pauses = 0, isOver = false; !isOver; pauses++) {
      const { type, plans } = open();
      const steps = plans();
      for (let step = 0; step < pauses && !isOver; step++) isOver = steps.next().done === true;
      type('one.js', 'export const one = () => 1;\n');
      assert.equal(finish(isOver ? plans() : steps).length, 0, `after ${pauses} pauses`);
    }
  });
});

describe('the advice thread', () => {
  it('is ended if cancelled work does not stop', async () => {
    const script = `require('node:worker_threads').parentPort.on('message', () => { for (;;); });`;
    const file = `${workspace({ 'thread.js': script })}/thread.js`;
    const cancel = new AbortController();
    let call!: Promise<unknown>;
    const ended = new Promise<void>(
      (resolve) => (call = new AdviceThread(file, resolve).call({} as Call, cancel.signal)),
    );
    cancel.abort();
    await assert.rejects(call, /aborted/);
    await ended;
  });

  describe('in a server', () => {
    let session: Session;
    const control = scratchFolder();
    const [log, hold, die] = ['log', 'hold', 'die'].map((name) => path.join(control, name));
    /** It notes each message, and waits or dies at it while a file says so. */
    const script = `
      const fs = require('node:fs');
      const { parentPort, workerData } = require('node:worker_threads');
      parentPort.on('message', ({ call }) => {
        fs.appendFileSync(${JSON.stringify(log)}, (call?.question ?? 'cancel') + '\\n');
        while (fs.existsSync(${JSON.stringify(hold)})) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
        if (fs.existsSync(${JSON.stringify(die)})) process.exit();
      });
      require(workerData);`;
    const timesSent = (message: string) =>
      fs
        .readFileSync(log, 'utf8')
        .split('\n')
        .filter((line) => line === message).length;
    const position = { line: 0, character: 25 };
    const hover = () => session.hover('one.js', position);
    const plans = () => session.request(GetPlans, {});

    before(async () => {
      session = await Session.start(workspace(FILES), { nodeOptions: withAdviceThread(script) });
    });
    beforeEach(async () => {
      for (const name of Object.keys(FILES)) session.close(name);
      session.write(FILES);
      await session.settle();
    });
    afterEach(() => [hold, die].forEach((file) => fs.rmSync(file, { force: true })));
    after(() => session.stop());

    it('starts when first needed, and holds up neither a hover nor diagnostics', async () => {
      assert.ok(!fs.existsSync(log));
      fs.writeFileSync(hold, '');
      const first = await session.connection.sendRequest('textDocument/hover', {
        textDocument: { uri: session.uri('one.js') },
        position,
      });
      assert.match(JSON.stringify(first), /Cycle of 2.*Steps are being planned.*In a tangle of 2 files/);
      session.type('other.js', `import './other.js';`);
      assert.ok('other.js' in (await session.messages()));
      fs.rmSync(hold);
      assert.match(await hover(), /To end this cycle:\*\* Move LIMIT/);
    });

    it("is not asked again for a hover's advice until the tangle changes", async () => {
      await hover();
      const asked = timesSent('tangleAdvice');
      session.type('other.js', `import './hub.js';`);
      session.type('hub.js', FILES['hub.js']);
      assert.match(await hover(), /Move LIMIT/);
      assert.match(await session.hover('hub.js', { line: 0, character: 22 }), /it carries one/);
      assert.equal(timesSent('tangleAdvice'), asked);

      session.type('hub.js', FILES['hub.js'].replace('LIMIT = 1', 'LIMIT = () => one()'));
      assert.match(await hover(), /Mutual/);
    });

    it('judges a preview and a write on the text that has come while it was busy', async () => {
      const name = { file: session.uri('one.js'), allSafe: true } as const;
      const { id, files } = await session.request(PreviewStep, name);
      fs.writeFileSync(hold, '');
      const applied = assert.rejects(session.request(ApplyStep, { id }), /changed since the preview/);
      const previewed = session.request(PreviewStep, name);
      await session.settle();
      session.type(
        'other.js',
        `import { hub, LIMIT } from './hub.js';\nexport const other = [hub, LIMIT];\n`,
      );
      await session.settle();
      fs.rmSync(hold);
      await applied;
      assert.notDeepEqual((await previewed).files, files);
    });

    it('answers a cancelled request while it is busy, and goes on for another', async () => {
      fs.writeFileSync(hold, '');
      const source = new CancellationTokenSource();
      const [cancelled, wanted] = [
        session.connection.sendRequest(GetPlans.method, {}, source.token),
        plans(),
      ];
      await session.settle();
      source.cancel();
      await assert.rejects(cancelled, { code: LSPErrorCodes.RequestCancelled });
      fs.rmSync(hold);
      assert.equal((await wanted).length, 1);
    });

    it('is replaced after its death by one that knows the unsaved text', async () => {
      session.type('other.js', `import './other.js';`);
      fs.writeFileSync(die, '');
      await assert.rejects(plans(), /stopped before it had an answer/);
      fs.rmSync(die);
      assert.equal((await plans()).length, 2);
    });
  });
});
