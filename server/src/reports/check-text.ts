import { byPrefix, type Unresolved } from '../analysis/findings/coverage';
import {
  amended,
  type Finding,
  fullMessage,
  importsCut,
  type PlacedCycle,
} from '../analysis/findings/findings';
import { folded, tangleTitle } from '../analysis/findings/focus';
import { girthWord } from '../analysis/findings/girth-wording';
import { imbalance, underneath } from '../analysis/findings/group-wording';
import type { Report } from '../analysis/findings/report';
import { counted, countedMembers, numeral } from '../analysis/findings/wording';
import { addNew } from '../common/add-new';
import { groupBy } from '../common/group-by';
import { isAsGrave, type Severity } from '../protocol/codes';
import { caveats } from './caveats';
import { summary } from './check-summary';
import { removedLine, shownBase } from './comparison';
import { pathFrom, placeFrom, plain, type Style } from './text';

/** How much is shown before `--all` is needed. */
const BRIEF = { failures: 20, tangles: 4, cycles: 3, cutLines: 8, smallTangles: 10, hints: 3, others: 5 };

type CycleFinding = Finding & { on: PlacedCycle };

export interface TextOptions {
  /** What file names are relative to. */
  readonly folder: string;
  readonly showAll: boolean;
  readonly styled: (style: Style, text: string) => string;
  /** The sentence to end with. */
  readonly next?: string;
}

const LABELS: Record<Severity, [string, Style?]> = {
  error: ['error  ', 'red'],
  warning: ['warning', 'yellow'],
  information: ['info   '],
  hint: ['hint   '],
};

export function findingLine(finding: Finding, { folder, styled }: TextOptions): string {
  const [label, style] = LABELS[finding.severity];
  return `${style ? styled(style, label) : label}  ${styled('faint', plain(placeFrom(folder, finding)))}  ${plain(fullMessage(finding))}`;
}

/** Errors, then what is new, then tangles from the largest. Each list is cut short, and says how much more there is. */
export function checkText(report: Report, options: TextOptions): string {
  const { folder, showAll, styled, next } = options;
  const limit = (of: keyof typeof BRIEF): number => (showAll ? Infinity : BRIEF[of]);
  const findings = showAll ? report.findings : folded(report.findings);
  const section = (title: string, lines: string[], most: number): string[] =>
    lines.length > 0 ? [[styled('bold', plain(title)), ...shortened(lines, most)].join('\n')] : [];
  const lineOf = (finding: Finding): string => `  ${findingLine(finding, options)}`;

  const parts = groupBy(findings, ({ culprit, on, severity, hazard, code }) => {
    if (on) return culprit ? 'culprit' : 'cycle';
    if (severity === 'error') return 'error';
    return hazard ? (severity === 'warning' ? 'hazard' : 'order') : code;
  });
  const linesOf = (part: Parameters<typeof parts.get>[0]): string[] => parts.get(part)?.map(lineOf) ?? [];
  const tangles = byTangle((parts.get('cycle') ?? []) as CycleFinding[]);
  // A section for the last one is no longer than a heading and a line.
  const inFull = tangles.length > limit('tangles') + 1 ? limit('tangles') : Infinity;
  const inBrief = ([first]: CycleFinding[]): string => {
    const { graph, tangle } = first.on;
    return lineOf(amended(first, { message: `${countedMembers(graph, tangle.members)}. ${first.message}` }));
  };
  const cutLines = (cut: readonly CycleFinding[]): string[] =>
    [...groupBy(cut, ({ on }) => on.cycle).values()].flatMap((own) => {
      const { graph, cycle } = own[0].on;
      const targets = own.map((finding) => importsCut(finding)?.[0].link.specifier ?? '');
      return [
        plain(`  ${imbalance(graph, cycle)}:`),
        ...own.map((finding, at) => `  ${lineOf(amended(finding, { message: targets[at] }))}`),
      ];
    });
  const diagnosed = new Set(findings.filter(({ code }) => code === 'unreadable').map(({ file }) => file));
  const first = caveats(report, folder);

  return [
    ...(first.length > 0 ? [styled('bold', first.map(plain).join('\n'))] : []),
    ...section('Errors', linesOf('error'), limit('failures')),
    ...section(
      `New since ${report.comparisons.map(shownBase)[0] ?? 'the baseline'}`,
      linesOf('culprit'),
      limit('failures'),
    ),
    ...section('Load hazards', linesOf('hazard'), limit('failures')),
    ...tangles.slice(0, inFull).flatMap((cycles) => {
      const [{ on }] = cycles;
      const title = `${tangleTitle(on, folder)}, ${girthWord(on.graph)} ${numeral(on.tangle.shortest.length)}`;
      if (cycles[0].code === 'folder-cycle')
        return section(`${title}. ${underneath(on.graph, on.tangle)}`, cutLines(cycles), limit('cutLines'));
      return section(title, cycles.map(lineOf), limit('cycles'));
    }),
    ...section('Other tangles', tangles.slice(inFull).map(inBrief), limit('smallTangles')),
    ...section('Load hazards in other orders', linesOf('order'), limit('hints')),
    ...section('Could not be read', linesOf('unreadable'), limit('others')),
    ...section(
      'Skipped',
      report.skipped
        .filter(({ file, isLeftOut }) => !isLeftOut && !diagnosed.has(file))
        .map(({ file, reason }) => plain(`  ${pathFrom(folder, file)}: ${reason}`)),
      limit('others'),
    ),
    ...section(
      'Unresolved imports',
      showAll
        ? linesOf('unresolved')
        : oneForEachPrefix(parts.get('unresolved') ?? [], report.unresolved).map(lineOf),
      limit('others'),
    ),
    ...section(
      'Imports of ignored or excluded files',
      showAll ? report.ignored.map((each) => plain(`  ${placeFrom(folder, each)}  ${each.specifier}`)) : [],
      Infinity,
    ),
    ...section('Stale suppressions', linesOf('stale-suppression'), limit('others')),
    ...report.comparisons.flatMap((each) => removedLine(each) ?? []).map(plain),
    [summary({ ...report, findings }, styled), ...(next ? [plain(next)] : [])].join(' '),
  ].join('\n\n');
}

