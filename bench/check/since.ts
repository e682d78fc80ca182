import { spawnSync } from 'node:child_process';
import { count, figure, Table } from '../report';
import { type Application, label } from './applications';
import { BASE } from './peers';
import { costs } from './timing';

const AT_MOST = 1.5;

export function sinceCost(applications: readonly Application[]): void {
  const table = new Table(`check --since ${BASE}`, 'Medians of wall ms, in fresh processes.', [
    'application',
    'files changed',
    'check',
    'with --since',
    `ratio (≤ ${AT_MOST})`,
  ]);
  for (const application of applications) {
    const { folder } = application;
    const diff = spawnSync('git', ['diff-tree', '-r', '--name-only', BASE, 'HEAD'], {
      cwd: folder,
      encoding: 'utf8',
    });
    if (diff.status !== 0) {
      table.row(label(application), 'its clone is too shallow', '', '', '');
      continue;
    }
    const { check, 'check --since': since } = costs(['check', 'check --since'], folder);
    table.row(
      label(application),
      count(diff.stdout.split('\n').length - 1),
      figure(check.wall),
      figure(since.wall),
      table.target(since.wall / check.wall, (ratio) => ratio <= AT_MOST),
    );
  }
}
