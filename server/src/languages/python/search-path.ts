// Guesses, from the layout of the workspace, the `sys.path` with which each file would be run.
import { derived } from '../../common/derived';
import { type FileTree, namesAmong, namesLike } from '../../common/file-tree';
import { groupBy } from '../../common/group-by';
import { childOf, folderOf, isInside, nameOf, resolvePath } from '../../common/paths';
import { STANDARD_LIBRARY } from './standard-library';

const PROJECT_FILES = ['pyproject.toml', 'setup.py', 'setup.cfg'];
const isSource = namesLike(/\.py$/);
const REQUIREMENTS =
  /^(.*requirements.*\.(txt|in)|pyproject\.toml|setup\.(py|cfg)|Pipfile|(uv|poetry|pdm)\.lock|environment\.ya?ml)$/;
/** The settings with which setuptools, Poetry, Hatch, PDM, uv, maturin and pytest name a source folder. */
const SOURCE_SETTING =
  /(?:^|[\s{,(])(?:where|from|sources|pythonpath|python-source|module-root|package[-_]dir|["']{2})\s*[=:]\s*(\[[^\]]{0,500}\]|\{[^}]{0,500}\}|=?[ \t]*[^\s,)}]+)/g;

export class SearchPath {
  constructor(
    private readonly tree: FileTree,
    private readonly configured: readonly string[],
  ) {}

  readonly isPackage = derived((folder: string) =>
    ['__init__.py', '__init__.pyi'].some(
      (name) => this.tree.file(childOf(folder, name)) ?? this.tree.exists(childOf(folder, name)),
    ),
  );

  /**
   * Where a file in `folder` looks for the top-level module `top`, nearest first. A file that uses relative
   * imports is no script, so its own folder is not searched.
   */
  rootsFor(folder: string, top: string, mayBeScript: boolean): string[] {
    const roots = [...this.configured];
    // A `types.py` or `logging.py` deep in a namespace package does not stand for Python's own.
    const isStandard = STANDARD_LIBRARY.has(top);
    for (let above = folder; ; above = folderOf(above)) {
      const declared = this.isInside(above) ? this.projectRoots(above) : [];
      roots.push(...declared);
      const isRoot = above === this.tree.root;
      if (this.isInside(above) && declared.length === 0 && !this.isImportable(above)) {
        if ((mayBeScript || above !== folder) && (isRoot || !isStandard)) roots.push(above);
        if (!isStandard) roots.push(childOf(above, 'src'));
      }
      // The folder being analysed may be a package, or part of one.
      const isAtOrAboveRoot = isRoot || !this.isInside(above);
      if (isAtOrAboveRoot && nameOf(above) === top && (!isStandard || this.isPackage(above))) {
        roots.push(folderOf(above));
      }
      if (above === folderOf(above)) return [...new Set(roots)];
    }
  }

  /** Whether a name that is also a module of `folder` is neither Python's own nor, by any sign, installed. */
  mayMeanNeighbour(top: string, folder: string): boolean {
    const name = new RegExp(`(?<![a-z])${distributionOf(top)}(?![a-z])`);
    return (
      isIdentifier(top) &&
      !STANDARD_LIBRARY.has(top) &&
      !this.requirementsAbove(folder).some((text) => name.test(text))
    );
  }

  /** Whether a list of requirements at or above `folder` has a top-level name alone on a line, or with a version. */
  isRequired(top: string, folder: string): boolean {
    if (!isIdentifier(top)) return false;
    const name = `${distributionOf(top)}(\\[[^\\]]*\\])?[ \\t]*`;
    const entry = new RegExp(`^${name}$|(^|["'])${name}([=~!]=|[<>]|=\\s*["'][\\^~\\d*>])`, 'm');
    return this.requirementsAbove(folder).some((text) => entry.test(text));
  }

  private readonly requirementsAbove = derived((folder: string): string[] => {
    const { tree } = this;
    const files = [
      ...tree.list(folder, namesLike(REQUIREMENTS)),
      ...tree.list(childOf(folder, 'requirements')).map((name) => `requirements/${name}`),
    ];
    const own = files.map((name) =>
      (tree.text(childOf(folder, name)) ?? '').toLowerCase().replaceAll('_', '-'),
    );
    return folder === tree.root || !this.isInside(folder)
      ? own
      : [...own, ...this.requirementsAbove(folderOf(folder))];
  });

  /** An empty `__init__.py` with no package around it or inside it may have been left there by mistake. */
  readonly mayBeStray = derived(
    (folder: string): boolean =>
      (folder === this.tree.root || !this.isPackage(folderOf(folder))) &&
      !this.tree
        .list(folder, (_, isFolder) => isFolder)
        .some((name) => this.isPackage(childOf(folder, name))) &&
      !/^\s*[^#\s]/m.test(this.tree.text(childOf(folder, '__init__.py')) ?? 'none'),
  );

  readonly holdsScript = derived((folder: string): boolean =>
    this.tree
      .list(folder, isSource)
      .some((name) => /^if\b.*__main__/m.test(this.tree.text(childOf(folder, name)) ?? '')),
  );

  /** The source folders of every project in the workspace: one project may be installed into another. */
  otherRoots(top: string): readonly string[] {
    return STANDARD_LIBRARY.has(top) ? [] : this.everyProjectRoot();
  }

  private readonly everyProjectRoot = derived(() => [
    ...new Set(this.foldersWith(PROJECT_FILES).flatMap(this.projectRoots)),
  ]);

  /** Whether the workspace holds a top-level package of this name, on the search path or off it. */
  hasPackageNamed(top: string): boolean {
    return this.topLevelPackages().has(top) && !STANDARD_LIBRARY.has(top);
  }

  /** The files of that name which are in no package, and so could be imported if their folder were on the path. */
  readonly looseModules = derived((top: string): string[] =>
    STANDARD_LIBRARY.has(top)
      ? []
      : (this.filesByName().get(`${top}.py`) ?? []).filter((file) => !this.isWithinPackage(folderOf(file))),
  );

  private readonly filesByName = derived(() => groupBy(this.tree.files(isSource), nameOf));

  private readonly topLevelPackages = derived(
    () =>
      new Set(
        this.foldersWith(['__init__.py'])
          .filter((folder) => !this.isWithinPackage(folderOf(folder)))
          .map((folder) => nameOf(folder)),
      ),
  );

  /** The dotted name of a folder as a package; empty for a folder on the search path. */
  readonly packageName = derived((folder: string) => {
    const names: string[] = [];
    const isRoot = (each: string): boolean => this.configured.includes(each) || each === folderOf(each);
    for (let each = folder; !isRoot(each) && this.isWithinPackage(each); each = folderOf(each)) {
      names.unshift(nameOf(each));
    }
    const above = folder.slice(0, folder.length - names.join('/').length - Math.sign(names.length));
    // Below a declared root, folders without __init__.py are namespace packages.
    const declared = [...this.configured, ...this.otherRoots('')]
      .filter((root) => isInside(above, root))
      .sort((one, other) => other.length - one.length)[0];
    const namespace = declared ? above.slice(declared.length + 1).split('/') : [];
    return [...(namespace.every(isIdentifier) ? namespace : []), ...names].join('.');
  });

  private isInside(folder: string): boolean {
    return isInside(folder, this.tree.root);
  }

  /** A stray `__init__.py` in "my-project" does not make a package of it. */
  private isImportable(folder: string): boolean {
    return this.isPackage(folder) && isIdentifier(nameOf(folder));
  }

  /** Whether a folder is a package, or lies in one without an `__init__.py` of its own. */
  isWithinPackage(folder: string): boolean {
    for (let each = folder; !this.isImportable(each); each = folderOf(each)) {
      const stops = each === this.tree.root || !this.isInside(each) || this.projectRoots(each).length > 0;
      if (stops || !isIdentifier(nameOf(each))) return false;
    }
    return true;
  }

  private foldersWith(names: readonly string[]): string[] {
    return this.tree.files(namesAmong(names)).map(folderOf);
  }

  /** Empty unless `folder` is the top of a project. */
  private readonly projectRoots = derived((folder: string): string[] => {
    // Inside a package, setup.py is a module like any other.
    const names = PROJECT_FILES.filter((name) => name !== 'setup.py' || !this.isImportable(folder));
    const files = names.flatMap((name) => this.tree.file(childOf(folder, name)) ?? []);
    if (files.length === 0) return [];
    const declared = files
      .flatMap((file) => [...(this.tree.text(file) ?? '').matchAll(SOURCE_SETTING)])
      .flatMap(([, value]) => value.match(/[\w.][\w./-]*/g) ?? [])
      .map((name) => resolvePath(folder, name));
    return [...declared, childOf(folder, 'src'), folder].filter((root) => this.tree.folder(root));
  });
}

/** A pattern for what a module's distribution is likely to be called: PyYAML for `yaml`. */
const distributionOf = (top: string): string => `(py)?${top.toLowerCase().replaceAll('_', '-')}`;

const isIdentifier = (name: string): boolean => /^[A-Za-z_\x80-\uffff][\w\x80-\uffff]*$/.test(name);
