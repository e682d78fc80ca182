/**
 * When an edge's dependency is needed, most binding first. Typed arrays hold the index.
 * A `parent` is a package that loads because a module inside it is imported.
 */
export const EDGE_KINDS = ['load', 'parent', 'lazy', 'type'] as const;
export type EdgeKind = (typeof EDGE_KINDS)[number];

/** For a graph file. There, "parent" is as likely to describe a family tree, so such an edge counts like any other. */
export const edgeKindNamed = (word: unknown): EdgeKind =>
  word === 'lazy' || word === 'type' ? word : 'load';

/** A stretch of one line. Lines and columns count from 0, columns in UTF-16 code units. */
export interface Span {
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

/** Why a text could not be read, and where. */
export interface Problem {
  readonly message: string;
  readonly span: Span;
}
