import type { EdgeCycle } from '../../algorithms/girth/edge-cycles';
import type { Problem, Span } from '../../common/edge';
import type { Code, Severity } from '../../protocol/codes';
import type { GraphKind, Imported, NamedGraph, Place } from '../graphs/named-graph';
import type { Tangle } from '../graphs/tangles';
import { counted, cycleMessage, shortNames } from './wording';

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
  /** For a cycle, it begins with the edge that the finding is on. */
  readonly on?: PlacedCycle;
  /** For a hazard: the file that loading starts from, the binding that is read, and the order of loading. */
  readonly hazard?: {
    readonly entry: string;
    readonly binding: string;
    readonly target: string;
    readonly order: readonly Related[];
    /** Loading `entry` is certain to throw here. */
    readonly crashes: boolean;
    /** Its files, if a `parent` edge closes it. */
    readonly cycle?: readonly string[];
  };
  /** Present on the fewest edges that made the new cycles. */
  readonly culprit?: {
    /** What it did, as a sentence without its full stop. */
    readonly effect: string;
    /** The findings of the other edges that it put on a cycle. */
    readonly dragged: readonly Finding[];
  };
}

/** A cycle's message is a getter, which spreading alone would lose. */
export const amended = (finding: Finding, changes: Partial<Finding>): Finding => ({
  ...finding,
  message: finding.message,
  ...changes,
});

/** The files that it is reported for. A crash can be brought about, or mended, in any file on its chain of imports. */
export const filesConcerned = ({ file, hazard }: Finding): string[] =>
  hazard?.crashes ? [file, ...hazard.order.map((step) => step.file)] : [file];

/** For programs, which may go by how a message starts. */
export const withEffectLast = ({ message, culprit }: Finding): string =>
  culprit ? `${message}. ${culprit.effect}` : message;

export const fullMessage = ({ message, culprit }: Finding): string =>
  culprit ? `${culprit.effect}. ${message}` : message;

/** Sums of the same weights in another order can differ in their last bits. */
const ROUNDING = 1 + 1e-12;
export const MAX_RELATED = 100;
const MAX_DRAGGED = 200;
const BRIEF_HOPS = 3;

export interface CycleRules {
  readonly shortCycle: number;
  /** The graph was come upon rather than asked for, so that its cycles must not fail a build. */
  readonly informative?: boolean;
}

/** Its message is worded on demand: an edit makes thousands of these, and the edited file's are wanted first. */
class CycleFinding implements Finding {
  constructor(
    readonly code: Code,
    readonly file: string,
    readonly span: Span,
    readonly severity: Severity,
    readonly on: PlacedCycle,
  ) {}

  get message(): string {
    const { graph, tangle, cycle } = this.on;
    return graph.kind.describe?.(graph, tangle, cycle) ?? cycleMessage(graph, cycle);
  }
}

export const cycleFindings = (graph: NamedGraph, tangles: readonly Tangle[], rules: CycleRules): Finding[] =>
  tangles.flatMap((tangle) => findingsOn(graph, tangle, tangle.cycles, rules));

export function findingsOn(
  graph: NamedGraph,
  tangle: Tangle,
  cycles: readonly EdgeCycle[],
  { shortCycle, informative }: CycleRules,
): Finding[] {
  const findings: Finding[] = [];
  for (const cycle of cycles) {
    const isShort = cycle.edges.length <= shortCycle || cycle.length <= tangle.shortest.length * ROUNDING;
    const severity = informative
      ? 'information'
      : (graph.severityOf?.(cycle.edges[0]) ?? (isShort ? 'warning' : 'information'));
    const on = { graph, tangle, cycle };
    for (const { file, span } of graph.placesOf(cycle.edges[0]))
      findings.push(new CycleFinding(graph.kind.code ?? 'cycle', file, span, severity, on));
  }
  return findings;
}

/** For a finding on a cut, where each import counts by itself: the imports that it is on. */
export function importsCut({ code, on, span }: Finding): Imported[] | undefined {
  const all = code === 'folder-cycle' ? on?.graph.grouping?.importsOf(on.cycle.edges[0]) : undefined;
  return all?.filter(({ link }) => link.span === span);
}

export function unreadable(file: string, { message, span }: Problem): Finding {
  return { code: 'unreadable', severity: 'warning', message, file, span };
}

/** Each hop of a cycle at the place that makes it, up to a limit. */
export function hopsOf(graph: NamedGraph, cycle: EdgeCycle, limit = MAX_RELATED): Related[] {
  return cycle.edges.slice(0, limit).map((edge) => {
    const [from, to] = shortNames(graph, [graph.edges.from[edge], graph.edges.to[edge]]);
    const [kind, places] = [graph.kindOf(edge), graph.placesOf(edge)];
    const others =
      graph.grouping && places.length > 1 ? `, here and in ${counted(places.length - 1, 'other place')}` : '';
    return {
      ...places[0],
      message: `${from} ${graph.kind.verb} ${to}${kind === 'load' ? '' : ` (${kind})`}${others}`,
    };
  });
}

/** `isBrief` is for places where a culprit's related lines would push all else out of sight. */
export function relatedTo({ on, hazard, culprit, file, span }: Finding, isBrief = false): readonly Related[] {
  if (hazard) return hazard.order.slice(-MAX_RELATED);
  if (!on) return [];
  // A file may import another twice; the first hop is the import at hand.
  const hops = hopsOf(on.graph, on.cycle).map((hop, index) => (index === 0 ? { ...hop, file, span } : hop));
  const dragged = (culprit?.dragged ?? []).flatMap((other) =>
    other.on && !on.cycle.edges.includes(other.on.cycle.edges[0]) ? { ...other.on, ...other } : [],
  );
  const others = dragged.slice(0, MAX_DRAGGED).map(({ graph, cycle, file, span }) => ({
    file,
    span,
    message: `Now on a cycle: ${hopsOf(graph, cycle, 1)[0].message}`,
  }));
  if (!isBrief || !culprit) return [...hops, ...others];
  return [
    ...fewOf(hops, on.cycle.edges.length, BRIEF_HOPS, ['hop']),
    ...fewOf(others, dragged.length, 1, on.graph.kind.cause),
  ];
}

/** The last line that is kept stands for the rest of `total` too. */
const fewOf = (lines: readonly Related[], total: number, most: number, noun: GraphKind['cause']): Related[] =>
  lines
    .slice(0, most)
    .map((line, index) =>
      index === most - 1 && total > most
        ? { ...line, message: `${line.message} (${counted(total, ...noun)} in all)` }
        : line,
    );

export function byPlace(a: Place, b: Place): number {
  return a.file === b.file
    ? a.span.line - b.span.line || a.span.column - b.span.column
    : a.file < b.file
      ? -1
      : 1;
}
