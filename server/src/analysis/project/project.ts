import { Cell } from '../../common/derived';
import type { EdgeKind, Problem } from '../../common/edge';
import { lazy } from '../../common/lazy';
import { childOf, isInside, nameOf, resolvePath } from '../../common/paths';
import { finish, type Steps } from '../../common/steps';
import { formatOfFile, isReadWhileOpen } from '../../readers/graph-files/formats';
import { isManifest } from '../../readers/packages/ecosystems';
import {
  BASELINE_FILE,
  type Config,
  CONFIG_FILE,
  DEFAULTS,
  loadConfig,
  nearestHolding,
} from '../../workspace/config';
import type { Buffers } from '../../workspace/contents';
import { type Folders, kindAt } from '../../workspace/disk';
import { Tree } from '../../workspace/tree';
import type { Base } from '../changes/base';
import { Typing } from '../changes/typing';
import type { Baseline, Extent } from '../findings/baseline';
import { type Coverage, coverageNotices, unreadFiles } from '../findings/coverage';
import { type CycleRules, unreadable } from '../findings/findings';
import { guestsIn, type IsGuest } from '../findings/guests';
import { EMPTY_REPORT, merged, type Report } from '../findings/report';
import { review } from '../findings/review';
import { withoutSilenced } from '../findings/silence';
import { findGraphFiles, GraphFiles } from '../graphs/graph-files';
import type { NamedGraph } from '../graphs/named-graph';
import { hasLonePackage, packageReport, readPackages } from '../graphs/package-report';
import { SourceGraphs } from '../graphs/source-graphs';
import { sourceReport } from '../graphs/source-report';
import { HazardState } from '../hazards/state';
import type { Module } from '../modules/module';
import { Modules, type ScanAhead } from '../modules/modules';
import { isUnread, leftOut } from './left-out';

const baselineModule = lazy<typeof import('../findings/baseline')>(() => require('../findings/baseline'));

export interface ProjectOptions {
  /** The real path of the folder that holds roundtrip.json, or would. */
  readonly root: string;
  /** The real files and folders to report on; the root by default. Imports are followed out of them. */
  readonly scope?: readonly string[];
  /** Graph files that the user asked for, wherever they are, and the format to read them in. */
  readonly named?: readonly string[];
  readonly inputFormat?: string;
  /** The column or attribute that holds the weights of graph files. */
  readonly weight?: string;
  readonly overrides?: Partial<Config>;
  readonly buffers?: Buffers;
  /** By file that the user has edited: its text before that. */
  readonly originals?: ReadonlyMap<string, string>;
  /** What to list instead of the disk. */
  readonly folders?: Folders;
  readonly scanAhead?: ScanAhead;
  readonly twinOf?: (file: string) => Module | undefined;
  /** Whether files may come and go, so that it is worth keeping track of what each can affect. */
  readonly isWatched?: boolean;
  /** The real path of the baseline, or `false` for none. By default, the nearest roundtrip-baseline.json. */
  readonly baseline?: string | false;
}

/** The tree and the linkers remember every half-typed specifier, so they are replaced now and then. */
const RELINKS_PER_TREE = 2000;

/** The incremental model of one workspace folder. Tell it what changed, then `refresh`. */
export class Project {
  readonly root: string;
  readonly modules: Modules;
  readonly graphFiles: GraphFiles;
  readonly buffers: Buffers;
  config: Config = DEFAULTS;
  configProblem?: Problem;
  tree!: Tree;
  /** The configuration files and manifests that could not be read. */
  problems = new Map<string, Problem>();
  sources!: SourceGraphs;

  /** Looked for apart from `refresh`, by whoever wants them. */
  readonly hazards = new HazardState();
  baselineFile?: string;
  baseline?: Baseline;
  /** The merge base of `since`, from whoever compares with it. */
  base?: Base;

  private readonly named: Set<string>;
  /** roundtrip.json as it was read. */
  private stored?: ReturnType<typeof loadConfig>;
  private overrides: Partial<Config>;
  private defaults: Partial<Config> = {};
  private typing?: Typing;
  private treeIsStale = true;
  private readonly edited = new Set<string>();
  private relinks = 0;
  /** What the report on packages rests on. */
  private packageReading = new Cell();
  /** With the `version` of the graphs that it is about. */
  private ofSources?: { version: object; report: Report; isGuest?: IsGuest };
  private packageFindings?: Report;
  private notAnalysed?: Coverage;
  private latest?: { parts: unknown[]; report: Report };

