import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { VSIX } from '../../scripts/build/vsix';
import { Workbench } from '../../scripts/workbench/browser';
import { copyOfExample, workspace } from '../support/workspace';

describe('the installed extension, in a workspace that is not trusted', () => {
  let workbench: Workbench;
  let folder: string;
  /** SCREENSHOTS names a folder for the pictures in the docs. */
  async function screenshot(name: string) {
    if (!process.env.SCREENSHOTS) return;
    await workbench.page
      .locator('.monaco-hover', { hasText: /Loading\.\.\.|Checking for/ })
      .waitFor({ state: 'hidden' });
    // TypeScript's own part of a hover names the scratch folder.
    await workbench.page
      .locator('.hover-row', { hasText: folder })
      .evaluateAll((rows) => rows.forEach((row) => row.remove()));
    await workbench.screenshot(path.join(process.env.SCREENSHOTS, `${name}.png`));
  }

  before(async () => {
    const settings = {
      'workbench.colorTheme': 'Default Dark Modern',
      'editor.minimap.enabled': false,
      // So that what is typed is what ends up in the file.
      'editor.quickSuggestions': { other: 'off' },
      'editor.suggestOnTriggerCharacters': false,
      'editor.parameterHints.enabled': false,
      'editor.autoClosingBrackets': 'never',
      'editor.autoClosingQuotes': 'never',
      'security.workspace.trust.banner': 'never',
    };
    workbench = await Workbench.start({
      vsix: VSIX,
      untrusted: true,
      settings,
      viewport: { width: 1200, height: 700 },
    });
    await workbench.openFolder((folder = copyOfExample()));
    await workbench.statusBar('1 crash · 3 tangles · shortest cycle 2').waitFor();
  });
  after(() => workbench?.close());

  // The tests after this one start from the mended example.
  it("mends the example's crash with a step from the light bulb", async () => {
    const { page } = workbench;
    await workbench.openFile('src/payments/card.ts');
    const specifier = workbench
      .editor('src/payments/card.ts')
      .locator('.view-lines')
      .getByText(`'./payments'`);
    const step = await workbench.quickFix(specifier, 'Move PaymentMethod');
    await step.hover({ force: true });
    await step.click({ force: true });
    const apply = page.locator('.editor-actions .action-label', { hasText: 'Apply Step' });
    await page.locator('.multiDiffEntry .line-insert').first().waitFor();
    await apply.waitFor();
    await screenshot('untangle');
    await apply.click();
    await workbench.statusBar(/^\s*2 tangles · shortest cycle 2/).waitFor();
    assert.match(fs.readFileSync(`${folder}/src/payments/payment-method.ts`, 'utf8'), /abstract class/);
    await workbench.command('Notifications: Clear All Notifications');
    await workbench.command('View: Close All Editors');
  });

  it('draws a squiggle as the import is typed, links each hop, and clears both files', async () => {
    const { page } = workbench;
    await workbench.openFile('src/ui/button.ts');
    await workbench.command('View: Toggle Problems');
    await page.getByPlaceholder(/^Filter/).fill('button.ts');
    await workbench.editor('src/ui/button.ts').locator('.view-lines').click();
    await page.keyboard.press('Control+Home');
    await page.keyboard.type(`import './account-page';\n`);
    await workbench.squiggles().first().waitFor();
    await workbench.problems('tangle of 4. Cycle of 3: button.ts → account-page.ts → ui/index.ts').waitFor();
    await workbench.statusBar('1 new cycle · 2 tangles').waitFor();

    await workbench.hover(
      workbench.editor('src/ui/button.ts').getByText(`'./account-page'`),
      'In a tangle of 4 files',
    );
    await screenshot('diagnostic');
    await page.locator('.monaco-hover a', { hasText: /^account-page\.ts\(2, 24\)/ }).click();
    await workbench.editor('src/ui/account-page.ts').locator('.squiggly-warning').waitFor();
    await workbench.statusBar('Ln 2, Col 24').waitFor();

    await workbench.openFile('src/ui/button.ts');
    await page.keyboard.press('Control+Home');
    await page.keyboard.press('Control+Shift+K');
    await workbench.squiggles().first().waitFor({ state: 'detached' });
    await workbench.openFile('src/ui/account-page.ts');
    assert.equal(await workbench.squiggles().count(), 0);
    await page.getByPlaceholder(/^Filter/).fill('');
  });

  it("follows the hover's own links", async () => {
    await workbench.openFile('src/orders/receipt.ts');
    const specifier = workbench.editor('src/orders/receipt.ts').getByText(`'./history'`);
    const hover = await workbench.hover(specifier, 'Suggested cut:');
    await hover.getByText('Show spanner').click();
    await workbench.webview().getByText('6 files').first().waitFor();
    await workbench.command('View: Close Editor');
  });

  it('steps through the shortest cycle through a file', async () => {
    await workbench.openFile('src/users/loyalty.ts');
    await workbench.command('Roundtrip: Show Shortest Cycle Through This File');
    await workbench.choices('order.ts imports cart.ts').waitFor();
    await screenshot('shortest-cycle');
    await workbench.choices('order.ts imports cart.ts').click();
    await workbench.editor('src/orders/order.ts').waitFor();
  });

  it('fixes a barrel import through the light bulb', async () => {
    const { page } = workbench;
    await workbench.openFile('src/ui/dialog.ts');
    await workbench.editor('src/ui/dialog.ts').getByText(`'@/ui'`).click();
    await page
      .locator(
        '.lightBulbWidget[class*=codicon-light], .codicon-gutter-lightbulb, [class*=codicon-gutter-lightbulb]',
      )
      .first()
      .click();
    const fix = page.locator('.action-widget .monaco-list-row', { hasText: 'Import from "@/ui/button"' });
    await fix.waitFor();
    await screenshot('quick-fix');
    // The menu ignores a click until the pointer has moved over it.
    await fix.hover({ force: true });
    await fix.click({ force: true });
    await workbench.editor('src/ui/dialog.ts').getByText(`'@/ui/button'`).waitFor();
    await workbench.statusBar('1 tangle · shortest cycle 2').waitFor();
  });

  it('marks a read that crashes, and saves a baseline that accepts it', async () => {
    const { page } = workbench;
    await workbench.openFile('src/orders/receipt.ts');
    await page.keyboard.press('Control+End');
    await page.keyboard.type(`export const count = ordersOf({ email: '' }).length;`);
    await workbench.squiggles('error').first().waitFor();
    await workbench.statusBar('1 crash · 1 tangle').waitFor();
    await workbench.hover(
      workbench.editor('src/orders/receipt.ts').locator('.view-lines').getByText('ordersOf').last(),
      /Loading main.ts \(.+\) crashes here/,
    );
    await screenshot('crash');
    await workbench.quickFix(workbench.squiggles('error').first(), 'Ignore this hazard');
    await screenshot('crash-quick-fix');
    await page.keyboard.press('Escape');

    await workbench.command('Roundtrip: Save Baseline');
    await workbench.toast('accepts 8 edges on cycles and 1 load hazard').waitFor();
    await workbench.squiggles('error').first().waitFor({ state: 'detached' });
  });

  it('shows its log', async () => {
    await workbench.command('Roundtrip: Show Log');
    await workbench.page.locator('.output-view .view-line', { hasText: /Files.read:.20/ }).waitFor();
  });

  it('starts for Java alone, and draws a squiggle on an import that closes a cycle of packages', async () => {
    const { page } = workbench;
    await workbench.openFolder(
      workspace({
        'shop/ui/Page.java':
          'package shop.ui;\n\nimport shop.core.Cart;\n\npublic class Page {\n  Cart cart;\n}\n',
        'shop/core/Cart.java': 'package shop.core;\n\npublic class Cart {\n  Page page;\n}\n',
      }),
    );
    await workbench.statusBar('No tangles').waitFor();
    await workbench.openFile('shop/core/Cart.java');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.type('import shop.ui.Page;');
    await workbench.squiggles().first().waitFor();
    await workbench.statusBar('1 new cycle · 1 tangle').waitFor();
    const line = workbench.editor('shop/core/Cart.java').locator('.view-line', { hasText: 'import' });
    await workbench.hover(line.getByText('ui'), 'Cycle of 2: shop.core → shop.ui → shop.core');
    await screenshot('java');
  });
});