/** The distinct cycles of each tangle. Those that can fail come first, from the largest. */
function byTangle(findings: readonly CycleFinding[]): CycleFinding[][] {
  const fails = (group: CycleFinding[]): number =>
    Number(group.some(({ severity }) => isAsGrave(severity, 'warning')));
  const size = ([{ on }]: CycleFinding[]): number => on.tangle.members.length;
  return [...groupBy(findings, ({ on }) => on.tangle).values()]
    .sort((a, b) => fails(b) - fails(a) || size(b) - size(a))
    .map(distinctCycles);
}

function oneForEachPrefix(findings: readonly Finding[], imports: readonly Unresolved[]): Finding[] {
  const bySpan = new Map(findings.map((finding) => [finding.span, finding]));
  return byPrefix(imports.filter(({ span }) => bySpan.has(span))).map(([first, ...others]) => {
    const { specifier, prefix, advice, span } = first;
    const finding = bySpan.get(span) as Finding;
    const message = `Cannot find ${JSON.stringify(specifier)} and ${counted(others.length, 'more import')} from ${JSON.stringify(prefix)}${advice ? `. ${advice}` : ''}`;
    return others.length > 0 ? { ...finding, message } : finding;
  });
}

function shortened(lines: string[], limit: number): string[] {
  return lines.length > limit + 1
    ? [...lines.slice(0, limit), `  … and ${numeral(lines.length - limit)} more (--all lists them)`]
    : lines;
}

/** A cycle is found once from each of its edges, and shown once. The imports of a cut are all wanted. */
function distinctCycles(findings: readonly CycleFinding[]): CycleFinding[] {
  const seen = new Set<string>();
  const isNew = ({ on, code }: CycleFinding): boolean =>
    code === 'folder-cycle' || addNew(seen, Int32Array.from(on.cycle.edges).sort().join());
  return findings.filter(isNew).sort((a, b) => a.on.cycle.length - b.on.cycle.length);
}
