// Cuts by gain: edges to remove one at a time, each the one that takes the most vertices off all cycles.
// Only a strong bridge, an edge without which its tangle falls apart, can gain anything. Two search trees rule out most
// other edges and bound the gain of the rest, which are then tried from the highest bound down. A round is O(nm) at
// worst, and a few searches in practice.
import { ComponentFinder } from '../../graph/components';
import { buildGraph, busiest, type EdgeList, type Graph, range, tailsOf, twoWay } from '../../graph/graph';
import { Heap } from '../../graph/heap';
import { Search } from '../../graph/search';
import { cyclicCore, type Subgraph } from '../../graph/subgraph';

export interface Gain {
  /** It stands for its parallel edges too. */
  readonly edge: number;
  /** How many vertices it takes off all cycles, once the edges before it are gone. */
  readonly freed: number;
}

export interface GainOptions {
  /** Of equal gains, the edge that costs least goes first. Below `MOST_COST`. */
  readonly costOf?: (edge: number) => number;
  /** In vertices and edges visited. Once it is spent, each tangle gives the best edge found so far, and no further one. */
  readonly workBudget?: number;
}

const MOST_COST = 2 ** 21;
/** Setting up a round takes about as long as trying this many edges. */
const WORK_OF_SETUP = 4;

/** Ends when no single edge frees a vertex. The counts are exact whatever the budget. */
export function* cutsByGain(list: EdgeList, options: GainOptions = {}): Generator<Gain, void> {
  const { costOf = (): number => 0, workBudget = 1e7 + 10 * list.from.length } = options;
  const budget = { left: workBudget };
  /** By vertex: its edge to itself, which keeps it on a cycle. */
  const loops = new Map<number, number>();
  list.from.forEach((from, edge) => from === list.to[edge] && !loops.has(from) && loops.set(from, edge));

  const waiting: (Gain & { readonly tangle?: Subgraph })[] = [];
  const queue = new Heap();
  const offer = (gain: Gain, tangle?: Subgraph): void =>
    queue.push(waiting.push({ ...gain, tangle }) - 1, costOf(gain.edge) - gain.freed * MOST_COST);
  const examine = (graph: Subgraph): void => {
    const tangles = tanglesOf(graph);
    for (const tangle of tangles) {
      const best = bestBridge(tangle, loops, costOf, budget);
      if (best) offer(best, tangle);
    }
    const tangled = new Set(loops.size > 0 ? tangles.flatMap(({ vertexIds }) => [...vertexIds]) : []);
    for (const vertex of graph.vertexIds) {
      const edge = loops.get(vertex);
      if (edge !== undefined && !tangled.has(vertex)) offer({ edge, freed: 1 });
    }
  };

  examine({ ...buildGraph({ ...list, weights: undefined }), vertexIds: range(list.vertexCount) });
  while (queue.size > 0) {
    const { edge, freed, tangle } = waiting[queue.pop()];
    yield { edge, freed };
    if (!tangle || freed === tangle.vertexCount || budget.left <= 0) continue;
    const slot = tangle.edgeIds.indexOf(edge);
    // An edge that is bent back to its own tail is as good as gone.
    tangle.targets[slot] = tailsOf(tangle)[slot];
    examine(tangle);
  }
}

/** The components of two or more vertices, without self-loops and parallel edges. */
function tanglesOf(graph: Subgraph): Subgraph[] {
  const { componentStarts, offsets, targets, edgeIds, vertexIds } = cyclicCore(graph);
  return Array.from(componentStarts.subarray(1), (end, index) => {
    const start = componentStarts[index];
    const [firstSlot, endSlot] = [offsets[start], offsets[end]];
    return {
      vertexCount: end - start,
      offsets: offsets.subarray(start, end + 1).map((slot) => slot - firstSlot),
      targets: targets.subarray(firstSlot, endSlot).map((vertex) => vertex - start),
      edgeIds: edgeIds.subarray(firstSlot, endSlot),
      vertexIds: vertexIds.subarray(start, end).map((vertex) => graph.vertexIds[vertex]),
    };
  });
}

