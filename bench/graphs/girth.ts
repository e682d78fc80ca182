import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { girth } from '../../server/src/algorithms/girth/girth';
import { GIRTH_METHODS, type GirthMethod } from '../../server/src/algorithms/girth/methods';
import { roundtripSpanner } from '../../server/src/algorithms/spanner/spanner';
import { buildGraph, type EdgeList } from '../../server/src/graph/graph';
import { Random } from '../../server/src/graph/random';
import { Search } from '../../server/src/graph/search';
import {
  circulant,
  layeredRing,
  lowerBoundFamily,
  nearlyBipartite,
  plantedCycle,
  torus,
  weighted,
  withoutShortCycles,
  writeEdgeList,
} from '../../test/algorithms/families';
import { scratchFolder } from '../../test/support/workspace';
import { timeCommand } from './command';
import { count, fastest, figure, Table } from '../report';

interface Family {
  readonly name: string;
  readonly edgesPerVertex: number;
  make(vertices: number): EdgeList;
}

const side = (vertices: number): number => Math.round(Math.sqrt(vertices));
const ringFamily = (
  name: string,
  layers: number,
  make: (layers: number, width: number) => EdgeList,
): Family => ({
  name,
  edgesPerVertex: 3,
  make: (vertices) => make(layers, Math.round(vertices / layers)),
});
const ALL_FAMILIES: Family[] = [
  ...[
    { name: 'torus', edgesPerVertex: 2, make: (vertices: number) => torus(side(vertices)) },
    ringFamily('ring of 100 layers', 100, layeredRing),
    ringFamily('ring of 8 layers', 8, layeredRing),
    ringFamily('100 layers, planted 7-cycle', 100, (layers, width) => plantedCycle(layers, width, 7)),
  ].flatMap((family) => [
    family,
    {
      ...family,
      name: `${family.name}, weights 1–100`,
      make: (vertices: number) => weighted(family.make(vertices)),
    },
  ]),
  ...[true, false].map((triangle) => ({
    name: `lower bound, ${triangle ? 'with' : 'no'} triangle`,
    edgesPerVertex: 1.15,
    make: (vertices: number) => lowerBoundFamily(nearlyBipartite(side(vertices), 0.1, triangle)),
  })),
];

/** No small set of vertices meets all their short cycles, so the exact search has little to prune. */
const HARD_FAMILIES: Family[] = [
  ...[
    [34, 1156],
    [3571, 30_011],
    [7919, 25_013],
  ].map(([a, b]) => ({
    name: `circulant, steps 1, ${a} and ${b}`,
    edgesPerVertex: 3,
    make: (vertices: number) => circulant(Math.round(vertices), [1, a, b]),
  })),
  ...[8, 10].map((least) => ({
    name: `random 3-out, no cycle below ${least}`,
    edgesPerVertex: 3,
    make: (vertices: number) => withoutShortCycles(vertices, least),
  })),
];
/** The seed is one at which covers can miss the one short cycle. At most seeds they do not. */
const NEEDLE = ringFamily('8 layers, planted 2-cycle', 8, (layers, width) =>
  plantedCycle(layers, width, 2, 2),
);

const chosen = (families: readonly Family[]): Family[] =>
  families.filter(({ name }) => name.includes(process.env.FAMILY ?? ''));
const FAMILIES = chosen(ALL_FAMILIES);
const MILLION_FAMILIES = chosen([...ALL_FAMILIES.slice(0, -1), NEEDLE, HARD_FAMILIES[2]]);

const withEdges = (family: Family, edges: number): EdgeList => family.make(edges / family.edgesPerVertex);
const sampleOf = ({ vertexCount }: EdgeList, size: number): Int32Array => {
  const random = new Random(1);
  return new Int32Array(size).map(() => random.below(vertexCount));
};

/** Milliseconds for one full search on a graph that is already built: breadth-first if it has no weights. */
function searchTime(edges: EdgeList, sources: Int32Array): number {
  const search = new Search(buildGraph(edges));
  return fastest(3, () => sources.forEach((source) => search.from(source))).ms / sources.length;
}

