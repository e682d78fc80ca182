// How a tangle is named, in the editor and on the command line alike.
import { ancestorsOf, childOf, folderOf, isInside, relativePath } from '../../common/paths';
import { hubOf } from '../graphs/key-vertices';
import type { NamedGraph } from '../graphs/named-graph';
import type { Component } from '../graphs/tangles';
import { countedMembers, shortNames, shownGraph } from './wording';

/** What the member that holds it together is called. */
export const hubName = (graph: NamedGraph, tangle: Component): string =>
  shortNames(graph, [hubOf(graph.edges, tangle)])[0];

/** As in "96 files in src/ui/, around App.tsx". The folder is relative to `here`, and is left out without that. */
export function tangleWords(graph: NamedGraph, tangle: Component, here?: string): string {
  const size = countedMembers(graph, tangle.members);
  if (!graph.kind.label) return here === undefined ? size : `${size} in ${shownGraph(graph, here)}`;
  const folder = here !== undefined && graph.kind.namesFiles ? folderAround(graph, tangle) : undefined;
  const where = here !== undefined && folder ? ` in ${relativePath(here, childOf(folder, ''))}` : '';
  if (graph.id === 'folders') return size + where;
  const around = tangle.members.length > 1 ? 'around ' : '';
  return where === '' || folder === here
    ? `${size}${around ? ' ' : ', '}${around}${hubName(graph, tangle)}`
    : `${size}${where}, ${around}${hubName(graph, tangle)}`;
}

function folderAround({ names }: NamedGraph, { members }: Component): string | undefined {
  return ancestorsOf(folderOf(names[members[0]].replace(/\/$/, ''))).find((folder) =>
    members.every((vertex) => isInside(names[vertex], folder)),
  );
}
