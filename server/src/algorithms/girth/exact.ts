import { edgeCount, outDegree, range, type Graph } from '../../graph/graph';
import { groupBy } from '../../graph/groups';
import { Search } from '../../graph/search';
import { cyclicCore, subgraph, type Core } from '../../graph/subgraph';
import type { Threads } from '../threads';
import type { GirthBounds } from './bounds';
import type { Shortened } from './chains';
import { RootSweep } from './root-sweep';
import type { Samples } from './samples';

/** The exact girth. O(nm log n) at worst. */
export function exactGirth({ graph, expand }: Shortened, bounds: GirthBounds, threads: Threads): void {
  const offer = (walk: number[]): void => bounds.offer(expand(walk));
  const loop = lightestSelfLoop(graph);
  if (loop >= 0) offer([graph.edgeIds[loop]]);
  if (searchRoots(graph, bounds, { threads, offer, cap: () => Infinity })) bounds.prove(Infinity);
}

interface RootOptions {
  readonly threads: Threads;
  readonly offer: (walk: number[]) => void;
  /** Only cycles shorter than this, and than the best, are looked for. It may fall. */
  readonly cap: () => number;
  readonly workLimit?: number;
  /** With these, the searches pass over the vertices that they beat. */
  readonly samples?: Omit<Samples, 'ids'>;
}

/**
 * Searches from one root after another, each bounded by the best cycle so far and then deleted. The first roots are
 * a set whose deletion is likely to break most cycles, and whatever is then left on no cycle is never searched.
 * Says whether it got to the end within its limits.
 */
export function searchRoots(
  graph: Graph,
  bounds: GirthBounds,
  { threads, offer, cap, workLimit = Infinity, samples }: RootOptions,
): boolean {
  const bound = (): number => Math.min(cap(), bounds.upper);
  let [rest, ids, work] = [graph, samples && range(graph.vertexCount), 0];
  while (bounds.lower < bound()) {
    if (bounds.spent) return false;
    const core = cyclicCore(rest, bound());
    if (core.vertexCount === 0) break;
    const { order, separatorSize, reach } = rootOrder(core);
    const earlier = ids;
    ids = earlier && order.map((vertex) => earlier[core.vertexIds[vertex]]);
    const sweep = new RootSweep(
      subgraph(core, order),
      threads,
      (root) => reach[order[root]],
      samples && ids && { ...samples, ids },
    );
    const rebuildCost = 4 * (core.vertexCount + edgeCount(core));
    bounds.workLeft -= rebuildCost;

    // Splitting into components again is only worth it once the searches have cost as much.
    while (sweep.searched < separatorSize || (sweep.searched < order.length && sweep.work < rebuildCost)) {
      if (bounds.lower >= bound()) return true;
      if (bounds.spent || work + sweep.work > workLimit) return false;
      sweep.round(sweep.searched < separatorSize ? separatorSize : order.length, cap(), bounds, offer);
    }
    work += sweep.work;
    rest = subgraph(core, order.subarray(sweep.searched));
    ids = ids?.subarray(sweep.searched);
  }
  return true;
}

/** Its slot, or -1. */
export function lightestSelfLoop({ vertexCount, offsets, targets, weights }: Graph): number {
  let best = -1;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let slot = offsets[vertex]; slot < offsets[vertex + 1]; slot++) {
      if (targets[slot] === vertex && (best < 0 || (weights && weights[slot] < weights[best]))) best = slot;
    }
  }
  return best;
}

/**
 * Hubs come first, as every search near one would pay for its edges. Then comes the widest breadth-first level
 * of each component: every cycle that gets from below that level to above it has a vertex there.
 * `reach` is, by vertex, the size of its component.
 */
function rootOrder(core: Core): { order: Int32Array; separatorSize: number; reach: Int32Array } {
  const { vertexCount, offsets, targets, componentStarts } = core;
  const [HUB, SEPARATOR, OTHER] = [0, 1, 2];
  const degree = new Int32Array(vertexCount);
  for (let slot = 0; slot < targets.length; slot++) degree[targets[slot]]++;
  for (let vertex = 0; vertex < vertexCount; vertex++) degree[vertex] += outDegree(core, vertex);
  const hubDegree = (16 * targets.length) / vertexCount;

  const search = new Search({ ...core, weights: undefined });
  const visited = new Int32Array(vertexCount);
  const role = new Int32Array(vertexCount);
  const reach = new Int32Array(vertexCount);
  for (let component = 1; component < componentStarts.length; component++) {
    const [start, end] = [componentStarts[component - 1], componentStarts[component]];
    const { order, count, distance: level } = search.from(start);
    let [widest, width] = [0, 0];
    for (let index = 0, run = 0; index < count; index++) {
      run = index > 0 && level[order[index]] === level[order[index - 1]] ? run + 1 : 1;
      if (run > width) [widest, width] = [level[order[index]], run];
    }
    for (let index = 0; index < count; index++) {
      const vertex = (visited[start + index] = order[index]);
      role[start + index] = degree[vertex] > hubDegree ? HUB : level[vertex] === widest ? SEPARATOR : OTHER;
      reach[vertex] = count + offsets[end] - offsets[start];
    }
  }
  const { starts, members } = groupBy(role, 3);
  const order = members.map((index) => visited[index]);
  order.subarray(0, starts[SEPARATOR]).sort((one, other) => degree[other] - degree[one] || one - other);
  return { order, separatorSize: starts[OTHER], reach };
}
