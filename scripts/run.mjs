// Runs one of the project's TypeScript scripts, installing the dependencies first in a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const cwd = fileURLToPath(new URL('..', import.meta.url));

function run(command, args, options) {
  const { status } = spawnSync(command, args, { cwd, stdio: 'inherit', ...options });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync(new URL('../node_modules/tsx', import.meta.url))) {
  console.error('Installing dependencies…');
  // `npm install --global` of a git URL, which pre-commit runs, hands its own flags down to this.
  const command = 'npm ci --global=false --prefix . --ignore-scripts --include=dev --no-audit --no-fund';
  // npm is a batch file on Windows, which only a shell can start.
  run(command, [], { shell: true, stdio: [0, 2, 2] });
}
run(process.execPath, ['--import', 'tsx', ...process.argv.slice(2)]);
