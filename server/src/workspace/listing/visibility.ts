// Which entries of a tree are visible: neither excluded, nor ignored by git, nor other people's code.
import { ancestorsOf, childOf, folderOf, isInside } from '../../common/paths';
import { LANGUAGES } from '../../languages/languages';
import { globMatcher, IgnoreRules } from '../ignore-rules';
import { Repository } from '../repository';
import type { Entries, Entry } from './entries';
import type { Texts } from './texts';

/** Other people's code, and tools' own storage. */
const NEVER_READ = new Set([
  '.git',
  '.hg',
  '.svn',
  ...LANGUAGES.flatMap(({ toolFolders = [] }) => toolFolders),
]);

/** A folder that holds one of these is an installation, such as a virtual environment, and is not walked. */
export const ENVIRONMENT_MARKERS = LANGUAGES.flatMap(({ environmentMarker }) => environmentMarker ?? []);

/** Their mere presence changes what is ignored. */
const MARKERS = new Set(['.git', '.gitignore', ...ENVIRONMENT_MARKERS]);

/** Whether an entry that comes or goes can change what is visible at other paths. */
export const affectsOtherPaths = ({ kind, name }: Entry): boolean => kind === 'link' || MARKERS.has(name);

export class Visibility {
  /** By their top folders. */
  private readonly repositories = new Map<string, Repository>();
  readonly isExcluded: (path: string) => boolean;

  constructor(
    private readonly entries: Entries,
    private readonly texts: Texts,
  ) {
    this.isExcluded = globMatcher(entries.options.root, entries.options.exclude);
  }

  isVisible(entry: Entry): boolean {
    const { name, path, kind, parent } = entry;
    return (entry.visible ??=
      parent !== undefined &&
      this.isVisible(parent) &&
      !(kind !== 'file' && (NEVER_READ.has(name) || NEVER_READ.has(parent.name))) &&
      !this.isExcluded(path) &&
      !this.isIgnored(entry, parent));
  }

  /** Whether git would ignore a file at `path`, which need not be there. */
  wouldIgnore(path: string): boolean {
    const missing = ancestorsOf(path)
      .toReversed()
      .filter((each) => !this.entries.at(each));
    const folder = this.entries.folderAt(folderOf(missing[0] ?? path));
    if (!folder || !isInside(path, folder.path)) return false;
    if (!this.isVisible(folder)) return true;
    return missing.some((each) => this.rulesIn(folder).ignores(each, each !== path));
  }

  /** Whether a change at `path` alters what a repository tracks or excludes. */
  isOutdatedBy(path: string): boolean {
    return [...this.repositories.values()].some((repository) => repository.isOutdatedBy(path));
  }

  private isIgnored(entry: Entry, parent: Entry): boolean {
    const { path, kind } = entry;
    entry.matchesIgnoreRule =
      (parent.matchesIgnoreRule && !parent.listing?.has('.git')) ||
      this.rulesIn(parent).ignores(path, kind === 'folder');
    if (!entry.matchesIgnoreRule) return false;
    let top: Entry | undefined = parent;
    while (top && !this.entries.child(top, '.git')) top = top.parent;
    return !top || !this.repositoryAt(top.path).tracks(path);
  }

  private repositoryAt(top: string): Repository {
    const repository = this.repositories.get(top) ?? new Repository(top);
    this.repositories.set(top, repository);
    return repository;
  }

  /** A .gitignore above the root counts only if both are in one repository. */
  private rulesIn(folder: Entry): IgnoreRules {
    if (folder.rules) return folder.rules;
    const { entries } = this;
    const { path, parent } = folder;
    const isRepository = (each: string): boolean => entries.at(childOf(each, '.git')) !== undefined;
    const isTop = entries.child(folder, '.git') !== undefined;
    const inherits =
      parent &&
      !isTop &&
      (!isInside(entries.options.root, path) || ancestorsOf(parent.path).some(isRepository));
    const outer = inherits
      ? this.rulesIn(parent)
      : IgnoreRules.ofRepository(path, isTop ? this.repositoryAt(path).excluded : '');
    return (folder.rules = outer.inside(
      path,
      entries.child(folder, '.gitignore') ? this.texts.at(childOf(path, '.gitignore')) : undefined,
      entries.named.has(path),
    ));
  }
}
