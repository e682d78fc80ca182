import type { CutProgress } from './branch-and-cut';
import { greedyOrder } from './greedy-order';
import { cutOfOrder } from './local-search';
import { costOf, type Tangle } from './tangle';

/** Adds up the bounds of all tangles while they are cut in turn. Until its turn, each counts with a greedy cut. */
export class CutTally {
  private readonly known = new Map<Tangle, CutProgress>();
  private total: CutProgress = { size: 0, lowerBound: 0 };

  /** `loops` are the sizes of the self-loops, which are in every cut. */
  constructor(
    tangles: readonly Tangle[],
    loops: readonly number[],
    private readonly onProgress: (total: CutProgress) => void,
  ) {
    for (const size of loops) this.add(size, size);
    for (const tangle of tangles) {
      const size = costOf(tangle, cutOfOrder(tangle, greedyOrder(tangle, tangle.costs)));
      this.known.set(tangle, { size, lowerBound: 1 });
      this.add(size, 1);
    }
    onProgress(this.total);
  }

  /** A bound that is no better than the one known is ignored. */
  update(tangle: Tangle, found: CutProgress): void {
    const old = this.known.get(tangle) as CutProgress;
    const [size, lowerBound] = [Math.min(old.size, found.size), Math.max(old.lowerBound, found.lowerBound)];
    if (size === old.size && lowerBound === old.lowerBound) return;
    this.known.set(tangle, { size, lowerBound });
    this.add(size - old.size, lowerBound - old.lowerBound);
    this.onProgress(this.total);
  }

  private add(size: number, lowerBound: number): void {
    this.total = { size: this.total.size + size, lowerBound: this.total.lowerBound + lowerBound };
  }
}
