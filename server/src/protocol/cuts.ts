import type { Hop, Request, Row } from './message';

export interface SuggestedCuts {
  /** It says why when there are no hops. */
  readonly title: string;
  /** The few changes that gain most. */
  readonly first: readonly Row[];
  /** The smallest cut. */
  readonly hops: readonly (Hop & Row)[];
}

/**
 * The cut of a graph, or of the tangles that a file has an edge in, or of those in that graph.
 * With neither, that of the first graph of code that has a tangle.
 */
export const SuggestCuts: Request<{ graph?: string; file?: string }, SuggestedCuts> = {
  method: 'roundtrip/cuts',
};
