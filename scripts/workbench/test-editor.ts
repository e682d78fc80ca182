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
/** On macOS, test-electron 2 cannot start a current VS Code, whose program has another name. Version 3 needs Node 22. */
const OLDEST_DESKTOP = '1.100.3';

/** With `onDesktop`, it is desktop VS Code even where the browser workbench could stand in. */
async function runInHost(onDesktop = !hasWorkbench): Promise<number> {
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
  const version = process.env.VSCODE_VERSION ?? OLDEST_DESKTOP;
  if (vscodeExecutablePath || onDesktop)
    return runTests({
      ...paths,
      vscodeExecutablePath,
      version,
      launchArgs: [folder, '--disable-extensions'],
    });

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
  if (chosen[0] === 'desktop') return runInHost(true);
  if (chosen.length > 0) return chosen[0] === 'host' ? runInHost() : runInBrowser(chosen);
  const inHost = await runInHost();
  if (!hasWorkbench) console.log('The browser tests need Linux, and were not run.');
  return (hasWorkbench ? runInBrowser(['test/editor/*.test.ts']) : 0) || inHost;
});
