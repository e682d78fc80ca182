// The `namespaces` graph: one vertex for each package of a language whose cycles are between packages.
import type { EdgeCycle } from '../../algorithms/girth/edge-cycles';
import type { EdgeKind } from '../../common/edge';
import { groupBy } from '../../common/group-by';
import { relativePath } from '../../common/paths';
import type { Steps } from '../../common/steps';
import type { Condition } from '../../languages/condition';
import type { Link, Namespace } from '../../languages/language';
import { shortPackageNames } from '../findings/group-wording';
import { listed } from '../findings/wording';
import { linksOf, type Module } from '../modules/module';
import { cyclicBuilds, onCycles } from './builds';
import { type Charge, groupedGraph } from './grouped-graph';
import type { GraphKind, Imported, NamedGraph } from './named-graph';
import { cycleThroughEdge, findTangles, type Tangle } from './tangles';

const NAMESPACES: GraphKind = {
  namesFiles: false,
  vertex: ['package'],
  edge: ['dependency', 'dependencies'],
  cause: ['import'],
  verb: 'uses',
  shorten: shortPackageNames,
};

/** "Java packages", or "Java and Kotlin packages". */
function labelFor(modules: readonly Module[]): string {
  const languages = [...new Set(modules.map(({ entry }) => entry))]
    .flatMap(({ guests = {} }) => Object.entries(guests))
    .filter(([, files]) => modules.some(({ path }) => files.test(path)))
    .map(([name]) => name[0].toUpperCase() + name.slice(1));
  return `${listed(languages) || 'Source'} packages`;
}

/** As it was when built. */
export interface NamespaceGraph extends NamedGraph {
  readonly modules: readonly Module[];
  /** All that are behind its edges. */
  readonly imports: readonly Imported[];
  /** The ignored imports that would lie on a cycle if they counted. */
  readonly suppressed: ReadonlySet<Link>;
  /** The edges on cycles in each of some builds. Empty if every build has them all. */
  readonly builds: readonly ReadonlySet<number>[];
  /** What was not checked, in words. */
  readonly notices: readonly string[];
}

interface Use extends Charge {
  readonly module: Module;
}

const conditionOf = ({ module }: Use): Condition => linksOf(module).condition ?? true;
const keyOf = ({ name, home = '' }: Namespace): string => `${name}\0${home}`;

export function* buildNamespaceGraph(
  all: readonly Module[],
  kinds: ReadonlySet<EdgeKind>,
  root: string,
): Steps<NamespaceGraph> {
  const modules = withoutUnused(all);
  const members = modules.flatMap((module) => {
    const { namespace } = linksOf(module);
    return namespace ? { module, namespace } : [];
  });
  const groups = [...groupBy(members, ({ namespace }) => keyOf(namespace))].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  const namespaces = groups.map(([, [{ namespace }]]) => namespace);
  const vertexOf = new Map(
    groups.flatMap(([, own], vertex) => own.map(({ module }) => [module.path, vertex] as const)),
  );

  const uses: Use[] = [];
  for (const { module } of members) {
    const { links, condition } = linksOf(module);
    const from = vertexOf.get(module.path) as number;
    for (const link of links) {
      const to = vertexOf.get(link.target);
      if (to !== undefined && (kinds.has(link.kind) || (condition && module.language.refusesCycles)))
        uses.push({ file: module.path, link, from, to, module });
    }
  }
  const heeded = uses.filter(({ link }) => !link.ignoredBy);
  const suppressed =
    heeded.length < uses.length ? onCycles(groups.length, uses).filter(({ link }) => link.ignoredBy) : [];
  const { kept, builds, isComplete } = yield* asBuilt(groups.length, heeded, kinds);

  const withHome = ({ name, home }: Namespace, folder: string): string =>
    home === undefined ? name : `${name} (${relativePath(folder, home)})`;
  const namesakes = groupBy(namespaces, ({ name }) => name);
  const names = namespaces.map((each) =>
    namesakes.get(each.name)?.length === 1 ? each.name : withHome(each, root),
  );
  const graph = groupedGraph(
    { id: 'namespaces', kind: { ...NAMESPACES, label: labelFor(modules) }, names },
    kept,
    {
      holds: (vertex, file) => vertexOf.get(file) === vertex,
    },
  );
  const { from, to } = graph.edges;
  const edgeOf = new Map(
    builds.length > 0 ? Array.from(from, (tail, edge) => [tail * names.length + to[edge], edge]) : [],
  );
  return {
    ...graph,
    modules,
    imports: kept,
    suppressed: new Set(suppressed.map(({ link }) => link)),
    builds: builds.map(
      (build) => new Set(build.map((use) => edgeOf.get(use.from * names.length + use.to) as number)),
    ),
    notices: isComplete
      ? []
      : ['There were too many combinations of build tags and tests to look for cycles in each'],
    severityOf: (edge) => (groups[from[edge]][1][0].module.language.refusesCycles ? 'error' : undefined),
    lastingName: (vertex, folder) =>
      namespaces[vertex].home === folder ? namespaces[vertex].name : withHome(namespaces[vertex], folder),
    placeOfVertex: (vertex) => ({
      file: groups[vertex][1][0].module.path,
      span: { line: 0, column: 0, length: 0 },
    }),
  };
}

