// Graphs in delimited text: edge lists, SNAP files, CSV and TSV, adjacency lists and matrices.
import { undirected } from '../refusal';
import { readAdjacencyRows } from './adjacency-list';
import { findMatrix, matrixIn, readMatrixRows } from './adjacency-matrix';
import { DEPENDENCY_HEADINGS, withListsSplit } from './cell-lists';
import { EdgeTable } from './edge-table';
import { withLookAlikes } from './look-alikes';
import type { FileGraph, GraphReader, ReadingContext } from './reading';
import { BLANKS } from './rows';
import { detectLayout, type Dialect, type Layout, namedColumns, samplesOf } from './table-layout';
import { checkIsTable, shapeOf } from './table-shape';

const pairs = (list: string): [string, string][] =>
  list.split(' ').map((pair) => pair.split('>') as [string, string]);
const CLEAR_HEADINGS = pairs('source>target from>to src>dst src>dest src>tgt source>destination');

const EDGE_LIST: Dialect = {
  separators: ['\t', BLANKS, ';', ',', '|'],
  usual: BLANKS,
  headings: CLEAR_HEADINGS,
  isComment: (text, offset) => text[offset] === '#' || text[offset] === '%',
};

const CSV: Dialect = {
  separators: ['\t', ';', ',', '|', BLANKS],
  usual: ',',
  headings: [
    ...CLEAR_HEADINGS,
    ...pairs('origin>destination start>end tail>head parent>child caller>callee importer>imported'),
    ...pairs('node1>node2 id1>id2 module>dependency package>dependency'),
    ...['id', 'task', 'module', 'package', 'service', 'job', 'node', 'source', 'name'].flatMap((from) =>
      DEPENDENCY_HEADINGS.map((to) => [from, to] as const),
    ),
  ],
  // CSV has no comments, and "#12" may well be a name; but exports do start with "# …".
  isComment: (text, offset) => text[offset] === '#' && /[\s#]/.test(text[offset + 1] ?? ' '),
};

/** Where the shape is given, a comma or semicolon is more likely a separator than part of a name. */
const ANY_SEPARATOR: Dialect = { ...CSV, isComment: EDGE_LIST.isComment };

/** `from to [weight]` on each line. Text that was only guessed to be that may be any table. */
export const readEdgeList: GraphReader = (text, context) =>
  context.isGuess
    ? readAnyTable(text, { ...EDGE_LIST, headings: CSV.headings }, context)
    : readList(text, 2, context);

/** As an edge list, but SNAP's third column is a time or a sign unless a comment calls it a weight. */
export const readSnap: GraphReader = (text, context) => readList(text, -1, context);

export const readCsv: GraphReader = (text, context) => readAnyTable(text, CSV, context);

export const readAdjacencyList: GraphReader = (written, { weighing }) => {
  // Text from a web page has no-break spaces, and a row that they join would pass for one name.
  const text = written.replaceAll('\u00a0', ' ');
  const samples = samplesOf(text, ANY_SEPARATOR);
  const layout = detectLayout(text, ANY_SEPARATOR, samples);
  const width = layout.isGuess ? 0 : (layout.header?.fields.length ?? 0);
  // Under a header that names every column, the lists are in the cells.
  return withLookAlikes(
    width > 0 && layout.rows.every(({ fields }) => fields.length <= width)
      ? withListsSplit(new EdgeTable(text, ANY_SEPARATOR, layout, weighing).read(), layout, true)
      : readAdjacencyRows(text, ANY_SEPARATOR, samples, false),
  );
};

export const readMatrix: GraphReader = (text, { weighing }) =>
  readMatrixRows(text, CSV, matrixIn(samplesOf(text, CSV)), weighing);

function readAnyTable(text: string, dialect: Dialect, { weighing, isGuess }: ReadingContext): FileGraph {
  const samples = samplesOf(text, dialect);
  const matrix = findMatrix(samples);
  if (matrix) return readMatrixRows(text, dialect, matrix, weighing);
  const layout = detectLayout(text, dialect, samples, weighing.wanted);
  if (isGuess) checkIsTable(layout);
  const edges =
    shapeOf(layout, isGuess) === 'adjacency'
      ? readAdjacencyRows(text, dialect, [layout], true)
      : new EdgeTable(
          text,
          dialect,
          dialect !== CSV ? withComments(text, layout, 2) : layout,
          weighing,
        ).read();
  return withLookAlikes(layout.separator === BLANKS ? edges : withListsSplit(edges, layout));
}

function readList(text: string, weight: number, { weighing }: ReadingContext): FileGraph {
  const layout = detectLayout(text, EDGE_LIST, samplesOf(text, EDGE_LIST), weighing.wanted);
  return withLookAlikes(new EdgeTable(text, EDGE_LIST, withComments(text, layout, weight), weighing).read());
}

/** The layout as the comments at the top have it. `weight` is that column's number if they do not say. */
function withComments(text: string, layout: Layout, weight: number): Layout {
  for (const { 0: line, 1: comment, index: start } of text
    .slice(0, 4096)
    .matchAll(/^[ \t]*[#%]+[ \t]*(.*)/gm)) {
    // SNAP's and KONECT's ways to say so.
    if (/^(?:undirected(?: graph\b|\s*$)|(?:sym|bip) (?:\w*weighted|positive|\w*signed)\b)/i.test(comment)) {
      throw undirected('this comment says so', { start, end: start + line.length });
    }
    const fields = comment.trim().split(/[\s,;]+/);
    const named = namedColumns(fields, EDGE_LIST);
    if (named?.from !== 0 || named.to !== 1) continue;
    if (named.weight >= 0 || /^(?:sign|rating|time|timestamp|unixts)$/i.test(fields[2]))
      weight = named.weight;
  }
  return !layout.header || layout.isGuess ? { ...layout, columns: { ...layout.columns, weight } } : layout;
}
