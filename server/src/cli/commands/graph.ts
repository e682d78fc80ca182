import { counted, countedVertices } from '../../analysis/findings/wording';
import type { Command } from '../command';
import { formatDot } from '../../reports/dot';
import { edgeLine } from '../../reports/edge-lines';
import { formatMermaid } from '../../reports/mermaid';
import { GRAPH_FLAGS, loadGraph } from '../load-graph';
import { print, printJson } from '../terminal';

export const command: Command = {
  operands: 'PATH',
  formats: ['dot', 'mermaid'],
  flags: GRAPH_FLAGS,
  run(args) {
    const { graph, name, edge } = loadGraph(args, { exactKinds: true });
    const drawing = {
      nodes: graph.names.map((_, vertex) => name(vertex)),
      edges: Array.from(graph.edges.from, (_, id) => edge(id)),
    };
    if (args.format === 'json') printJson(drawing);
    else if (args.format === 'dot') print(formatDot(drawing));
    else if (args.format === 'mermaid') print(formatMermaid(drawing));
    else {
      const lines = drawing.edges.map((each) => edgeLine(each, graph.edges.weights !== undefined));
      print(
        [
          ...lines,
          `${countedVertices(graph, drawing.nodes.length)}, ${counted(drawing.edges.length, 'edge')}`,
        ].join('\n'),
      );
    }
    return 0;
  },
};
