import assert from 'node:assert/strict';
import { CONSTANTS } from '../../server/src/algorithms/constants';
import { type Ball, ballsTask, keepBall } from '../../server/src/algorithms/cover/ball';
import { Clustering, UNCLAIMED } from '../../server/src/algorithms/cover/cluster';
import { componentsFromCovers } from '../../server/src/algorithms/cover/components-from-covers';
import { roundtripCover } from '../../server/src/algorithms/cover/cover';
import { drawSample, estimateBalls } from '../../server/src/algorithms/cover/estimate-balls';
import { fastRoundtripCover } from '../../server/src/algorithms/cover/fast-roundtrip-cover';
import { ProbabilisticCover } from '../../server/src/algorithms/cover/probabilistic-cover';
import { sequentialCluster } from '../../server/src/algorithms/cover/sequential-cluster';
import { settingsFrom } from '../../server/src/algorithms/settings';
import { buildGraph, type EdgeList, type Graph, range, twoWay } from '../../server/src/graph/graph';
import { Random } from '../../server/src/graph/random';
import { Search } from '../../server/src/graph/search';
import {
  allDistances,
  allPairs,
  allRoundtrips,
  assertAtMost,
  assertClose,
  BOTH_CONSTANTS,
  edgesWhere,
  tellingRadius,
} from './brute-force';
import { awkwardGraphs, edgeList, necklace, torus } from './families';

const graphs = [...awkwardGraphs(90, 24)];
const several = graphs.filter(({ vertexCount }) => vertexCount > 1);
const reversed = (graph: EdgeList): EdgeList => ({ ...graph, from: graph.to, to: graph.from });

/** Each returns every vertex's root. */
const CLUSTERINGS = {
  Cluster(graph: Graph, seeds: Int32Array, draw: () => number) {
    const clustering = new Clustering(new Int32Array(graph.vertexCount));
    clustering.run(graph, range(graph.vertexCount), seeds, draw);
    return clustering.rootOf;
  },
  'Sequential-Cluster'(graph: Graph, seeds: Int32Array, draw: () => number) {
    const [rootOf, queue] = [new Int32Array(graph.vertexCount), [...seeds]];
    sequentialCluster(new Search(graph), range(graph.vertexCount), () => queue.shift() ?? -1, draw, rootOf);
    return rootOf;
  },
};

/** The ball is as it says: each member has a roundtrip to the centre inside it, and `radius` is the longest. */
function assertIsBall(graph: EdgeList, { center, radius, members }: Ball, bound: number): void {
  const inside = allRoundtrips(
    graph,
    edgesWhere(graph, (from, to) => members.includes(from) && members.includes(to)),
  );
  assert.ok(members.includes(center));
  assertClose(radius, Math.max(...Array.from(members, (member) => inside[center][member])));
  assertAtMost(radius, bound);
}

const share = (balls: readonly Ball[], u: number, v: number) =>
  balls.some(({ members }) => members.includes(u) && members.includes(v));

