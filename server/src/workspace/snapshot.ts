// The workspace as it was at a commit. What git does not keep, such as node_modules, is taken from the disk.
import { createHash } from 'node:crypto';
import { memoize } from '../readers/memoize';
import { childOf, folderOf, isInside, nameOf, resolvePath } from '../readers/paths';
import { nearestHolding } from './config';
import type { Buffers } from './contents';
import { decodeText } from './decode';
import { type EntryKind, type Folders, listFolder, readBriefly, realPath, type Unread } from './disk';
import type { Git, StoredFile } from './git';
import type { Tree } from './tree';

const MOST_LINKS = 40;

export class Snapshot implements Folders {
  readonly files: ReadonlyMap<string, StoredFile>;
  private readonly folders = new Map<string, Map<string, EntryKind>>();
  private readonly fetched = new Map<string, Buffer>();

  /** Stands in for an editor's open files, so that the old text wins over the disk. */
  readonly buffers: Buffers = {
    get: (file) => this.text(file),
    has: (file) => this.files.has(file),
    keys: () => [],
  };

  constructor(
    private readonly git: Git,
    readonly commit: string,
    /** Says what is ignored. */
    private readonly now: () => Tree,
  ) {
    this.files = new Map(git.filesOf(commit).map((file) => [file.path, file]));
    this.folders.set(git.top, new Map());
    for (const { path, isLink } of this.files.values()) {
      let [child, kind]: [string, EntryKind] = [path, isLink ? 'link' : 'file'];
      for (
        ;
        !this.folders.get(folderOf(child))?.set(nameOf(child), kind);
        [child, kind] = [folderOf(child), 'folder']
      )
        this.folders.set(folderOf(child), new Map([[nameOf(child), kind]]));
    }
  }

  /** Whether the disk has the file as the commit has it. */
  readonly isUnchanged = memoize((file: string): boolean => this.fromDisk(file) !== undefined);

  /** Whether a file of today's would be in the commit, had it been there then. */
  isAdded(file: string): boolean {
    return !this.files.has(file) && !this.isForeign(folderOf(file));
  }

  /** Reads those that have changed with one run of git, rather than one for each. */
  prefetch(files: readonly string[]): void {
    this.fetch(files.filter((file) => !this.fetched.has(file) && !this.isUnchanged(file)));
  }

  text(file: string): string | undefined {
    if (!this.files.has(file)) return undefined;
    const text = decodeText(this.fetched.get(file) ?? this.fromDisk(file) ?? this.fetch([file])[0], file);
    return typeof text === 'string' ? text : '';
  }

  listFolder(folder: string, add: (name: string, kind: EntryKind) => void): Unread | undefined {
    if (this.isForeign(folder)) return listFolder(folder, add);
    const stored = this.folders.get(folder);
    stored?.forEach((kind, name) => add(name, kind));
    let visible: ReadonlySet<string> | undefined;
    listFolder(folder, (name, kind) => {
      if (stored?.has(name)) return;
      const isIgnored = name === '.git' || !(visible ??= new Set(this.now().list(folder))).has(name);
      if (isIgnored || (kind === 'folder' && this.isForeign(childOf(folder, name)))) add(name, kind);
    });
    return undefined;
  }

  realPath(link: string): string {
    let followed = 0;
    const follow = (path: string): string => {
      if (this.folders.has(path) || folderOf(path) === path) return path;
      const real = childOf(follow(folderOf(path)), nameOf(path));
      const stored = this.files.get(real);
      if (!stored) return this.folders.has(real) ? real : realPath(real);
      if (!stored.isLink || ++followed > MOST_LINKS) return real;
      return follow(
        resolvePath(folderOf(real), (this.fetched.get(real) ?? this.fetch([real])[0]).toString()),
      );
    };
    const target = follow(link);
    return followed > MOST_LINKS ? link : target;
  }

  /** It is outside the repository, ignored, or in a repository of its own. */
  private readonly isForeign = memoize(
    (folder: string): boolean =>
      !this.folders.has(folder) &&
      (!isInside(folder, this.git.top) ||
        !this.now().folder(folder) ||
        nearestHolding('.git', folder) !== this.git.top),
  );

  private fetch(files: readonly string[]): Buffer[] {
    const ids = files.map((file) => (this.files.get(file) as StoredFile).id);
    const contents = this.git.contentsOf(ids, this.commit);
    files.forEach((file, index) => this.fetched.set(file, contents[index]));
    return contents;
  }

  /** Asking git what differs would have it run the repository's filters, and trust its index. */
  private fromDisk(file: string): Buffer | undefined {
    const id = this.files.get(file)?.id;
    const bytes = id !== undefined && this.now().exists(file) && readBriefly(file);
    if (!id || !Buffer.isBuffer(bytes)) return undefined;
    const isStored = (content: Buffer): boolean =>
      createHash(id.length > 40 ? 'sha256' : 'sha1')
        .update(`blob ${content.length}\0`)
        .update(content)
        .digest('hex') === id;
    const withBareLineFeeds = (): Buffer =>
      Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
    return isStored(bytes) || (bytes.includes('\r\n') && isStored(withBareLineFeeds())) ? bytes : undefined;
  }
}
