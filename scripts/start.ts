// The first run: analyses a folder, builds the extension, and says what to do next.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './build/bundle';
import { main, userPath } from './programs';
import { buildVsix, VSIX } from './build/vsix';

main(async () => {
  const [written, ...flags] = process.argv.slice(2);
  const cwd = userPath('.');
  const shown = (file: string): string => path.relative(cwd, file) || '.';
  const target = written ?? shown(path.join(ROOT, 'examples/shop'));
  await buildVsix();

  const roundtrip = (args: string[], output: 'inherit' | number = 'inherit'): number | null =>
    spawnSync(process.execPath, [path.join(ROOT, 'dist/cli.js'), ...args, target, ...flags], {
      cwd,
      stdio: ['inherit', output, 'inherit'],
    }).status;
  const announced = (...args: string[]): number | null => {
    console.log(`\n$ roundtrip ${[args[0], target, ...flags].join(' ')}`);
    return roundtrip(args);
  };
  if (announced('check', '--fail-on=never') !== 0 || announced('girth') !== 0) return 2;

  // A graph file has nothing to move, and a plan takes none of the other commands' flags.
  if (flags.length === 0 && fs.statSync(userPath(target)).isDirectory() && announced('untangle') !== 0)
    return 2;

  const page = path.join(ROOT, 'roundtrip-spanner.html');
  console.log(`\n$ roundtrip spanner ${target} --format html > ${shown(page)}`);
  if (roundtrip(['spanner', '--format=html'], fs.openSync(page, 'w')) !== 0) return 2;
  console.log(`
Open ${shown(page)} in a browser to see the tangles.
To get the cycles in the editor as you type, do one of these:
  npm run editor${written ? ` -- ${written}` : ''}
  code --install-extension ${shown(VSIX)}`);
  return 0;
});