describe('clustering', () => {
  for (const side of ['forward', 'backward'] as const) {
    const direction = side === 'forward' ? 'Out' : 'In';
    const eachCase = (test: (graph: EdgeList, along: Graph, seeds: Int32Array, draws: number[]) => void) => {
      for (const graph of several) {
        const [random, radius] = [new Random(graph.seed), tellingRadius(allRoundtrips(graph))];
        const seeds = range(graph.vertexCount).filter(() => random.below(3));
        const { clusterRadius } = CONSTANTS[BOTH_CONSTANTS[random.below(2)]];
        const draws = Array.from(seeds, () => clusterRadius(graph.vertexCount, radius, random));
        test(side === 'forward' ? graph : reversed(graph), twoWay(buildGraph(graph))[side], seeds, draws);
      }
    };

    it(`Cluster-${direction} gives each vertex to the seed that reaches it first`, () =>
      eachCase((graph, along, seeds, draws) => {
        const [distances, left] = [allDistances(graph), [...draws]];
        CLUSTERINGS.Cluster(along, seeds, () => left.shift()!).forEach((root, vertex) => {
          const lead = Array.from(seeds, (seed, index) => draws[index] - distances[seed][vertex]);
          if (Math.max(...lead) < 0) assert.equal(root, UNCLAIMED);
          else assertClose(lead[seeds.indexOf(root)], Math.max(...lead));
        });
      }));

    it(`Sequential-Cluster-${direction} takes one ball after another from what is left`, () =>
      eachCase((graph, along, seeds, draws) => {
        const expected = new Int32Array(graph.vertexCount).fill(UNCLAIMED);
        let left = [...draws];
        for (const seed of seeds) {
          if (expected[seed] !== UNCLAIMED) continue;
          const free = edgesWhere(
            graph,
            (from, to) => expected[from] === UNCLAIMED && expected[to] === UNCLAIMED,
          );
          const radius = left.shift()!;
          allDistances(graph, free)[seed].forEach(
            (distance, vertex) => distance <= radius && (expected[vertex] = seed),
          );
        }
        left = [...draws];
        assert.deepEqual(
          CLUSTERINGS['Sequential-Cluster'](along, seeds, () => left.shift()!),
          expected,
        );
      }));

    for (const [name, cluster] of Object.entries(CLUSTERINGS)) {
      it(`${name}-${direction} is as narrow, and separates as rarely, as the lemma says`, () => {
        const [size, radius, trials] = [60, 16, 1000];
        const along = twoWay(buildGraph(necklace(size)))[side];
        const random = new Random(7);
        const together = new Int32Array(size);
        let tooWide = 0;
        for (let trial = 0; trial < trials; trial++) {
          const rootOf = cluster(along, range(size), () =>
            CONSTANTS.paper.clusterRadius(size, radius, random),
          );
          const hops = (root: number, vertex: number) =>
            Math.min(Math.abs(root - vertex), size - Math.abs(root - vertex));
          if (rootOf.some((root, vertex) => hops(root, vertex) > 1.5 * radius)) tooWide++;
          rootOf.forEach((root, vertex) => root === rootOf[(vertex + 1) % size] && together[vertex]++);
        }
        assert.ok(tooWide / trials <= size ** (1 - 1.5));
        assert.ok(Math.min(...together) / trials >= Math.exp((-Math.log(size) * 2) / radius));
        assert.ok(Math.min(...together) < trials);
      });
    }
  }
});

describe('Estimate-Balls', () => {
  it('counts exactly when the sample would be larger than the graph', () => {
    for (const graph of several) {
      const [distances, members, hits] = [
        allDistances(graph),
        range(graph.vertexCount),
        new Int32Array(graph.vertexCount),
      ];
      const radius = 1.001 * tellingRadius(distances);
      const { forward, backward } = twoWay(buildGraph(graph));
      const sample = drawSample(members, CONSTANTS.paper.samples(graph.vertexCount), new Random(1));
      estimateBalls(new Search(backward), members, sample, radius, hits);
      assert.deepEqual(
        hits,
        members.map((u) => members.filter((v) => distances[u][v] <= radius).length),
      );
      estimateBalls(new Search(forward), members, sample, radius, hits);
      assert.deepEqual(
        hits,
        members.map((u) => members.filter((v) => distances[v][u] <= radius).length),
      );
    }
  });

  it('is within ε of every ball from a sample', () => {
    // On a path, the out-ball of vertex v is the next `radius` vertices, as far as there are any.
    const [size, radius, epsilon] = [3000, 2000, 1 / 4];
    const path = edgeList(
      size,
      Array.from({ length: size - 1 }, (_, vertex) => [vertex, vertex + 1]),
    );
    const sample = drawSample(range(size), Math.ceil((20 * Math.log(size)) / epsilon ** 2), new Random(1));
    assert.ok(sample.length < size);
    const hits = new Int32Array(size);
    estimateBalls(new Search(twoWay(buildGraph(path)).backward), range(size), sample, radius, hits);
    hits.forEach((count, vertex) =>
      assert.ok(Math.abs(count / sample.length - Math.min(radius + 1, size - vertex) / size) < epsilon / 8),
    );
  });
});

