// The parts of a project's report that take time to make. Each is kept until something that it rests on changes.
import { Cell } from '../../common/derived';
import type { EdgeKind, Problem } from '../../common/edge';
import { lazy } from '../../common/lazy';
import type { Steps } from '../../common/steps';
import { isManifest } from '../../readers/packages/ecosystems';
import { type Config, LAZY_REFERENCES } from '../../workspace/config';
import type { ConfigName } from '../../workspace/config-files';
import type { Buffers } from '../../workspace/contents';
import { Tree, type TreeChange } from '../../workspace/tree';
import { type Coverage, unreadFiles } from '../findings/coverage';
import type { CycleRules } from '../findings/findings';
import { guestsIn, type IsGuest } from '../findings/guests';
import { EMPTY_REPORT, type Report } from '../findings/report';
import { hasLonePackage, packageReport, readPackages } from '../graphs/package-report';
import type { SourceGraphs } from '../graphs/source-graphs';
import { sourceReport } from '../graphs/source-report';
import type { Tangle } from '../graphs/tangles';
import type { Modules } from '../modules/modules';
import { isUnread, leftOut } from './left-out';
import type { ProjectOptions } from './options';

const lazyReferencesModule = lazy<typeof import('../findings/lazy-references')>(() =>
  require('../findings/lazy-references'),
);

/** What the reports read of an open project. */
interface Subject {
  readonly root: string;
  readonly options: ProjectOptions;
  readonly config: Config;
  readonly configName: ConfigName;
  readonly rules: CycleRules;
  readonly kinds: ReadonlySet<EdgeKind>;
  readonly buffers: Buffers;
  readonly tree: Tree;
  readonly modules: Modules;
  readonly sources: SourceGraphs;
  readonly problems: Map<string, Problem>;
}

interface SourceFindings {
  /** That of the graphs that it is about. */
  readonly version: object;
  readonly report: Report;
  readonly isGuest?: IsGuest;
  readonly allowed?: ReadonlySet<Tangle>;
}

export class PartialReports {
  ofSources?: SourceFindings;
  ofPackages?: Report;
  /** What the report on packages rests on. */
  private packageReading = new Cell();
  private notAnalysed?: Coverage;
  private hasCodeChanged = false;

  constructor(private readonly project: Subject) {}

  get leftOut(): Coverage {
    const { tree, options, kinds } = this.project;
    return (this.notAnalysed ??= leftOut(tree, options.scope ?? [], kinds));
  }

  /** For a new tree. The report on sources is outdated by the new graphs' version. */
  reset(): void {
    this.ofPackages = this.notAnalysed = undefined;
  }

  /** Drops the parts that files coming and going have outdated. */
  follow({ added, removed }: TreeChange): void {
    const comesOrGoes = added.length + removed.length > 0;
    if (this.packageReading.isStale || (comesOrGoes && this.project.sources.modules.length === 0))
      this.ofPackages = undefined;
    if (added.some(isUnread) || removed.some(isUnread)) this.notAnalysed = this.ofSources = undefined;
  }

  /** Whether a tangle is allowed depends on all its code, not only on its imports. */
  followEdit(): void {
    this.hasCodeChanged = true;
  }

  /** The project's graphs must be up to date. */
  *refresh(): Steps {
    const known = this.ofSources?.version === this.project.sources.version ? this.ofSources : undefined;
    const allowed = known && !this.hasCodeChanged ? known.allowed : yield* this.allowedTangles();
    if (!known || !areSame(known.allowed, allowed)) this.ofSources = yield* this.reportOnSources(allowed);
    this.hasCodeChanged = false;
    this.ofPackages ??= yield* this.reportOnPackages();
  }

  private *allowedTangles(): Steps<ReadonlySet<Tangle> | undefined> {
    const { config, modules, sources } = this.project;
    if (!config.allow.includes(LAZY_REFERENCES) || !sources.files?.tangles.length) return undefined;
    return yield* lazyReferencesModule().heldByLazyReferences(
      modules,
      sources.files.graph,
      sources.files.tangles,
    );
  }

  private *reportOnSources(allowed?: ReadonlySet<Tangle>): Steps<SourceFindings> {
    const { root, config, configName, rules, kinds, sources, tree } = this.project;
    const covers = (file: string): boolean => tree.covers(file);
    const { modules, version } = sources;
    const unread = unreadFiles(this.leftOut);
    const isGuest = guestsIn({ root, languages: config.languages, modules, unread, covers });
    const withFolders = config.folders;
    const report = yield* sourceReport(sources, {
      ...rules,
      root,
      configName,
      kinds,
      withFolders,
      isGuest,
      allowed,
      covers,
    });
    return { version, report, isGuest, allowed };
  }

  private *reportOnPackages(): Steps<Report> {
    const { project } = this;
    const { root, buffers, config, options } = project;
    const isNamed = options.scope?.some(isManifest) === true;
    const reading = (this.packageReading = new Cell());
    if (!isNamed && reading.track(hasLonePackage, project.tree)) return EMPTY_REPORT;
    // A manifest that is named is on cycles with the ones around it.
    const tree = isNamed
      ? new Tree({ root, scope: [root], exclude: config.exclude, buffers, folders: options.folders })
      : project.tree;
    if (isNamed) yield* tree.walk();

    const packages = reading.track((kinds) => readPackages(tree, kinds), project.kinds);
    for (const { file, problem } of packages.problems) project.problems.set(file, problem);
    const report = yield* packageReport(packages, (file) => project.tree.covers(file), project.rules);
    // Beside source files, manifests count as their configuration.
    return project.sources.modules.length > 0 ? { ...report, files: 0 } : report;
  }
}

const areSame = (one?: ReadonlySet<Tangle>, other?: ReadonlySet<Tangle>): boolean =>
  one?.size === other?.size && [...(one ?? [])].every((tangle) => other?.has(tangle));
