import type { EdgeKind, Problem } from '../../common/edge';
import { childOf, folderOf, isInside, nameOf, resolvePath } from '../../common/paths';
import { finish, type Steps } from '../../common/steps';
import type { LinkerOptions } from '../../languages/language';
import { formatOfFile, isReadWhileOpen } from '../../readers/graph-files/formats';
import { BASELINE_FILE, type Config } from '../../workspace/config';
import { type ConfigName, isConfigName } from '../../workspace/config-files';
import type { Buffers } from '../../workspace/contents';
import { kindAt } from '../../workspace/disk';
import { Tree, type TreeChange } from '../../workspace/tree';
import type { Base } from '../changes/base';
import { Typing } from '../changes/typing';
import type { Baseline, Extent } from '../findings/baseline';
import type { Coverage } from '../findings/coverage';
import type { CycleRules } from '../findings/findings';
import { EMPTY_REPORT, merged, type Report } from '../findings/report';
import { review } from '../findings/review';
import { findGraphFiles, GraphFiles } from '../graphs/graph-files';
import type { NamedGraph } from '../graphs/named-graph';
import { readPackages } from '../graphs/package-report';
import { SourceGraphs } from '../graphs/source-graphs';
import { HazardState } from '../hazards/state';
import { Modules } from '../modules/modules';
import { loadBaseline, nearestBaselineFile } from './load-baseline';
import type { ProjectOptions } from './options';
import { PartialReports } from './partial-reports';
import { scopedReport } from './scoped-report';
import { Settings } from './settings';

export type { ProjectOptions };

/** The tree and the linkers remember every half-typed specifier, so they are replaced now and then. */
const RELINKS_PER_TREE = 2000;

/** The incremental model of one workspace folder. Tell it what changed, then `refresh`. */
export class Project {
  readonly root: string;
  readonly modules: Modules;
  readonly graphFiles: GraphFiles;
  readonly buffers: Buffers;
  tree!: Tree;
  /** The configuration files and manifests that could not be read. */
  problems = new Map<string, Problem>();
  sources!: SourceGraphs;

  /** Looked for apart from `refresh`, by whoever wants them. */
  readonly hazards = new HazardState();
  baselineFile?: string;
  baseline?: Baseline;
  /** What `since` compares with, from whoever does so: nearly always one merge base. */
  bases: readonly Base[] = [];

  private readonly named: Set<string>;
  private readonly settings: Settings;
  private readonly parts: PartialReports = new PartialReports(this);
  private typing?: Typing;
  private treeIsStale = true;
  private readonly edited = new Set<string>();
  private relinks = 0;
  private latest?: { inputs: unknown[]; report: Report };

  constructor(readonly options: ProjectOptions) {
    this.root = options.root;
    this.buffers = options.buffers ?? new Map();
    this.named = new Set(options.named);
    this.settings = new Settings(this.root, this.buffers, options.overrides);
    this.modules = new Modules(this.buffers, options.scanAhead, options.twinOf);
    this.graphFiles = new GraphFiles(this.buffers, { format: options.inputFormat, weight: options.weight });
  }

  get config(): Config {
    return this.settings.config;
  }

  /** The settings file in `root`, or the one to create there. */
  get configName(): ConfigName {
    return this.settings.fileName;
  }

  get configProblem(): Problem | undefined {
    return this.settings.problem;
  }

  get rules(): CycleRules {
    return { shortCycle: this.config.shortCycle };
  }

  /** The `modules` graph and its tangles as of the last refresh. */
  get current(): SourceGraphs['files'] {
    return this.sources?.files;
  }

  /** The edge kinds that count. */
  get kinds(): ReadonlySet<EdgeKind> {
    return new Set(['load', ...this.config.include]);
  }

  get leftOut(): Coverage {
    return this.parts.leftOut;
  }

  get extent(): Extent {
    const analysed = new Set(this.graphFiles.paths());
    const covers = (path: string): boolean => this.tree.covers(path) || analysed.has(path);
    return {
      kinds: this.kinds,
      hasHazards: this.hazards.found !== undefined,
      hasFolders: this.config.folders,
      covers,
      exists: (path) => this.tree.exists(path),
    };
  }

