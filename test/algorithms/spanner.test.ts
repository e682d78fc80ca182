import assert from 'node:assert/strict';
import { CONSTANTS } from '../../server/src/algorithms/constants';
import { bottleneckSpanner } from '../../server/src/algorithms/spanner/bottleneck-spanner';
import { findCollapseTimes } from '../../server/src/algorithms/spanner/collapse-times';
import { collapsedGraphs } from '../../server/src/algorithms/spanner/collapsed-graphs';
import { roundtripSpanner } from '../../server/src/algorithms/spanner/spanner';
import { type EdgeList, range } from '../../server/src/graph/graph';
import { Random } from '../../server/src/graph/random';
import {
  allPairs,
  allRoundtrips,
  assertAtMost,
  assertClose,
  BOTH_CONSTANTS,
  edgesWhere,
  trueStretch,
} from './brute-force';
import { awkwardGraphs, edgeList, hubbed, necklace, torus, weighted } from './families';

const graphs = [...awkwardGraphs(120, 22)];
const bottlenecks = (graph: EdgeList, edges?: Iterable<number>) => allRoundtrips(graph, edges, Math.max);

describe('Find-Collapse-Times', () => {
  it('finds when the ends of each edge first reach one another', () => {
    for (const graph of graphs) {
      const random = new Random(graph.seed);
      const timeCount = graph.seed % 2 ? graph.from.length : 4;
      const arrivals =
        graph.seed % 2 ? random.shuffle(range(timeCount)) : graph.from.map(() => random.below(4));
      const expected = bottlenecks({ ...graph, weights: Float64Array.from(arrivals) });
      assert.deepEqual(
        findCollapseTimes(graph, arrivals, timeCount),
        graph.from.map((from, edge) => Math.min(timeCount, expected[from][graph.to[edge]])),
      );
    }
  });

  it('remembers early edges that are not yet contracted', () => {
    const graph = edgeList(4, [
      [0, 1],
      [2, 3],
      [1, 0],
      [3, 2],
    ]);
    assert.deepEqual([...findCollapseTimes(graph, range(4), 4)], [2, 3, 2, 3]);
  });
});

describe('Roundtrip-L∞-Spanner', () => {
  it('keeps every L∞ distance in at most 2(n - 1) edges, and its tree answers them', () => {
    for (const graph of graphs) {
      const { kept, tree } = bottleneckSpanner(graph);
      const expected = bottlenecks(graph);
      assert.ok(kept.length <= Math.max(0, 2 * (graph.vertexCount - 1)));
      assert.deepEqual(bottlenecks(graph, kept), expected);
      for (const [u, v] of allPairs(graph.vertexCount)) {
        assert.equal(tree.distance(u, v), expected[u][v]);
        for (const weight of [0, 1, 5])
          assert.equal(tree.ancestorAt(u, weight) === tree.ancestorAt(v, weight), expected[u][v] <= weight);
      }
    }
  });

  it('leaves out a heavy edge whose ends merge by light ones', () => {
    const graph = edgeList(3, [
      [0, 2, 100],
      [0, 1, 1],
      [1, 2, 2],
      [2, 0, 3],
    ]);
    assert.deepEqual(new Set(bottleneckSpanner(graph).kept), new Set([1, 2, 3]));
  });

  it('answers from a tree as deep as the graph is large', () => {
    const size = 3000;
    const links = Array.from({ length: size - 1 }, (_, v) => [
      [v, v + 1, v + 1] as const,
      [v + 1, v, v + 1] as const,
    ]);
    const { tree } = bottleneckSpanner(edgeList(size, links.flat()));
    for (let v = 1; v < size; v++) assert.equal(tree.distance((7919 * size) % v, v), v);
  });
});

