import type { FileTree } from '../readers/languages/language';
import { memoize } from '../readers/memoize';
import { ancestorsOf, childOf, folderOf, isInside, nameOf } from '../readers/paths';
import { type Buffers, readText } from './contents';
import { type EntryKind, kindAt, listFolder, realPath } from './disk';
import { globMatcher, IgnoreRules } from './ignore-rules';

export interface TreeOptions {
  /** A real path. `exclude` is relative to it. */
  readonly root: string;
  /** The real files and folders to analyse. */
  readonly scope: readonly string[];
  readonly exclude: readonly string[];
  readonly buffers: Buffers;
}

interface Entry {
  readonly path: string;
  readonly kind: EntryKind;
  visible?: boolean;
}

/** Other people's code, and tools' own storage. */
const NEVER_READ = new Set([
  'node_modules',
  'bower_components',
  'site-packages',
  '__pycache__',
  '.git',
  '.hg',
  '.svn',
  '.yarn',
]);

/** One state of the file system, read as far as it is asked about. A change to it calls for a new tree. */
export class Tree implements FileTree {
  readonly root: string;
  /** Files and folders that are there but could not be read, with the reason. */
  readonly unread = new Map<string, string>();
  private readonly listings = new Map<string, Map<string, Entry>>();
  private readonly texts = new Map<string, string | undefined>();
  /** The scope and the folders above it, which are taken as given whatever the ignore rules say. */
  private readonly named: ReadonlySet<string>;
  /** The scope, and the places outside it that its links lead to. */
  private readonly tops: Set<string>;
  private readonly walked: Entry[] = [];
  private readonly isExcluded: (path: string) => boolean;

  constructor(private readonly options: TreeOptions) {
    this.root = options.root;
    this.tops = new Set(options.scope);
    this.named = new Set(
      [this.root, ...options.scope.filter((path) => kindAt(path) === 'folder')].flatMap(ancestorsOf),
    );
    this.isExcluded = globMatcher(this.root, options.exclude);
  }

  /** Lists the scope, one folder a step. Call it once, before `files`. */
  *walk(): Generator<void> {
    const seen = new Set<string>();
    const stack = this.options.scope.flatMap((path) => this.entryAt(path) ?? []);
    for (let entry; (entry = stack.pop());) {
      if (entry.kind === 'link') {
        const target = this.isVisible(entry) ? this.entryAt(entry.path) : undefined;
        // A link to a folder above the scope would bring in everything around it.
        if (!target || this.named.has(target.path) || this.covers(target.path)) continue;
        this.tops.add(target.path);
        stack.push(target);
      } else if (entry.kind === 'file') {
        this.walked.push(entry);
      } else if (!seen.has(entry.path) && this.isVisible(entry)) {
        seen.add(entry.path);
        const listing = this.listing(entry.path);
        const isVirtualEnvironment = listing.has('pyvenv.cfg') && !this.named.has(entry.path);
        if (!isVirtualEnvironment) for (const child of listing.values()) stack.push(child);
        yield;
      }
    }
  }

  /** Whether a real path lies in what is being analysed. */
  covers(path: string): boolean {
    return this.tops.size === 1
      ? isInside(path, this.options.scope[0])
      : ancestorsOf(path).some((each) => this.tops.has(each));
  }

  files(wanted: (name: string) => boolean = () => true): readonly string[] {
    const paths = this.walked
      .filter((entry) => wanted(nameOf(entry.path)) && this.isVisible(entry))
      .map(({ path }) => path);
    return paths.sort().filter((path, index) => path !== paths[index - 1]);
  }

  file(path: string): string | undefined {
    const entry = this.entryAt(path);
    return entry?.kind === 'file' && this.isVisible(entry) ? entry.path : undefined;
  }

  folder(path: string): string | undefined {
    const entry = this.folderAt(path);
    return entry && this.isVisible(entry) ? entry.path : undefined;
  }

  exists(path: string): boolean {
    return this.entryAt(path) !== undefined;
  }

