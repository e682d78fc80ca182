// Other names for new files, and all the safe steps at once.
import assert from 'node:assert/strict';
import {
  ApplyStep,
  GetNewFiles,
  GetPlans,
  PreviewStep,
  type StepName,
  UndoStep,
} from '../../server/src/protocol/untangle';
import { Session } from '../support/session';
import { doubtfulHubIn, hubIn, outputOf, programOf, twoHubsIn } from '../support/steering';
import { filesIn, untangle } from '../support/untangle';
import { workspace } from '../support/workspace';

const FILES = programOf(['a', 'b', 'c'], { ...twoHubsIn('a'), ...hubIn('b'), ...doubtfulHubIn('c') });
const TITLE = 'Move LIMIT from b/hub.js to a new file, limit.js';

describe('steering in the editor', () => {
  let session: Session;
  beforeEach(async () => (session = await Session.start(workspace(FILES))));
  afterEach(() => session.stop());

  const named = (names: Record<string, string>) =>
    Object.fromEntries(Object.entries(names).map(([planned, name]) => [session.uri(planned), name]));
  const offer = (name: string): StepName => ({
    file: session.uri('b/one.js'),
    title: TITLE,
    names: named({ 'b/limit.js': name }),
  });

  /** The command line, with `flags`, is the oracle. */
  async function assertWrites(name: StepName, title: string, flags: string) {
    const before = outputOf(session.root);
    const preview = await session.request(PreviewStep, name);
    assert.deepEqual([preview.title, preview.canRename, preview.doubt], [title, true, undefined]);
    await session.request(ApplyStep, { id: preview.id });
    assert.deepEqual(filesIn(session.root), filesIn(untangle(FILES, `--apply ${flags}`).root));
    assert.equal(outputOf(session.root), before);
    await session.request(UndoStep, { id: preview.id });
    assert.deepEqual(filesIn(session.root), FILES);
  }

  it('writes a step with the name that was chosen', async () => {
    await assertWrites(offer('bounds.js'), TITLE.replace('limit', 'bounds'), '--only 3 --into 3=bounds.js');
  });

  it('takes the safe steps of all tangles as one, with chosen names too', async () => {
    const plans = await session.request(GetPlans, {});
    assert.deepEqual(
      plans.map(({ safe }) => [safe.steps, safe.filesFreed]),
      [
        [2, 5],
        [1, 3],
        [0, 0],
      ],
    );
    await assertWrites({ allSafe: true }, 'Take 3 safe steps', '');
    await assertWrites(
      { allSafe: true, names: named({ 'b/limit.js': 'max.js' }) },
      'Take 3 safe steps',
      '--into 3=max.js',
    );
    await assert.rejects(
      session.request(PreviewStep, { allSafe: true, file: session.uri('c/one.js') }),
      /no safe step/,
    );
  });

  it('lists the new files, and says what is wrong with a name', async () => {
    assert.deepEqual(await session.request(GetNewFiles, offer('max.js')), {
      files: [
        { planned: session.uri('b/limit.js'), name: 'max.js', from: 'b/hub.js', declarations: ['LIMIT'] },
      ],
    });
    const refusals: [StepName, RegExp][] = [
      [offer('one.js'), /cannot be one\.js, as a file, a folder or another step has/],
      [offer('../max.js'), /must be in the folder of hub\.js/],
      [offer('max.ts'), /must end in \.js/],
      [{ allSafe: true, names: named({ 'a/limit.js': 'step.js' }) }, /has that name/],
      [{ allSafe: true, names: named({ 'a/limit.js': 'x.js', 'a/step.js': 'x.js' }) }, /has that name/],
      [{ allSafe: true, names: named({ 'a/gone.js': 'x.js' }) }, /no longer in the plan/],
    ];
    for (const [name, message] of refusals) {
      assert.match((await session.request(GetNewFiles, name)).objection ?? '', message);
      await assert.rejects(session.request(PreviewStep, name), message);
    }
  });
});
