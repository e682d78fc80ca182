// Turns a Python file's imports into links to the files that they load.
import { derived } from '../../common/derived';
import type { FileTree } from '../../common/file-tree';
import { lazy } from '../../common/lazy';
import { memoizeWeakly } from '../../common/memoize';
import { childOf, folderOf, nameOf } from '../../common/paths';
import type { Edit } from '../../common/source-change';
import type { EffectOf } from '../effect';
import type { Entry } from '../entry';
import type { Fix } from '../fix';
import type { Hoister } from '../hoister';
import type {
  EntrySearch,
  Import,
  Linker,
  LinkerOptions,
  RewrittenText,
  Site,
  TopLevels,
  UnresolvedImport,
} from '../language';
import type { LoadProgram } from '../load-program';
import type { Rearranger } from '../rearrangement';
import type { Repairer } from '../repairer';
import type { Sketch, WantedImport } from '../sketch';
import type { TopLevel } from '../top-level';
import { Finder, type PythonModule, relativeBase, type Resolution } from './finder';
import type { ImportedName, PythonImport, PythonLink, PythonScan } from './imports';
import type { PythonOutline } from './outline/outline';
import { EACH_MODULE } from './package-walk';
import { SearchPath } from './search-path';
import { STANDARD_LIBRARY } from './standard-library';

const rewritingModule = lazy<typeof import('./rewriting')>(() => require('./rewriting'));
const entriesModule = lazy<typeof import('./load/entries')>(() => require('./load/entries'));
const libraryModule = lazy<typeof import('./load/library')>(() => require('./load/library'));
const versionsModule = lazy<typeof import('./load/versions')>(() => require('./load/versions'));
const programModule = lazy<typeof import('./load/program')>(() => require('./load/program'));

export interface PythonLinks {
  readonly links: PythonLink[];
  readonly unresolved: UnresolvedImport[];
  readonly ignored: Import[];
  readonly unbuilt: Import[];
}

export class PythonLinker implements Linker<PythonImport> {
  private readonly searchPath: SearchPath;
  private readonly finder: Finder;

  constructor(
    private readonly tree: FileTree,
    { pythonPaths }: Pick<LinkerOptions, 'pythonPaths'>,
  ) {
    this.searchPath = new SearchPath(tree, pythonPaths);
    this.finder = new Finder(tree, this.searchPath);
  }

  link(file: string, { imports, changesPath }: PythonScan): PythonLinks {
    const result: PythonLinks = { links: [], unresolved: [], ignored: [], unbuilt: [] };
    const mayBeScript = !imports.some(({ specifier }) => specifier.startsWith('.'));
    const resolve = this.resolverFor(file, mayBeScript);
    const isStub = file.endsWith('.pyi');
    for (const written of imports.flatMap((each) => this.spelledOut(file, each))) {
      const found: PythonImport = isStub ? { ...written, kind: 'type' } : written;
      let module = resolve(found.specifier);
      if (module === 'external' && mayBeScript) module = this.neighbourOf(file, found.specifier, imports);
      if (module === 'external' && changesPath && this.mayBeOffPath(file, found.specifier, resolve))
        module = 'missing';
      if (module === 'missing')
        result.unresolved.push({ ...found, isPackage: this.isRequired(file, found.specifier) });
      else if (module === 'unbuilt') result.unbuilt.push(found);
      else if (module !== 'external') this.addLinks(file, found, module, result);
    }
    return result;
  }

  /** Whether the workspace has a module of that name which a change to `sys.path` could bring into reach. */
  private mayBeOffPath(file: string, specifier: string, resolve: (specifier: string) => Resolution): boolean {
    const [top] = specifier.split('.');
    const others = this.searchPath.looseModules(top).filter((other) => other !== file);
    return others.length > 0 && resolve(top) === 'external' && !this.isRequired(file, specifier);
  }

  private isRequired(file: string, specifier: string): boolean {
    return this.searchPath.isRequired(specifier.split('.')[0], folderOf(file));
  }

  private spelledOut(file: string, found: PythonImport): PythonImport[] {
    if (found.specifier !== EACH_MODULE) return [found];
    return this.modulesOf(file).map((name) => ({ ...found, specifier: `.${name}` }));
  }

