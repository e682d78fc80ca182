import assert from 'node:assert/strict';
import { distancesIn, fewestLeft, namesOnCycles, without } from '../../scripts/checks/oracles/reach';
import type { Pair } from '../../scripts/checks/oracles/tangles';
import { cutsByGain } from '../../server/src/algorithms/cut/gains';
import { separatingCut } from '../../server/src/algorithms/cut/separate';
import type { EdgeList } from '../../server/src/graph/graph';
import { Random } from '../../server/src/graph/random';
import { awkwardGraphs, circulant, edgeList, hubbed } from './families';

const pairsOf = ({ from, to }: EdgeList): Pair[] =>
  Array.from(from, (tail, edge) => [`${tail}`, `${to[edge]}`]);

function sparse(random: Random, mostVertices: number, edgesPerVertex: number) {
  const size = 1 + random.below(mostVertices);
  const edges = Array.from(
    { length: Math.ceil(size * edgesPerVertex) },
    () => [random.below(size), random.below(size)] as const,
  );
  return edgeList(size, edges);
}

describe('cuts by gain', () => {
  it('take the best edge at every turn, count exactly, and end when none frees anything', () => {
    const random = new Random(1);
    const graphs = [
      ...awkwardGraphs(80, 14),
      hubbed(30, 70),
      ...Array.from({ length: 300 }, () => sparse(random, 20, 1.8)),
    ];
    let turns = 0;
    for (const graph of graphs) {
      const all = pairsOf(graph);
      let left = all;
      for (const { edge, freed } of cutsByGain(graph)) {
        const [before, best] = [namesOnCycles(left).length, fewestLeft(left)];
        left = without(left, all[edge]);
        assert.deepEqual([namesOnCycles(left).length, before - freed], [best, best], JSON.stringify(all));
        turns++;
      }
      assert.ok(fewestLeft(left) >= namesOnCycles(left).length, JSON.stringify(all));
    }
    assert.ok(turns > 500);
  });

  it('prefer the cheapest of equal gains', () => {
    assert.deepEqual(
      [...cutsByGain(circulant(9, [1]), { costOf: (edge) => Math.abs(edge - 4) })],
      [{ edge: 4, freed: 9 }],
    );
  });

  it('stop early when the budget is spent, with counts that are still exact', () => {
    const graph = hubbed(60, 130);
    const gains = [...cutsByGain(graph, { workBudget: 1 })];
    assert.ok(gains.length > 0 && gains.length < [...cutsByGain(graph)].length);
    const all = pairsOf(graph);
    const left = gains.reduce((edges, { edge }) => without(edges, all[edge]), all);
    assert.equal(
      namesOnCycles(all).length - namesOnCycles(left).length,
      gains.reduce((sum, { freed }) => sum + freed, 0),
    );
  });

  it('handle a ring of 200,000', () => {
    assert.deepEqual(
      Array.from(cutsByGain(circulant(200_000, [1])), ({ freed }) => freed),
      [200_000],
    );
  });
});

describe('a separating cut', () => {
  it('is as cheap as the best of all subsets of the edges', () => {
    const random = new Random(2);
    let nonEmpty = 0;
    for (let round = 0; round < 150; round++) {
      const graph = sparse(random, 5, 2);
      const all = pairsOf(graph);
      const costs = all.map(() => 1 + random.below(4));
      const [source, target] = [random.below(graph.vertexCount), random.below(graph.vertexCount)];
      const separates = (cut: readonly number[]): boolean => {
        const left = all.filter((_, edge) => !cut.includes(edge));
        const reached = distancesIn(left)([`${source}`]);
        return !left.some(([from, to]) => reached.has(from) && to === `${target}`);
      };
      const costOf = (cut: readonly number[]): number => cut.reduce((sum, edge) => sum + costs[edge], 0);
      const subsets = Array.from({ length: 2 ** all.length }, (_, bits) =>
        [...all.keys()].filter((edge) => bits & (1 << edge)),
      );
      const cut = separatingCut(graph, [source], target, (edge) => costs[edge]);
      assert.ok(separates(cut));
      assert.equal(costOf(cut), Math.min(...subsets.filter(separates).map(costOf)));
      nonEmpty += Number(cut.length > 0);
    }
    assert.ok(nonEmpty > 50);
  });
});
