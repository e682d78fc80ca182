// Seeded graph families, shared by the tests and by bench/graphs.ts.
import fs from 'node:fs';
import type { EdgeList } from '../../server/src/graph/graph';
import { Random } from '../../server/src/graph/random';

export type Edge = readonly [from: number, to: number, weight?: number];

export function edgeList(vertexCount: number, edges: readonly Edge[]): EdgeList {
  return {
    vertexCount,
    from: Int32Array.from(edges, ([from]) => from),
    to: Int32Array.from(edges, ([, to]) => to),
    weights: edges.some((edge) => edge[2] !== undefined)
      ? Float64Array.from(edges, (edge) => edge[2] ?? 1)
      : undefined,
  };
}

/** Vertices are named by their numbers. */
export function writeEdgeList(file: string, { from, to, weights }: EdgeList): void {
  fs.writeFileSync(file, '');
  for (let first = 0; first < from.length; first += 1e5) {
    const lines = Array.from(from.subarray(first, first + 1e5), (tail, index) => {
      const edge = first + index;
      return `${tail} ${to[edge]}${weights ? ` ${weights[edge]}` : ''}\n`;
    });
    fs.appendFileSync(file, lines.join(''));
  }
}

/** `degree` edges leave each vertex, for wherever `head` says. */
function regular(
  vertexCount: number,
  degree: number,
  head: (vertex: number, index: number) => number,
): EdgeList {
  const from = new Int32Array(vertexCount * degree).map((_, edge) => Math.floor(edge / degree));
  return { vertexCount, from, to: from.map((vertex, edge) => head(vertex, edge % degree)) };
}

/** The same edges, weighing 1 to 100 at random. */
export function weighted(edges: EdgeList, seed = 1): EdgeList {
  const random = new Random(seed, 100);
  return { ...edges, weights: new Float64Array(edges.from.length).map(() => 1 + random.below(100)) };
}

/** A square grid that wraps round, with edges to the right and down. Its girth in hops is `side`. */
export function torus(side: number): EdgeList {
  return regular(side * side, 2, (vertex, down) =>
    down ? (vertex + side) % (side * side) : vertex - (vertex % side) + ((vertex + 1) % side),
  );
}

/** A ring of layers, with three edges from each vertex to random ones of the next. Cycles take whole laps. */
export function layeredRing(layers: number, width: number, seed = 1): EdgeList {
  const random = new Random(seed);
  const nextLayer = (vertex: number): number => (Math.floor(vertex / width) + 1) % layers;
  return regular(layers * width, 3, (vertex) => nextLayer(vertex) * width + random.below(width));
}

/** A layered ring in which one edge leads back to close a cycle of `length`. Any cycle without it takes a whole lap. */
export function plantedCycle(layers: number, width: number, length: number, seed = 1): EdgeList {
  const ring = layeredRing(layers, width, seed);
  const random = new Random(seed, length);
  const start = random.below(ring.vertexCount);
  let end = start;
  for (let step = 1; step < length; step++) end = ring.to[3 * end + random.below(3)];
  ring.to[3 * end] = start;
  return ring;
}

/** Each vertex leads to those that are `steps` ahead, round a ring. All vertices are alike, so none is a better root. */
export function circulant(size: number, steps: readonly number[]): EdgeList {
  return regular(size, steps.length, (vertex, index) => (vertex + steps[index]) % size);
}

/** Three random edges from each vertex, each drawn again until it closes no cycle shorter than `least`. */
export function withoutShortCycles(size: number, least: number, seed = 1): EdgeList {
  const random = new Random(seed);
  const [heads, tails] = [0, 1].map(() => Array.from({ length: size }, (): number[] => []));
  const around = (start: number, next: number[][], hops: number): Set<number> => {
    const reached = new Set([start]);
    for (let front = [start]; hops-- > 0;)
      front = front
        .flatMap((vertex) => next[vertex])
        .filter((vertex) => reached.size < reached.add(vertex).size);
    return reached;
  };
  const edges = regular(size, 3, () => 0);
  for (const edge of random.shuffle(edges.from.map((_, index) => index))) {
    const from = edges.from[edge];
    const behind = around(from, tails, (least - 1) >> 1);
    let to: number;
    do to = random.below(size);
    while ([...around(to, heads, (least - 2) >> 1)].some((vertex) => behind.has(vertex)));
    heads[from].push((edges.to[edge] = to));
    tails[to].push(from);
  }
  return edges;
}

