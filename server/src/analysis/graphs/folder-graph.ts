// The `folders` graph. An import is charged to the two children, folder or file, of the lowest folder that holds both
// of its ends. So parent and child never form a cycle, and each import is in one place.
import type { EdgeKind } from '../../common/edge';
import { groupBy } from '../../common/group-by';
import { memoize, once } from '../../common/memoize';
import { childOf, folderOf, nameOf } from '../../common/paths';
import type { Steps } from '../../common/steps';
import { stronglyConnectedComponents } from '../../graph/components';
import { buildGraph } from '../../graph/graph';
import type { Link } from '../../languages/language';
import { imbalance, underneath } from '../findings/group-wording';
import { linksOf, type Module } from '../modules/module';
import type { Modules } from '../modules/modules';
import { type Charge, edgeListOf, groupedGraph } from './grouped-graph';
import type { GraphKind, Imported, NamedGraph } from './named-graph';
import type { NamespaceGraph } from './namespace-graph';
import { componentsOf } from './tangles';

const FOLDERS: GraphKind = {
  label: 'Folders',
  namesFiles: true,
  vertex: ['folder or file', 'folders and files'],
  edge: ['dependency', 'dependencies'],
  cause: ['import'],
  verb: 'imports',
  code: 'folder-cycle',
  describe: (graph, tangle, cycle) =>
    `Folder cycle: ${imbalance(graph, cycle)}, including this one. ${underneath(graph, tangle)}`,
};

/** What the graph is made from. */
export interface FolderSources {
  readonly index: Modules;
  /** Those of the `modules` graph. */
  readonly modules: readonly Module[];
  readonly namespaces?: NamespaceGraph;
  readonly kinds: ReadonlySet<EdgeKind>;
}

const isFolder = (name: string): boolean => name.endsWith('/');

/**
 * With final kinds for the imports in its tangles. The cycles among files alone are those of `modules`,
 * and are left out. With `isWhole` they are not, and all kinds are final.
 */
export function* buildFolderGraph(sources: FolderSources, isWhole = false): Steps<NamedGraph> {
  const { index } = sources;
  const draft = charged(sources);
  const doubtful = (isWhole ? draft.charges : inTangles(draft, true)).filter(({ link }) => link.unsettled);
  const byFile = groupBy(doubtful, ({ file }) => file);
  let done = 0;
  for (const [file, own] of byFile) {
    const links = new Set(own.map(({ link }) => link));
    index.settle(index.get(file) as Module, (link) => links.has(link));
    yield { done: done++, total: byFile.size };
  }
  const final = byFile.size > 0 ? charged(sources) : draft;
  const amongFiles = new Set(isWhole ? [] : inTangles(final, false));
  return graphOf(
    final.names,
    final.charges.filter((charge) => !amongFiles.has(charge)),
    sources,
  );
}

/** Without parsing anything, and so also if it hangs on imports that only types use. */
export const mayHaveFolderCycle = (sources: FolderSources): boolean =>
  inTangles(charged(sources), true).length > 0;

export function suppressedAmongFolders(sources: FolderSources): Set<Link> {
  const { modules, namespaces, kinds } = sources;
  const ignored = [...modules, ...(namespaces?.modules ?? [])].flatMap((module) =>
    linksOf(module).links.flatMap((link) =>
      link.ignoredBy && kinds.has(link.kind) ? { file: module.path, link } : [],
    ),
  );
  const within = inTangles(charged(sources, ignored), true);
  return new Set(within.flatMap(({ link }) => (link.ignoredBy ? link : [])));
}

interface Charged {
  readonly names: readonly string[];
  readonly charges: readonly Charge[];
}

function importsIn({ modules, namespaces, kinds }: FolderSources): Imported[] {
  const imports = modules.flatMap((module) =>
    linksOf(module)
      .links.filter(
        ({ kind, ignoredBy }, at) =>
          kinds.has(kind) && !ignoredBy && (kinds.has('type') || !module.targets[at].onlyTypes),
      )
      .map((link) => ({ file: module.path, link })),
  );
  return imports.concat(namespaces?.imports ?? []);
}

/** A file, or its folder where that is what its language imports. */
const unitOf = (index: Modules, file: string): string =>
  index.get(file)?.language.importsFolders ? childOf(folderOf(file), '') : file;

