// The ways in which loading can start and reach some files.
import { entryPoints } from '../../analysis/loading/entries';
import type { Load } from '../../analysis/loading/sources';
import { traceOf, type Variant } from '../../analysis/loading/trace';
import { linksOf, type Module } from '../../analysis/modules/module';
import { memoize } from '../../common/memoize';
import { isInside } from '../../common/paths';
import { isNamedLikeTest, isTest } from '../../languages/entry';
import type { Today } from './today';

export interface WayIn {
  /** What a message names. */
  readonly file: string;
  /** The files that load, in order. */
  readonly loads: readonly string[];
  /**
   * `entry`: an entry point, or a file that its package publishes. `lazy`: the target of an `import()`.
   * `public`: a module that a library's users may import first. `other`: nothing loads it, as with a route, a script or dead code.
   */
  readonly kind: 'entry' | 'public' | 'lazy' | 'test' | 'other';
  /** `file` is run as a program. */
  readonly isMain?: boolean;
}

const RANKS: Record<WayIn['kind'], number> = { entry: 0, public: 1, lazy: 2, other: 3, test: 4 };
const byKind = (a: WayIn, b: WayIn): number => RANKS[a.kind] - RANKS[b.kind];

export class WaysIn {
  /** By module: the imports that may load it. */
  private readonly loads = new Map<Module, { readonly loader: Module; readonly load: Load }[]>();
  /** By package: the modules in it, each of which loads it first. */
  private readonly members = new Map<Module, Module[]>();
  private readonly lazyTargets = new Set<Module>();
  private readonly known = new Map<string, readonly WayIn[]>();
  private readonly sideDoors = new Map<string, readonly WayIn[]>();

  constructor(private readonly today: Today) {
    const { sources, project } = today;
    for (const loader of project.modules.all())
      linksOf(loader).links.forEach((link, index) => {
        const target = sources.module(link.target);
        if (link.kind === 'lazy') this.lazyTargets.add(target);
        const entry = { loader, load: { link, target, index } };
        for (const loaded of link.kind === 'load' ? [target, ...sources.packagesAbove(target)] : [])
          if (!this.loads.get(loaded)?.push(entry)) this.loads.set(loaded, [entry]);
      });
    for (const module of project.modules.all())
      for (const outer of module.linked ? sources.packagesAbove(module) : [])
        if (!this.members.get(outer)?.push(module)) this.members.set(outer, [module]);
  }

  /** Those that reach any of the files, entry points first. */
  to(files: readonly string[]): readonly WayIn[] {
    const lists = new Set(files.map((file) => this.known.get(file) ?? this.find(file)));
    if (lists.size === 1) return [...lists][0];
    const ways = new Map([...lists].flat().map((way) => [`${way.kind} ${way.loads.join()}`, way]));
    return [...ways.values()].sort(byKind);
  }

  /** Nothing is known to start at these files of the tangles around some files, but a shell or a new test may. */
  sideDoorsTo(files: readonly string[]): WayIn[] {
    this.to(files);
    return [...new Set(files.flatMap((file) => this.sideDoors.get(file) ?? []))];
  }

  /** The part of a way that loads the outermost package around its first file. A script may be run without that. */
  startOf({ loads: [first], kind, isMain }: WayIn): WayIn | undefined {
    const { sources } = this.today;
    const outermost = isMain ? undefined : sources.packagesAbove(sources.module(first)).at(0);
    return outermost && this.starts(outermost.path)(kind);
  }

  private readonly starts = memoize((file: string) =>
    memoize((kind: WayIn['kind']): WayIn => ({ file, loads: [file], kind })),
  );

  /** The courses that a way in may take. The first, `undefined`, is the usual one. */
  variantsOf(way: WayIn): (Variant | undefined)[] {
    if (this.today.sources.module(way.file).language.hoistsImports) return [undefined];
    const hasBranches = this.hasBranches(way.loads.join('\0'));
    return [
      undefined,
      ...(hasBranches ? (['no branches'] as const) : []),
      ...(way.isMain ? (['script'] as const) : []),
    ];
  }

  /** By the files that load in turn, as each tangle has its own `WayIn` for the same start. */
  private readonly hasBranches = memoize((loads: string): boolean => {
    const { scripts } = this.today;
    let isFound = false;
    traceOf(scripts.startsOf(loads.split('\0')), (loadable) => {
      isFound ||= loadable.isBranch;
      return isFound ? [] : scripts.today(loadable);
    });
    return isFound;
  });