/** Leaves out the files of the optional packages that nothing else leads to. */
function withoutUnused(modules: readonly Module[]): readonly Module[] {
  const optionalKey = (module: Module): string | undefined => {
    const { namespace } = linksOf(module);
    return namespace?.isOptional ? keyOf(namespace) : undefined;
  };
  const unused = groupBy(modules, optionalKey);
  const used = unused.get(undefined) ?? [];
  unused.delete(undefined);
  if (unused.size === 0) return modules;
  for (const module of used)
    for (const key of linksOf(module).condition === false ? [] : module.targets.map(optionalKey)) {
      used.push(...(unused.get(key) ?? []));
      unused.delete(key);
    }
  return modules.filter((module) => !unused.has(optionalKey(module)));
}

/**
 * Each of `uses` that is on a cycle in some build counts, whatever its kind. One that would be on a cycle only together
 * with those of other builds is left out, the weakest kinds first.
 */
function* asBuilt(
  vertexCount: number,
  uses: readonly Use[],
  kinds: ReadonlySet<EdgeKind>,
): Steps<{ kept: readonly Use[]; builds: readonly Use[][]; isComplete: boolean }> {
  if (uses.every((use) => conditionOf(use) === true)) return { kept: uses, builds: [], isComplete: true };
  const usual = uses.filter((use) => linksOf(use.module).isInUsualBuild ?? conditionOf(use) === true);
  const { builds, isComplete } = yield* cyclicBuilds(vertexCount, uses, conditionOf, usual);
  const real = new Set(builds.flat());
  let kept = uses.filter((use) => kinds.has(use.link.kind) || real.has(use));
  for (const kind of ['type', 'lazy', 'load']) {
    const mixed = new Set(
      onCycles(vertexCount, kept).filter((use) => use.link.kind === kind && !real.has(use)),
    );
    kept = kept.filter((use) => !mixed.has(use));
  }
  return { kept, builds, isComplete };
}

/** The cycle through an edge is the shortest in the first build that has one. */
export function* namespaceTangles({ edges, builds }: NamespaceGraph): Steps<Tangle[]> {
  const tangles = yield* findTangles(edges);
  if (builds.length < 2) return tangles;
  const mended: Tangle[] = [];
  for (const tangle of tangles) {
    const cycles: EdgeCycle[] = [];
    for (const cycle of tangle.cycles) {
      const build = builds.find((each) => each.has(cycle.edges[0]));
      if (!build || cycle.edges.every((edge) => build.has(edge))) cycles.push(cycle);
      else {
        const within = tangle.edges.filter((edge) => build.has(edge));
        yield void cycles.push(cycleThroughEdge(edges, { ...tangle, edges: within }, cycle.edges[0]));
      }
    }
    mended.push({
      ...tangle,
      cycles,
      shortest: cycles.reduce((best, each) => (each.length < best.length ? each : best)),
    });
  }
  return mended;
}
