import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { userPath } from '../../scripts/programs';
import type { CheckResult } from '../../server/src/index';
import './state-folder';

/** ROUNDTRIP_CLI names another build's cli.js, to test or measure that one instead. */
export const CLI = userPath(process.env.ROUNDTRIP_CLI || path.join(__dirname, '../../dist/cli.js'));

/** From the top of the repository, as the Windows suite runs as a bundle in dist/test/. */
const COMPILE_CACHE = path.join(__dirname, '../../test/support/compile-cache.cjs');
/** Only under Mocha: a benchmark must pay for compiling, as users do. */
const PRELOAD = 'describe' in globalThis ? ['--require', COMPILE_CACHE] : [];

/** Runs the built command line in `cwd`. */
export function roundtrip(cwd: string, args: string | string[], input?: string | Buffer) {
  const argv = typeof args === 'string' ? args.split(' ').filter(Boolean) : args;
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...PRELOAD, CLI, ...argv], {
    cwd,
    env,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    timeout: 120_000,
  });
  return {
    status,
    stdout,
    stderr,
    json: () => JSON.parse(stdout),
  };
}

/** What the built `check` says of a folder. Throws if it gives no answer. */
export function checkJson(folder: string, flags = ''): CheckResult {
  const { status, stdout, stderr, json } = roundtrip(folder, `check --format json ${flags}`);
  if (!stdout || (status !== 0 && status !== 1))
    throw new Error(`check ended with status ${status} in ${folder}\n${stderr}`);
  return json();
}
