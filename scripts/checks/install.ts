// Installs the package in each supported way, outside the checkout, and runs the main job with it.
// It checks what is committed. The Neovim part needs `nvim` on PATH.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { copyOfExample, workspace } from '../../test/support/workspace';
import { ROOT } from '../build/bundle';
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
  run(project, [
    process.execPath,
    require.resolve('typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    'use.mts',
  ]);
  assert.equal(run(project, [process.execPath, 'use.mjs']), '5 1 1 2 3\n');
  return project;
}

/** With the set-up that the docs give. */
function useInNeovim(project: string): void {
  const [, setup] =
    /```lua\n([^]*?)```/.exec(fs.readFileSync(path.join(ROOT, 'docs/editor.md'), 'utf8')) ?? [];
  const report = `vim.wait(20000, function() return #vim.diagnostic.get(0) > 0 end) io.stdout:write(vim.diagnostic.get(0)[1].message)`;
  const home = workspace({ 'init.lua': setup });
  const env = { PATH: `${project}/node_modules/.bin:${process.env.PATH}`, HOME: home };
  const shown = run(
    `${project}/shop`,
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

main(() => {
  const packed = workspace({});
  run(ROOT, ['npm', 'pack', '--pack-destination', packed]);
  const project = installAndUse(path.join(packed, fs.readdirSync(packed)[0]));
  console.log('ok  the npm tarball');
  installAndUse(`git+${pathToFileURL(ROOT).href}`);
  console.log('ok  a git URL');
  if (!findProgram('nvim')) throw new Error('Please install Neovim for the last check');
  useInNeovim(project);
  console.log('ok  the language server in Neovim');
});
