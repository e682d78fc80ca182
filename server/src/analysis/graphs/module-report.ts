import type { EdgeKind, Span } from '../../readers/edge';
import { type CycleRules, cycleFindings, type Finding } from '../findings/findings';
import type { ModuleGraph } from './module-graph';
import { linksOf, type Module } from '../modules/module';
import {
  type Coverage,
  EMPTY_REPORT,
  type Report,
  type Skipped,
  type Unresolved,
  unresolvedFinding,
} from '../findings/report';
import type { Tangle } from './tangles';

export function moduleCoverage({ modules }: ModuleGraph, kinds: ReadonlySet<EdgeKind>): Coverage {
  const unresolved: Unresolved[] = [];
  const skipped: Skipped[] = [];
  for (const module of modules) {
    if (module.skipped) skipped.push({ file: module.path, reason: module.skipped });
    for (const { specifier, span, kind, ignoredBy } of linksOf(module).unresolved) {
      if (!ignoredBy && (kind !== 'type' || kinds.has(kind)))
        unresolved.push({ file: module.path, span, specifier });
    }
  }
  return { files: modules.length - skipped.length, unresolved, skipped };
}

export function moduleReport(
  graph: ModuleGraph,
  tangles: readonly Tangle[],
  kinds: ReadonlySet<EdgeKind>,
  rules: CycleRules,
): Report {
  const coverage = moduleCoverage(graph, kinds);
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
  const { links, unresolved } = linksOf(module);
  const needed = [
    ...unresolved,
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
