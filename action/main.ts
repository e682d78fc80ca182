// The action: finds the base, runs `roundtrip check` once, and hands its results to the runner.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { baseFor, type Payload } from './base';
import { Clone } from './clone';
import { inputsIn } from './inputs';

const CLI = path.join(__dirname, '../dist/cli.js');

function variable(name: string): string {
  const value = process.env[name];
  if (value) return value;
  throw new Error(`${name} is not set. This script is for GitHub Actions.`);
}

/** The escapes keep a line break in the message from starting another command. */
const annotate = (level: 'error' | 'warning', message: string): void =>
  console.log(`::${level} title=Roundtrip::${message.trim().replace(/[%\r\n]/g, encodeURIComponent)}`);

function repositoryAround(place: string): string | undefined {
  if (fs.existsSync(path.join(place, '.git'))) return place;
  return path.dirname(place) === place ? undefined : repositoryAround(path.dirname(place));
}

/** Gives the exit status of `check`. */
function main(): number {
  const inputs = inputsIn(process.env);
  const workspace = variable('GITHUB_WORKSPACE');
  const target = path.resolve(workspace, inputs.path);
  if (!fs.existsSync(target)) throw new Error(`The input "path" names ${target}, which does not exist.`);
  const top = repositoryAround(target);
  // Without a checkout the workspace is empty, and would pass.
  if (!top && fs.readdirSync(workspace).length === 0)
    throw new Error('The workspace is empty. Run actions/checkout first.');

  const event = {
    name: variable('GITHUB_EVENT_NAME'),
    payload: JSON.parse(fs.readFileSync(variable('GITHUB_EVENT_PATH'), 'utf8')) as Payload,
    commit: process.env.GITHUB_SHA,
  };
  const base = baseFor(inputs.since, event, () => {
    if (top) return new Clone(top);
    throw new Error(
      `${target} is in no git repository. Install git before actions/checkout, or set "since" to "none".`,
    );
  });
  if (base.warning) annotate('warning', base.warning);
  console.log(base.commit ? `Checking what is new since ${base.commit}.` : 'Checking everything.');

  const summaryFile = inputs.writesSummary
    ? path.join(fs.mkdtempSync(path.join(variable('RUNNER_TEMP'), 'roundtrip-')), 'summary.md')
    : '';
  // From the repository's top, so that the summary's commands work in any clone.
  const cwd = top ?? workspace;
  const args = [
    ...['check', `./${path.relative(cwd, target)}`, '--format', 'github', '--fail-on', inputs.failOn],
    ...(base.commit ? ['--since', base.commit] : ['--no-since']),
    ...(summaryFile ? ['--summary', summaryFile] : []),
    ...inputs.flags,
  ];
  const { error, status, signal, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  if (error) throw error;
  // Node ends with 1 too if the program cannot start, but `check` always prints something.
  if ((status !== 0 && status !== 1) || stdout === '')
    throw new Error(stderr || `roundtrip check ended with ${signal ?? status}.`);
  process.stdout.write(stdout);
  process.stderr.write(stderr);

  if (summaryFile) fs.appendFileSync(variable('GITHUB_STEP_SUMMARY'), fs.readFileSync(summaryFile));
  const count = (level: string): number =>
    stdout.split('\n').filter((line) => line.startsWith(`::${level} `)).length;
  const outputs = {
    errors: count('error'),
    warnings: count('warning'),
    base: base.commit ?? '',
    'summary-file': summaryFile,
  };
  const lines = Object.entries(outputs).map(([name, value]) => `${name}=${value}\n`);
  fs.appendFileSync(variable('GITHUB_OUTPUT'), lines.join(''));
  return status;
}

try {
  process.exitCode = main();
} catch (error) {
  annotate('error', (error as Error).message);
  process.exitCode = 2;
}
