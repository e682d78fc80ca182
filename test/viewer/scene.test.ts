import assert from 'node:assert/strict';
import { arrange, type Homes } from '../../media/src/layout/arrange';
import { arrangeNetwork } from '../../media/src/layout/network';
import { arrangeRows } from '../../media/src/layout/rows';
import { cross, overlap, type Point } from '../../media/src/layout/geometry';
import { stressLayout } from '../../media/src/layout/stress';
import { present } from '../../media/src/model/presentation';
import { Tangle } from '../../media/src/model/tangle';
import { untouched, type ViewerState } from '../../media/src/state';
import { factor, shorten } from '../../media/src/words';
import type { CutView } from '../../server/src/protocol/spanner';
import { awkwardGraphs, edgeList, hubbed } from '../algorithms/families';
import { keptIn, pathOf, shown, viewOf } from './views';

const tangleOf = (size: number, nameOf = pathOf, stretch = 3) =>
  new Tangle(viewOf(shown(hubbed(size, size * 4), nameOf), { stretch }).tangle!, 'modules');

function cutOf(tangle: Tangle): CutView {
  const { names, edges } = tangle.view;
  const pairs = [...tangle.roughCut()].map(
    (edge) => [names[edges[edge].from], names[edges[edge].to]] as const,
  );
  return { edges: pairs, size: pairs.length, lowerBound: 1, optimal: false };
}

const START = { ...untouched(), showDropped: false };
const LAYERS = { picture: 'layers' } as const;

function draw(tangle: Tangle, state: Partial<ViewerState> = {}, homes: Homes = {}, cut = cutOf(tangle)) {
  const { scene, structure, layers } = present(tangle, cut, { ...START, ...state })!;
  const figures = scene.items.map((item) => ({
    ...item,
    width: 30 + 7 * item.label.length,
    height: 24,
  }));
  const lines = scene.links.map((link) => ({ ...link, highlighted: false, strong: link.cut }));
  const arrangement = (layers ? arrangeRows : arrange)({
    figures,
    lines,
    structure,
    homes,
    room: { width: 800, height: 620 },
  });
  const places = [...arrangement.places.values()];
  places.forEach((one, index) => assert.ok(!places.slice(index + 1).some((other) => overlap(one, other, 0))));
  const sizes = scene.items.map((item) =>
    item.type === 'vertex' ? 1 : item.type === 'bubble' ? item.size : 0,
  );
  assert.equal(
    sizes.reduce((a, b) => a + b),
    tangle.view.names.length,
    'each vertex is shown once',
  );
  return { ...scene, ...arrangement, layers };
}

describe('a scene', () => {
  it('of a small tangle shows each vertex and each edge of the spanner', () => {
    const tangle = tangleOf(20);
    const { items, links } = draw(tangle);
    assert.ok(items.every(({ type }) => type === 'vertex'));
    const drawn = new Set(links.flatMap(({ edges }) => edges));
    assert.deepEqual(drawn, new Set(keptIn(tangle.view)));
    assert.equal(
      draw(tangle, { showDropped: true }).links.flatMap(({ edges }) => edges).length,
      tangle.view.edges.length,
    );
  });

  it('with the cut applied has every edge pointing one way', () => {
    const edges = edgeList(4, [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 0],
      [0, 2],
      [1, 3],
    ]);
    const tangle = new Tangle(viewOf(shown(edges)).tangle!, 'file');
    const cut: CutView = { edges: [['v3', 'v0']], size: 1, lowerBound: 1, optimal: true };
    assert.deepEqual(
      draw(tangle, { showDropped: true }, {}, cut)
        .links.filter((link) => link.cut)
        .map(({ edges }) => edges),
      [[3]],
    );
    const { links, places } = draw(tangle, { previewCut: true, showDropped: true }, {}, cut);
    assert.equal(links.length, 5);
    assert.deepEqual(
      links.filter(({ kept }) => kept).flatMap(({ edges }) => edges),
      [0, 1, 2],
    );
    for (const { source, target } of links) assert.ok(places.get(source)!.y < places.get(target)!.y);
  });
});

