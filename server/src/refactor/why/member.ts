// Why a file or package is on a cycle, and what would free it.
import { cargoIn } from '../../analysis/declarations/cargo';
import { Declarations } from '../../analysis/declarations/declarations';
import type { Mentioning } from '../../analysis/declarations/mention-graph';
import { mutualityOf, type Standing, type Unseen } from '../../analysis/declarations/mutual';
import { type WordedEdge, wordedEdge } from '../../analysis/findings/edge-wording';
import type { NamedGraph } from '../../analysis/graphs/named-graph';
import { type Component, componentsOf, cycleThroughVertex } from '../../analysis/graphs/tangles';
import type { Modules } from '../../analysis/modules/modules';
import type { EdgeKind } from '../../common/edge';
import type { TanglePlan } from '../plan/plan';
import type { Step } from '../plan/steps';
import { fewestEdges, stepsUntil } from './freeing';

export interface Role {
  readonly standing: Standing;
  /** How many files of its tangle are mutual. */
  readonly mutualFiles: number;
  /** If it is mutual: one of its uses of another file that leads back. A file that only applies a mixin has none. */
  readonly use?: Mentioning;
  /** If it is unknown. */
  readonly unseen?: Unseen;
}

export interface Membership {
  readonly tangle: Component;
  /** Its shortest, from itself on. */
  readonly cycle: readonly WordedEdge[];
  /** Absent in a language whose declarations are not read. */
  readonly role?: Role;
  readonly fewest: readonly WordedEdge[];
}

/** Nothing if it is on no cycle. */
export function membershipOf(graph: NamedGraph, vertex: number, modules: Modules): Membership | undefined {
  const tangle = componentsOf(graph.edges).find(({ members }) => members.includes(vertex));
  if (!tangle) return undefined;
  const cargoOf = cargoIn(graph, modules);
  const worded = (edges: readonly number[]): WordedEdge[] =>
    edges.map((edge) => wordedEdge(graph, edge, cargoOf));
  return {
    tangle,
    cycle: worded(cycleThroughVertex(graph.edges, tangle, vertex).edges),
    role: isPlannable(graph, vertex, modules) ? roleOf(graph, vertex, tangle, modules) : undefined,
    fewest: worded(fewestEdges(graph, [vertex], vertex, modules)),
  };
}

export const isPlannable = ({ id, names }: NamedGraph, vertex: number, modules: Modules): boolean =>
  id === 'modules' && modules.get(names[vertex])?.language.outline !== undefined;

function roleOf({ names }: NamedGraph, vertex: number, { members }: Component, modules: Modules): Role {
  const file = names[vertex];
  const { files, unknown, mentions } = mutualityOf(
    new Declarations(modules),
    Array.from(members, (member) => names[member]),
  );
  return {
    standing: files.has(file) ? 'mutual' : unknown.has(file) ? 'unknown' : 'accidental',
    mutualFiles: files.size,
    use: mentions.find(({ from, to }) => from.file === file && to.file !== file),
    unseen: unknown.get(file),
  };
}

/** Steps are planned for the imports that run at load, so they may leave a cycle through any others that count. */
export const countsOnlyLoads = (kinds: ReadonlySet<EdgeKind>): boolean =>
  !kinds.has('lazy') && !kinds.has('type');

export const stepsThatFree = (file: string, plan: TanglePlan): Step[] =>
  stepsUntil(plan, ({ tangles }) => !tangles.some((files) => files.includes(file)));
