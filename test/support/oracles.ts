import { execFileSync } from 'node:child_process';
import { findProgram } from '../../scripts/programs';

/** Skips a test whose oracle is not installed, and names it, as the dot reporter only counts. In CI a skip is a failure. */
export function skipWithout(program: string, context: Mocha.Context) {
  if (findProgram(program)) return;
  console.log(`\n  Skipped, as ${program} is missing: ${context.test?.fullTitle()}`);
  context.skip();
}

export const git = (cwd: string, ...args: string[]) =>
  execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
  });
