import type { Hop, Notification, Request, Row } from './message';

export interface Status {
  /** The first scan has not ended yet. */
  readonly scanning: boolean;
  readonly crashes: number;
  /** The imports that made new cycles. */
  readonly newCycles: number;
  readonly files: number;
  readonly tangles: number;
  /** Of the source files and packages; null without a cycle. */
  readonly girth: number | null;
  /** A graph file whose girth takes a while, and what is known of that in words. */
  readonly largeGraph?: { readonly name: string; readonly girth: string; readonly isRefining: boolean };
  readonly unresolved: number;
  readonly skipped: number;
  /** Source files in languages that are not read. */
  readonly unread: number;
  /** All the counts, in words. */
  readonly summary: string;
  /** Nothing was left unread or unfollowed. */
  readonly isWhole: boolean;
}

/** Server to client, after each analysis: any graph may have changed. */
export const StatusChanged: Notification<Status> = { method: 'roundtrip/statusChanged' };

/** Answered once all changes so far are analysed and their diagnostics sent. */
export const StatusWhenIdle: Request<object, Status> = { method: 'roundtrip/status' };

export interface GraphSummary {
  /** Names the graph in other requests. */
  readonly key: string;
  readonly label: string;
  /** Its size and tangles, in words. */
  readonly detail: string;
  /** The file of a graph file. */
  readonly uri?: string;
  /** Its edges have weights, so that not every method can find its girth. */
  readonly isWeighted?: boolean;
  /** For a graph file: its columns or attributes that hold numbers, the one in use, and what is wrong with that. */
  readonly weights?: {
    readonly choices: readonly string[];
    readonly chosen?: string;
    readonly problem?: string;
  };
}

/** With `add`, that file is first read as a graph, whatever its name; the request fails with the reason if it is none. */
export const ListGraphs: Request<{ add?: string }, GraphSummary[]> = { method: 'roundtrip/graphs' };

/** False for a source file or a manifest, which is never read as a graph file. */
export const MayBeGraphFile: Request<{ uri: string }, boolean> = { method: 'roundtrip/mayBeGraphFile' };

/** `title` says why when there are no hops. */
export const CycleThroughFile: Request<{ uri: string }, { title: string; hops: Hop[] }> = {
  method: 'roundtrip/cycleThroughFile',
};

/** Those that have one `group` are next to each other, and the first has the advice for all as its `detail`. */
export const ListUnresolved: Request<object, (Hop & Row)[]> = { method: 'roundtrip/unresolved' };
