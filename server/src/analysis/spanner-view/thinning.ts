// A tangle's spanner at one stretch, and at each stop of the slider.
import { roundtripSpanner, type SpannerOptions } from '../../algorithms/spanner/spanner';
import type { EdgeList } from '../../graph/graph';
import { type Curve, STRETCHES, type Stretch, type Thinning } from '../../protocol/spanner';

/** The most vertices × edges for which all pairs are measured in a blink. Weights make it slower. */
export const QUICK_LIMIT = 2e7;
const WEIGHTED_COST = 5;

export const isQuick = ({ vertexCount, from, weights }: EdgeList): boolean =>
  vertexCount * from.length * (weights ? WEIGHTED_COST : 1) <= QUICK_LIMIT;

export function thinned(edges: EdgeList, options: SpannerOptions & { readonly stretch: Stretch }): Thinning {
  const { edges: kept, stretch } = roundtripSpanner(edges, options);
  return {
    asked: options.stretch,
    // A self-loop, or a piece of a cycle too long to show, is on no roundtrip, but is all that there is to see.
    kept: kept.length > 0 ? [...kept] : [...edges.from.keys()],
    stretch: { max: stretch.max, exact: stretch.exact },
  };
}

/** The same for two tangles whose edges can be told by the same numbers. It is FNV-1a, which needs no library in a page. */
export function shapeOf({ vertexCount, from, to, weights }: EdgeList): string {
  let hash = 0x811c9dc5;
  for (const numbers of [from, to, weights ? new Int32Array(weights.slice().buffer) : []])
    for (const number of numbers) hash = Math.imul(hash ^ number, 0x01000193);
  return `${vertexCount} ${from.length} ${hash >>> 0}`;
}

/** It has no stops for a tangle so large that each would take seconds. */
export function curveOf(edges: EdgeList, options: SpannerOptions = {}): Curve {
  const stops = isQuick(edges) ? STRETCHES.map((stretch) => thinned(edges, { ...options, stretch })) : [];
  return { shape: shapeOf(edges), stops };
}