describe('collapsed graphs', () => {
  it('are as defined at every scale, and small in total whatever the weights', () => {
    for (const graph of graphs) {
      const { vertexCount, from, to } = graph;
      const distances = bottlenecks(graph);
      const built = new Map(
        Array.from(collapsedGraphs(graph, bottleneckSpanner(graph).tree), ({ scale, build }) => [
          scale,
          build(),
        ]),
      );
      for (let scale = -35; scale < 60; scale++) {
        const [low, high] = [2 ** scale / vertexCount, 2 ** scale];
        const merged = (vertex: number) => distances[vertex].findIndex((distance) => distance <= low);
        const pairOf = (edge: number) => `${merged(from[edge])} ${merged(to[edge])}`;
        const edges = edgesWhere(
          graph,
          (u, v, weight) => weight <= high && distances[u][v] > low && distances[u][v] <= high,
        );
        const core = built.get(scale);
        assert.deepEqual(
          Array.from(core?.edgeIds ?? [], pairOf).sort(),
          [...new Set(edges.map(pairOf))].sort(),
        );
        assert.equal(core?.vertexCount ?? 0, new Set(edges.map((edge) => merged(from[edge]))).size);
      }
      const levels = Math.ceil(Math.log2(vertexCount || 1));
      assert.ok(
        [...built.values()].reduce((sum, core) => sum + core.targets.length, 0) <= from.length * levels,
      );
      assert.ok(
        [...built.values()].reduce((sum, core) => sum + core.vertexCount, 0) <=
          2 * vertexCount * (levels + 1),
      );
    }
  });
});

for (const constants of BOTH_CONSTANTS) {
  describe(`spanners, with the ${constants} constants`, () => {
    it("keeps the paper's stretch as it comes, and measures it truly", () => {
      for (const graph of [...graphs, necklace(120), weighted(torus(9))]) {
        const { edges, stretch } = roundtripSpanner(graph, { stretch: 'none', constants });
        const { max, mean } = trueStretch(graph, edges);
        assertClose(stretch.max, max);
        assertClose(stretch.mean, mean);
        assert.ok(stretch.exact);
        // Two radii of a ball at a scale below twice the roundtrip, and the way through merged vertices.
        const { slack, radiusFactor } = CONSTANTS.paper;
        assertAtMost(max, 2 * (4 * (slack + 1) * radiusFactor(Math.max(2, graph.vertexCount), 2) + 4));
      }
    });

    it('repairs to the stretch asked for', () => {
      for (const graph of [...graphs, hubbed(120, 700), weighted(hubbed(80, 400))]) {
        for (const limit of [1, 1.3, 3]) {
          const { edges, stretch } = roundtripSpanner(graph, { stretch: limit, constants });
          assertClose(stretch.max, trueStretch(graph, edges).max);
          assert.ok(stretch.exact && stretch.max <= limit);
        }
      }
    });

    it('prunes until every edge is needed', () => {
      for (const graph of graphs.slice(0, 50)) {
        const { edges } = roundtripSpanner(graph, { stretch: 2, constants });
        for (const edge of edges)
          assert.ok(
            trueStretch(
              graph,
              edges.filter((other) => other !== edge),
            ).max > 2,
          );
      }
    });
  });
}

describe('roundtripSpanner', () => {
  it('gives a tangle the same edges whatever else is in the graph', () => {
    const alone = hubbed(60, 240);
    const pairsOf = (graph: EdgeList, first: number) =>
      Array.from(graph.from, (tail, edge) => [first + tail, first + graph.to[edge]] as const);
    const loops = Array.from({ length: 300 }, (_, pair) => 160 + 2 * pair).flatMap(
      (one) =>
        [
          [one, one + 1],
          [one + 1, one],
        ] as const,
    );
    const among = edgeList(760, [...pairsOf(alone, 100), ...pairsOf(hubbed(100, 400), 0), ...loops]);
    for (const stretch of [2, 3, 'none'] as const) {
      const { edges, stretch: measured } = roundtripSpanner(among, { stretch });
      assert.deepEqual(
        edges.filter((edge) => edge < alone.from.length),
        roundtripSpanner(alone, { stretch }).edges,
      );
      assert.equal(edges.filter((edge) => among.from[edge] >= 160).length, loops.length);
      assert.ok(measured.exact);
    }
  });

  it('says so when it could only sample, and still keeps every tangle whole', () => {
    const graph = hubbed(150, 900);
    const { edges, stretch } = roundtripSpanner(graph, { stretch: 1.5, allPairsLimit: 1e4 });
    const { max } = trueStretch(graph, edges);
    assert.equal(stretch.exact, false);
    assert.ok(stretch.max > 1 && max < Infinity);
    assertAtMost(stretch.max, max);
  });

  it('refuses a stretch below 1', () => {
    for (const stretch of [0.9, NaN, Infinity])
      assert.throws(() => roundtripSpanner(torus(2), { stretch }), /The stretch must be/);
  });
});
