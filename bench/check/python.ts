// What the search for load hazards adds to a cold `check` of Python.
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
