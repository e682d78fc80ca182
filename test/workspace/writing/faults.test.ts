// A fault at every file-system call of writing and of undoing. The program is run in each state that the disk passes through.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { undoLastRunIn } from '../../../server/src/workspace/writing/undo';
import { writeChange } from '../../../server/src/workspace/writing/write-change';
import { bytesIn } from '../../support/bytes';
import { FAULTS, withFault } from '../../support/faults';
import { scratchFolder, workspace } from '../../support/workspace';
import { creating, replacing } from './changes';

const PROGRAM = `
  //- main.mjs
  import { hub } from './hub.mjs';
  console.log(hub());
  //- hub.mjs
  import { one } from './one.mjs';
  export const LIMIT = 1 + 2 + 3 + 4 + 5 + 6 + 7 + 8 + 9;
  export const hub = () => one();
  //- one.mjs
  import { LIMIT } from './hub.mjs';
  export const one = () => LIMIT;
  `;
const DECLARATION = 'export const LIMIT = 1 + 2 + 3 + 4 + 5 + 6 + 7 + 8 + 9;';

/** Files with hard links are overwritten in place: one grows, and one shrinks. */
function setUp(linked: string[]) {
  const root = workspace(PROGRAM);
  for (const name of linked) fs.linkSync(`${root}/${name}`, `${root}/${name}.link`);
  const change = [
    creating(`${root}/limit.mjs`, `${root}/hub.mjs`, DECLARATION),
    replacing(`${root}/one.mjs`, './hub.mjs', './limit.mjs'),
    replacing(`${root}/hub.mjs`, DECLARATION, `export { LIMIT } from './limit.mjs';`),
  ];
  return { root, original: bytesIn(root), write: () => void writeChange(change, root) };
}

const loaded = new Set<string>();

function assertLoads(root: string) {
  const state = JSON.stringify(Object.entries(bytesIn(root)).filter(([name]) => name.endsWith('.mjs')));
  if (loaded.has(state)) return;
  assert.equal(execFileSync(process.execPath, ['main.mjs'], { cwd: root, encoding: 'utf8' }), '45\n');
  loaded.add(state);
}

describe('writing', () => {
  const stateHome = process.env.XDG_STATE_HOME;
  beforeEach(() => (process.env.XDG_STATE_HOME = scratchFolder()));
  after(() => (process.env.XDG_STATE_HOME = stateHome));

  for (const [manner, linked] of Object.entries({ 'by renames': [], 'in place': ['one.mjs', 'hub.mjs'] }))
    for (const fault of FAULTS) {
      it(`${manner} loses nothing if ${fault} at any point`, () => {
        const done = setUp(linked);
        done.write();
        const written = bytesIn(done.root);
        undoLastRunIn(done.root);
        let failures = 0;
        for (let at = 0; ; at++) {
          const { root, original, write } = setUp(linked);
          const { error, wasReached } = withFault(fault, at, write);
          if (!wasReached) break;
          assertLoads(root);
          if (!error) assert.deepEqual({ ...bytesIn(root), ...written }, bytesIn(root), `at ${at}`);
          else if (fault !== 'the process is killed') assert.deepEqual(bytesIn(root), original, `at ${at}`);
          if (error) failures++;
          undoLastRunIn(root);
          assert.deepEqual(bytesIn(root), original, `at ${at}`);
        }
        assert.ok(failures > 20);
      });

      it(`${manner} can still be undone if ${fault} at any point of undoing`, () => {
        let failures = 0;
        for (let at = 0; ; at++) {
          const { root, original, write } = setUp(linked);
          write();
          const written = bytesIn(root);
          const { error, wasReached } = withFault(fault, at, () => undoLastRunIn(root));
          if (!wasReached) break;
          assertLoads(root);
          if (error && fault !== 'the process is killed')
            assert.deepEqual(bytesIn(root), written, `at ${at}`);
          if (error) failures++;
          undoLastRunIn(root);
          assert.deepEqual(bytesIn(root), original, `at ${at}`);
        }
        assert.ok(failures > 10);
      });
    }

  it('keeps the program loading while it rolls back', () => {
    for (let at = 0, wasReached = true; wasReached; at++) {
      const { root, write } = setUp(['hub.mjs']);
      const states = new Map<string, Record<string, string>>();
      const note = () => states.set(JSON.stringify(bytesIn(root)), bytesIn(root));
      let calls = 0;
      ({ wasReached } = withFault('one call fails', at, write, () => calls++ > at && note()));
      for (const state of states.values()) assertLoads(workspace(state));
      undoLastRunIn(root);
    }
  });

  it('undoes a file that was torn in the middle of one write', () => {
    const { root, original, write } = setUp(['hub.mjs']);
    for (let at = 0; !bytesIn(root)['hub.mjs'].includes('limit.mjs'); at++) {
      undoLastRunIn(root);
      assert.ok(withFault('the process is killed', at, write).wasReached);
    }
    fs.writeFileSync(
      `${root}/hub.mjs`,
      bytesIn(root)['hub.mjs'].slice(0, 50) + original['hub.mjs'].slice(50),
    );
    undoLastRunIn(root);
    assert.deepEqual(bytesIn(root), original);
  });
});