  /** The given modules and all that load them, directly or not. */
  readonly upstreamOf = (modules: Iterable<Module>): Set<Module> => {
    const upstream = new Set(modules);
    for (const module of upstream)
      for (const loader of [...this.loadersOf(module), ...(this.members.get(module) ?? [])])
        upstream.add(loader);
    return upstream;
  };

  get hasLazyImports(): boolean {
    return this.lazyTargets.size > 0;
  }

  /** The files that a way in may go on to load with `import()`. */
  readonly importedLaterBy = memoize((way: WayIn): string[] => {
    if (!this.hasLazyImports) return [];
    const reached = new Set(way.loads.map((file) => this.today.sources.module(file)));
    const later = new Set<string>();
    for (const module of reached) {
      const { all, lazy } = this.importsOf(module);
      for (const target of all) reached.add(target);
      for (const file of lazy) later.add(file);
    }
    return [...later];
  });

  private readonly importsOf = memoize((module: Module) => {
    const links = linksOf(module).links.filter(({ kind }) => kind !== 'type');
    return {
      all: [...new Set(links.map(({ target }) => this.today.sources.module(target)))],
      lazy: links.flatMap(({ kind, target }) => (kind === 'lazy' ? target : [])),
    };
  });

  /** An import that the compiler drops loads nothing. */
  private readonly loadersOf = memoize((module: Module): ReadonlySet<Module> => {
    const kept = this.loads
      .get(module)
      ?.filter(({ loader, load }) => this.today.sources.isKept(loader, load));
    return new Set(kept?.map(({ loader }) => loader));
  });

  private find(file: string): WayIn[] {
    const { project, sources } = this.today;
    const upstream = this.upstreamOf([sources.module(file)]);
    const known = entryPoints(project, this.upstreamOf, upstream, sources);
    const ways = known.map(({ entry, modules }): WayIn => ({
      file: entry.file,
      loads: modules.map(({ path }) => path),
      kind: 'entry',
      isMain: entry.isMain,
    }));
    const entries = new Set(
      ways.flatMap(({ loads, isMain }) => (loads.length === 1 && !isMain ? loads : [])),
    );
    const named = new Set(ways.flatMap(({ loads }) => loads));
    const alone = ({ path }: Module, kind: WayIn['kind']): WayIn => {
      const prelude = known.findLast(({ entry }) => entry.precedes && isInside(path, entry.precedes));
      return { file: path, loads: [...(prelude?.modules.map((each) => each.path) ?? []), path], kind };
    };
    for (const module of upstream) {
      const kind = entries.has(module.path) ? undefined : this.kindOf(module);
      if (kind && !(kind === 'other' && named.has(module.path))) ways.push(alone(module, kind));
    }

    // With no sign of how a cycle is entered, any of its files may come first.
    const starts = ways.flatMap(({ loads }) => loads.map((path) => sources.module(path)));
    const covered = this.downstreamOf(starts, upstream);
    for (const module of upstream) if (!covered.has(module)) ways.push(alone(module, 'other'));

    ways.sort(byKind);

    // The files of one tangle have the same ways in.
    const tangle = [...this.downstreamOf([sources.module(file)], upstream)];
    const startsAlone = new Set(ways.flatMap(({ file: start, isMain }) => (isMain ? [] : start)));
    const sideDoors = tangle.flatMap((module) =>
      startsAlone.has(module.path) ? [] : alone(module, 'other'),
    );
    for (const { path } of tangle) {
      this.known.set(path, ways);
      this.sideDoors.set(path, sideDoors);
    }
    return ways;
  }

  private kindOf(module: Module): WayIn['kind'] | undefined {
    const { root, modules } = this.today.project;
    const { path } = module;
    if (modules.linker(module).isPublished?.(path)) return 'entry';
    if (modules.linker(module).publicImportOf?.(path)) return 'public';
    if (this.lazyTargets.has(module)) return 'lazy';
    const isLoaded = this.loadersOf(module).size > 0;
    if (isNamedLikeTest(path) || (!isLoaded && isTest(root, path))) return 'test';
    return isLoaded ? undefined : 'other';
  }

  private downstreamOf(modules: readonly Module[], within: ReadonlySet<Module>): Set<Module> {
    const { sources } = this.today;
    const downstream = new Set(modules);
    for (const module of downstream) {
      for (const outer of sources.packagesAbove(module)) if (within.has(outer)) downstream.add(outer);
      for (const { target } of sources.loads(module))
        for (const loaded of [target, ...sources.packagesAbove(target)])
          if (within.has(loaded) && this.loadersOf(loaded).has(module)) downstream.add(loaded);
    }
    return downstream;
  }
}
