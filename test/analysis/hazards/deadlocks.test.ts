// Each program is really run. Node exits with 13 when a top-level await never settles.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { check, checkFolder } from '../../support/check';
import { roundtrip } from '../../support/cli';
import { Session } from '../../support/session';
import { type Files, workspace } from '../../support/workspace';
import { hazards } from './claims';

const program = (main: string, more: Files = {}): Files => ({
  'package.json': '{ "type": "module", "main": "main.js" }',
  'main.js': `export const port = 80;\n${main}`,
  'route.js': `import { port } from './main.js';\nexport const route = () => port;`,
  ...more,
});
const IMPORT = `import('./route.js')`;

const HANGING: Record<string, Files> = {
  'an import': program(`const { route } = await ${IMPORT};`),
  'an import in a try': program(`try {\n  await ${IMPORT};\n} catch {}`),
  'an import with options': program(`await import('./route.js', {});`),
  itself: program(`await import('./main.js');`),
  'a promise in a variable': program(`const loading = ${IMPORT};\nawait loading;`),
  'a chained promise': program(`await ${IMPORT}.then((found) => found.route).catch(() => {});`),
  'all of a list': program(`await Promise.all([import('node:fs'), ${IMPORT}]);`),
  'an async function': program(
    `async function start() {\n  await null;\n  await ${IMPORT};\n}\nawait start();`,
  ),
  'a function on one line': program(`async function start() { await ${IMPORT}; } await start();`),
  'a function that returns the promise': program(
    `const load = () => ${IMPORT};\nconst start = async () => load();\nawait start();`,
  ),
  'a function that is called on the spot': program(`await (async () => {\n  await ${IMPORT};\n})();`),
  "another file's method": program(`import { App } from './app.js';\nawait new App().start();`, {
    'app.js': `export class App {\n  async start() {\n    await ${IMPORT};\n  }\n}`,
  }),
  'a file that imports it through others': program(`await import('./all.js');`, {
    'all.js': `export * from './route.js';`,
  }),
  'a file that it has imported already': program(`import './route.js';\nawait ${IMPORT};`),
};

const FINISHING: Record<string, Files> = {
  'something else': program(`${IMPORT};\nawait null;`),
  'a function that does not wait for its import': program(
    `async function start() {\n  ${IMPORT};\n}\nawait start();`,
  ),
  'another function': program(`async function start() {\n  await ${IMPORT};\n}\nstart();\nawait null;`),
  'a list, not its items': program(`await [${IMPORT}];`),
  'the first of a list': program(`await Promise.race([null, ${IMPORT}]);`),
  'a file that imports it later': program(`await ${IMPORT};`, { 'route.js': `import('./main.js');` }),
  'a variable that has another value by then': program(
    `let loading = ${IMPORT};\nloading = null;\nawait loading;`,
  ),
};

describe('a top-level await of an import', () => {
  const outcome = (files: Files) => {
    const root = workspace(files);
    const { status } = spawnSync(process.execPath, ['main.js'], { cwd: root });
    const found = checkFolder(root).diagnostics.filter(({ entry }) => entry);
    return [status, ...found.map(({ file, code }) => `${file} ${code}`)];
  };
  for (const [awaited, files] of Object.entries(HANGING))
    it(`never finishes if it waits for ${awaited}`, () =>
      assert.deepEqual(outcome(files), [13, 'main.js load-crash']));
  for (const [awaited, files] of Object.entries(FINISHING))
    it(`finishes if it waits for ${awaited}`, () => assert.deepEqual(outcome(files), [0]));

  it('is a warning if a callback or a branch returns the promise', () => {
    for (const main of [
      `await Promise.resolve().then(() => ${IMPORT});`,
      `async function start() {\n  if (port) return ${IMPORT};\n}\nawait start();`,
    ])
      assert.deepEqual(outcome(program(main)), [13, 'main.js load-order']);
  });

  it('is reported in both files that wait for each other', () => {
    const files = program(`await ${IMPORT};`, { 'route.js': `await import('./main.js');` });
    assert.deepEqual(outcome(files), [13, 'main.js load-crash', 'route.js load-crash']);
  });

  it('says what waits for what, and that no step repairs it', () => {
    const root = workspace(HANGING['an import']);
    assert.equal(
      checkFolder(root).diagnostics[0].message,
      'Loading main.js never finishes: its top level waits here for route.js, which cannot run until main.js has finished',
    );
    assert.match(roundtrip(root, 'untangle --crashes').stdout, /Use \.then\(\) in place of the await/);
  });

  it('is followed while one types, and offers no tangle to look at', async () => {
    const session = await Session.start(workspace(HANGING['an async function']), {
      initializationOptions: { hasCommands: true },
    });
    try {
      const [{ range }] = session.diagnostics.get('main.js')!;
      const actions = await session.connection.sendRequest<{ title: string }[]>('textDocument/codeAction', {
        textDocument: { uri: session.uri('main.js') },
        range,
        context: { diagnostics: [] },
      });
      assert.deepEqual(
        actions.map(({ title }) => title),
        ['Ignore this hazard (roundtrip-ignore)'],
      );
      session.type(
        'main.js',
        `export const port = 80;\nasync function start() {\n  await null;\n  ${IMPORT};\n}\nawait start();`,
      );
      assert.deepEqual(await session.messages(), {});
    } finally {
      await session.stop();
    }
  });

  it('is a warning on a branch or under a bundler, and a hint in a test', () => {
    assert.deepEqual(hazards(program(`if (process.env.X) await ${IMPORT};`)), [
      'warning main.js:2 from main.js',
    ]);
    assert.deepEqual(hazards(program(`await ${IMPORT};`, { 'vite.config.js': '' })), [
      'warning main.js:2 from main.js',
    ]);
    const inTests = Object.entries(program(`await ${IMPORT};`)).map(([name, text]) => [`test/${name}`, text]);
    assert.deepEqual(hazards(Object.fromEntries(inTests)), ['hint test/main.js:2 from test/main.js']);
  });

  it('is no hazard if the import back is of a type, or one of them is ignored', () => {
    const typed = {
      'main.ts': `export class Port {}\nawait import('./route');`,
      'route.ts': `import { Port } from './main';\nexport let port: Port;`,
    };
    assert.deepEqual(hazards(typed), []);
    assert.deepEqual(check(program(`await ${IMPORT}; // roundtrip-ignore`)).diagnostics, []);
  });
});
