// Graphs that force each branch of the paper's algorithms. On most graphs the busiest vertex settles a piece at once,
// and a wrong branch only costs time or quality. `npm run check:branches` breaks each in turn, to see a test fail.
import assert from 'node:assert/strict';
import { CONSTANTS, type Constants } from '../../server/src/algorithms/constants';
import { roundtripCover } from '../../server/src/algorithms/cover/cover';
import { ProbabilisticCover } from '../../server/src/algorithms/cover/probabilistic-cover';
import { girth } from '../../server/src/algorithms/girth/girth';
import { roundtripSpanner } from '../../server/src/algorithms/spanner/spanner';
import { buildGraph, type EdgeList, range, twoWay } from '../../server/src/graph/graph';
import { Random } from '../../server/src/graph/random';
import { allDistances } from './brute-force';
import { type Edge, edgeList, necklace, plantedCycle, weighted } from './families';
import { watched } from './watched';

const HEAVY = 1000;
const span = (first: number, count: number) => Array.from(range(count), (index) => first + index);
const both = (u: number, v: number, weight = 1): Edge[] => [
  [u, v, weight],
  [v, u, weight],
];
const star = (center: number, size: number) =>
  span(center + 1, size - 1).flatMap((leaf) => both(center, leaf));
const ring = (vertices: number[], weight: number) =>
  vertices.map((vertex, index): Edge => [vertex, vertices[(index + 1) % vertices.length], weight]);

describe('Probabilistic-Cover, step by step', () => {
  /** One pass, with exact ball sizes and the given head starts. `steps` is what it did, in order. */
  function pass(
    graph: EdgeList,
    radius: number,
    change: Partial<Constants> & { start?: (draw: number) => number } = {},
    seed = 1,
  ) {
    const steps: string[] = [];
    const balls: { center: number; members: number[] }[] = [];
    let draws = 0;
    const constants: Constants = {
      ...CONSTANTS.paper,
      slack: 1,
      ...change,
      samples: (n) => (steps.push(`estimate ${n}`), (draws = 0), change.samples?.(n) ?? n),
      clusterRadius: () => {
        if (draws > 0) steps.pop();
        steps.push(`${++draws} seeds`);
        return change.start?.(draws - 1) ?? 1e-6;
      },
    };
    const whole = new ProbabilisticCover(twoWay(buildGraph(graph)), constants, true).run(
      Int32Array.of(0, graph.vertexCount),
      radius,
      new Random(seed),
      ({ center, members }) => {
        steps.push(`ball ${members.length}`);
        balls.push({ center, members: [...members].sort((a, b) => a - b) });
      },
    );
    return { steps, balls, whole };
  }

  it('takes a piece whole if its busiest vertex is near all of it', () => {
    assert.deepEqual(pass(edgeList(9, star(0, 9)), 1), {
      steps: ['ball 9'],
      balls: [{ center: 0, members: span(0, 9) }],
      whole: true,
    });
  });

  it('carves around it if it is near most, and splits the rest into components', () => {
    const graph = edgeList(36, [...star(0, 30), ...star(30, 3), ...star(33, 3), ...ring([1, 30, 33], HEAVY)]);
    const { steps, whole } = pass(graph, 1);
    assert.deepEqual([steps, whole], [['ball 30', 'ball 3', 'ball 3'], false]);
  });

  it('draws the radius evenly between 2cr and 2(c + 1)r', () => {
    const graph = edgeList(33, [
      ...star(0, 30),
      ...both(0, 30, 1.001),
      ...both(0, 31, 1.5),
      ...both(0, 32, 2.001),
    ]);
    const balls = span(0, 200).map((seed) => pass(graph, 1, {}, seed).balls[0].members);
    const [always, often, never] = [30, 31, 32].map(
      (vertex) => balls.filter((ball) => ball.includes(vertex)).length,
    );
    assert.ok(always > 195 && often > 75 && often < 125 && never === 0, `${[always, often, never]}`);
  });

  it('finds by estimate a centre that is not the busiest vertex', () => {
    const graph = edgeList(25, [...ring(span(0, 20), 0.01), ...star(20, 5), ...both(0, 20, HEAVY)]);
    const { steps, balls } = pass(graph, 1);
    assert.deepEqual(steps, ['estimate 25', 'ball 20', 'ball 5']);
    assert.deepEqual(balls[0].members, span(0, 20));
  });

  it('clusters outward where no ball is large', () => {
    // The even vertex of each pair reaches the odd one within its head start, but not the other way round.
    const pairs = span(0, 6).flatMap((pair): Edge[] => [
      [2 * pair, 2 * pair + 1, 1],
      [2 * pair + 1, 2 * pair, 5],
    ]);
    const graph = edgeList(12, [
      ...pairs,
      ...ring(
        span(0, 6).map((pair) => 2 * pair),
        HEAVY,
      ),
    ]);
    const { steps } = pass(graph, 5, { start: (draw) => (draw % 2 ? 1e-6 : 2) });
    assert.deepEqual(steps, ['estimate 12', '12 seeds', ...Array(6).fill('ball 2')]);
  });

  /** The first `count` of 20 vertices lead to all, and the others only far back. */
  const oneWay = (count: number) =>
    edgeList(20, [
      ...span(0, count).flatMap((from) =>
        span(0, 20).flatMap((to): Edge[] => (from === to ? [] : [[from, to, 1]])),
      ),
      ...span(count, 20 - count).map((from): Edge => [from, 0, HEAVY]),
    ]);

  it('leaves the few with large out-balls out of the seeds, and goes on with them as the unclaimed', () => {
    assert.deepEqual(pass(oneWay(6), 1).steps, ['estimate 20', '14 seeds', 'ball 6']);
  });

  it('clusters inward where most out-balls are large', () => {
    const { steps, balls } = pass(oneWay(12), 1, { start: (draw) => (draw === 19 ? 1.5 : 1e-6) });
    assert.deepEqual(steps, ['estimate 20', '20 seeds', 'ball 12']);
    assert.deepEqual(balls[0].members, span(0, 12));
  });

  it('draws again when the sample misleads, and at last carves around the busiest vertex', () => {
    const { steps, balls } = pass(necklace(60), 2, { samples: () => 1 });
    assert.deepEqual(steps.slice(0, 3), Array(3).fill('estimate 60'));
    assert.match(steps[3], /^ball/);
    assert.equal(balls[0].center, 0);
  });

  it('draws again when one cluster takes nearly all', () => {
    const { steps } = pass(necklace(60), 2, { start: (draw) => (draw === 0 ? 100 : 1e-6) });
    assert.deepEqual(steps.slice(0, 6), Array(3).fill(['estimate 60', '60 seeds']).flat());
    assert.match(steps[6], /^ball/);
  });

  it('clusters in sequence until an eighth is taken or, if that takes many seeds, to the end', () => {
    const first = (reach: number) =>
      pass(necklace(400), 2, { sequential: true, start: () => reach }).steps[1];
    assert.deepEqual([first(30), first(0)], ['1 seeds', '400 seeds']);
  });
});

