// Repairs a small program on the command line, and runs it before and after.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { checkFolder } from './check';
import { untangle } from './untangle';
import { type Files, parseFixture, workspace } from './workspace';

export const MODULES = { 'package.json': '{ "type": "module", "main": "main.js" }' };
export const COMMONJS = { 'package.json': '{ "main": "main.js" }' };

export const program = (manifest: Files, fixture: string): Files => ({
  ...manifest,
  ...parseFixture(`${fixture.trimEnd()}\n`),
});

/** What a file prints, or `throws`. */
export function outputOf(root: string, file = 'main.js') {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const { status, stdout } = spawnSync(process.execPath, [file], { cwd: root, env, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : 'throws';
}

export const hazardsOf = (root: string) =>
  checkFolder(root).diagnostics.filter(
    ({ code, severity }) => code.startsWith('load-') && severity !== 'hint',
  );

/** `main.js` must print something else today. Gives the JSON, with the files that were `written`. */
export function assertRepairs(files: Files, prints: string, flags = '--apply --all') {
  assert.notEqual(outputOf(workspace(files)), prints);
  const result = untangle(files, `--crashes ${flags}`);
  const account = JSON.stringify([result.steps, result.unrepaired, result.written], null, 1);
  assert.equal(outputOf(result.root), prints, account);
  assert.deepEqual([result.unrepaired, hazardsOf(result.root)], [[], []], account);
  return result;
}

/** Gives the reason. */
export function assertUnrepaired(files: Files): string {
  const { steps, written, unrepaired } = untangle(files, '--crashes --apply --all');
  assert.deepEqual([steps, written, unrepaired.length], [[], {}, 1]);
  return unrepaired[0].reason;
}
