// Places points so that their distances in the plane are close to those along the edges.
// This is stress minimisation by stochastic gradient descent (Zheng, Pawar and Goodman, 2018).
import { buildGraph, type EdgeList, type Graph, range } from '../../../server/src/graph/graph';
import { Random } from '../../../server/src/graph/random';
import { Search } from '../../../server/src/graph/search';
import type { Point } from './geometry';

/** Up to this many points, every pair counts. Past it, a few pivots stand in for what is far away. */
const MOST_EXACT = 500;
const PIVOTS = 32;
/** With pivots: how many points two edges away each one keeps its distance from. */
const COUSINS = 12;
const ROUNDS = 24;
/** The last round's step, as a share of what would satisfy the strongest wish at once. */
const LAST_STEP = 0.1;

/** A wish is two points, how far apart they should be, how much that counts, and whether the second moves too. */
const WISH_SIZE = 5;

/** They are packed in one array, since there are hundreds of thousands and each is read in every round. */
class Wishes {
  strongest = 0;
  weakest = Infinity;
  private readonly numbers: Float32Array;
  private count = 0;

  constructor(
    most: number,
    private readonly random: Random,
  ) {
    this.numbers = new Float32Array(most * WISH_SIZE);
  }

  get packed(): Float32Array {
    return this.numbers.subarray(0, this.count * WISH_SIZE);
  }

  /** It goes to a random place in the order. `voices` is how many points `other` speaks for, if it is a pivot. */
  add(one: number, other: number, length: number, voices?: number): void {
    const { numbers } = this;
    const weight = (voices ?? 1) / (length * length);
    const last = WISH_SIZE * this.count++;
    const at = WISH_SIZE * this.random.below(this.count);
    for (let field = 0; field < WISH_SIZE; field++) numbers[last + field] = numbers[at + field];
    numbers[at] = one;
    numbers[at + 1] = other;
    numbers[at + 2] = length;
    numbers[at + 3] = weight;
    numbers[at + 4] = Number(voices === undefined);
    this.strongest = Math.max(this.strongest, weight);
    this.weakest = Math.min(this.weakest, weight);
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

function allPairs(graph: Graph, random: Random): Wishes {
  const [wishes, search] = [new Wishes(Math.ceil(graph.vertexCount ** 2 / 2), random), new Search(graph)];
  for (let one = 1; one < graph.vertexCount; one++) {
    const distances = distancesFrom(search, one);
    for (let other = 0; other < one; other++) wishes.add(one, other, distances[other]);
  }
  return wishes;
}

function withPivots(graph: Graph, random: Random): Wishes {
  const { vertexCount, offsets, targets } = graph;
  const [wishes, search] = [
    new Wishes(vertexCount * (PIVOTS + COUSINS) + targets.length, random),
    new Search(graph),
  ];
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

/** Moves the points of each wish in turn toward the distance that it asks for. */
function grant(wishes: Float32Array, step: number, x: Float64Array, y: Float64Array): void {
  for (let at = 0; at < wishes.length; at += WISH_SIZE) {
    const one = wishes[at] | 0;
    const other = wishes[at + 1] | 0;
    const dx = x[one] - x[other];
    const dy = y[one] - y[other];
    const apart = Math.sqrt(dx * dx + dy * dy) || 1e-9;
    const pull = (Math.min(1, step * wishes[at + 3]) * (apart - wishes[at + 2])) / apart / 2;
    x[one] -= pull * dx;
    y[one] -= pull * dy;
    x[other] += wishes[at + 4] * pull * dx;
    y[other] += wishes[at + 4] * pull * dy;
  }
}

/** The same edges always give the same points. */
export function stressLayout(edges: EdgeList): Point[] {
  const random = new Random(1);
  const graph = undirected(edges);
  const { packed, strongest, weakest } = (edges.vertexCount <= MOST_EXACT ? allPairs : withPivots)(
    graph,
    random,
  );
  const [x, y] = [0, 1].map(() => Float64Array.from(range(edges.vertexCount), () => random.fraction()));
  const [firstStep, lastStep] = [1 / weakest, LAST_STEP / strongest];
  for (let round = 0; round < ROUNDS; round++)
    grant(packed, firstStep * (lastStep / firstStep) ** (round / (ROUNDS - 1)), x, y);
  return Array.from(x, (_, vertex) => ({ x: x[vertex], y: y[vertex] }));
}
