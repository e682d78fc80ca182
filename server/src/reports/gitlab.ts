// GitLab's Code Quality report.
import { createHash } from 'node:crypto';
import { coverageLine, isWhole } from '../analysis/findings/coverage';
import { type Finding, fullMessage, importsCut } from '../analysis/findings/findings';
import { folded } from '../analysis/findings/focus';
import type { Report } from '../analysis/findings/report';
import { shownGraph, shownName } from '../analysis/findings/wording';
import type { Span } from '../common/edge';
import { caveats } from './caveats';
import { pathFrom, plain } from './text';

const SEVERITIES = { error: 'critical', warning: 'major', information: 'minor', hint: 'info' } as const;

export interface CodeQualityIssue {
  readonly description: string;
  readonly check_name: string;
  readonly fingerprint: string;
  readonly severity: (typeof SEVERITIES)[keyof typeof SEVERITIES];
  readonly location: { readonly path: string; readonly lines: { readonly begin: number } };
}

interface Entry extends Pick<Finding, 'severity' | 'file'> {
  readonly code: string;
  readonly message: string;
  /** From 0. */
  readonly line: number;
  /** What tells it from the others with its code in its file. */
  readonly subject: readonly string[];
}

/**
 * GitLab calls an issue new if the target branch's report lacks its fingerprint. So a finding is known by what a baseline
 * knows it by: the two ends of its edge, or the file that it reads from. Its line, message and cycle may all change.
 */
function subjectOf(finding: Finding, specifiers: ReadonlyMap<Span, string>, folder: string): string[] {
  const { on, hazard, span } = finding;
  if (hazard) return [pathFrom(folder, hazard.target)];
  if (!on) return [specifiers.get(span) ?? ''];
  const { graph, cycle } = on;
  const ends = [graph.edges.from, graph.edges.to]
    .map((vertices) => vertices[cycle.edges[0]])
    .map((vertex) => graph.lastingName?.(vertex, folder) ?? shownName(graph, vertex, folder));
  const imported = importsCut(finding)?.map(({ link }) => pathFrom(folder, link.target)) ?? [];
  return [shownGraph(graph, folder), ...ends, ...imported];
}

/** The format has no place for notices, and an empty report reads as a clean one. So what was not read is an issue too. */
function gapsIn(report: Report, folder: string): Entry[] {
  const gap = { severity: 'hint', line: 0, subject: [] } as const;
  const skipped = report.skipped.map(({ file, reason }) => ({
    ...gap,
    code: 'skipped',
    file,
    message: `Skipped: ${reason}`,
  }));
  if (isWhole(report) && report.notices.length === 0) return skipped;
  const sentences = [coverageLine(report), ...report.notices].map((sentence) => `${sentence}.`);
  const message = [...caveats(report, folder), ...sentences].join(' ');
  return [...skipped, { ...gap, code: 'coverage', file: folder, message }];
}

/** `folder` must be the top of the repository. */
export function codeQuality(report: Report, folder: string): CodeQualityIssue[] {
  const specifiers = new Map(report.unresolved.map(({ span, specifier }) => [span, specifier]));
  const found = folded(report.findings).map((finding): Entry => ({
    code: finding.code,
    severity: finding.severity,
    message: fullMessage(finding),
    file: finding.file,
    line: finding.span.line,
    subject: subjectOf(finding, specifiers, folder),
  }));
  const counts = new Map<string, number>();
  return [...found, ...gapsIn(report, folder)].map(({ code, severity, message, file, line, subject }) => {
    const path = pathFrom(folder, file) || '.';
    const key = JSON.stringify([code, path, ...subject]);
    // A file may import another twice, and GitLab shows only one issue for each fingerprint.
    const occurrence = counts.get(key) ?? 0;
    counts.set(key, occurrence + 1);
    return {
      description: plain(message),
      check_name: `roundtrip/${code}`,
      fingerprint: createHash('sha256').update(`${key}${occurrence}`).digest('hex'),
      severity: SEVERITIES[severity],
      location: { path, lines: { begin: line + 1 } },
    };
  });
}
