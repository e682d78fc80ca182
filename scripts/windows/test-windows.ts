// The smoke suite for Windows: with the local Node there, and under Wine on Linux.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { bundle, ROOT } from '../build/bundle';
import { main } from '../programs';
import { runNodeInWine } from './wine';

main(async () => {
  await bundle();
  // It is bundled because tsx needs an esbuild program for the system it runs on.
  const outfile = path.join(ROOT, 'dist/test/windows.js');
  buildSync({
    entryPoints: [path.join(ROOT, 'test/windows/smoke.test.ts')],
    outfile,
    bundle: true,
    platform: 'node',
  });
  const mocha = [require.resolve('mocha/bin/mocha.js'), '--no-config', '--timeout=120000', '--exit', outfile];
  if (process.platform !== 'win32') return runNodeInWine(mocha);
  return spawnSync(process.execPath, mocha, { stdio: 'inherit' }).status ?? 1;
});
