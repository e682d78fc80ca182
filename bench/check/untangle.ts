import fs from 'node:fs';
import { corpusFolder } from '../../scripts/samples/corpora';
import { roundtrip } from '../../test/support/cli';
import { scratchFolder } from '../../test/support/workspace';
import { count, figure, Table } from '../report';
import { type Application, label } from './applications';
import { costs } from './timing';

const AT_MOST = 4;
const PACKAGES = ['mobx', 'luxon', 'tldraw'];
const NOT_NEEDED = /\/(\.git|node_modules)$|\.(png|jpe?g|gif|webp|ttf|woff2?|mp4|webm)$/;

/** The plan's time, and what taking all of it does to a copy. */
export function untangling(applications: readonly Application[]): void {
  const table = new Table(
    'untangle',
    'Median wall times, and files on cycles before and after `--apply`, without and with `--all`.',
    [
      'code',
      '`check` ms',
      `plan ÷ \`check\` (≤ ${AT_MOST})`,
      'files before',
      'of them mutual',
      'after `--apply`',
      'with `--all`',
      'steps',
      'safe',
      'new files',
      'steps in a second run',
    ],
  );
  const subjects = [
    ...applications.map((each) => [label(each), each.folder]),
    ...PACKAGES.map((name) => [name, corpusFolder(name)]),
  ];
  const totals: number[] = [];
  for (const [name, folder] of subjects) {
    const copy = scratchFolder();
    fs.cpSync(fs.realpathSync(folder), copy, {
      recursive: true,
      verbatimSymlinks: true,
      filter: (path) => !NOT_NEEDED.test(path),
    });
    const cost = costs(['check', 'untangle'], copy);
    const untangle = (flags: string) => roundtrip(copy, `untangle --format json ${flags}`).json();
    const safely = untangle('--apply');
    roundtrip(copy, 'undo');
    const [taken, again] = ['--apply --all', ''].map(untangle);
    const figures = [
      taken.filesOnCycles.before,
      taken.tangles.flatMap(({ mutual = [] }) => mutual).length,
      safely.filesOnCycles.after,
      taken.filesOnCycles.after,
      taken.steps.length,
      taken.steps.filter(({ safe }) => safe).length,
      taken.created.length,
      again.steps.length,
    ];
    figures.forEach((each, column) => (totals[column] = (totals[column] ?? 0) + each));
    const ratio = cost.untangle.wall / cost.check.wall;
    table.row(
      name,
      figure(cost.check.wall),
      table.target(ratio, () => ratio <= AT_MOST),
      ...figures.map(count),
    );
  }
  table.row('sum', '', '', ...totals.map(count));
}
