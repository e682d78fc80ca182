import { minimumCut } from '../../algorithms/cut/cut';
import { cutInput } from '../../analysis/graphs/cuts';
import { removalsByGain } from '../../analysis/graphs/first-cuts';
import { componentsOf } from '../../analysis/graphs/tangles';
import { cutText } from '../../reports/cut-text';
import type { Command } from '../command';
import { HERE } from '../input';
import { GRAPH_FLAGS, loadGraph } from '../load-graph';
import { print, printJson } from '../terminal';

export const command: Command = {
  operands: 'PATH',
  flags: GRAPH_FLAGS,
  run(args) {
    const { graph, project, name, edge } = loadGraph(args, { ignoresWeights: true });
    const { edges, ...options } = cutInput(graph);
    const cut = minimumCut(edges, options);
    if (args.format !== 'json') {
      print(cutText(graph, cut, HERE, project));
      return 0;
    }
    // A pair counts once, however many edges of a graph file join it.
    const pairs = new Map(Array.from(cut.edges, (id) => [`${edges.from[id]} ${edges.to[id]}`, id]));
    printJson({
      edges: [...pairs.values()].map(edge),
      lowerBound: cut.lowerBound,
      optimal: cut.optimal,
      order: Array.from(removalsByGain(graph, componentsOf(edges)), ({ edge: id, left }) => ({
        from: name(edges.from[id]),
        to: name(edges.to[id]),
        filesOnCycles: left,
      })),
    });
    return 0;
  },
};
