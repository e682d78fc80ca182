import type { Finding } from './findings';
import type { NamedGraph, Place } from '../graphs/named-graph';
import type { Tangle } from '../graphs/tangles';
import { counted, numeral } from './wording';

export interface AnalysedGraph {
  readonly graph: NamedGraph;
  readonly tangles: readonly Tangle[];
}

export interface Unresolved extends Place {
  readonly specifier: string;
}

export interface Skipped {
  readonly file: string;
  readonly reason: string;
}

/** What was read and what was not, without which "no cycles" would mean nothing. */
export interface Coverage {
  readonly files: number;
  readonly unresolved: readonly Unresolved[];
  readonly skipped: readonly Skipped[];
}

export function coverageLine({ files, skipped, unresolved }: Coverage): string {
  return `${counted(files, 'file')} read, ${numeral(skipped.length)} skipped, ${counted(unresolved.length, 'import')} unresolved`;
}

export interface Report extends Coverage {
  readonly graphs: readonly AnalysedGraph[];
  readonly findings: readonly Finding[];
  /** What was not checked, in words. */
  readonly notices: readonly string[];
  /** How many findings the baseline accepts. */
  readonly baselined: number;
}

export type Hazards = Pick<Report, 'findings' | 'notices'>;

export const NO_HAZARDS: Hazards = { findings: [], notices: [] };

export const EMPTY_REPORT: Report = {
  files: 0,
  unresolved: [],
  skipped: [],
  graphs: [],
  findings: [],
  notices: [],
  baselined: 0,
};

export function merged(reports: readonly Report[]): Report {
  return {
    files: reports.reduce((sum, { files }) => sum + files, 0),
    unresolved: reports.flatMap(({ unresolved }) => unresolved),
    skipped: reports.flatMap(({ skipped }) => skipped),
    graphs: reports.flatMap(({ graphs }) => graphs),
    findings: reports.flatMap(({ findings }) => findings),
    notices: reports.flatMap(({ notices }) => notices),
    baselined: reports.reduce((sum, { baselined }) => sum + baselined, 0),
  };
}

export function unresolvedFinding({ file, span, specifier }: Unresolved): Finding {
  return {
    code: 'unresolved',
    severity: 'hint',
    message: `Cannot find ${JSON.stringify(specifier)}, so a cycle through it would be missed`,
    file,
    span,
  };
}

/** The edges that lie on a cycle but, for the budget, have no diagnostic. */
export function edgesLeftOut({ tangles }: AnalysedGraph): number {
  return tangles.reduce((sum, { edges, cycles }) => sum + edges.length - cycles.length, 0);
}
