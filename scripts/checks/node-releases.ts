// One packed build must hold no bytecode, have types that stand alone, and give the same bytes on every release of Node.
// Usage: npm run check:node [-- RELEASE…]
import assert from 'node:assert/strict';
import { isUtf8 } from 'node:buffer';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { projectsOf230f251 } from '../../test/released/projects-230f251';
import { Session } from '../../test/support/session';
import { scratchFolder, workspace, writeFiles } from '../../test/support/workspace';
import { ROOT } from '../build/bundle';
import { cachedNode } from '../cache';
import { main, shell } from '../programs';

const RELEASES = ['20.0.0', '20.19.6', '22.22.0', '24.13.0'];

const NON_ASCII = `
  //- café/größe.js
  import { 名前 } from './名前.js'; import './🚲.js';
  export class Größe extends 名前 {}
  //- café/名前.js
  import './größe.js';
  export class 名前 {}
  //- café/package.json
  { "type": "module", "main": "début.js" }
  //- café/début.js
  import './名前.js';
  //- îles.edges
  Île Ærø 2.5
  Ærø Zürich 0.1
  Zürich Île 1200.2
  Ærø Île 3000
`;

/** Each with the status it must end with, so that failing alike everywhere is no pass. */
const COMMANDS: Record<string, number> = {
  '--help': 0,
  'girth --help': 0,
  'check --all': 1,
  'check --cache': 1,
  'check --format json --include lazy,type': 1,
  'check --format sarif': 1,
  'check --format github': 1,
  'check nowhère': 2,
  'fix --dry-run': 0,
  'graph --format dot': 0,
  'graph --graph packages --format mermaid': 0,
  scc: 0,
  cut: 0,
  'girth îles.edges': 0,
  'girth îles.edges --method multiplicative --format json': 0,
  'cover îles.edges --radius 2000 --format json': 0,
  'spanner café --format html': 0,
};

function unpackedBuild(): string {
  const cwd = scratchFolder();
  execFileSync('npm', ['pack', '--silent', '--pack-destination', cwd], { cwd: ROOT });
  shell('tar xzf *.tgz', { cwd });
  return path.join(cwd, 'package');
}

function binaryFiles(folder: string): string[] {
  return fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => {
    const file = path.join(folder, name);
    return fs.statSync(file).isFile() && !isUtf8(fs.readFileSync(file));
  });
}

/** A user of the library need not have Node's types installed. */
function compileTypes(cwd: string): void {
  const tsc = [require.resolve('typescript/bin/tsc'), '--strict', '--noEmit', '--module', 'nodenext'];
  execFileSync(process.execPath, [...tsc, 'dist/types/server/src/index.d.ts'], { cwd, stdio: 'inherit' });
}

async function answers(node: string, cli: string, root: string): Promise<Map<string, string>> {
  const all = new Map<string, string>();
  for (const [command, expected] of Object.entries(COMMANDS)) {
    // In latin1 each byte is one character, so nothing is lost in decoding.
    const { status, signal, stdout, stderr } = spawnSync(node, [cli, ...command.split(' ')], {
      cwd: root,
      encoding: 'latin1',
      maxBuffer: 2 ** 30,
    });
    assert.equal(
      signal ?? status,
      expected,
      `"${command}" ended with ${signal ?? status} on ${node}\n${stderr}`,
    );
    all.set(`the output of "${command}"`, stdout).set(`the notices of "${command}"`, stderr);
  }
  const session = await Session.start(root, { node, cli });
  await session.stop();
  const crashes = session.diagnostics.get('café/größe.js')?.some(({ code }) => code === 'load-crash');
  assert.ok(crashes, `The server found no crash on ${node}`);
  return all.set("the server's diagnostics", JSON.stringify([...session.diagnostics].sort()));
}

main(async () => {
  const build = unpackedBuild();
  const binary = binaryFiles(build);
  assert.ok(binary.length === 0, `The package must hold only text, unlike ${binary.join(', ')}`);
  compileTypes(build);
  const { app, python, packages, graphs } = projectsOf230f251('');
  const root = writeFiles(workspace({ ...app, ...python, ...packages, ...graphs }), NON_ASCII);
  const cli = path.join(build, 'dist/cli.js');
  const expected = await answers(process.execPath, cli, root);

  const releases = process.argv.length > 2 ? process.argv.slice(2) : RELEASES;
  let failed = 0;
  for (const release of releases) {
    const actual = await answers(cachedNode(release), cli, root);
    const different = [...expected.keys()].filter((what) => actual.get(what) !== expected.get(what));
    if (different.length > 0) failed++;
    console.log(
      different.length > 0
        ? `FAIL  Node ${release} differs from ${process.versions.node} in ${different.join(', ')}`
        : `ok    Node ${release} gives the same bytes as ${process.versions.node}`,
    );
  }
  console.log(`${releases.length - failed} passed, ${failed} failed`);
  return Number(failed > 0);
});
