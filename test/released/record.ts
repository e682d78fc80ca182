// Writes a release's folder of samples/ from a build of that commit, never from the working tree:
// ROUNDTRIP_CLI=CHECKOUT/dist/cli.js node --import tsx test/released/record.ts COMMIT
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { answerTo, ask, publicNames } from './questions';
import { BASELINE, type Release, RELEASES, sampleOf } from './releases';

const release = process.argv[2] as Release;
assert.ok(release in RELEASES, `Name one of ${Object.keys(RELEASES).join(', ')}`);
assert.ok(process.env.ROUNDTRIP_CLI, "Set ROUNDTRIP_CLI to the release's cli.js");

function writeOneALine(file: string, entries: [string, unknown][]) {
  const lines = entries.map((entry) => entry.map((part) => JSON.stringify(part)).join(': '));
  fs.writeFileSync(sampleOf(release, file), `{\n${lines.join(',\n')}\n}\n`);
}

const { questions, baseline } = RELEASES[release];
fs.mkdirSync(sampleOf(release, '.'), { recursive: true });
fs.copyFileSync(path.join(ask(baseline).root, BASELINE), sampleOf(release, BASELINE));
writeOneALine(
  'answers.json',
  questions.map((question) => [question, answerTo(question)]),
);
writeOneALine('names.json', Object.entries(publicNames()));
