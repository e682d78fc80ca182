// The tests that need a real VS Code: one suite inside the extension host, then the installed .vsix in a browser.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { copyOfExample } from '../../test/support/workspace';
import { ROOT } from '../build/bundle';
import { findProgram, main } from '../programs';
import { buildVsix } from '../build/vsix';
import { Workbench } from './browser';
import { installChromium, installWorkbench } from './install';

const hasWorkbench = process.platform === 'linux';

async function runInHost(): Promise<number> {
  const paths = { extensionDevelopmentPath: ROOT, extensionTestsPath: path.join(ROOT, 'dist/test/host.js') };
  buildSync({
    entryPoints: [path.join(ROOT, 'test/editor/host/index.ts')],
    outfile: paths.extensionTestsPath,
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha'],
  });
  const folder = copyOfExample();

  const code = findProgram('code');
  // On Linux `code` is a script in the bin/ folder beside the program. Without a path, test-electron downloads VS Code.
  const installed = code && hasWorkbench ? path.join(fs.realpathSync(code), '../../code') : undefined;
  const vscodeExecutablePath =
    process.env.VSCODE_PATH ?? (installed && fs.existsSync(installed) ? installed : undefined);
  if (vscodeExecutablePath || !hasWorkbench)
    return runTests({ ...paths, vscodeExecutablePath, launchArgs: [folder, '--disable-extensions'] });

  const workbench = await Workbench.start({ development: true });
  return workbench.runTests(folder, paths).finally(() => workbench.close());
}

function runInBrowser(files: string[]): number {
  const mocha = [
    require.resolve('mocha/bin/mocha.js'),
    '--no-config',
    '--node-option=import=tsx',
    '--timeout=180000',
    '--exit',
    `--forbid-pending=${process.env.CI === 'true'}`,
    ...files,
  ];
  return spawnSync(process.execPath, mocha, { cwd: ROOT, stdio: 'inherit' }).status ?? 1;
}

main(async () => {
  const chosen = process.argv.slice(2);
  if (chosen[0] === 'install') {
    installChromium();
    installWorkbench();
    return 0;
  }
  await buildVsix();
  if (chosen.length > 0) return chosen[0] === 'host' ? runInHost() : runInBrowser(chosen);
  const inHost = await runInHost();
  if (!hasWorkbench) console.log('The browser tests need Linux, and were not run.');
  return (hasWorkbench ? runInBrowser(['test/editor/*.test.ts']) : 0) || inHost;
});
