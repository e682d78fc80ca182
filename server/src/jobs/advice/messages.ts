// What the server and its advice thread send each other.
import type { Config } from '../../workspace/config';

/** All that it takes to open a folder's project as the server has. */
export interface FolderSetup {
  readonly path: string;
  readonly root: string;
  readonly overrides: Partial<Config>;
  readonly defaults: Partial<Config>;
  /** Whether git may be run. */
  readonly isTrusted: boolean;
}

/** The workspace, as far as it may differ from what the thread was last told. */
export interface News {
  readonly folders: readonly FolderSetup[];
  /** By path at which something has happened: its text, if it is open in the editor. */
  readonly touched: ReadonlyMap<string, string | undefined>;
}

export interface Call {
  /** The path of a workspace folder. */
  readonly folder: string;
  /** A key of `QUESTIONS`. */
  readonly question: string;
  readonly input: unknown;
  readonly news: News;
}

export type ToThread = { readonly id: number } & ({ readonly call: Call } | { readonly cancel: true });

/** Each call gets one, even if it is cancelled: that tells the server that its work has stopped. */
export type Reply = { readonly id: number } & (
  { readonly output: unknown } | { readonly failure: { readonly message: string; readonly stack?: string } }
);
