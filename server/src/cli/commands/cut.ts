import { minimumCut } from '../../algorithms/cut/cut';
import { cutInput, cutPlaces, cutVerdict } from '../../analysis/graphs/cuts';
import { counted, countedVertices } from '../../analysis/findings/wording';
import type { Command } from '../command';
import { shownPlace } from '../input';
import { GRAPH_FLAGS, loadGraph } from '../load-graph';
import { plain } from '../../reports/text';
import { print, printJson } from '../terminal';

export const command: Command = {
  operands: 'PATH',
  flags: GRAPH_FLAGS,
  run(args) {
    const { graph, name, edge } = loadGraph(args, { ignoresWeights: true });
    const { edges, tieBreaks } = cutInput(graph);
    const cut = minimumCut(edges, { tieBreaks });
    if (args.format === 'json') {
      // A pair counts once, however many edges of a graph file join it.
      const pairs = new Map(Array.from(cut.edges, (id) => [`${edges.from[id]} ${edges.to[id]}`, id]));
      printJson({ edges: [...pairs.values()].map(edge), lowerBound: cut.lowerBound, optimal: cut.optimal });
      return 0;
    }

    const blocks = cut.tangles.map((tangle) => {
      const places = cutPlaces(graph, tangle.edges, (ends) => ends.map(name));
      const title = `Tangle of ${countedVertices(graph, tangle.vertexCount)}: remove ${cutVerdict(graph, tangle)}`;
      return [title, ...places.map((place) => plain(`  ${shownPlace(place)}  ${place.message}`))].join('\n');
    });
    if (blocks.length > 1)
      blocks.push(`To dissolve ${counted(blocks.length, 'tangle')}, remove ${cutVerdict(graph, cut)}.`);
    print(blocks.join('\n\n') || `No cycle to cut among ${countedVertices(graph, graph.names.length)}.`);
    return 0;
  },
};
