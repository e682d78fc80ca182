import type { Graph } from '../../graph/graph';
import { RootSearch } from '../girth/root-search';
import { type Budget, isSpent, type Tangle } from './tangle';

/** Finds the cycles that a cut, whole or fractional, does not yet break. */
export class ShortCycles {
  /** What an uncut edge weighs: enough to prefer short cycles, too little to hide a long one. */
  private readonly hop: number;
  private readonly forward: Required<Graph>;
  private readonly backward: Required<Graph>;
  private readonly backwardSlot: Int32Array;
  private readonly search: RootSearch;
  private nextRoot = 0;

  constructor(
    { forward, backward }: Tangle,
    private readonly budget: Budget,
  ) {
    this.hop = 1e-3 / forward.vertexCount;
    const uncut = (): Float64Array => new Float64Array(forward.targets.length).fill(this.hop);
    this.forward = { ...forward, weights: uncut() };
    this.backward = { ...backward, weights: uncut() };
    this.backwardSlot = new Int32Array(forward.targets.length);
    backward.edgeIds.forEach((edge, slot) => (this.backwardSlot[edge] = slot));
    this.search = new RootSearch({ forward: this.forward, backward: this.backward });
  }

  /** Cycles with no edge in common, shortest first. Every cut needs an edge of each. */
  pack(): number[][] {
    const { vertexCount } = this.forward;
    const cycles = this.twoCycles();
    for (const cycle of cycles) for (const edge of cycle) this.setShare(edge, 1);
    for (let hops = 3; hops < 2 * vertexCount; hops = Math.ceil(1.3 * hops)) {
      // A length at which there is nothing to find must leave work for the longer ones.
      const reserve = 0.8 * this.budget.left;
      const found = cycles.length;
      for (
        let root = 0;
        root < vertexCount && (cycles.length > found || this.budget.left > reserve);
        root++
      ) {
        for (let cycle; (cycle = this.through(root, (hops + 0.5) * this.hop)); cycles.push(cycle)) {
          for (const edge of cycle) this.setShare(edge, 1);
        }
        if (isSpent(this.budget)) return cycles;
      }
    }
    return cycles;
  }

  /** Up to `count` different cycles whose edges' `shares` add up to less than 1. */
  unbroken(shares: Float64Array, count: number): number[][] {
    const { vertexCount, targets } = this.forward;
    for (let edge = 0; edge < targets.length; edge++) this.setShare(edge, Math.max(0, shares[edge]));
    this.budget.left -= targets.length;
    const cycles: number[][] = [];
    for (let tried = 0; tried < vertexCount && cycles.length < count && !isSpent(this.budget); tried++) {
      const cycle = this.through((this.nextRoot = (this.nextRoot + 1) % vertexCount), 1);
      if (cycle) cycles.push(cycle);
    }
    return cycles;
  }

  /** These never share an edge, and a barrel has too many to search for one by one. */
  private twoCycles(): number[][] {
    const { forward, backward } = this;
    const edgeTo = new Int32Array(forward.vertexCount).fill(-1);
    const cycles: number[][] = [];
    for (let vertex = 0; vertex < forward.vertexCount; vertex++) {
      for (let edge = forward.offsets[vertex]; edge < forward.offsets[vertex + 1]; edge++)
        edgeTo[forward.targets[edge]] = edge;
      for (let slot = backward.offsets[vertex]; slot < backward.offsets[vertex + 1]; slot++) {
        const other = backward.targets[slot];
        if (other > vertex && edgeTo[other] >= forward.offsets[vertex])
          cycles.push([edgeTo[other], backward.edgeIds[slot]]);
      }
    }
    return cycles;
  }

  private setShare(edge: number, share: number): void {
    this.forward.weights[edge] = this.backward.weights[this.backwardSlot[edge]] = share + this.hop;
  }

  private through(root: number, bound: number): number[] | undefined {
    const { search } = this;
    if (isSpent(this.budget)) return undefined;
    search.bound = bound;
    search.work = 0;
    const cycle = search.through(root);
    this.budget.left -= 20 * (search.work + 2);
    return cycle;
  }
}
