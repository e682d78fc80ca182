// The offline HTML file, in Chromium.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { launchChromium } from '../../scripts/workbench/browser';
import { hubbed } from '../algorithms/families';
import { roundtrip } from '../support/cli';
import { ViewerDriver } from '../support/viewer';
import { copyOfExample, workspace } from '../support/workspace';
import { modulesOf } from '../viewer/views';

describe('the HTML file', () => {
  let browser: Browser;
  let page: Page;
  let viewer: ViewerDriver;
  let complaints: string[];
  before(async () => {
    browser = await launchChromium();
    page = await browser.newPage({
      viewport: { width: 1200, height: 820 },
      offline: true,
      reducedMotion: 'reduce',
    });
    viewer = new ViewerDriver(page);
    page.on('console', (message) => complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('dialog', (dialog) => complaints.push(`A dialog: ${dialog.message()}`));
    page.on(
      'request',
      (request) => /^(blob|data):|page\.html$/.test(request.url()) || complaints.push(request.url()),
    );
  });
  beforeEach(() => (complaints = []));
  afterEach(() => assert.deepEqual(complaints, []));
  after(() => browser.close());

  async function open(folder: string, input = '.') {
    const file = path.join(folder, 'page.html');
    fs.writeFileSync(file, roundtrip(folder, ['spanner', input, '--format', 'html']).stdout);
    await page.goto(pathToFileURL(file).href);
  }

  async function download(label: string) {
    const [saved] = await Promise.all([
      page.waitForEvent('download'),
      page.getByLabel(`Export as ${label}`).click(),
    ]);
    return fs.readFileSync(await saved.path());
  }

  it('draws the example, and its controls work with no server', async () => {
    await open(copyOfExample());
    assert.equal(
      await viewer.headline(),
      '6 files · showing 7 of 8 imports · no roundtrip more than 2.5× longer · shortest cycle 2',
    );
    await viewer.assertReadable();
    assert.deepEqual(await viewer.labels('route'), ['cart.ts', 'discounts.ts']);

    await viewer.click('receipt.ts');
    await viewer.find('#cycle', '3 hops').waitFor();
    await viewer.click('order.ts', { modifiers: ['Shift'] });
    await viewer.find('#verdict', 'is 3 in the graph and 3 in the spanner').waitFor();
    await page.keyboard.press('Escape');

    assert.equal((await download('DOT')).toString().match(/->/g)?.length, 7);
    assert.match((await download('Mermaid')).toString(), /^flowchart LR\n {2}n0\["src\/cart\/cart\.ts"\]/);
    assert.equal((await download('PNG')).subarray(1, 4).toString(), 'PNG');

    await viewer.find('#preview').click();
    await viewer.headline('2 imports cut · no cycle left');
    await viewer.find('#preview').click();
    await viewer.headline('showing 7 of 8 imports');
    await viewer.find('#plan .row', 'Move ordersOf').click();
    await viewer.headline('6 files · 4 freed · 2 left on cycles');
    assert.deepEqual(await viewer.labels('freed'), ['history.ts', 'loyalty.ts', 'order.ts', 'receipt.ts']);
    await viewer.find('#end-step').click();
    await viewer.headline('showing 7 of 8 imports');
    await viewer.find('#stretch').press('Home');
    await viewer.headline('showing 8 of 8 imports · no roundtrip any longer');
    await viewer.find('#tangle').selectOption({ index: 2 });
    await viewer.headline(/^2 files/);
    await viewer.find('#lazy').check();
    await viewer.find('#tangle option').nth(3).waitFor({ state: 'attached' });
  });

  it('groups a large tangle, and can be worked by keyboard alone', async () => {
    await open(workspace(modulesOf(hubbed(900, 2400))));
    await viewer.settled();
    await viewer.assertReadable();
    const bubbles = await viewer.labels('bubble');
    assert.ok(bubbles.length > 5 && (await viewer.labels()).length < 15);

    await viewer.find('#grouping').press('Tab');
    await page.keyboard.press('Enter');
    await viewer.find('#selection').waitFor();
    await page.keyboard.press('Escape');
    await viewer.find('#keys').waitFor();
    for (const key of 'Up Right Down Left'.split(' ').flatMap((way) => Array(4).fill(`Arrow${way}`))) {
      if (!(await viewer.read('cy.$(".cursor").hasClass("bubble")'))) await page.keyboard.press(key);
    }
    assert.match(await viewer.find('.spoken').innerText(), / · \d+ files$/);
    await page.keyboard.press('Enter');
    await viewer.settled();
    assert.equal(await viewer.read('cy.$(".box").length'), 1);
    await page.keyboard.press('Backspace');
    await viewer.settled();
    assert.deepEqual(await viewer.labels('bubble'), bubbles);

    await page.keyboard.press('/');
    await page.keyboard.type('file1');
    const found = await viewer.find('[role=option] .name').first().innerText();
    await page.keyboard.press('Enter');
    await viewer.find('#selection', found).waitFor();
    assert.deepEqual(await viewer.labels('chosen'), [found]);
  });

  it('shows a middling tangle in layers, and as a matrix that the keyboard can work', async () => {
    await open(workspace(modulesOf(hubbed(150, 400))));
    await viewer.find('#cut').waitFor();
    await viewer.headline(/spanner: \d+ of \d+ imports · no roundtrip more than 3× longer/);
    await viewer.assertReadable();
    const usual = await viewer.crossings();
    await viewer.find('#crowded').check();
    await viewer.settled();
    assert.ok((await viewer.crossings()).crossings > 2 * usual.crossings);
    await viewer.find('#crowded').uncheck();
    await viewer.find('#preview').click();
    await viewer.headline('no cycle left');
    assert.equal(await viewer.read('cy.edges(".against").length'), 0);
    await viewer.find('#preview').click();

    await viewer.find('#picture').selectOption('matrix');
    await viewer.find('#matrix').press('ArrowDown');
    const first = await viewer.find('.spoken').innerText();
    await page.keyboard.press('Enter');
    await viewer.find('#selection', first).waitFor();
    await page.keyboard.press('ArrowRight');
    assert.match(await viewer.find('.spoken').innerText(), new RegExp(`^${path.basename(first)} → `));
    await page.keyboard.press('Enter');
    await viewer.find('#bundle', '1 import').waitFor();
    assert.equal((await download('PNG')).subarray(1, 4).toString(), 'PNG');
  });

  it('shows a name that looks like markup as that text', async () => {
    const name = '</script><img src=x onerror=alert(1)>';
    await open(
      workspace({ 'g.dot': `digraph { "${name}" -> "__proto__" [weight=2.5]; "__proto__" -> "${name}" }` }),
      'g.dot',
    );
    assert.match(await viewer.headline(), /^2 vertices .* shortest cycle 3\.5$/);
    assert.deepEqual(await viewer.labels(), [name, '__proto__']);
    await viewer.search('onerror');
    assert.equal(await viewer.find('#selection h3').innerText(), name);
    assert.equal(await viewer.find('img[src=x]').count(), 0);
  });

  it('says what was read when there is no cycle', async () => {
    await open(workspace({ 'a.js': "import('./b.js'); import './gone.js';", 'b.js': "import './a.js';" }));
    await viewer.settled('empty');
    assert.match(
      await viewer.find('#message').innerText(),
      /No cycles found\s+2 files read, 0 skipped, 1 import unresolved/,
    );
    await viewer.find('#lazy').check();
    await viewer.headline(/^2 files/);
  });
});
