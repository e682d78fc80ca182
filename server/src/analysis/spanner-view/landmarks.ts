// Tangles have no names, and change with every edit, so they are known by their members.
import type { Component } from '../graphs/tangles';

/** The tangle that holds most of the vertices, if any holds one. Of equals, or with no vertices to go by, the first. */
export function tangleNear(tangles: readonly Component[], near: readonly number[]): Component | undefined {
  if (near.length === 0) return tangles[0];
  const wanted = new Set(near);
  const votes = tangles.map(({ members }) => members.filter((vertex) => wanted.has(vertex)).length);
  return tangles[votes.indexOf(votes.reduce((a, b) => Math.max(a, b), 1))];
}
