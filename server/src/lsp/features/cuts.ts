import { counted, numeral } from '../../analysis/findings/wording';
import { worthwhileMoves } from '../../analysis/graphs/cut-moves';
import { cutTargets, targetWords } from '../../analysis/graphs/cut-targets';
import { cutPlaces, cutVerdict } from '../../analysis/graphs/cuts';
import type { Tangle } from '../../analysis/graphs/tangles';
import { cutWithin } from '../../analysis/spanner-view/view';
import { nameOf } from '../../common/paths';
import { type SuggestedCuts, SuggestCuts } from '../../protocol/cuts';
import { cutOf, firstCutsOf } from '../cuts';
import { answer, type Feature } from '../feature';
import { graphAt, prepareGraph, toHop, workspaceGraphs, type WorkspaceGraph } from '../graphs';
import type { Server } from '../server';

const MAX_LISTED = 5000;

export const cutsFeature: Feature = (context) => {
  const { server } = context;
  answer(context, SuggestCuts, async ({ graph, file }, cancelled) => {
    const path = file === undefined ? '' : (server.uris.path(file) ?? file);
    if (graph !== undefined) {
      await prepareGraph(server, graph);
      const chosen = graphAt(server, graph);
      const written = tanglesWrittenIn(server, chosen, path);
      return suggest(server, chosen, written.length > 0 ? written : chosen.tangles, cancelled);
    }
    for (const each of workspaceGraphs(server)) {
      const isWhole = file === undefined ? each.graph.kind.label !== undefined : each.graph.id === path;
      const tangles = isWhole ? each.tangles : tanglesWrittenIn(server, each, path);
      if (tangles.length > 0) return suggest(server, each, tangles, cancelled);
    }
    const name = server.folderOf(path)?.project.modules.shortName(path) ?? nameOf(path);
    return {
      title: `Roundtrip knows of no cycle ${path ? `through ${name}` : "in the workspace's code"}.`,
      first: [],
      hops: [],
    };
  });
};

function tanglesWrittenIn(server: Server, { tangles }: WorkspaceGraph, path: string): Tangle[] {
  const written = new Set(server.findingsIn(path).map(({ on }) => on?.tangle));
  return tangles.filter((tangle) => written.has(tangle));
}

async function suggest(
  server: Server,
  source: WorkspaceGraph,
  tangles: readonly Tangle[],
  cancelled: AbortSignal,
): Promise<SuggestedCuts> {
  const { graph, folder, label } = source;
  if (tangles.length === 0) return { title: `${label}: there is no cycle to cut.`, first: [], hops: [] };
  const { project } = folder;
  // The project may change while the cut is sought, so what reads it comes first.
  const first = (await firstCutsOf(server, source, tangles, cancelled)).map(({ place, view }) => ({
    ...toHop(server, folder, { ...place, message: `${numeral(view.freed)} freed: ${view.label}` }),
    detail: `Removing it ${view.payoff}. ${view.detail ?? ''}`.trim(),
    group: 'remove first',
  }));
  const wanted = new Uint8Array(graph.names.length);
  for (const { members } of tangles) for (const member of members) wanted[member] = 1;
  const whole = await cutOf(server, source, cancelled);
  const cuts = whole.tangles.filter(({ edges }) => wanted[graph.edges.from[edges[0]]]);
  const [size, lowerBound] = (['size', 'lowerBound'] as const).map((key) =>
    cuts.reduce((sum, cut) => sum + cut[key], 0),
  );

  const edges = cuts.flatMap((cut) => [...cut.edges]);
  const moves = (graph.grouping ? tangles : [])
    .flatMap((tangle) =>
      worthwhileMoves(graph, tangle, cutWithin(whole, graph.edges.from, tangle.members), project),
    )
    .map(({ title, detail }) => ({ label: title, detail, group: 'move first' }));
  const hops = graph.grouping
    ? cutTargets(graph, edges, project.modules).flatMap((target) =>
        target.imports.map(({ file, link: { span, specifier } }) => ({
          ...toHop(server, folder, {
            file,
            span,
            message: `${project.modules.shortName(file)} → ${specifier}`,
          }),
          group: targetWords(graph, target),
        })),
      )
    : cutPlaces(graph, edges.slice(0, MAX_LISTED)).map((place) => ({
        ...toHop(server, folder, place),
        group: 'the whole cut',
      }));
  const verdict = cutVerdict(graph, {
    edges: Int32Array.from(edges),
    size,
    lowerBound,
    optimal: size === lowerBound,
  });
  const isCutShort = Math.max(edges.length, hops.length) > MAX_LISTED;
  return {
    title: `To dissolve ${counted(cuts.length, 'tangle')}, remove ${verdict}${isCutShort ? ` (the first ${numeral(MAX_LISTED)})` : ''}`,
    first: [...moves, ...first],
    hops: hops.slice(0, MAX_LISTED),
  };
}
