// What `check --watch` says after a change.
import type { Finding } from '../analysis/findings/findings';
import { folded } from '../analysis/findings/focus';
import type { Report } from '../analysis/findings/report';
import { numeral } from '../analysis/findings/wording';
import { groupBy } from '../common/group-by';
import { SEVERITIES } from '../protocol/codes';
import { summary } from './check-summary';
import { findingLine, type TextOptions } from './check-text';
import { pathFrom, plain } from './text';

const MOST_LINES = 8;
const MOST_NAMED = 3;

/** The same for a finding whose line has moved, or whose shortest cycle now takes another way. */
function identityOf({ code, severity, file, message, on, hazard }: Finding): string {
  const edge = on?.cycle.edges[0] ?? 0;
  const subject = on
    ? [on.graph.id, on.graph.names[on.graph.edges.from[edge]], on.graph.names[on.graph.edges.to[edge]]]
    : hazard
      ? [hazard.target, hazard.binding]
      : [message];
  return JSON.stringify([code, severity, file, ...subject]);
}

function onlyIn(findings: readonly Finding[], others: readonly Finding[]): Finding[] {
  const known = groupBy(others, identityOf);
  return [...groupBy(findings, identityOf)].flatMap(([identity, own]) =>
    own.slice(known.get(identity)?.length),
  );
}

/** Nothing if the two reports say the same. `touched` are the paths whose changes led from one to the other. */
export function changesText(
  before: Report,
  after: Report,
  touched: ReadonlySet<string>,
  options: TextOptions,
): string | undefined {
  const { folder, showAll, styled } = options;
  const shown = (findings: Finding[]): readonly Finding[] => (showAll ? findings : folded(findings));
  const [come, gone] = [onlyIn(after.findings, before.findings), onlyIn(before.findings, after.findings)].map(
    shown,
  );
  const verdict = summary(after, styled);
  if (come.length + gone.length === 0 && verdict === summary(before, styled)) return undefined;

  // Of all the imports that an edit puts on a cycle, the one that was edited says most.
  const rank = ({ file, severity }: Finding): number =>
    severity === 'error' ? 0 : SEVERITIES.indexOf(severity) + (touched.has(file) ? 0 : SEVERITIES.length);
  const lines = (sign: string, findings: readonly Finding[]): string[] => {
    const listed = findings.toSorted((a, b) => rank(a) - rank(b)).slice(0, showAll ? Infinity : MOST_LINES);
    const more = findings.length - listed.length;
    return [
      ...listed.map((finding) => `${sign} ${findingLine(finding, options)}`),
      ...(more > 0 ? [`${sign} … and ${numeral(more)} more (--all lists them)`] : []),
    ];
  };
  const names = Array.from(touched, (path) => pathFrom(folder, path) || '.');
  const others = names.length > MOST_NAMED ? ` and ${numeral(names.length - MOST_NAMED)} more` : '';
  return [
    styled(
      'bold',
      plain(`After a change to ${names.slice(0, MOST_NAMED).join(', ') || 'the workspace'}${others}:`),
    ),
    ...lines(styled('red', '+'), come),
    ...lines(styled('green', '-'), gone),
    verdict,
  ].join('\n');
}
