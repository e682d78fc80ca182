import type { GirthProgress } from '../../algorithms/girth/bounds';
import { girth, type Girth } from '../../algorithms/girth/girth';
import type { GirthMethod } from '../../algorithms/girth/methods';
import type { EdgeList } from '../../graph/graph';
import { serve } from '../job';
import { withThreads } from '../thread-pool';

export interface GirthInput {
  readonly edges: EdgeList;
  readonly method: GirthMethod;
  readonly timeLimit?: number;
  readonly threads?: number;
}

serve<GirthInput, Girth, GirthProgress>(({ edges, threads: count, ...options }, onProgress) =>
  withThreads(count, (threads) => girth(edges, { ...options, threads, onProgress })),
);
