import type { Problem } from '../../common/edge';
import type { Tree } from '../../workspace/tree';
import { coverageNotices } from '../findings/coverage';
import { filesConcerned, unreadable } from '../findings/findings';
import type { Report } from '../findings/report';
import { withoutSilenced } from '../findings/silence';
import type { HazardState } from '../hazards/state';
import type { Modules } from '../modules/modules';

interface Subject {
  readonly tree: Tree;
  readonly modules: Modules;
  readonly hazards: HazardState;
  readonly problems: ReadonlyMap<string, Problem>;
}

/** Narrows a report to the files in scope, drops what comments silence, and adds what could not be read. */
export function scopedReport(report: Report, { tree, modules, hazards, problems }: Subject): Report {
  const inScope = ({ file }: { file: string }): boolean => tree.covers(file);
  const findings = [
    ...withoutSilenced(
      report.findings.filter((finding) => filesConcerned(finding).some((file) => tree.covers(file))),
      hazards.found !== undefined,
      (file) => modules.get(file)?.scan,
    ),
    ...[...problems].map(([file, problem]) => unreadable(file, problem)),
  ];
  const skipped = [...report.skipped, ...[...tree.unread].map(([file, reason]) => ({ file, reason }))];
  const coverage = {
    ...report,
    skipped: skipped.sort((a, b) => (a.file < b.file ? -1 : 1)),
    unresolved: report.unresolved.filter(inScope),
    ignored: report.ignored.filter(inScope),
    unbuilt: report.unbuilt.filter(inScope),
  };
  return { ...coverage, findings, notices: [...report.notices, ...coverageNotices(coverage)] };
}
