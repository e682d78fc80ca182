// Applies, undoes and redoes a step in the real workbench, and runs the program on disk after each.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { VSIX } from '../../scripts/build/vsix';
import { Workbench } from '../../scripts/workbench/browser';
import { filesIn, untangle } from '../support/untangle';
import { parseFixture, workspace } from '../support/workspace';

const ORIGINAL = Object.fromEntries(
  Object.entries(
    parseFixture(`
    //- package.json
    { "type": "module", "main": "main.js" }
    //- main.js
    import { hub } from './hub.js';
    console.log(hub());
    //- hub.js
    import { one } from './one.js';
    import { two } from './two.js';
    export const LIMIT = 'café';
    export const hub = () => LIMIT && one() + two();
    //- one.js
    import { LIMIT } from './hub.js';
    export const one = () => LIMIT;
    //- two.js
    import { LIMIT } from './hub.js';
    export const two = () => LIMIT;
    `),
  ).map(([name, text]) => [name, String(text).replaceAll('\n', '\r\n')]),
);

describe('a step in the editor', () => {
  let workbench: Workbench;
  let folder: string;
  let applied: Record<string, string>;

  before(async () => {
    applied = filesIn(untangle(ORIGINAL, '--apply').root);
    assert.match(applied['limit.js'], /café';\r\n$/);
    workbench = await Workbench.start({
      vsix: VSIX,
      untrusted: true,
      settings: {
        'workbench.colorTheme': 'Default Dark Modern',
        'editor.minimap.enabled': false,
        'editor.quickSuggestions': { other: 'off' },
        'security.workspace.trust.banner': 'never',
      },
      viewport: { width: 1200, height: 700 },
    });
    await workbench.openFolder((folder = workspace(ORIGINAL)));
    await workbench.statusBar('1 tangle').waitFor();
  });
  after(() => workbench?.close());
  /** SCREENSHOTS names a folder for the pictures in the docs. */
  const screenshot = (name: string) =>
    process.env.SCREENSHOTS && workbench.screenshot(path.join(process.env.SCREENSHOTS, `${name}.png`));
  afterEach(async function () {
    if (this.currentTest?.isFailed()) await screenshot(`failed-${this.currentTest.title.slice(0, 12)}`);
  });

  const button = (name: string) =>
    workbench.page.locator('.notifications-toasts').getByRole('button', { name, exact: true }).first();
  const applyButton = () => workbench.page.locator('.editor-actions .action-label', { hasText: /^Apply/ });
  const unsavedTab = () => workbench.page.locator('.tab.dirty').first();
  const showing = (file: string, text: string) =>
    workbench.editor(file).locator('.view-lines').getByText(text).first();

  async function preview(title = 'Move LIMIT') {
    await workbench.command('Roundtrip: Untangle');
    await workbench.choices(title).click();
    await applyButton().waitFor();
  }

  async function diskBecomes(expected: Record<string, string>) {
    const isThere = () => {
      try {
        return isDeepStrictEqual(filesIn(folder), expected);
      } catch {
        return false; // A staged file went while it was being read.
      }
    };
    for (let tries = 0; tries < 300 && !isThere(); tries++) await workbench.page.waitForTimeout(100);
    assert.deepEqual(filesIn(folder), expected);
    assert.equal(
      execFileSync(process.execPath, ['main.js'], { cwd: folder, encoding: 'utf8' }),
      'cafécafé\n',
    );
  }

  it('is written as the command line writes it, and says what changed', async () => {
    await workbench.openFile('hub.js');
    await preview();
    await diskBecomes(ORIGINAL);
    await applyButton().click();
    await workbench.toast(/Applied: Move LIMIT.*Created limit\.js\. Changed .*hub\.js/).waitFor();
    await diskBecomes(applied);
    await showing('hub.js', `'./limit.js'`).waitFor();
    await screenshot('applied');
  });

  it('is undone and redone from the notification, whichever tab is active', async () => {
    await workbench.openFile('limit.js');
    await workbench.openFile('main.js');
    await button('Undo').click();
    await diskBecomes(ORIGINAL);
    await workbench.page.locator('.tab', { hasText: 'limit.js' }).waitFor({ state: 'detached' });
    await button('Redo').click();
    await diskBecomes(applied);
    await workbench.openFile('hub.js');
    await showing('hub.js', `'./limit.js'`).waitFor();
    await workbench.command('Roundtrip: Undo Last Step');
    await diskBecomes(ORIGINAL);
    await showing('hub.js', `'café'`).waitFor();
    await workbench.command('Roundtrip: Redo Step');
    await diskBecomes(applied);
    await workbench.command('Notifications: Clear All Notifications');
  });

  it('follows the undo and redo keys in all its files, and leaves nothing unsaved', async () => {
    await showing('hub.js', `'./limit.js'`).click();
    for (const [key, expected] of [
      ['Control+Z', ORIGINAL],
      ['Control+Shift+Z', applied],
    ] as const) {
      await workbench.page.keyboard.press(key);
      await diskBecomes(expected);
      await unsavedTab().waitFor({ state: 'detached' });
    }
  });

  it(`is not undone under unsaved work, and loads after "Don't Save"`, async () => {
    const { page } = workbench;
    await workbench.openFile('one.js');
    await showing('one.js', `'./limit.js'`).click();
    await page.keyboard.type('123');
    await workbench.openFile('hub.js');
    await showing('hub.js', `'./limit.js'`).click();
    await page.keyboard.press('Control+Z');
    await workbench.toast(/Only this tab.*one\.js has unsaved changes/).waitFor();
    await diskBecomes(applied);
    await workbench.command('View: Close All Editors');
    await page.getByRole('button', { name: "Don't Save" }).click();
    await unsavedTab().waitFor({ state: 'detached' });
    await diskBecomes(applied);
    await workbench.command('Roundtrip: Undo Last Step');
    await diskBecomes(ORIGINAL);
  });

  it('is refused if a file changed during the preview, and takes unsaved text along if not', async () => {
    const { page } = workbench;
    await workbench.statusBar('1 tangle').waitFor();
    await preview();
    await workbench.openFile('two.js');
    await applyButton().waitFor({ state: 'detached' });
    await showing('two.js', `'./hub.js'`).click();
    await page.keyboard.press('Control+End');
    await page.keyboard.type('// 1');
    await page.locator('.tab', { hasText: 'Move LIMIT' }).click();
    await applyButton().click();
    await workbench.toast('two.js has changed since the preview').waitFor();
    await diskBecomes(ORIGINAL);

    await preview();
    await applyButton().click();
    await diskBecomes({ ...applied, 'two.js': `${applied['two.js']}// 1` });
    await showing('two.js', `'./limit.js'`).waitFor();
  });
});
