import type { Report } from '../analysis/findings/report';
import type { Project } from '../analysis/project/project';
import type { SinceFollower } from '../jobs/since';
import type { Config } from '../workspace/config';
import type { Buffers } from '../workspace/contents';

/** Slow work whose results follow the cycle diagnostics. */
export interface Background {
  /** Does the next piece of a project's work. Says whether there was any. */
  step(folder: Folder, ready: () => Promise<void>): Promise<boolean>;
  /** Called when the projects have been told of changes. */
  onChange?(): void;
  stop(): void;
}

/** What such work may ask of the server. */
export interface ServerState {
  readonly epoch: object;
  readonly isTrusted: boolean;
  readonly defaults: Partial<Config>;
  readonly folders: readonly Folder[];
  readonly buffers: Buffers;
  folderOf(path: string): Folder | undefined;
}

export interface Folder {
  readonly path: string;
  readonly project: Project;
  readonly since: SinceFollower;
  /** The editor's settings for it. */
  overrides: Partial<Config>;
  report: Report;
}
