// What the search for load hazards adds to a cold `check` of Python, and what `hoist` and `untangle` do there.
import fs from 'node:fs';
import { roundtrip } from '../../test/support/cli';
import { scratchFolder } from '../../test/support/workspace';
import { count, figure, Table } from '../report';
import type { Application } from './applications';
import { costs } from './timing';

export function pythonHazards(projects: readonly Application[]): void {
  const table = new Table("Python's hazards", 'Medians of wall ms.', [
    'project',
    'files',
    'check',
    'check --no-hazards',
    'ratio (≤ 1.6)',
  ]);
  for (const { name, folder, files } of projects) {
    const { check, 'check --no-hazards': without } = costs(['check', 'check --no-hazards'], folder);
    const ratio = table.target(check.wall / without.wall, (value) => value <= 1.6);
    table.row(name, count(files), figure(check.wall), figure(without.wall), ratio);
  }
}

export function pythonRewrites(projects: readonly Application[]): void {
  const table = new Table(
    "Python's rewrites",
    'Ratios of median wall times. The steps are taken in a copy.',
    [
      'project',
      'imports in functions',
      'free',
      'for review',
      'needed',
      '`hoist` ÷ `check`',
      'files on cycles',
      'after `--apply`',
      'with `--all`',
      'plan ÷ `check`',
      'plan s',
    ],
  );
  for (const { name, folder } of projects) {
    const copy = scratchFolder();
    fs.cpSync(fs.realpathSync(folder), copy, { recursive: true, verbatimSymlinks: true });
    const { check, hoist, untangle } = costs(['check', 'hoist', 'untangle'], copy);
    const imports: { verdict: string }[] = roundtrip(copy, 'hoist --format json').json().imports;
    const [safely, fully] = ['', '--all'].map((flag): { before: number; after: number } => {
      const { filesOnCycles } = roundtrip(copy, `untangle --apply --format json ${flag}`).json();
      roundtrip(copy, 'undo');
      return filesOnCycles;
    });
    table.row(
      name,
      imports.length,
      ...['free', 'review', 'needed'].map(
        (wanted) => imports.filter(({ verdict }) => verdict === wanted).length,
      ),
      figure(hoist.wall / check.wall),
      safely.before,
      safely.after,
      fully.after,
      figure(untangle.wall / check.wall),
      figure(untangle.wall / 1000),
    );
  }
}
