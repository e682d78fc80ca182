import assert from 'node:assert/strict';
import fs from 'node:fs';
import { checkJson, roundtrip } from '../support/cli';
import { change, repository } from '../support/repository';
import { Session } from '../support/session';
import { workspace } from '../support/workspace';

const entity = (own: string, other: string, body = '') =>
  `import { ${other} } from './${other}';\nexport class ${own} {\n  @Relation(() => ${other}) others: ${other}[];\n  run() {${body}}\n}\n`;
const ALLOW = { 'roundtrip.json': '{ "allow": ["lazy-references"] }' };
const RELATIONS = { 'User.ts': entity('User', 'Post'), 'Post.ts': entity('Post', 'User') };
/** Each file calls the other too. */
const CALLS = {
  'User.ts': entity('User', 'Post', 'Post.find()'),
  'Post.ts': entity('Post', 'User', 'User.find()'),
};

const statusOf = (files: Record<string, string>, flags = '') =>
  roundtrip(workspace({ ...ALLOW, ...files }), `check ${flags}`).status;

describe('allow: ["lazy-references"]', () => {
  it('makes a tangle of relations information, in every format and at any severity', () => {
    assert.equal(roundtrip(workspace(RELATIONS), 'check').status, 1);
    for (const format of ['text', 'json', 'sarif', 'github'])
      assert.equal(statusOf(RELATIONS, `--format ${format}`), 0);
    const root = workspace({
      ...RELATIONS,
      'roundtrip.json': '{ "allow": ["lazy-references"], "severity": { "cycle": "error" } }',
    });
    const { tangles, diagnostics } = checkJson(root);
    assert.deepEqual(
      [tangles[0].allowed, diagnostics.map(({ severity }) => severity)],
      [true, ['information', 'information']],
    );
    assert.match(
      roundtrip(root, 'check').stdout,
      /1 tangle \(1 allowed\), shortest cycle 2: 0 errors, 0 warnings/,
    );
  });

  it('needs a lazy reference on every cycle, and no other use of its import', () => {
    assert.equal(statusOf({ ...RELATIONS, 'Post.ts': CALLS['Post.ts'] }), 0);
    assert.equal(statusOf(CALLS), 1);
    for (const line of [`import './Post';`, 'export { Post };', `export * from './Post';`])
      assert.equal(statusOf({ ...CALLS, 'User.ts': RELATIONS['User.ts'] + line }), 1, line);
    const third = {
      'User.ts': `import { log } from './log';\n${entity('User', 'Post', 'log()')}`,
      'log.ts': `import { User } from './User';\nexport const log = () => User.name;`,
    };
    assert.equal(statusOf({ ...RELATIONS, ...third }), 1);
  });

  it('still reports a crash', () => {
    const root = workspace({
      ...ALLOW,
      'package.json': '{ "type": "module", "main": "base.js" }',
      'base.js': `import { Child } from './child.js';\nexport class Base { static child = () => Child; }`,
      'child.js': `import { Base } from './base.js';\nexport class Child extends Base {}`,
    });
    const { tangles, diagnostics } = checkJson(root);
    const failing = diagnostics.filter(({ severity }) => severity !== 'information');
    assert.deepEqual(
      [tangles[0].allowed, failing.map(({ code, severity }) => `${code} ${severity}`)],
      [true, ['load-crash error']],
    );
  });

  it('fails --since only once a tangle is held by more, though no import changes', () => {
    const since = (before: object, after: Record<string, string>) =>
      roundtrip(change(repository({ ...ALLOW, ...before }), after), 'check --since main').status;
    assert.equal(since({}, RELATIONS), 0);
    assert.equal(since(RELATIONS, { 'Post.ts': CALLS['Post.ts'] }), 0);
    assert.equal(since(RELATIONS, CALLS), 1);
  });

  it('stays out of a baseline, which then does not hide a real cycle', () => {
    const root = workspace({ ...ALLOW, ...RELATIONS });
    roundtrip(root, 'baseline');
    assert.deepEqual(JSON.parse(fs.readFileSync(`${root}/roundtrip-baseline.json`, 'utf8')).edges, []);
    assert.equal(roundtrip(root, 'check').status, 0);
    assert.equal(roundtrip(change(root, CALLS), 'check').status, 1);
  });

  it('refuses another kind', () => {
    const { stdout, stderr } = roundtrip(
      workspace({ ...RELATIONS, 'roundtrip.json': '{ "allow": ["all"] }' }),
      'check',
    );
    assert.match(stdout + stderr, /"allow" must be a list of kinds of tangles \("lazy-references"\)/);
  });

  it('follows typing in a function, in the editor', async () => {
    const session = await Session.start(workspace({ ...ALLOW, ...RELATIONS, 'Post.ts': CALLS['Post.ts'] }));
    try {
      for (const [{ 'User.ts': text }, severity] of [
        [RELATIONS, 3],
        [CALLS, 2],
        [RELATIONS, 3],
      ] as const) {
        session.type('User.ts', text);
        await session.settle();
        assert.deepEqual(
          session.diagnostics.get('User.ts')?.map((each) => each.severity),
          [severity],
        );
      }
    } finally {
      await session.stop();
    }
  });
});
