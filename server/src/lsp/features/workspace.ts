import { byPrefix } from '../../analysis/findings/coverage';
import { hopsOf } from '../../analysis/findings/findings';
import { edgesLeftOut } from '../../analysis/findings/report';
import { counted, countedVertices, cycleMessage } from '../../analysis/findings/wording';
import { cycleThroughVertex } from '../../analysis/graphs/tangles';
import { isAbsolute, nameOf } from '../../common/paths';
import { languageOf } from '../../languages/languages';
import type { Hop } from '../../protocol/message';
import {
  CycleThroughFile,
  type GraphSummary,
  ListGraphs,
  ListUnresolved,
  MayBeGraphFile,
  StatusWhenIdle,
} from '../../protocol/workspace';
import { isManifest } from '../../readers/packages/ecosystems';
import { answer, type Feature } from '../feature';
import { offeredGraphs, toHop, whyUnread, workspaceGraphs } from '../graphs';
import type { Server } from '../server';

const MAX_LISTED = 5000;

export const workspaceFeature: Feature = (context) => {
  const { server } = context;
  answer(context, StatusWhenIdle, async () => {
    await server.idle();
    return server.status();
  });
  answer(context, ListGraphs, async ({ add }) => {
    if (add) await addGraph(server, add);
    return listGraphs(server);
  });
  answer(context, MayBeGraphFile, ({ uri }) => {
    const path = server.uris.path(uri);
    return path !== undefined && !languageOf(path) && !isManifest(path);
  });
  answer(context, CycleThroughFile, ({ uri }) => cycleThroughFile(server, server.uris.path(uri) ?? uri));
  answer(context, ListUnresolved, () =>
    server.folders.flatMap((folder) =>
      byPrefix(folder.report.unresolved)
        .flat()
        .slice(0, MAX_LISTED)
        .map((each, index, all) => ({
          ...toHop(server, folder, { ...each, message: each.specifier }),
          group: each.prefix ?? '',
          detail:
            each.prefix !== undefined && each.prefix === all[index - 1]?.prefix ? undefined : each.advice,
        })),
    ),
  );
};

async function addGraph(server: Server, uri: string): Promise<void> {
  const path = server.uris.path(uri);
  const folder = path === undefined ? undefined : (server.folderOf(path) ?? server.folders[0]);
  if (!path || !folder) throw new Error(path ? 'Open a folder first.' : 'Save the file first.');
  if (folder.report.graphs.some(({ graph }) => graph.id === path)) return;
  folder.project.name(path);
  server.schedule();
  await server.idle();
  const failure = folder.report.findings.find(({ file, code }) => file === path && code === 'unreadable');
  if (failure && folder.report.skipped.some(({ file }) => file === path)) {
    folder.project.unname(path);
    server.schedule();
    throw new Error(`${nameOf(path)}, line ${failure.span.line + 1}: ${failure.message}`);
  }
}

function listGraphs(server: Server): GraphSummary[] {
  const analysed = workspaceGraphs(server).map((each): GraphSummary => {
    const { key, label, graph, tangles, folder } = each;
    const weights = folder.project.graphFiles.weightsOf(graph.id);
    const sizes = [
      countedVertices(graph, graph.names.length),
      counted(graph.edges.from.length, ...graph.kind.edge),
      counted(tangles.length, 'tangle'),
    ];
    if (edgesLeftOut(each) > 0) sizes.push(`${counted(edgesLeftOut(each), 'edge')} without a diagnostic`);
    return {
      key,
      label,
      detail: sizes.join(' · '),
      uri: isAbsolute(graph.id) ? server.uris.uri(graph.id) : undefined,
      isWeighted: graph.edges.weights !== undefined,
      weights: weights && {
        choices: weights.choices,
        chosen: weights.chosen,
        problem: weights.problem?.message,
      },
    };
  });
  return [...analysed, ...offeredGraphs(server).map(({ key, label, detail }) => ({ key, label, detail }))];
}

/** For a manifest, a graph file or a file of a package, the shortest cycle through any edge written in it. */
function cycleThroughFile(server: Server, path: string): { title: string; hops: Hop[] } {
  const folder = server.folderOf(path);
  if (!folder) return { title: whyUnread(server, path) ?? '', hops: [] };
  const { project, report } = folder;
  const { graph, tangles = [] } = project.current ?? {};
  const vertex = graph?.names.indexOf(path) ?? -1;
  const tangle = tangles.find(({ members }) => members.includes(vertex));
  const written = report.findings
    .flatMap(({ file, on, code }) => (file === path && on && code === 'cycle' ? [on] : []))
    .sort((a, b) => a.cycle.length - b.cycle.length);
  const found =
    graph && tangle ? { graph, cycle: cycleThroughVertex(graph.edges, tangle, vertex) } : written[0];
  if (found) {
    const hops = hopsOf(found.graph, found.cycle, MAX_LISTED).map((hop) => toHop(server, folder, hop));
    return { title: cycleMessage(found.graph, found.cycle), hops };
  }

  return {
    title: whyUnread(server, path) ?? `No cycle passes through ${project.modules.shortName(path)}.`,
    hops: [],
  };
}