  readonly list = memoize((path: string): readonly string[] => {
    const folder = this.folder(path);
    return folder
      ? [...this.listing(folder)].flatMap(([name, entry]) => (this.isVisible(entry) ? [name] : [])).sort()
      : [];
  });

  text(path: string): string | undefined {
    const entry = this.entryAt(path);
    if (entry?.kind !== 'file') return undefined;
    if (!this.texts.has(entry.path)) {
      const text = readText(entry.path, this.options.buffers);
      if (typeof text !== 'string') this.unread.set(entry.path, text.reason);
      this.texts.set(entry.path, typeof text === 'string' ? text : undefined);
    }
    return this.texts.get(entry.path);
  }

  /** Whether something was built on this file's text. */
  hasRead(file: string): boolean {
    return this.texts.has(file);
  }

  /** Whether something may have been built on what is, or is not, at `path`. */
  hasListed(path: string): boolean {
    return this.listings.has(folderOf(path)) || this.covers(path);
  }

  /** What was at `path` when its folder was listed. `hidden` is anywhere below a folder that is never looked into. */
  recall(path: string): EntryKind | 'hidden' | undefined {
    const folder = folderOf(path);
    if (folder === path) return 'folder';
    if (this.listings.has(folder)) return this.listings.get(folder)?.get(nameOf(path))?.kind;
    const above = this.recall(folder);
    return above === 'hidden' || (above === 'folder' && !this.folder(folder)) ? 'hidden' : undefined;
  }

  /** What is at `path` once links are followed. */
  private entryAt(path: string): Entry | undefined {
    const above = folderOf(path);
    if (above === path || this.named.has(path)) return this.namedFolder(path);
    const folder = this.folderAt(above);
    const entry = folder && this.listing(folder.path).get(nameOf(path));
    return entry?.kind === 'link' ? this.targetOf(entry.path) : entry;
  }

  private readonly namedFolder = memoize((path: string): Entry => ({ path, kind: 'folder', visible: true }));

  private readonly folderAt = memoize((path: string): Entry | undefined => {
    const entry = this.entryAt(path);
    return entry?.kind === 'folder' ? entry : undefined;
  });

  private readonly targetOf = memoize((link: string): Entry | undefined => {
    const path = realPath(link);
    // A link that is broken, or part of a loop, resolves to itself.
    return path === link ? undefined : this.entryAt(path);
  });

  private listing(folder: string): Map<string, Entry> {
    let listing = this.listings.get(folder);
    if (listing) return listing;
    this.listings.set(folder, (listing = new Map<string, Entry>()));
    const kinds = listFolder(folder);
    if (!(kinds instanceof Map)) {
      if (this.covers(folder)) this.unread.set(folder, kinds.reason);
      return listing;
    }
    for (const file of this.options.buffers.keys())
      if (folderOf(file) === folder && !kinds.has(nameOf(file))) kinds.set(nameOf(file), 'file');
    for (const [name, kind] of kinds) listing.set(name, { path: childOf(folder, name), kind });
    return listing;
  }

  private isVisible(entry: Entry): boolean {
    if (entry.visible !== undefined) return entry.visible;
    const { path, kind } = entry;
    const folder = folderOf(path);
    return (entry.visible =
      this.named.has(path) ||
      (this.folder(folder) !== undefined &&
        !(kind !== 'file' && (NEVER_READ.has(nameOf(path)) || NEVER_READ.has(nameOf(folder)))) &&
        !this.isExcluded(path) &&
        !this.rulesIn(folder).ignores(path, kind === 'folder')));
  }

  /** A .gitignore above the root counts only if both are in one repository. */
  private readonly rulesIn = memoize((folder: string): IgnoreRules => {
    const above = folderOf(folder);
    const isRepository = (path: string): boolean => this.exists(childOf(path, '.git'));
    const inherits =
      above !== folder &&
      !isRepository(folder) &&
      (!isInside(this.root, folder) || ancestorsOf(above).some(isRepository));
    return (inherits ? this.rulesIn(above) : new IgnoreRules()).inside(
      folder,
      this.text(childOf(folder, '.gitignore')),
      this.named.has(folder),
    );
  });
}
