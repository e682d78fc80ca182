// Drives the workbench in headless Chromium.
import path from 'node:path';
import { type Browser, chromium, type FrameLocator, type Locator, type Page } from 'playwright-core';
import { installChromium } from './install';
import { type Served, type ServeOptions, serveWorkbench } from './serve';

/** It can reach 127.0.0.1 and nothing else. */
export function launchChromium(): Promise<Browser> {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-proxy-server',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ];
  return chromium.launch({ executablePath: installChromium(), args });
}

export interface WorkbenchOptions extends ServeOptions {
  readonly viewport?: { width: number; height: number };
}

export class Workbench {
  private constructor(
    readonly page: Page,
    readonly served: Served,
    private readonly browser: Browser,
  ) {}

  /** A workbench with nothing open yet. Always `close` it. */
  static async start({
    viewport = { width: 1400, height: 850 },
    ...options
  }: WorkbenchOptions): Promise<Workbench> {
    const [served, browser] = await Promise.all([serveWorkbench(options), launchChromium()]);
    const page = await browser.newPage({ viewport, locale: 'en-US' });
    page.setDefaultTimeout(60_000);
    return new Workbench(page, served, browser);
  }

  /** Replaces the window's folder, which must not be empty. */
  async openFolder(folder: string): Promise<void> {
    await this.goTo(folder, {});
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  }

  /** Like `runTests` of @vscode/test-electron. Resolves to the suite's exit status. */
  async runTests(
    folder: string,
    paths: { extensionDevelopmentPath: string; extensionTestsPath: string },
  ): Promise<number> {
    const NOISE =
      /^(Resolv(ing|ed) connection token|Creating a socket|Ignoring fetching|Updating additional|ChatSessionStore|\[Service Worker\])/;
    await this.page.exposeFunction(
      'codeAutomationLog',
      (_level: string, args: string[]) => NOISE.test(args[0]) || console.log(...args),
    );
    return new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error('The tests in the extension host did not end')), 300_000).unref();
      this.page
        .exposeFunction('codeAutomationExit', resolve)
        .then(() => this.goTo(folder, paths))
        .catch(reject);
    });
  }

  /** Runs a palette command by its full title. */
  command(title: string): Promise<void> {
    return this.pick(`>${title}`, title);
  }

  async openFile(relative: string): Promise<void> {
    await this.pick(relative, path.basename(relative));
    await this.editor(relative).locator('.view-line').first().waitFor();
  }

  editor(relative: string): Locator {
    return this.page.locator(`.monaco-editor[data-uri$="/${relative}"]`);
  }

  squiggles(severity: 'error' | 'warning' | 'info' = 'warning'): Locator {
    return this.page.locator(`.monaco-editor .squiggly-${severity}`);
  }

  /** Only the rows in view exist. */
  problems(hasText?: string | RegExp): Locator {
    return this.page.locator('.markers-panel .monaco-list-row', { hasText });
  }

  choices(hasText?: string | RegExp): Locator {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText });
  }

  toast(hasText: string | RegExp): Locator {
    return this.page.locator('.notifications-toasts .notification-list-item-message', { hasText });
  }

  statusBar(hasText: string | RegExp): Locator {
    return this.page.locator('.statusbar-item', { hasText });
  }

  /** Points again until the hover says this: keys still being analysed may dismiss it, and it is not renewed. */
  async hover(target: Locator, hasText: string | RegExp): Promise<Locator> {
    const hover = this.page.locator('.monaco-hover', { hasText });
    for (let attempt = 0; attempt < 10 && !(await hover.isVisible()); attempt++) {
      await this.page.mouse.move(700, 2);
      await this.page.waitForTimeout(500);
      await target.hover();
      await hover.waitFor({ timeout: 4000 }).catch(() => undefined);
    }
    await hover.waitFor();
    return hover;
  }

  /** Asks again until the menu has this row: VS Code drops a menu that new diagnostics overtake, and a plan takes time. */
  async quickFix(target: Locator, hasText: string): Promise<Locator> {
    const row = this.page.locator('.action-widget .monaco-list-row', { hasText });
    for (let attempt = 0; attempt < 15 && !(await row.isVisible()); attempt++) {
      await this.page.keyboard.press('Escape');
      await target.click({ force: true });
      await this.page.keyboard.press('Control+.');
      await row.waitFor({ timeout: 4000 }).catch(() => undefined);
    }
    await row.waitFor();
    return row;
  }

  webview(): FrameLocator {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  async screenshot(file: string): Promise<void> {
    await this.page.screenshot({ path: file, animations: 'disabled' });
  }

  async close(): Promise<void> {
    await this.browser.close();
    this.served.stop();
  }

  private async goTo(folder: string, paths: Record<string, string>): Promise<void> {
    const { origin } = this.served;
    const payload = Object.entries(paths).map(([key, file]) => [
      key,
      `vscode-remote://${new URL(origin).host}${encodeURI(file)}`,
    ]);
    await this.page.goto(`${origin}/?${new URLSearchParams({ folder, payload: JSON.stringify(payload) })}`);
  }

  /** Tries again until the row shows: an extension's commands arrive after the workbench has painted. */
  private async pick(query: string, label: string): Promise<void> {
    const { page } = this;
    for (let attempt = 1; ; attempt++) {
      try {
        // A click works even while a webview has the keyboard.
        await page.locator('.command-center-center').click({ timeout: 3000 });
        await page.locator('.quick-input-widget input[type=text]').fill(query, { timeout: 3000 });
        return await this.choices()
          .filter({ has: page.getByText(label, { exact: true }) })
          .first()
          .click({ timeout: 4000 });
      } catch (error) {
        if (attempt === 10) throw error;
        await page.keyboard.press('Escape');
      }
    }
  }
}
