import { type Finding, type PlacedCycle, SEVERITIES, type Severity } from '../analysis/findings/findings';
import {
  byPrefix,
  coverageLine,
  isWhole,
  type Unresolved,
  unresolvedFinding,
} from '../analysis/findings/coverage';
import { edgesLeftOut, type Report } from '../analysis/findings/report';
import type { Tangle } from '../analysis/graphs/tangles';
import { counted, countedVertices, numeral, shownGraph } from '../analysis/findings/wording';
import { caveats } from './caveats';
import { pathFrom, placeFrom, plain, type Style } from './text';

/** How much is shown before `--all` is needed. */
const BRIEF = { cycles: 5, tangles: 20, others: 10, hazards: 20 };
const EVERYTHING = { cycles: Infinity, tangles: Infinity, others: Infinity, hazards: Infinity };

type CycleFinding = Finding & { on: PlacedCycle };

export interface TextOptions {
  /** What file names are relative to. */
  readonly folder: string;
  readonly showAll: boolean;
  readonly styled: (style: Style, text: string) => string;
}

const LABELS: Record<Severity, [string, Style?]> = {
  error: ['error  ', 'red'],
  warning: ['warning', 'yellow'],
  information: ['info   '],
  hint: ['hint   '],
};

/** Grouped by tangle, shortest cycle first, and cut short: each list says how much more there is. */
export function checkText(report: Report, { folder, showAll, styled }: TextOptions): string {
  const limits = showAll ? EVERYTHING : BRIEF;
  const { findings, skipped } = report;
  const section = (title: string, lines: string[], limit: number): string[] =>
    lines.length > 0 ? [[styled('bold', title), ...shortened(lines, limit)].join('\n')] : [];
  const findingLine = (finding: Finding): string => {
    const [label, style] = LABELS[finding.severity];
    return `  ${style ? styled(style, label) : label}  ${styled('faint', plain(placeFrom(folder, finding)))}  ${plain(finding.message)}`;
  };
  const linesFor = (code: Finding['code']): string[] =>
    findings.filter((finding) => finding.code === code).map(findingLine);

  const byTangle = new Map<Tangle, CycleFinding[]>();
  for (const finding of findings) {
    if (finding.code !== 'cycle' || !finding.on) continue;
    if (!byTangle.get(finding.on.tangle)?.push(finding as CycleFinding))
      byTangle.set(finding.on.tangle, [finding as CycleFinding]);
  }
  const warns = (group: CycleFinding[]): number =>
    Number(group.some(({ severity }) => severity === 'warning'));
  const groups = [...byTangle].sort(
    ([a, ofA], [b, ofB]) =>
      warns(ofB) - warns(ofA) || a.shortest.length - b.shortest.length || b.members.length - a.members.length,
  );
  const hazards = SEVERITIES.flatMap((severity) =>
    findings.filter((finding) => finding.hazard && finding.severity === severity),
  );
  const diagnosed = new Set(findings.filter(({ code }) => code === 'unreadable').map(({ file }) => file));

  const groupLines = ([first, ...others]: Unresolved[]): string => {
    if (others.length === 0) return findingLine(unresolvedFinding(first));
    const message = `Cannot find ${JSON.stringify(first.specifier)} and ${counted(others.length, 'more import')} from ${JSON.stringify(first.prefix)}${first.advice ? `. ${first.advice}` : ''}`;
    return findingLine({ ...unresolvedFinding(first), message });
  };
  const first = caveats(report, folder);

  return [
    ...(first.length > 0 ? [styled('bold', first.map(plain).join('\n'))] : []),
    ...groups
      .slice(0, limits.tangles)
      .flatMap(([tangle, group]) =>
        section(
          tangleTitle(tangle, group[0].on, folder),
          distinctCycles(group).map(findingLine),
          limits.cycles,
        ),
      ),
    ...(groups.length > limits.tangles
      ? [`… and ${counted(groups.length - limits.tangles, 'more tangle')} (--all lists them)`]
      : []),
    ...section('Load hazards', hazards.map(findingLine), limits.hazards),
    ...section('Could not be read', linesFor('unreadable'), limits.others),
    ...section(
      'Skipped',
      skipped
        .filter(({ file, isLeftOut }) => !isLeftOut && !diagnosed.has(file))
        .map(({ file, reason }) => plain(`  ${pathFrom(folder, file)}: ${reason}`)),
      limits.others,
    ),
    ...section(
      'Unresolved imports',
      showAll ? linesFor('unresolved') : byPrefix(report.unresolved).map(groupLines),
      limits.others,
    ),
    ...section(
      'Imports of ignored or excluded files',
      showAll ? report.ignored.map((each) => plain(`  ${placeFrom(folder, each)}  ${each.specifier}`)) : [],
      Infinity,
    ),
    ...section('Stale suppressions', linesFor('stale-suppression'), limits.others),
    summary(report, byTangle.size, styled),
  ].join('\n\n');
}