function charged(sources: FolderSources, more: readonly Imported[] = []): Charged {
  const named = importsIn(sources)
    .concat(more)
    .flatMap(({ file, link }) => {
      const ends = siblingsOf(file, unitOf(sources.index, link.target));
      return ends ? { file, link, ends } : [];
    });
  const names = [...new Set(named.flatMap(({ ends }) => ends))].sort();
  const vertexOf = new Map(names.map((name, vertex) => [name, vertex]));
  const charges = named.map(({ file, link, ends: [from, to] }) => ({
    file,
    link,
    from: vertexOf.get(from) as number,
    to: vertexOf.get(to) as number,
  }));
  return { names, charges };
}

/** Nothing if `target` is the file itself, or a folder around it. */
function siblingsOf(file: string, target: string): [string, string] | undefined {
  let start = 0;
  for (let at = 0; at < file.length && file[at] === target[at]; at++) if (file[at] === '/') start = at + 1;
  if (file === target || start === target.length) return undefined;
  const child = (path: string): string => path.slice(0, path.indexOf('/', start) + 1 || undefined);
  return [child(file), child(target)];
}

/** The imports within the tangles that have a folder in them, or within those that have none. */
const inTangles = ({ names, charges }: Charged, withFolder: boolean): Charge[] =>
  componentsOf(edgeListOf(names.length, charges))
    .filter(({ members }) => members.some((vertex) => isFolder(names[vertex])) === withFolder)
    .flatMap(({ edges }) => Array.from(edges, (edge) => charges[edge]));

function graphOf(names: readonly string[], charges: readonly Charge[], sources: FolderSources): NamedGraph {
  const isOnFileCycle = once(() => fileCyclesIn(sources));
  const graph: NamedGraph = groupedGraph({ id: 'folders', kind: FOLDERS, names }, charges, {
    holds: (vertex, file) =>
      isFolder(names[vertex]) ? file.startsWith(names[vertex]) : file === names[vertex],
    isOverFileCycle: memoize(
      (edge: number) => graph.grouping?.importsOf(edge).some(isOnFileCycle()) === true,
    ),
  });
  const { shortName } = sources.index;
  // Later entries win, so each vertex gets its first edge within its tangle, or else its first of all.
  const firstEdges = once(() => {
    const { from } = graph.edges;
    const inside = componentsOf(graph.edges).flatMap(({ edges }) => [...edges]);
    return new Map([...inside, ...from.keys()].reverse().map((edge) => [from[edge], edge]));
  });
  return {
    ...graph,
    // The folders of a cycle lie side by side, so their own names tell them apart.
    shortName: (vertex) =>
      isFolder(names[vertex]) ? `${nameOf(names[vertex].slice(0, -1))}/` : shortName(names[vertex]),
    severityOf: () => 'warning',
    // A folder cannot be opened, so its first import within its tangle stands for it.
    placeOfVertex(vertex) {
      const edge = isFolder(names[vertex]) ? firstEdges().get(vertex) : undefined;
      return edge !== undefined
        ? graph.placesOf(edge)[0]
        : { file: names[vertex], span: { line: 0, column: 0, length: 0 } };
    },
  };
}

function fileCyclesIn(sources: FolderSources): (imported: Imported) => boolean {
  const { index, namespaces } = sources;
  const numbers = new Map<string, number>();
  const vertexOf = memoize((file: string) => {
    const unit = unitOf(index, file);
    return numbers.get(unit) ?? numbers.set(unit, numbers.size).size - 1;
  });
  const endsOf = (file: string, target: string): { from: number; to: number } => ({
    from: vertexOf(file),
    to: vertexOf(target),
  });
  const ends = [
    ...importsIn(sources).map(({ file, link }) => endsOf(file, link.target)),
    ...(namespaces?.modules ?? []).flatMap(
      (module) => linksOf(module).neighbours?.map((other) => endsOf(module.path, other)) ?? [],
    ),
  ];
  const { componentOf } = stronglyConnectedComponents(buildGraph(edgeListOf(numbers.size, ends)));
  return ({ file, link }) => componentOf[vertexOf(file)] === componentOf[vertexOf(link.target)];
}
