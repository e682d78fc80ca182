import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { Random } from '../../server/src/graph/random';
import { CLI, roundtrip } from '../support/cli';
import { workspace } from '../support/workspace';

/** Far too hard for its smallest cut to be proved. */
const random = new Random(1);
const EDGES = Array.from({ length: 60 }, (_, u) =>
  Array.from({ length: u }, (__, v) => (random.below(2) ? `v${u} v${v}` : `v${v} v${u}`)),
).flat();

/** Presses Ctrl+C as soon as the command listens for it. */
const PRESS =
  "process.on('newListener', (name) => name === 'SIGINT' && setImmediate(() => process.kill(process.pid, name)));";

describe('a cut that is stopped', () => {
  const folder = workspace({ 'dense.edges': EDGES.join('\n'), 'press.js': PRESS });

  it('leaves no cycle, and says that it was stopped', () => {
    const { status, json } = roundtrip(folder, 'cut dense.edges --time-limit 0.2 --format json');
    const { edges, lowerBound, optimal, stopped } = json();
    assert.deepEqual([status, optimal, stopped], [0, false, true]);
    assert.ok(lowerBound > 0 && lowerBound < edges.length);
    const removed = new Set(edges.map(({ from, to }: Record<string, string>) => `${from} ${to}`));
    const rest = EDGES.filter((edge) => !removed.has(edge)).join('\n');
    assert.match(roundtrip(folder, 'girth - --input-format edgelist', rest).stdout, /^No cycle/);
  });

  it('is printed after Ctrl+C, with the exit status of an interrupted run', function () {
    if (process.platform === 'win32') this.skip();
    const { status, stdout } = spawnSync(process.execPath, ['-r', './press.js', CLI, 'cut', 'dense.edges'], {
      cwd: folder,
      encoding: 'utf8',
    });
    assert.equal(status, 130);
    assert.match(stdout, /no cut has fewer than \d+\n[^]*\nThe search was stopped\./);
  });
});