function scipySearchTime(
  { vertexCount, from, to, weights }: EdgeList,
  sources: Int32Array,
): number | undefined {
  const input = JSON.stringify({
    vertexCount,
    from: [...from],
    to: [...to],
    weights: weights && [...weights],
    sources: [...sources],
  });
  for (const python of ['python3', '/usr/bin/python3']) {
    const { status, stdout } = spawnSync(python, [path.join(__dirname, 'scipy_dijkstra.py')], {
      input,
      encoding: 'utf8',
    });
    if (status === 0) return Number(stdout);
  }
  return undefined;
}

export function exactGirth(): void {
  const table = new Table(
    'Exact girth, 40,000 vertices',
    'Against one full search per vertex, extrapolated from 40 sampled sources. Target: 200× or more, and 100× on circulant and random graphs. One thread.',
    ['graph', 'girth', 'ms', 'faster than our searches', "than SciPy's dijkstra"],
  );
  for (const family of chosen([...ALL_FAMILIES, ...HARD_FAMILIES])) {
    const edges = family.make(40_000);
    const sources = sampleOf(edges, 40);
    const { ms, results } = fastest(4, () => girth(edges, { method: 'exact' }));
    const gain = (search?: number): string =>
      search === undefined
        ? 'SciPy is not installed'
        : table.target(
            (search * edges.vertexCount) / ms,
            (ratio) => ratio >= (HARD_FAMILIES.includes(family) ? 100 : 200),
          );
    table.row(
      family.name,
      count(results[0].cycle!.length),
      figure(ms),
      gain(searchTime(edges, sources)),
      gain(scipySearchTime(edges, sources)),
    );
  }
}

const multiplicative = (edges: EdgeList, seed: number): number =>
  girth(edges, { method: 'multiplicative', seed }).cycle!.length;

const METHOD_SECONDS = 20;
const SEEDS = 20;

export function approximateGirth(): void {
  const methods = ['factor-two', 'multiplicative'] as const;
  const table = new Table(
    'How close the approximations come',
    `Length ÷ girth at 100,000 edges: the worst of ${SEEDS} seeds. Only for factor-two is 2 a promise.`,
    ['graph', ...methods],
  );
  for (const family of chosen([...ALL_FAMILIES, NEEDLE, HARD_FAMILIES[2]])) {
    const edges = withEdges(family, 1e5);
    const truth = girth(edges, { method: 'exact' }).cycle!.length;
    const worst = (method: GirthMethod): number =>
      Math.max(
        ...Array.from({ length: SEEDS }, (_, seed) => girth(edges, { method, seed: seed + 1 }).cycle!.length),
      ) / truth;
    table.row(
      family.name,
      table.target(worst(methods[0]), (ratio) => ratio <= 2),
      `${figure(worst(methods[1]))}×`,
    );
  }
}

export function girthMethods(): void {
  const table = new Table(
    'Each method at a million edges',
    `Seconds on one thread, and the bounds that it proved if they differ. A run is stopped after ${METHOD_SECONDS} s.`,
    ['graph', 'girth', ...GIRTH_METHODS],
  );
  for (const family of MILLION_FAMILIES) {
    const edges = withEdges(family, 1e6);
    let least = Infinity;
    const cells = GIRTH_METHODS.map((method) => {
      if (edges.weights && (method === 'additive' || method === 'deterministic')) return '';
      const { ms, results } = fastest(1, () => girth(edges, { method, timeLimit: METHOD_SECONDS }));
      const [{ cycle, lowerBound, exact, stopped }] = results;
      least = Math.min(least, cycle!.length);
      return (
        (stopped ? 'stopped' : figure(ms / 1000)) +
        (exact ? '' : ` (${count(lowerBound)}–${count(cycle!.length)})`)
      );
    });
    table.row(family.name, count(least), ...cells);
  }
}

/** The two methods take three turns each, and more while they have taken less than this. */
const AUTO_SECONDS = 3;

