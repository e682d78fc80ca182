// The graphs that are made from source files, each built again only when its files' imports change.
import type { Cut } from '../../algorithms/cut/cut';
import type { EdgeKind } from '../../common/edge';
import { lazy } from '../../common/lazy';
import type { Steps } from '../../common/steps';
import type { Link } from '../../languages/language';
import type { SourceGraphId } from '../../languages/languages';
import type { Module } from '../modules/module';
import type { Modules } from '../modules/modules';
import { packagesAbove } from '../modules/parents';
import type { FolderSources } from './folder-graph';
import { buildModuleGraph, type ModuleGraph } from './module-graph';
import type { NamedGraph } from './named-graph';
import type { NamespaceGraph } from './namespace-graph';
import { type Component, componentsOf, findTangles, haveSameEdges, type Tangle } from './tangles';

const groupedModule = lazy<typeof import('./grouped')>(() => require('./grouped'));

export interface Tangled<Graph extends NamedGraph = NamedGraph> {
  readonly graph: Graph;
  readonly tangles: readonly Tangle[];
}

/** Loaded only for a workspace that needs them. */
const grouped = (): typeof import('./grouped') => groupedModule();

/** They hold for one tree and one choice of kinds. */
export class SourceGraphs {
  /** As of the last refresh. */
  files?: Tangled<ModuleGraph>;
  /** The same with `parent` edges, unless those count anyway or no file's language has them. */
  withParents?: { readonly graph: ModuleGraph; readonly tangles: readonly Component[] };
  /** Absent if no file is in such a language. */
  namespaces?: Tangled<NamespaceGraph>;
  /** Is replaced whenever one of them is. */
  version = {};
  private readonly stale = new Set<SourceGraphId>(['modules', 'namespaces']);
  private folders?: Tangled & { readonly version: object };
  private cut?: { readonly key: string; readonly cut: Cut };

  constructor(
    private readonly index: Modules,
    private readonly kinds: ReadonlySet<EdgeKind>,
    private readonly root: string,
  ) {}

  /** All the source files that were read. */
  get modules(): readonly Module[] {
    return [...(this.files?.graph.modules ?? []), ...(this.namespaces?.graph.modules ?? [])];
  }

  outdate(...graphs: SourceGraphId[]): void {
    for (const graph of graphs) this.stale.add(graph);
  }

  /** `isUrgent` says which edges should get their cycles first. */
  *refresh(isUrgent?: (graph: NamedGraph, edge: number) => boolean): Steps {
    const { files, namespaces, kinds } = this;
    if (this.stale.delete('modules')) {
      const graph = yield* buildModuleGraph(this.index, kinds);
      const tangles =
        sameTangles(files, graph) ??
        (yield* findTangles(graph.edges, { isUrgent: isUrgent && ((edge) => isUrgent(graph, edge)) }));
      this.withParents = yield* this.tanglesWithParents(graph);
      [this.files, this.version] = [{ graph, tangles }, {}];
    }
    if (this.stale.delete('namespaces')) {
      const graph = yield* this.namespaceGraph(kinds);
      const known =
        graph && graph.builds.length < 2 && namespaces?.graph.builds.length === graph.builds.length;
      this.namespaces = graph && {
        graph,
        tangles:
          (known ? sameTangles(namespaces, graph) : undefined) ?? (yield* grouped().namespaceTangles(graph)),
      };
      if (graph ?? namespaces) this.version = {};
    }
  }

  /** Built when first wanted, as every file with an import between folders may have to be parsed. */
  *folderTangles(): Steps<Tangled> {
    const { folders, version } = this;
    if (folders?.version === version) return folders;
    const graph = yield* grouped().buildFolderGraph(this.folderSources);
    const tangles = sameTangles(folders, graph) ?? (yield* findTangles(graph.edges));
    this.folders = { graph, tangles, version };
    return this.folders;
  }

  /** Quick, and never wrongly false. */
  mayHaveFolderCycle(): boolean {
    const { folders, version } = this;
    return folders?.version === version
      ? folders.tangles.length > 0
      : grouped().mayHaveFolderCycle(this.folderSources);
  }

  /** The ignored imports that would lie on a cycle of folders if they counted. */
  suppressedAmongFolders(): ReadonlySet<Link> {
    return grouped().suppressedAmongFolders(this.folderSources);
  }

  /** The cut of the graph that `folderTangles` gave. */
  folderCut(graph: NamedGraph): Cut {
    const { cutInput, minimumCut } = grouped();
    const { edges, ...options } = cutInput(graph);
    const key = [edges.from, edges.to, options.counts].join(' ');
    if (this.cut?.key !== key) this.cut = { key, cut: minimumCut(edges, options) };
    return this.cut.cut;
  }

  /** A graph with the given kinds of edges, and the files that it is made from. `isWhole` is for showing the edges on no cycle too. */
  *read(
    id: SourceGraphId | 'folders',
    kinds: ReadonlySet<EdgeKind>,
    isWhole = false,
  ): Steps<{ graph: NamedGraph; modules: readonly Module[] }> {
    const { index, files, root } = this;
    const isUsual =
      files && !isWhole && kinds.size === this.kinds.size && [...kinds].every((kind) => this.kinds.has(kind));
    if (id === 'modules') {
      const graph = isUsual ? files.graph : yield* buildModuleGraph(index, kinds, isWhole);
      return { graph, modules: graph.modules };
    }
    if (id === 'folders' && isUsual)
      return { graph: (yield* this.folderTangles()).graph, modules: this.modules };
    const namespaces =
      (isUsual ? this.namespaces?.graph : yield* this.namespaceGraph(kinds)) ??
      (yield* grouped().buildNamespaceGraph([], kinds, root));
    if (id === 'namespaces') return { graph: namespaces, modules: namespaces.modules };
    const { modules } = yield* buildModuleGraph(index, kinds);
    const graph = yield* grouped().buildFolderGraph({ index, modules, namespaces, kinds }, isWhole);
    return { graph, modules: [...modules, ...namespaces.modules] };
  }

  private *tanglesWithParents({ modules }: ModuleGraph): Steps<SourceGraphs['withParents']> {
    const { index, kinds } = this;
    if (kinds.has('parent') || !modules.some((module) => packagesAbove(index, module).length > 0))
      return undefined;
    const graph = yield* buildModuleGraph(index, new Set([...kinds, 'parent']));
    return { graph, tangles: componentsOf(graph.edges) };
  }

  private get folderSources(): FolderSources {
    const { index, kinds, files, namespaces } = this;
    return { index, kinds, modules: files?.graph.modules ?? [], namespaces: namespaces?.graph };
  }

  private *namespaceGraph(kinds: ReadonlySet<EdgeKind>): Steps<NamespaceGraph | undefined> {
    const modules = yield* this.index.reach('namespaces', true);
    return modules.length > 0 ? yield* grouped().buildNamespaceGraph(modules, kinds, this.root) : undefined;
  }
}

/** Most edits change no edge. */
const sameTangles = (before: Tangled | undefined, { edges }: NamedGraph): readonly Tangle[] | undefined =>
  before && haveSameEdges(before.graph.edges, edges) ? before.tangles : undefined;
