// Installs the package in each supported way, outside the checkout, and runs the main job with it.
// The git URL gives what is committed. The wheel needs `python3` with its venv module, and the last part `nvim`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { devDependencies } from '../../package.json';
import { copyOfExample, workspace, writeFiles } from '../../test/support/workspace';
import { ROOT } from '../build/bundle';
import { packWheel, WHEEL } from '../build/wheel';
import { findProgram, main } from '../programs';

const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([key]) => !/^npm_(config_(local_)?prefix|package_|lifecycle_)/.test(key),
  ),
);

function run(cwd: string, [program, ...args]: string[], expected = 0, env: object = {}): string {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    env: { ...inherited, ...env },
  });
  assert.equal(status, expected, `${program} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

const compile = (cwd: string, file: string): string =>
  run(cwd, [
    process.execPath,
    require.resolve('typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    file,
  ]);

const LIBRARY_USER = `
import { check, edgeList, girth, minimumCut, roundtripSpanner, tangles } from 'roundtrip-cycles';
const graph = edgeList([['a', 'b', 2], ['b', 'a', 3], ['b', 'c']]);
const length: number | undefined = girth(graph).cycle?.length;
console.log(length, tangles(graph).length, minimumCut(graph).size, roundtripSpanner(graph).edges.length, check('shop').tangles.length);
`;

function installAndUse(source: string): string {
  const project = workspace({ 'package.json': '{ "private": true }', 'use.mts': LIBRARY_USER });
  fs.renameSync(copyOfExample(), path.join(project, 'shop'));
  run(project, ['npm', 'install', source]);
  const roundtrip = path.join(project, 'node_modules/.bin/roundtrip');
  assert.match(run(project, [roundtrip, 'check', 'shop'], 1), /3 tangles, shortest cycle 2/);
  assert.match(run(project, [roundtrip, 'spanner', 'shop', '--format', 'html']), /^<!doctype html/i);
  compile(project, 'use.mts');
  assert.equal(run(project, [process.execPath, 'use.mjs']), '5 1 1 2 3\n');
  return project;
}

const ESLINT_CONFIG = `
import { defineConfig } from 'eslint/config';
import roundtrip from 'roundtrip-cycles/eslint';
export default defineConfig(roundtrip.configs.recommended, { plugins: { roundtrip } });
`;

function useInEslint(project: string): void {
  writeFiles(project, {
    'eslint.config.mts': ESLINT_CONFIG,
    'ring/a.js': `import './b.js';`,
    'ring/b.js': `import './a.js';`,
  });
  run(project, ['npm', 'install', `eslint@${devDependencies.eslint}`]);
  compile(project, 'eslint.config.mts');
  assert.match(
    run(project, ['npx', 'eslint', 'ring'], 1),
    /Cycle of 2: a\.js → b\.js → a\.js +roundtrip\/no-cycle/,
  );
}

/** As pre-commit installs a hook. */
function installGlobally(url: string, shop: string): void {
  const prefix = workspace({});
  run(prefix, ['npm', 'install', '--global', '--install-links', url], 0, { npm_config_prefix: prefix });
  assert.match(run(shop, [path.join(prefix, 'bin/roundtrip'), 'check'], 1), /3 tangles/);
}

/** Without its dependency, so Node comes from PATH. Gives the folder that holds the command. */
async function installWheel(shop: string): Promise<string> {
  const name = path.basename(WHEEL);
  const home = workspace({ [name]: await packWheel() });
  const bin = path.join(home, 'venv/bin');
  run(home, ['python3', '-m', 'venv', 'venv']);
  run(home, [`${bin}/pip`, 'install', '--no-index', '--no-deps', name]);
  const roundtrip = `${bin}/roundtrip`;
  assert.match(run(shop, [roundtrip, 'check', '--cache'], 1), /3 tangles, shortest cycle 2/);
  assert.match(run(shop, [roundtrip, 'spanner', '--format', 'html']), /^<!doctype html/i);
  assert.match(run(shop, [roundtrip, 'untangle', '--diff']), /^\+\+\+ /m);
  writeFiles(shop, { 'pyproject.toml': '[tool.roundtrip]\nexclude = ["payments"]\n' });
  assert.match(run(shop, [`${bin}/python`, '-m', 'roundtrip_cycles', 'check'], 1), /2 tangles/);
  return bin;
}

/** With the set-up that the docs give, and the `roundtrip` in the folder `bin`. */
function useInNeovim(bin: string): void {
  const [, setup] =
    /```lua\n([^]*?)```/.exec(fs.readFileSync(path.join(ROOT, 'docs/editor.md'), 'utf8')) ?? [];
  const report = `vim.wait(20000, function() return #vim.diagnostic.get(0) > 0 end) io.stdout:write(vim.diagnostic.get(0)[1].message)`;
  const home = workspace({ 'init.lua': setup });
  const env = { PATH: `${bin}:${process.env.PATH}`, HOME: home };
  const shown = run(
    copyOfExample(),
    [
      'nvim',
      '--headless',
      '-n',
      '-u',
      `${home}/init.lua`,
      'src/ui/dialog.ts',
      '-c',
      `lua ${report}`,
      '-c',
      'qa!',
    ],
    0,
    env,
  );
  assert.equal(shown, 'Cycle of 2: dialog.ts → ui/index.ts → dialog.ts');
}

main(async () => {
  const packed = workspace({});
  // Older releases of pre-commit take all that it prints for the name.
  const tarball = run(ROOT, ['npm', 'pack', '--pack-destination', packed]).trim();
  const project = installAndUse(path.join(packed, tarball));
  console.log('ok  the npm tarball');
  useInEslint(project);
  console.log('ok  the ESLint plug-in, and its types');
  const url = `git+${pathToFileURL(ROOT).href}`;
  installAndUse(url);
  installGlobally(url, path.join(project, 'shop'));
  console.log('ok  a git URL, in a project and globally');
  const ofWheel = await installWheel(copyOfExample());
  console.log('ok  the wheel');
  if (!findProgram('nvim')) throw new Error('Please install Neovim for the last check');
  for (const bin of [path.join(project, 'node_modules/.bin'), ofWheel]) useInNeovim(bin);
  console.log('ok  the language server in Neovim, from the tarball and the wheel');
});
