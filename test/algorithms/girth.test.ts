import assert from 'node:assert/strict';
import { CONSTANTS } from '../../server/src/algorithms/constants';
import { autoGirth } from '../../server/src/algorithms/girth/auto';
import { GirthBounds, type GirthProgress } from '../../server/src/algorithms/girth/bounds';
import { bypassChains } from '../../server/src/algorithms/girth/chains';
import { girth, type GirthOptions } from '../../server/src/algorithms/girth/girth';
import { GIRTH_METHODS } from '../../server/src/algorithms/girth/methods';
import { RootGroups } from '../../server/src/algorithms/girth/root-groups';
import { RootScreen } from '../../server/src/algorithms/girth/root-screen';
import { RootSearch } from '../../server/src/algorithms/girth/root-search';
import { beatenFor, sampleTask } from '../../server/src/algorithms/girth/samples';
import { secondShortestPath } from '../../server/src/algorithms/girth/second-shortest-path';
import { Stage } from '../../server/src/algorithms/girth/stage';
import { THIS_THREAD } from '../../server/src/algorithms/threads';
import { buildGraph, type EdgeList, range, slotBetween, twoWay } from '../../server/src/graph/graph';
import { Random } from '../../server/src/graph/random';
import { Search } from '../../server/src/graph/search';
import { cyclicCore } from '../../server/src/graph/subgraph';
import {
  allDistances,
  assertAtMost,
  assertClose,
  assertRealCycle,
  BOTH_CONSTANTS,
  edgesWhere,
  trueGirth,
} from './brute-force';
import {
  awkwardGraphs,
  circulant,
  type Edge,
  edgeList,
  hubbed,
  layeredRing,
  lowerBoundFamily,
  nearlyBipartite,
  plantedCycle,
  torus,
  weighted,
  withoutShortCycles,
} from './families';

const small = [...awkwardGraphs(300, 30)].map((graph) => ({ graph, truth: trueGirth(graph) }));
const isWeighted = ({ weights }: EdgeList) => weights?.some((weight) => weight !== 1) ?? false;
const methodsFor = (graph: EdgeList) =>
  GIRTH_METHODS.filter((method) => !isWeighted(graph) || !/additive|deterministic/.test(method));

/** One full search from each vertex, for graphs too large for Floyd and Warshall. */
function girthBySearches(graph: EdgeList): number {
  const search = new Search(buildGraph(graph));
  const byHead = [...graph.to.keys()].sort((a, b) => graph.to[a] - graph.to[b]);
  return byHead.reduce((best, edge, index) => {
    if (graph.to[edge] !== graph.to[byHead[index - 1]]) search.from(graph.to[edge]);
    return Math.min(best, search.distance[graph.from[edge]] + (graph.weights?.[edge] ?? 1));
  }, Infinity);
}

/** A ring with some forward chords and detours: its girth is long, and has no period to give it away. */
function longRing(size: number, seed: number): EdgeList {
  const random = new Random(seed);
  const edges = Array.from({ length: size }, (_, vertex): Edge => [vertex, (vertex + 1) % size]);
  for (let left = size / 4; left > 0; left--) {
    const from = random.below(size);
    edges.push([from, (from + 2 + random.below(6)) % size]);
  }
  if (seed % 2) edges.push([size >> 1, random.below(size >> 2)]);
  return edgeList(size, edges);
}

const medium = [1, 2, 3]
  .flatMap((seed) => [
    weighted(torus(18), seed),
    weighted(layeredRing(12, 50, seed), seed),
    weighted(layeredRing(3, 150, seed), seed),
    plantedCycle(20, 30, 2 + seed * 3, seed),
    weighted(plantedCycle(20, 30, 9, seed), seed),
    longRing(400, seed),
    circulant(700, [1, 9 + seed, 97 * seed]),
    withoutShortCycles(600, 5, seed),
    plantedCycle(8, 60, 2, seed),
    lowerBoundFamily(nearlyBipartite(20, 0.2, seed !== 2, seed)),
    longRing(250, seed + 3),
    {
      ...weighted(hubbed(500, 1500, seed), seed),
      to: hubbed(500, 1500, seed).to.map((to) => (to + 499) % 500),
    },
  ])
  .map((graph) => ({ graph, truth: girthBySearches(graph) }));

/** What every method promises, under any limit. Returns the cycle's length. */
function check(graph: EdgeList, truth: number, options: GirthOptions): number {
  const { cycle, lowerBound, exact } = girth(graph, options);
  if (truth === Infinity) {
    assert.deepEqual({ cycle, lowerBound, exact }, { cycle: undefined, lowerBound: Infinity, exact: true });
    return Infinity;
  }
  assertRealCycle(graph, cycle);
  assertAtMost(lowerBound, truth, options.method);
  assertAtMost(truth, cycle.length, options.method);
  assert.equal(exact, lowerBound === cycle.length);
  return cycle.length;
}

