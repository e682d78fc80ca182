import { type Cut, minimumCut } from '../../algorithms/cut/cut';
import { imbalance, isOverFileCycle, underneath } from '../../analysis/findings/group-wording';
import { counted, countedMembers, countedVertices, whereIs } from '../../analysis/findings/wording';
import { cutInput, cutPlaces, cutVerdict } from '../../analysis/graphs/cuts';
import type { NamedGraph } from '../../analysis/graphs/named-graph';
import { componentsOf, cycleThroughEdge } from '../../analysis/graphs/tangles';
import { cutWithin } from '../../analysis/spanner-view/view';
import { groupBy } from '../../common/group-by';
import { plain } from '../../reports/text';
import type { Command } from '../command';
import { HERE, shownPlace } from '../input';
import { GRAPH_FLAGS, loadGraph } from '../load-graph';
import { print, printJson } from '../terminal';

export const command: Command = {
  operands: 'PATH',
  flags: GRAPH_FLAGS,
  run(args) {
    const { graph, name, edge } = loadGraph(args, { ignoresWeights: true });
    const { edges, ...options } = cutInput(graph);
    const cut = minimumCut(edges, options);
    if (args.format === 'json') {
      // A pair counts once, however many edges of a graph file join it.
      const pairs = new Map(Array.from(cut.edges, (id) => [`${edges.from[id]} ${edges.to[id]}`, id]));
      printJson({ edges: [...pairs.values()].map(edge), lowerBound: cut.lowerBound, optimal: cut.optimal });
      return 0;
    }

    const blocks = graph.grouping
      ? groupedBlocks(graph, cut)
      : cut.tangles.map((tangle) => {
          const places = cutPlaces(graph, tangle.edges, (ends) => ends.map(name));
          const title = `Tangle of ${countedVertices(graph, tangle.vertexCount)}: remove ${cutVerdict(graph, tangle)}`;
          return [title, ...places.map((place) => plain(`  ${shownPlace(place)}  ${place.message}`))].join(
            '\n',
          );
        });
    if (blocks.length > 1)
      blocks.push(`To dissolve ${counted(blocks.length, 'tangle')}, remove ${cutVerdict(graph, cut)}.`);
    print(blocks.join('\n\n') || `No cycle to cut among ${countedVertices(graph, graph.names.length)}.`);
    return 0;
  },
};

/** Each edge of the cut, set against the way back, and then its imports. */
function groupedBlocks(graph: NamedGraph, cut: Cut): string[] {
  return componentsOf(graph.edges).map((tangle) => {
    const own = cutWithin(cut, graph.edges.from, tangle.members);
    const remark = isOverFileCycle(graph, tangle) === undefined ? '' : `. ${underneath(graph, tangle)}`;
    const title = `Tangle of ${countedMembers(graph, tangle.members)}${whereIs(graph, tangle.members, HERE)}: remove ${cutVerdict(graph, own)}${remark}`;
    const lines = [...own.edges].flatMap((edge) => [
      `  ${imbalance(graph, cycleThroughEdge(graph.edges, tangle, edge), HERE)}:`,
      ...Array.from(
        groupBy(graph.grouping?.importsOf(edge) ?? [], ({ link }) => link.span),
        ([span, [{ file, link }]]) => `    ${shownPlace({ file, span })}  ${link.specifier}`,
      ),
    ]);
    return [title, ...lines].map(plain).join('\n');
  });
}
