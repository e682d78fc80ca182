import type { WordedEdge } from '../analysis/findings/edge-wording';
import { shownName } from '../analysis/findings/wording';
import type { NamedGraph } from '../analysis/graphs/named-graph';
import type { Step } from '../refactor/plan/steps';
import { actionOf, kindOf, namesIn } from '../refactor/plan/wording';
import type { Membership } from '../refactor/why/member';
import type { Pair } from '../refactor/why/pair';
import type { Forecast, Source } from '../refactor/why/prospect';
import { pathFrom } from './text';

/** An edge between groups of files has the `file` of its first import too. */
const hopsJson = (graph: NamedGraph, edges: readonly WordedEdge[], here: string): object[] =>
  edges.map(({ edge, file, span, cargo }) => ({
    from: shownName(graph, graph.edges.from[edge], here),
    to: shownName(graph, graph.edges.to[edge], here),
    ...(graph.id !== 'modules' && { file: pathFrom(here, file) }),
    line: span.line + 1,
    names: cargo?.names ?? [],
  }));

const stepJson = (step: Step, here: string): object => ({
  kind: kindOf(step),
  file: pathFrom(here, step.change.file),
  declarations: namesIn(step),
  into: step.change.kind === 'move' ? pathFrom(here, step.change.into) : null,
  text: actionOf(step),
});

export function memberJson(
  graph: NamedGraph,
  vertex: number,
  membership: Membership | undefined,
  steps: readonly Step[],
  here: string,
): object {
  return {
    graph: graph.id,
    file: shownName(graph, vertex, here),
    cycle: membership ? hopsJson(graph, membership.cycle, here) : null,
    tangleSize: membership?.tangle.members.length ?? 0,
    standing: membership?.role?.standing ?? null,
    remove: hopsJson(graph, membership?.fewest ?? [], here),
    steps: steps.map((step) => ({
      ...stepJson(step, here),
      safe: step.doubt === undefined,
      reason: step.doubt ?? null,
    })),
  };
}

export interface Advice {
  /** Absent if the import cannot crash, or its language has no load hazards. */
  readonly forecast?: Forecast;
  readonly sources: readonly Source[];
  readonly remove: readonly WordedEdge[];
  readonly steps: readonly Step[];
}

export function pairJson(pair: Pair, { forecast, sources, remove, steps }: Advice, here: string): object {
  const { graph } = pair;
  const name = (vertex: number): string => shownName(graph, vertex, here);
  const path = pair.path();
  const hazards = (forecast?.outcomes ?? []).flatMap(({ kind, harms }) =>
    harms.map(({ code, severity, message, place, entry, crashes }) => ({
      when: kind,
      code,
      severity,
      message,
      file: place ? pathFrom(here, place.file) : name(pair.from),
      line: place ? place.span.line + 1 : null,
      entry: pathFrom(here, entry),
      crashes,
    })),
  );
  return {
    graph: graph.id,
    from: name(pair.from),
    to: name(pair.to),
    path: path ? hopsJson(graph, path, here) : null,
    wouldClose: pair.closed()?.vertices.map(name) ?? null,
    wouldCrash:
      forecast?.outcomes.length === 0
        ? null
        : hazards.some(({ when, crashes }) => crashes && when === 'last'),
    hazards,
    declaredIn: sources.map(({ file, names }) => ({ file: pathFrom(here, file), names })),
    remove: hopsJson(graph, remove, here),
    steps: steps.map((step) => stepJson(step, here)),
  };
}
