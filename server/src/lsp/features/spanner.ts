import { coverageLine, isWhole } from '../../analysis/findings/coverage';
import { countedVertices } from '../../analysis/findings/wording';
import { worthwhileMoves } from '../../analysis/graphs/cut-moves';
import { componentsOf } from '../../analysis/graphs/tangles';
import { hazardViews } from '../../analysis/spanner-view/hazard-views';
import { tangleNear } from '../../analysis/spanner-view/landmarks';
import { type Searchable, matchesIn } from '../../analysis/spanner-view/matches';
import { shownIn, subjectOf } from '../../analysis/spanner-view/shown-graph';
import {
  cutView,
  cutWithin,
  searchable,
  type ShownGraph,
  spannerView,
  studyInput,
} from '../../analysis/spanner-view/view';
import { memoizeWeakly } from '../../common/memoize';
import { isAbsolute } from '../../common/paths';
import {
  FindVertices,
  GetCurve,
  GetSpannerView,
  GetViewCut,
  type GraphChoice,
  Locate,
  type SpannerQuery,
  type ViewParams,
} from '../../protocol/spanner';
import { cutOf, firstCutsOf } from '../cuts';
import { answer, type Feature } from '../feature';
import {
  demandWeights,
  graphAt,
  offeredGraphs,
  prepareGraph,
  type WorkspaceGraph,
  workspaceGraphs,
} from '../graphs';
import type { Server } from '../server';
import { aimedAt, chooseGraph, demandReadable, lossOf, placeOf, withKinds } from '../spanner-queries';
import { Studies } from '../studies';

const choiceOf = ({ key, label, graph }: WorkspaceGraph): GraphChoice => ({
  id: key,
  label,
  subject: subjectOf(graph),
});

async function resolve(
  server: Server,
  { query: asked, file }: ViewParams,
): Promise<[SpannerQuery, WorkspaceGraph]> {
  const attempt = (): [SpannerQuery, WorkspaceGraph | undefined] => {
    const query = file === undefined ? asked : aimedAt(server, server.uris.path(file) ?? file, asked);
    return [query, chooseGraph(server, query.graph)];
  };
  await prepareGraph(server, asked.graph);
  let [query, source] = attempt();
  // Graph files are read in the background. Only code that was asked for, or has a tangle, need not wait for them.
  const settled = source && (query.graph ? source.key === query.graph : source.tangles.length > 0);
  if (!settled || isAbsolute(source!.graph.id)) {
    await server.idle();
    [query, source] = attempt();
  }
  demandReadable(server, query.graph);
  if (!source)
    throw new Error('No source file, manifest or graph file was read, so there is nothing to show.');
  return [query, demandWeights(source)];
}

export const spannerFeature: Feature = (context) => {
  const { server } = context;
  const studies = new Studies();

  answer(context, GetSpannerView, async (params) => {
    const [query, source] = await resolve(server, params);
    const { graph, kinds } = withKinds(source, query);
    const shown = shownIn(graph, source.folder.path);
    const surroundings = {
      graphs: [
        ...workspaceGraphs(server).map(choiceOf),
        ...offeredGraphs(server).map(({ key, label, id }): GraphChoice => ({ id: key, label, subject: id })),
      ],
      graph: choiceOf(source),
      include: [...kinds].filter((kind) => kind !== 'load'),
      summary: isAbsolute(graph.id)
        ? `${countedVertices(graph, graph.names.length)} read.`
        : `${coverageLine(source.folder.report)}.`,
      isWhole: isAbsolute(graph.id) || isWhole(source.folder.report),
      hazards: graph.id === 'modules' ? hazardViews(source.folder.report.findings, source.folder.path) : [],
    };
    // Another graph may have the same names, but is not what was asked for.
    const lost =
      query.near.length > 0 && query.graph !== undefined && query.graph !== source.key
        ? query.graph
        : undefined;
    const input = { ...studyInput(shown, query), ...(lost && { near: [-1] }) };
    const view = spannerView(shown, surroundings, query, await studies.of(input, params.thorough === true));
    return lost ? { ...view, loss: lossOf(lost) } : view;
  });

  answer(context, GetViewCut, async (query, cancelled) => {
    const { source, graph, kinds } = withKinds(graphAt(server, query.graph ?? ''), query);
    const shown = shownIn(graph, source.folder.path);
    const tangle = tangleNear(componentsOf(graph.edges), studyInput(shown, query).near);
    if (!tangle) return null;
    const { folder } = source;
    const first = await firstCutsOf(server, { folder, graph, kinds }, [tangle], cancelled);
    const cut = await cutOf(server, { folder, graph, kinds }, cancelled);
    const own = cutWithin(cut, graph.edges.from, tangle.members);
    return {
      ...cutView(shown, cut, tangle.members),
      first: first.map(({ view }) => view),
      moves: worthwhileMoves(graph, tangle, own, folder.project),
    };
  });

  const shownFor = (query: SpannerQuery): ShownGraph => {
    const { source, graph } = withKinds(chooseGraph(server, query.graph) ?? graphAt(server, ''), query);
    return shownIn(graph, source.folder.path);
  };
  answer(context, GetCurve, (query) => studies.curve(studyInput(shownFor(query), query)));

  // The box asks at every key.
  const searchablesIn = memoizeWeakly((_epoch: object) => new Map<string, Searchable>());
  answer(context, FindVertices, ({ query, text }) => {
    const [known, key] = [searchablesIn(server.epoch), JSON.stringify([query.graph, query.include])];
    const graph = known.get(key) ?? searchable(shownFor(query));
    known.set(key, graph);
    return matchesIn(graph, text);
  });

  answer(context, Locate, ({ query, target }) =>
    server.uris.location(placeOf(withKinds(graphAt(server, query.graph ?? ''), query), target)),
  );
};
