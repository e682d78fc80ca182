// How a tangle is named, in the editor and on the command line alike.
import { ancestorsOf, childOf, folderOf, isInside, relativePath } from '../../common/paths';
import { hubOf } from '../graphs/key-vertices';
import type { NamedGraph } from '../graphs/named-graph';
import type { Component } from '../graphs/tangles';
import { countedMembers, shownGraph, vertexName } from './wording';

/** What the member that holds it together is called. */
export const hubName = (graph: NamedGraph, tangle: Component): string =>
  vertexName(graph, hubOf(graph.edges, tangle));

/** As in "96 files in src/ui/, around App.tsx". The folder is relative to `here`, and is left out without that. */
export function tangleWords(graph: NamedGraph, tangle: Component, here?: string): string {
  const size = countedMembers(graph, tangle.members);
  if (!graph.kind.label) return here === undefined ? size : `${size} in ${shownGraph(graph, here)}`;
  const folder = graph.kind.namesFiles ? folderAround(graph, tangle) : undefined;
  const where =
    here === undefined || folder === undefined ? '' : ` in ${relativePath(here, childOf(folder, ''))}`;
  if (graph.id === 'folders') return size + where;
  if (tangle.members.length === 1) return `${size}, ${hubName(graph, tangle)}`;
  return `${size}${where === '' || folder === here ? '' : `${where},`} around ${hubName(graph, tangle)}`;
}

function folderAround({ names }: NamedGraph, { members }: Component): string | undefined {
  return ancestorsOf(folderOf(names[members[0]].replace(/\/$/, ''))).find((folder) =>
    members.every((vertex) => isInside(names[vertex], folder)),
  );
}
