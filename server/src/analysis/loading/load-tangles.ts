import { buildGraph, type EdgeList } from '../../graph/graph';
import { Search } from '../../graph/search';
import { componentsOf } from '../graphs/tangles';
import { linksOf, type Module } from '../modules/module';
import type { Modules } from '../modules/modules';
import { packagesAbove } from '../modules/parents';

/** Which modules can load which. An import also loads the packages around its target, unless they are the importer's own. */
export class LoadGraph {
  /** The sets of files that can be loading one another, in languages that can say what loading does. */
  readonly tangles: readonly ReadonlySet<Module>[];
  private backward?: Search;

  private constructor(
    private readonly modules: readonly Module[],
    private readonly edges: EdgeList,
    index: Modules,
  ) {
    this.tangles = componentsOf(edges)
      .map(({ members }) => Array.from(members, (vertex) => modules[vertex]))
      .filter((members) => members.some((module) => index.linker(module).program))
      .map((members) => new Set(members));
  }

  /** `atLoad` has the imports that run at load, and `withCalls` also those that run if their function is called. */
  static of(modules: readonly Module[], index: Modules): LoadGraphs {
    modules.forEach((module, vertex) => (module.vertex = vertex));
    const above = modules.map((module) => packagesAbove(index, module));
    const awaiting = modules.filter(({ scan }) => scan?.mayAwait);
    const [early, late, promised] = [0, 1, 2].map(() => ({ from: [] as number[], to: [] as number[] }));
    modules.forEach((module, vertex) => {
      const { hoistsImports } = module.language;
      linksOf(module).links.forEach(({ kind, ignoredBy, isInline }, at) => {
        const target = module.targets[at];
        const isPromised = kind === 'lazy' && hoistsImports && !isInline;
        if (
          ignoredBy ||
          kind === 'type' ||
          (isPromised && awaiting.length === 0) ||
          modules[target.vertex] !== target
        )
          return;
        const { from, to } = kind === 'load' ? early : isPromised ? promised : late;
        to[from.push(vertex) - 1] = target.vertex;
        for (const outer of above[target.vertex])
          if (outer !== module && !above[vertex].includes(outer) && modules[outer.vertex] === outer)
            to[from.push(vertex) - 1] = outer.vertex;
      });
    });
    const graph = (from: number[], to: number[]): LoadGraph =>
      new LoadGraph(
        modules,
        { vertexCount: modules.length, from: Int32Array.from(from), to: Int32Array.from(to) },
        index,
      );
    const atLoad = graph(early.from, early.to);
    const withCalls =
      late.from.length > 0 ? graph(early.from.concat(late.from), early.to.concat(late.to)) : atLoad;
    const withPromises =
      promised.from.length > 0
        ? graph(early.from.concat(promised.from), early.to.concat(promised.to)).tangles
        : [];
    const waiters = new Map(
      withPromises.flatMap((members) =>
        awaiting.filter((module) => members.has(module)).map((module) => [module, members] as const),
      ),
    );
    return { modules, atLoad, withCalls, waiters };
  }

  /** The given modules and all that load them, directly or not. */
  loadersOf(targets: Iterable<Module>): Set<Module> {
    const { modules, edges } = this;
    this.backward ??= new Search(buildGraph({ ...edges, from: edges.to, to: edges.from }));
    const wanted = new Set(targets);
    const reached = this.backward
      .fromAll(modules.flatMap((module, vertex) => (wanted.has(module) ? vertex : [])))
      .reached();
    return new Set(Array.from(reached, (vertex) => modules[vertex]));
  }
}

export interface LoadGraphs {
  readonly modules: readonly Module[];
  readonly atLoad: LoadGraph;
  readonly withCalls: LoadGraph;
  /** The modules that may await at their top level and are on a cycle if `import()` counts, each with that tangle. */
  readonly waiters: ReadonlyMap<Module, ReadonlySet<Module>>;
}
