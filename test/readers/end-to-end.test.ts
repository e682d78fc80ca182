// The readers as users meet them: through the built command line and the server.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { roundtrip } from '../support/cli';
import { Session } from '../support/session';
import { positionOf, workspace } from '../support/workspace';
import { sample } from './sample-files';

describe('readers on the command line', () => {
  const root = workspace({
    'states.dot': 'digraph {\n  a -> b -> a\n}',
    'roads.dot': 'graph { a -- b }',
    'letter.dot': Buffer.concat([Buffer.from('d0cf11e0', 'hex'), Buffer.alloc(64)]),
    'yarn.lock': sample('yarn-1/yarn.lock'),
    'bad.csv': 'source,target,weight\na,b,1\nb,a,far',
  });

  it('informs of what it meets while walking, and leaves the rest alone', () => {
    const { status, json } = roundtrip(root, 'check --format json');
    const found = json().diagnostics.map(({ file, code, severity }) => `${file} ${code} ${severity}`);
    assert.deepEqual(found, [
      'roads.dot unreadable information',
      ...Array(2).fill('states.dot cycle information'),
    ]);
    assert.equal(status, 0);
  });

  it('warns of a cycle in a file that is named', () =>
    assert.equal(roundtrip(root, 'check states.dot').status, 1));

  it('stops at a named file that cannot be read, with its line', () => {
    const { status, stdout, stderr } = roundtrip(root, 'girth bad.csv');
    assert.equal(status, 2);
    assert.match(stdout + stderr, /bad\.csv:3:5.*"far" is not a number/);
  });

  it('lets a bad weight stop only the commands that need weights', () => {
    const { status, stdout } = roundtrip(root, 'check bad.csv');
    assert.equal(status, 1);
    assert.match(stdout, /bad\.csv:3:5.*"far" is not a number. Cycles are measured in hops/);
    const statuses = (...commands: string[]) =>
      commands.map((each) => roundtrip(root, `${each} bad.csv`).status);
    assert.deepEqual(statuses('scc', 'cut', 'girth --weight none'), [0, 0, 0]);
    assert.deepEqual(
      statuses('cover', 'spanner', 'check --weight weight', 'scc --weight size'),
      [2, 2, 2, 2],
    );
  });

  it('says which numbers it passed over, and weighs by them when told', () => {
    const table = 'source,target,hits\na,b,2\nb,a,5';
    assert.match(roundtrip(root, 'girth -', table).stderr, /Every edge weighs 1.*--weight "hits"/);
    const { stderr, json } = roundtrip(root, 'girth - --weight hits --format json', table);
    assert.deepEqual([json().length, stderr], [7, '']);
  });

  it('reads its own output, gzipped, from standard input', () => {
    const written = roundtrip(root, 'graph yarn.lock --format json').stdout;
    const { components } = roundtrip(root, 'scc - --format json', gzipSync(written)).json();
    assert.deepEqual(components, [['@farm/hen@1.0.0', 'egg@2.0.0']]);
  });
});

describe('readers in the editor', () => {
  let session: Session;
  before(async () => {
    session = await Session.start(
      workspace({
        'package.json': '{"workspaces": ["a", "b"]}',
        'a/package.json': '{"name": "a", "dependencies": {"b": "*"}}',
        'b/package.json': '{"name": "b"}',
        'one.py': 'import two',
        'two.py': '',
        'flow.dot': 'digraph {}',
        'Cargo.lock': sample('Cargo.lock'),
      }),
    );
  });
  after(() => session.stop());

  /** Types `text`, and expects one diagnostic at each of `written`. */
  async function check(file: string, text: string, code: string, ...written: string[]): Promise<void> {
    session.type(file, text);
    await session.settle();
    const expected = written.map((needle) => {
      const start = positionOf(text, needle);
      return { code, range: { start, end: { ...start, character: start.character + needle.length } } };
    });
    assert.deepEqual(
      (session.diagnostics.get(file) ?? []).map(({ code, range }) => ({ code, range })),
      expected,
    );
  }

  it('follows a Python file as it is typed', async () => {
    await check('two.py', '"😀"; import one', 'cycle', 'one');
    await check('two.py', 'def f():\n  import one', 'cycle');
  });

  it('follows a manifest', async () => {
    await check(
      'b/package.json',
      '{"name": "b", "é": 1, "dependencies": {"x": "workspace:a@*"}}',
      'cycle',
      'x',
    );
    await check('b/package.json', '{"name": "b"\n oops}', 'unreadable', 'oops');
  });

  it('follows a graph file through a syntax error', async () => {
    await check('flow.dot', 'digraph {\r\n "😀" -> b; b -> "😀"\r\n}', 'cycle', '"😀" -> b', 'b -> "😀"');
    await check('flow.dot', 'digraph {\n a -> b; b -> ]', 'unreadable', ']');
    await check('flow.dot', 'digraph { a -> b }', 'cycle');
  });

  it('analyses a lockfile only while it is open', async () => {
    assert.equal(session.diagnostics.has('Cargo.lock'), false);
    await check('Cargo.lock', sample('Cargo.lock'), 'cycle', 'hen', 'egg 2.0.0');
    session.close('Cargo.lock');
    await session.settle();
    assert.equal(session.diagnostics.has('Cargo.lock'), false);
  });
});
