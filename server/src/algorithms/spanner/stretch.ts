import { range } from '../../graph/graph';
import type { Random } from '../../graph/random';
import type { Core } from '../../graph/subgraph';
import type { Task, Threads } from '../threads';
import { batchSize, Roundtrips, type Batch, type Sides } from './roundtrips';

export interface Stretch {
  /** Of the ratio between a roundtrip in the spanner and in the graph, over the pairs that have one. */
  readonly max: number;
  readonly mean: number;
  /** Every pair was measured. Otherwise both figures are estimates from a sample, and `max` may be too low. */
  readonly exact: boolean;
}

/** Two vertices, and their roundtrip distance in the graph. */
export interface Pair {
  readonly source: number;
  readonly target: number;
  readonly roundtrip: number;
}

interface Comparison {
  readonly graph: Sides;
  readonly kept: Sides;
  readonly stretch: number;
  /** How many of each source's pairs over `stretch` to return, closest first. */
  readonly pairsPerSource: number;
}

/** Sums of the same weights in another order differ by rounding, which is not stretch. */
export const withRounding = (stretch: number): number => stretch * (1 + 1e-12);

export const stretchTask: Task<Comparison, Batch, { max: number; sum: number; violations: Pair[] }> = {
  name: 'stretch',
  prepare({ graph, kept, stretch, pairsPerSource }) {
    const [inGraph, inKept] = [new Roundtrips(graph), new Roundtrips(kept)];
    const allowed = withRounding(stretch);
    return (batch) => {
      const { sources, start, end } = batch;
      const [before, after] = [inGraph.from(batch), inKept.from(batch)];
      const closest = Array.from(sources, (): Pair[] => []);
      const cutoff = new Float64Array(sources.length).fill(Infinity);
      let max = 1;
      let sum = -sources.length;
      for (let target = start, entry = 0; target < end; target++) {
        for (let index = 0; index < sources.length; index++, entry++) {
          const roundtrip = before[entry];
          const ratio = after[entry] === roundtrip ? 1 : after[entry] / roundtrip;
          sum += ratio;
          if (ratio > max) max = ratio;
          if (ratio <= allowed || roundtrip >= cutoff[index]) continue;
          if (closest[index].push({ source: sources[index], target, roundtrip }) < 2 * pairsPerSource)
            continue;
          cutoff[index] = keepClosest(closest[index], pairsPerSource)[pairsPerSource - 1].roundtrip;
        }
      }
      return { max, sum, violations: closest.flatMap((pairs) => keepClosest(pairs, pairsPerSource)) };
    };
  },
};

function keepClosest(pairs: Pair[], count: number): Pair[] {
  pairs.sort((one, other) => one.roundtrip - other.roundtrip).splice(count);
  return pairs;
}

export const pairsIn = (batches: readonly Batch[]): number =>
  batches.reduce((pairs, { sources, start, end }) => pairs + sources.length * (end - start - 1), 0);

export const rounded = (ratio: number): number => Number(ratio.toPrecision(10));

/** Measures the roundtrips of the batches' sources. */
export function measureStretch(
  graph: Sides,
  kept: Sides,
  batches: readonly Batch[],
  threads: Threads,
): Omit<Stretch, 'exact'> {
  const results = threads.share(stretchTask, { graph, kept, stretch: Infinity, pairsPerSource: 0 })(batches);
  const max = results.reduce((most, result) => Math.max(most, result.max), 1);
  const sum = results.reduce((total, result) => total + result.sum, 0);
  const pairs = pairsIn(batches);
  return { max: rounded(max), mean: pairs > 0 ? rounded(sum / pairs) : 1 };
}

/** The most sources × (vertices + edges) for which all pairs are measured. A weighted search counts fivefold. */
export const ALL_PAIRS_LIMIT = 1.5e9;
/** A sample costs this share of that, but has at least `FEWEST_SOURCES`. */
const SAMPLE_SHARE = 1 / 50;
const FEWEST_SOURCES = 4;

/** A core's components with what one search in each costs, cheapest first. */
export function byCost({
  componentStarts,
  offsets,
  weights,
}: Core): { start: number; end: number; searchCost: number }[] {
  return Array.from(componentStarts.subarray(1), (end, index) => {
    const start = componentStarts[index];
    return { start, end, searchCost: (end - start + offsets[end] - offsets[start]) * (weights ? 5 : 1) };
  }).sort((one, other) => one.searchCost - other.searchCost);
}

/** Every vertex of the smaller components, as far as `limit` goes, and a sample of the others. */
export function chooseSources(
  core: Core,
  random: Random,
  limit = ALL_PAIRS_LIMIT,
): { batches: Batch[]; exact: boolean } {
  const components = byCost(core);
  const vertices = range(core.vertexCount);
  const batches: Batch[] = [];
  let [spent, sampled] = [0, 0];
  components.forEach(({ start, end, searchCost }, index) => {
    let sources = vertices.subarray(start, end);
    if ((spent += sources.length * searchCost) > limit) {
      sampled ||= components.length - index;
      const count = Math.max(FEWEST_SOURCES, Math.floor((limit * SAMPLE_SHARE) / sampled / searchCost));
      sources = random.shuffle(sources).subarray(0, count);
    }
    batches.push(...inBatches(sources, start, end));
  });
  return { batches, exact: sampled === 0 };
}

export function* inBatches(sources: Int32Array, start: number, end: number): Generator<Batch> {
  const size = batchSize(end - start);
  for (let first = 0; first < sources.length; first += size)
    yield { sources: sources.slice(first, first + size), start, end };
}
