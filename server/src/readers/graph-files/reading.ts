import type { Problem } from '../../common/edge';
import type { Refused } from '../refusal';
import type { Weighing, Weights } from './weighing';

/** The graph of one file. It is plain data, cheap to post to another thread; the arrays go by edge. */
export interface FileGraph {
  /** By vertex, in order of first appearance. No two are alike. */
  readonly names: readonly string[];
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Finite and not negative. Absent when every edge weighs 1. */
  readonly weights?: Float64Array;
  /** Indices into `EDGE_KINDS`. Absent when every edge is `load`. */
  readonly kinds?: Uint8Array;
  /** Where the edge is written: the three parts of a `Span`. */
  readonly lines: Int32Array;
  readonly columns: Int32Array;
  readonly lengths: Int32Array;
  /** What the user should know about a file that was read, such as links left out for having no direction. */
  readonly notices: readonly Problem[];
}

/** The whole graph of a file, or why there is none. Never part of one. */
export type GraphReading =
  | {
      readonly outcome: 'graph';
      readonly graph: FileGraph;
      readonly weights: Weights;
      /** The spanner view exported it. */
      readonly isPicture?: boolean;
    }
  | Refused;

export interface ReadingContext {
  readonly weighing: Weighing;
  /** Neither the file's name nor the user has said that it is in this format. */
  readonly isGuess: boolean;
}

/** Reads one format. Gives up by throwing a `Refusal`, which `readGraphFile` catches. */
export type GraphReader = (text: string, context: ReadingContext) => FileGraph;