/** Nothing if no edge frees a vertex. */
function bestBridge(
  tangle: Subgraph,
  loops: ReadonlyMap<number, number>,
  costOf: (edge: number) => number,
  budget: { left: number },
): Gain | undefined {
  const { vertexCount, targets, edgeIds, vertexIds } = tangle;
  if (targets.length === vertexCount && loops.size === 0) {
    // Any edge of a lone cycle frees it all.
    const edge = edgeIds.reduce((best, each) => (costOf(each) < costOf(best) ? each : best));
    return { edge, freed: vertexCount };
  }
  const all = range(vertexCount);
  const tails = tailsOf(tangle);
  const finder = new ComponentFinder(vertexCount);
  const freedWithout = (slot: number): number => {
    const head = targets[slot];
    targets[slot] = tails[slot];
    const count = finder.find(tangle, all);
    targets[slot] = head;
    let freed = 0;
    for (let component = 0, start = 0; component < count; start = finder.ends[component++])
      if (finder.ends[component] === start + 1 && !loops.has(vertexIds[finder.grouped[start]])) freed++;
    return freed;
  };

  const work = vertexCount + targets.length;
  budget.left -= WORK_OF_SETUP * work;
  const candidates = Array.from(boundsBySlot(tangle), ([slot, bound]) => ({
    slot,
    // The trees' root is freed too, if all the others are cut off from it.
    bound: bound >= vertexCount - 1 ? vertexCount : bound,
    cost: costOf(edgeIds[slot]),
  })).sort((one, other) => other.bound - one.bound || one.cost - other.cost || one.slot - other.slot);
  let best = { slot: -1, freed: 0, cost: -Infinity };
  const beatsBest = (freed: number, cost: number): boolean =>
    freed > best.freed || (freed === best.freed && cost < best.cost);
  for (const { slot, bound, cost } of candidates) {
    if (!beatsBest(bound, cost)) break;
    const freed = freedWithout(slot);
    if (beatsBest(freed, cost)) best = { slot, freed, cost };
    if ((budget.left -= work) <= 0) break;
  }
  return best.freed > 0 ? { edge: edgeIds[best.slot], freed: best.freed } : undefined;
}

/** For each edge that may be a strong bridge: at most how many vertices it parts from a central one, either way. */
function boundsBySlot(tangle: Graph): Map<number, number> {
  const { forward, backward } = twoWay({ ...tangle, edgeIds: range(tangle.targets.length) });
  const root = busiest({ forward, backward }, range(tangle.vertexCount));
  const bounds = new Map<number, number>();
  for (const [slot, size] of [
    ...subtreesBehind(forward, backward, root),
    ...subtreesBehind(backward, forward, root),
  ])
    bounds.set(slot, (bounds.get(slot) ?? 0) + size);
  return bounds;
}

/**
 * The edges of a search tree that may be the only way from `root` to their heads, each with the size of the subtree
 * below it. A head that also has an edge from outside its own subtree has another way.
 */
function subtreesBehind(graph: Graph, reverse: Graph, root: number): [edge: number, size: number][] {
  const { order, parent } = new Search(graph).from(root);
  const below = order.subarray(1);
  const sizes = new Int32Array(graph.vertexCount).fill(1);
  for (const vertex of below.toReversed()) sizes[parent[vertex]] += sizes[vertex];
  // In preorder, a subtree is one range of numbers.
  const numbers = new Int32Array(graph.vertexCount);
  const numbered = new Int32Array(graph.vertexCount).fill(1);
  for (const vertex of below) {
    numbers[vertex] = numbers[parent[vertex]] + numbered[parent[vertex]];
    numbered[parent[vertex]] += sizes[vertex];
  }

  const found: [number, number][] = [];
  for (const vertex of below) {
    let [edge, waysIn] = [-1, 0];
    for (let slot = reverse.offsets[vertex]; slot < reverse.offsets[vertex + 1] && waysIn < 2; slot++) {
      const offset = numbers[reverse.targets[slot]] - numbers[vertex];
      if (offset < 0 || offset >= sizes[vertex]) [edge, waysIn] = [reverse.edgeIds[slot], waysIn + 1];
    }
    if (waysIn === 1) found.push([edge, sizes[vertex]]);
  }
  return found;
}
