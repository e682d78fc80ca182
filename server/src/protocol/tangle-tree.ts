import type { Severity } from './codes';
import type { Location, Request } from './message';
import type { OfferName } from './untangle';

/** Says which row's children are wanted. It goes by names, so it outlives edits. */
export type TreePath = GraphPath | FindingsPath;

export interface FindingsPath {
  readonly list: 'hazards' | 'culprits' | 'orders';
  /** The id of one of its rows. */
  readonly finding?: string;
}

export interface GraphPath {
  /** A graph's key. */
  readonly graph: string;
  /** The name of the tangle's first member. */
  readonly vertex?: string;
  /** The names of the ends of the edge that a cycle begins with. */
  readonly cycle?: readonly [from: string, to: string];
  readonly cut?: boolean;
  readonly plan?: boolean;
  /** The label of one of the plan's rows. */
  readonly step?: string;
}

export interface TreeRow {
  /** Unique among its siblings. */
  readonly id: string;
  readonly kind:
    | 'graph'
    | 'closed-graph'
    | 'tangle'
    | 'cycle'
    | 'hop'
    | 'cut'
    | 'cut-hop'
    | 'plan'
    | 'step'
    | 'review-step'
    | 'note'
    | 'more'
    | 'list'
    | 'quiet-list'
    | Severity;
  readonly label: string;
  readonly description?: string;
  readonly tooltip?: string;
  /** Present if it has children. */
  readonly path?: TreePath;
  readonly location?: Location;
  /** Present if it is a step that can be applied. */
  readonly offer?: OfferName;
}

/** With no parent: hazards and new cycles, then the graphs that have a tangle. A parent that is gone has no children. */
export const TreeChildren: Request<{ parent?: TreePath }, TreeRow[]> = { method: 'roundtrip/treeChildren' };
