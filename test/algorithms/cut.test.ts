import assert from 'node:assert/strict';
import { minimumCut } from '../../server/src/algorithms/cut/cut';
import type { EdgeList } from '../../server/src/graph/graph';
import { Random } from '../../server/src/graph/random';
import { trueGirth } from './brute-force';
import { awkwardGraphs, deBruijn, edgeList, hubbed, torus, type Edge } from './families';

const PAIR = 1e6;

/** The cheapest order of the vertices, by dynamic programming over subsets. A pair costs `pair` plus its tie-breaks. */
function cheapestOrder({ vertexCount, from, to }: EdgeList, tieBreaks?: Int32Array, pair = PAIR): number {
  const cost = Array.from({ length: vertexCount }, () => new Float64Array(vertexCount));
  from.forEach(
    (tail, edge) => (cost[tail][to[edge]] = (cost[tail][to[edge]] || pair) + (tieBreaks?.[edge] ?? 0)),
  );
  const best = new Float64Array(1 << vertexCount).fill(Infinity, 1);
  for (let placed = 1; placed < best.length; placed++) {
    for (let last = 0; last < vertexCount; last++) {
      if (!(placed & (1 << last))) continue;
      let total = best[placed ^ (1 << last)];
      for (let earlier = 0; earlier < vertexCount; earlier++)
        if (placed & (1 << earlier)) total += cost[last][earlier];
      best[placed] = Math.min(best[placed], total);
    }
  }
  return best.at(-1)!;
}

function assertBreaksEveryCycle(graph: EdgeList, cut: { edges: Int32Array; size: number }): void {
  const removed = new Set(cut.edges);
  const stays = (_: number, edge: number) => !removed.has(edge);
  const rest = { vertexCount: graph.vertexCount, from: graph.from.filter(stays), to: graph.to.filter(stays) };
  assert.equal(trueGirth(rest), Infinity);
  assert.equal(new Set([...removed].map((edge) => `${graph.from[edge]} ${graph.to[edge]}`)).size, cut.size);
}

/** Without two-cycles, so that the relaxation is often fractional and the search has to branch. */
function tournament(size: number, seed: number): EdgeList {
  const random = new Random(seed);
  const edges: Edge[] = [];
  for (let u = 0; u < size; u++) for (let v = 0; v < u; v++) edges.push(random.below(2) ? [u, v] : [v, u]);
  return edgeList(size, edges);
}

describe('minimumCut', () => {
  const graphs = [
    ...awkwardGraphs(200, 10),
    ...Array.from({ length: 60 }, (_, seed) => tournament(8 + (seed % 6), seed)),
  ];

  it('equals brute force, and proves it', () => {
    for (const graph of graphs) {
      const cut = minimumCut(graph);
      assertBreaksEveryCycle(graph, cut);
      const size = cheapestOrder(graph) / PAIR;
      assert.deepEqual([cut.size, cut.lowerBound, cut.optimal], [size, size, true]);
    }
  });

  it('reports bounds that only narrow, and wherever it is stopped gives a cut as good as reported', () => {
    const random = new Random(9);
    let stopped = 0;
    for (const graph of graphs.filter((_, index) => index % 3 === 0)) {
      const least = cheapestOrder(graph) / PAIR;
      let known = { size: Infinity, lowerBound: 0 };
      let patience = random.below(150);
      const cut = minimumCut(graph, {
        isStopped: () => patience-- <= 0,
        onProgress(next) {
          assert.ok(known.lowerBound <= next.lowerBound && next.lowerBound <= least);
          assert.ok(least <= next.size && next.size <= known.size);
          known = next;
        },
      });
      assertBreaksEveryCycle(graph, cut);
      assert.deepEqual([cut.size, cut.lowerBound], [known.size, known.lowerBound]);
      assert.equal(cut.stopped === true, !cut.optimal);
      if (cut.stopped) stopped++;
    }
    assert.ok(stopped > 5, 'some cases should be stopped before their proof');
  });

  it('gives the same cut whether or not it is watched', () => {
    const [graph, workBudget] = [tournament(30, 1), 2e7];
    const watched = minimumCut(graph, { workBudget, isStopped: () => false, onProgress: () => undefined });
    assert.deepEqual(watched, minimumCut(graph, { workBudget }));
  });

  it('takes the least sum of counts, then of tie-breaks, and proves it', () => {
    const random = new Random(6);
    for (const [index, graph] of graphs.entries()) {
      const counts = graph.from.map(() => 1 + random.below(random.below(2) ? 3 : 200));
      const tieBreaks = graph.from.map(() => (index % 2) * random.below(8));
      const cut = minimumCut(graph, { counts, tieBreaks });
      const costs = counts.map((count, edge) => count * PAIR + tieBreaks[edge]);
      const least = cheapestOrder(graph, costs, 0);
      const size = Math.floor(least / PAIR);
      assert.deepEqual(
        [cut.edges.reduce((sum, edge) => sum + costs[edge], 0), cut.size, cut.lowerBound],
        [least, size, size],
      );
    }
  });

  it('takes the least tie-breaks among the smallest cuts', () => {
    const random = new Random(5);
    for (const graph of graphs) {
      const tieBreaks = graph.from.map(() => random.below(8));
      const cut = minimumCut(graph, { tieBreaks });
      assertBreaksEveryCycle(graph, cut);
      assert.ok(cut.optimal);
      assert.equal(
        cut.edges.reduce((sum, edge) => sum + tieBreaks[edge], 0) + cut.size * PAIR,
        cheapestOrder(graph, tieBreaks),
      );
    }
  });

  it('gives a true cut and a true bound under any budget', () => {
    let unproved = 0;
    graphs.forEach((graph, index) => {
      const cut = minimumCut(graph, { workBudget: [0, 1e3, 3e4, 2e5][index % 4] });
      assertBreaksEveryCycle(graph, cut);
      const size = cheapestOrder(graph) / PAIR;
      assert.ok(cut.lowerBound <= size && size <= cut.size);
      assert.equal(cut.optimal, cut.lowerBound === cut.size);
      if (!cut.optimal) unproved++;
    });
    assert.ok(unproved > 10);
  });

  it('cuts a torus once in each row and column', () => {
    const { size, optimal } = minimumCut(torus(12));
    assert.deepEqual({ size, optimal }, { size: 24, optimal: true });
  });

  it('reaches a published minimum that it cannot prove', () => {
    // Baharev et al. give 97. A plain local search stops at 99.
    const graph = deBruijn(110, 4);
    const cut = minimumCut(graph, { workBudget: 3e8 });
    assertBreaksEveryCycle(graph, cut);
    assert.deepEqual([cut.size, cut.optimal], [97, false]);
  });

  it('gives the same answer every time when it runs out of budget', () => {
    const graph = hubbed(200, 1500);
    const cut = minimumCut(graph, { workBudget: 1e7 });
    assertBreaksEveryCycle(graph, cut);
    assert.equal(cut.optimal, false);
    assert.deepEqual(minimumCut(graph, { workBudget: 1e7 }), cut);
  });

  it('refuses a tie-break that is no count', () => {
    assert.throws(() => minimumCut(torus(2), { tieBreaks: [NaN] }), /tie-break must be a whole number/);
  });
});
