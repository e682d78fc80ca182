import { edgeCount, outDegree, type Graph } from '../../graph/graph';
import { groupBy } from '../../graph/groups';
import { Search } from '../../graph/search';
import { cyclicCore, subgraph, type Core } from '../../graph/subgraph';
import type { Threads } from '../threads';
import { RootSweep } from './root-sweep';
import type { Samples } from './samples';

/** What is still on cycles once some roots are deleted, numbered in the order in which its own roots are searched. */
export class Stage {
  readonly sweep: RootSweep;
  /** Deleting the roots below this is likely to break most cycles. */
  readonly separatorSize: number;
  /** Vertices and edges. */
  readonly size: number;
  private readonly order: Int32Array;
  private readonly samples?: Samples;
  private following?: { readonly stage?: Stage };

  /** Nothing if the edges up to `bound` form no cycle. */
  static of(graph: Graph, bound: number, threads: Threads, samples?: Samples): Stage | undefined {
    const core = cyclicCore(graph, bound);
    return core.vertexCount > 0 ? new Stage(core, threads, samples) : undefined;
  }

  private constructor(
    private readonly core: Core,
    private readonly threads: Threads,
    samples?: Samples,
  ) {
    const { order, separatorSize, reach } = rootOrder(core);
    this.order = order;
    this.separatorSize = separatorSize;
    this.size = core.vertexCount + edgeCount(core);
    this.samples = samples && { ...samples, ids: order.map((vertex) => samples.ids[core.vertexIds[vertex]]) };
    this.sweep = new RootSweep(subgraph(core, order), threads, (root) => reach[order[root]], this.samples);
  }

  get vertexCount(): number {
    return this.core.vertexCount;
  }

  /** The work of making the next stage. */
  get rebuildCost(): number {
    return 4 * this.size;
  }

  /** Past the separator, searches go on until they have cost as much as splitting into components again would. */
  get isNextDue(): boolean {
    return this.following !== undefined || this.sweep.work >= this.rebuildCost;
  }

  /** The stage without the separator, and without any further roots that are searched by now. It is made once. */
  next(bound: number): Stage | undefined {
    if (this.following) return this.following.stage;
    const { core, order, samples } = this;
    const first = Math.max(this.sweep.searched, this.separatorSize);
    const sampled = samples && { ...samples, ids: samples.ids.subarray(first) };
    const stage = Stage.of(subgraph(core, order.subarray(first)), bound, this.threads, sampled);
    this.following = { stage };
    return stage;
  }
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
