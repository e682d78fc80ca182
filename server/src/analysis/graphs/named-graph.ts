import type { EdgeCycle } from '../../algorithms/girth/edge-cycles';
import type { EdgeKind, Span } from '../../common/edge';
import type { EdgeList } from '../../graph/graph';
import type { Link } from '../../languages/language';
import type { Code, Severity } from '../../protocol/codes';
import type { Component } from './tangles';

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
  /** The names of some vertices that are shown together, if it has its own way to make them short. */
  readonly shorten?: (names: readonly string[]) => string[];
  /** The code and message of its diagnostics, if they are not those of a plain cycle. */
  readonly code?: Code;
  readonly describe?: (graph: NamedGraph, tangle: Component, cycle: EdgeCycle) => string;
}

/** An import, with the file that it is written in. */
export interface Imported {
  readonly file: string;
  readonly link: Link;
}

/** What a graph has whose vertices are groups of files. Its cuts count imports, not edges. */
export interface Grouping {
  readonly importsOf: (edge: number) => readonly Imported[];
  readonly holds: (vertex: number, file: string) => boolean;
  /** Whether one of an edge's imports lies on a cycle of files. */
  readonly isOverFileCycle?: (edge: number) => boolean;
}

/** A graph of the workspace: plain integers for the algorithms, and what they stand for. */
export interface NamedGraph {
  /** `modules`, `packages`, `folders`, `namespaces`, `declarations`, or the absolute path of a graph file or lockfile. */
  readonly id: string;
  readonly kind: GraphKind;
  /** By vertex. */
  readonly names: readonly string[];
  /** What to call a vertex in a message, where that is not its whole name. */
  readonly shortName?: (vertex: number) => string;
  /** Only the edges of the included kinds. Only a graph file can have several for one pair. */
  readonly edges: EdgeList;
  kindOf(edge: number): EdgeKind;
  /** Where the edge is written: several places when a file imports another more than once. */
  placesOf(edge: number): readonly Place[];
  /** Where a vertex is declared, if that is more than its file or its first edge. */
  placeOfVertex?(vertex: number): Place;
  /** How much work it is to remove an edge, for choosing between cuts of one size. */
  effortOf?(edge: number): number;
  /** Of a cycle through an edge, where that does not go by its length. */
  severityOf?(edge: number): Severity | undefined;
  /** A name that no other vertex's coming or going changes, for a file in `folder` to store. */
  lastingName?(vertex: number, folder: string): string;
  readonly grouping?: Grouping;
}

/** A graph without the places of its edges, and so without the files' texts. */
export type GraphOutline = Pick<NamedGraph, 'id' | 'kind' | 'names' | 'edges' | 'grouping'>;
