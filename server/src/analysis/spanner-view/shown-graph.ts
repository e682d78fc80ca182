import type { Subject } from '../../protocol/spanner';
import { formatOfFile } from '../../readers/graph-files/formats';
import type { NamedGraph } from '../graphs/named-graph';
import { shownName } from '../findings/wording';
import type { ShownGraph } from './view';

/** Files are named relative to `folder`. */
export const shownIn = (graph: NamedGraph, folder: string): ShownGraph => ({
  names: graph.kind.namesFiles
    ? graph.names.map((_, vertex) => shownName(graph, vertex, folder))
    : graph.names,
  shortName: graph.shortName,
  edges: graph.edges,
  kindOf: (edge) => graph.kindOf(edge),
  lineOf: (edge) => graph.placesOf(edge)[0].span.line + 1,
  importsIn: graph.grouping && ((edge) => graph.placesOf(edge).length),
});

export function subjectOf({ id }: NamedGraph): Subject {
  if (
    id === 'modules' ||
    id === 'folders' ||
    id === 'namespaces' ||
    id === 'packages' ||
    id === 'declarations'
  )
    return id;
  return formatOfFile(id)?.found === 'lockfile' ? 'packages' : 'file';
}
