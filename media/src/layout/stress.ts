// Places points so that their distances in the plane are close to those along the edges.
// This is stress minimisation by stochastic gradient descent (Zheng, Pawar and Goodman, 2018).
import { buildGraph, type EdgeList, type Graph, range } from '../../../server/src/graph/graph';
import { Random } from '../../../server/src/graph/random';
import { Search } from '../../../server/src/graph/search';
import type { Point } from './geometry';

/** Up to this many points, every pair counts. Past it, a few pivots stand in for what is far away. */
const MOST_EXACT = 500;
const PIVOTS = 60;
/** With pivots: how many points two edges away each one keeps its distance from. */
const COUSINS = 12;
const ROUNDS = 24;
/** The last round's step, as a share of what would satisfy the strongest wish at once. */
const LAST_STEP = 0.1;

/** Each pair of points wishes to be `length` apart. The other end moves only if the wish is mutual. */
class Wishes {
  readonly one: number[] = [];
  readonly other: number[] = [];
  readonly length: number[] = [];
  readonly weight: number[] = [];
  readonly isMutual: boolean[] = [];

  /** `voices` is how many points the other end speaks for, if it is a pivot. */
  add(one: number, other: number, length: number, voices?: number): void {
    this.one.push(one);
    this.other.push(other);
    this.length.push(length);
    this.weight.push((voices ?? 1) / length ** 2);
    this.isMutual.push(voices === undefined);
  }
}

/** Edges run both ways here, and are longer at a busy point, so that its neighbours have room around it. */
function undirected({ vertexCount, from, to }: EdgeList): Graph {
  const [tails, heads] = [Int32Array.from([...from, ...to]), Int32Array.from([...to, ...from])];
  const neighbours = Array.from({ length: vertexCount }, () => new Set<number>());
  tails.forEach((tail, edge) => neighbours[tail].add(heads[edge]));
  const weights = Float64Array.from(
    tails,
    (tail, edge) => (neighbours[tail].size + neighbours[heads[edge]].size) ** 0.4,
  );
  return buildGraph({ vertexCount, from: tails, to: heads, weights });
}

/** What cannot be reached counts as a little farther than all else. */
function distancesFrom(search: Search, source: number): Float64Array {
  const { distance, order, count } = search.from(source);
  const beyond = distance[order[count - 1]] + 2;
  return distance.map((each) => Math.min(each, beyond));
}

function allPairs(graph: Graph): Wishes {
  const [wishes, search] = [new Wishes(), new Search(graph)];
  for (let one = 1; one < graph.vertexCount; one++) {
    const distances = distancesFrom(search, one);
    for (let other = 0; other < one; other++) wishes.add(one, other, distances[other]);
  }
  return wishes;
}

function withPivots(graph: Graph, random: Random): Wishes {
  const { vertexCount, offsets, targets } = graph;
  const [wishes, search] = [new Wishes(), new Search(graph)];
  for (const pivot of random.shuffle(range(vertexCount)).subarray(0, PIVOTS)) {
    const distances = distancesFrom(search, pivot);
    for (let one = 0; one < vertexCount; one++)
      if (one !== pivot) wishes.add(one, pivot, distances[one], vertexCount / PIVOTS / 2);
  }
  const anySlot = (vertex: number): number =>
    offsets[vertex] + random.below(offsets[vertex + 1] - offsets[vertex]);
  const lengthAt = (slot: number): number => graph.weights?.[slot] ?? 1;
  for (let one = 0; one < vertexCount; one++) {
    for (let slot = offsets[one]; slot < offsets[one + 1]; slot++)
      if (targets[slot] < one) wishes.add(one, targets[slot], lengthAt(slot));
    for (let tries = offsets[one] < offsets[one + 1] ? COUSINS : 0; tries > 0; tries--) {
      const first = anySlot(one);
      const second = anySlot(targets[first]);
      if (targets[second] !== one) wishes.add(one, targets[second], lengthAt(first) + lengthAt(second));
    }
  }
  return wishes;
}

/** The same edges always give the same points. */
export function stressLayout(edges: EdgeList): Point[] {
  const random = new Random(1);
  const graph = undirected(edges);
  const { one, other, length, weight, isMutual } =
    edges.vertexCount <= MOST_EXACT ? allPairs(graph) : withPivots(graph, random);
  const [x, y] = [0, 1].map(() => Float64Array.from(range(edges.vertexCount), () => random.fraction()));
  const firstStep = 1 / weight.reduce((least, each) => Math.min(least, each), Infinity);
  const lastStep = LAST_STEP / weight.reduce((most, each) => Math.max(most, each), 0);
  const order = range(one.length);
  for (let round = 0; round < ROUNDS; round++) {
    const step = firstStep * (lastStep / firstStep) ** (round / (ROUNDS - 1));
    for (const wish of random.shuffle(order)) {
      const a = one[wish];
      const b = other[wish];
      const dx = x[a] - x[b];
      const dy = y[a] - y[b];
      const apart = Math.sqrt(dx * dx + dy * dy) || 1e-9;
      const pull = (Math.min(1, step * weight[wish]) * (apart - length[wish])) / apart / 2;
      x[a] -= pull * dx;
      y[a] -= pull * dy;
      if (!isMutual[wish]) continue;
      x[b] += pull * dx;
      y[b] += pull * dy;
    }
  }
  return Array.from(x, (_, vertex) => ({ x: x[vertex], y: y[vertex] }));
}
