import type { PlacedCycle } from '../analysis/findings/findings';
import { numeral, shortNames } from '../analysis/findings/wording';
import { clipped } from './markdown';
import { formatMermaid } from './mermaid';

/** More boxes in a row would be too small to read. */
const MOST_BOXES = 6;
const MOST_LABEL = 80;

/** A cycle as a Mermaid flowchart, with its first edge in red. One box stands for the middle of a long cycle. */
export function cycleDiagram({ graph, cycle: { edges } }: PlacedCycle): string {
  const half = MOST_BOXES / 2;
  const shown = edges.length > MOST_BOXES ? [...edges.slice(0, half), ...edges.slice(1 - half)] : edges;
  const names = shortNames(
    graph,
    shown.map((edge) => graph.edges.from[edge]),
  );
  const boxes = shown.map((edge, at) => ({
    label: clipped(names[at], MOST_LABEL),
    kind: graph.kindOf(edge),
  }));
  if (shown !== edges) {
    const label = `${numeral(edges.length - shown.length)} more`;
    boxes.splice(half, 0, { label, kind: graph.kindOf(edges[edges.length - half]) });
  }
  // Boxes go by their positions, as two clipped names may be the same.
  const nodes = boxes.map((_, at) => String(at));
  const arrows = boxes.map(({ kind }, at) => ({
    from: nodes[at],
    to: nodes[(at + 1) % nodes.length],
    weight: 1,
    kind,
    isCut: at === 0,
  }));
  return formatMermaid({ nodes, edges: arrows }, (node) => boxes[Number(node)].label);
}
