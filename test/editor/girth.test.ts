import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { VSIX } from '../../scripts/build/vsix';
import { Workbench } from '../../scripts/workbench/browser';
import { longWayRound, writeEdgeList } from '../algorithms/families';
import { copyOfExample } from '../support/workspace';

describe('Analyze Girth and Suggest Cuts, in the workbench', () => {
  let workbench: Workbench;
  const screenshot = (name: string) =>
    process.env.SCREENSHOTS && workbench.screenshot(path.join(process.env.SCREENSHOTS, `${name}.png`));
  const pickerTitled = (hasText: string | RegExp) =>
    workbench.page.locator('.quick-input-title', { hasText });

  before(async () => {
    const folder = copyOfExample();
    writeEdgeList(path.join(folder, 'ring.edges'), longWayRound());
    writeFileSync(path.join(folder, 'calls.dot'), 'digraph { a -> b [latency=20]; b -> a [latency=3] }');
    const settings = { 'workbench.colorTheme': 'Default Dark Modern', 'editor.minimap.enabled': false };
    workbench = await Workbench.start({ vsix: VSIX, settings, viewport: { width: 1200, height: 700 } });
    await workbench.openFolder(folder);
    await workbench.statusBar(/tangles · shortest cycle/).waitFor();
  });
  after(() => workbench?.close());

  it("narrows a large graph file's girth in the status bar", () =>
    workbench.statusBar(/ring\.edges: girth 199\s*$/).waitFor());

  it('asks for a graph and a method, and steps through the cycle', async () => {
    await workbench.command('Roundtrip: Analyze Girth');
    await workbench.choices('ring.edges').waitFor();
    await screenshot('girth-graphs');
    await workbench.choices('Source files').click();
    await workbench.choices('Deterministic').waitFor();
    await screenshot('girth-methods');
    await workbench.choices(/^Auto/).click();
    // On a slow machine the answer comes as a notification first.
    const offer = workbench.page.getByRole('button', { name: 'Step Through Cycle' });
    await pickerTitled('Girth 2, exact').or(offer).waitFor();
    if (await offer.isVisible()) await offer.click();
    await workbench.editor('src/cart/cart.ts').waitFor();
    await workbench.page.keyboard.press('ArrowDown');
    await workbench.editor('src/cart/discounts.ts').waitFor();
    await screenshot('girth');
    await workbench.page.keyboard.press('Escape');
  });

  it('asks which numbers are the weights', async () => {
    await workbench.command('Roundtrip: Analyze Girth');
    await workbench.choices('calls.dot').click();
    await workbench.choices('latency').waitFor();
    await screenshot('girth-weights');
    await workbench.choices('latency').click();
    await workbench.choices(/^Auto/).click();
    await pickerTitled('Girth 23, exact').or(workbench.toast('Girth 23, exact')).waitFor();
    await workbench.page.keyboard.press('Escape');
    await workbench.command('Notifications: Clear All Notifications');
  });

  it('shows the bounds so far, and keeps the best cycle on Cancel', async () => {
    await workbench.command('Roundtrip: Analyze Girth');
    await workbench.choices('ring.edges').click();
    await workbench.choices(/^Additive/).click();
    await workbench.toast(/Girth between 2 and \d/).waitFor();
    await screenshot('girth-progress');
    await workbench.page.getByRole('button', { name: 'Cancel' }).click();
    await workbench.toast('stopped early').waitFor();
    await screenshot('girth-cancelled');
    await workbench.page.getByRole('button', { name: 'Step Through Cycle' }).click();
    await workbench.editor('ring.edges').waitFor();
    await workbench.page.keyboard.press('Escape');
  });

  it('lists the imports to cut, and goes to one', async () => {
    await workbench.command('Roundtrip: Suggest Cuts');
    await workbench.choices('Source files').click();
    await pickerTitled('remove 5 imports, the fewest possible').waitFor();
    await screenshot('cuts');
    await workbench.choices('receipt.ts → history.ts').click();
    await workbench.editor('src/orders/receipt.ts').waitFor();
  });
});
