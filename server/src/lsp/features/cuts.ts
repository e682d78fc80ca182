import { counted, numeral } from '../../analysis/findings/wording';
import { cutPlaces, cutVerdict } from '../../analysis/graphs/cuts';
import type { Tangle } from '../../analysis/graphs/tangles';
import { nameOf } from '../../common/paths';
import { SuggestCuts } from '../../protocol/cuts';
import type { Hop } from '../../protocol/message';
import { cutOf } from '../cuts';
import { answer, type Feature } from '../feature';
import { graphAt, prepareGraph, toHop, workspaceGraphs, type WorkspaceGraph } from '../graphs';
import type { Server } from '../server';

const MAX_LISTED = 5000;

export const cutsFeature: Feature = (context) => {
  const { server } = context;
  answer(context, SuggestCuts, async ({ graph, file = '' }) => {
    const path = server.uris.path(file) ?? file;
    if (graph !== undefined) {
      await prepareGraph(server, graph);
      const chosen = graphAt(server, graph);
      const written = tanglesWrittenIn(server, chosen, path);
      return suggest(server, chosen, written.length > 0 ? written : chosen.tangles);
    }
    for (const each of workspaceGraphs(server)) {
      const tangles = each.graph.id === path ? each.tangles : tanglesWrittenIn(server, each, path);
      if (tangles.length > 0) return suggest(server, each, tangles);
    }
    return { title: `Roundtrip knows of no cycle through ${nameOf(path)}.`, hops: [] };
  });
};

function tanglesWrittenIn(server: Server, { tangles }: WorkspaceGraph, path: string): Tangle[] {
  const written = new Set(server.findingsIn(path).map(({ on }) => on?.tangle));
  return tangles.filter((tangle) => written.has(tangle));
}

async function suggest(
  server: Server,
  { graph, folder, label }: WorkspaceGraph,
  tangles: readonly Tangle[],
): Promise<{ title: string; hops: Hop[] }> {
  if (tangles.length === 0) return { title: `${label}: there is no cycle to cut.`, hops: [] };
  const wanted = new Uint8Array(graph.names.length);
  for (const { members } of tangles) for (const member of members) wanted[member] = 1;
  const cuts = (await cutOf(graph)).tangles.filter(({ edges }) => wanted[graph.edges.from[edges[0]]]);
  const [size, lowerBound] = (['size', 'lowerBound'] as const).map((key) =>
    cuts.reduce((sum, cut) => sum + cut[key], 0),
  );

  const edges = cuts.flatMap((cut) => [...cut.edges]);
  const places = cutPlaces(graph, edges.slice(0, MAX_LISTED));
  const verdict = cutVerdict(graph, {
    edges: Int32Array.from(edges),
    size,
    lowerBound,
    optimal: size === lowerBound,
  });
  return {
    title: `To dissolve ${counted(cuts.length, 'tangle')}, remove ${verdict}${edges.length > MAX_LISTED ? ` (the first ${numeral(MAX_LISTED)})` : ''}`,
    hops: places.map((place) => toHop(server, folder, place)),
  };
}