export function autoAgainstExact(): void {
  const table = new Table(
    '`auto` against `exact` at a million edges',
    'Least seconds of processor time on one thread, as the two take turns. Target: 1.25× or less. ' +
      'The last columns say when `auto` had proved half the girth, and its range half way through.',
    ['graph', 'girth', 'exact', 'auto', 'auto ÷ exact', 'half proved at', 'range half way'],
  );
  for (const family of MILLION_FAMILIES) {
    const edges = withEdges(family, 1e6);
    const runs: Record<'exact' | 'auto', TimedGirth[]> = { exact: [], auto: [] };
    for (let spent = 0; spent < AUTO_SECONDS || runs.auto.length < 3;)
      for (const method of ['exact', 'auto'] as const) {
        const run = timedGirth(edges, method);
        runs[method].push(run);
        spent += run.seconds;
      }
    const [exact, auto] = [runs.exact, runs.auto].map(
      (own) => own.toSorted((a, b) => a.seconds - b.seconds)[0],
    );
    assert.equal(auto.length, exact.length);
    const halfWay = auto.ranges.findLast(({ at }) => at <= auto.seconds / 2);
    table.row(
      family.name,
      count(exact.length),
      figure(exact.seconds),
      figure(auto.seconds),
      table.target(auto.seconds / exact.seconds, (ratio) => ratio <= 1.25),
      figure(auto.ranges.find(({ lower }) => 2 * lower >= exact.length)?.at ?? auto.seconds),
      halfWay ? `${count(halfWay.lower)}–${count(halfWay.upper)}` : '',
    );
  }
}

interface TimedGirth {
  readonly seconds: number;
  readonly length: number;
  readonly ranges: readonly { at: number; lower: number; upper: number }[];
}

function timedGirth(edges: EdgeList, method: GirthMethod): TimedGirth {
  const start = process.cpuUsage();
  const elapsed = (): number => {
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  };
  const ranges: TimedGirth['ranges'][number][] = [];
  const { cycle, exact } = girth(edges, {
    method,
    onProgress: (known) =>
      ranges.push({ at: elapsed(), lower: known.lowerBound, upper: known.cycle?.length ?? Infinity }),
  });
  assert(exact && cycle);
  return { seconds: elapsed(), length: cycle.length, ranges };
}

export function growth(): void {
  const table = new Table(
    'Growth from 100,000 to a million edges',
    'Target: 15× or less for the commands `girth --method multiplicative` and `spanner --stretch none`, which read an edge list. ' +
      'The warm columns leave out start-up, reading and writing, and measure stretch from four sources at both sizes; ' +
      'one search shows what the caches alone do to such a ratio. One thread.',
    [
      'graph',
      'girth command',
      'spanner command',
      'one search, warm',
      'girth, warm',
      'spanner, warm',
      'spanner ms, 1M',
    ],
  );
  const folder = scratchFolder();
  for (const family of FAMILIES) {
    const graphs = [withEdges(family, 1e5), withEdges(family, 1e6)];
    graphs.forEach((edges, index) => writeEdgeList(path.join(folder, `${index}.edges`), edges));
    const commands = ['girth --method multiplicative', 'spanner --stretch none'].map((command) => {
      const [small, large] = graphs.map((_, index) =>
        timeCommand(folder, `${command} ${index}.edges --threads 1`),
      );
      return table.target(large / small, (ratio) => ratio <= 15);
    });
    const times = (work: (edges: EdgeList) => unknown): number[] =>
      graphs.map((edges, index) => fastest(index ? 1 : 3, () => work(edges)).ms);
    const warm = [
      graphs.map((edges) => searchTime(edges, sampleOf(edges, 4))),
      times((edges) => multiplicative(edges, 1)),
      times((edges) => roundtripSpanner(edges, { stretch: 'none', allPairsLimit: 0 })),
    ];
    table.row(
      family.name,
      ...commands,
      ...warm.map(([small, large]) => `${figure(large / small)}×`),
      figure(warm[2][1]),
    );
  }
}
