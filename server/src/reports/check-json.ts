import type { Missed } from '../analysis/findings/coverage';
import { type Finding, withEffectLast } from '../analysis/findings/findings';
import { isOverFileCycle } from '../analysis/findings/group-wording';
import { edgesLeftOut, type Report } from '../analysis/findings/report';
import { shownGraph, verticesOf } from '../analysis/findings/wording';
import type { GraphOutline, Place } from '../analysis/graphs/named-graph';
import { memoize } from '../common/memoize';
import type { CheckDiagnostic, CheckImport, CheckResult } from '../protocol/check-result';
import { pathFrom } from './text';

/** A report as plain data, with file names relative to `folder`. */
export function checkResult(report: Report, folder: string): CheckResult {
  const path = memoize((file: string) => pathFrom(folder, file));
  const names = (graph: GraphOutline, vertices: Iterable<number>): string[] =>
    Array.from(vertices, (vertex) =>
      graph.kind.namesFiles ? path(graph.names[vertex]) : graph.names[vertex],
    );
  const position = ({ file, span }: Place): { file: string; line: number; column: number } => ({
    file: path(file),
    line: span.line + 1,
    column: span.column + 1,
  });
  const imported = (each: Missed): CheckImport => ({ ...position(each), specifier: each.specifier });

  const diagnostic = (finding: Finding): CheckDiagnostic => {
    const { code, severity, on, hazard, culprit } = finding;
    const cycle = on ? names(on.graph, verticesOf(on.graph, on.cycle)) : null;
    const [from, to] = hazard
      ? [path(finding.file), path(hazard.target)]
      : cycle
        ? [cycle[0], cycle[1 % cycle.length]]
        : [null, null];
    return {
      code,
      severity,
      message: withEffectLast(finding),
      ...position(finding),
      from,
      to,
      cycle: cycle ?? hazard?.cycle?.map(path) ?? null,
      entry: hazard && path(hazard.entry),
      ...(culprit && { culprit: true }),
    };
  };
  const { comparisons } = report;
  const removed = {
    edges: comparisons.flatMap(({ removedEdges }) =>
      removedEdges.map(({ graph, edge }) => {
        const [from, to] = names(graph, [graph.edges.from[edge], graph.edges.to[edge]]);
        return { graph: shownGraph(graph, folder), from, to };
      }),
    ),
    files: comparisons.flatMap(({ freedFiles }) => freedFiles.map(path)).sort(),
    hazards: comparisons.flatMap(({ removedHazards }) => removedHazards.map(diagnostic)),
  };
  const old = comparisons.reduce((sum, each) => sum + each.old, 0);
  return {
    files: report.files,
    tangles: report.graphs.flatMap(({ graph, tangles, allowed }) =>
      tangles.map((tangle) => ({
        graph: shownGraph(graph, folder),
        members: names(graph, tangle.members).sort(),
        girth: tangle.shortest.length,
        cycle: names(graph, verticesOf(graph, tangle.shortest)),
        ...(graph.grouping?.isOverFileCycle && { fileCycle: isOverFileCycle(graph, tangle) }),
        ...(allowed?.has(tangle) && { allowed: true as const }),
      })),
    ),
    ...(report.unlisted.length > 0 && {
      parentTangles: report.unlisted.map(({ graph, members }) => ({ members: names(graph, members).sort() })),
    }),
    diagnostics: report.findings.map(diagnostic),
    unresolved: report.unresolved.map((each) => ({
      ...imported(each),
      ...(each.prefix && { prefix: each.prefix }),
      ...(each.advice && { advice: each.advice }),
    })),
    ignored: report.ignored.map(imported),
    unbuilt: report.unbuilt.length,
    unread: report.unread,
    skipped: report.skipped.map(({ file, reason }) => ({ file: path(file), reason })),
    omitted: report.graphs.reduce((sum, graph) => sum + edgesLeftOut(graph), 0),
    baselined: report.baselined,
    notices: report.notices,
    ...(comparisons.length > 0 && {
      since: { ref: comparisons[0].ref, commit: comparisons[0].commit, old, removed },
    }),
  };
}
