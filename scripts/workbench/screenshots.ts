// Takes pictures of the spanner view in the real workbench, and fails if any label in an opening view is hard to read.
// Usage: npm run screenshots -- DIR, where DIR holds the checkouts of check:repositories. It needs Linux.
// All go to .cache/screenshots, and those that the docs show to docs/images too.
import fs from 'node:fs';
import path from 'node:path';
import { ViewerDriver } from '../../test/support/viewer';
import { copyOfExample, scratchFolder, writeFiles } from '../../test/support/workspace';
import { ROOT } from '../build/bundle';
import { CACHE } from '../cache';
import { corpusFolder } from '../samples/corpora';
import { checkoutsFolder } from '../samples/repositories';
import { main } from '../programs';
import { buildVsix, VSIX } from '../build/vsix';
import { Workbench } from './browser';

const SETTINGS = {
  'window.autoDetectColorScheme': true,
  'workbench.preferredDarkColorTheme': 'Default Dark Modern',
  'workbench.preferredLightColorTheme': 'Default Light Modern',
};

/** A file to select in each of the large tangles. */
const SOUGHT: Record<string, string> = {
  bookwyrm: 'models/status.py',
  'mattermost-mobile': 'remote/post.ts',
  NodeBB: 'topics/create.js',
  excalidraw: 'LibraryMenu.tsx',
};

function sample(name: string): string {
  if (name !== 'webpack') return name === 'shop' ? copyOfExample() : corpusFolder(name);
  // It has cycles only through lazy imports.
  const copy = path.join(scratchFolder(), name);
  fs.cpSync(corpusFolder(name), copy, { recursive: true });
  return writeFiles(copy, { 'roundtrip.json': '{ "include": ["lazy"] }' });
}

main(async () => {
  const checkouts = checkoutsFolder(process.argv.at(2), 'npm run screenshots -- DIR');
  const folder = path.join(CACHE, 'screenshots');
  fs.mkdirSync(folder, { recursive: true });
  await buildVsix();
  const workbench = await Workbench.start({
    vsix: VSIX,
    settings: SETTINGS,
    viewport: { width: 1440, height: 880 },
  });
  const { page } = workbench;
  const viewer = new ViewerDriver(workbench.webview());
  const shoot = async (name: string, ...schemes: ('light' | 'dark')[]): Promise<void> => {
    const isMatrix = (): Promise<boolean> => viewer.find('#matrix').isVisible();
    for (const colorScheme of schemes) {
      await page.emulateMedia({ colorScheme });
      await viewer.find(`body.vscode-${colorScheme}`).waitFor();
      await page.mouse.move(700, 2);
      await page.waitForTimeout(500);
      await viewer.settled();
      if (!(await isMatrix())) await viewer.assertReadable();
      const file = `${name}-${colorScheme}.png`;
      await workbench.screenshot(path.join(folder, file));
      const shown = path.join(ROOT, 'docs/images', file);
      if (fs.existsSync(shown)) fs.copyFileSync(path.join(folder, file), shown);
    }
  };
  const shootStretches = async (name: string): Promise<void> => {
    for (const stretch of [1, 10, 3]) {
      await viewer.slideTo(stretch);
      await shoot(`${name}-${stretch}`, 'light', 'dark');
    }
  };
  const open = async (workspace: string): Promise<void> => {
    await workbench.openFolder(workspace);
    await workbench.statusBar(/shortest cycle/).waitFor();
    await page.getByRole('tab', { name: /^Roundtrip/ }).click();
    await workbench.command('Roundtrip: Show Spanner');
    await viewer.find('#cut').waitFor();
  };

  try {
    for (const name of ['shop', 'luxon', 'tldraw', 'webpack']) {
      await open(sample(name));
      await viewer.find('#plan').waitFor({ state: name === 'webpack' ? 'detached' : 'visible' });
      await shoot(name, 'light', 'dark');
      if (name === 'tldraw') {
        await viewer.find('#plan .row').first().click();
        await shoot('tldraw-step', 'dark');
      }
      if (name !== 'luxon') continue;
      await viewer.find('#preview').click();
      await shoot(`${name}-cut`, 'dark');
    }
    await open(path.join(checkouts, 'netbox'));
    await viewer.find('#graph').selectOption({ label: 'Folders' });
    await viewer.find('#matrix').waitFor();
    await shoot('netbox', 'light', 'dark');
    await open(path.join(checkouts, 'outline'));
    await viewer.find('#picture').selectOption('layers');
    await shoot('outline', 'light', 'dark');
    for (const name of ['bookwyrm', 'mattermost-mobile', 'NodeBB', 'excalidraw']) {
      await open(path.join(checkouts, name));
      if (name === 'excalidraw') {
        await (await viewer.control('#type')).check();
        await viewer.find('#plan').waitFor({ state: 'detached' });
        await viewer.find('#first').waitFor();
        await page.keyboard.press('Escape');
      }
      await shootStretches(name);
      await viewer.find('#keys .row').last().click();
      await viewer.find('#cycle .row').first().click();
      await viewer.find('main.folded').waitFor();
      await viewer.find('#network').press('Escape');
      await shootStretches(`${name}-beside`);
      await viewer.search(SOUGHT[name]);
      await viewer.find('#legend', 'its shortest cycle').waitFor();
      await shoot(`${name}-beside-selected`, 'light');
    }
  } finally {
    await workbench.close();
  }
  return 0;
});
