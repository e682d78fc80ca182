import { hubOf } from '../../analysis/graphs/key-vertices';
import type { Component } from '../../analysis/graphs/tangles';
import type { EdgeList } from '../../graph/graph';
import { serve } from '../job';

export interface HubInput {
  readonly edges: EdgeList;
  readonly tangle: Component;
}

serve(({ edges, tangle }: HubInput) => hubOf(edges, tangle));