describe('Fast-Roundtrip-Cover, pass by pass', () => {
  it('makes as many passes as the constants say, each by its own draws', () => {
    const { threads, calls } = watched();
    roundtripCover(necklace(300), 20, { threads, k: 1 });
    assert.equal(calls.length, CONSTANTS.tuned.passes(300, 1));
    assert.equal(new Set(calls.map(({ result }) => JSON.stringify(result.found))).size, calls.length);
  });

  it('stops after a batch in which each component was one ball', () => {
    const { threads, calls } = watched();
    roundtripCover(necklace(100), 2, { threads, constants: 'paper' });
    assert.ok(calls.length < CONSTANTS.paper.passes(100, 2) / 2);
  });
});

describe('Fast-Roundtrip-Spanner, scale by scale', () => {
  /** The L∞ spanner keeps only the light way round. */
  const twoWayRing = (first: number, unit: number) => [
    ...ring(span(first, 30), unit),
    ...ring(span(first, 30).reverse(), 1.5 * unit),
  ];

  it("adds both trees of each scale's ball to the L∞ spanner", () => {
    const graph = edgeList(60, [...twoWayRing(0, 1), ...twoWayRing(30, 1e6)]);
    const { edges } = roundtripSpanner(graph, { stretch: 'none', constants: 'paper' });
    const [all, kept] = [allDistances(graph), allDistances(graph, edges)];
    for (const vertices of [span(0, 30), span(30, 30)])
      assert.ok(
        vertices.some((u) => vertices.every((v) => kept[u][v] === all[u][v] && kept[v][u] === all[v][u])),
      );
  });

  it('covers no scale that is too small for a cycle, nor one after a ball has held all', () => {
    const { threads, calls } = watched();
    roundtripSpanner(edgeList(30, twoWayRing(0, 1)), { stretch: 'none', constants: 'paper', threads });
    const scales = calls.flatMap(({ task, item }) => (task === 'ball-trees' ? item.seeds[1] : []));
    assert.deepEqual([...new Set(scales)], [1]);
  });

  it('keeps a tangle whole by the L∞ spanner where the covers give nothing', () => {
    const { threads } = watched((task) =>
      task === 'ball-trees' ? { found: [], whole: false, work: 0 } : undefined,
    );
    assert.equal(
      roundtripSpanner(edgeList(30, twoWayRing(0, 1)), { stretch: 'none', threads }).edges.length,
      30,
    );
  });
});

