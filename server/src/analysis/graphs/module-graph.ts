import { EDGE_KINDS, type EdgeKind } from '../../common/edge';
import { groupBy } from '../../common/group-by';
import { lazy } from '../../common/lazy';
import { once } from '../../common/memoize';
import type { Steps } from '../../common/steps';
import { stronglyConnectedComponents } from '../../graph/components';
import { buildGraph, type EdgeList } from '../../graph/graph';
import type { Link } from '../../languages/language';
import { linksOf, type Module } from '../modules/module';
import type { Modules } from '../modules/modules';
import { type ParentLink, withParents } from '../modules/parents';
import type { GraphKind, NamedGraph } from './named-graph';

const importEffortsModule = lazy<typeof import('./import-efforts')>(() => require('./import-efforts'));

/** The `modules` graph, as it was when built. */
export interface ModuleGraph extends NamedGraph {
  /** By vertex. */
  readonly modules: readonly Module[];
  /** The ignored imports that would lie on a cycle if they counted. */
  readonly suppressed: ReadonlySet<Link>;
}

export const MODULES: GraphKind = {
  label: 'Source files',
  namesFiles: true,
  vertex: ['file'],
  edge: ['import'],
  cause: ['import'],
  verb: 'imports',
};

/** Up to here, looking through a file's links is quicker than indexing them. */
const FEW_LINKS = 16;
/** Files are settled in batches, the most imported first, between which the components are found again. */
const [MIN_BATCH, MAX_BATCHES] = [60, 8];

/**
 * Reads what has not been read, and builds the graph of the given kinds. An edge that can lie on no cycle
 * keeps the kind the scanner gave it, which may be too strong, unless `settleAll` is set.
 */
export function* buildModuleGraph(
  index: Modules,
  kinds: ReadonlySet<EdgeKind>,
  settleAll = false,
): Steps<ModuleGraph> {
  const modules = yield* index.reach('modules', kinds.has('type'));
  const counts = (link: Link): boolean => kinds.has(link.kind);
  const isKept = (link: Link): boolean => counts(link) && !link.ignoredBy;

  const linked = kinds.has('parent')
    ? (module: Module) => linkedWithParents(index, module, counts)
    : linkedAsWritten;

  let edges = edgesOf(modules, linked, counts);
  let { componentOf } = stronglyConnectedComponents(buildGraph(edges));
  const closesCycle = (from: Module, link: Link): boolean =>
    componentOf[index.get(link.target)?.vertex ?? -1] === componentOf[from.vertex];
  const doubtsOf = ({ linked: own, targets, vertex }: Module): number =>
    own?.links.reduce(
      (count, { unsettled }, at) =>
        count +
        Number(unsettled === true && (settleAll || componentOf[targets[at].vertex] === componentOf[vertex])),
      0,
    ) ?? 0;

  // Each import that turns out to be a type can take other files off cycles, which then need no outline.
  const sizes = new Int32Array(modules.length);
  for (const component of componentOf) sizes[component]++;
  const doubtful = modules.filter(
    (module) =>
      (settleAll || sizes[componentOf[module.vertex]] > 1 || module.targets.includes(module)) &&
      doubtsOf(module) > 0,
  );
  const importers = new Int32Array(modules.length);
  edges.to.forEach(
    (to, edge) => (importers[to] += Number(componentOf[to] === componentOf[edges.from[edge]])),
  );
  doubtful.sort((a, b) => importers[b.vertex] - importers[a.vertex]);
  const batch = Math.max(MIN_BATCH, Math.ceil(doubtful.length / MAX_BATCHES));
  for (let done = 0; done < doubtful.length; done += batch) {
    let weakened = false;
    for (const module of doubtful.slice(done, done + batch)) {
      if (doubtsOf(module) === 0) continue;
      const { links } = linksOf(module);
      index.settle(module, (link) => settleAll || closesCycle(module, link));
      weakened ||= linksOf(module).links.some(({ kind }, at) => kind !== links[at].kind);
      yield;
    }
    if (!weakened) continue;
    edges = edgesOf(modules, linked, counts);
    ({ componentOf } = stronglyConnectedComponents(buildGraph(edges)));
  }

  const links = modules.map((module) => linked(module).links);
  let suppressed: Link[] = [];
  if (modules.some(({ scan }) => scan?.ignoreComments.length)) {
    suppressed = modules.flatMap((module, vertex) =>
      links[vertex]
        .filter((link) => link.ignoredBy && counts(link) && closesCycle(module, link))
        .map((link) => ('cause' in link ? link.cause : link)),
    );
    edges = edgesOf(modules, linked, isKept);
  }

  const names = modules.map(({ path }) => path);
  const { shortName } = index;
  const byTarget = new Map<number, Map<string, Link[]>>();
  const linksOfEdge = (edge: number): readonly Link[] => {
    const from = edges.from[edge];
    if (links[from].length <= FEW_LINKS)
      return links[from].filter((link) => link.target === names[edges.to[edge]] && isKept(link));
    if (!byTarget.has(from))
      byTarget.set(
        from,
        groupBy(links[from].filter(isKept), ({ target }) => target),
      );
    return byTarget.get(from)?.get(names[edges.to[edge]]) ?? [];
  };
  const efforts = once(() => importEffortsModule().importEfforts(index, names, edges, linksOfEdge));
  return {
    id: 'modules',
    kind: MODULES,
    names,
    shortName: (vertex) => shortName(names[vertex]),
    edges,
    modules,
    suppressed: new Set(suppressed),
    effortOf: (edge) => efforts()(edge),
    kindOf: (edge) =>
      EDGE_KINDS.find((kind) => linksOfEdge(edge).some((link) => link.kind === kind)) ?? 'load',
    placesOf: (edge) => linksOfEdge(edge).map(({ span }) => ({ file: names[edges.from[edge]], span })),
  };
}

/** A module's links, and by link the module that it leads to. */
interface Linked {
  readonly links: readonly (Link | ParentLink)[];
  readonly targets: readonly Module[];
}

const linkedAsWritten = (module: Module): Linked => ({
  links: linksOf(module).links,
  targets: module.targets,
});

function linkedWithParents(index: Modules, module: Module, counts: (link: Link) => boolean): Linked {
  const links = withParents(index, module, linksOf(module).links.filter(counts));
  return { links, targets: links.map(({ target }) => index.get(target) as Module) };
}

/** One edge for each pair of files, in the order of the imports. */
function edgesOf(
  modules: readonly Module[],
  linked: (module: Module) => Linked,
  keep: (link: Link) => boolean,
): EdgeList {
  const all = modules.map(linked);
  const capacity = all.reduce((sum, { targets }) => sum + targets.length, 0);
  const [from, to] = [new Int32Array(capacity), new Int32Array(capacity)];
  const lastImporter = new Int32Array(modules.length).fill(-1);
  let count = 0;
  for (const module of modules) {
    const { links, targets } = all[module.vertex];
    for (let at = 0; at < links.length; at++) {
      const target = targets[at].vertex;
      if (modules[target] !== targets[at] || lastImporter[target] === module.vertex || !keep(links[at]))
        continue;
      from[count] = lastImporter[target] = module.vertex;
      to[count++] = target;
    }
  }
  return { vertexCount: modules.length, from: from.subarray(0, count), to: to.subarray(0, count) };
}