  /** None unless the file stands for a package. */
  private modulesOf(file: string): readonly string[] {
    return nameOf(file) === '__init__.py' ? this.finder.namesIn(folderOf(file)) : [];
  }

  /** In a package, `import celery` beside a celery.py means the installed one. So there must be signs of a script. */
  private neighbourOf(file: string, specifier: string, imports: readonly PythonImport[]): Resolution {
    const folder = folderOf(file);
    const found = this.finder.neighbours(folder)(specifier);
    if (typeof found === 'string' || found.file === file) return 'external';
    const [ownPackage] = this.searchPath.packageName(folder).split('.');
    const usesPackage = imports.some((each) => each.specifier.split('.')[0] === ownPackage);
    return !usesPackage && (this.searchPath.mayBeStray(folder) || this.searchPath.holdsScript(folder))
      ? found
      : 'external';
  }

  private readonly loading = derived(() => {
    const { Entries } = entriesModule();
    const { oldestPythonFinder } = versionsModule();
    const { programOf } = programModule();
    const { Libraries } = libraryModule();
    const { tree } = this;
    return {
      entries: new Entries(tree, this),
      libraries: new Libraries(tree),
      oldestPython: oldestPythonFinder(tree),
      programOf,
    };
  });

  program(file: string, outline: PythonOutline, isMain: boolean): LoadProgram | undefined {
    const { programOf, oldestPython } = this.loading();
    const shadows =
      STANDARD_LIBRARY.has(nameOf(file).replace(/\.\w+$/, '')) && this.packagesAbove(file).length === 0;
    return programOf(outline, {
      isMain,
      shadows,
      isPackage: nameOf(file) === '__init__.py',
      ownModules: outline.text.includes('__path__') ? this.modulesOf(file) : [],
      oldest: oldestPython(folderOf(file)),
    });
  }

  entryPoints(search: EntrySearch): readonly Entry[] {
    return this.loading().entries.find(search);
  }

  publicImportOf(file: string): string | undefined {
    const module = this.nameOfModule(file);
    return this.loading().libraries.isPublic(file, module) ? `import ${module}` : undefined;
  }

  /** Its absolute, dotted name. */
  nameOfModule(file: string): string {
    const stem = nameOf(file).replace(/\.\w+$/, '');
    return dotted(this.searchPath.packageName(folderOf(file)), stem === '__init__' ? '' : stem);
  }

  packagesAbove(file: string): readonly string[] {
    return this.packagesAround(folderOf(file)).filter((each) => each !== file);
  }

  private readonly packagesAround = derived((folder: string): readonly string[] => {
    const own = this.tree.file(childOf(folder, '__init__.py'));
    const goesOn =
      folderOf(folder) !== folder && (own !== undefined || this.searchPath.isWithinPackage(folder));
    return [...(goesOn ? this.packagesAround(folderOf(folder)) : []), ...(own ? [own] : [])];
  });

  moduleNamed(file: string, specifier: string): string | null | undefined {
    const found = this.resolverFor(file, true)(specifier);
    return typeof found === 'string' ? undefined : (found.file ?? null);
  }

  isPublished(file: string): boolean {
    return nameOf(file) === '__init__.py' && this.publicImportOf(file) !== undefined;
  }

  fixes(site: Site): Fix[] {
    const fix = rewritingModule().typeCheckingFix(site, this.workspaceOf(site.sources.topLevels));
    return fix ? [fix] : [];
  }

  topLevel(file: string, outline: PythonOutline, links: readonly PythonLink[]): TopLevel | undefined {
    return rewritingModule().topLevelOf(file, outline, links);
  }

  effects(sources: TopLevels, pure: ReadonlySet<string>): EffectOf {
    const effects = this.workspaceOf(sources).effects(pure);
    return (file, statement) => effects.ofStatement(file, statement);
  }

  sketchImport(wanted: WantedImport, sources: TopLevels): Sketch | undefined {
    return rewritingModule().sketchImport(wanted, this.workspaceOf(sources).modules);
  }

  restyle(rewritten: RewrittenText, sources: TopLevels): readonly Edit[] {
    return rewritingModule().restyled(rewritten, this.workspaceOf(sources).modules);
  }

