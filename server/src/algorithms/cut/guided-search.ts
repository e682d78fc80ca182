import { range } from '../../graph/graph';
import { Random } from '../../graph/random';
import { localSearch } from './local-search';
import { type Budget, isSpent, type Tangle } from './tangle';

/** In each sweep an edge that leads backward gets this much dearer, and this share of the surcharge lasts. */
const [SURCHARGE, MEMORY] = [0.003, 0.98];
/** Costs also vary by up to this share, at random. */
const NOISE = 0.1;
/** A vertex goes this near to one end of its gap, which leaves the most room for the others. */
const SNUG = 0.001;
/** Places are spread out again after so many sweeps, before they run out of digits. */
const SPREAD_EVERY = 12;
/** After so many sweeps without a gain, it starts again from a random order. */
const PATIENCE = 300;
const WORK_PER_EDGE = 22;

/**
 * A guided local search over orders of the vertices, for tangles whose cut is hard to prove. Each sweep moves every vertex
 * to its cheapest place, under costs that rise for the edges that stay backward, so that it never comes to rest.
 * Gives the cheapest cut that it met from `start` on, by the time that one costs `enough` or the budget ends.
 * `onBetter` is told of each order that is cheaper than those before.
 */
export function guidedSearch(
  tangle: Tangle,
  start: Int32Array,
  enough: number,
  budget: Budget,
  onBetter?: (order: Int32Array) => void,
): number[] {
  const walk = new Walk(tangle);
  const sweepCost = WORK_PER_EDGE * (tangle.tails.length + start.length);
  const reserve = budget.left / 10;
  let best = { order: start, cost: walk.restart(start) };
  for (
    let least = best.cost, idle = 0;
    best.cost > enough && budget.left > reserve && !isSpent(budget);
    budget.left -= sweepCost
  ) {
    const cost = walk.sweep();
    if (cost < best.cost) {
      best = { order: walk.order(), cost };
      onBetter?.(best.order);
    }
    if (cost < least) [least, idle] = [cost, 0];
    else if (++idle > PATIENCE) [least, idle] = [walk.restart(), 0];
  }
  return localSearch(tangle, best.order, 3, budget);
}

class Walk {
  /** By vertex, between 0 and 1. */
  private readonly position: Float64Array;
  private readonly random = new Random(1);
  /** Each vertex's neighbours, kept in the order of their places, and the edge to each; its complement if that leads here. */
  private readonly offsets: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly edges: Int32Array;
  /** By edge. */
  private readonly surcharges: Float64Array;
  private readonly prices: Float64Array;
  private sweeps = 0;

  constructor(private readonly tangle: Tangle) {
    const { forward, backward, costs } = tangle;
    this.position = new Float64Array(forward.vertexCount);
    this.offsets = forward.offsets.map((slot, vertex) => slot + backward.offsets[vertex]);
    [this.neighbours, this.edges] = [new Int32Array(2 * costs.length), new Int32Array(2 * costs.length)];
    [this.surcharges, this.prices] = [new Float64Array(costs.length), new Float64Array(costs.length)];
    for (let vertex = 0, at = 0; vertex < forward.vertexCount; vertex++)
      for (const side of [forward, backward])
        for (let slot = side.offsets[vertex]; slot < side.offsets[vertex + 1]; slot++, at++) {
          this.neighbours[at] = side.targets[slot];
          this.edges[at] = side === forward ? side.edgeIds[slot] : ~side.edgeIds[slot];
        }
  }

  order(): Int32Array {
    const { position } = this;
    return range(position.length).sort((one, other) => position[one] - position[other]);
  }

  /** Like `sweep`, it gives what the backward edges then cost. */
  restart(order = this.random.shuffle(range(this.position.length))): number {
    this.surcharges.fill(0);
    this.spread(order);
    return this.reprice();
  }

  sweep(): number {
    const { position, offsets, neighbours, edges, prices, random } = this;
    for (let vertex = 0; vertex < position.length; vertex++) {
      const first = offsets[vertex];
      const end = offsets[vertex + 1];
      this.sortNeighbours(first, end);
      let gap = first;
      for (let at = first, cost = 0, least = 0; at < end; at++) {
        cost += edges[at] >= 0 ? prices[edges[at]] : -prices[~edges[at]];
        // There is no gap between the two edges of a mutual pair.
        if (cost >= least || (at + 1 < end && neighbours[at] === neighbours[at + 1])) continue;
        least = cost;
        gap = at + 1;
      }
      const from = gap > first ? position[neighbours[gap - 1]] : 0;
      const to = gap < end ? position[neighbours[gap]] : 1;
      const step = SNUG * (2 * random.fraction() - 1) * (to - from);
      position[vertex] = step + (step > 0 ? from : to);
    }
    if (++this.sweeps % SPREAD_EVERY === 0) this.spread(this.order());
    return this.reprice();
  }

  private spread(order: Int32Array): void {
    order.forEach((vertex, place) => (this.position[vertex] = (place + 0.5) / order.length));
  }

  private reprice(): number {
    const { position, surcharges, prices, random } = this;
    const { tails, forward, costs } = this.tangle;
    let cost = 0;
    for (let edge = 0; edge < tails.length; edge++) {
      const isBackward = Number(position[tails[edge]] >= position[forward.targets[edge]]);
      cost += isBackward * costs[edge];
      surcharges[edge] = MEMORY * surcharges[edge] + isBackward * SURCHARGE;
      prices[edge] = costs[edge] * (1 + surcharges[edge] + NOISE * random.fraction());
    }
    return cost;
  }

  /** By Shell's method: quick when little has changed, and not quadratic for a hub. */
  private sortNeighbours(first: number, end: number): void {
    const { position, neighbours, edges } = this;
    let step = 1;
    while (16 * step < end - first) step = 3 * step + 1;
    for (; step > 0; step = (step / 3) | 0)
      for (let next = first + step; next < end; next++) {
        const neighbour = neighbours[next];
        const edge = edges[next];
        let at = next;
        for (; at >= first + step && position[neighbours[at - step]] > position[neighbour]; at -= step) {
          neighbours[at] = neighbours[at - step];
          edges[at] = edges[at - step];
        }
        neighbours[at] = neighbour;
        edges[at] = edge;
      }
  }
}