  /** `overrides` win over the settings file, and `defaults` give way to it. */
  configure(overrides: Partial<Config>, defaults: Partial<Config> = {}): void {
    if (this.settings.set(overrides, defaults)) this.treeIsStale = true;
  }

  /** Adds a graph file that would not be analysed unasked. */
  name(file: string): void {
    this.treeIsStale ||= !this.named.has(file);
    this.named.add(file);
  }

  unname(file: string): void {
    if (this.named.delete(file)) this.treeIsStale = true;
  }

  /** Something at `path` was created, changed, deleted, opened or closed. The file system says which. */
  touch(path: string): void {
    if (!this.tree) return;
    // A folder may have been replaced by one with the same names in it.
    const isFolder = kindAt(path) === 'folder';
    const sources = isFolder ? [...this.modules.all()].map((module) => module.path) : [path];
    for (const file of sources) if (isInside(file, path)) this.edited.add(file);
    const graphs = [...this.graphFiles.paths()].filter((file) => isInside(file, path));
    for (const file of graphs) this.graphFiles.forget(file);

    const change = this.treeIsStale || this.changesSettings(path) ? undefined : this.tree.update(path);
    const comesOrGoes = change && change.added.length + change.removed.length > 0;
    // What is wrong with a configuration is forgotten with the last file that it applies to.
    if (
      !change ||
      (change.removed.length > 0 && this.problems.size > 0) ||
      (!this.options.isWatched && comesOrGoes)
    ) {
      this.treeIsStale = true;
      return;
    }
    if (comesOrGoes) this.typing?.forget();
    const modules = this.modules.follow(change);
    if (modules !== 'same') this.sources.outdate('modules', 'namespaces');
    if (modules === 'changed' || change.outdatesAnswers) this.hazards.outdate();
    else if (modules === 'added') this.hazards.add(change.added);
    this.parts.follow(change);
    if (this.changesGraphFiles(path, change, graphs.length > 0)) this.findGraphFiles();
  }

  /** Files may have come or gone anywhere. The next refresh lists them all again, but keeps what it read in them. */
  relist(): void {
    this.treeIsStale = true;
  }

  private changesSettings(path: string): boolean {
    // The tree notices a change to a baseline that it has read.
    if (nameOf(path) === BASELINE_FILE) return !this.tree.hasRead(path);
    return folderOf(path) === this.root && isConfigName(nameOf(path)) && this.settings.hasFileChanged();
  }

  /** Whether other graph files may have to be analysed now. Lockfiles and documents are only while they are open. */
  private changesGraphFiles(path: string, { added, removed }: TreeChange, wasAnalysed: boolean): boolean {
    const mayBeGraph = (file: string): boolean =>
      this.config.graphFiles.length > 0 || formatOfFile(file)?.found === 'walked';
    const found = formatOfFile(path)?.found;
    const isOpenedOrClosed =
      (found === 'lockfile' || found === 'document') &&
      wasAnalysed !== isReadWhileOpen(path, this.buffers.get(path));
    return isOpenedOrClosed || added.some(mayBeGraph) || removed.some(mayBeGraph);
  }

  private revise(path: string): void {
    const module = this.modules.get(path);
    if (!module?.scan && module?.text === undefined) return this.hazards.touch(path);
    const revision = this.modules.revise(module);
    if (module.graph === 'modules') this.hazards.follow(path, revision);
    this.typing?.follow(path);
    if (revision.change) this.parts.followEdit();
    // Whether an import is new depends on the code that uses it, too.
    const changesUses = revision.change !== undefined && !revision.edit?.keepsKinds;
    if (changesUses && (this.bases.length > 0 || this.typing?.hasFollowedCode)) this.latest = undefined;
    if (revision.imports === 'same') return;
    this.sources.outdate(module.graph);
    if (++this.relinks % RELINKS_PER_TREE === 0) this.treeIsStale = true;
  }

