// Writes samples/ from a released build, never from the working tree:
// ROUNDTRIP_CLI=RELEASE/dist/cli.js node --import tsx test/released/record.ts
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { roundtrip } from '../support/cli';
import { workspace } from '../support/workspace';
import { releasedProjects } from './projects';
import { answerTo, BASELINE, publicNames, QUESTIONS, SAMPLES } from './questions';

function writeOneALine(file: string, entries: [string, unknown][]) {
  const lines = entries.map((entry) => entry.map((part) => JSON.stringify(part)).join(': '));
  fs.writeFileSync(path.join(SAMPLES, file), `{\n${lines.join(',\n')}\n}\n`);
}

assert.ok(process.env.ROUNDTRIP_CLI, "Set ROUNDTRIP_CLI to the release's cli.js");
const app = workspace(releasedProjects('').app);
roundtrip(app, 'baseline');
fs.copyFileSync(path.join(app, BASELINE), path.join(SAMPLES, BASELINE));
writeOneALine(
  'answers.json',
  QUESTIONS.map((question) => [question, answerTo(question)]),
);
writeOneALine('names.json', Object.entries(publicNames()));
