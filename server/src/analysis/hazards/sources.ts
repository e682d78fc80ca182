import { NameUses } from '../../readers/languages/javascript/emit';
import { mayReadAtLoad } from '../../readers/languages/javascript/load/glance';
import { scriptsOf } from '../../readers/languages/javascript/scripts';
import type { ScriptLink, ScriptLinker } from '../../readers/languages/javascript/linker';
import { type Link, type Links, MAX_PARSED_SIZE, type Scan } from '../../readers/languages/language';
import type { Imported, LoadProgram } from '../../readers/languages/load-program';
import { memoize } from '../../readers/memoize';
import { folderOf } from '../../readers/paths';
import type { PythonLinker } from '../../readers/languages/python/linker';
import { readSource } from '../../workspace/contents';
import { linksOf, type Module } from '../modules/modules';
import type { Project } from '../project/project';
import { packageFinder } from './load-tangles';

/** A variable of a module; `*` is the module's namespace. */
export interface Binding {
  readonly module: Module;
  readonly name: string;
  readonly exportedAs: string;
}

export interface Load {
  readonly link: Link;
  readonly target: Module;
}

/** A scan stands for one state of a file's text, so what is keyed on it outlives an analysis but not an edit. */
const answers = new WeakMap<Scan, Map<string, unknown>>();

function remembered<Answer>({ scan }: Module, question: string, answer: () => Answer): Answer {
  const known = (scan && answers.get(scan)) ?? new Map<string, unknown>();
  if (scan) answers.set(scan, known);
  if (!known.has(question)) known.set(question, answer());
  return known.get(question) as Answer;
}

/** The modules of a project as programs, and where their imports lead. It parses a file when first asked about it. */
export class Sources {
  /** The files that were wanted but did not parse. */
  readonly unparsed = new Set<Module>();

  readonly packagesAbove: (module: Module) => readonly Module[];
  private importers?: Map<Module, Module[]>;

  constructor(private readonly project: Project) {
    this.packagesAbove = memoize(packageFinder(project.modules));
  }

  bytes(module: Module): Buffer {
    const bytes = readSource(module.path, this.project.buffers);
    return Buffer.isBuffer(bytes) ? bytes : Buffer.alloc(0);
  }

  readonly text = memoize((module: Module) => this.bytes(module).toString('utf8'));

  program(module: Module, isMain = false): LoadProgram | undefined {
    if (!module.scan || module.skipped) return undefined;
    const isPython = module.language.name === 'python';
    const variant = isPython ? isMain : this.emitsMetadata(module);
    const program = remembered(module, `program ${variant}`, () =>
      compile(this.text(module), module, variant),
    );
    if (!program) this.unparsed.add(module);
    return program;
  }

  /** The imports that run at load, each with its module, in order. */
  loads(module: Module): readonly Load[] {
    return this.indexed(module).loads;
  }

  /** Whether its order of loading follows from its import statements, without running any of it. */
  isStatic(module: Module): boolean {
    return module.language.name === 'javascript' && linksOf(module).links.every((link) => !isRequire(link));
  }

  /** The module that an import names. Nothing for one that emit drops. */
  target(module: Module, specifier: string): Module | undefined {
    return this.indexed(module).targets.get(specifier);
  }

  /** Keyed on the links, which settling replaces. */
  private readonly indexes = new Map<Links, { loads: Load[]; targets: Map<string, Module> }>();

  private indexed(module: Module): { loads: Load[]; targets: Map<string, Module> } {
    const linked = linksOf(module);
    let index = this.indexes.get(linked);
    if (!index) {
      const all = linked.links
        .map((link, at) => ({ link, target: module.targets[at] }))
        .filter(({ link }) => link.kind !== 'type');
      index = {
        loads: all.filter(({ link }) => link.kind === 'load'),
        targets: new Map(all.map(({ link, target }) => [link.specifier, target])),
      };
      this.indexes.set(linked, index);
    }
    return index;
  }

  /** Where an ES module's import or re-export comes to rest. */
  binding(module: Module, { specifier, name }: Imported): Binding | undefined {
    const target = this.target(module, specifier);
    return target && this.exportsOf(target)(name);
  }

  readonly exportsOf = memoize((start: Module) =>
    memoize((wanted: string): Binding | undefined => {
      const seen = new Set<string>();
      const queue = [{ module: start, name: wanted }];
      for (const { module, name } of queue) {
        if (name === '*') return { module, name, exportedAs: name };
        if (seen.size === seen.add(`${module.path} ${name}`).size) continue;
        const program = this.program(module);
        const exported = program?.exports?.get(name);
        const imported = typeof exported === 'string' ? program?.imports?.get(exported) : exported;
        if (typeof exported === 'string' && !imported) return { module, name: exported, exportedAs: name };
        for (const next of imported
          ? [imported]
          : name === 'default'
            ? []
            : (program?.stars ?? []).map((specifier) => ({ specifier, name }))) {
          const target = this.target(module, next.specifier);
          // Only a file that has the name in it, or passes on all of another's, can export it.
          if (
            target &&
            (imported || this.text(target).includes(name) || /\bexport\s*\*/.test(this.text(target)))
          )
            queue.push({ module: target, name: next.name });
        }
      }
      return undefined;
    }),
  );

