import { buildGraph, range, tailsOf, twoWay, type EdgeList, type Graph } from '../../graph/graph';
import { eachGroup, groupBy } from '../../graph/groups';
import { cyclicCore, type Core } from '../../graph/subgraph';
import { demand } from '../settings';
import { type CutProgress, cutTangle } from './branch-and-cut';
import { CutTally } from './tally';
import { CUT_BUDGET, type Tangle } from './tangle';

export interface CutOptions {
  /** By edge, a whole number from 1 up: how many things it stands for, which all count if it is cut. Without it, each pair counts once. */
  readonly counts?: ArrayLike<number>;
  /** By edge, a whole number from 0 up. Of equally small cuts, the one whose edges add up to the least is preferred. */
  readonly tieBreaks?: ArrayLike<number>;
  /** About how many steps to take, some hundreds of millions a second. The same budget always gives the same answer. */
  readonly workBudget?: number;
  /** Asked often. Once it is true, the search ends with the best cut so far, which then depends on the machine. */
  readonly isStopped?: () => boolean;
  /** Called with a first cut's size at once, and then whenever either bound improves. */
  readonly onProgress?: (known: CutProgress) => void;
}

/** What the tangles whose turn has not come still get between them once the search is stopped: about a tenth of a second. */
const WORK_AFTER_STOP = 3e7;

export interface TangleCut {
  /** The ids of the edges to remove, rising. Where a pair has several, all of them are here. */
  readonly edges: Int32Array;
  /** How many ordered pairs of vertices those edges join, or else the sum of their `counts`. */
  readonly size: number;
  /** Proved: no cut has a smaller size. */
  readonly lowerBound: number;
  readonly optimal: boolean;
}

export interface Cut extends TangleCut {
  /** The same for each tangle, largest first. A vertex whose only cycle is a self-loop is a tangle too. */
  readonly tangles: readonly (TangleCut & { readonly vertexCount: number })[];
  /** Present if `isStopped` ended the search before the cut was proved smallest. */
  readonly stopped?: true;
}

