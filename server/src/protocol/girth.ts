import type { GirthMethod } from '../algorithms/girth/methods';
import type { Hop, Notification, Request } from './message';

export interface GirthAnswer {
  /** Of the best cycle found; null if there is none, or none yet. */
  readonly length: number | null;
  readonly lowerBound: number | null;
  readonly exact: boolean;
  /** The bounds in a few words, or that there is no cycle. */
  readonly title: string;
  /** What is guaranteed, where the answer is not exact. */
  readonly guarantee?: string;
  /** The cycle, or the start of a very long one. */
  readonly hops: Hop[];
}

export interface GirthQuestion {
  readonly graph: string;
  readonly method: GirthMethod;
  /** Tells this request's progress from others'. */
  readonly run?: number;
  /** For a graph file: the column or attribute to weigh by from now on, or `none`. */
  readonly weight?: string;
}

/** Cancelling stops the search, and the answer is then the best so far. */
export const AnalyzeGirth: Request<GirthQuestion, GirthAnswer> = {
  method: 'roundtrip/girth',
};

/** Server to client, when a bound of a running analysis improves. */
export const GirthProgressed: Notification<{ run?: number; message: string }> = {
  method: 'roundtrip/girthProgress',
};
