import { corpora } from '../../scripts/samples/corpora';
import { count, figure, Table } from '../report';
import { type Tool, TOOLS } from './peers';
import { costs } from './timing';
import { corpusTree, generatedTree, largeTree } from './trees';

const OURS = 'check --no-hazards';

export function coldCheck(): void {
  const tools = Object.keys(TOOLS) as Tool[];
  const measured = [
    ...corpora.map(
      ({ name }) =>
        () =>
          corpusTree(name),
    ),
    largeTree,
  ].map((make) => {
    const tree = make();
    return { tree, cost: costs(tools, tree) };
  });

  const raw = new Table('Cold runs', 'Wall ms / CPU ms / peak MB.', ['project', 'files', ...tools]);
  for (const { tree, cost } of measured)
    raw.row(
      tree.name,
      count(tree.files),
      ...tools.map((tool) => Object.values(cost[tool]).map(figure).join(' / ')),
    );

  const columns = [
    'rev-dep (≥ 1)',
    'its bare binary',
    'oxlint (> 1)',
    'madge (≥ 15)',
    'fallow ÷ `check` (> 1)',
    "oxlint's memory ÷ `check`'s (> 1)",
  ];
  const ratios = new Table(
    'Against the peers',
    `Each peer's wall time ÷ that of \`${OURS}\`, with the target.`,
    ['project', ...columns],
  );
  for (const { tree, cost } of measured) {
    const slower = (tool: Tool, ours: Tool = OURS): number => cost[tool].wall / cost[ours].wall;
    ratios.row(
      tree.name,
      ratios.target(slower('rev-dep'), (ratio) => ratio >= 1),
      `${figure(slower('rev-dep binary'))}×`,
      ratios.target(slower('oxlint'), (ratio) => ratio > 1),
      ratios.target(slower('madge'), (ratio) => ratio >= 15),
      ratios.target(slower('fallow', 'check'), (ratio) => ratio > 1),
      ratios.target(cost.oxlint.megabytes / cost.check.megabytes, (ratio) => ratio > 1),
    );
  }
}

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