describe('girth', () => {
  for (const method of ['exact', 'auto'] as const) {
    it(`${method} equals brute force, and says that it is exact`, () => {
      for (const { graph, truth } of [...small, ...medium]) {
        assertClose(check(graph, truth, { method }), truth);
        assert.ok(girth(graph, { method }).exact);
      }
    });
  }

  for (const constants of BOTH_CONSTANTS) {
    it(`multiplicative is within its factor, with the ${constants} constants`, () => {
      const { slack, radiusFactor } = CONSTANTS[constants];
      for (const { graph, truth } of [...small, ...medium]) {
        // The radius of a ball at the first scale above the girth. Tuned constants have no proof, only a target.
        const factor =
          constants === 'paper' ? 4 * (slack + 1) * radiusFactor(Math.max(2, graph.vertexCount), 2) : 2;
        assertAtMost(check(graph, truth, { method: 'multiplicative', constants }), factor * truth);
      }
    });

    it(`additive is within n^a, with the ${constants} constants`, () => {
      for (const { graph, truth } of [...small, ...medium].filter(({ graph }) => !isWeighted(graph))) {
        for (const exponent of [0.2, 0.5, 0.8]) {
          assertAtMost(
            check(graph, truth, { method: 'additive', constants, exponent }),
            truth + graph.vertexCount ** exponent,
          );
        }
      }
    });
  }

  it('factor-two is within twice the girth and says so, whatever the seed and the weights', () => {
    const extreme = medium.map(({ graph }, index) => {
      const random = new Random(index);
      const weigh = () => (index % 2 ? 10 ** (24 * random.fraction() - 9) : [1e-9, 1, 1e15][random.below(3)]);
      const changed = { ...graph, weights: Float64Array.from(graph.from, weigh) };
      return { graph: changed, truth: girthBySearches(changed) };
    });
    let inexact = 0;
    for (const { graph, truth } of [...small, ...medium, ...extreme].filter(
      (each) => each.truth < Infinity,
    )) {
      for (let seed = 1; seed <= 4; seed++) {
        const length = check(graph, truth, { method: 'factor-two', seed });
        assertAtMost(length, 2 * truth);
        assertAtMost(length, 2 * girth(graph, { method: 'factor-two', seed }).lowerBound);
        if (length > truth) inexact++;
      }
    }
    assert.ok(inexact > 50, 'the cases should reach the approximation');
  });

  it('factor-two finds the lone 2-cycle that tuned covers can miss by a factor of four', () => {
    const graph = plantedCycle(8, 5000, 2, 2);
    for (let seed = 1; seed <= 4; seed++) assert.equal(check(graph, 2, { method: 'factor-two', seed }), 2);
  });

  it('factor-two prunes most of a search, and only where a sample has a roundtrip of at most twice the length', () => {
    for (const graph of [weighted(torus(9)), weighted(layeredRing(5, 16)), circulant(80, [1, 7, 30])]) {
      const core = cyclicCore(buildGraph(graph));
      const size = core.vertexCount;
      const distance = allDistances(graph);
      const roundtrip = (u: number, v: number) =>
        distance[core.vertexIds[u]][core.vertexIds[v]] + distance[core.vertexIds[v]][core.vertexIds[u]];
      const drawn = [...new Random(1).shuffle(range(size)).subarray(0, 9)];
      const all = drawn.map((vertex) => sampleTask.prepare(twoWay(core))(Int32Array.of(vertex)).sample);
      const samples = { all, tangleOf: new Int32Array(size), ids: range(size), isFinal: true };
      let beaten = 0;
      for (const v of range(size))
        for (const way of ['out', 'back'] as const) {
          const isBeaten = beatenFor(samples, v, way);
          for (const u of range(size)) {
            const [from, to] = (way === 'out' ? [v, u] : [u, v]).map((end) => core.vertexIds[end]);
            if (!isBeaten(u, distance[from][to])) continue;
            beaten++;
            assertAtMost(Math.min(...drawn.map((r) => roundtrip(u, r))), 2 * roundtrip(u, v));
          }
        }
      assert.ok(beaten > 0.75 * 2 * size * size);
      const work = (search: RootSearch) => (
        range(10).forEach((root) => ((search.bound = Infinity), search.through(root))),
        search.work
      );
      assert.ok(work(new RootSearch(twoWay(core), samples)) < work(new RootSearch(twoWay(core))));
    }
  });

  it('screens 32 roots at once as their own searches would', () => {
    for (const { graph } of medium.filter((each) => !isWeighted(each.graph))) {
      const core = twoWay(cyclicCore(buildGraph(graph)));
      const [screen, search] = [new RootScreen(core), new Search(core.forward)];
      for (const [first, end] of [
        [0, 32],
        [40, 57],
      ]) {
        search.confine(range(core.forward.vertexCount).subarray(first));
        const lengths = Array.from(range(end).subarray(first), (root) => {
          const { distance } = search.from(root);
          const tails = core.backward.targets.subarray(
            core.backward.offsets[root],
            core.backward.offsets[root + 1],
          );
          return 1 + Math.min(...Array.from(tails, (tail) => (tail < first ? Infinity : distance[tail])));
        });
        for (const bound of lengths
          .filter(Number.isFinite)
          .slice(0, 3)
          .flatMap((length) => [length, length + 1]))
          assert.equal(
            screen.suspects(first, end, bound, { work: 0 }),
            lengths.reduce((bits, length, bit) => bits | (Number(length < bound) << bit), 0),
          );
      }
    }
  });

  it('deterministic is within max(10d + 2, (1 + ε)g + 6εd)', () => {
    let pastEarlyStop = 0;
    for (const { graph, truth } of [...small, ...medium].filter(({ graph }) => !isWeighted(graph))) {
      for (const [exponent, epsilon] of [
        [0.1, 0.1],
        [0.5, 0.25],
        [0.3, 0.9],
        [0.8, 0.05],
      ]) {
        const span = Math.ceil(epsilon * graph.vertexCount ** exponent);
        const length = check(graph, truth, { method: 'deterministic', exponent, epsilon });
        assertAtMost(length, Math.max(10 * span + 2, (1 + epsilon) * truth + 6 * epsilon * span));
        if (length > 10 * span + 2 && length < Infinity) pastEarlyStop++;
      }
    }
    assert.ok(pastEarlyStop > 20);
  });

  it('gives a real cycle and a true bound however soon it must stop', () => {
    for (const { graph, truth } of [...small.slice(0, 100), ...medium]) {
      for (const method of methodsFor(graph)) {
        for (const limit of [{ workBudget: 0 }, { workBudget: 12_000 }, { timeLimit: 1e-9 }])
          check(graph, truth, { method, ...limit });
      }
    }
  });

  it('narrows its bounds step by step, and a budget stops it at the same place every time', () => {
    const graph = weighted(layeredRing(30, 300));
    const steps: GirthProgress[] = [];
    const { cycle } = girth(graph, { onProgress: (step) => steps.push(step) });
    assert.equal(cycle?.length, girth(graph, { method: 'exact' }).cycle?.length);
    assert.deepEqual(steps.at(-1), { cycle, lowerBound: cycle?.length });
    assert.ok(
      steps.some(
        (step) => step.cycle && step.lowerBound > cycle!.length / 3 && step.lowerBound < cycle!.length,
      ),
    );
    steps.reduce((before, step) => {
      assert.ok(
        step.lowerBound >= before.lowerBound &&
          (step.cycle?.length ?? Infinity) <= (before.cycle?.length ?? Infinity),
      );
      return step;
    });
    const stopped = girth(graph, { workBudget: 500_000 });
    assert.deepEqual([stopped.stopped, stopped.exact], [true, false]);
    assert.deepEqual(girth(graph, { workBudget: 500_000 }), stopped);
  });

  it('bounds groups of roots from below, by itself or beside the exact search, and never past the girth', () => {
    let narrowed = 0;
    for (const { graph, truth } of [...small, ...medium]) {
      if (truth === Infinity || graph.from.some((from, edge) => from === graph.to[edge])) continue;
      const core = cyclicCore(buildGraph(graph));
      const watched = () =>
        new GirthBounds(graph, {
          onProgress({ lowerBound }) {
            assertAtMost(lowerBound, truth);
            if (lowerBound > truth / 2 && lowerBound < truth) narrowed++;
          },
        });
      const [alone, beside] = [watched(), watched()];
      const stage = Stage.of(core, Infinity, THIS_THREAD)!;
      stage.next(Infinity);
      new RootGroups(alone, (walk) => alone.offer(walk)).narrow(stage, Infinity);
      autoGirth(bypassChains(core, graph.to), beside, THIS_THREAD, 0);
      for (const { met, upper } of [alone, beside]) {
        assert.ok(met);
        assertClose(upper, truth);
      }
    }
    assert.ok(narrowed > 100, 'the cases should reach the narrowing');
  });

  it('auto does at most a fifth more work than exact', () => {
    for (const graph of [weighted(torus(60)), weighted(layeredRing(30, 200)), withoutShortCycles(3000, 6)]) {
      const shortened = bypassChains(cyclicCore(buildGraph(graph)), graph.to);
      const [auto, exact] = [0, Infinity].map((small) => {
        const bounds = new GirthBounds(graph, { workBudget: 1e12 });
        autoGirth(shortened, bounds, THIS_THREAD, small);
        return 1e12 - bounds.workLeft;
      });
      assertAtMost(auto, 1.2 * exact);
    }
  });

  it('finds a planted cycle from covers alone', () => {
    for (let seed = 1; seed <= 10; seed++) {
      assert.equal(
        girth(plantedCycle(60, 100, 5, seed), { method: 'multiplicative', seed }).cycle?.length,
        5,
      );
    }
  });

  it('gives the lower-bound family girth n exactly when its source has a triangle', () => {
    const seen = new Set<boolean>();
    for (let seed = 0; seed < 60; seed++) {
      const [size, random] = [4 + (seed % 9), new Random(seed)];
      const pairs = Array.from({ length: 2 * size }, (): Edge => [
        random.below(size),
        random.below(size),
      ]).filter(([u, v]) => u !== v);
      const source = seed % 3 ? edgeList(size, pairs) : nearlyBipartite(size, 0.5, seed % 2 === 0, seed);
      const next = (vertex: number) =>
        edgesWhere(source, (from) => from === vertex).map((edge) => source.to[edge]);
      const hasTriangle = source.from.some((vertex) =>
        next(vertex).flatMap(next).flatMap(next).includes(vertex),
      );
      const length = girth(lowerBoundFamily(source), { method: 'exact' }).cycle?.length ?? Infinity;
      assert.ok(hasTriangle ? length === size : length >= 2 * size);
      seen.add(hasTriangle);
    }
    assert.equal(seen.size, 2);
  });

  it('refuses weights in the additive methods, and names another', () => {
    for (const method of ['additive', 'deterministic'] as const) {
      assert.throws(
        () => girth(weighted(torus(3)), { method }),
        /has weights\. Use the multiplicative method/,
      );
      assert.equal(
        girth({ ...torus(3), weights: new Float64Array(18).fill(1) }, { method }).cycle?.length,
        3,
      );
    }
  });

  it('refuses parameters out of range', () => {
    for (const options of [
      { exponent: 0 },
      { exponent: 1 },
      { epsilon: NaN },
      { epsilon: 1 },
      { timeLimit: 0 },
      { k: 0 },
    ]) {
      assert.throws(() => girth(torus(3), options), { name: 'RangeError', message: / must be / });
    }
  });
});

