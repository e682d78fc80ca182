// What a project was like at the merge base of a git ref.
import type { Finding } from '../findings/findings';
import type { GraphOutline } from '../graphs/named-graph';
import type { Versions } from './ancestry';
import type { EdgeIndex } from './edge-index';

export interface Base {
  readonly ref: string;
  readonly commit: string;
  /** By id, with all their edges. */
  readonly graphs: ReadonlyMap<string, GraphOutline>;
  readonly indexOf: (graph: GraphOutline) => EdgeIndex;
  /** By id: the edges on cycles that were written within the scope. */
  readonly cyclic: ReadonlyMap<string, readonly number[]>;
  /** The files of the tangles that the `allow` setting accepted. */
  readonly allowed: ReadonlySet<string>;
  /** Those that are not of cycles. */
  readonly findings: readonly Finding[];
  /** From today's paths to the old ones. */
  readonly renames: ReadonlyMap<string, string>;
  /** The source files of both sides, for following code that has moved. */
  readonly sources: Omit<Versions, 'renames'>;
}
