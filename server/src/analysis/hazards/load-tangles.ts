import { buildGraph } from '../../graph/graph';
import { Search } from '../../graph/search';
import { memoize } from '../../readers/memoize';
import type { ModuleGraph } from '../graphs/module-graph';
import type { Module } from '../modules/module';
import type { Modules } from '../modules/modules';
import { componentsOf } from '../graphs/tangles';

export interface LoadTangles {
  readonly modules: readonly Module[];
  readonly tangles: readonly ReadonlySet<Module>[];
  /** The given modules and all that load them, directly or not. */
  loadersOf(targets: ReadonlySet<Module>): Set<Module>;
}

/** The packages that load before a module whoever imports it, outermost first. */
export const packagesAbove = (index: Modules, module: Module): readonly Module[] =>
  index
    .linker(module)
    .packagesAbove?.(module.path)
    .flatMap((path) => index.get(path) ?? []) ?? [];

/**
 * The sets of files that can be loading one another. These are the tangles of `load` edges, with one addition:
 * an import also loads the packages around its target, unless they are the importer's own.
 */
export function loadTangles({ modules, edges }: ModuleGraph, index: Modules): LoadTangles {
  const above = modules.map((module) => packagesAbove(index, module));
  const vertexOf = memoize((module: Module) => modules.indexOf(module));
  const added: [number, number][] = [];
  edges.to.forEach((target, edge) => {
    const importer = edges.from[edge];
    for (const outer of above[target])
      if (outer !== modules[importer] && !above[importer].includes(outer) && vertexOf(outer) >= 0)
        added.push([importer, vertexOf(outer)]);
  });
  const [from, to] = [edges.from, edges.to].map((ends, side) =>
    added.length > 0 ? Int32Array.from([...ends, ...added.map((pair) => pair[side])]) : ends,
  );
  let backward: Search | undefined;
  const loadersOf = (targets: ReadonlySet<Module>): Set<Module> => {
    backward ??= new Search(buildGraph({ ...edges, from: to, to: from }));
    const reached = backward
      .fromAll(modules.flatMap((module, vertex) => (targets.has(module) ? [vertex] : [])))
      .reached();
    return new Set(Array.from(reached, (vertex) => modules[vertex]));
  };
  return {
    modules,
    loadersOf,
    tangles: componentsOf({ ...edges, from, to })
      .map(({ members }) => Array.from(members, (vertex) => modules[vertex]))
      .filter((members) => members.some((module) => index.linker(module).program))
      .map((members) => new Set(members)),
  };
}
