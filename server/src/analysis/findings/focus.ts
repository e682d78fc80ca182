// The few findings that people are shown, of the many that programs get.
import { groupBy } from '../../common/group-by';
import { isAsGrave, SEVERITIES } from '../../protocol/codes';
import { amended, type Finding, type PlacedCycle } from './findings';
import { tangleWords } from './tangle-wording';
import { counted } from './wording';

/** With each culprit in place of the findings that it dragged in, and as grave as any of its tangle. */
export function folded(findings: readonly Finding[]): readonly Finding[] {
  const dragged = new Set(findings.flatMap(({ culprit }) => culprit?.dragged ?? []));
  if (!findings.some(({ culprit }) => culprit)) return findings;
  const gravest = new Map(
    Array.from(
      groupBy(findings, ({ on }) => on?.tangle),
      ([tangle, own]) => [tangle, SEVERITIES.find((level) => own.some(({ severity }) => severity === level))],
    ),
  );
  return findings
    .filter((finding) => !dragged.has(finding))
    .map((finding) =>
      finding.culprit ? amended(finding, { severity: gravest.get(finding.on?.tangle) }) : finding,
    );
}

/** It says where the tangle is, relative to `here`, if that is given. */
export const tangleTitle = ({ graph, tangle }: PlacedCycle, here?: string): string =>
  `Tangle of ${tangleWords(graph, tangle, here)}: ${counted(tangle.edges.length, ...graph.kind.edge)}`;

/** What is worth showing of files that are closed: errors and warnings, culprits, and one cycle of each tangle. */
export function highlights(findings: readonly Finding[]): Finding[] {
  const shown = folded(findings);
  const cycles = groupBy(
    shown.filter(({ on, culprit }) => on && !culprit),
    ({ on }) => on?.tangle,
  );
  const lines = [...cycles.values()].map((own) => {
    const first = own.reduce((best, each) =>
      (each.on?.cycle.length ?? 0) < (best.on?.cycle.length ?? 0) ? each : best,
    );
    return amended(first, { message: `${tangleTitle(first.on as PlacedCycle)}. ${first.message}` });
  });
  return [
    ...shown.filter(({ on, culprit, severity }) => culprit ?? (!on && isAsGrave(severity, 'warning'))),
    ...lines,
  ];
}
