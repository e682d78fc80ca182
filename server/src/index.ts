// The library: the graph algorithms, and the check that the command line runs.
import { merged } from './analysis/findings/report';
import { componentsOf } from './analysis/graphs/tangles';
import { checkProject } from './analysis/project/check';
import { projectsFor, targetOf, workingFolder } from './analysis/project/paths-to-projects';
import { finish } from './common/steps';
import type { EdgeList } from './graph/graph';
import { checkedWeights } from './graph/weights';
import type { CheckResult } from './protocol/check-result';
import { checkResult } from './reports/check-json';
import { given } from './workspace/config';

export { type Cover, roundtripCover } from './algorithms/cover/cover';
export { type Cut, type CutOptions, minimumCut } from './algorithms/cut/cut';
export { girth, type Girth, type GirthOptions } from './algorithms/girth/girth';
export { roundtripSpanner, type Spanner, type SpannerOptions } from './algorithms/spanner/spanner';
export type { CheckDiagnostic, CheckResult } from './protocol/check-result';
export type { EdgeList } from './graph/graph';

/** Numbers the vertices of `[from, to, weight?]` edges in order of appearance. An edge's id is its index. */
export function edgeList<Name>(
  edges: Iterable<readonly [from: Name, to: Name, weight?: number]>,
): EdgeList & { readonly names: readonly Name[] } {
  const list = [...edges];
  const names = [...new Set(list.flatMap(([from, to]) => [from, to]))];
  const vertexOf = new Map(names.map((name, vertex) => [name, vertex]));
  const [from, to] = ([0, 1] as const).map((end) =>
    Int32Array.from(list, (edge) => vertexOf.get(edge[end]) ?? 0),
  );
  return {
    names,
    ...checkedWeights({
      vertexCount: names.length,
      from,
      to,
      weights: Float64Array.from(list, ([, , weight = 1]) => weight),
    }),
  };
}

/** The vertices of each strongly connected component that holds a cycle, largest first. */
export function tangles(edges: EdgeList): number[][] {
  return componentsOf(edges).map(({ members }) => [...members]);
}

export interface CheckOptions {
  /** Edge kinds that count besides `load`. By default, those in the settings file. */
  readonly include?: readonly ('lazy' | 'type' | 'parent')[];
  /** Whether to look for load hazards. By default, as the settings file says, or else true. */
  readonly hazards?: boolean;
  /** Whether to report cycles between folders. By default, as the settings file says, or else false. */
  readonly folders?: boolean;
  /** A git ref. Only what is new since its merge base with HEAD gets a diagnostic. */
  readonly since?: string;
}

/** What `roundtrip check --format json` gives. Throws if a path or the ref does not exist; any other fault is among the diagnostics. */
export function check(
  paths: string | readonly string[] = '.',
  { include, hazards, folders, since }: CheckOptions = {},
): CheckResult {
  const projects = projectsFor(
    [paths].flat().map((path) => targetOf(path)),
    { overrides: given({ include, hazards, folders, since }) },
  );
  return checkResult(merged(projects.map((project) => finish(checkProject(project)))), workingFolder());
}
