import { memoize } from '../../common/memoize';
import { ANY_BODY, type Link, MAX_PARSED_SIZE } from '../../languages/language';
import type { LoadProgram } from '../../languages/load-program';
import { type Buffers, readSourceText } from '../../workspace/contents';
import type { Basis } from '../hazards/state';
import { linksOf, type Module } from '../modules/module';
import type { ModuleIndex } from '../modules/modules';
import { packagesAbove } from '../modules/parents';
import { exportFinder, type ExportTable } from './exports';

export interface Load {
  readonly link: Link;
  readonly target: Module;
  /** Which of the module's links it is. */
  readonly index: number;
}

/** The modules of a project as programs, and where their imports lead. It parses a file when first asked about it. */
export class Sources {
  /** The files that were wanted but did not parse. */
  readonly unparsed = new Set<Module>();

  private readonly consulted = new Set<Module>();
  private readonly others = new Set<string>();
  private importers?: Map<Module, Module[]>;

  private readonly index: ModuleIndex;

  constructor(private readonly project: { readonly modules: ModuleIndex; readonly buffers: Buffers }) {
    this.index = project.modules;
  }

  /** All that has been looked at so far, besides imports. */
  get basis(): Basis {
    const basis: Basis = new Map(
      Array.from(this.consulted, ({ path, outline }) => [path, new Set(outline?.entered)]),
    );
    for (const file of this.others) basis.set(file, new Set([ANY_BODY]));
    return basis;
  }

  readonly packagesAbove = memoize((module: Module) => packagesAbove(this.index, module));

  module(file: string): Module {
    return this.index.get(file) as Module;
  }

  text(module: Module): string {
    this.consulted.add(module);
    return this.index.text(module);
  }

  /** The text of a file that is searched rather than outlined, and need be no module. */
  read(file: string): string {
    this.others.add(file);
    const module = this.index.get(file);
    return module ? this.index.text(module) : (readSourceText(file, this.project.buffers) ?? '');
  }

  program(module: Module, isMain = false): LoadProgram | undefined {
    return isMain ? this.compile(module, true) : this.imported(module);
  }

  private readonly imported = memoize((module: Module) => this.compile(module, false));

  private compile(module: Module, isMain: boolean): LoadProgram | undefined {
    const linker = this.index.linker(module);
    if (!module.scan || module.skipped || !linker.program) return undefined;
    let program: LoadProgram | undefined;
    try {
      const outline = this.text(module).length > MAX_PARSED_SIZE ? undefined : this.index.outline(module);
      program = outline && linker.program(module.path, outline, isMain);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    if (!program) this.unparsed.add(module);
    return program;
  }

  /** The imports that run at load, each with its module, in order. */
  loads(module: Module): readonly Load[] {
    return this.indexed(module).loads;
  }

  /** Whether one of `loads` survives the compiler. Most that are on no cycle have not been looked at before. */
  isKept(module: Module, { index }: Load): boolean {
    const { links } = linksOf(module);
    if (links[index].unsettled) this.index.settle(module, (link) => link === links[index]);
    const link = linksOf(module).links[index];
    return link.kind === 'load' && !this.index.linker(module).drops?.(module.path, link);
  }

  /** Whether its order of loading follows from its import statements, without running any of it. */
  isStatic(module: Module): boolean {
    return module.language.hoistsImports === true && !linksOf(module).links.some(({ isInline }) => isInline);
  }

  /** The module that an import names. Nothing for one that emit drops. */
  target(module: Module, specifier: string): Module | undefined {
    return this.indexed(module).targets.get(specifier);
  }

  private readonly indexed = memoize((module: Module): { loads: Load[]; targets: Map<string, Module> } => {
    const all = linksOf(module)
      .links.map((link, index) => ({ link, target: this.module(link.target), index }))
      .filter(({ link }) => link.kind !== 'type');
    return {
      loads: all.filter(({ link }) => link.kind === 'load'),
      targets: new Map(all.map(({ link, target }) => [link.specifier, target])),
    };
  });

  /** Where each of an ES module's exports comes to rest. Statements are known by their specifiers. */
  readonly exportsOf = exportFinder(
    (file) => this.exportTable(this.module(file)),
    (file) => this.text(this.module(file)),
  );

  private readonly exportTable = memoize((module: Module): ExportTable<string> | undefined => {
    const program = this.program(module);
    if (!program) return undefined;
    const targetOf = (specifier: string): string | undefined => this.target(module, specifier)?.path;
    return {
      named(name) {
        const exported = program.exports?.get(name);
        const imported = typeof exported === 'string' ? program.imports?.get(exported) : exported;
        if (!imported) return exported as string | undefined;
        return { via: imported.specifier, target: targetOf(imported.specifier), name: imported.name };
      },
      stars: program.stars.map((via) => ({ via, target: targetOf(via) })),
    };
  });

  readonly exportedNames = memoize((start: Module): string[] => {
    const modules = new Set([start]);
    for (const module of modules)
      for (const specifier of this.program(module)?.stars ?? [])
        modules.add(this.target(module, specifier) ?? start);
    return [...modules].flatMap((module) => [...(this.program(module)?.exports?.keys() ?? [])]);
  });

  /** Whether it, or anything that it imports, may wait at its top level and so let later modules run first. */
  readonly mayWait = memoize((start: Module): boolean => {
    const modules = new Set([start]);
    for (const module of modules) for (const { target } of this.loads(module)) modules.add(target);
    return [...modules].some((module) => this.waits(module));
  });

  /** Whether it may wait at its own top level. */
  readonly waits = memoize(
    (module: Module) =>
      this.text(module).includes('await') &&
      (this.program(module)
        ?.main.code()
        .some(({ op }) => op === 'await') ??
        true),
  );

  private readonly named = memoize((origin: Module) =>
    memoize((specifier: string) => {
      const file = this.index.linker(origin).moduleNamed?.(origin.path, specifier);
      return typeof file === 'string' ? (this.index.get(file) ?? null) : file;
    }),
  );

  /** The module that a file means by a name: `null` if it has no source, as a namespace or an extension, and nothing if it is not ours. */
  moduleNamed(origin: Module, specifier: string): Module | null | undefined {
    return this.named(origin)(specifier);
  }

  /** The modules that load one, now or later. */
  importersOf(module: Module): readonly Module[] {
    return (this.importers ??= this.findImporters()).get(module) ?? [];
  }

  private findImporters(): Map<Module, Module[]> {
    const modules = [...this.index.all()].filter(({ linked }) => linked);
    const importers = new Map<Module, Module[]>(modules.map((module) => [module, []]));
    for (const module of modules) {
      const targets = module.targets.filter((_, index) => linksOf(module).links[index].kind !== 'type');
      for (const target of new Set([...targets, ...[module, ...targets].flatMap(this.packagesAbove)]))
        importers.get(target)?.push(module);
    }
    return importers;
  }

  /** Whether a module's top level calls anything, or reads what it imports from a tangle. */
  mayReadAtLoad(module: Module, tangle: ReadonlySet<Module>): boolean {
    const program = this.program(module);
    const isFromTangle = (name: string): boolean => {
      const imported = program?.imports?.get(name);
      return imported !== undefined && tangle.has(this.target(module, imported.specifier) as Module);
    };
    return (
      program?.main
        .code()
        .some((each) => each.op === 'call' || (each.op === 'load' && isFromTangle(each.name))) ?? true
    );
  }
}
