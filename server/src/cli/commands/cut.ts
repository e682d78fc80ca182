import { removalsByGain } from '../../analysis/graphs/first-cuts';
import { componentsOf } from '../../analysis/graphs/tangles';
import { cutText } from '../../reports/cut-text';
import { timeLimitOf } from '../algorithm-flags';
import type { Command } from '../command';
import { HERE } from '../input';
import { GRAPH_FLAGS, loadGraph } from '../load-graph';
import { searchForCut } from '../search-for-cut';
import { print, printJson } from '../terminal';

/** As a shell gives it for SIGINT, so that a script does not take the run for a whole one. */
const INTERRUPTED = 130;

export const command: Command = {
  operands: 'PATH',
  flags: {
    'time-limit': { value: 'S', help: 'Stop searching after S seconds with the best cut and a lower bound' },
    ...GRAPH_FLAGS,
  },
  async run(args) {
    const timeLimit = timeLimitOf(args);
    const { graph, project, name, edge } = loadGraph(args, { ignoresWeights: true });
    const { edges } = graph;
    const { cut, isInterrupted } = await searchForCut(graph, timeLimit);
    const status = isInterrupted ? INTERRUPTED : 0;
    if (args.format !== 'json') {
      print(cutText(graph, cut, HERE, project));
      return status;
    }
    // A pair counts once, however many edges of a graph file join it.
    const pairs = new Map(Array.from(cut.edges, (id) => [`${edges.from[id]} ${edges.to[id]}`, id]));
    printJson({
      edges: [...pairs.values()].map(edge),
      lowerBound: cut.lowerBound,
      optimal: cut.optimal,
      stopped: cut.stopped === true,
      order: Array.from(removalsByGain(graph, componentsOf(edges)), ({ edge: id, left }) => ({
        from: name(edges.from[id]),
        to: name(edges.to[id]),
        filesOnCycles: left,
      })),
    });
    return status;
  },
};
