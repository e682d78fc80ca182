import type { EdgeKind, Span } from '../../readers/edge';
import type { Language, UnresolvedImport } from '../../readers/languages/language';
import { byPlace, type CycleRules, cycleFindings, type Finding } from '../findings/findings';
import type { ModuleGraph } from './module-graph';
import { linksOf, type Module } from '../modules/module';
import {
  type Coverage,
  type Missed,
  NOTHING_READ,
  type Skipped,
  type Unresolved,
  unresolvedFinding,
} from '../findings/coverage';
import { EMPTY_REPORT, type Report } from '../findings/report';
import type { Tangle } from './tangles';

export function moduleCoverage(
  { modules, names }: ModuleGraph,
  kinds: ReadonlySet<EdgeKind>,
  root: string,
): Coverage {
  const [ignored, unbuilt]: Missed[][] = [[], []];
  const skipped: Skipped[] = [];
  const unresolved = new Map<Language, Missed[]>();
  const add = (list: Missed[], file: string, imports: readonly UnresolvedImport[] = []): Missed[] => {
    for (const { specifier, span, kind, ignoredBy, reason } of imports)
      if (!ignoredBy && (kind !== 'type' || kinds.has(kind))) list.push({ file, span, specifier, reason });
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
  const explained = [...unresolved].flatMap(([language, imports]): Unresolved[] => {
    const groups = language.explain?.(imports, names, root) ?? [];
    const causes = new Map(
      groups.flatMap(({ imports, ...cause }) => imports.map((each) => [each, cause] as const)),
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

export function moduleReport(
  graph: ModuleGraph,
  tangles: readonly Tangle[],
  kinds: ReadonlySet<EdgeKind>,
  rules: CycleRules,
): Report {
  const coverage = moduleCoverage(graph, kinds, rules.root);
  const stale = graph.modules
    .filter(({ scan }) => scan?.ignoreComments.length)
    .flatMap((module) => staleComments(module, graph, kinds));
  return {
    ...EMPTY_REPORT,
    ...coverage,
    graphs: [{ graph, tangles }],
    findings: [
      ...cycleFindings(graph, tangles, rules),
      ...coverage.unresolved.map(unresolvedFinding),
      ...stale,
    ],
  };
}

/** A comment on an import that is lazy or unresolved may be needed by a run that sees more, so it is left in peace. */
function staleComments(module: Module, graph: ModuleGraph, kinds: ReadonlySet<EdgeKind>): Finding[] {
  const { links, unresolved, ignored = [], unbuilt = [] } = linksOf(module);
  const needed = [
    ...unresolved,
    ...ignored,
    ...unbuilt,
    ...links.filter((link) => graph.suppressed.has(link) || (link.kind === 'lazy' && !kinds.has('lazy'))),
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
