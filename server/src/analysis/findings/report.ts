import { type Coverage, mergedCoverage, NOTHING_READ } from './coverage';
import type { Finding } from './findings';
import type { NamedGraph } from '../graphs/named-graph';
import type { Tangle } from '../graphs/tangles';

export interface AnalysedGraph {
  readonly graph: NamedGraph;
  readonly tangles: readonly Tangle[];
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
  ...NOTHING_READ,
  graphs: [],
  findings: [],
  notices: [],
  baselined: 0,
};

export function merged(reports: readonly Report[]): Report {
  return {
    ...mergedCoverage(reports),
    graphs: reports.flatMap(({ graphs }) => graphs),
    findings: reports.flatMap(({ findings }) => findings),
    notices: reports.flatMap(({ notices }) => notices),
    baselined: reports.reduce((sum, { baselined }) => sum + baselined, 0),
  };
}

/** The edges that lie on a cycle but, for the budget, have no diagnostic. */
export function edgesLeftOut({ tangles }: AnalysedGraph): number {
  return tangles.reduce((sum, { edges, cycles }) => sum + edges.length - cycles.length, 0);
}
