import type { Graph, TwoWayGraph } from '../../graph/graph';

/** As many roots as a word has bits. */
export const SCREEN_SIZE = 32;

/** One end of the search. Bit i of a word stands for root i. */
class Wave {
  /** By vertex: the roots that have reached it. */
  readonly seen: Int32Array;
  /** By vertex: those that reached it at the last level, and those that do at the next. */
  private last: Int32Array;
  private next: Int32Array;
  /** The first `size` entries are the vertices of the last level. */
  private level: Int32Array;
  private coming: Int32Array;
  size = 0;
  private readonly touched: Int32Array;
  private touchedCount = 0;

  constructor(private readonly graph: Graph) {
    const words = (): Int32Array => new Int32Array(graph.vertexCount);
    [this.seen, this.last, this.next] = [words(), words(), words()];
    [this.level, this.coming, this.touched] = [words(), words(), words()];
  }

  restart(first: number, end: number): void {
    const { seen, last, level, touched } = this;
    for (let index = 0; index < this.touchedCount; index++) seen[touched[index]] = 0;
    for (let index = 0; index < this.size; index++) last[level[index]] = 0;
    this.size = this.touchedCount = end - first;
    for (let root = first; root < end; root++) {
      seen[root] = last[root] = 1 << (root - first);
      level[root - first] = touched[root - first] = root;
    }
  }

  /** Goes one level on for the roots in `open`, among the vertices from `lowest` up. Gives those that meet `other`. */
  advance(open: number, other: Int32Array, lowest: number, counter: { work: number }): number {
    const { seen, last, next, level, coming, touched } = this;
    const { offsets, targets } = this.graph;
    let [met, size, touchedCount, work] = [0, 0, this.touchedCount, 0];
    for (let index = 0; index < this.size; index++) {
      const vertex = level[index];
      const roots = last[vertex] & open;
      last[vertex] = 0;
      const end = offsets[vertex + 1];
      work += 1 + end - offsets[vertex];
      for (let slot = offsets[vertex]; slot < end; slot++) {
        const target = targets[slot];
        if (target < lowest) continue;
        met |= roots & other[target];
        const arriving = roots & ~seen[target];
        if (arriving === 0) continue;
        if (seen[target] === 0) touched[touchedCount++] = target;
        if (next[target] === 0) coming[size++] = target;
        seen[target] |= arriving;
        next[target] |= arriving;
      }
    }
    [this.last, this.next, this.level, this.coming] = [next, last, coming, level];
    [this.size, this.touchedCount] = [size, touchedCount];
    counter.work += work;
    return met;
  }
}

/**
 * Tells which of 32 consecutive roots of an unweighted graph lie on a short cycle, by one breadth-first search from
 * both ends. Roots of one breadth-first level reach most vertices together, and then share all the work.
 */
export class RootScreen {
  private readonly out: Wave;
  private readonly back: Wave;

  constructor({ forward, backward }: TwoWayGraph) {
    this.out = new Wave(forward);
    this.back = new Wave(backward);
  }

  /** Bit i is set if root `first + i` is on a cycle shorter than `bound` with no vertex below `first`. */
  suspects(first: number, end: number, bound: number, counter: { work: number }): number {
    const { out, back } = this;
    out.restart(first, end);
    back.restart(first, end);
    let found = 0;
    for (let length = 1; length < bound && out.size > 0 && back.size > 0; length++) {
      const [wave, other] = out.size <= back.size ? [out, back] : [back, out];
      found |= wave.advance(~found, other.seen, first, counter);
    }
    return found;
  }
}
