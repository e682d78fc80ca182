// Rows of a vertex and all its neighbours, as Gephi and networkx write them.
import { NOWHERE, Refusal } from '../refusal';
import { itemsOf } from './cell-lists';
import { GraphBuilder } from './graph-builder';
import type { FileGraph } from './reading';
import { BLANKS, Rows } from './rows';
import { type Dialect, namedColumns, type Sample } from './table-layout';

/** What people write between a vertex and its neighbours. */
const POINTER = /^(:|[-=]+>|→)$/;

/** If the table was only guessed to be one, it may have a title, and a comma in a cell may be part of a name. */
export function readAdjacencyRows(
  text: string,
  dialect: Dialect,
  samples: readonly Sample[],
  isGuess: boolean,
): FileGraph {
  const { separator, start, rows: first } = likeliest(samples);
  const header = first.find(({ fields }) => namedColumns(fields, dialect));
  const rows = new Rows(text, separator, (offset) => dialect.isComment(text, offset), header?.end ?? start);
  const graph = new GraphBuilder(text);
  while (rows.next()) {
    if (isGuess && rows.count === 1 && graph.vertexCount === 0) continue;
    if (!rows.has(0)) throw new Refusal('This row starts with no vertex', rows.range());
    const from = graph.vertex(rows.field(0).replace(/(?<=.):$/, ''));
    for (let column = 1; column < rows.count; column++) {
      const field = rows.field(column);
      const { start, end } = rows.range(column, column);
      if (separator === BLANKS && dialect.isComment(text, start)) break;
      if (text[start] === '{')
        throw new Refusal('Multi-line adjacency lists are not read; write it as an edge list', {
          start,
          end,
        });
      if (column === 1 && POINTER.test(field)) continue;
      for (const name of isGuess && field !== '' ? [field] : itemsOf(field))
        graph.edge(from, graph.vertex(name), start, end);
    }
  }
  if (graph.edgeCount === 0) graph.notice('The file has no edges', NOWHERE);
  return graph.finish();
}

/** The separator that gives the most rows a neighbour, and leaves no other one in the vertex's name. */
function likeliest(samples: readonly Sample[]): Sample {
  const score = ({ rows }: Sample): number =>
    rows.filter(({ fields }) => fields.length > 1 && !/[\t,;|]|:\s/.test(fields[0])).length;
  return samples.reduce((one, other) => (score(other) > score(one) ? other : one));
}
