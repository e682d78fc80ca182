import type { GraphOutline, NamedGraph } from '../graphs/named-graph';
import type { Component, Tangle } from '../graphs/tangles';
import { type Coverage, mergedCoverage, NOTHING_READ } from './coverage';
import type { Finding } from './findings';

export interface AnalysedGraph {
  readonly graph: NamedGraph;
  readonly tangles: readonly Tangle[];
  /** Those that were come upon rather than asked for, so that their cycles must not fail a build. */
  readonly informative?: ReadonlySet<Tangle>;
  /** Those of them that are so because the `allow` setting accepts them. */
  readonly allowed?: ReadonlySet<Tangle>;
  /** Present if only these edges are meant to get diagnostics. */
  readonly diagnosed?: ReadonlySet<number>;
}

/** A tangle that `parent` edges make or enlarge, while those do not count. */
export interface UnlistedTangle extends Component {
  /** With those edges. */
  readonly graph: NamedGraph;
  /** How many of its members are in no tangle without them. */
  readonly furtherFiles: number;
}

/** How the workspace compares with the merge base of a git ref. */
export interface Comparison {
  readonly ref: string;
  readonly commit: string;
  /** How many findings were there before. */
  readonly old: number;
  /** The edges that are no longer on a cycle, by their old names. */
  readonly removedEdges: readonly { graph: GraphOutline; edge: number }[];
  /** The source files that are no longer in a tangle. */
  readonly freedFiles: readonly string[];
  readonly removedHazards: readonly Finding[];
}

export interface Report extends Coverage {
  readonly graphs: readonly AnalysedGraph[];
  readonly unlisted: readonly UnlistedTangle[];
  readonly findings: readonly Finding[];
  /** What was not checked, in words. */
  readonly notices: readonly string[];
  /** How many findings the baseline accepts. */
  readonly baselined: number;
  /** One for each project that was compared with a ref. */
  readonly comparisons: readonly Comparison[];
}

export type Hazards = Pick<Report, 'findings' | 'notices'>;

export const NO_HAZARDS: Hazards = { findings: [], notices: [] };

export const EMPTY_REPORT: Report = {
  ...NOTHING_READ,
  graphs: [],
  unlisted: [],
  findings: [],
  notices: [],
  baselined: 0,
  comparisons: [],
};

export function merged(reports: readonly Report[]): Report {
  return {
    ...mergedCoverage(reports),
    graphs: reports.flatMap(({ graphs }) => graphs),
    unlisted: reports.flatMap(({ unlisted }) => unlisted),
    findings: reports.flatMap(({ findings }) => findings),
    notices: reports.flatMap(({ notices }) => notices),
    baselined: reports.reduce((sum, { baselined }) => sum + baselined, 0),
    comparisons: reports.flatMap(({ comparisons }) => comparisons),
  };
}

/** The edges that lie on a cycle but, for the budget, have no diagnostic. */
export function edgesLeftOut({ tangles }: AnalysedGraph): number {
  return tangles.reduce((sum, { edges, cycles }) => sum + edges.length - cycles.length, 0);
}

export const allowedFiles = (graphs: readonly AnalysedGraph[]): Set<string> =>
  new Set(
    graphs.flatMap(({ graph, allowed = [] }) =>
      [...allowed].flatMap(({ members }) => Array.from(members, (vertex) => graph.names[vertex])),
    ),
  );
