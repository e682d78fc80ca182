// The real code that faults are planted in: scratch copies that Node or CPython can load.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder } from '../../../test/support/workspace';
import { CACHE } from '../../cache';
import { shell } from '../../programs';
import { corpusFolder } from '../../samples/corpora';
import { packageFolder, PYTHON } from '../oracles/compare';

export interface Subject {
  readonly root: string;
  /** The program that loads it, which is an entry point by its name. */
  readonly main: string;
  /** The command that loads a file of it before any other. */
  loads(file: string): string[];
}

const SVELTE = 'svelte@5.61.1';
const DJANGO_MODULES = 'db.models forms template http urls views.generic contrib.admin test'.split(' ');

/** Reading Django's settings fails in any order, with an error of its own. */
export const LOAD_ERROR = /^(Reference|Type|Import|Attribute|Name)Error.*/m;

/** What loading a file printed, if that failed. */
export function failureOf({ root, loads }: Subject, file: string): string | undefined {
  const [program, ...args] = loads(file);
  const { status, stderr } = spawnSync(program, args, {
    cwd: root,
    encoding: 'utf8',
    env: { PATH: process.env.PATH },
  });
  return status === 0 ? undefined : stderr;
}

let clock = 0;

/** Gives each text a time of its own, as CPython tells texts apart by their size and the second they were written in. */
export function writeFresh(file: string, text: string): void {
  fs.writeFileSync(file, text);
  fs.utimesSync(file, ++clock, clock);
}

function script(from: string, entries: readonly string[]): Subject {
  const root = scratchFolder();
  fs.cpSync(path.join(from, 'src'), path.join(root, 'src'), { recursive: true });
  const { imports } = JSON.parse(fs.readFileSync(path.join(from, 'package.json'), 'utf8'));
  fs.writeFileSync(
    path.join(root, 'package.json'),
    JSON.stringify({ type: 'module', main: 'main.js', imports }),
  );
  fs.writeFileSync(path.join(root, 'main.js'), entries.map((entry) => `import './src/${entry}';\n`).join(''));
  return { root, main: 'main.js', loads: (file) => [process.execPath, file] };
}

function svelte(): Subject {
  const home = path.join(CACHE, SVELTE);
  if (!fs.existsSync(path.join(home, 'node_modules/svelte'))) {
    fs.mkdirSync(home, { recursive: true });
    shell(`npm install --prefix . --ignore-scripts --silent ${SVELTE}`, { cwd: home });
  }
  const subject = script(path.join(home, 'node_modules/svelte'), ['index-client.js', 'compiler/index.js']);
  fs.symlinkSync(path.join(home, 'node_modules'), path.join(subject.root, 'node_modules'));
  return subject;
}

function pythonPackage(name: string, modules: readonly string[]): Subject {
  const root = scratchFolder();
  const filter = (file: string): boolean =>
    !/^(__pycache__|tests|LC_MESSAGES|static)$/.test(path.basename(file));
  fs.cpSync(packageFolder(name), path.join(root, name), { recursive: true, filter });
  fs.writeFileSync(path.join(root, 'main.py'), modules.map((module) => `import ${module}\n`).join(''));
  fs.writeFileSync(path.join(root, '.python-version'), '3.11\n');
  const dotted = (file: string): string => file.replace(/(\/__init__)?\.py$/, '').replaceAll('/', '.');
  const load = `import importlib, sys; importlib.import_module(sys.argv[1])`;
  return { root, main: 'main.py', loads: (file) => [PYTHON, '-c', load, dotted(file)] };
}

export const SUBJECTS: Record<string, () => Subject> = {
  luxon: () => script(corpusFolder('luxon'), ['luxon.js']),
  svelte,
  django: () =>
    pythonPackage(
      'django',
      DJANGO_MODULES.map((module) => `django.${module}`),
    ),
  sympy: () => pythonPackage('sympy', ['sympy']),
};
