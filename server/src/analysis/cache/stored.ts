// What a file of the cache holds. docs/cache.md says when each part is used again.
import type { Link } from '../../languages/language';
import type { Blob } from '../../workspace/cache/cache-file';
import type { Read } from '../../workspace/cache/read-log';
import type { Stamp } from '../../workspace/cache/stamp';
import type { Hazards } from '../findings/report';

export const parsed = <Value>(json: Buffer): Value => JSON.parse(json.toString()) as Value;

export interface StoredRun<Output> {
  /** All that was asked of the file system, but for the bytes of the sources below. */
  readonly reads: readonly Read[];
  readonly projects: readonly StoredProject[];
  /** Absent if it rests on more than files, such as git's history. */
  readonly answer?: { readonly question: string; readonly output: Output };
}

export interface StoredProject {
  readonly root: string;
  readonly settings: string;
  readonly sources: readonly StoredSource[];
  /** Some configuration could not be read. Only resolving every import again says which of those still matter. */
  readonly hasProblems: boolean;
  /** The `Questions` that its links and hazards rest on, as JSON. */
  readonly questions: Blob;
  /** A `StoredSearch`. */
  readonly search?: Blob;
}

export interface StoredSource {
  readonly path: string;
  /** Its row in the table of languages. */
  readonly language: number;
  readonly stamp?: Stamp;
  /** Its `Scan`, as JSON. */
  readonly scan: Blob;
  /** Its `Links` before any was settled, as JSON. */
  readonly links?: Blob;
  readonly settled?: Settled;
  /** Present if more than its imports was read. */
  readonly text?: Blob;
  /** The last line with an import that the answer may point to. */
  readonly lastShownLine: number;
  /** The answer rests on all of its text, and not only on what the kinds of links and the hazards rest on. */
  readonly isReadWhole?: boolean;
}

/** What settling has found out about a file's links. */
export interface Settled {
  /** By the index of a link: its fields that changed. */
  readonly patches: Record<string, Partial<Link> | undefined>;
  /** The other files whose top levels were looked at. */
  readonly consulted: string[];
}

export interface StoredSearch {
  /** A digest of which modules there were, and which of them could be read. */
  readonly modules: string;
  readonly hazards: Hazards;
  readonly basis: readonly (readonly [file: string, entered: readonly number[]])[];
  readonly plan: string;
  readonly isFragile: boolean;
}
