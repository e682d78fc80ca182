// Puts the same questions to any build.
import fs from 'node:fs';
import path from 'node:path';
import { CLI, roundtrip } from '../support/cli';
import { type Files, workspace } from '../support/workspace';
import { releasedProjects } from './projects';

export const SAMPLES = path.join(__dirname, 'samples');
export const BASELINE = 'roundtrip-baseline.json';

/** Each is a project's name and a command line, which gets `--format json`. */
export const QUESTIONS = [
  'app: check',
  'app: check --no-hazards --include lazy,type',
  'app: check ui --fail-on error',
  'app: check src --fail-on error',
  'app: check ui/dialog.ts legacy --fail-on never --all',
  'app: check nowhere',
  'app: check --no-such-flag',
  'app: graph --include lazy,type',
  'app: scc',
  'app: girth src',
  'app: fix --dry-run',
  'app: fix',
  'app: baseline',
  'accepted: check',
  'accepted: check src --no-baseline',
  `accepted: check ui --baseline ${BASELINE}`,
  'outgrown: check',
  'outgrown: baseline --prune',
  'corrupt: check',
  'corrupt: baseline',
  'configured: check',
  'configured: check src --include load',
  'configured: check src --max-length 2',
  'misconfigured: check',
  'python: check',
  'python: graph --include type',
  'packages: check',
  'packages: graph --graph packages --include lazy',
  'graphs: check',
  'graphs: check roads.dot',
  'graphs: graph roads.dot',
  'graphs: cut roads.dot',
  'graphs: scc roads.dot --method cover',
  'graphs: girth roads.dot',
  'graphs: girth tree.edges --method exact',
  'graphs: girth pair.txt --input-format edgelist',
  'graphs: cover pair.txt --input-format edgelist --radius 5',
  'graphs: spanner roads.dot --stretch 2',
];

/** The exit status, the JSON, and each file that the command wrote. */
export function answerTo(question: string) {
  const [name, command] = question.split(': ');
  const projects: Record<string, Files> = releasedProjects(
    fs.readFileSync(path.join(SAMPLES, BASELINE), 'utf8'),
  );
  const root = workspace(projects[name]);
  const { status, stdout, json } = roundtrip(root, `${command} --format json`);
  const written = [...new Set([...Object.keys(projects[name]), BASELINE])].flatMap((file) => {
    const text = fs.existsSync(path.join(root, file))
      ? fs.readFileSync(path.join(root, file), 'utf8')
      : undefined;
    return text === undefined || text === projects[name][file]
      ? []
      : [[file, file === BASELINE ? JSON.parse(text) : text]];
  });
  return { status, json: stdout ? json() : undefined, written };
}

interface Setting {
  type: string | string[];
  default: unknown;
}

/** Each flag of a command, and each of its choices as `--flag choice`. */
function flagsOf(command: string) {
  const flags = roundtrip('.', [command, '--help']).stdout.matchAll(/^ +(--[\w-]+)(?: (\S+\|\S+))?/gm);
  return [...flags].flatMap(([, flag, choices]) => [
    flag,
    ...(choices?.match(/\b[a-z]+\b/g) ?? []).map((choice) => `${flag} ${choice}`),
  ]);
}

/** The names that users' scripts, settings and key bindings hold, by kind. */
export function publicNames(): Record<string, string[]> {
  const { name, publisher, bin, contributes } = require(path.join(CLI, '../../package.json'));
  const commands = [...roundtrip('.', '--help').stdout.matchAll(/^ {2}([a-z]+) /gm)].map(
    ([, command]) => command,
  );
  return {
    package: [`${publisher}.${name}`, ...Object.keys(bin)],
    exports: Object.entries(require(path.join(CLI, '../index.js'))).map(
      ([key, value]) => `${typeof value} ${key}`,
    ),
    settings: Object.entries<Setting>(contributes.configuration.properties).flatMap(([key, setting]) => [
      ...[setting.type].flat().map((type) => `${key}: ${type}`),
      `${key} = ${setting.default}`,
    ]),
    'editor commands': contributes.commands.map(({ command }: { command: string }) => command),
    ...Object.fromEntries(commands.map((command) => [`flags of ${command}`, flagsOf(command)])),
  };
}
