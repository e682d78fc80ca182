// Puts the same questions to any build.
import fs from 'node:fs';
import path from 'node:path';
import { CLI, roundtrip } from '../support/cli';
import { repository } from '../support/repository';
import { type Files, workspace, writeFiles } from '../support/workspace';
import { projectsOf230f251 } from './projects-230f251';
import { COMMITTED, projectsOf30088d4 } from './projects-30088d4';
import { BASELINE, type Release, sampleOf } from './releases';

/** It is not there until the release has been recorded. */
function baselineOf(release: Release) {
  const file = sampleOf(release, BASELINE);
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
}

/** Runs a question's command in a new copy of its project. */
export function ask(question: string) {
  const [name, command] = question.split(': ');
  const projects: Record<string, Files> = {
    ...projectsOf230f251(baselineOf('230f251')),
    ...projectsOf30088d4(baselineOf('30088d4')),
  };
  const files = projects[name];
  const committed = (COMMITTED as Record<string, Files | undefined>)[name];
  const root = committed ? writeFiles(repository(committed), files) : workspace(files);
  return { files, root, ...roundtrip(root, `${command} --format json`) };
}

/** The exit status, the JSON, and each of the project's files that the command wrote. */
export function answerTo(question: string) {
  const { files, root, status, stdout, json } = ask(question);
  const written = [...new Set([...Object.keys(files), BASELINE])].flatMap((file) => {
    const text = fs.existsSync(path.join(root, file))
      ? fs.readFileSync(path.join(root, file), 'utf8')
      : undefined;
    return text === undefined || text === files[file]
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