  /** Reads the configuration and walks the scope, if a change calls for it. */
  *open(): Steps {
    if (!this.treeIsStale) return;
    this.treeIsStale = false;
    const { root, buffers } = this;
    this.settings.load();
    const problem = this.configProblem;
    const tree = new Tree({
      root,
      scope: this.options.scope ?? [root],
      exclude: this.config.exclude,
      buffers,
      folders: this.options.folders,
      isWatched: this.options.isWatched === true || this.config.since !== '',
    });
    yield* tree.walk();

    const problems = (this.problems = new Map(problem ? [[childOf(root, this.configName), problem]] : []));
    const linkerOptions: LinkerOptions = {
      aliases: Object.fromEntries(
        Object.entries(this.config.aliases).map(([prefix, path]) => [prefix, resolvePath(root, path)]),
      ),
      pythonPaths: this.config.pythonPaths.map((path) => resolvePath(root, path)),
      report: (file, found) => problems.set(file, found),
    };
    this.modules.use((this.tree = tree), linkerOptions);
    this.findGraphFiles();
    this.loadBaseline();
    this.parts.reset();
    this.sources = new SourceGraphs(this.modules, this.kinds, root);
    this.hazards.outdate();
    if (!this.config.hazards) this.hazards.found = undefined;
    const { originals } = this.options;
    const { modules, kinds } = this;
    this.typing = originals && new Typing({ originals, buffers, modules, kinds, tree, linkerOptions });
  }

  /** Brings the source files and manifests up to date. Graph files are left pending for the caller to run. */
  *refresh(): Steps {
    yield* this.open();
    for (const path of this.edited) {
      this.edited.delete(path);
      this.revise(path);
      yield;
    }
    yield* this.open();
    const { sources, baseline } = this;
    yield* sources.refresh(baseline && ((graph, edge) => !baseline.hasEdge(graph, edge)));
    this.hazards.dropMissing((file) => this.modules.get(file) !== undefined);
    yield* this.parts.refresh();
  }

  /** All that is known as of the last refresh, about the files in scope. It is the same object until something changes. */
  report(): Report {
    const inputs = [
      this.graphFiles.report(this.rules),
      this.parts.ofSources,
      this.parts.ofPackages,
      this.hazards.found,
      this.leftOut,
      this.bases,
    ];
    if (!this.latest?.inputs.every((input, index) => input === inputs[index])) {
      const { config, rules, extent, baseline, bases, typing } = this;
      const report = review(this.wholeReport(), {
        config,
        rules,
        extent,
        baseline,
        bases,
        typing,
        isGuest: this.parts.ofSources?.isGuest,
      });
      this.latest = { inputs, report };
    }
    return this.latest.report;
  }

  /** Before anything is accepted or set aside as old. */
  wholeReport(): Report {
    const ofCode = merged([
      this.parts.ofSources?.report ?? EMPTY_REPORT,
      this.parts.ofPackages ?? EMPTY_REPORT,
      { ...EMPTY_REPORT, ...this.hazards.found },
      { ...EMPTY_REPORT, ...this.leftOut },
    ]);
    return merged([scopedReport(ofCode, this), this.graphFiles.report(this.rules)]);
  }

  /** A graph by its id, with the given kinds of edges whatever the settings say. Call it between refreshes. */
  graph(id: string, kinds: ReadonlySet<EdgeKind> = this.kinds): NamedGraph | undefined {
    if (id === 'packages') return readPackages(this.tree, kinds).graph;
    const isOfSources = id === 'modules' || id === 'namespaces' || id === 'folders';
    return isOfSources ? finish(this.sources.read(id, kinds)).graph : this.graphFiles.graph(id, kinds);
  }

  private findGraphFiles(): void {
    this.graphFiles.use(findGraphFiles(this.tree, this.buffers, this.config.graphFiles, this.named), [
      ...this.kinds,
    ]);
  }

  private loadBaseline(): void {
    const { baseline: chosen = nearestBaselineFile(this.root) } = this.options;
    const file = (this.baselineFile = chosen || undefined);
    const { baseline, problem } = file ? loadBaseline(this.tree, file) : {};
    this.baseline = baseline;
    if (file && problem) this.problems.set(file, problem);
  }
}
