import { Heap } from '../../graph/heap';
import type { GirthBounds } from './bounds';
import { RootSearch } from './root-search';
import type { Stage } from './stage';

/** Of the exact search's work, the share that is added for the lower bound: while that is under half the best cycle, and then. */
const [EARLY_SHARE, LATE_SHARE] = [1 / 8, 1 / 32];
/** The stages that are made ahead of the exact search may be this many times as large as its own, in all. */
const MOST_AHEAD = 3;
/** Starting a search costs about as much as visiting so many edges, for each of its roots. */
const WORK_PER_ROOT = 3;

/** The roots of a stage from `first` up to `end`, or those of all the stages after it. */
type Group =
  | { readonly kind: 'roots'; readonly stage: Stage; readonly first: number; readonly end: number }
  | { readonly kind: 'later'; readonly stage: Stage; readonly sizeAhead: number };

/**
 * A lower bound on the cycles through the roots that the exact search has yet to reach. One search from a whole group of
 * roots finds the shortest way from any of them back to any, and no cycle through one of them is shorter. The group with
 * the least such bound is halved again and again, so the least bound rises. A group of one gives a real cycle.
 */
export class RootGroups {
  /** Indexes into `groups`, by bound. */
  private readonly heap = new Heap();
  private readonly groups: (Group | undefined)[] = [];
  private readonly searches = new WeakMap<Stage, RootSearch>();
  /** Work that may be spent. It is counted and not timed, so the answer is the same at any thread count. */
  private credit = 0;

  constructor(
    private readonly bounds: GirthBounds,
    private readonly offer: (walk: number[]) => void,
  ) {}

  /** Takes its turn after a round of the exact search, which is at `current` and has done `work` more. */
  narrow(current: Stage, work: number): void {
    const { bounds, heap, groups } = this;
    this.credit += work * (2 * bounds.lower < bounds.upper ? EARLY_SHARE : LATE_SHARE);
    if (groups.length === 0) {
      // Until a stage has proved costly, the exact search may well end before a bound is of any use.
      if (!current.isNextDue) return;
      this.addStage(current, 0, bounds.lower);
    }
    while (this.credit > 0 && !bounds.met && !bounds.spent) {
      const bound = heap.minKey;
      const index = heap.pop();
      const group = groups[index] as Group;
      groups[index] = undefined;
      if (group.kind === 'roots') this.split(group.stage, group.first, group.end, bound);
      else if (!this.lookAhead(group.stage, group.sizeAhead, current, bound)) return this.add(group, bound);
      bounds.prove(heap.minKey);
    }
  }

  private add(group: Group, bound: number): void {
    if (bound < this.bounds.upper) this.heap.push(this.groups.push(group) - 1, bound);
  }

  private addStage(stage: Stage, sizeAhead: number, bound: number): void {
    this.add({ kind: 'later', stage, sizeAhead }, bound);
    this.measure(stage, stage.sweep.searched, stage.separatorSize, bound);
  }

  /** The exact search goes on with the same stages, so it need not make them. False if the work cannot be afforded yet. */
  private lookAhead(stage: Stage, sizeAhead: number, current: Stage, bound: number): boolean {
    if (!stage.isNextDue) {
      if (sizeAhead > MOST_AHEAD * current.size) {
        this.measure(stage, stage.separatorSize, stage.vertexCount, bound);
        return true;
      }
      if (this.credit < stage.rebuildCost) return false;
      this.credit -= stage.rebuildCost;
    }
    const next = stage.next(this.bounds.upper);
    if (next) this.addStage(next, next.sweep.searched > 0 ? 0 : sizeAhead + next.size, bound);
    return true;
  }

  private split(stage: Stage, first: number, end: number, bound: number): void {
    // The roots that the exact search has passed meanwhile are on no shorter cycle than the best.
    const start = Math.max(first, stage.sweep.searched);
    const middle = Math.max(start, (first + end) >> 1);
    this.measure(stage, start, middle, bound);
    this.measure(stage, middle, end, bound);
  }

  /** `known` is a bound that holds for these roots already. */
  private measure(stage: Stage, first: number, end: number, known: number): void {
    if (first >= end) return;
    const { bounds, searches } = this;
    const search = searches.get(stage) ?? new RootSearch(stage.sweep.bothWays);
    searches.set(stage, search);
    search.bound = bounds.upper;
    search.work = WORK_PER_ROOT * (end - first);
    if (end - first > 1) {
      search.meet(first, end);
      this.add({ kind: 'roots', stage, first, end }, Math.max(known, search.bound));
    } else {
      const walk = search.through(first);
      if (walk) this.offer(walk);
    }
    this.credit -= search.work;
    bounds.workLeft -= search.work;
  }
}
