import type { EdgeCycle } from '../../algorithms/girth/edge-cycles';
import type { Problem, Span } from '../../readers/edge';
import type { NamedGraph, Place } from '../graphs/named-graph';
import type { Tangle } from '../graphs/tangles';
import { cycleMessage, shortNames } from './wording';

export type Code = 'cycle' | 'load-crash' | 'load-order' | 'unresolved' | 'unreadable' | 'stale-suppression';

/** Gravest first. */
export const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Related extends Place {
  readonly message: string;
}

/** A cycle with the graph and tangle that give its edges their meaning. */
export interface PlacedCycle {
  readonly graph: NamedGraph;
  readonly tangle: Tangle;
  readonly cycle: EdgeCycle;
}

/** One diagnostic, before a front gives it its shape. */
export interface Finding extends Place {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  /** For `cycle`, it begins with the edge that the finding is on. */
  readonly on?: PlacedCycle;
  /** For a hazard: the file that loading starts from, the binding that is read, and the order of loading. */
  readonly hazard?: {
    readonly entry: string;
    readonly binding: string;
    readonly target: string;
    readonly order: readonly Related[];
  };
}

/** Sums of the same weights in another order can differ in their last bits. */
const ROUNDING = 1 + 1e-12;
export const MAX_RELATED = 100;

export interface CycleRules {
  readonly root: string;
  readonly shortCycle: number;
  /** The graph was come upon rather than asked for, so that its cycles must not fail a build. */
  readonly informative?: boolean;
}

/** Its message is worded on demand: an edit makes thousands of these, and the edited file's are wanted first. */
class CycleFinding implements Finding {
  readonly code = 'cycle';

  constructor(
    readonly file: string,
    readonly span: Span,
    readonly severity: Severity,
    readonly on: PlacedCycle,
    private readonly root: string,
  ) {}

  get message(): string {
    return cycleMessage(this.on.graph, this.on.cycle, this.root);
  }
}

export function cycleFindings(
  graph: NamedGraph,
  tangles: readonly Tangle[],
  { root, shortCycle, informative }: CycleRules,
): Finding[] {
  const findings: Finding[] = [];
  for (const tangle of tangles) {
    for (const cycle of tangle.cycles) {
      const isShort = cycle.edges.length <= shortCycle || cycle.length <= tangle.shortest.length * ROUNDING;
      const severity = isShort && !informative ? 'warning' : 'information';
      const on = { graph, tangle, cycle };
      for (const { file, span } of graph.placesOf(cycle.edges[0]))
        findings.push(new CycleFinding(file, span, severity, on, root));
    }
  }
  return findings;
}

export function unreadable(file: string, { message, span }: Problem): Finding {
  return { code: 'unreadable', severity: 'warning', message, file, span };
}

/** Each hop of a cycle at the place that makes it, up to a limit. */
export function hopsOf(graph: NamedGraph, cycle: EdgeCycle, root: string, limit = MAX_RELATED): Related[] {
  return cycle.edges.slice(0, limit).map((edge) => {
    const [from, to] = shortNames(graph, [graph.edges.from[edge], graph.edges.to[edge]], root);
    const kind = graph.kindOf(edge);
    return {
      ...graph.placesOf(edge)[0],
      message: `${from} ${graph.kind.verb} ${to}${kind === 'load' ? '' : ` (${kind})`}`,
    };
  });
}

export function relatedTo({ on, hazard, file, span }: Finding, root: string): readonly Related[] {
  if (hazard) return hazard.order.slice(-MAX_RELATED);
  // A file may import another twice; the first hop is the import at hand.
  return on
    ? hopsOf(on.graph, on.cycle, root).map((hop, index) => (index === 0 ? { ...hop, file, span } : hop))
    : [];
}

export function byPlace(a: Place, b: Place): number {
  return a.file === b.file
    ? a.span.line - b.span.line || a.span.column - b.span.column
    : a.file < b.file
      ? -1
      : 1;
}
