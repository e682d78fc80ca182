import { componentsFromCovers, MAX_DIAMETER } from '../../algorithms/cover/components-from-covers';

import { countedVertices } from '../../analysis/findings/wording';
import { stronglyConnectedComponents } from '../../graph/components';
import { buildGraph, type EdgeList } from '../../graph/graph';
import { groupBy } from '../../graph/groups';
import { RANDOMISED_FLAGS, settingsOf } from '../algorithm-flags';
import type { Command } from '../command';
import { loadGraph } from '../load-graph';
import { plain } from '../../reports/text';
import { print, printJson, UsageError } from '../terminal';

export const command: Command = {
  operands: 'PATH',
  flags: {
    method: {
      choices: ['tarjan', 'cover'],
      help: "Depth-first search (default), or the paper's roundtrip covers",
    },
    diameter: {
      value: 'R',
      help: 'For cover: a bound, in hops, on the longest roundtrip; it is doubled if too small',
    },
    ...RANDOMISED_FLAGS,
  },
  run(args) {
    const byCovers = args.text('method') === 'cover';
    const diameter = args.number(
      'diameter',
      `a number from 1 to ${MAX_DIAMETER}`,
      (hops) => hops >= 1 && hops <= MAX_DIAMETER,
    );
    if (diameter !== undefined && !byCovers) throw new UsageError('--diameter needs --method cover.');
    const settings = settingsOf(args);
    const { graph, name } = loadGraph(args, { ignoresWeights: true });
    const { componentOf } = byCovers
      ? componentsFromCovers(graph.edges, { ...settings, diameter })
      : stronglyConnectedComponents(buildGraph(graph.edges));
    const components = tanglesAmong(graph.edges, componentOf).map((members) =>
      Array.from(members, name).sort(),
    );
    const blocks = components.map((names) =>
      [`Tangle of ${countedVertices(graph, names.length)}`, ...names.map((each) => `  ${plain(each)}`)].join(
        '\n',
      ),
    );
    if (args.format === 'json') printJson({ components });
    else print(blocks.join('\n\n') || `No tangles among ${countedVertices(graph, graph.names.length)}.`);
    return 0;
  },
};

/** The components that have an edge within them. Largest first; equals in the order of their first vertices. */
function tanglesAmong({ vertexCount, from, to }: EdgeList, componentOf: Int32Array): Int32Array[] {
  const hasCycle = new Uint8Array(vertexCount);
  from.forEach(
    (tail, edge) => componentOf[tail] === componentOf[to[edge]] && (hasCycle[componentOf[tail]] = 1),
  );
  const { starts, members } = groupBy(componentOf, vertexCount);
  const tangles: Int32Array[] = [];
  hasCycle.forEach(
    (has, component) => has && tangles.push(members.subarray(starts[component], starts[component + 1])),
  );
  return tangles.sort((one, other) => other.length - one.length || one[0] - other[0]);
}