/** Without its self-loops. */
export function deBruijn(size: number, degree: number): EdgeList {
  const { from, to } = regular(size, degree, (vertex, digit) => (vertex * degree + digit) % size);
  return edgeList(
    size,
    Array.from(from, (tail, edge): Edge => [tail, to[edge]]).filter(([tail, head]) => tail !== head),
  );
}

/** The paper's graph H for a source graph without self-loops: its girth is n if that has a triangle, else 2n or more. */
export function lowerBoundFamily(source: EdgeList): EdgeList {
  const size = source.vertexCount;
  const edges: Edge[] = [];
  const copy = (vertex: number, layer: number): number => vertex * size + layer;
  source.from.forEach((from, edge) => {
    for (const layer of [size - 1, 0, 1])
      edges.push([copy(from, layer), copy(source.to[edge], (layer + 1) % size)]);
  });
  for (let vertex = 0; vertex < size; vertex++) {
    for (let layer = 2; layer < size - 1; layer++) edges.push([copy(vertex, layer), copy(vertex, layer + 1)]);
  }
  return edgeList(size * size, edges);
}

/** A random bipartite graph with edges both ways, so free of triangles, and then at most one edge within a side. */
export function nearlyBipartite(size: number, density: number, withTriangle: boolean, seed = 1): EdgeList {
  const random = new Random(seed);
  const edges: Edge[] = [];
  for (let from = 0; from < size; from++) {
    for (let to = 1 - (from % 2); to < size; to += 2) if (random.fraction() < density) edges.push([from, to]);
  }
  const corner = 2 * random.below((size >> 1) - 1);
  if (withTriangle) edges.push([corner, corner + 1], [corner + 1, corner + 2], [corner + 2, corner]);
  return edgeList(size, edges);
}

/** Like a large import graph: a few vertices are imported by most, and a few import much. */
export function hubbed(vertexCount: number, edgeCount: number, seed = 1): EdgeList {
  const random = new Random(seed);
  const skewed = (power: number): number => Math.floor(vertexCount * random.fraction() ** power);
  const shuffled = random.shuffle(Int32Array.from({ length: vertexCount }, (_, vertex) => vertex));
  const from = new Int32Array(edgeCount).map(() =>
    random.below(4) ? random.below(vertexCount) : shuffled[skewed(3)],
  );
  return {
    vertexCount,
    from,
    to: from.map((vertex) => (random.below(3) ? skewed(4) : (vertex + 1 + random.below(20)) % vertexCount)),
  };
}

const WEIGHTS: readonly (((random: Random) => number) | undefined)[] = [
  undefined,
  (random) => 1 + random.below(9),
  undefined,
  (random) => random.below(3),
  (random) => 10 ** (random.fraction() * 24 - 9),
  (random) => [0, 1e-9, 0.1, 1, 1e15][random.below(5)],
];

/**
 * Small graphs of every awkward kind: empty, acyclic, sparse, dense and ring-like, with self-loops,
 * parallel edges, zero weights and weights from 1e-9 to 1e15.
 */
export function* awkwardGraphs(count: number, maxVertices: number): Generator<EdgeList & { seed: number }> {
  for (let seed = 0; seed < count; seed++) {
    const random = new Random(seed, maxVertices);
    const size = seed < 3 ? seed : 1 + random.below(maxVertices);
    const shape = random.below(8);
    const pairs: [number, number][] = [];
    for (let vertex = 0; shape >= 5 && vertex < size; vertex++) pairs.push([vertex, (vertex + 1) % size]);
    for (let left = random.below(size * (shape === 1 ? 6 : 3)); left > 0; left--) {
      const from = random.below(size);
      const to = shape >= 6 ? (from + 1 + random.below(3)) % size : random.below(size);
      if (shape === 0 ? from < to : from !== to || shape === 2) pairs.push([from, to]);
    }
    const weigh = WEIGHTS[seed % WEIGHTS.length];
    yield {
      ...edgeList(
        size,
        pairs.map(([from, to]) => [from, to, weigh?.(random)]),
      ),
      seed,
    };
  }
}

/** A ring with edges both ways: long enough, it is far wider than even the paper's balls. */
export function necklace(size: number): EdgeList {
  return regular(size, 2, (vertex, back) => (vertex + (back ? size - 1 : 1)) % size);
}

/** The additive method finds a cycle here at once, and then searches for many seconds. */
export function longWayRound(): EdgeList {
  const [layers, width] = [200, 350];
  const ring = layeredRing(layers, width);
  // An edge that skips a layer takes away the period, which would prove the girth at once.
  ring.to[0] = 2 * width;
  return ring;
}
