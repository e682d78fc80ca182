import { figure, Table } from '../report';
import { costs } from './timing';
import { generatedTree } from './trees';

export function growth(): void {
  const [small, large] = [8000, 80_000].map((files) => costs(['check'], generatedTree(files)).check);
  const table = new Table(
    'Ten times the files',
    '`check` on generated TypeScript. The target is at most 12×.',
    ['', '8,000 files', '80,000 files', 'ratio'],
  );
  table.row(
    'wall ms',
    figure(small.wall),
    figure(large.wall),
    table.target(large.wall / small.wall, (ratio) => ratio <= 12),
  );
  table.row(
    'peak MB',
    figure(small.megabytes),
    figure(large.megabytes),
    table.target(large.megabytes / small.megabytes, (ratio) => ratio <= 12),
  );
}
