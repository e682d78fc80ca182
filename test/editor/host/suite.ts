import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import * as vscode from 'vscode';

const uri = (name: string) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, 'src', name);
const ours = (name: string) =>
  vscode.languages.getDiagnostics(uri(name)).filter(({ source }) => source === 'roundtrip');

async function until(what: string, holds: () => unknown) {
  for (const deadline = Date.now() + 60_000; !holds();) {
    assert.ok(Date.now() < deadline, `Timed out waiting until ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

async function withFirstLine(name: string, line: string, run: () => Promise<void>) {
  const editor = await vscode.window.showTextDocument(uri(name));
  await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), `${line}\n`));
  try {
    await run();
  } finally {
    await editor.edit((edit) => edit.delete(new vscode.Range(0, 0, 1, 0)));
  }
}

describe('the extension in its host', () => {
  it('activates by itself and has one line for a tangle of closed files', async () => {
    await until('the scan is published', () => ours('ui/dialog.ts').length > 0);
    assert.equal(
      ours('ui/dialog.ts')[0].message,
      'Tangle of 2 files around dialog.ts: 2 imports. Cycle of 2: dialog.ts → ui/index.ts → dialog.ts',
    );
    assert.deepEqual(ours('ui/index.ts'), []);
  });

  it('has every command that it declares', async () => {
    const declared = vscode.extensions
      .getExtension('roundtrip.roundtrip-cycles')!
      .packageJSON.contributes.commands.map(({ command }) => command);
    const registered = await vscode.commands.getCommands();
    assert.deepEqual(
      declared.filter((command) => !registered.includes(command)),
      [],
    );
  });

  it('follows unsaved edits, and hovers on the cycle', async () => {
    await withFirstLine('lib/money.ts', `import '@/ui/account-page';`, async () => {
      await until('the import is blamed', () => ours('lib/money.ts')[0]?.message.startsWith('This import'));
      const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
        'vscode.executeHoverProvider',
        uri('lib/money.ts'),
        new vscode.Position(0, 10),
      );
      assert.ok(
        hovers.some(({ contents }) =>
          contents.some((content) => /^In a tangle of/m.test((content as vscode.MarkdownString).value)),
        ),
      );
    });
    await until('it is clear', () => ours('lib/money.ts').length === 0);
  });

  it('follows files and folders on disk', async () => {
    fs.mkdirSync(uri('new').fsPath);
    await until('the new file is flagged', () => {
      // The watcher may not have reached the new folder yet.
      if (Date.now() % 1000 < 100) fs.writeFileSync(uri('new/self.ts').fsPath, `import './self';`);
      return ours('new/self.ts').length > 0;
    });
    fs.renameSync(uri('new').fsPath, uri('moved').fsPath);
    await until(
      'the diagnostic has moved',
      () => ours('moved/self.ts').length > 0 && ours('new/self.ts').length === 0,
    );
  });

  it('follows the settings', async () => {
    const settings = vscode.workspace.getConfiguration('roundtrip');
    await settings.update('problems', 'all');
    await until('every import on a cycle shows', () => ours('ui/index.ts').length > 0);
    await settings.update('include', ['lazy']);
    await until('the lazy cycle shows', () => ours('ui/router.ts').length > 0);
    await settings.update('include', undefined);
    await until('it is gone', () => ours('ui/router.ts').length === 0);
    await settings.update('problems', undefined);
    await until('the tangle is one line again', () => ours('ui/index.ts').length === 0);
  });

  it('comes back after Restart Server', async () => {
    await vscode.commands.executeCommand('roundtrip.restartServer');
    await withFirstLine('ui/button.ts', `import './button';`, () =>
      until('typing is seen', () => ours('ui/button.ts').length > 0),
    );
    await until('it is clear', () => ours('ui/button.ts').length === 0);
  });

  // It needs Linux's `ps`. It is left out elsewhere, as a skipped test fails in CI.
  if (process.platform !== 'linux') return;
  it('restarts a server that was killed', async () => {
    const children = execFileSync('ps', ['-o', 'pid=,args=', '--ppid', String(process.pid)], {
      encoding: 'utf8',
    });
    process.kill(parseInt(children.split('\n').find((line) => line.includes('dist/server.js'))!), 'SIGKILL');
    await withFirstLine('ui/button.ts', `import './button';`, () =>
      until('diagnostics return', () => ours('ui/button.ts').length > 0 && ours('ui/dialog.ts').length > 0),
    );
  });
});
