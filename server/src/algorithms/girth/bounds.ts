import type { EdgeList } from '../../graph/graph';
import { shortestCycleIn, type Cycle } from './cycle';

/** What is known so far: `lowerBound` ≤ girth ≤ the cycle's length. */
export interface GirthProgress {
  readonly cycle?: Cycle;
  readonly lowerBound: number;
}

export interface Limits {
  /** Seconds. Where it cuts a search short, the answer depends on the machine. */
  readonly timeLimit?: number;
  /** About how many vertices and edges to visit, some tens of millions a second. The answer stays reproducible. */
  readonly workBudget?: number;
  /** Called whenever either bound improves. */
  readonly onProgress?: (progress: GirthProgress) => void;
}

/** The two bounds that every girth method narrows, and what it may still spend on them. */
export class GirthBounds {
  cycle?: Cycle;
  workLeft: number;
  /** By `Date.now`, which all threads share. */
  readonly deadline: number;
  private proved = 0;

  constructor(
    private readonly edges: EdgeList,
    private readonly limits: Limits = {},
  ) {
    this.workLeft = limits.workBudget ?? Infinity;
    this.deadline = Date.now() + 1000 * (limits.timeLimit ?? Infinity);
  }

  get upper(): number {
    return this.cycle?.length ?? Infinity;
  }

  get lower(): number {
    return Math.min(this.proved, this.upper);
  }

  get met(): boolean {
    return this.proved >= this.upper;
  }

  get spent(): boolean {
    return this.workLeft <= 0 || Date.now() >= this.deadline;
  }

  /** Takes a closed walk, as edge ids. */
  offer(walk: readonly number[]): void {
    const cycle = shortestCycleIn(this.edges, walk);
    if (cycle.length >= this.upper) return;
    this.cycle = cycle;
    this.report();
  }

  /** Records a proof that no cycle is shorter than both `length` and the best one offered. */
  prove(length: number): void {
    const least = this.edges.weights ? length : Math.ceil(length);
    if (least <= this.proved) return;
    this.proved = least;
    this.report();
  }

  private report(): void {
    if (this.lower < Infinity) this.limits.onProgress?.({ cycle: this.cycle, lowerBound: this.lower });
  }
}
