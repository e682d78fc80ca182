// The other cycle detectors, pinned, and how each is asked for cycles.
import fs from 'node:fs';
import path from 'node:path';
import { CACHE } from '../../scripts/cache';
import { shell } from '../../scripts/programs';
import { CLI } from '../../test/support/cli';

const PINNED = 'rev-dep@2.19.1 oxlint@1.98.0 fallow@3.54.0 madge@8.0.0';
const HOME = path.join(CACHE, 'peers');
const MODULES = path.join(HOME, 'node_modules');
const launcher = (name: string): string[] => [
  process.execPath,
  fs.realpathSync(path.join(MODULES, '.bin', name)),
];

export function installPeers(): void {
  const stamp = path.join(HOME, 'installed');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === PINNED) return;
  fs.mkdirSync(HOME, { recursive: true });
  fs.writeFileSync(path.join(HOME, 'package.json'), '{ "private": true }');
  shell(`npm install --prefix . --ignore-scripts --save-exact ${PINNED}`, { cwd: HOME });
  const rule = ['error', { ignoreTypes: true, allowUnsafeDynamicCyclicDependency: true }];
  fs.writeFileSync(
    path.join(HOME, 'oxlint.json'),
    JSON.stringify({
      plugins: ['import'],
      categories: { correctness: 'off' },
      rules: { 'import/no-cycle': rule },
    }),
  );
  fs.writeFileSync(
    path.join(HOME, 'fallow.json'),
    JSON.stringify({ circularDependencies: { ignoreLazyImports: true } }),
  );
  fs.writeFileSync(stamp, PINNED);
}

const REV_DEP = ['circular', '-t', '--algorithm', 'SCC'];

/** By tool: its command line, to be run in the project's folder. `source` is the folder of its code. */
export const TOOLS = {
  'check --no-hazards': () => [process.execPath, CLI, 'check', '--no-hazards'],
  check: () => [process.execPath, CLI, 'check'],
  'rev-dep': () => [...launcher('rev-dep'), ...REV_DEP],
  'rev-dep binary': () => [
    path.join(MODULES, `@rev-dep/${process.platform}-${process.arch}/bin/rev-dep`),
    ...REV_DEP,
  ],
  oxlint: (source: string) => [
    ...launcher('oxlint'),
    '-c',
    path.join(HOME, 'oxlint.json'),
    '-f',
    'unix',
    source,
  ],
  fallow: () => [
    ...launcher('fallow'),
    ...'architecture --cycles --no-cache --max-file-size 0 -q -f json -c'.split(' '),
    path.join(HOME, 'fallow.json'),
  ],
  madge: (source: string) => [
    ...launcher('madge'),
    ...'--circular --json --no-spinner --extensions js,jsx,mjs,cjs,ts,tsx,vue --exclude \\.d\\.ts$'.split(
      ' ',
    ),
    source,
  ],
} satisfies Record<string, (source: string) => string[]>;

export type Tool = keyof typeof TOOLS;
