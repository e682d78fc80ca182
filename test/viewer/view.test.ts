import assert from 'node:assert/strict';
import { Tangle } from '../../media/src/model/tangle';
import { matchesIn } from '../../server/src/analysis/spanner-view/matches';
import { searchable } from '../../server/src/analysis/spanner-view/view';
import {
  MOST_EDGES,
  MOST_VERTICES,
  neighbourhood,
} from '../../server/src/analysis/spanner-view/neighbourhood';
import { stronglyConnectedComponents } from '../../server/src/graph/components';
import { buildGraph, twoWay, type EdgeList } from '../../server/src/graph/graph';
import { subgraph } from '../../server/src/graph/subgraph';
import type { TangleView } from '../../server/src/protocol/spanner';
import {
  allDistances,
  allRoundtrips,
  assertAtMost,
  assertClose,
  trueGirth,
  trueStretch,
} from '../algorithms/brute-force';
import { awkwardGraphs, edgeList, hubbed, torus } from '../algorithms/families';
import { edgesOf, keptIn, shown, viewOf } from './views';

function assertClosedWalk({ edges }: TangleView, route: readonly number[]) {
  assert.ok(route.length > 0);
  route.forEach((edge, step) => assert.equal(edges[edge].to, edges[route[(step + 1) % route.length]].from));
}

function countOnCycles(graph: EdgeList, without: number[]): number {
  const edges = [...graph.from.keys()].filter((edge) => !without.includes(graph.from[edge]));
  const distance = allDistances(graph, edges);
  const onCycles = edges.filter((edge) => distance[graph.to[edge]][graph.from[edge]] < Infinity);
  return new Set(onCycles.map((edge) => graph.from[edge])).size;
}

const ring = (size: number, first = 0) =>
  Array.from({ length: size }, (_, step) => [first + step, first + ((step + 1) % size)] as const);

describe('the spanner view', () => {
  const graphs = [...awkwardGraphs(90, 16)];
  let views: TangleView[];
  before(() => (views = graphs.flatMap((graph) => viewOf(shown(graph), { stretch: 2 }).tangle ?? [])));
  const eachTangle = (check: (view: TangleView, graph: EdgeList, tangle: Tangle) => void) => () => {
    assert.ok(views.length > 40);
    for (const view of views) check(view, edgesOf(view), new Tangle(view, 'file'));
  };

  it('has a tangle exactly when the graph has a cycle, and knows where its edges are written', () => {
    for (const graph of graphs) {
      const { tangle } = viewOf(shown(graph));
      assert.equal(tangle !== undefined, trueGirth(graph) < Infinity);
      for (const { from, to, line } of tangle?.edges ?? []) {
        assert.deepEqual(
          [tangle!.names[from], tangle!.names[to]],
          [`v${graph.from[line - 1]}`, `v${graph.to[line - 1]}`],
        );
      }
    }
  });

  it(
    'states the true stretch and a shortest cycle',
    eachTangle((view, graph, tangle) => {
      assertClose(view.spanner.stretch.max, trueStretch(graph, keptIn(view)).max);
      assertAtMost(view.spanner.stretch.max, 2);
      assertClosedWalk(view, view.cycle);
      assertClose(tangle.lengthOf(view.cycle), trueGirth(graph));
    }),
  );

  it(
    'counts what is left on cycles without the key vertices, and picks the best first',
    eachTangle((view, graph) => {
      const vertices = view.keys.map(({ vertex }) => vertex);
      view.keys.forEach(({ remaining }, index) =>
        assert.equal(remaining, countOnCycles(graph, vertices.slice(0, index + 1))),
      );
      const fewest = Math.min(...view.names.map((_, vertex) => countOnCycles(graph, [vertex])));
      if (graph.from.length > graph.vertexCount) assert.equal(view.keys[0].remaining, fewest);
    }),
  );

  it(
    'puts each vertex in a ball that really holds it',
    eachTangle((view, graph) => {
      const roundtrips = allRoundtrips(graph);
      view.names.forEach((_, vertex) => {
        const { center, radius } = view.balls[view.ballOf[vertex]];
        assertAtMost(roundtrips[center][vertex], radius);
      });
    }),
  );

  it(
    'finds the shortest cycle of a vertex, and the roundtrips of a pair',
    eachTangle((view, graph, tangle) => {
      const [distance, last] = [allDistances(graph), view.names.length - 1];
      const closings = view.edges
        .filter(({ to }) => to === last)
        .map(({ from, weight }) => distance[last][from] + weight);
      assertClosedWalk(view, tangle.cycleThrough(last));
      assertClose(tangle.lengthOf(tangle.cycleThrough(last)), Math.min(...closings));
      if (last === 0) return;
      for (const [within, edges] of [
        ['graph', undefined],
        ['spanner', keptIn(view)],
      ] as const) {
        assertClosedWalk(view, tangle.roundtrip(0, last, within));
        assertClose(tangle.lengthOf(tangle.roundtrip(0, last, within)), allRoundtrips(graph, edges)[0][last]);
      }
    }),
  );

  it('opens on the tangle asked for, else the largest, and finds it again after an edit', () => {
    const graph = shown(edgeList(10, [...ring(3), ...ring(6, 3), [9, 0]]));
    assert.deepEqual(
      viewOf(graph).tangles.map(({ size }) => size),
      [6, 3],
    );
    assert.equal(viewOf(graph).chosen, 0);
    for (const name of ['v9', 'gone']) assert.equal(viewOf(graph, { near: [name] }).tangle, undefined);
    const { query, chosen } = viewOf(graph, { near: ['v0'] });
    assert.equal(chosen, 1);
    const edited = shown(edgeList(10, [...ring(2, 1), ...ring(6, 3)]));
    assert.deepEqual(viewOf(edited, query).tangle?.names, ['v1', 'v2']);
  });

  it('takes a cut only if it dissolves the tangle on screen', () => {
    const tangle = new Tangle(viewOf(shown(edgeList(3, [...ring(3), [1, 0], [0, 1]]))).tangle!, 'file');
    const locate = (from: string, to: string) =>
      tangle.locate({ edges: [[from, to]], size: 1, lowerBound: 1, optimal: true });
    assert.deepEqual([...locate('v0', 'v1')!.edges], [0]);
    assert.equal(locate('v1', 'v0'), undefined);
    assert.equal(locate('v0', 'gone'), undefined);
  });
});

