// The `packages` graph: one vertex a manifest, one edge for each dependency within the workspace.
import { EDGE_KINDS, type EdgeKind, type Problem } from '../../common/edge';
import type { FileTree } from '../../common/file-tree';
import { relativePath } from '../../common/paths';
import type { Import } from '../../languages/language';
import { type Dependency, Manifests, type Package } from '../../readers/packages/ecosystem';
import { ECOSYSTEMS, isManifest } from '../../readers/packages/ecosystems';
import type { GraphKind, NamedGraph } from './named-graph';

const PACKAGES: GraphKind = {
  label: 'Packages',
  namesFiles: false,
  vertex: ['package'],
  edge: ['edge'],
  cause: ['dependency', 'dependencies'],
  verb: 'depends on',
};

export interface PackageGraph {
  /** Its names are the packages' own, sorted. */
  readonly graph: NamedGraph;
  /** By vertex: the path of its manifest. */
  readonly manifests: readonly string[];
  /** How many of those are there. */
  readonly files: number;
  /** The manifests that could not be read. */
  readonly problems: readonly { file: string; problem: Problem }[];
  /** Dependencies on a path or a workspace member that is not there. */
  readonly unresolved: readonly (Import & { file: string })[];
}

export function packageGraph(tree: FileTree, include: Iterable<EdgeKind>): PackageGraph {
  const included = new Set(include);
  const manifests = new Manifests(tree);
  const packages = readPackages(manifests);
  const vertexOf = new Map(packages.map(({ file }, vertex) => [file, vertex]));
  const edges: { from: number; to: number; kind: EdgeKind; written: Dependency[] }[] = [];
  const unresolved: (Import & { file: string })[] = [];

  for (const [from, { file, dependencies }] of packages.entries()) {
    const byTarget = new Map<number, (typeof edges)[number]>();
    for (const dependency of dependencies) {
      const { specifier, kind, target, writtenIn = file } = dependency;
      if (!included.has(kind)) continue;
      if (target === undefined)
        unresolved.push({
          file: writtenIn,
          specifier,
          kind,
          span: manifests.span(writtenIn, dependency.range),
        });
      const to = vertexOf.get(target ?? '');
      if (to === undefined) continue;
      const edge = byTarget.get(to) ?? { from, to, kind, written: [] };
      if (EDGE_KINDS.indexOf(kind) < EDGE_KINDS.indexOf(edge.kind)) edge.kind = kind;
      edge.written.push(dependency);
      byTarget.set(to, edge);
    }
    for (const edge of [...byTarget.values()].sort((one, other) => one.to - other.to)) edges.push(edge);
  }

  return {
    graph: {
      id: 'packages',
      kind: PACKAGES,
      names: packages.map(({ name }) => name),
      edges: {
        vertexCount: packages.length,
        from: Int32Array.from(edges, ({ from }) => from),
        to: Int32Array.from(edges, ({ to }) => to),
      },
      kindOf: (edge) => edges[edge].kind,
      placesOf: (edge) => {
        const { from, written } = edges[edge];
        return written.map(({ range, writtenIn: file = packages[from].file }) => ({
          file,
          span: manifests.span(file, range),
        }));
      },
    },
    manifests: packages.map(({ file }) => file),
    files: packages.filter(({ file }) => tree.file(file)).length,
    problems: [...manifests.problems].map(([file, problem]) => ({ file, problem })),
    unresolved,
  };
}

/** Packages that share a name are told apart by their manifests' paths. */
function readPackages(manifests: Manifests): Package[] {
  const files = manifests.tree.files(isManifest);
  const packages = ECOSYSTEMS.flatMap((ecosystem) => {
    const own = files.filter((file) => ecosystem.files.test(file));
    return own.length > 0 ? ecosystem.reader()(own, manifests) : [];
  });
  const uses = new Map<string, number>();
  for (const { name } of packages) uses.set(name, (uses.get(name) ?? 0) + 1);
  const shown = ({ name, file }: Package): string =>
    uses.get(name) === 1 ? name : `${name} (${relativePath(manifests.tree.root, file)})`;
  return packages
    .map((each) => ({ ...each, name: shown(each) }))
    .sort((one, other) => (one.name < other.name ? -1 : 1));
}
