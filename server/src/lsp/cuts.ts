// Cuts for the editor: found on other threads, and remembered for as long as they hold.
import { createHash } from 'node:crypto';
import type { Cut } from '../algorithms/cut/cut';
import { cutInput, type CutInput } from '../analysis/graphs/cuts';
import type { NamedGraph } from '../analysis/graphs/named-graph';
import type { Component } from '../analysis/graphs/tangles';
import type { EdgeKind } from '../common/edge';
import { type PlacedCut, placedFirstCuts } from '../jobs/advice/cuts';
import { runJob } from '../jobs/job';
import type { Folder } from './background';
import type { Server } from './server';
import { type SharedWork, unlessLost } from './waiting';

export interface GraphToCut {
  readonly folder: Folder;
  readonly graph: NamedGraph;
  /** The edges that it was built with, if not those of the settings. */
  readonly kinds?: ReadonlySet<EdgeKind>;
}

const MOST_REMEMBERED = 16;
const byGraph = new WeakMap<NamedGraph, SharedWork<Cut>>();
/** Most edits give a new graph with the same edges. */
const byContent = new Map<string, SharedWork<Cut>>();

/** The same cut as the command line gives. */
export function cutOf(server: Server, source: GraphToCut, cancelled: AbortSignal): Promise<Cut> {
  const work = unlessLost(byGraph.get(source.graph), async (signal) =>
    cutFor(await inputOf(server, source, signal), signal),
  );
  byGraph.set(source.graph, work);
  return work.wait(cancelled);
}

/** It takes the declarations of every file in a tangle to tell how much work an import is to remove. */
async function inputOf(
  { advisor }: Server,
  { folder, graph, kinds = folder.project.kinds }: GraphToCut,
  signal: AbortSignal,
): Promise<CutInput> {
  if (graph.id !== 'modules') return cutInput(graph);
  const {
    names,
    edges: { vertexCount, from, to },
  } = graph;
  const edges = { vertexCount, from, to };
  // They only break ties, so a later text does no harm.
  const tieBreaks = await advisor.ask(
    folder,
    'efforts',
    { kinds, names, edges },
    { signal, outdatedBy: 'nothing' },
  );
  return { edges, tieBreaks };
}

function cutFor(input: CutInput, cancelled: AbortSignal): Promise<Cut> {
  const hash = createHash('sha256');
  for (const numbers of [input.edges.from, input.edges.to, input.tieBreaks ?? input.counts ?? ''])
    hash.update(numbers);
  const key = `${input.edges.from.length} ${hash.digest('base64')}`;

  const work = unlessLost(byContent.get(key), (signal) => runJob<CutInput, Cut>('cut', input, { signal }));
  byContent.delete(key);
  byContent.set(key, work);
  if (byContent.size > MOST_REMEMBERED) byContent.delete(byContent.keys().next().value!);
  return work.wait(cancelled);
}

/** The edges to remove first from some of a graph's tangles. */
export async function firstCutsOf(
  { advisor }: Server,
  { folder, graph, kinds = folder.project.kinds }: GraphToCut,
  tangles: readonly Component[],
  signal: AbortSignal,
): Promise<PlacedCut[]> {
  if (graph.id !== 'modules') return placedFirstCuts(graph, tangles, folder.project.modules, folder.path);
  const files = new Set(tangles.map(({ members }) => graph.names[members[0]]));
  return advisor.ask(folder, 'firstFileCuts', { kinds, files }, { signal });
}
