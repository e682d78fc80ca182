// Two orders of loading from one way in, cut down to the part in which they differ.
import type { Operation } from '../../analysis/loading/footprints/footprint';
import type { Order } from '../../analysis/loading/trace';
import type { WayIn } from './ways-in';

export class OrderComparison {
  /** What is left of each order without the start and the end that they share. */
  readonly was: readonly Operation[];
  readonly is: readonly Operation[];
  readonly lost: readonly Operation[];
  readonly gained: readonly Operation[];
  /** How many operations the shared start has. */
  private readonly start: number;

  constructor(
    readonly way: WayIn,
    readonly before: Order,
    readonly after: Order,
  ) {
    const [one, other] = [before.operations, after.operations];
    const shorter = Math.min(one.length, other.length);
    let [start, end] = [0, 0];
    while (start < shorter && one[start] === other[start]) start++;
    while (start + end < shorter && one[one.length - 1 - end] === other[other.length - 1 - end]) end++;
    this.start = start;
    this.was = one.slice(start, one.length - end);
    this.is = other.slice(start, other.length - end);
    this.lost = this.was.filter((operation) => !after.has(operation));
    this.gained = this.is.filter((operation) => !before.has(operation));
  }

  get differs(): boolean {
    return this.was.length + this.is.length > 0;
  }

  /** All that runs, in either order, before the shared end. What runs after that finds the same state. */
  get relevant(): Operation[] {
    return this.before.operations.slice(0, this.start + this.was.length).concat(this.gained);
  }
}
