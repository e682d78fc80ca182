// The rows of the Tangles view under "Untangle".
import { linesWords } from '../analysis/findings/edge-wording';
import { resolvePath } from '../common/paths';
import type { GraphPath, TreeRow } from '../protocol/tangle-tree';
import type { ChangedFile, FirstCutView } from '../protocol/untangle';
import type { Folder } from './background';
import type { Server } from './server';

type Unnumbered = Omit<TreeRow, 'id'> & { readonly children?: readonly Omit<TreeRow, 'id'>[] };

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
  parent: GraphPath,
  files: readonly string[],
  signal: AbortSignal,
): Promise<TreeRow[]> {
  const plans = (await server.advisor.ask(folder, 'planViews', { files }, { signal })).map(
    ({ plan }) => plan,
  );
  const locate = (file: string, line: number): TreeRow['location'] =>
    server.uris.location({
      file: resolvePath(folder.path, file),
      span: { line: line - 1, column: 0, length: 0 },
    });
  const changeRow = ({ file, name, lines }: ChangedFile): Unnumbered => ({
    kind: 'hop',
    label: name,
    description: lines.length > 0 ? linesWords(lines) : 'new file',
    tooltip: lines.length > 0 ? `${file}: ${linesWords(lines, Infinity)}` : `${file} is new`,
    location: lines.length > 0 ? locate(file, lines[0]) : undefined,
  });
  const cutRow = ({ label, payoff, detail, file, line }: FirstCutView): Unnumbered => ({
    kind: 'cut-hop',
    label,
    description: payoff,
    tooltip: [`Removing ${label} ${payoff}`, detail, `${file}:${line}`].filter(Boolean).join('\n'),
    location: locate(file, line),
  });

  const rows = plans.flatMap(({ files: [vertex], offers, remains, nextCuts }): Unnumbered[] => [
    ...offers.map(({ title, payoff, filesFreed, doubt, changes }) => ({
      kind: doubt ? ('review-step' as const) : ('step' as const),
      label: `${filesFreed} freed: ${title}`,
      tooltip: `${title}: ${payoff}${doubt ? `\nReview: ${doubt}` : ''}`,
      offer: { graph: parent.graph, vertex, title },
      children: changes.map(changeRow),
    })),
    ...remains.map((lines, index) => ({
      kind: 'note' as const,
      label: `Remains: ${lines[0]}`,
      tooltip: lines.join('\n'),
      children: nextCuts[index].map(cutRow),
    })),
  ]);
  const shown: readonly Unnumbered[] =
    parent.step !== undefined
      ? (rows.find(({ label }) => label === parent.step)?.children ?? [])
      : rows.length > 0
        ? rows
        : [{ kind: 'note', label: 'No cycle here runs at load' }];
  return shown.map(({ children, ...row }, index) => ({
    ...row,
    id: String(index),
    path: children?.length ? { ...parent, step: row.label } : undefined,
  }));
}
