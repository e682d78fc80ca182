import { derived } from '../common/derived';
import type { FileTree } from '../common/file-tree';
import { memoize } from '../common/memoize';
import { ancestorsOf, childOf, folderOf, isInside, nameOf } from '../common/paths';
import { type Buffers, readText } from './contents';
import { type EntryKind, type Folders, kindAt, listFolder, realPath } from './disk';
import { globMatcher, IgnoreRules } from './ignore-rules';
import { Questions } from './questions';
import { Repository } from './repository';

export interface TreeOptions {
  /** A real path. `exclude` is relative to it. */
  readonly root: string;
  /** The real files and folders to analyse. */
  readonly scope: readonly string[];
  readonly exclude: readonly string[];
  readonly buffers: Buffers;
  readonly folders?: Folders;
  /** Whether `update` or `outdateBy` will be called, so that it has to keep track of who asks what. */
  readonly isWatched?: boolean;
}

interface Entry {
  readonly name: string;
  readonly path: string;
  readonly kind: EntryKind;
  visible: boolean | undefined;
  /** The ignore rules list it, or a folder above it. It is visible all the same if git tracks it. */
  isListed: boolean;
  /** For a folder, once it has been listed. */
  listing: Map<string, Entry> | undefined;
  /** For a folder, once something in it has been checked against them. */
  rules: IgnoreRules | undefined;
  readonly parent: Entry | undefined;
}

/** What has come and gone among the files being analysed, and whether any earlier answer is outdated by it. */
export interface TreeChange {
  readonly added: string[];
  readonly removed: string[];
  outdatesAnswers: boolean;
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

/** Their mere presence changes what is ignored. */
const MARKERS = new Set(['.git', '.gitignore', 'pyvenv.cfg']);

const newEntry = (parent: Entry | undefined, name: string, path: string, kind: EntryKind): Entry => ({
  name,
  path,
  kind,
  visible: undefined,
  isListed: false,
  listing: undefined,
  rules: undefined,
  parent,
});

/** The file system, read as far as it is asked about. */
export class Tree implements FileTree {
  readonly root: string;
  /** Files and folders that are there but could not be read, with the reason. */
  readonly unread = new Map<string, string>();
  /** By real path, the folders that have been listed. */
  private readonly listed = new Map<string, Entry>();
  /** Also holds the paths whose text was wanted but which have none. */
  private readonly texts = new Map<string, string | undefined>();
  /** The scope and the folders above it, which are taken as given whatever the ignore rules say. */
  private readonly named: ReadonlySet<string>;
  /** The scope, and the places outside it that its links lead to. */
  private readonly tops: Set<string>;
  /** The files and folders that the walk has come to. */
  private readonly walked = new Set<Entry>();
  private readonly brokenLinks = new Set<string>();
  /** By their top folders. */
  private readonly repositories = new Map<string, Repository>();
  private readonly isExcluded: (path: string) => boolean;
  private readonly folders: Folders;
  private questions?: Questions;

  constructor(private readonly options: TreeOptions) {
    this.root = options.root;
    this.folders = options.folders ?? { listFolder, realPath };
    this.tops = new Set(options.scope);
    this.named = new Set(
      [this.root, ...options.scope.filter((path) => kindAt(path) === 'folder')].flatMap(ancestorsOf),
    );
    this.isExcluded = globMatcher(this.root, options.exclude);
    this.questions = options.isWatched ? new Questions() : undefined;
  }

  /** Lists the scope, one folder a step. Call it once, before `files`. */
  walk(): Generator<void> {
    return this.walkFrom(this.options.scope.flatMap((path) => this.entryAt(path) ?? []));
  }

