// A table whose cell in row i and column j stands for an edge from i to j.
import { quote, Refusal } from '../refusal';
import { GraphBuilder } from './graph-builder';
import { isLocalNumber, LocalNumbers } from './local-numbers';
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

/** A matrix with the same names along both sides, which can be nothing else. */
export function findMatrix(samples: readonly Sample[]): Matrix | undefined {
  for (const { separator, rows } of samples) {
    for (const [index, { fields: header }] of rows.slice(0, MAX_TITLE_ROWS + 1).entries()) {
      const body = rows.slice(index + 1);
      const sides = new Set(body.map(({ fields }) => fields[0]));
      const names = header.slice(sides.has(header[0]) ? 0 : 1);
      const isWhole =
        header[0] === '' ||
        body.length === names.length ||
        (rows.length === SAMPLE_ROWS && names.length > body.length);
      const fits = ({ fields: [name, ...cells] }: Row): boolean =>
        names.includes(name) && cells.length <= names.length && cells.every(isCell);
      if (
        names.length > 1 &&
        body.length > 0 &&
        isWhole &&
        !isLocalNumber(header[0]) &&
        sides.size === body.length &&
        body.every(fits)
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
    const from = namesRows ? graph.vertex(rows.field(0)) : vertices[count];
    for (let column = skipped; column < rows.count; column++) {
      const cell = rows.field(column);
      if (cell === '0' || NO_EDGE.test(cell)) continue;
      const { start, end } = rows.range(column, column);
      if (!isCell(cell)) throw new Refusal(`The cell ${quote(cell)} is not a number`, { start, end });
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
