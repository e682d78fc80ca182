import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { Declarations } from '../../server/src/analysis/declarations/declarations';
import { Project } from '../../server/src/analysis/project/project';
import { nameOf, relativePath } from '../../server/src/common/paths';
import { textAfter } from '../../server/src/common/source-change';
import { finish } from '../../server/src/common/steps';
import { doubtIn } from '../../server/src/refactor/verify/verdict';
import { Verifier } from '../../server/src/refactor/verify/verifier';
import { workspace, writeFiles } from '../support/workspace';
import { PYTHON_CASES } from './python/verify-cases';
import { CASES, type VerifyCase } from './verify-cases';

const SURROUNDINGS = {
  'package.json': JSON.stringify({
    type: 'module',
    main: 'main.js',
    dependencies: { 'lodash.throttle': '4', zustand: '5' },
  }),
  'node_modules/kit/package.json': '{ "type": "module", "main": "index.js" }',
  'node_modules/kit/index.js': `
    export const keep = (value) => value;
    export const call = (callback) => callback();
    export const bump = () => (process.env.COUNT = 1);
    export function attempt(callback) { try { return callback(); } catch { return 'failed'; } }`,
};

function verified({ before, after, mends }: Omit<VerifyCase, 'verdict'>, pure: string[] = []) {
  const root = workspace({ ...SURROUNDINGS, ...before });
  const project = new Project({ root, overrides: { pure } });
  finish(project.refresh());
  const verifier = new Verifier(project, new Declarations(project.modules), () => mends !== undefined);
  const proposed = Object.entries(after).map(([name, text]) => ({
    file: `${root}/${name}`,
    like: `${root}/${name in before ? name : 'hub.js'}`,
    before: before[name],
    edits: [{ start: 0, end: before[name]?.length ?? 0, text }],
  }));
  return { root, verifier, ...verifier.verify(proposed) };
}

/** `run` is a file, or a Python import. */
function outcomeOf(root: string, run: string) {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const python = run.startsWith('import ') ? ['-c', run] : run.endsWith('.py') && [run];
  const [program, ...args] = python ? ['python3', '-B', ...python] : [process.execPath, run];
  const { status, stdout } = spawnSync(program, args, { cwd: root, env, encoding: 'utf8' });
  return { status, stdout };
}

describe('verifying a change', () => {
  for (const [subject, cases] of Object.entries({ ...CASES, Python: PYTHON_CASES }))
    describe(subject, () => {
      for (const [name, each] of Object.entries(cases))
        it(`${each.verdict}: ${name}`, () => {
          const { root, change, verdict, mends } = verified(each);
          assert.equal(verdict.kind, each.verdict, doubtIn(verdict));
          if (each.reason) assert.match(doubtIn(verdict)!, each.reason);
          assert.deepEqual(
            mends.map(({ file, target }) => `${nameOf(file)} ${nameOf(target)}`),
            each.mends ?? [],
          );

          const { run = 'main.js' } = each;
          if (!run) return;
          const before = outcomeOf(root, run);
          assert.equal(before.status, 0);
          writeFiles(
            root,
            Object.fromEntries(change.map((edit) => [relativePath(root, edit.file), textAfter(edit)])),
          );
          (each.verdict === 'safe' ? assert.deepEqual : assert.notDeepEqual)(outcomeOf(root, run), before);
        });
    });

  describe('with calls that may be pure', () => {
    const swapped = (a: string) => ({
      before: {
        'main.js': `import './hub.js';`,
        'hub.js': `import './a.js';\nimport './b.js';`,
        'a.js': `import { keep, call } from 'kit';\n${a}`,
        'b.js': `console.log('b');\nexport {};`,
      },
      after: { 'hub.js': `import './b.js';\nimport './a.js';` },
    });
    const assumptionsFor = (a: string) => {
      const { verifier, change } = verified(swapped(a));
      return verifier.assumptionsFor(change);
    };

    it('names the exports that would have to be, or the package if their results are used', () => {
      assert.deepEqual(assumptionsFor('export const A = keep(1), B = call(() => 1);'), [
        'kit#call',
        'kit#keep',
      ]);
      assert.deepEqual(assumptionsFor(`export const A = keep('a').trim();`), ['kit']);
    });

    it('names none if that would not be enough', () => {
      assert.equal(assumptionsFor('export const A = keep(1), B = setTimeout(() => {});'), undefined);
    });

    it('takes those that are listed, and no others', () => {
      const verdictWith = (entry: string) =>
        verified(swapped('export const A = keep(1);'), [entry]).verdict.kind;
      assert.deepEqual(['kit#keep', 'kit', 'kit#call', 'other'].map(verdictWith), [
        'safe',
        'safe',
        'review',
        'review',
      ]);
    });
  });
});