  rearranger(sources: TopLevels): Rearranger {
    return new (rewritingModule().PythonRearranger)(this.workspaceOf(sources));
  }

  repairer(sources: TopLevels): Repairer {
    const { defer, deferAll, loadBefore, loadInPackage, loadLater } = rewritingModule();
    const workspace = this.workspaceOf(sources);
    return {
      defer: (retiming) => defer(retiming, workspace),
      deferAll: (file, why) => deferAll(file, why, workspace),
      loadBefore: (retiming, target) => loadBefore(retiming, target, workspace),
      loadInPackage: (file, target, why) => loadInPackage({ file, why }, target, workspace),
      loadLater: (retiming, name) => loadLater(retiming, name, workspace),
    };
  }

  hoister(sources: TopLevels): Hoister {
    return new (rewritingModule().PythonHoister)(this.workspaceOf(sources));
  }

  private readonly workspaceOf = memoizeWeakly((sources: TopLevels) => {
    const { Workspace, PythonModules } = rewritingModule();
    return new Workspace(new PythonModules(sources, this, this.tree));
  });

  private resolverFor(file: string, mayBeScript: boolean): (specifier: string) => Resolution {
    const folder = folderOf(file);
    const asModule = this.finder.forModulesIn(folder);
    if (!mayBeScript) return asModule;
    const asScript = this.finder.forScriptsIn(folder);
    // A celery.py that imports celery means the installed one, or it would never have run.
    const ownName = folder === this.tree.root ? undefined : nameOf(file).replace(/\.\w+$/, '');
    return (specifier) => (specifier === ownName ? asModule : asScript)(specifier);
  }

  private addLinks(
    file: string,
    found: PythonImport,
    module: PythonModule,
    { links, unresolved, ignored, unbuilt }: PythonLinks,
  ): void {
    const { specifier, kind } = found;
    if (module.isIgnored) return void ignored.push(found);
    // A script is a copy that nothing can import, so by importing its own file it loads another module.
    const isCopy = (target: string | undefined): boolean => found.isInScript === true && target === file;
    const absolute = this.absoluteName(file, specifier);
    // An __init__.py that imports a name from itself is after a submodule, and a namespace has nothing else.
    const wantsSubmodules =
      (module.file === file && module.folders.length > 0 && kind === 'load') ||
      (module.isNamespace && specifier.startsWith('.'));
    const names: ImportedName[] = [];

    for (const each of found.names ?? []) {
      const { name, span, ignoredBy } = each;
      const submodule =
        name === '*' || module.folders.length === 0 ? undefined : this.finder.submodule(module, name);
      if (isCopy(submodule?.file)) continue;
      if (submodule?.file) {
        links.push({
          specifier: dotted(specifier, name),
          kind,
          span,
          ignoredBy,
          target: submodule.file,
          module: dotted(absolute, name),
          form: 'submodule',
          names: [each],
          bindingCount: 1,
          alias: undefined,
        });
      } else if (submodule?.isIgnored) {
        ignored.push({ specifier: dotted(specifier, name), kind, span, ignoredBy });
      } else if (wantsSubmodules) {
        if (!submodule && name !== '*')
          (this.finder.absent(module, name) === 'unbuilt' ? unbuilt : unresolved).push({
            specifier: dotted(specifier, name),
            kind,
            span,
            ignoredBy,
          });
      } else if (!submodule) {
        names.push(each);
      }
    }

    if (!module.file || isCopy(module.file) || (names.length === 0 && found.names?.length)) return;
    links.push({
      specifier,
      kind,
      span: found.span,
      ignoredBy: found.ignoredBy ?? (names.every((each) => each.ignoredBy) ? names[0]?.ignoredBy : undefined),
      target: module.file,
      module: absolute,
      form: found.names ? 'names' : 'module',
      names,
      bindingCount: names.length > 0 && names[0].name !== '*' ? names.length : undefined,
      alias: found.alias,
    });
  }

  private absoluteName(file: string, specifier: string): string {
    if (!specifier.startsWith('.')) return specifier;
    const { folder, rest } = relativeBase(folderOf(file), specifier);
    return dotted(this.searchPath.packageName(folder), rest);
  }
}

const dotted = (base: string, name: string): string =>
  !base || !name || base.endsWith('.') ? base + name : `${base}.${name}`;
