import { edgeCount, twoWay, type Graph, type TwoWayGraph } from '../../graph/graph';
import type { Task, Threads } from '../threads';
import type { GirthBounds } from './bounds';
import { RootScreen, SCREEN_SIZE } from './root-screen';
import { RootSearch } from './root-search';
import type { Samples } from './samples';

interface Stretch {
  /** The roots from `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  readonly bound: number;
  /** The work that a guide would cost these roots. */
  readonly guideCost: number;
  readonly workLimit: number;
  readonly deadline: number;
}

interface Outcome {
  readonly walk?: number[];
  readonly work: number;
  /** The first root that a limit left unsearched, or `end`. */
  readonly next: number;
}

/** So many roots share a guide. */
const GROUP = 64;
/** A round has this many stretches whatever the thread count, and they all begin with the same bound. */
const STRETCHES = 4;

export const rootsTask: Task<TwoWayGraph & { samples?: Samples }, Stretch, Outcome> = {
  name: 'roots',
  prepare(graph) {
    const search = new RootSearch(graph, graph.samples);
    const screen = graph.forward.weights || graph.samples?.isFinal ? undefined : new RootScreen(graph);
    return ({ first, end, bound, guideCost, workLimit, deadline }) => {
      search.bound = bound;
      search.work = 0;
      let walk: number[] | undefined;
      let [root, clockAt] = [first, 0];
      while (root < end) {
        const [groupStart, groupEnd, workBefore] = [
          root,
          Math.min(end, root + (screen ? SCREEN_SIZE : GROUP)),
          search.work,
        ];
        let guided = false;
        search.dropGuide();
        const suspects =
          screen && search.bound < Infinity
            ? screen.suspects(root, groupEnd, search.bound, search)
            : undefined;
        for (; root < groupEnd; root++) {
          if (search.work >= workLimit) return { walk, work: search.work, next: root };
          if (search.work >= clockAt) {
            if (Date.now() >= deadline) return { walk, work: search.work, next: root };
            clockAt = search.work + 1e5;
          }
          if (suspects !== undefined && !(suspects & (1 << (root - groupStart)))) continue;
          const workToCome = ((search.work - workBefore) / (root - groupStart)) * (groupEnd - root);
          if (!guided && !screen && workToCome > 2 * guideCost) {
            search.guideBy(Array.from({ length: groupEnd - root }, (_, index) => root + index));
            guided = true;
          }
          walk = search.through(root) ?? walk;
        }
      }
      return { walk, work: search.work, next: end };
    };
  },
};

/** Searches from vertex 0, 1, 2, … in turn, each time without the vertices before, a round at a time. */
export class RootSweep {
  /** Every cycle through a vertex below this is at least as long as the cap or the best cycle. */
  searched = 0;
  work = 0;
  readonly bothWays: TwoWayGraph;
  private stretchSize = 0;
  private readonly run: (stretches: readonly Stretch[]) => Outcome[];

  /** `reach` says how many vertices and edges a search from a root can meet. */
  constructor(
    private readonly graph: Graph,
    threads: Threads,
    private readonly reach: (root: number) => number = () => graph.vertexCount + edgeCount(graph),
    samples?: Samples,
  ) {
    this.bothWays = twoWay(graph);
    this.run = threads.share(rootsTask, { ...this.bothWays, samples });
  }

  /** Looks for cycles shorter than `cap` through some more of the roots below `end`. */
  round(end: number, cap: number, bounds: GirthBounds, offer: (walk: number[]) => void): void {
    // The first root goes alone, to give the rest a bound.
    const [count, size] = this.stretchSize ? [STRETCHES, this.stretchSize] : [1, 1];
    const share = Math.min(size, Math.max(GROUP, Math.ceil((end - this.searched) / count)));
    const stretches: Stretch[] = [];
    for (let first = this.searched; first < end && stretches.length < count; first += share) {
      stretches.push({
        first,
        end: Math.min(end, first + share),
        bound: Math.min(cap, bounds.upper),
        guideCost: 2 * this.reach(first),
        workLimit: bounds.workLeft / count,
        deadline: bounds.deadline,
      });
    }

    let roundWork = 0;
    this.run(stretches).forEach(({ walk, work, next }, index) => {
      if (walk) offer(walk);
      if (this.searched === stretches[index].first) this.searched = next;
      roundWork += work;
    });
    this.work += roundWork;
    bounds.workLeft -= roundWork;
    // Cheap roots go in longer stretches, to be worth handing to another thread.
    const small = roundWork < STRETCHES * 2 ** 18;
    this.stretchSize = Math.max(GROUP, small ? Math.min(2 * size, this.graph.vertexCount) : size >> 1);
  }
}
