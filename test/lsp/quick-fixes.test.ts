import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import type { CodeAction } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { skipWithout } from '../support/oracles';
import { Session } from '../support/session';
import { type Files, workspace, writeFiles } from '../support/workspace';

const PROJECT: Files = {
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
  'ui/index.ts': `export * from './a';\nexport { default as B, c as d } from './parts/b';\nexport * as all from './parts';\nexport * from './loop';\nexport interface Own {}`,
  'ui/parts/b.tsx': 'export default 1; export const c = 1;',
  'ui/parts/index.ts': '',
  'ui/loop.ts': `import '.'; export const loop = 1;`,
  'strict/tsconfig.json': '{ "compilerOptions": { "verbatimModuleSyntax": true } }',
  'strict/b.ts': `import './a';`,
  'b.js': `require('./a'); require('./c.vue');`,
  'models.py': 'import views\nclass User: pass\nclass Team: pass\n',
};

describe('quick fixes', () => {
  let session: Session;
  before(async () => (session = await Session.start(workspace(PROJECT))));
  after(() => session.stop());

  /** The text after the fix whose title matches, which must leave the file with no diagnostic. */
  async function fixed(name: string, text: string, title: RegExp) {
    session.type(name, text);
    await session.settle();
    const [{ range }] = session.diagnostics.get(name)!;
    const actions = await session.connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
      textDocument: { uri: session.uri(name) },
      range,
      context: { diagnostics: [] },
    });
    const edits = actions.find((action) => title.test(action.title))?.edit!.changes![session.uri(name)];
    if (!edits) return undefined;
    const result = TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
    session.type(name, result);
    assert.equal((await session.messages())[name], undefined, result);
    return result;
  }

  it('import from the defining file, in the style of the import', async () => {
    const from = (text: string) =>
      fixed('ui/a.ts', `${text}\nuse(B, d, all, loop);`, /^Import from/).then((result) =>
        result?.replace(/\nuse.*/, ''),
      );
    assert.equal(await from(`import { B, d } from '.';`), `import B, { c as d } from './parts/b';`);
    assert.equal(await from(`import {d} from "@/ui"`), `import {c as d} from "@/ui/parts/b"`);
    assert.equal(
      await from(`import { d } from './index.js'; // why`),
      `import { c as d } from './parts/b.js'; // why`,
    );
    assert.equal(await from(`import { d } from './index.ts';`), `import { c as d } from './parts/b.tsx';`);
    assert.equal(
      await from(`import {\n  all, // note\n  Own,\n} from '@/ui/index';`),
      `// note\nimport * as all from '@/ui/parts';\nimport type { Own } from '@/ui/index';`,
    );
    assert.equal(await from(`import { d, loop } from '.';`), undefined);
  });

  it('make it import type', async () => {
    const typed = (text: string) => fixed('strict/a.ts', text, /type"$/);
    assert.equal(
      await typed(`import {\n  A, // a\n} from './b'; let a: A;`),
      `import type {\n  A, // a\n} from './b'; let a: A;`,
    );
    assert.equal(
      await typed(`import D, { type A } from './b';`),
      `import type D from './b';\nimport type { A } from './b';`,
    );
    assert.equal(await typed(`export { type A } from './b';`), `export type { A } from './b';`);
    assert.equal(await typed(`import { A } from './b'; new A();`), undefined);
  });

  it('move a Python import under TYPE_CHECKING, and the module still loads', async function () {
    skipWithout('python3', this);
    const guarded = (text: string) => fixed('views.py', text, /TYPE_CHECKING/);
    const result = await guarded(
      'from models import (\n  User, Team)  # both\ndef f(a: User, b: dict["k", Team]) -> list[User]:\n  pass\n',
    );
    assert.equal(
      result,
      `from typing import TYPE_CHECKING\n\nif TYPE_CHECKING:\n  from models import User, Team  # both\ndef f(a: "User", b: 'dict["k", Team]') -> "list[User]":\n  pass\n`,
    );
    execFileSync('python3', ['-B', '-c', 'import models'], {
      cwd: writeFiles(workspace(PROJECT), { 'views.py': result }),
    });
    const head = 'from __future__ import annotations\nfrom typing import TYPE_CHECKING\n';
    assert.equal(
      await guarded(`${head}import models\na: models.User\n`),
      `${head}if TYPE_CHECKING:\n    import models\na: models.User\n`,
    );
    assert.equal(await guarded('from models import User\ndef f(a: User):\n    return User()\n'), undefined);
  });

  it('ignore a hazard', async () => {
    const b = `import { A } from './a.js';\nclass B extends A {}`;
    const other = await Session.start(
      workspace({ 'main.js': `import './a.js';`, 'a.js': `import './b.js';\nexport class A {}`, 'b.js': b }),
    );
    try {
      const actions = await other.connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
        textDocument: { uri: other.uri('b.js') },
        range: other.diagnostics.get('b.js')![1].range,
        context: { diagnostics: [] },
      });
      const { title, edit } = actions.at(-1)!;
      other.type(
        'b.js',
        TextDocument.applyEdits(TextDocument.create('', '', 0, b), edit!.changes![other.uri('b.js')]),
      );
      assert.equal(title, 'Ignore this hazard (roundtrip-ignore)');
      assert.deepEqual((await other.messages())['b.js'], ['Cycle of 2: b.js → a.js → b.js']);
    } finally {
      await other.stop();
    }
  });

  it('ignore the import, wherever a comment fits', async () => {
    const ignored = (name: string, text: string) => fixed(name, text, /^Ignore/);
    assert.equal(
      await ignored('a.js', `const b = require('./b');\r\n`),
      `const b = require('./b'); // roundtrip-ignore\r\n`,
    );
    assert.equal(
      await ignored('c.vue', `<script>import './b'</script>`),
      `<script>import './b' /* roundtrip-ignore */</script>`,
    );
    assert.equal(await ignored('views.py', 'import models\n'), 'import models  # roundtrip-ignore\n');
    assert.equal(
      await ignored('views.py', 'from models import \\\n  User\n'),
      '# roundtrip-ignore\nfrom models import \\\n  User\n',
    );
  });
});
