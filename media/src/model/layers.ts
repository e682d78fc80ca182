// Which way a tangle runs: its vertices in layers, where only the edges of a cut point up.
import { sum } from './numbers';
import type { Tangle } from './tangle';

export interface Layers {
  /** The edges of the cut. Each of the others leads down, or along its layer. */
  readonly against: ReadonlySet<number>;
  /** All vertices from the top, so that no other edge leads back. */
  readonly order: readonly number[];
  /** By layer: its vertices, in that order. */
  readonly members: readonly (readonly number[])[];
  /** By vertex. */
  readonly layerOf: readonly number[];
}

/** One end of an edge as seen from the other. */
interface Tie {
  readonly vertex: number;
  readonly isAgainst: boolean;
}

/** As many as a screen holds. A long chain of cut edges can need more. */
const MOST_LAYERS = 13;
/** About as many labels as fit side by side. */
const PER_LAYER = 5;
const SWEEPS = 12;

export function layersOf(tangle: Tangle, against: ReadonlySet<number>): Layers {
  const order = tangle.orderWithout(against);
  const place: number[] = [];
  order.forEach((vertex, index) => (place[vertex] = index));
  const [above, below] = [order.map((): Tie[] => []), order.map((): Tie[] => [])];
  tangle.view.edges.forEach(({ from, to }, edge) => {
    const isAgainst = against.has(edge);
    const [upper, lower] = isAgainst ? [to, from] : [from, to];
    if (place[upper] >= place[lower]) return;
    above[lower].push({ vertex: upper, isAgainst });
    below[upper].push({ vertex: lower, isAgainst });
  });

  // A cut edge spans a whole layer, and any other edge one of that layer's `steps`.
  const depths = (vertices: readonly number[], before: Tie[][], steps: number): number[] => {
    const depth: number[] = [];
    for (const vertex of vertices)
      depth[vertex] = before[vertex].reduce(
        (most, tie) => Math.max(most, depth[tie.vertex] + (tie.isAgainst ? steps : 1)),
        0,
      );
    return depth;
  };
  const heightWith = (steps: number): number => Math.max(...depths(order, above, steps)) / steps;
  let steps = 1;
  while (steps < order.length && heightWith(steps) >= MOST_LAYERS) steps = Math.ceil(1.2 * steps);
  const [fromTop, fromBottom] = [depths(order, above, steps), depths(order.toReversed(), below, steps)];
  const height = heightWith(steps);
  const roomy = Math.min(MOST_LAYERS, Math.ceil(order.length / (PER_LAYER - 1))) - 1;
  const spread = Math.max(1, roomy / (height || 1));
  const layerOf = fromTop.map((depth, vertex) =>
    Math.floor(spread * ((depth - fromBottom[vertex]) / steps / 2 + height / 2) + 1e-9),
  );
  balance(layerOf, above, below, steps === 1);

  const used = [...new Set(layerOf)].sort((a, b) => a - b);
  const members = used.map((layer) => order.filter((vertex) => layerOf[vertex] === layer));
  return { against, order: members.flat(), members, layerOf: layerOf.map((layer) => used.indexOf(layer)) };
}

/** Moves vertices as far as their edges allow, for short cut edges and layers that are not crowded. */
function balance(layerOf: number[], above: Tie[][], below: Tie[][], isStrict: boolean): void {
  const load = new Array<number>(Math.max(...layerOf) + 1).fill(0);
  const ties = above.map((own, vertex) => [...own, ...below[vertex]]);
  const allFit = layerOf.length <= PER_LAYER * MOST_LAYERS * 1.2;
  // What will be folded into a group takes little room.
  const sizes = ties.map((own) => (allFit || own.some(({ isAgainst }) => isAgainst) ? 1 : 0.1));
  const capacity = Math.max(PER_LAYER, sum(sizes) / load.length);
  const gap = ({ isAgainst }: Tie): number => Number(isAgainst || isStrict);
  layerOf.forEach((layer, vertex) => (load[layer] += sizes[vertex]));

  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    layerOf.forEach((current, vertex) => {
      load[current] -= sizes[vertex];
      const costAt = (layer: number): number =>
        ties[vertex].reduce(
          (cost, tie) => {
            const span = Math.abs(layer - layerOf[tie.vertex]);
            return cost + (tie.isAgainst ? span : span === 0 ? 0.3 : 0.02 * span);
          },
          sizes[vertex] * (0.1 * load[layer] + 3 * Math.max(0, load[layer] + 1 - capacity)),
        );
      const first = above[vertex].reduce((most, tie) => Math.max(most, layerOf[tie.vertex] + gap(tie)), 0);
      const last = below[vertex].reduce(
        (least, tie) => Math.min(least, layerOf[tie.vertex] - gap(tie)),
        load.length - 1,
      );
      let [best, least] = [current, costAt(current)];
      for (let layer = first; layer <= last; layer++) {
        const cost = costAt(layer);
        if (cost < least) [best, least] = [layer, cost];
      }
      load[(layerOf[vertex] = best)] += sizes[vertex];
    });
  }
}
