import type { GirthProgress } from '../../algorithms/girth/bounds';
import type { Girth } from '../../algorithms/girth/girth';
import { hopsOf } from '../../analysis/findings/findings';
import { girthBounds, girthGuarantee } from '../../analysis/findings/girth-wording';
import { countedVertices, cyclePath, shortNames } from '../../analysis/findings/wording';
import { runJob } from '../../jobs/job';
import type { GirthInput } from '../../jobs/workers/girth';
import { AnalyzeGirth, type GirthAnswer, GirthProgressed } from '../../protocol/girth';
import { answer, type Feature } from '../feature';
import { demandWeights, graphAt, toHop, type WorkspaceGraph } from '../graphs';
import type { Server } from '../server';

const MAX_LISTED = 5000;

export const girthFeature: Feature = (context) => {
  const { connection, server } = context;
  answer(context, AnalyzeGirth, async ({ graph: key, method, run, weight }, signal): Promise<GirthAnswer> => {
    const { graph, folder } = await weighedGraph(server, key, weight);
    let best: GirthProgress = { lowerBound: 0 };
    const onProgress = (progress: GirthProgress): void => {
      const { cycle } = (best = progress);
      const path = cycle ? `: ${cyclePath(graph, cycle, (vertices) => shortNames(graph, vertices))}` : '';
      void connection.sendNotification(GirthProgressed.method, {
        run,
        message: girthBounds(progress) + path,
      });
    };
    const input = { edges: graph.edges, method };
    const result = await runJob<GirthInput, Girth, GirthProgress>('girth', input, {
      onProgress,
      signal,
    }).catch((error: unknown): Girth => {
      if (!signal.aborted) throw error;
      return { ...best, exact: best.lowerBound === best.cycle?.length, method, stopped: true };
    });

    const { cycle, lowerBound, exact } = result;
    if (!cycle) {
      const title = exact
        ? `No cycle among ${countedVertices(graph, graph.names.length)}.`
        : 'Stopped before any cycle was found.';
      return { length: null, lowerBound: exact ? null : lowerBound, exact, title, hops: [] };
    }
    return {
      length: cycle.length,
      lowerBound,
      exact,
      title: girthBounds(result),
      guarantee: exact ? undefined : girthGuarantee(result, graph.names.length),
      hops: hopsOf(graph, cycle, MAX_LISTED).map((hop) => toHop(server, folder, hop)),
    };
  });
};

async function weighedGraph(server: Server, key: string, weight?: string): Promise<WorkspaceGraph> {
  const { graph, folder } = graphAt(server, key);
  const { graphFiles } = folder.project;
  if (weight !== undefined && weight !== graphFiles.weightsOf(graph.id)?.chosen) {
    graphFiles.weighBy(graph.id, weight);
    server.schedule();
    await server.idle();
  }
  return demandWeights(graphAt(server, key));
}
