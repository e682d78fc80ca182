// A crash through a parent package lies on no listed cycle, so no cycle's culprit stands for it. It gets its own.
import { nameOf } from '../../common/paths';
import type { NamedGraph, Place } from '../graphs/named-graph';
import { cycleThroughEdge } from '../graphs/tangles';
import type { News } from './blame';
import { amended, type CycleRules, type Finding, findingsOn } from './findings';
import type { Report } from './report';

/** A finding for each added import that lies on the cycle of one of the crashes, unless it is a culprit already. */
export function crashCulprits(
  findings: readonly Finding[],
  { graphs, unlisted }: Report,
  news: News,
  rules: CycleRules,
): Finding[] {
  const listed = graphs.find(({ graph }) => graph.id === 'modules')?.graph;
  const crashes = findings.filter(({ hazard }) => hazard?.crashes && hazard.cycle);
  if (!listed || crashes.length === 0) return [];
  const blamed = new Set(findings.flatMap((finding) => (finding.culprit ? lineOf(finding) : [])));
  const added = addedLines(listed, new Set(crashes.flatMap(({ hazard }) => hazard?.cycle ?? [])), news);

  const culprits: Finding[] = [];
  for (const { graph, ...component } of unlisted)
    for (const edge of component.edges) {
      const ends = [graph.edges.from[edge], graph.edges.to[edge]].map((vertex) => graph.names[vertex]);
      const crash = crashes.find(({ hazard }) => hasHop(hazard?.cycle ?? [], ends));
      const line = crash && lineOf(graph.placesOf(edge)[0]);
      if (!line || !added.has(line) || blamed.has(line)) continue;
      const cycle = cycleThroughEdge(graph.edges, component, edge);
      const tangle = { ...component, shortest: cycle, cycles: [cycle] };
      // The crash is what fails the run.
      const [finding] = findingsOn(graph, tangle, [cycle], { ...rules, informative: true });
      const effect = `This import leads to the crash in ${nameOf(crash.file)}`;
      culprits.push(amended(finding, { culprit: { effect, dragged: [] } }));
    }
  return culprits;
}

const lineOf = ({ file, span }: Place): string => `${span.line} ${file}`;

const hasHop = (cycle: readonly string[], [from, to]: readonly string[]): boolean =>
  cycle.some((file, at) => file === from && cycle[(at + 1) % cycle.length] === to);

function addedLines(graph: NamedGraph, files: ReadonlySet<string>, news: News): Set<string> {
  const lines = new Set<string>();
  graph.edges.from.forEach((from, edge) => {
    if (files.has(graph.names[from]) && news.isAdded(graph, edge))
      for (const place of graph.placesOf(edge)) lines.add(lineOf(place));
  });
  return lines;
}
