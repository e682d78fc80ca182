// The rows of the Tangles view under "Untangle".
import type { GraphPath, TreeRow } from '../protocol/tangle-tree';
import { planView } from '../refactor/plan/offers';
import type { Folder } from './background';
import { plansIn } from './plans';
import type { Server } from './server';

export const planRow = (tangle: GraphPath): TreeRow => ({
  id: 'plan',
  kind: 'plan',
  label: 'Untangle',
  tooltip: 'The moves and rewrites that take files off these cycles',
  path: { ...tangle, plan: true },
});

/** With lazy or type imports counted, `files` may hold several of the tangles that plans are made for, or none. */
export async function stepRows(
  server: Server,
  folder: Folder,
  graph: string,
  files: readonly string[],
): Promise<TreeRow[]> {
  const plans = new Set<ReturnType<typeof planView>>();
  const planned = new Set<string>();
  for (const file of files)
    for (const { plan, offers } of planned.has(file) ? [] : await plansIn(server, folder, file)) {
      for (const member of plan.files) planned.add(member);
      plans.add(planView(plan, offers, folder.path));
    }
  const rows = [...plans].flatMap(({ files: [vertex], offers, remains }) => [
    ...offers.map(({ title, payoff, filesFreed, doubt }) => ({
      kind: doubt ? ('review-step' as const) : ('step' as const),
      label: `${filesFreed} freed: ${title}`,
      tooltip: `${title}: ${payoff}${doubt ? `\nReview: ${doubt}` : ''}`,
      offer: { graph, vertex, title },
    })),
    ...remains.map((lines) => ({
      kind: 'note' as const,
      label: `Remains: ${lines[0]}`,
      tooltip: lines.join('\n'),
    })),
  ]);
  const shown = rows.length > 0 ? rows : [{ kind: 'note' as const, label: 'No cycle here runs at load' }];
  return shown.map((row, index) => ({ ...row, id: String(index) }));
}
