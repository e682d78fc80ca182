// A table whose cell in row i and column j stands for an edge from i to j.
import { quote, Refusal } from '../refusal';
import { GraphBuilder } from './graph-builder';
import { isLocalNumber, LocalNumbers } from './local-numbers';
import { folded } from './look-alikes';
import type { FileGraph } from './reading';
import { Rows } from './rows';
import { type Dialect, lineStart, MAX_TITLE_ROWS, type Row, type Sample, SAMPLE_ROWS } from './table-layout';
import type { Weighing } from './weighing';

export interface Matrix {
  readonly separator: string;
  /** Its first row of cells. */
  readonly first: Row;
  /** By column. */
  readonly names: readonly string[];
  /** Whether each row starts with its name. Otherwise the rows are in the order of the columns. */
  readonly namesRows: boolean;
}

const NO_EDGE = /^(?:[-+]?0*[.,]?0*(?:e[-+]?\d+)?|false|no|inf|infinity|∞|nan?|n\/a)$/i;
const MARK = /^(?:x|true|yes|✓|✔)$/i;
const isCell = (field: string): boolean => NO_EDGE.test(field) || MARK.test(field) || isLocalNumber(field);

const isMostly = <Item>(items: readonly Item[], passes: (item: Item) => boolean): boolean =>
  items.filter(passes).length * 2 > items.length;

/** A matrix with the same names along both sides, which can be nothing else. A few slips are left for reading to report. */
export function findMatrix(samples: readonly Sample[]): Matrix | undefined {
  for (const { separator, rows } of samples) {
    for (const [index, { fields: header }] of rows.slice(0, MAX_TITLE_ROWS + 1).entries()) {
      const body = rows.slice(index + 1);
      const sides = new Set(body.map(({ fields }) => folded(fields[0])));
      const names = header.slice(header[0] !== '' && sides.has(folded(header[0])) ? 0 : 1);
      const tops = new Set(names.map(folded));
      const isSquare =
        body.length === names.length || (rows.length === SAMPLE_ROWS && names.length > body.length);
      // Only an empty corner sets a header apart from a row of edges, which has a name in its second field.
      const isHeader =
        header[0] === '' ||
        (!(isSquare ? header.slice(0, 1) : header).some(isLocalNumber) &&
          rows.slice(0, index).every(({ fields }) => fields.filter(Boolean).length < header.length) &&
          isMostly(body, ({ fields }) => isCell(fields[1] ?? '')));
      if (
        isHeader &&
        names.length > 1 &&
        sides.size === body.length &&
        isMostly([...sides], (side) => tops.has(side)) &&
        isMostly(body, ({ fields }) => fields.length <= names.length + 1) &&
        isMostly(['', ...body.flatMap(({ fields }) => fields.slice(1))], isCell)
      )
        return { separator, first: body[0], names, namesRows: true };
    }
  }
  return undefined;
}

/** The matrix of a table that is said to be one. Vertices without names are numbered from 1. */
export function matrixIn(samples: readonly Sample[]): Matrix {
  const named = findMatrix(samples);
  if (named) return named;
  const cells = ({ rows }: Sample): number => rows.flatMap(({ fields }) => fields.filter(isCell)).length;
  const { separator, rows } = samples.reduce((one, other) => (cells(other) > cells(one) ? other : one));
  const index = rows.findIndex(
    ({ fields }) => fields[0] !== '' && fields.length > 1 && fields.slice(1).every(isCell),
  );
  if (index < 0) throw new Refusal('This is no matrix: it has no row of numbers');
  const first = rows[index];
  const namesRows = !isCell(first.fields[0]) || rows[index - 1]?.fields[0] === '';
  const size = first.fields.length - Number(namesRows);
  const header = rows[index - 1]?.fields ?? [];
  const names =
    header.length >= size ? header.slice(-size) : Array.from({ length: size }, (_, at) => String(at + 1));
  return { separator, first, names, namesRows };
}

export function readMatrixRows(
  text: string,
  dialect: Dialect,
  matrix: Matrix,
  weighing: Weighing,
): FileGraph {
  const { separator, first, names, namesRows } = matrix;
  const graph = new GraphBuilder(text);
  const vertices = names.map((name) => graph.vertex(name));
  if (graph.vertexCount < names.length) throw new Refusal('Two columns of this matrix have one name', first);
  const numbers = new LocalNumbers(weighing);
  weighing.choose('weight');
  const rows = new Rows(
    text,
    separator,
    (offset) => dialect.isComment(text, offset),
    lineStart(text, first.start),
  );
  const skipped = Number(namesRows);
  let count = 0;
  for (; rows.next(); count++) {
    if (rows.count - skipped > names.length || (!namesRows && count === names.length))
      throw new Refusal(`This row does not fit a matrix of ${names.length} by ${names.length}`, rows.range());
    if (namesRows && !rows.has(0)) throw new Refusal('This row of the matrix has no name', rows.range());
    const from = namesRows ? graph.vertex(rows.field(0)) : vertices[count];
    if (from === names.length)
      graph.notice(`No column is called ${quote(rows.field(0))}, so no edge leads there`, rows.range(0, 0));
    for (let column = skipped; column < rows.count; column++) {
      const cell = rows.field(column);
      if (cell === '0' || NO_EDGE.test(cell)) continue;
      const { start, end } = rows.range(column, column);
      if (!isCell(cell))
        throw new Refusal(`The cell ${quote(cell)} of this matrix is not a number`, { start, end });
      const edge = graph.edge(from, vertices[column - skipped], start, end);
      if (!MARK.test(cell))
        graph.setWeight(edge, numbers.weight(text, rows.starts[column], rows.ends[column]));
    }
  }
  if (!namesRows && count < names.length)
    throw new Refusal(`The matrix has ${names.length} columns but ${count} rows`, first);
  numbers.checkDoubts(separator);
  return graph.finish();
}
