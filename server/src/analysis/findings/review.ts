// From all that was found to what is reported: without what is accepted or old, at the chosen severities, and with culprits.
import type { Cause } from '../../algorithms/cut/causes';
import { isAsGrave } from '../../protocol/codes';
import type { Config } from '../../workspace/config';
import type { Base } from '../changes/base';
import { Differences } from '../changes/differences';
import type { Typing } from '../changes/typing';
import type { NamedGraph } from '../graphs/named-graph';
import { cycleThroughEdge, type Tangle } from '../graphs/tangles';
import type { Baseline, Extent } from './baseline';
import { causesIn, type News, withCulprits } from './blame';
import { crashCulprits } from './crash-culprits';
import { amended, byPlace, type CycleRules, type Finding, findingsOn } from './findings';
import type { IsGuest } from './guests';
import { allowedFiles, type Report } from './report';

export interface Standards {
  readonly config: Config;
  readonly rules: CycleRules;
  readonly extent: Extent;
  readonly baseline?: Baseline;
  readonly bases: readonly Base[];
  readonly typing?: Typing;
  readonly isGuest?: IsGuest;
}

export function review(whole: Report, standards: Standards): Report {
  const { config, extent, bases, isGuest } = standards;
  const baseline = standards.baseline?.withRenames(whole, extent);
  const difference = bases.length > 0 ? new Differences(bases, allowedFiles(whole.graphs)) : undefined;
  const accepted = baseline?.apply(whole, extent) ?? whole;
  const compared = difference?.compare(whole, accepted.findings);
  const informative = new Set(whole.graphs.flatMap((each) => [...(each.informative ?? [])]));
  const news = newsOf({ ...standards, baseline }, difference);
  const { causes, unsearched } = blame(whole, standards, news);

  let findings = [...(compared ?? accepted).findings, ...unsearched];
  if (baseline || difference) findings = withShortestAsWarnings(findings, informative);
  if (Object.keys(config.severity).length > 0)
    findings = withSeverities(findings, config.severity, informative);
  if (isGuest) findings = withGuestsAsInformation(findings, isGuest);
  if (causes.size > 0) findings = withCulprits(findings, causes);
  if (news && config.severity.cycle !== 'off')
    findings.push(
      ...crashCulprits(findings, whole, news, standards.rules).filter(({ file }) => extent.covers(file)),
    );
  return {
    ...accepted,
    findings: findings.sort(byPlace),
    comparisons: compared ? [compared.comparison] : [],
  };
}

function newsOf({ config, baseline, typing }: Standards, difference?: Differences): News | undefined {
  const wasTyped = typing?.addedEdges();
  const isAbsent = (graph: NamedGraph, edge: number): boolean =>
    difference?.stateOf(graph, edge) === 'absent';
  const isAdded = (graph: NamedGraph, edge: number): boolean =>
    isAbsent(graph, edge) || wasTyped?.(graph, edge) === true;
  const isNew = (graph: NamedGraph, edge: number): boolean =>
    !baseline?.hasEdge(graph, edge) && difference?.stateOf(graph, edge) !== 'cyclic';
  const hasMoved = (graph: NamedGraph, edge: number): boolean =>
    isAbsent(graph, edge) && difference?.servesOldCode(graph, edge) === true;
  if (baseline || difference) return { isNew, isAdded, hasMoved };
  return typing && config.problems === 'focused' ? { isNew: isAdded, isAdded } : undefined;
}

/** `unsearched` are the findings of the culprits that have none, for the budget or for not being in the cut. */
function blame(
  { graphs }: Report,
  standards: Standards,
  news: News | undefined,
): { causes: Map<Tangle, Cause[]>; unsearched: Finding[] } {
  const causes = new Map<Tangle, Cause[]>();
  const unsearched: Finding[] = [];
  for (const { graph, tangles, informative, diagnosed } of graphs) {
    for (const tangle of tangles.filter((each) => !informative?.has(each))) {
      const first = news && tangle.edges.find((edge) => news.isNew(graph, edge));
      if (!news || first === undefined) continue;
      const found = causesIn(graph, tangle, news);
      if (found) causes.set(tangle, found);
      const searched = diagnosed ?? new Set(tangle.cycles.map(({ edges }) => edges[0]));
      const cycles = (found?.map(({ edge }) => edge) ?? [first])
        .filter((edge) => !searched.has(edge))
        .map((edge) => cycleThroughEdge(graph.edges, tangle, edge));
      unsearched.push(
        ...findingsOn(graph, tangle, cycles, standards.rules).filter(({ file }) =>
          standards.extent.covers(file),
        ),
      );
    }
  }
  return { causes, unsearched };
}

/** A new cycle must fail however long it is, though its tangle's shortest is old. */
function withShortestAsWarnings(findings: readonly Finding[], informative: ReadonlySet<Tangle>): Finding[] {
  const shortest = new Map<Tangle, number>();
  for (const { on } of findings)
    if (on) shortest.set(on.tangle, Math.min(shortest.get(on.tangle) ?? Infinity, on.cycle.length));
  return findings.map((finding) => {
    const { on, severity } = finding;
    const isShortest = on && !informative.has(on.tangle) && on.cycle.length === shortest.get(on.tangle);
    return isShortest && severity === 'information' ? amended(finding, { severity: 'warning' }) : finding;
  });
}

/** Their cycles are information already, unless they run through other files too. */
const withGuestsAsInformation = (findings: readonly Finding[], isGuest: IsGuest): Finding[] =>
  findings.map((finding) =>
    !finding.on && isAsGrave(finding.severity, 'warning') && isGuest(finding.file)
      ? amended(finding, { severity: 'information' })
      : finding,
  );

/** Making cycles graver must not make a lockfile or a diagram fail the build. */
function withSeverities(
  findings: readonly Finding[],
  chosen: Config['severity'],
  informative: ReadonlySet<Tangle>,
): Finding[] {
  return findings.flatMap((finding) => {
    const severity = chosen[finding.code] ?? finding.severity;
    if (severity === 'off') return [];
    const isKept =
      severity === finding.severity ||
      (severity !== 'hint' && finding.on && informative.has(finding.on.tangle));
    return isKept ? finding : amended(finding, { severity });
  });
}