describe('secondShortestPath', () => {
  it('is within 1 + ε of the exact one, by a real detour', () => {
    let inexact = 0;
    for (let seed = 0; seed < 250; seed++) {
      // A light path, and heavier edges that wander off it and back.
      const random = new Random(seed);
      const [steps, size] = [1 + random.below(20), 30];
      const edges = Array.from({ length: steps }, (_, vertex): Edge => [vertex, vertex + 1, random.below(3)]);
      for (let left = random.below(70); left > 0; left--) {
        const [from, to] = [random.below(size), random.below(size)];
        edges.push([from, to, from <= steps ? 100 - 3 * from + random.below(4) : random.below(4)]);
      }
      const list = edgeList(size, edges);
      const path = Array.from({ length: steps + 1 }, (_, vertex) => vertex);
      const without = (edge: number) => [...edges.keys()].filter((other) => other !== edge);
      const truth = Math.min(...path.slice(1).map((_, edge) => allDistances(list, without(edge))[0][steps]));

      const graph = buildGraph(list);
      const along = (vertices: number[]) =>
        vertices
          .slice(1)
          .reduce((sum, to, index) => sum + graph.weights![slotBetween(graph, vertices[index], to)], 0);
      for (const epsilon of [0.01, 0.3, 0.95]) {
        const { detour } = secondShortestPath(graph, path, epsilon);
        assert.equal(!detour, truth === Infinity);
        if (!detour) continue;
        assert.ok(truth <= detour.length && detour.length <= (1 + epsilon) * truth);
        const route = [
          ...path.slice(0, detour.vertices[0]),
          ...detour.vertices,
          ...path.slice(detour.vertices.at(-1)! + 1),
        ];
        assert.equal(new Set(route).size, route.length);
        if (detour.vertices.length > 2) assert.equal(along(route), detour.length);
        if (detour.length > truth) inexact++;
      }
    }
    assert.ok(inexact > 0, 'the cases should reach the approximation');
  });
});
