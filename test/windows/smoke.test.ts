// Run by `npm run test:windows`.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { checkJson, CLI, roundtrip } from '../support/cli';
import { Session } from '../support/session';
import { hubs } from '../support/steering';
import { copyOfExample, scratchFolder, workspace, writeFiles } from '../support/workspace';

const PROJECT = {
  'package.json': '{ "main": "src/main.js" }',
  'src/main.js': `import './base.js';\r\n`,
  'src/base.js': `import './deep/derived.js';\r\nexport class Base {}\r\n`,
  'src/deep/derived.js': `export class Derived {}\r\n`,
};
const DERIVED = 'src/deep/derived.js';
const CLOSES_CYCLE = `import '../base.js';\r\n`;
const CRASHES = `import { Base } from '../base.js';\r\nexport class Derived extends Base {}\r\n`;

/** Its folder has a name that a URI must escape. */
const project = (more = {}) => writeFiles(path.join(scratchFolder(), 'My café'), { ...PROJECT, ...more });

before(() => assert.equal(process.platform, 'win32'));

describe('the command line on Windows', () => {
  it('finds the tangles of the example, and writes UTF-8 to a pipe', () => {
    const { status, stdout } = roundtrip(copyOfExample(), 'check');
    assert.equal(status, 1);
    assert.match(stdout, /3 tangles, shortest cycle 2/);
    assert.match(stdout, /→/);
  });

  it('names files with forward slashes, however the path is written', () => {
    const root = project({ [DERIVED]: CRASHES });
    const drives = [root[0].toUpperCase(), root[0].toLowerCase()].map((drive) => drive + root.slice(1));
    for (const cwd of drives) {
      for (const target of ['.', '.\\src', 'SRC', ...drives, root.replaceAll('\\', '/')]) {
        const { tangles } = roundtrip(cwd, ['check', target, '--format', 'json']).json();
        assert.deepEqual(tangles[0]?.members, ['src/base.js', DERIVED], `${target} in ${cwd}`);
      }
    }
  });

  it('finds crashes in JavaScript and Python', () => {
    const python = { 'run.py': 'import a', 'a.py': 'import b\r\nA = 1', 'b.py': 'from a import A' };
    const { diagnostics } = checkJson(project({ [DERIVED]: CRASHES, ...python }));
    assert.deepEqual(
      diagnostics.filter(({ code }) => code === 'load-crash').map(({ file, line }) => `${file}:${line}`),
      ['b.py:1', `${DERIVED}:2`],
    );
  });

  it('writes a baseline that other systems can read, and accepts it', () => {
    const root = project({ [DERIVED]: CRASHES });
    roundtrip(root, 'baseline');
    const { edges } = JSON.parse(fs.readFileSync(path.join(root, 'roundtrip-baseline.json'), 'utf8'));
    assert.deepEqual(edges[0], { graph: 'modules', from: 'src/base.js', to: DERIVED });
    assert.equal(roundtrip(root, 'check').status, 0);
  });

  it('fixes a file in place, and keeps its line ends', () => {
    const root = project({
      'ui/index.js': `export * from './a.js';\r\nexport * from './b.js';\r\n`,
      'ui/a.js': `export const a = 1;\r\n`,
      'ui/b.js': `import { a } from './index.js';\r\nexport const b = () => a;\r\n`,
    });
    roundtrip(root, 'fix');
    assert.equal(
      fs.readFileSync(path.join(root, 'ui/b.js'), 'utf8'),
      `import { a } from './a.js';\r\nexport const b = () => a;\r\n`,
    );
  });

  it("lets a command in cmd.exe judge the steps, and takes a name with Windows' slashes", () => {
    const root = workspace(hubs('a', 'b'));
    const command = 'echo "a b" && if exist b\\limit.js (echo not b & exit 3)';
    const flags = ['--apply', '--verify', command, '--into', '1=a\\max.js', '--format', 'json'];
    const { created, dropped } = roundtrip(root, ['untangle', ...flags]).json();
    assert.deepEqual([created, dropped[0].status], [['a/max.js'], 3]);
    assert.match(dropped[0].output, /^"a b" *\nnot b$/);
    assert.match(roundtrip(root, 'undo').stdout, /^deleted +a\/max\.js$/m);
    assert.match(roundtrip(root, 'untangle b --diff').stdout, /^\+\+\+ b\/b\/limit\.js$/m);
  });

  it('follows the settings in a pyproject.toml above the folder, with the cache too', () => {
    const root = project({ [DERIVED]: CLOSES_CYCLE, 'pyproject.toml': '[tool.roundtrip]\r\n' });
    assert.equal(roundtrip(root, 'check src --cache').status, 1);
    writeFiles(root, { 'pyproject.toml': '\ufeff[tool.roundtrip]\r\nexclude = ["src/deep"]\r\n' });
    assert.equal(roundtrip(root, 'check src --cache').status, 0);
  });

  it('reads a graph from standard input', () => {
    assert.equal(roundtrip('.', 'girth - --format json', 'a b 2\r\nb a 3\r\n').json().length, 5);
  });
});

