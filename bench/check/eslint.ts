// The ESLint plug-in, installed from the packed tarball, against eslint-plugin-import-x's `no-cycle`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { ESLint } from 'eslint';
import { devDependencies } from '../../package.json';
import { ROOT } from '../../scripts/build/bundle';
import { shell } from '../../scripts/programs';
import { checkJson } from '../../test/support/cli';
import { workspace } from '../../test/support/workspace';
import { count, figure, Table } from '../report';
import { type Application, label } from './applications';
import { quantile } from './timing';

const AT_MOST = 0.2;
const ROUNDS = 3;
const PINNED = [
  'eslint-plugin-import-x@4.20.5',
  'eslint-import-resolver-typescript@4.4.6',
  ...(['eslint', 'typescript', 'typescript-eslint'] as const).map(
    (name) => `${name}@${devDependencies[name]}`,
  ),
];

const configWith = (imports: string, config: string): string => `
  import typescript from 'typescript-eslint';
  ${imports}
  export default [{
    files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'],
    languageOptions: { parser: typescript.parser },
    linterOptions: { noInlineConfig: true },
    ${config}
  }];`;
const ours = (...rules: string[]): string =>
  configWith(
    `import roundtrip from 'roundtrip-cycles/eslint';`,
    `plugins: { roundtrip }, rules: ${JSON.stringify(Object.fromEntries(rules.map((rule) => [`roundtrip/${rule}`, 2])))}`,
  );
const CONFIGS = {
  'cycles.mjs': ours('no-cycle'),
  'both.mjs': ours('no-cycle', 'no-load-crash'),
  'import-x.mjs': configWith(
    `import importX from 'eslint-plugin-import-x';
     import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';`,
    `plugins: { 'import-x': importX },
     settings: { ...importX.flatConfigs.typescript.settings, 'import-x/resolver-next': [createTypeScriptImportResolver()] },
     rules: { 'import-x/no-cycle': [2, { ignoreExternal: true, allowUnsafeDynamicCyclicDependency: true }] }`,
  ),
};

function install(): string {
  const cwd = workspace({ 'package.json': '{ "private": true }', ...CONFIGS });
  shell(`npm pack --silent --pack-destination "${cwd}"`, { cwd: ROOT });
  shell(`npm install --silent --ignore-scripts ./*.tgz ${PINNED.join(' ')}`, { cwd });
  return cwd;
}

/** The time is ESLint's own account of the rules. A difference of whole runs would drown ours in the parser's noise. */
function lint(home: string, config: keyof typeof CONFIGS, cwd: string) {
  const report = path.join(home, 'report.json');
  const eslint = path.join(home, 'node_modules/eslint/bin/eslint.js');
  const flags = ['--config', path.join(home, config), '--stats', '--format', 'json', '--output-file', report];
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [eslint, ...flags, '.'], { cwd, encoding: 'utf8' });
  const whole = (performance.now() - started) / 1000;
  assert.ok(status === 0 || status === 1, stderr);
  const results: ESLint.LintResult[] = JSON.parse(fs.readFileSync(report, 'utf8'));
  const times = results.flatMap(({ stats }) =>
    stats!.times.passes.flatMap(({ rules = {} }) => Object.values(rules)),
  );
  return { results, whole, rules: times.reduce((sum, { total }) => sum + total, 0) / 1000 };
}

/** Throws unless the rules mark just what `check` reports in the files that ESLint parsed. Gives how many that is. */
function compareWithCheck(results: readonly ESLint.LintResult[], folder: string): number {
  const parsed = results.filter(({ fatalErrorCount }) => fatalErrorCount === 0);
  const files = new Set(parsed.map(({ filePath }) => filePath));
  const marked = parsed.flatMap(({ filePath, messages }) =>
    messages.flatMap(({ ruleId, line, endLine, message }) =>
      ruleId ? `${filePath}:${ruleId.endsWith('cycle') ? endLine : line} ${message}` : [],
    ),
  );
  const reported = checkJson(folder)
    .diagnostics.filter(({ code }) => code === 'cycle' || code === 'load-crash')
    .map((each) => ({ ...each, file: path.join(fs.realpathSync(folder), each.file) }))
    .flatMap(({ file, line, message }) => (files.has(file) ? `${file}:${line} ${message}` : []));
  assert.deepEqual(marked.sort(), reported.sort());
  return marked.length;
}

export function eslintRules(applications: readonly Application[]): void {
  const home = install();
  const table = new Table('ESLint', 'Median seconds in the rules, by `--stats`, and for the whole run.', [
    'application',
    'marks, the same as `check`',
    "import-x's `no-cycle`",
    '`no-cycle`',
    `÷ import-x (≤ ${AT_MOST})`,
    'both rules',
    '÷ import-x',
    'whole run with import-x',
    'with both rules',
  ]);
  for (const application of applications) {
    const configs = ['import-x.mjs', 'cycles.mjs', 'both.mjs'] as const;
    const rounds = Array.from({ length: ROUNDS }, () =>
      configs.map((config) => lint(home, config, application.folder)),
    );
    const [peer, cycles, both] = configs.map((_, at) => {
      const median = (key: 'rules' | 'whole'): number =>
        quantile(
          rounds.map((round) => round[at][key]),
          0.5,
        );
      return { results: rounds[0][at].results, rules: median('rules'), whole: median('whole') };
    });
    table.row(
      label(application),
      count(compareWithCheck(both.results, application.folder)),
      figure(peer.rules),
      figure(cycles.rules),
      table.target(cycles.rules / peer.rules, (ratio) => ratio <= AT_MOST),
      figure(both.rules),
      figure(both.rules / peer.rules),
      figure(peer.whole),
      figure(both.whole),
    );
  }
}
