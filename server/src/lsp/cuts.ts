// Cuts for the editor: found on a worker thread, and remembered for as long as they hold.
import { createHash } from 'node:crypto';
import type { Cut } from '../algorithms/cut/cut';
import { cutInput, type CutInput } from '../analysis/graphs/cuts';
import type { NamedGraph } from '../analysis/graphs/named-graph';
import { runJob } from '../jobs/job';

const MOST_REMEMBERED = 16;
const byGraph = new WeakMap<NamedGraph, Promise<Cut>>();
/** Most edits give a new graph with the same edges. */
const byContent = new Map<string, Promise<Cut>>();

/** The same cut as the command line gives. It is shared between callers, so none of them can cancel it. */
export function cutOf(graph: NamedGraph): Promise<Cut> {
  const known = byGraph.get(graph);
  if (known) return known;
  const input = cutInput(graph);
  const hash = createHash('sha256');
  for (const numbers of [input.edges.from, input.edges.to, input.tieBreaks ?? input.counts ?? ''])
    hash.update(numbers);
  const key = `${input.edges.from.length} ${hash.digest('base64')}`;

  const cut = byContent.get(key) ?? runJob<CutInput, Cut>('cut', input);
  byContent.delete(key);
  byContent.set(key, cut);
  byGraph.set(graph, cut);
  if (byContent.size > MOST_REMEMBERED) byContent.delete(byContent.keys().next().value!);
  cut.catch(() => {
    byContent.delete(key);
    byGraph.delete(graph);
  });
  return cut;
}