describe('the dots of a large spanner', () => {
  const lay = (tangle: Tangle, homes: Homes = {}) =>
    arrangeNetwork({ ids: tangle.view.names, skeleton: tangle.skeleton(), homes });
  const apart = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

  for (const side of [12, 30]) {
    it(`unfold a grid of ${side} by ${side}, so that no two lines cross`, () => {
      const pairs = Array.from({ length: side * side }, (_, cell) => [
        ...(cell % side > 0 ? [[cell, cell - 1] as const] : []),
        ...(cell >= side ? [[cell, cell - side] as const] : []),
      ]).flat();
      const points = stressLayout(edgeList(side * side, pairs));
      const crossings = pairs.filter(([a, b]) =>
        pairs.some(([c, d]) => cross(points[a], points[b], points[c], points[d])),
      );
      assert.deepEqual(crossings, []);
    });
  }

  it('are the same at every stretch, and stay where they are when one is added', () => {
    const { homes } = lay(tangleOf(200));
    assert.deepEqual(lay(tangleOf(200, pathOf, 1)).homes, homes);
    const [name, ...others] = Object.keys(homes);
    const again = lay(tangleOf(200), Object.fromEntries(others.map((other) => [other, homes[other]])));
    assert.deepEqual({ ...again.homes, [name]: homes[name] }, homes);
    assert.ok(!again.fresh && others.every((other) => apart(homes[other], again.homes[name]) > 0.5));
  });

  it('each have a place, also where the edges fall apart', () => {
    for (const edges of [...awkwardGraphs(40, 50), edgeList(600, [[0, 1]])]) {
      const ids = Array.from({ length: edges.vertexCount }, (_, vertex) => `v${vertex}`);
      const points = Object.values(arrangeNetwork({ ids, skeleton: edges, homes: {} }).homes);
      assert.ok(points.every(({ x, y }) => Number.isFinite(x + y)));
      assert.equal(new Set(points.map(({ x, y }) => `${x} ${y}`)).size, ids.length);
    }
  });
});

describe('a scene of layers', () => {
  it('waits for the cut, so that it is laid out once', () => {
    assert.equal(present(tangleOf(45), undefined, { ...START, ...LAYERS }), undefined);
  });

  it('has only the edges of a cut pointing up, in the drawing and in the matrix', () => {
    const graphs = [...awkwardGraphs(60, 70), hubbed(300, 1500)];
    let against = 0;
    for (const view of graphs.flatMap((edges) => viewOf(shown(edges, pathOf)).tangle ?? [])) {
      const { layers, links, places, flow } = draw(new Tangle(view, 'modules'), {
        picture: 'layers',
        showDropped: true,
      });
      const { order, layerOf } = layers!;
      view.edges.forEach(({ from, to }, edge) => {
        if (from === to) return assert.ok(layers!.against.has(edge));
        assert.equal(order.indexOf(from) > order.indexOf(to), layers!.against.has(edge));
        assert.equal(layerOf[from] > layerOf[to], layers!.against.has(edge));
      });
      for (const { source, target, cut } of links.filter((link) => link.source !== link.target))
        assert.equal(places.get(source)!.y > places.get(target)!.y, cut);
      assert.deepEqual(
        flow,
        flow!.map(
          (_, layer) =>
            view.edges.filter(({ from, to }) => layerOf[from] <= layer && layerOf[to] > layer).length,
        ),
      );
      against += layers!.against.size;
    }
    assert.ok(against > 300);
  });

  it('folds only what has no room', () => {
    assert.ok(
      draw(
        tangleOf(45, (vertex) => `src/f${vertex}.ts`),
        LAYERS,
      ).items.every(({ type, layer }) => type === 'vertex' && layer !== undefined),
    );
    const tangle = tangleOf(300);
    const { items, homes, crowded, links } = draw(tangle, LAYERS);
    const folds = items.flatMap((item) => (item.type === 'bubble' ? item : []));
    assert.ok(folds.length > 0 && folds.every(({ size }) => size >= 3));
    assert.equal(items.filter((item) => item.type === 'vertex' && item.rank).length, tangle.view.keys.length);
    assert.ok(
      links.every(({ cut }, index) => !cut || !crowded![index]),
      'what points up is always drawn',
    );
    assert.equal(
      draw(tangle, { ...LAYERS, open: folds.map(({ id }) => id) }, homes).places.size,
      tangle.view.names.length,
    );
  });

  it('keeps things in place when a folded vertex is selected or the stretch changed', () => {
    const tangle = tangleOf(200);
    const first = draw(tangle, LAYERS);
    const name = tangle.view.names.find((each) => !first.places.has(`vertex:${each}`))!;
    const second = draw(tangleOf(200, pathOf, 1.5), { ...LAYERS, selection: [name] }, first.homes);
    assert.ok(second.places.has(`vertex:${name}`) && !second.fresh);
    for (const [id, { x, y }] of first.places)
      assert.deepEqual([second.places.get(id)!.x, second.places.get(id)!.y], [x, y]);
  });

  it("previews a large tangle's cut, with nothing pointing up", () => {
    const tangle = tangleOf(500);
    assert.equal(present(tangle, cutOf(tangle), START)?.medium, 'network');
    const { links, places } = draw(tangle, { previewCut: true });
    assert.ok(links.length > 50);
    for (const { source, target } of links) assert.ok(places.get(source)!.y <= places.get(target)!.y);
  });
});

describe("the viewer's words", () => {
  it('shorten without splitting a character, and never understate a stretch', () => {
    assert.equal(shorten('😀😀😀😀😀😀\n', 5), '😀😀…😀␊');
    assert.deepEqual([2.61, 3 + 1e-12, 1.1].map(factor), ['2.7×', '3×', '1.1×']);
  });
});