describe('a search', () => {
  const names = ['ui/cards.ts', 'card/a.ts', 'a/discard.ts', 'deep/down/card.ts', 'lib/', 'lib.d/b.ts'];
  const found = (text: string) =>
    matchesIn(searchable(shown(edgeList(6, ring(2, 1)), (vertex) => names[vertex])), text).listed.map(
      ({ name }) => name,
    );

  it('lists an exact name, then names that hold the text, those on cycles first, and then what lies in such a folder', () => {
    assert.deepEqual(found('Card'), ['deep/down/card.ts', 'a/discard.ts', 'ui/cards.ts', 'card/a.ts']);
    assert.deepEqual(found('lib'), ['lib/', 'lib.d/b.ts']);
    assert.deepEqual(found('down card'), ['deep/down/card.ts']);
    assert.deepEqual(found('crad'), []);
  });
});

describe('a neighbourhood', () => {
  for (const [name, edges] of [
    ['many vertices', torus(90)],
    ['many edges', hubbed(2000, 120_000)],
  ] as const) {
    it(`of a tangle with ${name} is a tangle within the limits`, () => {
      const graph = buildGraph(edges);
      const members = neighbourhood(twoWay(graph), 7);
      const part = subgraph(graph, members);
      assert.ok(members.includes(7));
      assert.equal(stronglyConnectedComponents(part).count, 1);
      const fullness = Math.max(members.length / MOST_VERTICES, part.targets.length / MOST_EDGES);
      assert.ok(fullness > 0.9 && fullness <= 1, `${fullness}`);
    });
  }

  it('says what it is part of, even when no whole cycle fits', () => {
    const tangle = viewOf(shown(edgeList(6000, ring(6000))), { near: ['v5990'] }).tangle!;
    assert.equal(tangle.partOf?.size, 6000);
    assert.equal(tangle.names[tangle.partOf.center], 'v5990');
    assert.deepEqual([tangle.names.length, keptIn(tangle).length, tangle.cycle], [5000, 4999, []]);
  });
});
