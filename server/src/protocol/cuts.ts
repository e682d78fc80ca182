import type { Hop, Request } from './message';

/**
 * The cut of a graph, or of the tangles that a file has an edge in, or of those in that graph.
 * `title` says why when there are no hops.
 */
export const SuggestCuts: Request<{ graph?: string; file?: string }, { title: string; hops: Hop[] }> = {
  method: 'roundtrip/cuts',
};
