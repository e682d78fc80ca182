// The heavy half of the spanner view. Integers in and out, so that it can run on any thread, a browser's too.
import { girth } from '../../algorithms/girth/girth';
import type { Settings } from '../../algorithms/settings';
import type { SpannerOptions } from '../../algorithms/spanner/spanner';
import { groupBy } from '../../common/group-by';
import { buildGraph, range, twoWay, type EdgeList } from '../../graph/graph';
import { type Stretch, type TangleView, type Thinning, USUAL_STRETCH } from '../../protocol/spanner';
import { hubOf, keyVertices } from '../graphs/key-vertices';
import { cycleThrough } from '../graphs/routes';
import { componentsOf, edgesWithin, type Component } from '../graphs/tangles';
import { divideIntoBalls } from './balls';
import { MOST_EDGES, MOST_VERTICES, neighbourhood } from './neighbourhood';
import { tangleNear } from './landmarks';
import { isQuick, QUICK_LIMIT, shapeOf, thinned } from './thinning';

export type SpannerSettings = Partial<Omit<Settings, 'threads'>> & { readonly stretch: Stretch };

export interface StudyInput extends SpannerSettings {
  readonly edges: EdgeList;
  /** Picks the tangle that holds most of these vertices. One that no longer exists is -1. */
  readonly near: readonly number[];
}

/** In the numbering of the whole graph: `hub`, `vertexIds` and `edgeIds`. All else counts within the part shown. */
export interface Study {
  readonly tangles: readonly { readonly size: number; readonly hub: number }[];
  readonly tangleCount: number;
  readonly chosen: number;
  readonly shown?: Omit<TangleView, 'names' | 'edges'> & {
    readonly vertexIds: Int32Array;
    readonly edgeIds: Int32Array;
    readonly edges: EdgeList;
    /** By edge: how many parallel ones it stands for. */
    readonly copies: Int32Array;
  };
}

type Shown = NonNullable<Study['shown']>;

export const MOST_LISTED = 200;

function induced({ vertexCount, from, to }: EdgeList, members: Int32Array): Component {
  const inside = new Uint8Array(vertexCount);
  for (const member of members) inside[member] = 1;
  return { members, edges: range(from.length).filter((edge) => inside[from[edge]] && inside[to[edge]]) };
}

/** One edge for each pair: the lightest, and the first of equals, as a spanner would choose. */
function withoutParallels(
  { vertexCount, from, to, weights }: EdgeList,
  edges: Int32Array,
): Pick<Shown, 'edgeIds' | 'copies'> {
  const pairs = Array.from(
    groupBy(edges, (edge) => from[edge] * vertexCount + to[edge]).values(),
    (same) => ({
      edge: same.reduce((best, each) => (weights && weights[each] < weights[best] ? each : best)),
      copies: same.length,
    }),
  );
  return {
    edgeIds: Int32Array.from(pairs, ({ edge }) => edge),
    copies: Int32Array.from(pairs, ({ copies }) => copies),
  };
}

/** All that no spanner decides. */
function describe(whole: EdgeList, part: Component): Omit<Shown, 'spanner' | 'skeleton'> {
  const { edgeIds, copies } = withoutParallels(whole, part.edges);
  const edges = edgesWithin(whole, { ...part, edges: edgeIds });
  const graph = buildGraph(edges);
  const shortest = girth(edges).cycle;
  // In a lone cycle, or a piece of one, no vertex matters more than another.
  const keys = edgeIds.length > part.members.length ? keyVertices(graph) : [];
  // Of the shortest cycles, one through a key vertex tells the most.
  const throughKey = keys
    .map(({ vertex }) => cycleThrough(graph, vertex))
    .find(({ length }) => length === shortest?.length);
  const cycle = (throughKey ?? shortest)?.edges ?? [];
  return {
    vertexIds: part.members,
    edgeIds,
    copies,
    edges,
    shape: shapeOf(edges),
    cycle,
    keys,
    ...divideIntoBalls(edges),
  };
}

/** `sketch` gets an early study of a large tangle, with the spanner as the covers give it and its stretch sampled. */
export function studyTangle({ edges, near, ...options }: StudyInput, sketch?: (study: Study) => void): Study {
  const all = componentsOf(edges);
  const tangle = tangleNear(all, near);
  const listed = all.filter((each, index) => index < MOST_LISTED || each === tangle);
  const tangles = listed.map((each) => ({ size: each.members.length, hub: hubOf(edges, each) }));
  const list = { tangles, tangleCount: all.length, chosen: listed.indexOf(tangle!) };
  if (!tangle) return list;

  const size = tangle.members.length;
  const center = near.find((vertex) => tangle.members.includes(vertex)) ?? tangles[list.chosen].hub;
  const fits = size <= MOST_VERTICES && tangle.edges.length <= MOST_EDGES;
  const part = fits ? tangle : induced(edges, neighbourhood(twoWay(buildGraph(edges)), center));
  const partOf = fits ? undefined : { size, center: part.members.indexOf(center) };

  const description = describe(edges, part);
  const thin = (more: SpannerOptions & { stretch: Stretch }): Thinning =>
    thinned(description.edges, { ...options, ...more });
  const isLarge = !isQuick(description.edges);
  const base = thin(isLarge ? { stretch: 'none', allPairsLimit: QUICK_LIMIT } : { stretch: USUAL_STRETCH });
  const study = (spanner: Thinning): Study => ({
    ...list,
    shown: { ...description, partOf, spanner, skeleton: base.kept },
  });
  if (isLarge) sketch?.(study(base));
  return study(!isLarge && options.stretch === USUAL_STRETCH ? base : thin({ stretch: options.stretch }));
}
