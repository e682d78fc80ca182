// The other cycle detectors, pinned, and how each is asked for cycles.
import fs from 'node:fs';
import path from 'node:path';
import { CACHE, condaProgram } from '../../scripts/cache';
import { shell } from '../../scripts/programs';
import { CLI } from '../../test/support/cli';

const PINNED = 'oxlint@1.98.0 fallow@3.54.0';
const HOME = path.join(CACHE, 'peers');
const launcher = (name: string): string[] => [
  process.execPath,
  fs.realpathSync(path.join(HOME, 'node_modules/.bin', name)),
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

/** By tool: its command line, to be run in the project's folder. */
export const TOOLS = {
  check: () => [process.execPath, CLI, 'check'],
  fallow: () => [
    ...launcher('fallow'),
    ...'architecture --cycles --no-cache --max-file-size 0 -q -f json -c'.split(' '),
    path.join(HOME, 'fallow.json'),
  ],
  'check --no-hazards': () => [process.execPath, CLI, 'check', '--no-hazards'],
  'check --cache': () => [process.execPath, CLI, 'check', '--cache'],
  'check --since HEAD~1': () => [process.execPath, CLI, 'check', '--since', 'HEAD~1'],
  'check --since HEAD~10': () => [process.execPath, CLI, 'check', '--since', 'HEAD~10'],
  'check --staged --cache': () => [process.execPath, CLI, 'check', '--staged', '--cache'],
  hoist: () => [process.execPath, CLI, 'hoist'],
  untangle: () => [process.execPath, CLI, 'untangle'],
  oxlint: () => [
    ...launcher('oxlint'),
    ...'--disable-nested-config -f unix -c'.split(' '),
    path.join(HOME, 'oxlint.json'),
  ],
  ruff: () => [condaProgram('ruff', 'ruff=0.16.9'), 'analyze', 'graph'],
} satisfies Record<string, () => string[]>;

export type Tool = keyof typeof TOOLS;
