// The spanner view and the Tangles tree, from the installed .vsix. The tests build on one another.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { CACHE } from '../../scripts/cache';
import { VSIX } from '../../scripts/build/vsix';
import { Workbench } from '../../scripts/workbench/browser';
import { ViewerDriver } from '../support/viewer';
import { copyOfExample, writeFiles } from '../support/workspace';

describe('the spanner view', function () {
  this.bail(true);
  const MARKUP = '</script><img src=x onerror=alert(1)>';
  let folder: string;
  let workbench: Workbench;
  let viewer: ViewerDriver;
  before(async () => {
    folder = writeFiles(copyOfExample(), {
      'states.dot': `digraph {\n  "${MARKUP}" -> idle\n  idle -> "${MARKUP}"\n}\n`,
    });
    workbench = await Workbench.start({ vsix: VSIX });
    viewer = new ViewerDriver(workbench.webview());
    await workbench.openFolder(folder);
    await workbench.statusBar(/tangles/).waitFor();
    workbench.page.setDefaultTimeout(30_000);
  });
  afterEach(async function () {
    if (this.currentTest?.isFailed()) await workbench.screenshot(path.join(CACHE, 'viewer-failure.png'));
  });
  after(() => workbench.close());

  const row = (text: string | RegExp) =>
    workbench.page.locator('.customview-tree .monaco-list-row', { hasText: text });
  const landsOn = async (file: string, line: number) => {
    await workbench.page.locator('.editor-group-container.active').locator(workbench.editor(file)).waitFor();
    await workbench.statusBar(new RegExp(`Ln ${line},`)).waitFor();
  };
  const picture = async () => ({
    positions: Object.fromEntries((await viewer.nodes()).map(({ label, position }) => [label, position])),
    viewport: await viewer.read('[cy.zoom(), cy.pan()]'),
    selection: await viewer.labels('chosen'),
  });

  it("opens on the active file's tangle", async () => {
    await workbench.openFile('src/ui/dialog.ts');
    await workbench.command('Roundtrip: Show Spanner');
    await viewer.headline(/^2 files/);
    assert.deepEqual(await viewer.labels(), ['dialog.ts', 'ui/index.ts']);
  });

  it('goes to the tangle picked in the tree', async () => {
    await workbench.page.getByRole('tab', { name: /^Roundtrip/ }).click();
    await row('6 files').hover();
    await row('6 files').getByLabel('Show Spanner').click();
    await viewer.headline('6 files · spanner keeps 7 of 8 imports');
    await viewer.assertReadable();
  });

  it("leads from the plan's step, in the side panel or the tree, to its preview", async () => {
    const { page } = workbench;
    const discard = async (file: string) => {
      await page.locator('.tab', { hasText: file }).waitFor();
      await page.locator('.editor-actions .action-label', { hasText: /^Discard/ }).click();
    };
    await viewer.find('#plan .row', 'Move subtotal').click();
    await viewer.headline('3 would be freed');
    await viewer.find('#apply').click();
    await discard('subtotal.ts');
    await viewer.find('#end-preview').click();
    await row('Untangle').click();
    await row('4 freed: Move ordersOf').click();
    await discard('orders-of.ts');
    await row('Untangle').click();
    await viewer.headline('6 files · spanner keeps 7 of 8 imports');
  });

  it('recomputes when the slider moves', async () => {
    const { positions } = await picture();
    await viewer.find('#stretch').press('Home');
    await viewer.headline('spanner keeps 8 of 8 imports');
    assert.deepEqual((await picture()).positions, positions);
  });

  it("opens a hop's line, an edge's line and a double-clicked file", async () => {
    await viewer.find('#cycle .row', /^discounts\.ts/).click();
    await landsOn('src/cart/discounts.ts', 2);
    await viewer.find('main.folded').waitFor();
    await viewer.find('.action', 'Fit').click();
    await viewer.settled();
    const position = await viewer.read<{ x: number; y: number }>(
      `cy.edges().filter((edge) => edge.source().data('label') === 'history.ts').renderedMidpoint()`,
    );
    await viewer.find('#canvas').click({ position });
    await landsOn('src/orders/history.ts', 3);
    await viewer.click('loyalty.ts', { clickCount: 2 });
    await landsOn('src/users/loyalty.ts', 1);
  });

  it('follows typing, and keeps the selection, viewport and positions', async () => {
    await row('cart.ts ⇄ discounts.ts').click();
    await row('discounts.ts imports cart.ts').waitFor();
    await viewer.settled();
    await viewer.find('[aria-label="Zoom in"]').click();
    const before = await picture();
    assert.deepEqual(before.selection, ['loyalty.ts']);

    await row('discounts.ts imports cart.ts').click();
    await workbench.page.getByRole('tab', { name: /^discounts\.ts/ }).click();
    await landsOn('src/cart/discounts.ts', 2);
    await workbench.page.keyboard.press('Home');
    await workbench.page.keyboard.type('// ');
    await viewer.headline(/spanner keeps 7 of 7 imports.*shortest cycle 3/);
    assert.deepEqual(await picture(), before);
    await row('shortest cycle 3').waitFor();
  });

  it('shrinks with the tangle, and is as it was after an undo', async () => {
    const before = await picture();
    for (const key of ['Control+Home', 'Control+/']) await workbench.page.keyboard.press(key);
    await viewer.headline(/^3 files/);
    await workbench.page.keyboard.press('Control+z');
    await viewer.headline(/^6 files/);
    assert.deepEqual(await picture(), before);
    await workbench.page.keyboard.press('Control+s');
  });

  it('comes back after a reload', async () => {
    const before = await picture();
    await Promise.all([workbench.page.waitForEvent('load'), workbench.command('Developer: Reload Window')]);
    await viewer.headline(/spanner keeps 7 of 7 imports/);
    assert.deepEqual(await picture(), before);
    assert.equal(await viewer.find('.readout').innerText(), '1×');
  });

  it('exports through a save dialog', async () => {
    const tangles = await workbench.statusBar(/tangles/).innerText();
    await viewer.find('#fold').click();
    await viewer.find('[aria-label="Export as DOT"]').click();
    await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    const file = path.join(folder, 'spanner.dot');
    while (!fs.existsSync(file) || fs.statSync(file).size === 0) await workbench.page.waitForTimeout(50);
    assert.match(fs.readFileSync(file, 'utf8'), /"src\/cart\/cart\.ts" -> "src\/cart\/discounts\.ts"/);

    // Another file is saved after it, to know that the server has seen both.
    writeFiles(folder, { 'later.dot': 'digraph { a -> b -> a }' });
    await row('later.dot').waitFor();
    assert.equal(await row('spanner.dot').count(), 0);
    fs.rmSync(path.join(folder, 'later.dot'));
    await workbench.statusBar(new RegExp(/\d+ tangles/.exec(tangles)![0])).waitFor();
  });

  it('searches the whole graph, tells of the crash in the tangle that it finds, and opens what was found', async () => {
    await viewer.search('paymnet');
    await viewer.find('#results', 'No name in this graph has “paymnet” in it.').waitFor();
    await viewer.search('main');
    await viewer.find('#results [aria-disabled=true]', 'on no cycle').first().waitFor();
    await viewer.headline(/^6 files/);

    await viewer.search('card');
    await viewer.headline('1 crash at load');
    await viewer.find('#selection', 'card.ts').waitFor();
    await workbench.page.keyboard.press('o');
    await landsOn('src/payments/card.ts', 1);
    await viewer.find('#back').click();
    assert.match(await viewer.find('#hazards').innerText(), /src\/payments\/card\.ts:\d+\s+crash/);
  });

  it('lists each import between two folders, and opens a folder at an import in its tangle', async () => {
    const users = Array.from({ length: 20 }, (_, n) => [
      `lib/up/user${String(n).padStart(2, '0')}.js`,
      `${'\n'.repeat(n)}import '../down/base.js';\n`,
    ]);
    writeFiles(folder, {
      ...Object.fromEntries(users),
      'lib/up/a.js': "import '../apart/alone.js';\n",
      'lib/apart/alone.js': '',
      'lib/down/base.js': '',
      'lib/down/back.js': "import '../up/a.js';\n",
    });
    await (await viewer.control('#graph')).selectOption({ label: 'Folders' });
    await viewer.headline(/folders/);
    await viewer.find('#tangle option', /(up|down)\/$/).waitFor({ state: 'attached' });
    await viewer.search('lib/up/');
    await viewer.find('#selection', 'lib/up/').waitFor();
    await viewer.find('#selection .action', 'Open').click();
    await landsOn('lib/up/user00.js', 1);
    await viewer.find('#cycle .row', '20 imports').click();
    await viewer.find('#bundle').waitFor();
    assert.equal(await viewer.find('#bundle .row').count(), 20);
    await viewer.find('#bundle .row', 'user12.js').click();
    await landsOn('lib/up/user12.js', 13);
  });

  it('says that a deleted graph file is gone, and has a way back', async () => {
    writeFiles(folder, { 'doomed.dot': 'digraph { a -> b -> c -> a }' });
    await (await viewer.control('#graph')).selectOption({ label: 'doomed.dot' });
    await viewer.headline(/^3 vertices/);
    fs.rmSync(path.join(folder, 'doomed.dot'));
    await viewer.settled('lost');
    assert.match(await viewer.find('#message').innerText(), /doomed\.dot is no longer in the workspace/);
    assert.ok(await viewer.find('#search').isVisible());
    await viewer.find('#message .action').click();
    await viewer.headline(/^6 files/);
  });

  it("opens from a graph file's title, shows its names as text, and sees its last cycle go", async () => {
    await workbench.page.locator('.monaco-editor[data-uri]').first().click();
    await workbench.openFile('states.dot');
    await workbench.page.locator('.editor-actions').getByLabel('Show Spanner').click();
    await viewer.headline(/^2 vertices/);
    assert.deepEqual(await viewer.labels(), [MARKUP, 'idle']);
    await viewer.find('#cycle .row', /^idle/).click();
    await landsOn('states.dot', 3);
    await workbench.page.keyboard.press('Home');
    await workbench.page.keyboard.type('// ');
    await viewer.settled('empty');
  });
});
