// Renames new files and takes all the safe steps in the real workbench. The command line says what must be written.
import assert from 'node:assert/strict';
import path from 'node:path';
import { VSIX } from '../../scripts/build/vsix';
import { Workbench } from '../../scripts/workbench/browser';
import { filesIn, untangle } from '../support/untangle';
import { copyOfExample } from '../support/workspace';

describe('steering in the workbench', () => {
  let workbench: Workbench;
  let folder: string;
  let original: Record<string, string>;

  before(async () => {
    workbench = await Workbench.start({
      vsix: VSIX,
      settings: { 'workbench.colorTheme': 'Default Dark Modern', 'editor.minimap.enabled': false },
      viewport: { width: 1200, height: 700 },
    });
    await workbench.openFolder((folder = copyOfExample()));
    original = filesIn(folder);
  });
  after(() => workbench?.close());
  /** SCREENSHOTS names a folder for the pictures in the docs. */
  const screenshot = (name: string) =>
    process.env.SCREENSHOTS && workbench.screenshot(path.join(process.env.SCREENSHOTS, `${name}.png`));
  beforeEach(() => workbench.statusBar('3 tangles').waitFor());
  afterEach(async function () {
    if (this.currentTest?.isFailed()) await screenshot(`failed-${this.currentTest.title.slice(0, 12)}`);
  });

  const quickInput = () => workbench.page.locator('.quick-input-widget');
  const previewTab = (title: string) => workbench.page.locator('.tab.active', { hasText: title });

  async function typeName(name: string) {
    await quickInput().getByText('It will hold').waitFor();
    await quickInput().locator('input[type=text]').fill(name);
  }

  async function applyAndUndo(flags: string) {
    await workbench.page.locator('.editor-actions .action-label', { hasText: /^Apply/ }).click();
    await workbench.toast('Applied: ').waitFor();
    assert.deepEqual(filesIn(folder), filesIn(untangle(original, `--apply ${flags}`).root));
    await workbench.command('Roundtrip: Undo Last Step');
    await workbench.toast('Undone: ').waitFor();
    assert.deepEqual(filesIn(folder), original);
    await workbench.command('Notifications: Clear All Notifications');
  }

  it("renames a step's file before the preview, and says what is wrong with a name", async () => {
    await workbench.command('Roundtrip: Untangle');
    const row = workbench.choices('Move PaymentMethod');
    await row.hover();
    await screenshot('choose-step');
    await row.locator('.codicon-edit').click();
    await typeName('card.ts');
    await quickInput().getByText('The new file cannot be card.ts').waitFor();
    await screenshot('rename-refused');
    await quickInput().locator('input[type=text]').fill('method.ts');
    await quickInput().getByText('It will hold PaymentMethod').waitFor();
    await workbench.page.keyboard.press('Enter');
    await previewTab('a new file, method.ts').waitFor();
    await applyAndUndo('--only 2 --into 2=method.ts');
  });

  it('takes the safe steps of all tangles at once, and renames one of their files from the preview', async () => {
    await workbench.command('Roundtrip: Untangle');
    await workbench.choices('Take all 4 safe steps').click();
    await previewTab('Take 4 safe steps').waitFor();
    await workbench.page.locator('.editor-actions').getByRole('button', { name: 'Rename New File' }).click();
    // Until then, the picker has the rows of the one before.
    await workbench.choices('Preview with these names').waitFor();
    await workbench.choices('subtotal.ts').click();
    await typeName('sums.ts');
    await workbench.page.keyboard.press('Enter');
    await workbench.choices('sums.ts').waitFor();
    await screenshot('new-files');
    await workbench.choices('Preview with these names').click();
    await workbench.page.locator('.multiDiffEntry', { hasText: 'sums.ts' }).first().waitFor();
    await screenshot('all-safe-steps');
    await applyAndUndo('--into 3=sums.ts');
  });
});
