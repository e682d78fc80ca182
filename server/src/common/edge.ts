/** When an edge's dependency is needed, most binding first. Typed arrays hold the index. */
export const EDGE_KINDS = ['load', 'lazy', 'type'] as const;
export type EdgeKind = (typeof EDGE_KINDS)[number];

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
