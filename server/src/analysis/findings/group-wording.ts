// How an edge reads that stands for many imports.
import type { EdgeCycle } from '../../algorithms/girth/edge-cycles';
import type { NamedGraph } from '../graphs/named-graph';
import type { Component } from '../graphs/tangles';
import { counted, numeral, shortNames } from './wording';

const MOST_HOPS = 5;
const LONGEST_SHARED = 20;

/** Without the modules' names if these need none to differ, and without most of a long start that all share. */
export function shortPackageNames(names: readonly string[]): string[] {
  const bare = names.map((name) => name.replace(/ \(.*\)$/, ''));
  const shown = new Set(bare).size === new Set(names).size ? bare : [...names];
  const separator = bare[0]?.includes('/') ? '/' : '.';
  const steps = bare[0]?.split(separator) ?? [];
  const differing = steps.findIndex((step, at) => bare.some((name) => name.split(separator)[at] !== step));
  // The last step that they share stays.
  const shared = steps.slice(0, differing < 0 ? -1 : Math.max(0, differing - 1)).join(separator);
  return shared.length > LONGEST_SHARED ? shown.map((name) => `…${name.slice(shared.length + 1)}`) : shown;
}

/** `core/ → ui/ has 3 imports`. */
function loadOf(graph: NamedGraph, edge: number): string {
  const ends = shortNames(graph, [graph.edges.from[edge], graph.edges.to[edge]]);
  return `${ends.join(' → ')} has ${counted(graph.placesOf(edge).length, ...graph.kind.cause)}`;
}

/** The rest of a cycle, from the head of its first edge back to the tail. */
function wayBack(graph: NamedGraph, { edges }: EdgeCycle): string {
  const hops = edges.slice(1, 1 + MOST_HOPS).map((edge) => loadOf(graph, edge));
  const more = edges.length - 1 - hops.length;
  return [...hops, ...(more > 0 ? [`… ${numeral(more)} more …`] : [])].join('; ');
}

/** `ui/ → core/ has 212 imports; core/ → ui/ has 3 imports`, which ends with the cycle's first edge. */
export function imbalance(graph: NamedGraph, cycle: EdgeCycle): string {
  const parts = [wayBack(graph, cycle), loadOf(graph, cycle.edges[0])].filter(Boolean);
  return parts.join('; ');
}

/** Nothing for a graph that cannot say. */
export function isOverFileCycle({ grouping }: NamedGraph, { edges }: Component): boolean | undefined {
  const isOver = grouping?.isOverFileCycle;
  return isOver && edges.some((edge) => isOver(edge));
}

export const underneath = (graph: NamedGraph, tangle: Component): string =>
  `${isOverFileCycle(graph, tangle) ? 'A' : 'No'} cycle of files lies underneath`;