describe('girth, branch by branch', () => {
  /** The chord takes away the period, which would prove the girth. */
  const longRing = (size: number, weight: number) =>
    edgeList(size, [...ring(span(0, size), weight), [0, 2, weight]]);
  const scalesOf = (calls) => [
    ...new Set<number>(calls.flatMap(({ task, item }) => (task === 'ball-cycles' ? item.seeds[1] : []))),
  ];
  const firstPassOnly = (task, item) =>
    task === 'ball-cycles' && item.seeds[2] > 0 ? { found: [], whole: false, work: 0 } : undefined;

  it('doubles R from the lightest scale that has a cycle, until a ball has two vertices', () => {
    const { threads, calls } = watched(firstPassOnly);
    const ringed = longRing(1500, 1);
    // One heavy edge is on every cycle, and the light ones make the lower bound say nothing of it.
    const graph = {
      ...ringed,
      weights: ringed.weights!.map((_, edge) => (edge === 700 ? 8 : edge < 5 ? 0.01 : 4)),
    };
    girth(graph, { method: 'multiplicative', constants: 'paper', threads });
    assert.deepEqual(scalesOf(calls).slice(0, 2), [3, 4]);
  });

  it("looks for cycles in both of a ball's trees", () => {
    // The way from the hub leads past the short cycle's two vertices apart, and the way back through one after the other.
    const edges: Edge[] = [
      ...span(3, 5).flatMap((leaf) => both(0, leaf, 10)),
      [0, 1, 10],
      [0, 2, 10],
      ...both(1, 2),
      [2, 0, 10],
    ];
    const onePass = (task, item) =>
      task === 'ball-cycles' && item.seeds[1] < 8 ? { found: [], whole: false, work: 0 } : undefined;
    for (const graph of [
      edgeList(8, edges),
      edgeList(
        8,
        edges.map(([from, to, weight]) => [to, from, weight]),
      ),
    ])
      assert.equal(
        girth(graph, { method: 'multiplicative', threads: watched(onePass).threads }).cycle?.length,
        2,
      );
  });

  it('additive finds by its sample a long cycle that the covers miss', () => {
    // The covers are made to answer with the longer of two cycles.
    const graph = edgeList(400, [
      ...ring(span(0, 300), 1),
      ...ring([150, ...span(300, 100)], 1),
      ...span(2, 5).map((to): Edge => [0, to, 1]),
    ]);
    const lengthBy = (method: 'multiplicative' | 'additive') => {
      const { threads } = watched((task) =>
        task === 'ball-cycles'
          ? { found: [{ walk: span(0, 300), members: [[0]] }], whole: true, work: 0 }
          : undefined,
      );
      return girth(graph, { method, threads }).cycle?.length;
    };
    assert.deepEqual([lengthBy('multiplicative'), lengthBy('additive')], [300, 101]);
  });

  it('additive finds by its covers a short cycle that the sample misses', () => {
    for (const seed of span(1, 5)) {
      const { cycle, exact } = girth(plantedCycle(60, 100, 7, seed), {
        method: 'additive',
        exponent: 0.95,
        seed,
      });
      assert.deepEqual([cycle?.length, exact], [7, false]);
    }
    assert.ok(girth(plantedCycle(9, 3, 7), { method: 'additive', constants: 'paper', exponent: 0.1 }).exact);
  });

  describe('deterministic', () => {
    /** With paths of `edges` edges. */
    const run = (graph: EdgeList, edges: number) =>
      girth(graph, {
        method: 'deterministic',
        exponent: 0.99,
        epsilon: (edges - 0.5) / graph.vertexCount ** 0.99,
      });
    const rings = (...sizes: number[]) => {
      const starts = sizes.map((_, index) => sizes.slice(0, index).reduce((a, b) => a + b, 0));
      return edgeList(
        sizes.reduce((a, b) => a + b),
        sizes.flatMap((size, index) => ring(span(starts[index], size), 1)),
      );
    };

    it('takes the cycle through a vertex that has no long path, and stops', () => {
      assert.equal(run(rings(4, 3), 4).cycle?.length, 4);
      assert.equal(
        run(edgeList(7, [...ring([0, 1, 2, 3, 4], 1), ...ring([0, 5, 6], 1)]), 6).cycle?.length,
        3,
      );
    });

    it('takes a path that leads to the vertex if none leads from it', () => {
      // All but one are a step from vertex 0. Its own shortest cycle has three, and the path back to it meets one of two.
      const fan = span(1, 40).flatMap((vertex): Edge[] => [
        [0, vertex],
        [vertex, vertex + 1],
      ]);
      const graph = edgeList(45, [...fan, [41, 0], ...ring(span(42, 3), 1), [39, 38]]);
      assert.equal(run(graph, 3).cycle?.length, 2);
    });

    it('stops early at a cycle of at most 10d + 2', () => {
      assert.equal(run(rings(22, 3), 2).cycle?.length, 22);
    });

    it('deletes one path after another, keeps the best cycle, and proves its bound at the end', () => {
      const { cycle, lowerBound } = run(
        edgeList(141, [
          ...ring(span(0, 60), 1),
          [0, 2, 1],
          ...ring(span(60, 31), 1),
          ...ring(span(91, 50), 1),
        ]),
        2,
      );
      assert.deepEqual([cycle?.length, lowerBound], [31, 31]);
    });
  });

  it('factor-two draws more samples, up to √n, while the searches are costly', () => {
    let rounds = 0;
    const { threads, calls } = watched((task, item) =>
      task === 'roots' && rounds++ < 2 ? { work: 1e12, next: item.first } : undefined,
    );
    girth(weighted(plantedCycle(20, 20, 9)), { method: 'factor-two', threads });
    const samples = calls.filter(({ task }) => task === 'sample').length;
    assert.ok(samples > 8 && samples <= 20, `${samples}`);
  });
});