for (const drive of ['Z:', 'z:', 'Z%3A', 'z%3A']) {
  describe(`the server on Windows, with a drive written like ${drive}`, () => {
    const inCase = (letter: string) => (drive[0] === 'Z' ? letter.toUpperCase() : letter.toLowerCase());
    const spell = (uri: string) =>
      uri.replace(/^file:\/\/\/(\w):/, (_, letter) => `file:///${inCase(letter)}${drive.slice(1)}`);
    let session: Session;
    beforeEach(async () => (session = await Session.start(project(), { spell })));
    afterEach(() => session.stop());

    /** The codes that an editor shows, which tells files apart by the exact text of their URIs. */
    async function shown() {
      await session.settle();
      const published = session.received
        .filter(({ method }) => method === 'textDocument/publishDiagnostics')
        .map(({ params }) => params as PublishDiagnosticsParams);
      const latest = new Map(
        published.map(({ uri, diagnostics }) => [uri, diagnostics.map(({ code }) => code)]),
      );
      return new Map([...latest].filter(([, codes]) => codes.length > 0));
    }
    const shownFiles = async () => [...(await shown()).keys()].map(session.name).sort();

    it('follows typing that closes and opens a cycle, under the URI that was opened', async () => {
      session.type(DERIVED, '');
      assert.deepEqual(await shownFiles(), []);
      session.insert(DERIVED, { line: 0, character: 0 }, CLOSES_CYCLE);
      assert.deepEqual((await shown()).get(session.uri(DERIVED)), ['cycle']);
      assert.deepEqual(await shownFiles(), ['src/base.js', DERIVED]);
      session.type(DERIVED, '');
      assert.deepEqual(await shownFiles(), []);
    });

    it('reports a crash', async () => {
      session.type(DERIVED, CRASHES);
      assert.deepEqual((await shown()).get(session.uri(DERIVED))?.sort(), ['cycle', 'load-crash']);
    });

    it('moves the diagnostics of a file to the URI that it is opened by', async () => {
      session.write({ [DERIVED]: CLOSES_CYCLE });
      await session.settle();
      session.type(DERIVED, CLOSES_CYCLE);
      assert.deepEqual((await shown()).get(session.uri(DERIVED)), ['cycle']);
      assert.deepEqual(await shownFiles(), ['src/base.js', DERIVED]);
      session.type(DERIVED, '');
      assert.deepEqual(await shownFiles(), []);
    });

    it('notices a watched file come and go', async () => {
      session.write({ 'src/loop.js': `import './loop.js';` });
      assert.deepEqual(await shownFiles(), ['src/loop.js']);
      session.delete('src/loop.js');
      assert.deepEqual(await shownFiles(), []);
    });
  });
}

describe('the ESLint plug-in on Windows', () => {
  it('marks unsaved text, with either spelling of the drive', () => {
    // ESLint cannot be bundled into this suite.
    const requireBuilt = createRequire(CLI);
    const { Linter } = requireBuilt('eslint');
    const { recommended } = requireBuilt('./eslint.js').configs;
    const root = project();
    for (const drive of [root[0].toUpperCase(), root[0].toLowerCase()]) {
      const cwd = drive + root.slice(1);
      const messages = new Linter({ cwd }).verify(CRASHES, recommended, path.join(cwd, DERIVED));
      assert.deepEqual(
        messages.map(({ line, ruleId }) => `${line} ${ruleId}`),
        ['1 roundtrip/no-cycle', '2 roundtrip/no-load-crash'],
      );
    }
  });
});
