// The edges on screen, as DOT or Mermaid.
import { PICTURE_MARK } from '../../../server/src/readers/graph-files/picture-mark';
import { formatDot } from '../../../server/src/reports/dot';
import { formatMermaid } from '../../../server/src/reports/mermaid';
import type { Presentation } from './presentation';
import type { Link } from './scene';

/** `lines` are those in sight. A matrix has none, and marks every edge. */
export function exported(
  format: 'dot' | 'mermaid',
  { tangle, layers, removed, medium }: Presentation,
  lines: readonly Link[],
): string {
  const { names, edges } = tangle.view;
  const shown =
    medium === 'matrix'
      ? [...edges.keys()].filter((edge) => !removed?.has(edge))
      : lines.flatMap((line) => line.edges);
  const red = layers?.against ?? new Set(lines.flatMap((line) => (line.cut ? line.edges : [])));
  const drawing = {
    nodes: names,
    edges: shown
      .sort((a, b) => a - b)
      .map((edge) => {
        const { from, to, weight, kind } = edges[edge];
        return { from: names[from], to: names[to], weight, kind, isCut: red.has(edge) };
      }),
  };
  const [text, comment] = format === 'dot' ? [formatDot(drawing), '//'] : [formatMermaid(drawing), '%%'];
  return `${text.trimEnd()}\n${comment} ${PICTURE_MARK}\n`;
}
