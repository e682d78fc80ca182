import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { launchChromium } from '../../scripts/workbench/browser';
import { roundtrip } from './cli';
import { ViewerDriver } from './viewer';

const WIDE = { width: 1200, height: 820 };

/** The offline HTML file in Chromium, for the suite that is being described. A test fails if the page complains or fetches anything. */
export class ViewerPage {
  page!: Page;
  viewer!: ViewerDriver;

  constructor() {
    let browser: Browser;
    let complaints: string[];
    before(async () => {
      browser = await launchChromium();
      const page = (this.page = await browser.newPage({
        viewport: WIDE,
        offline: true,
        reducedMotion: 'reduce',
      }));
      this.viewer = new ViewerDriver(page);
      page.setDefaultTimeout(20_000);
      page.on('console', (message) => complaints.push(message.text()));
      page.on('pageerror', (error) => complaints.push(error.message));
      page.on('dialog', (dialog) => complaints.push(`A dialog: ${dialog.message()}`));
      page.on(
        'request',
        (request) => /^(blob|data):|page\.html$/.test(request.url()) || complaints.push(request.url()),
      );
    });
    beforeEach(() => {
      complaints = [];
      return this.page.setViewportSize(WIDE);
    });
    afterEach(() => assert.deepEqual(complaints, []));
    after(() => browser.close());
  }

  /** A folder's page is made once. */
  open = async (folder: string, input = '.') => {
    const file = path.join(folder, 'page.html');
    if (!fs.existsSync(file))
      fs.writeFileSync(file, roundtrip(folder, `spanner ${input} --format html`).stdout);
    await this.page.goto(pathToFileURL(file).href);
  };

  download = async (label: string) => {
    const [saved] = await Promise.all([
      this.page.waitForEvent('download'),
      this.page.getByLabel(`Export as ${label}`).click(),
    ]);
    return fs.readFileSync(await saved.path());
  };
}
