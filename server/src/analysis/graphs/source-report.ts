import type { EdgeKind, Span } from '../../common/edge';
import type { Steps } from '../../common/steps';
import type { Language, Link, UnresolvedImport } from '../../languages/language';
import type { ConfigName } from '../../workspace/config-files';
import {
  type Coverage,
  type Missed,
  NOTHING_READ,
  type Skipped,
  type Unresolved,
  unresolvedFinding,
} from '../findings/coverage';
import { byPlace, type CycleRules, type Finding, findingsOn } from '../findings/findings';
import type { IsGuest } from '../findings/guests';
import { type AnalysedGraph, EMPTY_REPORT, type Report, type UnlistedTangle } from '../findings/report';
import { settingAdvice } from '../findings/setting-wording';
import { linksOf, type Module } from '../modules/module';
import type { NamedGraph } from './named-graph';
import type { SourceGraphs, Tangled } from './source-graphs';
import { cycleThroughEdge, type Tangle } from './tangles';

export function sourceCoverage(
  modules: readonly Module[],
  { kinds, root, configName }: Pick<SourceRules, 'kinds' | 'root' | 'configName'>,
): Coverage {
  const [ignored, unbuilt]: Missed[][] = [[], []];
  const skipped: Skipped[] = [];
  const unresolved = new Map<Language, Missed[]>();
  const add = (list: Missed[], file: string, imports: readonly UnresolvedImport[] = []): Missed[] => {
    for (const { specifier, span, kind, ignoredBy, reason, isPackage } of imports)
      if (!ignoredBy && (kind !== 'type' || kinds.has(kind)))
        list.push({ file, span, specifier, reason, isPackage });
    return list;
  };
  for (const module of modules) {
    const links = linksOf(module);
    if (module.skipped) skipped.push({ file: module.path, reason: module.skipped });
    if (links.unresolved.length > 0)
      unresolved.set(
        module.language,
        add(unresolved.get(module.language) ?? [], module.path, links.unresolved),
      );
    add(ignored, module.path, links.ignored);
    add(unbuilt, module.path, links.unbuilt);
  }
  const names = modules.map(({ path }) => path);
  const explained = [...unresolved].flatMap(([language, imports]): Unresolved[] => {
    const groups = language.explain?.(imports, names, root) ?? [];
    const causes = new Map(
      groups.flatMap(({ imports, prefix, setting }) => {
        const cause = { prefix, advice: setting && settingAdvice(setting, configName) };
        return imports.map((each) => [each, cause] as const);
      }),
    );
    return imports.map((each) => ({ ...each, ...causes.get(each) }));
  });
  return {
    ...NOTHING_READ,
    files: modules.length - skipped.length,
    unresolved: explained.sort(byPlace),
    skipped,
    ignored,
    unbuilt,
  };
}

export interface SourceRules extends CycleRules {
  readonly root: string;
  readonly configName: ConfigName;
  readonly kinds: ReadonlySet<EdgeKind>;
  readonly withFolders: boolean;
  readonly isGuest?: IsGuest;
  /** The tangles that the `allow` setting accepts. */
  readonly allowed?: ReadonlySet<Tangle>;
  covers(file: string): boolean;
}

/** On the tangles that have an import in scope. The graphs must be up to date. */
export function* sourceReport(sources: SourceGraphs, rules: SourceRules): Steps<Report> {
  const { files, namespaces, modules } = sources;
  const { kinds } = rules;
  const graphs = [files, namespaces].flatMap((each) => (each ? inScope(each, rules) : []));
  if (rules.withFolders) {
    const folders = inScope(yield* sources.folderTangles(), rules);
    graphs.push({ ...folders, diagnosed: new Set(sources.folderCut(folders.graph).edges) });
  }
  const coverage = sourceCoverage(modules, rules);
  const commented = modules.filter(({ scan }) => scan?.ignoreComments.length);
  const suppressed = [
    files?.graph.suppressed,
    namespaces?.graph.suppressed,
    rules.withFolders && commented.length > 0 ? sources.suppressedAmongFolders() : undefined,
  ];
  const hidesCycle = (link: Link): boolean => suppressed.some((links) => links?.has(link));
  return {
    ...EMPTY_REPORT,
    ...coverage,
    graphs,
    unlisted: unlistedTangles(sources, rules),
    findings: [
      ...graphs.flatMap((each) => findingsIn(each, rules)),
      ...coverage.unresolved.map(unresolvedFinding),
      ...commented.flatMap((module) => staleComments(module, hidesCycle, kinds)),
    ],
    notices: namespaces?.graph.notices ?? [],
  };
}

