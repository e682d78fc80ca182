import type { Cut, TangleCut } from '../algorithms/cut/cut';
import { cyclesThroughEdges, type EdgeCycle } from '../algorithms/girth/edge-cycles';
import { cargoIn } from '../analysis/declarations/cargo';
import type { WordedEdge } from '../analysis/findings/edge-wording';
import { imbalance, isOverFileCycle, underneath } from '../analysis/findings/group-wording';
import { tangleWords } from '../analysis/findings/tangle-wording';
import { counted, countedMembers, countedVertices } from '../analysis/findings/wording';
import { worthwhileMoves } from '../analysis/graphs/cut-moves';
import { cutTargets, targetWords } from '../analysis/graphs/cut-targets';
import { cutPlaces, cutVerdict } from '../analysis/graphs/cuts';
import { type FirstCut, firstCuts } from '../analysis/graphs/first-cuts';
import type { NamedGraph } from '../analysis/graphs/named-graph';
import { type Component, componentsOf, edgesWithin } from '../analysis/graphs/tangles';
import type { Project } from '../analysis/project/project';
import { finish } from '../common/steps';
import { range, selected } from '../graph/graph';
import { placeFrom, plain } from './text';

const MOST_FIRST = 5;
const STOPPED = 'The search was stopped. This cut leaves no cycle, but a smaller one may exist.';

/** What to remove first, and then each tangle's smallest cut. A graph file has no `project`. */
export function cutText(graph: NamedGraph, cut: Cut, here: string, project?: Project): string {
  const tangles = componentsOf(graph.edges);
  if (tangles.length === 0) return `No cycle to cut among ${countedVertices(graph, graph.names.length)}.`;
  const tangleOf = new Array<Component>(graph.names.length);
  for (const tangle of tangles) for (const member of tangle.members) tangleOf[member] = tangle;

  const first = firstCuts(graph, tangles, cargoIn(graph, project?.modules), MOST_FIRST);
  const members = selected(range(graph.names.length), (vertex) => vertex in tangleOf);
  const onCycles = countedMembers(graph, members);
  const lead =
    first.length > 0
      ? [
          `What to remove first, to free the most of the ${onCycles} on cycles:`,
          ...firstCutLines(first, here),
        ]
      : [
          `No one ${graph.kind.edge[0]} frees any of the ${onCycles} on cycles, so several have to go together.`,
        ];
  const blocks = cut.tangles.map((own) =>
    tangleLines(graph, tangleOf[graph.edges.from[own.edges[0]]], own, here, project),
  );
  const total = [`To dissolve ${counted(blocks.length, 'tangle')}, remove ${cutVerdict(graph, cut)}.`];
  return [lead, ...blocks, ...(blocks.length > 1 ? [total] : []), ...(cut.stopped ? [[STOPPED]] : [])]
    .map((lines) => lines.map(plain).join('\n'))
    .join('\n\n');
}

export const firstCutLines = (cuts: readonly FirstCut[], here: string): string[] =>
  cuts.flatMap((cut, index) =>
    wordedEdgeLines({ ...cut, message: `${cut.message} ${cut.payoff}` }, here, `${index + 1}. `),
  );

export const wordedEdgeLines = (
  { message, detail, ...place }: WordedEdge,
  here: string,
  number = '',
): string[] => [
  `  ${number}${placeFrom(here, place)}  ${message}`,
  ...(detail ? [`${' '.repeat(Math.max(2, number.length) + 2)}${detail}`] : []),
];

function tangleLines(
  graph: NamedGraph,
  tangle: Component,
  cut: TangleCut,
  here: string,
  project?: Project,
): string[] {
  const remark = isOverFileCycle(graph, tangle) === undefined ? '' : `. ${underneath(graph, tangle)}`;
  const title = `Tangle of ${tangleWords(graph, tangle, here)}: remove ${cutVerdict(graph, cut)}${remark}`;
  if (!graph.grouping || !project)
    return [
      title,
      ...cutPlaces(graph, cut.edges).map((place) => `  ${placeFrom(here, place)}  ${place.message}`),
    ];
  return [
    title,
    ...worthwhileMoves(graph, tangle, cut, project).map(({ title: move, detail }) => `  ${move}. ${detail}.`),
    ...cutTargets(graph, cut.edges, project.modules).flatMap((target) => [
      `  ${targetWords(graph, target)}:`,
      ...target.imports.map(
        ({ file, link }) => `    ${placeFrom(here, { file, span: link.span })}  ${link.specifier}`,
      ),
    ]),
    '  How the imports to remove weigh against those that run the other way:',
    ...cyclesThrough(graph, tangle, cut.edges).map((cycle) => `    ${imbalance(graph, cycle)}`),
  ];
}

/** The shortest cycle through each of some edges of a tangle. One search serves all that lead to the same vertex. */
function cyclesThrough(graph: NamedGraph, tangle: Component, edges: Int32Array): EdgeCycle[] {
  const within = edgesWithin(graph.edges, tangle);
  const indexOf = new Map(Array.from(tangle.edges, (edge, index) => [edge, index]));
  const indexes = Array.from(edges, (edge) => indexOf.get(edge) as number);
  const heads = new Set(indexes.map((index) => within.to[index]));
  const cycles = finish(
    cyclesThroughEdges(within, heads, { work: Infinity, hops: Infinity, cycles: Infinity }),
  );
  return indexes.map((index) => {
    const cycle = cycles[index] as EdgeCycle;
    return { ...cycle, edges: cycle.edges.map((each) => tangle.edges[each]) };
  });
}
