// `check --cache` after everyday changes, against a cold run and against the quickest peer, which has no cache.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkJson } from '../../test/support/cli';
import { git } from '../../test/support/oracles';
import { scratchFolder } from '../../test/support/workspace';
import { figure, Table } from '../report';
import { type Application, label } from './applications';
import { installPeers } from './peers';
import { type Cost, costs } from './timing';
import { caretInTangle } from './typist';

/** The cache reads a file again, whatever its times say, until it is this old. */
const SETTLING_MS = 3500;

/** A place in a function at which statements can be added. */
interface Spot {
  readonly file: string;
  readonly text: string;
  readonly at: number;
  readonly statement: string;
  /** Of a new file beside it, and a line that imports someone else's module. */
  readonly extension: string;
  readonly importLine: string;
}

function scriptSpot({ folder, tangles }: Application): Spot | undefined {
  const caret = caretInTangle(folder, tangles);
  if (!caret) return undefined;
  const { file, text, position } = caret;
  const at = text.split('\n', position.line).reduce((sum, line) => sum + line.length + 1, position.character);
  const importLine = /^import /m.test(text) ? `import 'node:os';` : `require('node:os');`;
  return { file, text, at, statement: `\nconsole.log('here');`, extension: '.js', importLine };
}

/** Before the middle `return` of the largest file in the largest tangle. */
function pythonSpot({ folder, tangles }: Application): Spot | undefined {
  const largest = tangles.toSorted((a, b) => b.length - a.length).at(0) ?? [];
  const [first] = largest
    .map((file) => ({ file, text: fs.readFileSync(path.join(folder, file), 'utf8') }))
    .sort((a, b) => b.text.length - a.text.length);
  const returns = [...(first?.text.matchAll(/^( +)return\b/gm) ?? [])];
  const middle = returns.at(returns.length >> 1);
  const rest = { statement: `${middle?.[1]}print('here')\n`, extension: '.py', importLine: 'import os' };
  return middle && { ...first, at: middle.index, ...rest };
}

export async function cachedCheck(
  scripts: readonly Application[],
  pythons: readonly Application[],
): Promise<void> {
  installPeers();
  const table = new Table(
    'With the cache',
    'Medians of wall ms. Only our run is cached: the peer, oxlint or `ruff analyze graph`, starts from nothing. The changes are to the largest file of the largest tangle.',
    [
      'application',
      'cold',
      'a function edited',
      '÷ cold (≤ 0.35)',
      'peer',
      '÷ peer (≤ 1)',
      'an import added ÷ cold',
      'a file added ÷ cold',
      'the hook ÷ cold',
    ],
  );
  for (const application of [...scripts, ...pythons]) {
    const isPython = pythons.includes(application);
    const spot = isPython ? pythonSpot(application) : scriptSpot(application);
    if (!spot) continue;
    const folder = scratchFolder();
    fs.cpSync(fs.realpathSync(application.folder), folder, { recursive: true, verbatimSymlinks: true });
    await sleep(SETTLING_MS);

    const { file, text, at, statement, extension, importLine } = spot;
    const write = (name: string, content: string): void => fs.writeFileSync(path.join(folder, name), content);
    // The first run, which fills the cache, is not timed. Each round's change differs from the one before.
    const after = <Tool extends 'check' | 'oxlint' | 'ruff'>(
      change: (round: number) => void,
      ...others: Tool[]
    ): Record<Tool | 'check --cache', Cost> => costs(['check --cache', ...others], folder, change);
    const peer = isPython ? 'ruff' : 'oxlint';
    const edited = after(
      (round) => write(file, text.slice(0, at) + statement.repeat(round + 1) + text.slice(at)),
      'check',
      peer,
    );
    assert.deepEqual(
      checkJson(folder, '--cache'),
      checkJson(folder),
      `The cache is wrong in ${application.name}`,
    );
    const hook = costs(['check --staged --cache', 'check'], folder, (round) => {
      write(file, text.slice(0, at) + statement.repeat(round + 1) + text.slice(at));
      git(folder, 'add', '--', file);
    });
    const imported = after(
      (round) => write(file, `${text}\n${`${importLine}\n`.repeat(round + 1)}`),
      'check',
    );
    const added = after(
      (round) => write(path.join(path.dirname(file), `added${round}${extension}`), ''),
      'check',
    );
    fs.rmSync(folder, { recursive: true });

    const cached = edited['check --cache'].wall;
    table.row(
      label(application),
      figure(edited.check.wall),
      figure(cached),
      table.target(cached / edited.check.wall, (ratio) => ratio <= 0.35),
      figure(edited[peer].wall),
      table.target(cached / edited[peer].wall, (ratio) => ratio <= 1),
      ...[imported, added].map((cost) => `${figure(cost['check --cache'].wall / cost.check.wall)}×`),
      `${figure(hook['check --staged --cache'].wall / hook.check.wall)}×`,
    );
  }
}
