import type { Config } from '../../workspace/config';
import type { Buffers } from '../../workspace/contents';
import type { Folders } from '../../workspace/disk';
import type { Staged } from '../../workspace/staged';
import type { Module } from '../modules/module';
import type { ScanAhead } from '../modules/modules';

export interface ProjectOptions {
  /** The real path of the folder that holds the settings file, or would. */
  readonly root: string;
  /** The real files and folders to report on; the root by default. Imports are followed out of them. */
  readonly scope?: readonly string[];
  /** Graph files that the user asked for, wherever they are, and the format to read them in. */
  readonly named?: readonly string[];
  readonly inputFormat?: string;
  /** The column or attribute that holds the weights of graph files. */
  readonly weight?: string;
  readonly overrides?: Partial<Config>;
  readonly buffers?: Buffers;
  /** By file that the user has edited: its text before that. */
  readonly originals?: ReadonlyMap<string, string>;
  /** What to list instead of the disk. */
  readonly folders?: Folders;
  /** Present if `buffers` and `folders` stand for git's index. */
  readonly staged?: Staged;
  readonly scanAhead?: ScanAhead;
  readonly twinOf?: (file: string) => Module | undefined;
  /** Whether files may come and go, so that it is worth keeping track of what each can affect. */
  readonly isWatched?: boolean;
  /** The real path of the baseline, or `false` for none. By default, the nearest roundtrip-baseline.json. */
  readonly baseline?: string | false;
}
