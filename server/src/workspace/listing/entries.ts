// The files, folders and links of a tree. A folder is listed when something in it is first asked for.
import { derived } from '../../common/derived';
import { memoize } from '../../common/memoize';
import { observed, unobserved } from '../../common/observed';
import { ancestorsOf, childOf, folderOf, isInside, nameOf } from '../../common/paths';
import type { Buffers } from '../contents';
import { entriesOf, type EntryKind, type Folders, kindAt, listFolder, realPath, type Unread } from '../disk';
import type { IgnoreRules } from '../ignore-rules';
import { Questions } from './questions';

export interface TreeOptions {
  /** A real path. `exclude` is relative to it. */
  readonly root: string;
  /** The real files and folders to analyse. */
  readonly scope: readonly string[];
  readonly exclude: readonly string[];
  readonly buffers: Buffers;
  readonly folders?: Folders;
  /** Whether `update` or `outdateBy` will be called, so that the tree has to keep track of who asks what. */
  readonly isWatched?: boolean;
}

export interface Entry {
  readonly name: string;
  readonly path: string;
  readonly kind: EntryKind;
  /** Whether it is neither ignored nor excluded, once that has been asked. */
  visible: boolean | undefined;
  /** An ignore rule matches it, or a folder above it. It is visible all the same if git tracks it. */
  matchesIgnoreRule: boolean;
  /** For a folder, once it has been listed. */
  listing: Map<string, Entry> | undefined;
  /** For a folder, once something in it has been checked against them. */
  rules: IgnoreRules | undefined;
  /** A folder around the scope, such as the user's home. It changes often, so only the names that are asked for are observed. */
  isAround: boolean;
  readonly parent: Entry | undefined;
}

const newEntry = (parent: Entry | undefined, name: string, path: string, kind: EntryKind): Entry => ({
  name,
  path,
  kind,
  visible: undefined,
  matchesIgnoreRule: false,
  listing: undefined,
  rules: undefined,
  isAround: false,
  parent,
});

export class Entries {
  /** Files and folders that are there but could not be read, with the reason. */
  readonly unread = new Map<string, string>();
  /** By real path, the folders that have been listed. */
  readonly listed = new Map<string, Entry>();
  /** The scope and the folders above it, which are taken as given whatever the ignore rules say. */
  readonly named: ReadonlySet<string>;
  /** The scope, and the places outside it that its links lead to. */
  readonly tops: Set<string>;
  readonly brokenLinks = new Set<string>();
  /** Only while the tree is watched. */
  questions?: Questions;
  private readonly folders: Folders;

  constructor(readonly options: TreeOptions) {
    this.folders = options.folders ?? { listFolder, realPath };
    this.tops = new Set(options.scope);
    this.named = new Set(
      [options.root, ...options.scope.filter((path) => kindAt(path) === 'folder')].flatMap(ancestorsOf),
    );
    this.questions = options.isWatched ? new Questions() : undefined;
  }

  /** Whether a real path lies in what is being analysed. */
  covers(path: string): boolean {
    return this.tops.size === 1
      ? isInside(path, this.options.scope[0])
      : ancestorsOf(path).some((each) => this.tops.has(each));
  }

  /** What is at `path` once links are followed. */
  at(path: string): Entry | undefined {
    const above = folderOf(path);
    if (above === path || this.named.has(path)) return this.namedFolder(path);
    const folder = this.folderAt(above);
    if (!folder) return undefined;
    const name = nameOf(path);
    this.questions?.askOfPath(folder.path, name);
    const entry = this.child(folder, name);
    return entry?.kind === 'link' ? this.targetOf(entry.path) : entry;
  }

  /** What a folder holds under a name. Links are not followed. */
  child(folder: Entry, name: string): Entry | undefined {
    const entry = (folder.listing ?? this.listing(folder)).get(name);
    if (folder.isAround) observed('kind', childOf(folder.path, name), () => entry?.kind);
    return entry;
  }

  readonly folderAt = derived((path: string): Entry | undefined => {
    const entry = this.at(path);
    return entry?.kind === 'folder' ? entry : undefined;
  });

  readonly targetOf = derived((link: string): Entry | undefined => {
    const path = this.folders.realPath(link);
    // A link that is broken, or part of a loop, resolves to itself.
    if (path === link) this.brokenLinks.add(link);
    return path === link ? undefined : this.at(path);
  });

  /** What a folder holds, by name. It is read once. */
  listing(folder: Entry): Map<string, Entry> {
    if (!folder.listing) this.listed.set(folder.path, folder);
    return (folder.listing ??= this.read(folder));
  }

  /** The same, for a caller that looks at every name. */
  wholeListing(folder: Entry): Map<string, Entry> {
    if (folder.isAround) entriesOf(folder.path);
    return this.listing(folder);
  }

  /** What a folder holds now, with the open files that have not been saved yet. */
  read(folder: Entry): Map<string, Entry> {
    const listing = new Map<string, Entry>();
    const prefix = childOf(folder.path, '');
    const add = (name: string, kind: EntryKind): void => {
      const path = prefix + name;
      listing.set(
        name,
        kind === 'folder' && this.named.has(path)
          ? this.namedFolder(path)
          : newEntry(folder, name, path, kind),
      );
    };
    const list = (): Unread | undefined => this.folders.listFolder(folder.path, add);
    const failure = folder.isAround ? unobserved(list) : list();
    if (failure && this.covers(folder.path)) this.unread.set(folder.path, failure.reason);
    for (const file of failure ? [] : this.options.buffers.keys())
      if (folderOf(file) === folder.path && !listing.has(nameOf(file))) add(nameOf(file), 'file');
    return listing;
  }

  private readonly namedFolder = memoize((path: string): Entry => {
    const above = folderOf(path);
    const entry = newEntry(
      above === path ? undefined : this.namedFolder(above),
      nameOf(path),
      path,
      'folder',
    );
    entry.visible = true;
    entry.isAround = !this.covers(path);
    return entry;
  });
}

/** The entries, and all that has been listed below them. */
export function withAllInside(entries: readonly Entry[]): Entry[] {
  const all = [...entries];
  for (const { listing } of all) listing?.forEach((child) => all.push(child));
  return all;
}
