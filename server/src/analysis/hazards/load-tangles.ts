import { buildGraph } from '../../graph/graph';
import { Search } from '../../graph/search';
import { memoize } from '../../readers/memoize';
import { ancestorsOf, childOf, folderOf } from '../../readers/paths';
import type { ModuleGraph } from '../graphs/module-graph';
import type { Module, Modules } from '../modules/modules';
import type { Project } from '../project/project';
import { componentsOf } from '../graphs/tangles';

export interface LoadTangles {
  readonly modules: readonly Module[];
  readonly tangles: readonly ReadonlySet<Module>[];
  /** The given modules and all that load them, directly or not. */
  loadersOf(targets: ReadonlySet<Module>): Set<Module>;
}

/** Gives the packages that Python loads before a module, outermost first. */
export function packageFinder(modules: Modules): (module: Module) => readonly Module[] {
  const around = memoize((folder: string): Module[] => {
    const packages = ancestorsOf(folder).map((each) => modules.get(childOf(each, '__init__.py')));
    return packages.slice(0, packages.indexOf(undefined)).reverse() as Module[];
  });
  return (module) =>
    module.language.name === 'python' ? around(folderOf(module.path)).filter((each) => each !== module) : [];
}

/**
 * The sets of files that can be loading one another. These are the tangles of `load` edges, with one addition:
 * a Python import also loads the packages around its target, unless they are the importer's own.
 */
export function loadTangles(project: Project): LoadTangles {
  const { modules, edges } = project.graph('modules', new Set(['load'])) as ModuleGraph;
  const packagesAbove = packageFinder(project.modules);
  const vertexOf = new Map(
    modules.flatMap((module, vertex) =>
      module.path.endsWith('/__init__.py') ? [[module, vertex] as const] : [],
    ),
  );
  const added: [number, number][] = [];
  for (let edge = 0; vertexOf.size > 0 && edge < edges.from.length; edge++) {
    const importer = modules[edges.from[edge]];
    const own = [importer, ...packagesAbove(importer)];
    for (const outer of packagesAbove(modules[edges.to[edge]]))
      if (!own.includes(outer) && vertexOf.has(outer))
        added.push([edges.from[edge], vertexOf.get(outer) as number]);
  }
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
    tangles: componentsOf({ ...edges, from, to }).map(
      ({ members }) => new Set(Array.from(members, (vertex) => modules[vertex])),
    ),
  };
}
