import fs from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { bundle, ROOT } from './bundle';
import { extensionPage } from './extension-page';

export const VSIX = path.join(ROOT, 'roundtrip.vsix');
const PAGE = 'dist/extension-page.md';

export async function buildVsix(): Promise<void> {
  await bundle();
  fs.writeFileSync(path.join(ROOT, PAGE), extensionPage(process.env.PUBLIC_ROOT));
  // vsce lists every file it packs, and has no option not to.
  const { log } = console;
  console.log = () => undefined;
  try {
    await createVSIX({
      cwd: ROOT,
      packagePath: VSIX,
      readmePath: PAGE,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: false,
    });
  } finally {
    console.log = log;
  }
}
