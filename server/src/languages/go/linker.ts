// From Go's import paths to folders. The first file of a package stands for it.
import { derived } from '../../common/derived';
import type { FileTree } from '../../common/file-tree';
import { memoize } from '../../common/memoize';
import { childOf, folderOf, isInside, nameOf, relativePath, resolvePath } from '../../common/paths';
import { allOf, type Condition } from '../condition';
import type {
  Import,
  Link,
  Linker,
  LinkerOptions,
  Links,
  Namespace,
  Scan,
  UnresolvedImport,
} from '../language';
import { isUsual, ofComments, ofFileName, onPorts, tag } from './constraints';
import { type GoModule, GoModules } from './modules';
import type { GoScan } from './scan';

/** Nothing for someone else's package. */
type Resolution =
  | { readonly target: string }
  | { readonly missed: 'ignored' | 'unbuilt' | 'unresolved'; readonly reason?: string }
  | undefined;

/** The folders that `./...` passes over. A package there is still built if another imports it. */
const PASSED_OVER = /(^|\/)([._][^/]|testdata\/)/;
/** The standard library's packages of more than one step. */
const STANDARD =
  /^(archive|compress|container|crypto|database|debug|encoding|go|hash|html|image|index|io|log|math|mime|net|os|path|regexp|runtime|sync|testing|text|time|unicode)\//;
const isGoFile = (name: string, isFolder: boolean): boolean => !isFolder && /^[^._].*\.go$/.test(name);
const isTest = (file: string): boolean => file.endsWith('_test.go');

export class GoLinker implements Linker {
  private readonly modules: GoModules;

  constructor(
    private readonly tree: FileTree,
    { report }: LinkerOptions,
  ) {
    this.modules = new GoModules(tree, report);
  }

  filesWith(file: string): readonly string[] {
    return this.filesIn(folderOf(file));
  }

  link(file: string, scan: Scan): Links {
    const { root } = this.tree;
    const folder = folderOf(file);
    const module = this.modules.vendorAround(folder)?.module ?? this.modules.moduleOf(folder);
    const top = isInside(file, root) ? root : (module?.folder ?? folder);
    const isOptional = PASSED_OVER.test(relativePath(top, file));
    if (!isGoFile(nameOf(file), false) || (isOptional && isTest(file))) return { links: [], unresolved: [] };

    const { packageName = '', constraints = [], imports } = scan as GoScan;
    const written = ofComments(constraints);
    const usesC = imports.some(({ specifier }) => specifier === 'C');
    const builds = allOf([ofFileName(nameOf(file)), written ?? false, !usesC || tag('cgo')]);
    const kind = isUsual(builds) && !isTest(file) ? 'load' : 'lazy';
    const isExternalTest = isTest(file) && packageName.endsWith('_test');
    // A package's own tests are compiled into it, but only when it is the one being tested.
    const testing: Condition = !isTest(file) || isExternalTest || { setting: 'test', value: folder };
    // A generator that a tag keeps out of its folder's package may well import that.
    const condition = packageName === 'main' && !isUsual(builds) ? false : allOf([testing, onPorts(builds)]);

    const links: Link[] = [];
    const missed = { unresolved: [] as UnresolvedImport[], ignored: [] as Import[], unbuilt: [] as Import[] };
    for (const each of imports) {
      const found = each.specifier.startsWith('.')
        ? this.packageIn(resolvePath(folder, each.specifier))
        : this.resolverIn(module ?? this.topWithoutModule(folder))(each.specifier);
      if (!found) continue;
      if (written === undefined)
        missed.unresolved.push({ ...each, reason: "its file's build constraint is not valid" });
      else if ('target' in found) links.push({ ...each, kind, target: found.target });
      else if (condition !== false) missed[found.missed].push({ ...each, reason: found.reason });
    }
    const { name, home } = this.namespaceOf(folder);
    return {
      ...missed,
      links,
      namespace: { name: isExternalTest ? `${name}_test` : name, home, isOptional },
      condition: condition === true ? undefined : condition,
      isInUsualBuild: kind === 'load',
    };
  }

  private readonly namespaceOf = derived((folder: string): Namespace => {
    const vendor = this.modules.vendorAround(folder);
    // Go's own tree keeps `vendor/` in the names.
    if (vendor && !/^(std|cmd)$/.test(vendor.module.path))
      return { name: relativePath(vendor.folder, folder), home: folderOf(vendor.folder) };
    const module = this.modules.moduleOf(folder);
    if (!module) return { name: relativePath(this.topWithoutModule(folder), folder) };
    const below = folder === module.folder ? '' : relativePath(module.folder, folder);
    return {
      name: [module.path === 'std' ? '' : module.path, below].filter(Boolean).join('/'),
      home: module.folder,
    };
  });

  /** As before there were modules, import paths then start in a `src` folder. */
  private topWithoutModule(folder: string): string {
    const at = `${folder}/`.lastIndexOf('/src/');
    const top = folder.slice(0, at + '/src'.length);
    return at >= 0 && isInside(top, this.tree.root) ? top : this.tree.root;
  }

  private readonly resolverIn = memoize((home: GoModule | string) =>
    derived((path: string) =>
      typeof home === 'string' ? this.withoutModule(home, path) : this.resolve(home, path),
    ),
  );

  private resolve(module: GoModule, path: string): Resolution {
    const sources = this.modules.sourcesFor(module.folder);
    const steps = path.split('/', 100);
    for (let length = steps.length; length > 0; length--) {
      const source = sources.get(steps.slice(0, length).join('/'));
      if (!source) continue;
      const folder = resolvePath(source.folder, steps.slice(length).join('/'));
      // A module that is nested in another is no part of it: it is downloaded, like one of another major version.
      const isApart =
        (this.modules.moduleOf(folder)?.folder ?? source.folder) !== source.folder &&
        this.tree.exists(source.folder);
      const isRequired = !this.tree.exists(folder) && this.modules.requires(module, path, source.path);
      if (!isApart && !isRequired) return this.packageIn(folder);
    }
    // The standard library is part of the workspace only in Go's own tree.
    const library = [module, this.modules.moduleOf(folderOf(module.folder))].find(
      (each) => each?.path === 'std',
    );
    const folders = [...this.modules.vendorFoldersOf(module), ...(library ? [library.folder] : [])];
    return folders
      .map((top) => this.packageIn(resolvePath(top, path)))
      .find((found) => found && 'target' in found);
  }

  private withoutModule(top: string, path: string): Resolution {
    const steps = path.split('/', 100);
    const found = steps.map((_, skipped) => this.packageIn(resolvePath(top, steps.slice(skipped).join('/'))));
    const skipped = found.findIndex((each) => each && 'target' in each);
    if (skipped <= 0) return found[skipped];
    return STANDARD.test(path) ? undefined : { missed: 'unresolved', reason: 'there is no go.mod' };
  }

  private packageIn(path: string): Resolution {
    const folder = this.tree.folder(path);
    const files = folder === undefined ? [] : this.filesIn(folder);
    const target = files.find((file) => !isTest(file));
    if (target) return { target };
    if (folder === undefined && this.tree.exists(path)) return { missed: 'ignored' };
    return { missed: this.tree.wouldIgnore(childOf(path, 'x.go')) ? 'unbuilt' : 'unresolved' };
  }

  private readonly filesIn = derived((folder: string): readonly string[] =>
    this.tree.list(folder, isGoFile).map((name) => childOf(folder, name)),
  );
}