for (const constants of BOTH_CONSTANTS) {
  describe(`covers, with the ${constants} constants`, () => {
    const { slack, radiusFactor, passes } = CONSTANTS[constants];
    const pass = (graph: EdgeList, radius: number, seed: number, split: boolean) => {
      const balls: Ball[] = [];
      const cover = new ProbabilisticCover(twoWay(buildGraph(graph)), CONSTANTS[constants], split);
      cover.run(Int32Array.of(0, graph.vertexCount), radius, new Random(seed), (ball) =>
        balls.push(keepBall(ball)),
      );
      return balls;
    };

    it('Probabilistic-Cover carves disjoint balls of radius at most 2(c + 1)·r', () => {
      let divided = 0;
      for (const graph of graphs) {
        for (const share of [0.1, 0.3, 1]) {
          const radius = share * tellingRadius(allRoundtrips(graph));
          const balls = pass(graph, radius, graph.seed, share !== 0.3);
          for (const ball of balls) assertIsBall(graph, ball, 2 * (slack + 1) * radius);
          const members = balls.flatMap((ball) => [...ball.members]);
          assert.equal(new Set(members).size, members.length);
          if (balls.length > 1) divided++;
        }
      }
      assert.ok(divided > 5);
    });

    it('Probabilistic-Cover keeps a close pair together as often as the lemma says, and more', () => {
      const [size, radius, trials] = [200, 20, 60];
      const together = new Int32Array(size);
      for (let trial = 0; trial < trials; trial++) {
        const balls = pass(necklace(size), radius, trial, true);
        assert.ok(balls.length > 1);
        for (let vertex = 0; vertex < size; vertex++)
          if (share(balls, vertex, (vertex + 1) % size)) together[vertex]++;
      }
      // The lemma's exp(-6 R ln² n ÷ r) is below 10⁻⁷ here, so this asks for far more: its bound for one level.
      assert.ok(Math.min(...together) / trials >= Math.exp((-Math.log(size) * 2) / radius) / 2);
    });

    it('puts every close pair in a ball, and keeps the balls small', () => {
      for (const graph of graphs) {
        const roundtrips = allRoundtrips(graph);
        const radius = tellingRadius(roundtrips);
        const k = 1 + (graph.seed % 3);
        const { balls, added, complete } = roundtripCover(graph, radius, { constants, k, seed: graph.seed });
        assert.ok(complete);
        if (constants === 'paper') assert.equal(added, 0);
        for (const ball of balls)
          assertIsBall(graph, ball, 2 * (slack + 1) * radiusFactor(graph.vertexCount, k) * radius);
        for (let vertex = 0; vertex < graph.vertexCount; vertex++) assert.ok(share(balls, vertex, vertex));
        for (const [u, v] of allPairs(graph.vertexCount))
          if (roundtrips[u][v] <= radius) assert.ok(share(balls, u, v));
      }
    });

    it('finds components from covers, whether the diameter is right, wrong or unknown', () => {
      for (const graph of graphs) {
        const roundtrips = allRoundtrips(graph);
        for (const diameter of [undefined, 1, 2 * graph.vertexCount + 1]) {
          const { componentOf, rounds } = componentsFromCovers(graph, {
            constants,
            diameter,
            seed: graph.seed,
          });
          for (const [u, v] of allPairs(graph.vertexCount))
            assert.equal(componentOf[u] === componentOf[v], roundtrips[u][v] < Infinity);
          if (constants === 'paper' && diameter! > 1) assert.ok(rounds <= 1);
        }
      }
    });

    if (constants === 'paper') {
      it('Fast-Roundtrip-Cover covers a graph wider than its balls, unaided', () => {
        const [size, k] = [800, 1.5];
        const settings = settingsFrom({ constants, k });
        const cover = fastRoundtripCover(buildGraph(necklace(size)), ballsTask, settings);
        const balls = [...cover(2, 4)].flatMap(({ found }) => found);
        assert.ok(balls.length > 4 && 4 < passes(size, k));
        for (let vertex = 0; vertex < size; vertex++) assert.ok(share(balls, vertex, (vertex + 1) % size));
      });
    } else {
      it('adds the balls that its few passes missed', () => {
        const { balls, added } = roundtripCover(necklace(300), 2);
        assert.ok(added > 0);
        for (let vertex = 0; vertex < 300; vertex++) assert.ok(share(balls, vertex, (vertex + 1) % 300));
      });

      it('doubles the radius until a wide component is whole', () => {
        const { componentOf, rounds } = componentsFromCovers(torus(40), { k: 2 });
        assert.equal(new Set(componentOf).size, 1);
        assert.ok(rounds > 3 && rounds < 10);
        assert.equal(componentsFromCovers(torus(40), { k: 2, diameter: 160 }).rounds, 1);
      });
    }
  });
}

it('refuses cover parameters out of range', () => {
  for (const radius of [0, -1, NaN, Infinity])
    assert.throws(() => roundtripCover(torus(2), radius), /The radius must be/);
  assert.throws(() => roundtripCover(torus(2), 1, { k: 0.5 }), /k must be a number from 1/);
  assert.throws(() => roundtripCover(torus(2), 1, { seed: 0.5 }), /The seed must be a whole number/);
  assert.throws(() => componentsFromCovers(torus(2), { diameter: 0 }), /The diameter must be/);
});
