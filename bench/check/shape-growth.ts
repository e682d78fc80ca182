// Planning and the graph of folders at ten times the size. SHAPE=Python keeps to the shapes with that in their name.
// SCALE=2 doubles every size. Verifying is quadratic in the last three planned shapes, so their ratios rise with it.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { CLI } from '../../test/support/cli';
import { workspace } from '../../test/support/workspace';
import { count, fastest, figure, Table } from '../report';
import { FOLDER_SHAPES, PLANNED_SHAPES, type Shape } from './shapes';

const AT_MOST = 12;
const SCALE = Number(process.env.SCALE ?? 1);

export const planningGrowth = (): void =>
  growthOf('Planning ten times as much', ['untangle'], PLANNED_SHAPES, /Files on cycles: [1-9]/);

export const folderGrowth = (): void =>
  growthOf(
    'Ten times the folders',
    ['check', '--folders'],
    FOLDER_SHAPES,
    /Tangle of [\d,]+ folders|[1-9]\d* tangle/,
  );

/** No time counts unless the output has `expected`. */
function growthOf(title: string, command: string[], shapes: readonly Shape[], expected: RegExp): void {
  const table = new Table(
    title,
    `Wall seconds of \`${command.join(' ')}\` on generated code; for the smaller size, the faster of two runs. The target is at most ${AT_MOST}×.`,
    ['shape', 'how many', 'seconds', 'at ten times', 'ratio'],
  );
  const seconds = (shape: Shape, size: number, runs: number): number => {
    const cwd = workspace({ 'package.json': '{ "name": "generated" }', ...shape.files(size) });
    const { ms, results } = fastest(runs, () =>
      spawnSync(process.execPath, [CLI, ...command], { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 }),
    );
    assert(
      expected.test(results[0].stdout),
      `${shape.name}: ${results[0].stdout.slice(0, 200)}${results[0].stderr}`,
    );
    fs.rmSync(cwd, { recursive: true });
    return ms / 1000;
  };
  for (const shape of shapes.filter(({ name }) => name.includes(process.env.SHAPE ?? ''))) {
    const size = SCALE * shape.size;
    const [small, large] = [seconds(shape, size, 2), seconds(shape, 10 * size, 1)];
    const ratio = table.target(large / small, (value) => value <= AT_MOST);
    table.row(shape.name, count(size), figure(small), figure(large), ratio);
  }
}
