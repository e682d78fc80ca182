import { Random } from '../../graph/random';
import { costOf, isSpent, type Budget, type Tangle } from './tangle';

/**
 * A cheap cut: the edges that lead backward in an order of the vertices. The order
 * is improved from `start` until `patience` sweeps in a row gain nothing. It is a true cut however small the budget.
 */
export function localSearch(tangle: Tangle, start: Int32Array, patience: number, budget: Budget): number[] {
  const order = new Order(tangle, start, budget);
  budget.left -= 30 * tangle.tails.length;
  for (let cost = Infinity, idle = 0; idle < patience && !isSpent(budget); idle++) {
    order.sift();
    if (idle === patience - 1) order.restoreNeedlessCuts();
    const newCost = costOf(tangle, order.backwardEdges());
    if (newCost < cost) [cost, idle] = [newCost, -1];
  }
  return order.backwardEdges();
}

/** The cut that an order gives as it stands. */
export const cutOfOrder = (tangle: Tangle, order: Int32Array): number[] =>
  new Order(tangle, order, { left: 0 }).backwardEdges();

class Order {
  /** By vertex. Between sweeps these are 0, 1, 2, … */
  private readonly position: Float64Array;
  private readonly random = new Random(1);

  constructor(
    private readonly tangle: Tangle,
    private readonly vertices: Int32Array,
    private readonly budget: Budget,
  ) {
    this.position = new Float64Array(vertices.length);
    this.renumber(0, vertices.length);
  }

  backwardEdges(): number[] {
    const { tails, forward } = this.tangle;
    const edges = [];
    for (let edge = 0; edge < tails.length; edge++) {
      if (this.position[tails[edge]] > this.position[forward.targets[edge]]) edges.push(edge);
    }
    return edges;
  }

  /** Moves each vertex to a random one of its best places. Moves that gain nothing open the way for some that do. */
  sift(): void {
    const { forward, backward, costs, tails } = this.tangle;
    const { position, vertices, random } = this;
    for (let vertex = 0; vertex < vertices.length; vertex++) {
      // What it costs to move from before each neighbour to after it.
      const passes: { place: number; change: number }[] = [];
      for (const side of [forward, backward]) {
        for (let slot = side.offsets[vertex]; slot < side.offsets[vertex + 1]; slot++) {
          passes.push({
            place: position[side.targets[slot]],
            change: (side === forward ? 1 : -1) * costs[side.edgeIds[slot]],
          });
        }
      }
      passes.sort((one, other) => one.place - other.place);
      let [cost, least, ties] = [0, Infinity, 0];
      for (let gap = 0; gap <= passes.length; gap++) {
        const before = gap > 0 ? passes[gap - 1].place : Math.min(-1, passes[0].place - 1);
        const after = gap < passes.length ? passes[gap].place : Math.max(vertices.length, before + 1);
        if (gap > 0) cost += passes[gap - 1].change;
        if (before === after || cost > least) continue;
        ties = cost < least ? 1 : ties + 1;
        least = cost;
        if (random.below(ties) === 0) position[vertex] = before + (after - before) * random.fraction();
      }
    }
    vertices.sort((one, other) => position[one] - position[other]);
    this.renumber(0, vertices.length);
    this.budget.left -= 250 * (tails.length + vertices.length);
  }

  /** Turns forward each backward edge that closes no cycle with the forward ones, dearest first. */
  restoreNeedlessCuts(): void {
    const { forward, tails, costs } = this.tangle;
    const { position, vertices, budget } = this;
    const reachedFor = new Int32Array(vertices.length).fill(-1);
    for (const edge of this.backwardEdges().sort((one, other) => costs[other] - costs[one])) {
      const [tail, head] = [tails[edge], forward.targets[edge]];
      const [first, last] = [position[head], position[tail]];
      if (isSpent(budget)) return;
      if (first > last) continue;

      const stack = [head];
      reachedFor[head] = edge;
      for (let vertex; reachedFor[tail] !== edge && (vertex = stack.pop()) !== undefined;) {
        for (let slot = forward.offsets[vertex]; slot < forward.offsets[vertex + 1]; slot++) {
          const next = forward.targets[slot];
          budget.left -= 4;
          if (reachedFor[next] === edge || position[next] < position[vertex] || position[next] > last)
            continue;
          reachedFor[next] = edge;
          stack.push(next);
        }
      }
      if (reachedFor[tail] === edge) continue;
      // All that the head leads to moves to just after the tail, which turns no forward edge back.
      const window = vertices.subarray(first, last + 1);
      const moved = window.filter((vertex) => reachedFor[vertex] === edge);
      window.set(window.filter((vertex) => reachedFor[vertex] !== edge));
      window.set(moved, window.length - moved.length);
      this.renumber(first, last + 1);
      budget.left -= 30 * window.length;
    }
  }

  private renumber(start: number, end: number): void {
    for (let place = start; place < end; place++) this.position[this.vertices[place]] = place;
  }
}