  constructor(readonly options: ProjectOptions) {
    this.root = options.root;
    this.buffers = options.buffers ?? new Map();
    this.named = new Set(options.named);
    this.overrides = options.overrides ?? {};
    this.modules = new Modules(this.buffers, options.scanAhead, options.twinOf);
    this.graphFiles = new GraphFiles(this.buffers, { format: options.inputFormat, weight: options.weight });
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
    return (this.notAnalysed ??= leftOut(this.tree, this.options.scope ?? [], this.kinds));
  }

  get extent(): Extent {
    const analysed = new Set(this.graphFiles.paths());
    const covers = (path: string): boolean => this.tree.covers(path) || analysed.has(path);
    return {
      kinds: this.kinds,
      hasHazards: this.hazards.found !== undefined,
      hasFolders: this.config.folders,
      covers,
    };
  }

  /** `overrides` win over roundtrip.json, and `defaults` give way to it. */
  configure(overrides: Partial<Config>, defaults: Partial<Config> = {}): void {
    this.treeIsStale ||=
      JSON.stringify([overrides, defaults]) !== JSON.stringify([this.overrides, this.defaults]);
    [this.overrides, this.defaults] = [overrides, defaults];
  }

  /** Adds a graph file that would not be analysed unasked. */
  name(file: string): void {
    this.treeIsStale ||= !this.named.has(file);
    this.named.add(file);
  }

  unname(file: string): void {
    this.treeIsStale = this.named.delete(file) || this.treeIsStale;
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
    if (this.packageReading.isStale || (comesOrGoes && this.sources.modules.length === 0))
      this.packageFindings = undefined;
    if (change.added.some(isUnread) || change.removed.some(isUnread))
      this.notAnalysed = this.ofSources = undefined;
    const mayBeGraph = (file: string): boolean =>
      this.config.graphFiles.length > 0 || formatOfFile(file)?.found === 'walked';
    const found = formatOfFile(path)?.found;
    const isOpenedOrClosed =
      (found === 'lockfile' || found === 'document') &&
      graphs.length > 0 !== isReadWhileOpen(path, this.buffers.get(path));
    if (isOpenedOrClosed || change.added.some(mayBeGraph) || change.removed.some(mayBeGraph))
      this.findGraphFiles();
  }

  private changesSettings(path: string): boolean {
    if (nameOf(path) === BASELINE_FILE) return !this.tree.hasRead(path);
    return (
      path === childOf(this.root, CONFIG_FILE) &&
      JSON.stringify(loadConfig(this.root, this.buffers)) !== JSON.stringify(this.stored)
    );
  }

  private revise(path: string): void {
    const module = this.modules.get(path);
    if (!module?.scan && module?.text === undefined) return this.hazards.touch(path);
    const revision = this.modules.revise(module);
    if (module.graph === 'modules') this.hazards.follow(path, revision);
    if (revision.imports === 'same') return;
    this.sources.outdate(module.graph);
    if (++this.relinks % RELINKS_PER_TREE === 0) this.treeIsStale = true;
  }

  /** Reads the configuration and walks the scope, if a change calls for it. */
  *open(): Steps {
    if (!this.treeIsStale) return;
    this.treeIsStale = false;
    const { root, buffers } = this;
    const { config, problem } = (this.stored = loadConfig(root, buffers));
    [this.config, this.configProblem] = [
      { ...DEFAULTS, ...this.defaults, ...config, ...this.overrides },
      problem,
    ];
    const tree = new Tree({
      root,
      scope: this.options.scope ?? [root],
      exclude: this.config.exclude,
      buffers,
      folders: this.options.folders,
      isWatched: this.options.isWatched === true || this.config.since !== '',
    });
    yield* tree.walk();

    const problems = (this.problems = new Map(problem ? [[childOf(root, CONFIG_FILE), problem]] : []));
    this.modules.use((this.tree = tree), {
      aliases: Object.fromEntries(
        Object.entries(this.config.aliases).map(([prefix, path]) => [prefix, resolvePath(root, path)]),
      ),
      pythonPaths: this.config.pythonPaths.map((path) => resolvePath(root, path)),
      report: (file, found) => problems.set(file, found),
    });
    this.findGraphFiles();
    this.loadBaseline();
    this.packageFindings = this.notAnalysed = undefined;
    this.sources = new SourceGraphs(this.modules, this.kinds, root);
    this.hazards.outdate();
    if (!this.config.hazards) this.hazards.found = undefined;
    this.typing = this.options.originals && new Typing(this.options.originals, this.modules, this.kinds);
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
    if (this.ofSources?.version !== sources.version) this.ofSources = yield* this.reportOnSources();
    this.packageFindings ??= yield* this.reportOnPackages();
  }