  readonly exportedNames = memoize((start: Module): string[] => {
    const modules = new Set([start]);
    for (const module of modules)
      for (const specifier of this.program(module)?.stars ?? [])
        modules.add(this.target(module, specifier) ?? start);
    return [...modules].flatMap((module) => [...(this.program(module)?.exports?.keys() ?? [])]);
  });

  /** Whether TypeScript turns it into CommonJS, where an early read of an import gives undefined instead of an error. */
  readonly isTranspiled = memoize((module: Module): boolean => {
    const { path } = module;
    if (!/\.(c?ts|tsx)$/.test(path)) return false;
    const format = String(this.compilerOptions(module).module).toLowerCase();
    const isModulePackage =
      this.resolver(module).packages.around(folderOf(path))[0]?.manifest.type === 'module';
    return (
      path.endsWith('.cts') ||
      /^(commonjs|amd|umd)$/.test(format) ||
      (format.startsWith('node') && !isModulePackage)
    );
  });

  /** Whether it, or anything that it imports, may wait at its top level and so let later modules run first. */
  readonly mayWait = memoize((start: Module): boolean => {
    const modules = new Set([start]);
    for (const module of modules) for (const { target } of this.loads(module)) modules.add(target);
    return [...modules].some((module) => this.waits(module));
  });

  private readonly waits = memoize(
    (module: Module) =>
      this.bytes(module).includes('await') &&
      (this.program(module)
        ?.main.code()
        .some(({ op }) => op === 'await') ??
        true),
  );

  /** The module that a Python file means by a dotted name: `null` if it has no source, as a namespace or an extension, and nothing if it is not ours. */
  pythonModule(origin: Module, specifier: string): Module | null | undefined {
    const found = (this.project.modules.linker(origin) as PythonLinker).resolve(origin.path, specifier);
    if (typeof found === 'string') return undefined;
    return (found.file ? this.project.modules.get(found.file) : undefined) ?? null;
  }

  /** The modules that load one, now or later. */
  importersOf(module: Module): readonly Module[] {
    return (this.importers ??= this.findImporters()).get(module) ?? [];
  }

  private findImporters(): Map<Module, Module[]> {
    const modules = [...this.project.modules.all()].filter(({ linked }) => linked);
    const importers = new Map<Module, Module[]>(modules.map((module) => [module, []]));
    for (const module of modules) {
      const targets = module.targets.filter((_, index) => linksOf(module).links[index].kind !== 'type');
      for (const target of new Set([...targets, ...[module, ...targets].flatMap(this.packagesAbove)]))
        importers.get(target)?.push(module);
    }
    return importers;
  }

  /** Whether a script's top level may read from a tangle, going by its tokens. */
  mayReadAtLoad(module: Module, tangle: ReadonlySet<Module>): boolean {
    const specifiers = this.loads(module).flatMap(({ link, target }) =>
      tangle.has(target) ? [link.specifier] : [],
    );
    return remembered(module, `reads ${specifiers.join('\0')}`, () =>
      mayReadAtLoad(this.bytes(module), module.path, (specifier) => specifiers.includes(specifier)),
    );
  }

  /** A script's syntax tree. */
  readonly syntax = memoize((module: Module) =>
    (
      require('../../readers/languages/javascript/syntax/parse') as typeof import('../../readers/languages/javascript/syntax/parse')
    ).parseFile(this.text(module), module.path),
  );

  readonly uses = memoize(
    (module: Module) =>
      new NameUses(Buffer.from(this.bytes(module)), module.path, this.compilerOptions(module)),
  );

  readonly isTypeScript = memoize((module: Module) =>
    scriptsOf(this.text(module), module.path).some(({ dialect }) => dialect.typescript),
  );

  /** Whether its relative imports must name files in full, as Node demands of ES modules. */
  needsExtensions(module: Module): boolean {
    return (
      linksOf(module).links.every(
        ({ specifier }) => !specifier.startsWith('.') || /\.[cm]?[jt]sx?$/.test(specifier),
      ) && linksOf(module).links.some(({ specifier }) => specifier.startsWith('.'))
    );
  }

  resolver(module: Module): ScriptLinker['resolver'] {
    return (this.project.modules.linker(module) as ScriptLinker).resolver;
  }

  private readonly emitsMetadata = memoize(
    (module: Module) => this.compilerOptions(module).emitDecoratorMetadata === true,
  );

  private compilerOptions(module: Module): Readonly<Record<string, unknown>> {
    return this.resolver(module).originOf(module.path).config?.options ?? {};
  }
}

export const isRequire = (link: Link): boolean => /^(require|import-equals)$/.test((link as ScriptLink).form);

function compile(text: string, { path, language }: Module, variant: boolean): LoadProgram | undefined {
  if (text.length > MAX_PARSED_SIZE) return undefined;
  try {
    return language.name === 'python'
      ? (
          require('../../readers/languages/python/load/program') as typeof import('../../readers/languages/python/load/program')
        ).compilePython(text, variant)
      : (
          require('../../readers/languages/javascript/load/program') as typeof import('../../readers/languages/javascript/load/program')
        ).compileScript(text, path, variant);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
