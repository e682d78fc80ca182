import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { bundle, ROOT } from './bundle';

export const VSIX = path.join(ROOT, 'roundtrip.vsix');

export async function buildVsix(): Promise<void> {
  await bundle();
  // vsce lists every file it packs, and has no option not to.
  const { log } = console;
  console.log = () => undefined;
  try {
    await createVSIX({
      cwd: ROOT,
      packagePath: VSIX,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: false,
    });
  } finally {
    console.log = log;
  }
}
