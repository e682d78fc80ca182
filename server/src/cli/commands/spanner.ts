import { roundtripSpanner } from '../../algorithms/spanner/spanner';
import { counted, countedVertices, numeral } from '../../analysis/findings/wording';
import { lazy } from '../../common/lazy';
import { formatDot } from '../../reports/dot';
import { edgeLine } from '../../reports/edge-lines';
import { formatMermaid } from '../../reports/mermaid';
import { RANDOMISED_FLAGS, settingsOf } from '../algorithm-flags';
import type { Command } from '../command';
import { loadGraph } from '../load-graph';
import { notice, print, printJson } from '../terminal';

const spannerPageModule = lazy<typeof import('../spanner-page')>(() => require('../spanner-page'));

const ratio = (value: number): string => numeral(Number(value.toFixed(2)));

export const command: Command = {
  operands: 'PATH',
  formats: ['dot', 'mermaid', 'html'],
  flags: {
    stretch: {
      value: 'X|none',
      help: "The most a roundtrip may grow (default 3); none gives the paper's spanner",
    },
    ...RANDOMISED_FLAGS,
  },
  run(args) {
    const limit =
      args.text('stretch') === 'none'
        ? 'none'
        : (args.number('stretch', 'a number from 1 up, or none', (value) => value >= 1) ?? 3);
    const settings = settingsOf(args);
    const loaded = loadGraph(args);
    if (args.format === 'html') {
      const { spannerPage } = spannerPageModule();
      print(spannerPage(loaded, { ...settings, stretch: limit }));
      return 0;
    }
    const { graph, name, edge } = loaded;
    const {
      edges: kept,
      stretch,
      edgesOnCycles,
    } = roundtripSpanner(graph.edges, { ...settings, stretch: limit });
    if (!stretch.exact) {
      const repair = limit === 'none' ? '' : `, and some may exceed ${numeral(limit)}`;
      notice(`The graph is too large to check every pair: the stretch is estimated from a sample${repair}.`);
    }

    const vertices = [...new Set(kept.map((id) => graph.edges.from[id]).sort())];
    const drawing = { nodes: vertices.map(name), edges: Array.from(kept, (id) => edge(id)) };
    if (args.format === 'json') printJson({ edges: drawing.edges, stretch });
    else if (args.format === 'dot') print(formatDot(drawing));
    else if (args.format === 'mermaid') print(formatMermaid(drawing));
    else if (kept.length === 0)
      print(
        `No roundtrip joins any two of ${countedVertices(graph, graph.names.length)}, so the spanner is empty.`,
      );
    else {
      const size = `${numeral(kept.length)} of ${counted(edgesOnCycles, 'edge')} among ${countedVertices(graph, vertices.length)} in tangles`;
      const measured = `Stretch ${ratio(stretch.max)} at worst and ${ratio(stretch.mean)} on average, over ${stretch.exact ? 'all pairs' : 'a sample'}`;
      print(
        [
          ...drawing.edges.map((each) => edgeLine(each, !!graph.edges.weights)),
          `Kept ${size}. ${measured}.`,
        ].join('\n'),
      );
    }
    return 0;
  },
};
