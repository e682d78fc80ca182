// Names the fewest edges that made the new cycles.
import type { Cause } from '../../algorithms/cut/causes';
import { groupBy } from '../../common/group-by';
import { lazy } from '../../common/lazy';
import type { NamedGraph } from '../graphs/named-graph';
import { edgesWithin, type Tangle } from '../graphs/tangles';
import { amended, type Finding } from './findings';
import { counted, countedMembers, numeral } from './wording';

const causesModule = lazy<typeof import('../../algorithms/cut/causes')>(() =>
  require('../../algorithms/cut/causes'),
);

export interface News {
  /** Whether an edge of a tangle was on no cycle before, or was not there. */
  isNew(graph: NamedGraph, edge: number): boolean;
  /** Whether it is known not to have been there. */
  isAdded(graph: NamedGraph, edge: number): boolean;
  /** Whether an added edge only came along with code that moved. */
  hasMoved?(graph: NamedGraph, edge: number): boolean;
}

const MOST_IMPORTERS = 1000;
/** Outweighs the other tie-breaks, so that new code is blamed before code that has only moved. */
const MOVED = 100 * MOST_IMPORTERS;

/** In the graph's own edge ids. Nothing for a tangle too large to tell. */
export function causesIn(graph: NamedGraph, tangle: Tangle, news: News): Cause[] | undefined {
  const { findCauses } = causesModule();
  const { from, to, vertexCount } = graph.edges;
  const importers = new Int32Array(vertexCount);
  for (const head of to) importers[head] = Math.min(MOST_IMPORTERS, importers[head] + 1);
  const { edges } = tangle;
  // Where nothing says which is new, it is likely the one with few imports, or from a much used file up to a less used one.
  const unlikeliness = (edge: number): number =>
    graph.grouping
      ? Math.min(MOST_IMPORTERS, graph.placesOf(edge).length)
      : MOST_IMPORTERS - importers[from[edge]] + importers[to[edge]];
  return findCauses(edgesWithin(graph.edges, tangle), {
    isNew: (edge) => news.isNew(graph, edges[edge]),
    isSuspect: (edge) => news.isAdded(graph, edges[edge]),
    tieBreak: (edge) => unlikeliness(edges[edge]) + (news.hasMoved?.(graph, edges[edge]) ? MOVED : 0),
  })?.map((cause) => ({
    ...cause,
    edge: edges[cause.edge],
    dragged: cause.dragged.map((edge) => edges[edge]),
  }));
}

/** Marks the findings of the causes, which are by tangle. */
export function withCulprits(
  findings: readonly Finding[],
  causes: ReadonlyMap<Tangle, readonly Cause[]>,
): Finding[] {
  const culprits = new Map<Finding, Finding>();
  for (const [tangle, own] of groupBy(findings, ({ on }) => on?.tangle)) {
    const byEdge = groupBy(tangle && causes.has(tangle) ? own : [], ({ on }) => on?.cycle.edges[0]);
    for (const cause of (tangle && causes.get(tangle)) ?? []) {
      const dragged = cause.dragged.flatMap((edge) => byEdge.get(edge) ?? []);
      for (const finding of byEdge.get(cause.edge) ?? [])
        if (finding.on)
          culprits.set(
            finding,
            amended(finding, { culprit: { effect: effectOf(cause, finding.on), dragged } }),
          );
    }
  }
  return findings.map((finding) => culprits.get(finding) ?? finding);
}

function effectOf(
  { size, sizeWithout }: Cause,
  { graph, tangle }: { graph: NamedGraph; tangle: Tangle },
): string {
  const [singular, plural = `${singular}s`] = graph.kind.vertex;
  const [subject, whole] = [`This ${graph.kind.cause[0]}`, tangle.members.length];
  if (sizeWithout === 0 && size === whole)
    return `${subject} makes a new tangle of ${countedMembers(graph, tangle.members)}`;
  if (size === sizeWithout)
    return `${subject} adds a cycle to a tangle of ${countedMembers(graph, tangle.members)}`;
  const pulled = counted(size - sizeWithout, `more ${singular}`, `more ${plural}`);
  return `${subject} pulls ${pulled} into a tangle of ${numeral(whole)}`;
}
