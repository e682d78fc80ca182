// The ways in which loading can start and reach some files.
import { entryPoints } from '../../analysis/loading/entries';
import type { Load } from '../../analysis/loading/sources';
import { linksOf, type Module } from '../../analysis/modules/module';
import { memoize } from '../../common/memoize';
import { isNamedLikeTest, isTest } from '../../languages/entry';
import type { Today } from './today';

export interface WayIn {
  /** What a message names. */
  readonly file: string;
  /** The files that load, in order. */
  readonly loads: readonly string[];
  /**
   * `entry`: an entry point, or a file that its package publishes. `lazy`: the target of an `import()`.
   * `other`: nothing loads it, as with a route, a script or dead code.
   */
  readonly kind: 'entry' | 'lazy' | 'test' | 'other';
}

const RANKS: Record<WayIn['kind'], number> = { entry: 0, lazy: 1, other: 2, test: 3 };
const byKind = (a: WayIn, b: WayIn): number => RANKS[a.kind] - RANKS[b.kind];

export class WaysIn {
  /** By module: the imports that may load it. */
  private readonly loads = new Map<Module, { readonly loader: Module; readonly load: Load }[]>();
  private readonly lazyTargets = new Set<Module>();
  private readonly known = new Map<string, readonly WayIn[]>();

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
  }

  /** Those that reach any of the files, entry points first. */
  to(files: readonly string[]): readonly WayIn[] {
    const lists = new Set(files.map((file) => this.known.get(file) ?? this.find(file)));
    if (lists.size === 1) return [...lists][0];
    const ways = new Map([...lists].flat().map((way) => [`${way.kind} ${way.loads.join()}`, way]));
    return [...ways.values()].sort(byKind);
  }

  /** The given modules and all that load them, directly or not. */
  readonly upstreamOf = (modules: Iterable<Module>): Set<Module> => {
    const upstream = new Set(modules);
    for (const module of upstream) for (const loader of this.loadersOf(module)) upstream.add(loader);
    return upstream;
  };

  /** The files that a way in may go on to load with `import()`. */
  readonly importedLaterBy = memoize((way: WayIn): string[] => {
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
    const ways = entryPoints(project, this.upstreamOf, upstream, sources).map(
      ({ entry, modules }): WayIn => ({
        file: entry.file,
        loads: modules.map(({ path }) => path),
        kind: 'entry',
      }),
    );
    const entries = new Set(ways.flatMap(({ loads }) => (loads.length === 1 ? loads : [])));
    const named = new Set(ways.flatMap(({ loads }) => loads));
    const alone = ({ path }: Module, kind: WayIn['kind']): WayIn => ({ file: path, loads: [path], kind });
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
    for (const { path } of this.downstreamOf([sources.module(file)], upstream)) this.known.set(path, ways);
    return ways;
  }

  private kindOf(module: Module): WayIn['kind'] | undefined {
    const { root, modules } = this.today.project;
    const { path } = module;
    if (modules.linker(module).isPublished?.(path)) return 'entry';
    if (this.lazyTargets.has(module)) return 'lazy';
    const isLoaded = this.loadersOf(module).size > 0;
    if (isNamedLikeTest(path) || (!isLoaded && isTest(root, path))) return 'test';
    return isLoaded ? undefined : 'other';
  }

  private downstreamOf(modules: readonly Module[], within: ReadonlySet<Module>): Set<Module> {
    const { sources } = this.today;
    const downstream = new Set(modules);
    for (const module of downstream)
      for (const { target } of sources.loads(module))
        for (const loaded of [target, ...sources.packagesAbove(target)])
          if (within.has(loaded) && this.loadersOf(loaded).has(module)) downstream.add(loaded);
    return downstream;
  }
}
