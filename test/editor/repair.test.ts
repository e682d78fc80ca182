// Repairs crashes from the light bulb in the real workbench, and runs the program on disk after each.
import assert from 'node:assert/strict';
import path from 'node:path';
import { VSIX } from '../../scripts/build/vsix';
import { Workbench } from '../../scripts/workbench/browser';
import { outputOf } from '../support/repairing';
import { workspace } from '../support/workspace';

const PROGRAMS = `
  //- package.json
  { "type": "module", "bin": { "draw": "draw.js", "sell": "sell.js" } }
  //- draw.js
  import { Ring } from './shapes/index.js';
  console.log(new Ring().kind());
  //- shapes/index.js
  export * from './ring.js';
  export * from './shape.js';
  //- shapes/ring.js
  import { Shape } from './index.js';

  export class Ring extends Shape {}
  //- shapes/shape.js
  export class Shape {
    kind() {
      return 'round';
    }
  }
  //- sell.js
  import { total } from './shop.js';
  console.log(total());
  //- shop.js
  import { gross } from './tax.js';

  export const RATE = 2;
  export const total = () => gross(10);
  //- tax.js
  import { RATE } from './shop.js';

  const factor = 1 + RATE;
  export const gross = (net) => net * factor;
  `;

describe('a repair in the editor', () => {
  let workbench: Workbench;
  let folder: string;

  before(async () => {
    workbench = await Workbench.start({
      vsix: VSIX,
      settings: { 'workbench.colorTheme': 'Default Dark Modern', 'editor.minimap.enabled': false },
      viewport: { width: 1200, height: 560 },
    });
    await workbench.openFolder((folder = workspace(PROGRAMS)));
    await workbench.statusBar('2 crashes').waitFor();
  });
  after(() => workbench?.close());
  /** SCREENSHOTS names a folder for the pictures in the docs. */
  const screenshot = (name: string) =>
    process.env.SCREENSHOTS && workbench.screenshot(path.join(process.env.SCREENSHOTS, `${name}.png`));

  it('is what Ctrl+. and Enter choose on the error, with ignoring last', async () => {
    const { page } = workbench;
    assert.equal(outputOf(folder, 'draw.js'), 'throws');
    await workbench.openFile('shapes/ring.js');
    await workbench.quickFix(workbench.squiggles('error').first(), 'Repair: Bypass');
    await screenshot('repair');
    const rows = await page.locator('.action-widget .monaco-list-row.action').allInnerTexts();
    const own = rows.filter((row) => /Repair|Untangle|tangle|Ignore this/.test(row));
    assert.match(own.at(-1)!, /Ignore this hazard/);

    await page.keyboard.press('Enter');
    await workbench.editor('shapes/ring.js').getByText(`'./shape.js'`).waitFor();
    await workbench.statusBar('1 crash').waitFor();
    await page.keyboard.press('Control+S');
    await page.locator('.tab.dirty').waitFor({ state: 'detached' });
    assert.equal(outputOf(folder, 'draw.js'), 'round');
  });

  it('opens the preview if it changes several files', async () => {
    const { page } = workbench;
    await workbench.openFile('tax.js');
    await workbench.quickFix(workbench.squiggles('error').first(), 'Repair: Move RATE');
    await page.keyboard.press('Enter');
    const apply = page.locator('.editor-actions .action-label', { hasText: /^Apply/ });
    await apply.waitFor();
    await page.getByText('rate.js').first().waitFor();
    await screenshot('repair-preview');
    assert.equal(outputOf(folder, 'sell.js'), 'throws');

    await apply.click();
    await workbench.toast('Applied: Repair the crash').waitFor();
    assert.equal(outputOf(folder, 'sell.js'), '30');
  });
});
