import { buildGraph, range, selected, tailsOf, twoWay, type EdgeList } from '../../graph/graph';
import { Random } from '../../graph/random';
import { type Core, cyclicCore, subgraph } from '../../graph/subgraph';
import { checkedWeights } from '../../graph/weights';
import { demand, settingsFrom, type Settings } from '../settings';
import { fastRoundtripSpanner } from './fast-roundtrip-spanner';
import { KeptEdges } from './kept-edges';
import { prune } from './prune';
import { repair } from './repair';
import {
  ALL_PAIRS_LIMIT,
  byCost,
  chooseSources,
  measureStretch,
  pairsIn,
  rounded,
  type Stretch,
} from './stretch';

export interface SpannerOptions extends Partial<Settings> {
  /** The most that any roundtrip may be stretched; 3 by default. `none` leaves the paper's spanner as it comes. */
  readonly stretch?: number | 'none';
  /** Replaces `ALL_PAIRS_LIMIT`, past which stretch is repaired and measured on a sample only. */
  readonly allPairsLimit?: number;
}

export interface Spanner {
  /** The ids of the kept edges, rising. Self-loops and edges on no cycle are on no roundtrip, so never among them. */
  readonly edges: Int32Array;
  /** How many edges it had to choose from, counting parallel ones once. */
  readonly edgesOnCycles: number;
  /** Measured, never assumed. It is within the one asked for whenever it is `exact`. */
  readonly stretch: Stretch;
}

/** Each run of the algorithm has a fixed cost, so a multitude of small tangles share one. */
const MOST_APART = 200;

/** A subset of the edges that keeps every roundtrip within a factor. Throws a RangeError for a bad weight or option. */
export function roundtripSpanner(input: EdgeList, options: SpannerOptions = {}): Spanner {
  const { stretch = 3, allPairsLimit = ALL_PAIRS_LIMIT } = options;
  demand(
    stretch === 'none' || (stretch >= 1 && stretch < Infinity),
    'The stretch',
    'a number from 1 up, or none',
    stretch,
  );
  const settings = settingsFrom(options);
  const core = cyclicCore(buildGraph(checkedWeights(input)));
  const spanners = partsOf(core, allPairsLimit).map((part) =>
    spannerOf(part.core, stretch, part.limit, settings),
  );
  const pairs = spanners.reduce((sum, each) => sum + each.pairs, 0);
  return {
    edges: Int32Array.from(spanners.flatMap(({ edges }) => [...edges])).sort(),
    edgesOnCycles: core.targets.length,
    stretch: {
      max: Math.max(...spanners.map((each) => each.max)),
      mean: pairs > 0 ? rounded(spanners.reduce((sum, each) => sum + each.mean * each.pairs, 0) / pairs) : 1,
      exact: spanners.every((each) => each.exact),
    },
  };
}

/**
 * The largest tangles within the limit are taken one by one, so that each gets the spanner that it would have
 * in a graph of its own, as in the spanner view. The others come last, together, with what is left of the limit.
 */
function partsOf(core: Core, limit: number): { core: Core; limit: number }[] {
  const tangles = byCost(core).map((tangle) => ({
    ...tangle,
    cost: (tangle.end - tangle.start) * tangle.searchCost,
  }));
  if (tangles.length < 2) return [{ core, limit }];
  let spent = 0;
  const apart = tangles.filter(({ cost }) => (spent += cost) <= limit).slice(-MOST_APART);
  const vertices = range(core.vertexCount);
  const isApart = new Uint8Array(core.vertexCount);
  for (const { start, end } of apart) isApart.fill(1, start, end);
  const within = (some: Int32Array): Core => cyclicCore(subgraph(core, some));
  return [
    ...apart.map(({ start, end }) => ({ core: within(vertices.subarray(start, end)), limit })),
    {
      core: within(selected(vertices, (vertex) => !isApart[vertex])),
      limit: apart.reduce((left, { cost }) => left - cost, limit),
    },
  ];
}

function spannerOf(
  core: Core,
  stretch: number | 'none',
  allPairsLimit: number,
  settings: Settings,
): Stretch & { edges: Int32Array; pairs: number } {
  // From here on an edge is known by its slot in the core.
  const graph = twoWay({ ...core, edgeIds: range(core.targets.length) });
  const edges = {
    vertexCount: core.vertexCount,
    from: tailsOf(core),
    to: core.targets,
    weights: core.weights,
  };
  const kept = new KeptEdges(graph, fastRoundtripSpanner(edges, settings));

  const random = new Random(settings.seed);
  if (stretch !== 'none') {
    repair(graph, kept, chooseSources(core, random, allPairsLimit).batches, stretch, settings.threads);
    prune(graph, core.componentStarts, kept, stretch);
  }
  // A second sample, since the first has been repaired and would flatter the rest.
  const { batches, exact } = chooseSources(core, random, allPairsLimit);
  const measured = measureStretch(
    graph,
    { forward: kept.forward, backward: kept.backward },
    batches,
    settings.threads,
  );
  return {
    edges: selected(core.edgeIds, (_, slot) => kept.isKept[slot] === 1),
    ...measured,
    exact,
    pairs: pairsIn(batches),
  };
}
