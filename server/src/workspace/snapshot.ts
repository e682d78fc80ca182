// The workspace as it was at a commit. What git does not keep, such as node_modules, is taken from the disk.
import { memoize } from '../common/memoize';
import { childOf, folderOf, isInside, nameOf, resolvePath } from '../common/paths';
import type { Commit } from './commit';
import { nearestHolding } from './config';
import type { Buffers } from './contents';
import { decodeText } from './decode';
import { type EntryKind, type Folders, listFolder, realPath, type Unread } from './disk';
import type { Tree } from './tree';

const MOST_LINKS = 40;

export class Snapshot implements Folders {
  private readonly folders = new Map<string, Map<string, EntryKind>>();

  /** Stands in for an editor's open files, so that the old text wins over the disk. */
  readonly buffers: Buffers = {
    get: (file) => this.text(file),
    has: (file) => this.commit.files.has(file),
    keys: () => [],
  };

  constructor(
    readonly commit: Commit,
    /** Says what is ignored. */
    private readonly now: () => Tree,
  ) {
    this.folders.set(commit.git.top, new Map());
    for (const { path, isLink } of commit.files.values())
      this.listingOf(folderOf(path)).set(nameOf(path), isLink ? 'link' : 'file');
  }

  /** Adds the folder, and those above it, if it is new. */
  private listingOf(folder: string): Map<string, EntryKind> {
    let listing = this.folders.get(folder);
    if (!listing) {
      this.listingOf(folderOf(folder)).set(nameOf(folder), 'folder');
      this.folders.set(folder, (listing = new Map<string, EntryKind>()));
    }
    return listing;
  }

  /** Whether a file of today's would be in the commit, had it been there then. */
  isAdded(file: string): boolean {
    return !this.commit.files.has(file) && !this.isForeign(folderOf(file));
  }

  text(file: string): string | undefined {
    const bytes = this.commit.bytesOf(file);
    const text = bytes && decodeText(bytes, file);
    return typeof text === 'object' ? '' : text;
  }

  listFolder(folder: string, add: (name: string, kind: EntryKind) => void): Unread | undefined {
    if (this.isForeign(folder)) return listFolder(folder, add);
    const stored = this.folders.get(folder);
    stored?.forEach((kind, name) => add(name, kind));
    this.now().listAll(folder, (name, kind, isVisible) => {
      if (stored?.has(name)) return;
      if (name === '.git' || !isVisible || (kind === 'folder' && this.holdsForeign(childOf(folder, name))))
        add(name, kind);
    });
    return undefined;
  }

  realPath(link: string): string {
    let followed = 0;
    const follow = (path: string): string => {
      if (this.folders.has(path) || folderOf(path) === path) return path;
      const real = childOf(follow(folderOf(path)), nameOf(path));
      const stored = this.commit.files.get(real);
      if (!stored) return this.folders.has(real) ? real : realPath(real);
      if (!stored.isLink || ++followed > MOST_LINKS) return real;
      return follow(resolvePath(folderOf(real), String(this.commit.bytesOf(real))));
    };
    const target = follow(link);
    return followed > MOST_LINKS ? link : target;
  }

  /** Git keeps no folder that holds only another repository, but the way there must be listed. */
  private holdsForeign(folder: string): boolean {
    let holds = this.isForeign(folder);
    this.now().listAll(folder, (name, kind, isVisible) => {
      holds ||= kind === 'folder' && isVisible && this.holdsForeign(childOf(folder, name));
    });
    return holds;
  }

  /** It is outside the repository, ignored, or in another one of which the commit knows nothing. */
  private readonly isForeign = memoize(
    (folder: string): boolean =>
      !this.folders.has(folder) &&
      (!isInside(folder, this.commit.git.top) ||
        !this.now().folder(folder) ||
        !this.commit.tops.has(nearestHolding('.git', folder) ?? '')),
  );
}