  private *walkFrom(stack: Entry[]): Generator<void> {
    const { walked } = this;
    for (let entry; (entry = stack.pop());) {
      if (entry.kind === 'link') {
        const target = this.isVisible(entry) ? this.entryAt(entry.path) : undefined;
        // A link to a folder above the scope would bring in everything around it.
        if (!target || this.named.has(target.path) || this.covers(target.path)) continue;
        this.tops.add(target.path);
        stack.push(target);
      } else if (entry.kind === 'file') {
        walked.add(entry);
      } else if (!walked.has(entry) && this.isVisible(entry)) {
        const listing = this.listing(entry);
        if (listing.has('pyvenv.cfg') && !this.named.has(entry.path)) continue;
        walked.add(entry);
        listing.forEach((child) => stack.push(child));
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
    this.questions?.askOfAll(wanted);
    const paths: string[] = [];
    this.walked.forEach((entry) => {
      if (entry.kind === 'file' && wanted(entry.name) && this.isVisible(entry)) paths.push(entry.path);
    });
    return paths.sort();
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

  wouldIgnore(path: string): boolean {
    const missing = ancestorsOf(path)
      .toReversed()
      .filter((each) => !this.exists(each));
    const folder = this.folderAt(folderOf(missing[0] ?? path));
    if (!folder || !isInside(path, folder.path)) return false;
    if (!this.isVisible(folder)) return true;
    return missing.some((each) => this.rulesIn(folder).ignores(each, each !== path));
  }

  list(path: string, wanted: (name: string, isFolder: boolean) => boolean = () => true): readonly string[] {
    const folder = this.folderAt(path);
    if (!folder || !this.isVisible(folder)) return [];
    this.questions?.askOfFolder(folder.path, wanted);
    const names: string[] = [];
    this.listing(folder).forEach((entry, name) => {
      if (wanted(name, entry.kind !== 'file') && this.isVisible(entry)) names.push(name);
    });
    return names.sort();
  }

  /** Like `list`, but with what is ignored too. */
  listAll(path: string, add: (name: string, kind: EntryKind, isVisible: boolean) => void): void {
    const folder = this.folderAt(path);
    if (folder) this.listing(folder).forEach((entry, name) => add(name, entry.kind, this.isVisible(entry)));
  }

  text(path: string): string | undefined {
    const entry = this.entryAt(path);
    if (entry?.kind !== 'file') {
      if (this.questions)
        this.texts.set(
          childOf(this.folderAt(folderOf(path))?.path ?? folderOf(path), nameOf(path)),
          undefined,
        );
      return undefined;
    }
    if (!this.texts.has(entry.path)) {
      const text = readText(entry.path, this.options.buffers);
      if (typeof text !== 'string') this.unread.set(entry.path, text.reason);
      this.texts.set(entry.path, typeof text === 'string' ? text : undefined);
    }
    return this.texts.get(entry.path);
  }

  /** Whether something was built on this file's text. */
  hasRead(file: string): boolean {
    return this.texts.get(file) !== undefined;
  }

  /**
   * Takes in whatever has happened at a real path. It gives nothing if that calls for a new tree, as a change does to
   * a text that was read, to a link, or to what is ignored.
   */
  update(path: string): TreeChange | undefined {
    const change: TreeChange = { added: [], removed: [], outdatesAnswers: false };
    if (this.named.has(path) || this.unread.has(path)) return undefined;
    if ([...this.repositories.values()].some((repository) => repository.isOutdatedBy(path))) return undefined;
    if (this.hasRead(path) && this.texts.get(path) !== readText(path, this.options.buffers)) return undefined;
    // What happens below a folder that was never listed shows, if at all, in the nearest one that was.
    const outermost = ancestorsOf(path).find((each) => this.listed.has(folderOf(each))) ?? path;
    const folder = this.listed.get(folderOf(outermost));
    if (!folder) return change;
    const before = folder.listing?.get(nameOf(outermost));
    const now = this.options.buffers.has(outermost) ? 'file' : kindAt(outermost);
    if (before?.kind === 'link' && outermost === path) return undefined;
    // A folder may have been replaced by another, of which nothing more is heard.
    const folders = now !== before?.kind ? [folder] : before?.listing && outermost === path ? [before] : [];
    const isReplaced = folders[0] === before;
    for (const each of folders) {
      if (!this.relist(each, change)) return undefined;
      for (const child of isReplaced ? (each.listing?.values() ?? []) : []) {
        if (child.listing) folders.push(child);
        else if (this.hasRead(child.path) && !this.update(child.path)) return undefined;
      }
    }
    const mendsLink = folders.length > 0 && [...this.brokenLinks].some((link) => realPath(link) !== link);
    return mendsLink ? undefined : change;
  }

  /**
   * Outdates each answer that another version of this tree might give otherwise. As with `update`,
   * nothing holds if they differ in a text that was read, in a link, or in what is ignored; then it gives false.
   */
  outdateBy(other: Tree, isKnownSame: (file: string) => boolean): boolean {
    if (!this.questions) return false;
    for (const [path, text] of this.texts) if (!isKnownSame(path) && other.text(path) !== text) return false;
    for (const [path, folder] of this.listed) {
      const counterpart = other.folderAt(path);
      const [ours, theirs] = [this.listing(folder), counterpart && other.listing(counterpart)];
      const differing: Entry[] = [];
      theirs?.forEach((entry) => ours.get(entry.name)?.kind === entry.kind || differing.push(entry));
      for (const entry of ours.values()) {
        if (theirs?.get(entry.name)?.kind !== entry.kind) differing.push(entry);
        else if (
          entry.kind === 'link' &&
          this.isVisible(entry) &&
          this.targetOf(entry.path)?.path !== other.targetOf(entry.path)?.path
        )
          return false;
      }
      for (const entry of withAllInside(differing)) {
        if (entry.kind === 'link' || MARKERS.has(entry.name)) return false;
        this.questions.outdate(entry.path, entry.kind === 'folder', entry.kind === 'file');
      }
    }
    return true;
  }

  /** Spares keeping track, once neither `update` nor `outdateBy` is of any more use. */
  stopWatching(): void {
    this.questions = undefined;
  }

  /** Says whether the tree can go on. */
  private relist(folder: Entry, change: TreeChange): boolean {
    const listing = this.listing(folder);
    const now = this.read(folder);
    const gone = [...listing.values()].filter(({ name, kind }) => now.get(name)?.kind !== kind);
    const come = [...now.values()].filter(({ name, kind }) => listing.get(name)?.kind !== kind);
    const hasTextInside = ({ path, kind }: Entry): boolean =>
      kind === 'file'
        ? this.texts.has(path)
        : [...this.texts].some(
            ([each, text]) => isInside(each, path) && (text !== undefined || !listing.has(nameOf(path))),
          );
    const isUpheaval = (entry: Entry): boolean =>
      entry.kind === 'link' ||
      MARKERS.has(entry.name) ||
      hasTextInside(entry) ||
      [...this.unread.keys(), ...this.named].some((each) => isInside(each, entry.path));
    if (this.unread.has(folder.path) || gone.some(isUpheaval) || come.some(isUpheaval)) return false;

    const note = (entry: Entry, files: string[]): void => {
      const isAnalysed = entry.kind === 'file' && this.walked.has(entry) && this.isVisible(entry);
      if (isAnalysed) files.push(entry.path);
      if (this.questions?.outdate(entry.path, entry.kind !== 'file', isAnalysed))
        change.outdatesAnswers = true;
    };
    for (const entry of gone) listing.delete(entry.name);
    for (const entry of withAllInside(gone)) {
      if (entry.kind === 'link') return false;
      note(entry, change.removed);
      this.walked.delete(entry);
      this.listed.delete(entry.path);
    }
    for (const entry of come) {
      listing.set(entry.name, entry);
      note(entry, []);
    }
    const tops = this.tops.size;
    Array.from(this.walkFrom(come.filter(({ path }) => this.walked.has(folder) || this.tops.has(path))));
    for (const entry of withAllInside(come)) note(entry, change.added);
    return this.tops.size === tops;
  }

  /** What is at `path` once links are followed. */
  private entryAt(path: string): Entry | undefined {
    const above = folderOf(path);
    if (above === path || this.named.has(path)) return this.namedFolder(path);
    const folder = this.folderAt(above);
    if (!folder) return undefined;
    const name = nameOf(path);
    this.questions?.askOfPath(folder.path, name);
    const entry = (folder.listing ?? this.listing(folder)).get(name);
    return entry?.kind === 'link' ? this.targetOf(entry.path) : entry;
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
    return entry;
  });

  private readonly folderAt = derived((path: string): Entry | undefined => {
    const entry = this.entryAt(path);
    return entry?.kind === 'folder' ? entry : undefined;
  });

  private readonly targetOf = derived((link: string): Entry | undefined => {
    const path = this.folders.realPath(link);
    // A link that is broken, or part of a loop, resolves to itself.
    if (path === link) this.brokenLinks.add(link);
    return path === link ? undefined : this.entryAt(path);
  });

  private listing(folder: Entry): Map<string, Entry> {
    if (!folder.listing) this.listed.set(folder.path, folder);
    return (folder.listing ??= this.read(folder));
  }

  private read(folder: Entry): Map<string, Entry> {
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
    const failure = this.folders.listFolder(folder.path, add);
    if (failure && this.covers(folder.path)) this.unread.set(folder.path, failure.reason);
    for (const file of failure ? [] : this.options.buffers.keys())
      if (folderOf(file) === folder.path && !listing.has(nameOf(file))) add(nameOf(file), 'file');
    return listing;
  }

  private isVisible(entry: Entry): boolean {
    const { name, path, kind, parent } = entry;
    return (entry.visible ??=
      parent !== undefined &&
      this.isVisible(parent) &&
      !(kind !== 'file' && (NEVER_READ.has(name) || NEVER_READ.has(parent.name))) &&
      !this.isExcluded(path) &&
      !this.isIgnored(entry, parent));
  }

  private isIgnored(entry: Entry, parent: Entry): boolean {
    const { path, kind } = entry;
    entry.isListed =
      (parent.isListed && !parent.listing?.has('.git')) ||
      this.rulesIn(parent).ignores(path, kind === 'folder');
    let top: Entry | undefined = parent;
    while (entry.isListed && top && !this.listing(top).has('.git')) top = top.parent;
    return entry.isListed && !(top && this.repositoryAt(top.path).tracks(path));
  }

  private repositoryAt(top: string): Repository {
    const repository = this.repositories.get(top) ?? new Repository(top);
    this.repositories.set(top, repository);
    return repository;
  }

  /** A .gitignore above the root counts only if both are in one repository. */
  private rulesIn(folder: Entry): IgnoreRules {
    if (folder.rules) return folder.rules;
    const { path, parent } = folder;
    const isRepository = (each: string): boolean => this.exists(childOf(each, '.git'));
    const listing = this.listing(folder);
    const inherits =
      parent &&
      !listing.has('.git') &&
      (!isInside(this.root, path) || ancestorsOf(parent.path).some(isRepository));
    const outer = inherits
      ? this.rulesIn(parent)
      : IgnoreRules.ofRepository(path, listing.has('.git') ? this.repositoryAt(path).excluded : '');
    return (folder.rules = outer.inside(
      path,
      listing.has('.gitignore') ? this.text(childOf(path, '.gitignore')) : undefined,
      this.named.has(path),
    ));
  }
}

/** The entries, and all that has been listed below them. */
function withAllInside(entries: readonly Entry[]): Entry[] {
  const all = [...entries];
  for (const { listing } of all) listing?.forEach((child) => all.push(child));
  return all;
}
