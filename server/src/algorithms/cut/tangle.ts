import type { TwoWayGraph } from '../../graph/graph';

/** A strong component to cut, without self-loops or parallel edges. An edge's id is its slot in `forward`. */
export interface Tangle extends TwoWayGraph {
  /** By edge: the vertex it leaves. */
  readonly tails: Int32Array;
  /** By edge: what cutting it costs, as a whole number. */
  readonly costs: Float64Array;
}

/** The work that a cut gets by default: some seconds. */
export const CUT_BUDGET = 2e9;

/** Work that may still be done, in vertices, edges and matrix entries visited. */
export interface Budget {
  left: number;
  /** Once this is true, the rest counts as spent. */
  isStopped?: () => boolean;
}

export const isSpent = ({ left, isStopped }: Budget): boolean => left <= 0 || isStopped?.() === true;

export function costOf({ costs }: Tangle, cut: readonly number[]): number {
  return cut.reduce((sum, edge) => sum + costs[edge], 0);
}
