import type { EdgeList } from '../../graph/graph';
import type { EdgeKind, Span } from '../../readers/edge';

/** A stretch of text in a file, named by absolute path. */
export interface Place {
  readonly file: string;
  readonly span: Span;
}

type Noun = readonly [singular: string, plural?: string];

/** All that differs, for whoever shows a graph, between one kind and another. Each kind's file has its own. */
export interface GraphKind {
  /** What the workspace's one graph of this kind is called. Absent if each is a file of its own. */
  readonly label?: string;
  /** Its vertices are named by absolute paths, which fronts show relative. */
  readonly namesFiles: boolean;
  readonly vertex: Noun;
  readonly edge: Noun;
  /** What is removed to cut an edge. */
  readonly cause: Noun;
  /** Between the ends of an edge. */
  readonly verb: string;
}

/** A graph of the workspace: plain integers for the algorithms, and what they stand for. */
export interface NamedGraph {
  /** `modules`, `packages`, `declarations`, or the absolute path of a graph file or lockfile. */
  readonly id: string;
  readonly kind: GraphKind;
  /** By vertex. */
  readonly names: readonly string[];
  /** Only the edges of the included kinds. `modules` and `packages` have one edge for each pair. */
  readonly edges: EdgeList;
  kindOf(edge: number): EdgeKind;
  /** Where the edge is written: several places when a file imports another more than once. */
  placesOf(edge: number): readonly Place[];
  /** Where a vertex is declared, if that is more than its file or its first edge. */
  placeOfVertex?(vertex: number): Place;
  /** How much work it is to remove an edge, for choosing between cuts of one size. */
  effortOf?(edge: number): number;
}

/** A graph without the places of its edges, and so without the files' texts. */
export type GraphOutline = Pick<NamedGraph, 'id' | 'kind' | 'names' | 'edges'>;