function shortened(lines: string[], limit: number): string[] {
  return lines.length > limit + 1
    ? [...lines.slice(0, limit), `  … and ${numeral(lines.length - limit)} more (--all lists them)`]
    : lines;
}

function tangleTitle({ members, edges, shortest }: Tangle, { graph }: PlacedCycle, folder: string): string {
  const where = graph.kind.label ? '' : ` in ${plain(shownGraph(graph, folder))}`;
  return `Tangle of ${countedVertices(graph, members.length)}${where}: ${counted(edges.length, ...graph.kind.edge)}, girth ${numeral(shortest.length)}`;
}

/** A cycle is found once from each of its edges, and shown once. */
function distinctCycles(findings: readonly CycleFinding[]): CycleFinding[] {
  const seen = new Set<string>();
  const isNew = ({ on }: CycleFinding): boolean =>
    seen.size < seen.add(Int32Array.from(on.cycle.edges).sort().join()).size;
  return findings.filter(isNew).sort((a, b) => a.on.cycle.length - b.on.cycle.length);
}

function summary(report: Report, tanglesShown: number, styled: TextOptions['styled']): string {
  const tangles = report.graphs.flatMap((graph) => graph.tangles);
  const count = (severity: Severity): number =>
    report.findings.filter((finding) => finding.severity === severity).length;
  const leftOut = report.graphs.reduce((sum, graph) => sum + edgesLeftOut(graph), 0);
  const girth = tangles.reduce((least, { shortest }) => Math.min(least, shortest.length), Infinity);
  const isPartial = !isWhole(report) || report.findings.some(({ code }) => code === 'unreadable');

  let verdict = report.files > 0 ? `No cycles${isPartial ? ' in what could be read and resolved' : ''}.` : '';
  // Packages, and imports in functions that are called at load, can make a loading crash without any tangle.
  if (tangles.length === 0 && report.findings.some(({ hazard, severity }) => hazard && severity !== 'hint'))
    verdict = `${counted(count('error'), 'error')}, ${counted(count('warning'), 'warning')}.`;
  if (tangles.length > 0) {
    const quiet =
      tangles.length > tanglesShown
        ? ` (${numeral(tangles.length - tanglesShown)} with nothing to report)`
        : '';
    verdict = `${counted(tangles.length, 'tangle')}${quiet}, girth ${numeral(girth)}: ${counted(count('error'), 'error')}, ${counted(count('warning'), 'warning')}${report.baselined > 0 ? `, ${numeral(report.baselined)} accepted by the baseline` : ''}.`;
  }
  const budget =
    leftOut > 0
      ? `\n${counted(leftOut, 'more edge')} on cycles got no diagnostic, as the limit was reached. Tangles and girth are complete.`
      : '';
  return `${verdict && `${styled('bold', verdict)} `}${coverageLine(report)}.${budget}`;
}
