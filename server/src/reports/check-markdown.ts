// The result of `check` as a page, for a job summary or a comment on a merge request.
import type { WordedEdge } from '../analysis/findings/edge-wording';
import { type Finding, fullMessage, type PlacedCycle } from '../analysis/findings/findings';
import { folded, tangleTitle } from '../analysis/findings/focus';
import type { Report } from '../analysis/findings/report';
import { counted, numeral } from '../analysis/findings/wording';
import type { Place } from '../analysis/graphs/named-graph';
import { groupBy } from '../common/group-by';
import { isAsGrave, SEVERITIES } from '../protocol/codes';
import { caveats } from './caveats';
import { summary } from './check-summary';
import { removedLine } from './comparison';
import { cycleDiagram } from './cycle-diagram';
import { codeBlock, codeSpan, prose } from './markdown';
import { pathFrom } from './text';

const MOST = { sections: 10, lines: 10, steps: 8, hops: 8 };
/** A job summary may have 1 MiB, but a comment on GitHub only 65,536 characters. */
const MOST_BYTES = 60_000;
/** Of those, what the sections may take, so that the lists after them have room. */
const SECTION_BYTES = 40_000;

export interface Offer {
  /** `doubt` says why one is for review. */
  readonly steps: readonly { readonly title: string; readonly doubt?: string }[];
  /** What they achieve, as in "removes the crash". */
  readonly effect: string;
  readonly command: string;
}

export interface NoSteps {
  /** Why there are none, as a sentence without its full stop. */
  readonly reason: string;
  /** The edge to remove by hand, and what that achieves. */
  readonly cut?: WordedEdge & { readonly payoff: string };
  /** A command that says more, and its purpose, as in "To plan it". */
  readonly next?: readonly [purpose: string, command: string];
}

export type Remedy = Offer | NoSteps;

export interface MarkdownOptions {
  /** The top of the repository. */
  readonly folder: string;
  /** Where the commands are to be run. */
  readonly here: string;
  /** It is slow, and is asked only for the findings that get a section. */
  readonly remedyFor: (finding: Finding) => Remedy;
}

export function checkMarkdown(report: Report, options: MarkdownOptions): string {
  const { folder, here } = options;
  const findings = folded(report.findings);
  const subjects = subjectsAmong(findings);
  const head = [
    '## Roundtrip',
    ...caveats(report, folder)
      .slice(0, 1)
      .map((line) => `**${prose(line)}**`),
    ...summary({ ...report, findings }, (_, text) => text)
      .split('\n')
      .map((line) => prose(line.replace(/--include \w+$/, '`$&`'))),
    ...report.comparisons.flatMap((each) => removedLine(each) ?? []).map(prose),
    ...(subjects.length > 0 && here !== folder
      ? [`The commands below are to be run in ${codeSpan(pathFrom(folder, here))}.`]
      : []),
  ];

  const sections: string[] = [];
  for (const subject of subjects.slice(0, MOST.sections)) {
    const section = sectionFor(subject, options).join('\n\n');
    if (bytesIn([...sections, section]) > SECTION_BYTES) break;
    sections.push(section);
  }

  const lineOf = (finding: Finding): string => `${placeIn(folder, finding)}: ${prose(fullMessage(finding))}`;
  const isGap = ({ code }: Finding): boolean => code === 'unreadable' || code === 'unresolved';
  const others = findings.filter((each) => !each.on && !isGap(each) && !isSubject(each));
  const room = (MOST_BYTES - bytesIn([...head, ...sections])) / 3;
  return [
    ...head,
    ...sections,
    ...list('More findings', [...subjects.slice(sections.length), ...others], lineOf, room),
    ...list('Not read', unreadLines(report, folder), prose, room),
    ...list('Not followed', findings.filter(isGap), lineOf, room),
  ].join('\n\n');
}

const bytesIn = (blocks: readonly string[]): number => Buffer.byteLength(blocks.join('\n\n'));

const placeIn = (folder: string, { file, span }: Place): string =>
  codeSpan(`${pathFrom(folder, file)}:${span.line + 1}`);

const isSubject = ({ hazard, severity }: Finding): boolean => !!hazard && isAsGrave(severity, 'warning');

