// Takes the pictures in docs/images in the real workbench, and fails if any label in an opening view is hard to read.
// Usage: npm run screenshots [FOLDER]. It needs Linux; the packages are downloaded on first use.
import fs from 'node:fs';
import path from 'node:path';
import { ViewerDriver } from '../../test/support/viewer';
import { copyOfExample, scratchFolder, writeFiles } from '../../test/support/workspace';
import { ROOT } from '../build/bundle';
import { corpusFolder } from '../samples/corpora';
import { main } from '../programs';
import { buildVsix, VSIX } from '../build/vsix';
import { Workbench } from './browser';

const SETTINGS = {
  'window.autoDetectColorScheme': true,
  'workbench.preferredDarkColorTheme': 'Default Dark Modern',
  'workbench.preferredLightColorTheme': 'Default Light Modern',
};

function sample(name: string): string {
  if (name !== 'webpack') return name === 'shop' ? copyOfExample() : corpusFolder(name);
  // It has cycles only through lazy imports.
  const copy = path.join(scratchFolder(), name);
  fs.cpSync(corpusFolder(name), copy, { recursive: true });
  return writeFiles(copy, { 'roundtrip.json': '{ "include": ["lazy"] }' });
}

main(async () => {
  const folder = path.resolve(process.argv[2] ?? path.join(ROOT, 'docs/images'));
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
    for (const colorScheme of schemes) {
      await page.emulateMedia({ colorScheme });
      await viewer.find(`body.vscode-${colorScheme}`).waitFor();
      await page.mouse.move(700, 2);
      await page.waitForTimeout(1000);
      await viewer.settled();
      await viewer.assertReadable();
      await workbench.screenshot(path.join(folder, `${name}-${colorScheme}.png`));
    }
  };

  try {
    for (const name of ['shop', 'luxon', 'tldraw', 'webpack']) {
      await workbench.openFolder(sample(name));
      await workbench.statusBar(/girth/).waitFor();
      await page.getByRole('tab', { name: /^Roundtrip/ }).click();
      await workbench.command('Roundtrip: Show Spanner');
      await viewer.find('#cut').waitFor();
      await viewer.find('#plan').waitFor({ state: name === 'webpack' ? 'detached' : 'visible' });
      await shoot(name, 'light', 'dark');
      if (name === 'tldraw') {
        await viewer.find('#plan .row').first().click();
        await shoot('tldraw-step', 'dark');
      }
      if (name !== 'luxon') continue;
      await viewer.find('#preview').click();
      await shoot('luxon-cut', 'dark');
    }
  } finally {
    await workbench.close();
  }
  return 0;
});