/** A minimum feedback arc set: the fewest pairs whose edges' removal leaves no cycle. Weights play no part. */
export function minimumCut(
  { vertexCount, from, to }: EdgeList,
  { counts, tieBreaks, workBudget = CUT_BUDGET, isStopped, onProgress }: CutOptions = {},
): Cut {
  const graph = buildGraph({ vertexCount, from, to });
  const core = cyclicCore(graph);
  const pairOf = pairSlots(graph, core);
  const byPair = (values: ArrayLike<number>, what: string, least: number): Float64Array => {
    const sums = new Float64Array(core.targets.length);
    for (let edge = 0; edge < from.length; edge++) {
      const value = values[edge];
      const isValid = Number.isInteger(value) && value >= least && value <= 1e6;
      demand(isValid, what, `a whole number from ${least} to 1000000`, value);
      if (pairOf[edge] >= 0) sums[pairOf[edge]] += value;
    }
    return sums;
  };
  const pairCounts = counts ? byPair(counts, 'A count', 1) : new Float64Array(core.targets.length).fill(1);
  const pairTies = tieBreaks ? byPair(tieBreaks, 'A tie-break', 0) : new Float64Array(core.targets.length);

  const isCut = new Uint8Array(core.targets.length);
  const tangleOf = new Int32Array(vertexCount).fill(-1);
  const totals: { vertexCount: number; size: number; lowerBound: number }[] = [];
  const loops = new Map<number, number>();
  for (let edge = 0; edge < from.length; edge++)
    if (from[edge] === to[edge])
      loops.set(from[edge], counts ? (loops.get(from[edge]) ?? 0) + counts[edge] : 1);

  const tangles = tanglesIn(core, pairCounts).sort((one, other) => one.costs.length - other.costs.length);
  const tally = onProgress && new CutTally(tangles, [...loops.values()], onProgress);
  // Small tangles go first, each with its share by size, and pass on what they do not use.
  let [work, edgesLeft, wasStopped] = [workBudget, core.targets.length, false];
  const checkStop = isStopped && ((): boolean => (wasStopped ||= isStopped()));
  for (const tangle of tangles) {
    const { start, firstSlot, costs } = tangle;
    const [end, edges] = [start + tangle.forward.vertexCount, costs.length];
    if (checkStop?.()) work = Math.min(work, WORK_AFTER_STOP);
    const share = Math.max(0, work * Math.min(1, Math.max(edges / edgesLeft, 0.1)));
    const budget = { left: share, isStopped: wasStopped ? undefined : checkStop };
    const report = tally && ((known: CutProgress): void => tally.update(tangle, known));
    const solved = cutTangle(tangle, costs, pairTies.subarray(firstSlot, firstSlot + edges), budget, report);
    report?.(solved);
    for (const slot of solved.cut) isCut[firstSlot + slot] = 1;
    for (const vertex of core.vertexIds.subarray(start, end)) tangleOf[vertex] = totals.length;
    totals.push({ vertexCount: end - start, size: solved.size, lowerBound: solved.lowerBound });
    work -= share - budget.left;
    edgesLeft -= edges;
  }
  const edges = range(from.length).filter((edge) => from[edge] === to[edge] || isCut[pairOf[edge]] === 1);
  for (const [vertex, size] of loops) {
    if (tangleOf[vertex] < 0) tangleOf[vertex] = totals.push({ vertexCount: 1, size: 0, lowerBound: 0 }) - 1;
    totals[tangleOf[vertex]].size += size;
    totals[tangleOf[vertex]].lowerBound += size;
  }
  const byTangle = eachGroup(
    groupBy(
      edges.map((edge) => tangleOf[from[edge]]),
      totals.length,
    ),
  );
  const cuts = Array.from(byTangle, (places, index) => ({
    ...totals[index],
    edges: places.map((place) => edges[place]),
    optimal: totals[index].size === totals[index].lowerBound,
  })).sort((one, other) => other.vertexCount - one.vertexCount || one.edges[0] - other.edges[0]);
  const [size, lowerBound] = (['size', 'lowerBound'] as const).map((key) =>
    cuts.reduce((sum, cut) => sum + cut[key], 0),
  );
  const optimal = size === lowerBound;
  return {
    edges,
    size,
    lowerBound,
    optimal,
    tangles: cuts,
    ...(wasStopped && !optimal && { stopped: true }),
  };
}

/** Each with its first vertex and its first slot in the core. */
function tanglesIn(core: Core, counts: Float64Array): (Tangle & { start: number; firstSlot: number })[] {
  const { componentStarts, offsets, targets } = core;
  return Array.from(componentStarts.subarray(1), (end, index) => {
    const start = componentStarts[index];
    const [firstSlot, endSlot] = [offsets[start], offsets[end]];
    const forward = {
      vertexCount: end - start,
      offsets: offsets.subarray(start, end + 1).map((slot) => slot - firstSlot),
      targets: targets.subarray(firstSlot, endSlot).map((vertex) => vertex - start),
      edgeIds: range(endSlot - firstSlot),
    };
    return {
      ...twoWay(forward),
      tails: tailsOf(forward),
      costs: counts.subarray(firstSlot, endSlot),
      start,
      firstSlot,
    };
  });
}

/** By edge: the slot of the core that stands for it and its parallels, or -1. */
function pairSlots(graph: Graph, core: Core): Int32Array {
  const pairOf = new Int32Array(graph.targets.length).fill(-1);
  const slotTo = new Int32Array(graph.vertexCount).fill(-1);
  core.vertexIds.forEach((vertex, index) => {
    const first = core.offsets[index];
    for (let slot = first; slot < core.offsets[index + 1]; slot++)
      slotTo[core.vertexIds[core.targets[slot]]] = slot;
    for (let slot = graph.offsets[vertex]; slot < graph.offsets[vertex + 1]; slot++) {
      if (slotTo[graph.targets[slot]] >= first) pairOf[graph.edgeIds[slot]] = slotTo[graph.targets[slot]];
    }
  });
  return pairOf;
}