/** Crashes and load-order warnings, each culprit once, and the shortest cycle of each tangle without one. */
function subjectsAmong(findings: readonly Finding[]): Finding[] {
  const cycles = findings.filter((finding): finding is Finding & { on: PlacedCycle } => !!finding.on);
  const onTangles = [...groupBy(cycles, ({ on }) => on.tangle).values()].flatMap((own) => {
    const culprits = groupBy(
      own.filter(({ culprit }) => culprit),
      ({ on }) => on.cycle.edges[0],
    );
    return culprits.size > 0
      ? Array.from(culprits.values(), ([first]) => first)
      : own.reduce((best, each) => (each.on.cycle.length < best.on.cycle.length ? each : best));
  });
  // The import that leads to a crash through a parent package is only information, but belongs with the crash.
  const gravity = ({ severity, culprit }: Finding): number =>
    Math.min(SEVERITIES.indexOf(severity), culprit ? SEVERITIES.indexOf('warning') : Infinity);
  const size = ({ on }: Finding): number => on?.tangle.members.length ?? 0;
  return [...findings.filter(isSubject), ...onTangles].sort(
    (a, b) => gravity(a) - gravity(b) || Number(!a.culprit) - Number(!b.culprit) || size(b) - size(a),
  );
}

function sectionFor(finding: Finding, { folder, remedyFor }: MarkdownOptions): string[] {
  const { on, culprit, hazard, code, severity, message } = finding;
  const place = placeIn(folder, finding);
  const remedy = remedyFor(finding);
  const advice = 'steps' in remedy ? stepBlocks(remedy) : noStepBlocks(remedy, folder);
  if (!on) {
    const order = hazard?.order ?? [];
    const hops = order.slice(-MOST.hops).map((hop) => `- ${placeIn(folder, hop)}: ${prose(hop.message)}`);
    const which =
      hops.length < order.length ? `The last ${hops.length} steps of loading` : 'The order of loading';
    return [
      `### ${code === 'load-crash' ? 'Crash at load' : 'Load-order warning'} in ${place}`,
      `${prose(message)}.`,
      ...(hops.length > 0 ? [`${which}:`, hops.join('\n')] : []),
      ...advice,
    ];
  }
  const cause = on.graph.kind.cause[0];
  return [
    culprit ? `### New cycle at ${place}` : `### ${prose(tangleTitle(on, folder))}`,
    culprit
      ? `${prose(fullMessage(finding))}. The red arrow is this ${cause}.`
      : `${prose(message)}. The red arrow is the ${cause} at ${place}.${isAsGrave(severity, 'warning') ? '' : ' It does not fail the check.'}`,
    codeBlock('mermaid', cycleDiagram(on)),
    ...advice,
  ];
}

function stepBlocks({ steps, effect, command }: Offer): string[] {
  const lines = steps
    .slice(0, MOST.steps)
    .map(
      ({ title, doubt }) => `- ${prose(title)}. ${doubt ? `**For review:** ${prose(doubt)}.` : '**Safe.**'}`,
    );
  const more = steps.length - lines.length;
  const isOne = steps.length === 1;
  const needsReview = steps.some(({ doubt }) => doubt);
  return [
    `**${isOne ? 'This step' : `This series of ${numeral(steps.length)} steps`} ${prose(effect)}:**`,
    [...lines, ...(more > 0 ? [`- … and ${counted(more, 'more step')}`] : [])].join('\n'),
    `To take ${isOne ? 'it' : 'them'}, run this${needsReview ? ', and then your tests' : ''}. With ${codeSpan('--diff')} in place of ${codeSpan('--apply')}, it only shows the change.`,
    codeBlock('sh', command),
  ];
}

function noStepBlocks({ reason, cut, next }: NoSteps, folder: string): string[] {
  const removal =
    cut &&
    `By hand, remove ${prose(cut.message)} at ${placeIn(folder, cut)}. That ${prose(cut.payoff)}. ${prose(cut.detail ?? '')}`;
  return [
    `**No step is offered.** ${prose(reason)}.`,
    ...(removal ? [removal.trimEnd()] : []),
    ...(next ? [`${next[0]}, run:`, codeBlock('sh', next[1])] : []),
  ];
}

function unreadLines({ notices, unread, skipped }: Report, folder: string): string[] {
  return [
    ...notices,
    ...unread.map(({ language, files }) => `Roundtrip does not read ${language} (${counted(files, 'file')})`),
    ...skipped.map(({ file, reason }) => `Skipped ${pathFrom(folder, file)}: ${reason}`),
  ];
}

/** As many lines as fit in `room` bytes, and a count of the rest. Nothing without items. */
function list<Item>(
  title: string,
  items: readonly Item[],
  lineOf: (item: Item) => string,
  room: number,
): string[] {
  const lines = items.slice(0, MOST.lines).map((item) => `- ${lineOf(item)}`);
  while (lines.length > 0 && bytesIn(lines) > room) lines.pop();
  if (lines.length < items.length)
    lines.push(
      `- … and ${numeral(items.length - lines.length)} more (${codeSpan('roundtrip check --all')} lists them)`,
    );
  return items.length > 0 ? [`### ${title}`, lines.join('\n')] : [];
}
