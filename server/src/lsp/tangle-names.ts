import type { PlacedCycle } from '../analysis/findings/findings';
import { tangleWords } from '../analysis/findings/tangle-wording';
import { countedMembers, vertexName } from '../analysis/findings/wording';
import { runJob } from '../jobs/job';
import type { HubInput } from '../jobs/workers/hub';
import { soon } from './waiting';

/** Finding the member that a tangle is named for takes dozens of searches. Up to this size, that is a few milliseconds. */
const FEW_EDGES = 2000;

/** By a tangle's edges. */
const hubs = new WeakMap<Int32Array, Promise<number>>();

/** As in "96 files around App.tsx". A large tangle has only its size until another thread has found its hub. */
export async function tangleWordsSoon({ graph, tangle }: PlacedCycle, patience: number): Promise<string> {
  const { members, edges } = tangle;
  const isNamedForHub = graph.kind.label !== undefined && graph.id !== 'folders';
  if (!isNamedForHub || edges.length <= FEW_EDGES) return tangleWords(graph, tangle);
  const { vertexCount, from, to } = graph.edges;
  const sought =
    hubs.get(edges) ??
    runJob<HubInput, number>('hub', { edges: { vertexCount, from, to }, tangle: { members, edges } });
  hubs.set(edges, sought);
  const hub = await soon(sought, patience).catch(() => void hubs.delete(edges));
  return `${countedMembers(graph, members)}${hub === undefined ? '' : ` around ${vertexName(graph, hub)}`}`;
}
