// Opens a folder in VS Code with the extension: on the desktop if it is installed, else in a browser.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../build/bundle';
import { findProgram, main, userPath } from '../programs';
import { buildVsix, VSIX } from '../build/vsix';
import { serveWorkbench } from './serve';

main(async () => {
  const target = process.argv[2] ? userPath(process.argv[2]) : path.join(ROOT, 'examples/shop');
  if (!existsSync(target)) throw new Error(`${target}: no such file or folder`);
  const folder = statSync(target).isDirectory() ? target : path.dirname(target);
  await buildVsix();

  const code = findProgram('code');
  if (code) {
    const needsShell = code.endsWith('.cmd');
    const [program, ...args] = [code, '--new-window', `--extensionDevelopmentPath=${ROOT}`, folder].map(
      (word) => (needsShell ? `"${word}"` : word),
    );
    return spawnSync(program, args, { stdio: 'inherit', shell: needsShell }).status ?? 1;
  }

  const password = randomBytes(12).toString('hex');
  const { origin } = await serveWorkbench({ vsix: VSIX, password });
  console.log(
    `Open      ${origin}/?${new URLSearchParams({ folder })}\nPassword  ${password}\nStop with Ctrl+C.`,
  );
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());
  return 0;
});
