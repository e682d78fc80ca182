// Finds modules as Python's import system would, among the files of the workspace.
import { derived } from '../../common/derived';
import { type FileTree, namesLike } from '../../common/file-tree';
import { childOf, resolvePath } from '../../common/paths';
import type { SearchPath } from './search-path';

/** A module or package that exists. A namespace package, an extension or an ignored module has no `file`. */
export interface PythonModule {
  readonly file?: string;
  /** Where its submodules are; empty unless it is a package. */
  readonly folders: readonly string[];
  readonly isNamespace?: boolean;
  readonly isIgnored?: boolean;
}

/** `missing`: it belongs to the workspace but is not there. `unbuilt`: the same, but git would ignore it. `external`: it is someone else's. */
export type Resolution = PythonModule | 'missing' | 'unbuilt' | 'external';

const COMPILED = /^([^.]+)\.(?:[^.]+\.)?(?:so|pyd|pyx|pyc|py\.in)$/;

export class Finder {
  /** What each specifier means to the files of a folder: to those that may be run as scripts, and to the rest. */
  readonly forScriptsIn = derived((folder: string) => this.resolverFor(folder, true));
  readonly forModulesIn = derived((folder: string) => this.resolverFor(folder, false));

  constructor(
    private readonly tree: FileTree,
    private readonly searchPath: SearchPath,
  ) {}

  submodule({ folders }: PythonModule, name: string): PythonModule | undefined {
    return folders.length === 1 ? this.modulesIn(folders[0])(name) : this.find(folders, name);
  }

  /** The names of a package's own modules and packages, as `pkgutil` lists them. */
  readonly namesIn = derived((folder: string): string[] =>
    this.tree
      .list(folder, (name, isFolder) => isFolder || name.endsWith('.py'))
      .map((name) => name.replace(/\.py$/, ''))
      .filter((name) => /^\w+$/.test(name) && name !== '__init__' && this.modulesIn(folder)(name)?.file)
      .sort(),
  );

  /** What a script finds beside itself, although an `__init__.py` makes its folder look like a package. */
  readonly neighbours = derived((folder: string) =>
    derived((specifier: string): Resolution => {
      const [top, ...rest] = specifier.split('.');
      const module = this.tree.exists(childOf(folder, `${top}.py`)) ? this.modulesIn(folder)(top) : undefined;
      return module?.file && this.searchPath.mayMeanNeighbour(top, folder)
        ? this.descend(module, rest)
        : 'external';
    }),
  );

  absent({ folders }: PythonModule, name: string): 'missing' | 'unbuilt' {
    return folders.some((folder) => this.tree.wouldIgnore(childOf(folder, `${name}.py`)))
      ? 'unbuilt'
      : 'missing';
  }

  private resolverFor(folder: string, mayBeScript: boolean): (specifier: string) => Resolution {
    const topLevel = derived((top: string) =>
      this.topLevel(top, this.searchPath.rootsFor(folder, top, mayBeScript)),
    );
    return derived((specifier: string) => {
      if (specifier.startsWith('.')) {
        const base = relativeBase(folder, specifier);
        const found = this.descend(this.packageAt(base.folder), base.rest ? base.rest.split('.') : []);
        return found === 'external' ? 'missing' : found;
      }
      const [top, ...rest] = specifier.split('.');
      const module = topLevel(top);
      return typeof module === 'string' ? module : this.descend(module, rest);
    });
  }

  private topLevel(top: string, roots: readonly string[]): Resolution {
    const own = this.find(roots, top);
    const others = this.inOtherProjects(top).filter((each) => each !== own);
    if (others.length === 0) return own ?? (this.searchPath.hasPackageNamed(top) ? 'missing' : 'external');

    const isWhole = (module: PythonModule): boolean => !module.isNamespace && !this.sharesItsName(module);
    if (own && isWhole(own)) return own;
    const whole = others.filter(isWhole);
    if (whole.length > 1 && !own) return 'missing';
    if (whole.length === 1 && !own?.file) return whole[0];
    const portions = [...(own ? [own] : []), ...others.filter((each) => !isWhole(each))];
    return { ...portions[0], folders: [...new Set(portions.flatMap(({ folders }) => folders))] };
  }

  private readonly inOtherProjects = derived((top: string) =>
    this.searchPath.otherRoots(top).flatMap((root) => this.modulesIn(root)(top) ?? []),
  );

  /** The namespace packages from before PEP 420 have an `__init__.py` that says so. */
  private readonly sharesItsName = derived(
    ({ file, folders }: PythonModule) =>
      !!file && folders.length > 0 && /extend_path|declare_namespace/.test(this.tree.text(file) ?? ''),
  );

  private descend(start: PythonModule, names: readonly string[]): Resolution {
    let module = start;
    for (const name of names) {
      const next = this.submodule(module, name);
      // The rest of a namespace may be installed, and a module can make up submodules, as `six.moves` does.
      if (!next && module.isIgnored) return module;
      if (!next) return module.file && module.folders.length === 1 ? this.absent(module, name) : 'external';
      module = next;
    }
    return module;
  }

  /** The first module or regular package wins; failing that, the bare folders make a namespace package. */
  private find(folders: readonly string[], name: string): PythonModule | undefined {
    const portions: PythonModule[] = [];
    for (const folder of folders) {
      const found = this.modulesIn(folder)(name);
      if (found && !found.isNamespace) return found;
      if (found) portions.push(found);
    }
    return portions.length > 1
      ? { folders: portions.flatMap((each) => each.folders), isNamespace: true }
      : portions[0];
  }

  /** What each name stands for in a folder. */
  private readonly modulesIn = derived((folder: string) => {
    const { tree } = this;
    const compiled = new Set(
      tree.list(folder, namesLike(COMPILED)).flatMap((name) => COMPILED.exec(name)?.[1] ?? []),
    );
    return derived((name: string): PythonModule | undefined => {
      const stem = childOf(folder, name);
      const inner = tree.exists(stem) ? (tree.folder(stem) ?? stem) : undefined;
      if (inner && this.searchPath.isPackage(inner)) return this.packageAt(inner);
      // One that exists but has no file is ignored, as a generated `_version.py` is.
      if (tree.exists(`${stem}.py`))
        return { file: tree.file(`${stem}.py`), folders: [], isIgnored: !tree.file(`${stem}.py`) };
      const stub = tree.file(`${stem}.pyi`);
      if (stub || compiled.has(name)) return { file: stub, folders: [] };
      return inner && tree.folder(inner) ? this.packageAt(inner) : undefined;
    });
  });

  private packageAt(folder: string): PythonModule {
    const [source, stub] = ['__init__.py', '__init__.pyi'].map((name) =>
      this.tree.file(childOf(folder, name)),
    );
    const isNamespace = !this.searchPath.isPackage(folder);
    return {
      file: source ?? stub,
      folders: [folder],
      isNamespace,
      isIgnored: !isNamespace && !source && !stub,
    };
  }
}

/** The folder that a relative specifier's dots lead to, and what follows them. */
export function relativeBase(folder: string, specifier: string): { folder: string; rest: string } {
  const rest = specifier.replace(/^\.+/, '');
  return { folder: resolvePath(folder, '../'.repeat(specifier.length - rest.length - 1)), rest };
}
