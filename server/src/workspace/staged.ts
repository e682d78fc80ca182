// The workspace as the next commit will have it: git's index, with what git ignores taken from the disk.
import { languageOf } from '../languages/languages';
import { Commit } from './commit';
import type { Buffers } from './contents';
import type { Git } from './git';
import { Snapshot } from './snapshot';
import { Tree } from './tree';

export class Staged {
  readonly index: Commit;
  /** Lists the staged files, and not those that are untracked. */
  readonly folders: Snapshot;
  /** Whether some file that was asked for has another text on the disk. All source files are asked for at once. */
  hasUnstagedChanges: boolean;

  /** Only the files that differ from the disk, so that all others are read as in any other run. */
  readonly buffers: Buffers = {
    get: (file) => (this.differs(file) ? this.folders.text(file) : undefined),
    has: (file) => this.differs(file),
    keys: () => [],
  };

  constructor(git: Git) {
    this.index = new Commit(git, 'the index', { tree: git.stagedTree() });
    const disk = new Tree({ root: git.top, scope: [git.top], exclude: [], buffers: new Map() });
    this.folders = new Snapshot(this.index, () => disk);
    const sources = [...this.index.files.values()].flatMap(({ path, isLink }) =>
      !isLink && languageOf(path) ? path : [],
    );
    this.index.prefetch(sources);
    this.hasUnstagedChanges = !sources.every((file) => this.index.isUnchanged(file));
  }

  private differs(file: string): boolean {
    const differs = this.index.files.get(file)?.isLink === false && !this.index.isUnchanged(file);
    this.hasUnstagedChanges ||= differs;
    return differs;
  }
}