  /** All that is known as of the last refresh, about the files in scope. It is the same object until something changes. */
  report(): Report {
    const parts = [
      this.graphFiles.report(this.rules),
      this.ofSources,
      this.packageFindings,
      this.hazards.found,
      this.leftOut,
      this.base,
    ];
    if (!this.latest?.parts.every((part, index) => part === parts[index])) {
      const { config, rules, extent, baseline, base, typing } = this;
      const report = review(this.wholeReport(), {
        config,
        rules,
        extent,
        baseline,
        base,
        typing,
        isGuest: this.ofSources?.isGuest,
      });
      this.latest = { parts, report };
    }
    return this.latest.report;
  }

  /** Before anything is accepted or set aside as old. */
  wholeReport(): Report {
    const ofCode = merged([
      this.ofSources?.report ?? EMPTY_REPORT,
      this.packageFindings ?? EMPTY_REPORT,
      { ...EMPTY_REPORT, ...this.hazards.found },
      { ...EMPTY_REPORT, ...this.leftOut },
    ]);
    const inScope = ({ file }: { file: string }): boolean => this.tree.covers(file);
    const findings = [
      ...withoutSilenced(
        ofCode.findings.filter(inScope),
        this.hazards.found !== undefined,
        (file) => this.modules.get(file)?.scan,
      ),
      ...[...this.problems].map(([file, problem]) => unreadable(file, problem)),
    ];
    const skipped = [
      ...ofCode.skipped,
      ...[...this.tree.unread].map(([file, reason]) => ({ file, reason })),
    ].sort((a, b) => (a.file < b.file ? -1 : 1));
    const coverage = {
      ...ofCode,
      skipped,
      unresolved: ofCode.unresolved.filter(inScope),
      ignored: ofCode.ignored.filter(inScope),
      unbuilt: ofCode.unbuilt.filter(inScope),
    };
    return merged([
      { ...coverage, findings, notices: [...ofCode.notices, ...coverageNotices(coverage)] },
      this.graphFiles.report(this.rules),
    ]);
  }

  /** A graph by its id, with the given kinds of edges whatever the settings say. Call it between refreshes. */
  graph(id: string, kinds: ReadonlySet<EdgeKind> = this.kinds): NamedGraph | undefined {
    if (id === 'packages') return readPackages(this.tree, kinds).graph;
    const isOfSources = id === 'modules' || id === 'namespaces' || id === 'folders';
    return isOfSources ? finish(this.sources.read(id, kinds)).graph : this.graphFiles.graph(id, kinds);
  }

  private get rules(): CycleRules {
    return { root: this.root, shortCycle: this.config.shortCycle };
  }

  private findGraphFiles(): void {
    this.graphFiles.use(findGraphFiles(this.tree, this.buffers, this.config.graphFiles, this.named), [
      ...this.kinds,
    ]);
  }

  private loadBaseline(): void {
    const { baseline: chosen } = this.options;
    const folder = chosen === undefined ? nearestHolding(BASELINE_FILE, this.root) : undefined;
    const file = (this.baselineFile = chosen || (folder && childOf(folder, BASELINE_FILE)));
    this.baseline = undefined;
    if (!file || !kindAt(file)) return;
    const text = this.tree.text(file);
    const { Baseline } = baselineModule();
    const read =
      text === undefined
        ? { message: 'It could not be read', span: { line: 0, column: 0, length: 0 } }
        : Baseline.parse(file, text);
    if (read instanceof Baseline) this.baseline = read;
    else this.problems.set(file, read);
  }

  private *reportOnSources(): Steps<Project['ofSources']> {
    const { root, config, kinds, sources, tree } = this;
    const covers = (file: string): boolean => tree.covers(file);
    const { modules, version } = sources;
    const isGuest = guestsIn({
      root,
      languages: config.languages,
      modules,
      unread: unreadFiles(this.leftOut),
      covers,
    });
    const report = yield* sourceReport(sources, {
      ...this.rules,
      kinds,
      withFolders: config.folders,
      isGuest,
      covers,
    });
    return { version, report, isGuest };
  }

  private *reportOnPackages(): Steps<Report> {
    const { root, buffers, config, options } = this;
    const isNamed = options.scope?.some(isManifest) === true;
    const reading = (this.packageReading = new Cell());
    if (!isNamed && reading.track(hasLonePackage, this.tree)) return EMPTY_REPORT;
    // A manifest that is named is on cycles with the ones around it.
    const tree = isNamed
      ? new Tree({ root, scope: [root], exclude: config.exclude, buffers, folders: options.folders })
      : this.tree;
    if (isNamed) yield* tree.walk();

    const packages = reading.track((kinds) => readPackages(tree, kinds), this.kinds);
    for (const { file, problem } of packages.problems) this.problems.set(file, problem);
    const report = yield* packageReport(packages, (file) => this.tree.covers(file), this.rules);
    // Beside source files, manifests count as their configuration.
    return this.sources.modules.length > 0 ? { ...report, files: 0 } : report;
  }
}
