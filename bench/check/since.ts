import { spawnSync } from 'node:child_process';
import { isManifest } from '../../server/src/readers/packages/ecosystems';
import { count, figure, Table } from '../report';
import { type Application, label } from './applications';
import { costs, geometricMean } from './timing';

const AT_MOST = 1.5;
const REFS = ['HEAD~1', 'HEAD~10'] as const;

/** Nothing in a shallow clone. */
function changedSince(ref: string, cwd: string): string[] | undefined {
  const { status, stdout } = spawnSync('git', ['diff-tree', '-r', '--name-only', ref, 'HEAD'], {
    cwd,
    encoding: 'utf8',
  });
  return status === 0 ? stdout.split('\n').filter(Boolean) : undefined;
}

export function sinceCost(applications: readonly Application[]): void {
  const table = new Table('check --since', 'Ratios of median wall times. A star: a manifest has changed.', [
    'application',
    '`check` ms',
    ...REFS.flatMap((ref) => [`files changed since ${ref}`, `÷ \`check\` (≤ ${AT_MOST})`]),
  ]);
  const ratios = REFS.map((): number[] => []);
  const held = (ratio: number): string => table.target(ratio, () => ratio <= AT_MOST);
  for (const application of applications) {
    const changes = REFS.map((ref) => changedSince(ref, application.folder));
    if (!changes.every((files) => files !== undefined)) {
      table.row(label(application), 'its clone is too shallow');
      continue;
    }
    const tools = REFS.map((ref) => `check --since ${ref}` as const);
    const cost = costs(['check', ...tools], application.folder);
    tools.forEach((tool, at) => ratios[at].push(cost[tool].wall / cost.check.wall));
    table.row(
      label(application),
      figure(cost.check.wall),
      ...changes.flatMap((files, at) => [
        count(files.length) + (files.some(isManifest) ? ' ★' : ''),
        held(ratios[at].at(-1)!),
      ]),
    );
  }
  table.row('geometric mean', '', ...ratios.flatMap((column) => ['', held(geometricMean(column))]));
}
