import assert from 'node:assert/strict';
import type { CodeAction } from 'vscode-languageserver';
import { Session } from '../support/session';
import { type Files, workspace } from '../support/workspace';

const BARREL: Files = {
  'package.json': '{ "type": "module", "main": "main.js" }',
  'main.js': `import './c.js';`,
  'index.js': `export * from './p.js';\nexport * from './q.js';\nexport * from './c.js';`,
  'c.js': `import { q, p } from './index.js';\nexport const c = () => p + q;`,
  'p.js': 'export const p = 1;',
  'q.js': 'export const q = 2;',
};

async function bypassesWith(more: Files) {
  const session = await Session.start(workspace({ ...BARREL, ...more }));
  try {
    session.type('c.js', BARREL['c.js'] as string);
    await session.settle();
    const [{ range }] = session.diagnostics.get('c.js')!;
    const actions = await session.connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
      textDocument: { uri: session.uri('c.js') },
      range,
      context: { diagnostics: [] },
    });
    return actions.filter(({ title }) => title.startsWith('Import from'));
  } finally {
    await session.stop();
  }
}

describe('the verdict on a quick fix', () => {
  it('makes a safe one the preferred fix', async () => {
    const [{ title, isPreferred }] = await bypassesWith({});
    assert.deepEqual([title.includes('review'), isPreferred], [false, true]);
  });

  it('gives the reason for a review in its title', async () => {
    const [{ title, isPreferred }] = await bypassesWith({
      'p.js': `console.log('p');\nexport const p = 1;`,
      'q.js': `console.log('q');\nexport const q = 2;`,
    });
    assert.match(title, /\(review: when main\.js loads, `console\.log\('q'\)` \(q\.js:1\) would run before/);
    assert.equal(isPreferred, false);
  });

  it('withholds one that would lose an effect', async () => {
    const more = {
      'index.js': `import './setup.js';\n${BARREL['index.js']}`,
      'setup.js': 'globalThis.ready = true;',
    };
    assert.deepEqual(await bypassesWith(more), []);
  });
});