function unlistedTangles({ files, withParents }: SourceGraphs, { covers }: SourceRules): UnlistedTangle[] {
  if (!files || !withParents) return [];
  const { graph, tangles } = withParents;
  // Both graphs have the same vertices.
  const listed = new Map(
    files.tangles.flatMap((tangle) => Array.from(tangle.members, (vertex) => [vertex, tangle] as const)),
  );
  return tangles
    .filter(({ members }) => listed.get(members[0])?.members.length !== members.length)
    .filter(({ members }) => members.some((vertex) => covers(graph.names[vertex])))
    .map((tangle) => ({
      ...tangle,
      graph,
      furtherFiles: tangle.members.filter((vertex) => !listed.has(vertex)).length,
    }));
}

function inScope({ graph, tangles: all }: Tangled, { covers, isGuest, allowed }: SourceRules): AnalysedGraph {
  const tangles = all.filter((tangle) => isWrittenIn(graph, tangle, covers));
  const ofGuests =
    isGuest && tangles.filter((tangle) => !isWrittenIn(graph, tangle, (file) => !isGuest(file)));
  const accepted = tangles.filter((tangle) => allowed?.has(tangle));
  return {
    graph,
    tangles,
    informative: new Set([...(ofGuests ?? []), ...accepted]),
    allowed: new Set(accepted),
  };
}

const isWrittenIn = (
  { grouping, names }: NamedGraph,
  { members, edges }: Tangle,
  wanted: (file: string) => boolean,
): boolean =>
  grouping
    ? edges.some((edge) => grouping.importsOf(edge).some(({ file }) => wanted(file)))
    : members.some((vertex) => wanted(names[vertex]));

const findingsIn = (
  { graph, tangles, informative, diagnosed }: AnalysedGraph,
  rules: CycleRules,
): Finding[] =>
  tangles.flatMap((tangle) => {
    const cycles = diagnosed ? tangle.cycles.filter(({ edges }) => diagnosed.has(edges[0])) : tangle.cycles;
    // The budget for cycles may have run out before any edge of the cut, and the tangle must still be reported.
    const first =
      cycles.length === 0 ? tangle.edges.find((edge) => diagnosed?.has(edge) === true) : undefined;
    const shown = first === undefined ? cycles : [cycleThroughEdge(graph.edges, tangle, first)];
    return findingsOn(graph, tangle, shown, { ...rules, informative: informative?.has(tangle) });
  });

/** A comment on an import that is lazy or unresolved may be needed by a run that sees more, so it is left in peace. */
function staleComments(
  module: Module,
  hidesCycle: (link: Link) => boolean,
  kinds: ReadonlySet<EdgeKind>,
): Finding[] {
  const { links, unresolved, ignored = [], unbuilt = [] } = linksOf(module);
  const needed = [
    ...unresolved,
    ...ignored,
    ...unbuilt,
    ...links.filter((link) => hidesCycle(link) || (link.kind === 'lazy' && !kinds.has('lazy'))),
  ];
  const linesInUse = new Set(needed.map(({ ignoredBy }) => ignoredBy?.line));
  const finding = (span: Span): Finding => ({
    code: 'stale-suppression',
    severity: 'information',
    message: 'This comment no longer hides a cycle',
    file: module.path,
    span,
  });
  return (module.scan?.ignoreComments ?? []).filter(({ line }) => !linesInUse.has(line)).map(finding);
}
