import assert from 'node:assert/strict';
import fs from 'node:fs';
import { roundtrip } from './cli';
import { type Files, parseFixture, workspace } from './workspace';

export function filesIn(root: string) {
  const names = fs.readdirSync(root, { recursive: true }) as string[];
  return Object.fromEntries(
    names
      .filter((name) => fs.statSync(`${root}/${name}`).isFile())
      .map((name) => [name, fs.readFileSync(`${root}/${name}`, 'utf8')]),
  );
}

/** Runs `untangle` on a fixture. `written` has the files that it changed or made. */
export function untangle(fixture: string | Files, flags = '') {
  const root = workspace(fixture);
  const before = filesIn(root);
  const { status, stderr, json } = roundtrip(root, `untangle --format json ${flags}`);
  assert.equal(status, 0, stderr);
  const written = Object.fromEntries(
    Object.entries(filesIn(root)).filter(([name, text]) => text !== before[name]),
  );
  return { ...json(), root, written };
}

/** Takes all steps, and compares the files that are written with a second fixture. */
export function assertUntangles(fixture: string, expected: string) {
  assert.deepEqual(untangle(`${fixture}\n`, '--apply --all').written, parseFixture(`${expected}\n`));
}
