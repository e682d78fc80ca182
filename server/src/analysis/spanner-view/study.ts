// The heavy half of the spanner view. Integers in and out, so that it can run on any thread, a browser's too.
import { girth } from '../../algorithms/girth/girth';
import type { Settings } from '../../algorithms/settings';
import { roundtripSpanner, type SpannerOptions } from '../../algorithms/spanner/spanner';
import { buildGraph, range, twoWay, type EdgeList } from '../../graph/graph';
import type { Stretch, TangleView } from '../../protocol/spanner';
import { hubOf, keyVertices } from '../graphs/key-vertices';
import { cycleThrough } from '../graphs/routes';
import { componentsOf, edgesWithin, type Component } from '../graphs/tangles';
import { divideIntoBalls } from './balls';
import { MOST_EDGES, MOST_VERTICES, neighbourhood } from './neighbourhood';
import { tangleNear } from './landmarks';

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
    /** By edge: 1 if the spanner has it. */
    readonly kept: Uint8Array;
  };
}

type Shown = NonNullable<Study['shown']>;

export const MOST_LISTED = 200;
/** The most vertices × edges for which all pairs are measured in a blink. Weights make it slower. */
const QUICK_LIMIT = 2e7;
const WEIGHTED_COST = 5;

function induced({ vertexCount, from, to }: EdgeList, members: Int32Array): Component {
  const inside = new Uint8Array(vertexCount);
  for (const member of members) inside[member] = 1;
  return { members, edges: range(from.length).filter((edge) => inside[from[edge]] && inside[to[edge]]) };
}

/** All that does not depend on the stretch. */
function describe(whole: EdgeList, part: Component): Omit<Shown, 'kept' | 'stretch'> {
  const edges = edgesWithin(whole, part);
  const graph = buildGraph(edges);
  const shortest = girth(edges).cycle;
  // In a lone cycle, or a piece of one, no vertex matters more than another.
  const keys = part.edges.length > part.members.length ? keyVertices(graph) : [];
  // Of the shortest cycles, one through a key vertex tells the most.
  const throughKey = keys
    .map(({ vertex }) => cycleThrough(graph, vertex))
    .find(({ length }) => length === shortest?.length);
  const cycle = (throughKey ?? shortest)?.edges ?? [];
  return { vertexIds: part.members, edgeIds: part.edges, edges, cycle, keys, ...divideIntoBalls(edges) };
}

function thin(edges: EdgeList, options: SpannerOptions): Pick<Shown, 'kept' | 'stretch'> {
  const spanner = roundtripSpanner(edges, options);
  // Self-loops, and a piece of a cycle too long to show, are on no roundtrip, but they are there to be seen.
  const kept = Uint8Array.from(edges.from, (from, edge) =>
    Number(spanner.edges.length === 0 || from === edges.to[edge]),
  );
  for (const edge of spanner.edges) kept[edge] = 1;
  return { kept, stretch: { max: spanner.stretch.max, exact: spanner.stretch.exact } };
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
  const study = (spanner: SpannerOptions): Study => ({
    ...list,
    shown: { ...description, partOf, ...thin(description.edges, spanner) },
  });
  if (part.members.length * part.edges.length * (edges.weights ? WEIGHTED_COST : 1) > QUICK_LIMIT) {
    sketch?.(study({ ...options, stretch: 'none', allPairsLimit: QUICK_LIMIT }));
  }
  return study(options);
}
