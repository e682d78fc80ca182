import { relativePath } from '../../common/paths';
import type { Subject } from '../../protocol/spanner';
import { formatOfFile } from '../../readers/graph-files/formats';
import type { NamedGraph } from '../graphs/named-graph';
import { shownName } from '../findings/wording';
import type { ShownGraph } from './view';

const MOST_SITES = 200;

/** Files are named relative to `folder`. */
export const shownIn = (graph: NamedGraph, folder: string): ShownGraph => ({
  names: graph.kind.namesFiles
    ? graph.names.map((_, vertex) => shownName(graph, vertex, folder))
    : graph.names,
  shortName: graph.shortName,
  edges: graph.edges,
  kindOf: (edge) => graph.kindOf(edge),
  lineOf: (edge) => graph.placesOf(edge)[0].span.line + 1,
  copiesOf: (edge) => (graph.grouping ? 1 : graph.placesOf(edge).length),
  importsIn:
    graph.grouping &&
    ((edge) => {
      const places = graph.placesOf(edge);
      return {
        imports: places.length,
        sites: places
          .slice(0, MOST_SITES)
          .map(({ file, span }) => [relativePath(folder, file), span.line + 1]),
      };
    }),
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
