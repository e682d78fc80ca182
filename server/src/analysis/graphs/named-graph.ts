import type { EdgeList } from '../../graph/graph';
import type { EdgeKind, Span } from '../../readers/edge';

/** A stretch of text in a file, named by absolute path. */
export interface Place {
  readonly file: string;
  readonly span: Span;
}

/** A graph of the workspace: plain integers for the algorithms, and what they stand for. */
export interface NamedGraph {
  /** `modules`, `packages`, or the absolute path of a graph file or lockfile. */
  readonly id: string;
  /** By vertex. In `modules` these are absolute paths, sorted; fronts show them relative. */
  readonly names: readonly string[];
  /** Only the edges of the included kinds. `modules` and `packages` have one edge for each pair. */
  readonly edges: EdgeList;
  kindOf(edge: number): EdgeKind;
  /** Where the edge is written: several places when a file imports another more than once. */
  placesOf(edge: number): readonly Place[];
}
