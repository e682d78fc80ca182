// Formats that declare their size and number their vertices from 1: DIMACS and Matrix Market.
import { otherFormat, quote, type Range, Refusal, undirected } from '../refusal';
import { checkSize, GraphBuilder } from './graph-builder';
import type { FileGraph, GraphReader } from './reading';
import { BLANKS, Rows } from './rows';
import type { Weighing } from './weighing';

const TRANSIT = 'transit';

/**
 * DIMACS's shortest-path format: `p sp n m`, then `a from to weight`. Graphs for cycle ratios, such as the ISCAS
 * circuits, have their own name in place of `sp`, and a transit time after each weight.
 */
export const readDimacs: GraphReader = (text, { weighing }) => {
  const rows = new Rows(text, BLANKS, (offset) => text[offset] === 'c');
  if (!rows.next() || rows.field(0) !== 'p') {
    throw otherFormat(
      'This is not a DIMACS graph: it does not start with "p sp VERTICES ARCS"',
      rows.count ? rows.range() : undefined,
    );
  }
  if (/^(?:edges?|col|tw|td)$/.test(rows.field(1)))
    throw undirected(`its problem is "${rows.field(1)}"`, rows.range());
  if (/^(?:max|min|asn|cnf|wcnf|sat)$/.test(rows.field(1)))
    throw new Refusal(`The problem "${rows.field(1)}" has no arcs with lengths, as "p sp" has`, rows.range());
  const table = new NumberedTable(rows, wholeNumber(rows, 2), wholeNumber(rows, 3), weighing);
  const [name, column] = weighing.names().includes(TRANSIT) ? [TRANSIT, 4] : ['weight', 3];
  while (rows.next()) {
    if (rows.field(0) !== 'a' || rows.count > 5)
      throw new Refusal('Expected "a FROM TO WEIGHT", and at most a transit time after that', rows.range());
    if (rows.count === 5) weighing.offer(TRANSIT, rows.range(4, 4), rows.field(4));
    table.addRow(
      1,
      rows.count > column ? weighing.parse(name, rows.field(column), rows.range(column, column)) : 1,
    );
  }
  return table.finish();
};

/** A square matrix whose entry (i, j) is an edge from i to j, weighed by its value. */
export const readMatrixMarket: GraphReader = (text, { weighing }) => readMatrix(text, true, weighing);

/** The same without the values, which in most matrices are no lengths. */
export const readMatrixPattern: GraphReader = (text, { weighing }) => readMatrix(text, false, weighing);

function readMatrix(text: string, wantsValues: boolean, weighing: Weighing): FileGraph {
  const banner = /^\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(\w+)\s+([\w-]+)/i.exec(text);
  if (!banner)
    throw otherFormat('This is not a Matrix Market file: it does not start with "%%MatrixMarket matrix"');
  const [layout, field, symmetry] = banner.slice(1).map((word) => word.toLowerCase());
  const head = { start: banner[0].indexOf('%'), end: banner[0].length };
  if (symmetry !== 'general') throw undirected(`its matrix is ${symmetry}`, head);
  if (wantsValues && field === 'complex')
    weighing.spoil(`Complex values are not weights. ${USE_PATTERN}`, head);
  const isWeighted = wantsValues && field !== 'pattern' && field !== 'complex';

  const rows = new Rows(text, BLANKS, (offset) => text[offset] === '%');
  if (!rows.next()) throw new Refusal("The line with the matrix's size is missing", head);
  const size = wholeNumber(rows, 0);
  if (wholeNumber(rows, 1) !== size)
    throw new Refusal('Only a square matrix is a directed graph', rows.range());
  const table = new NumberedTable(
    rows,
    size,
    layout === 'array' ? size * size : wholeNumber(rows, 2),
    weighing,
  );
  while (rows.next()) {
    if (isWeighted && !weighing.isSpoilt && Number(rows.field(rows.count - 1)) < 0) {
      weighing.spoil(`A negative value is not a weight. ${USE_PATTERN}`, rows.range());
    }
    if (layout === 'array') table.addCell(isWeighted);
    else table.addRow(0, isWeighted ? table.weightAt(2) : 1);
  }
  return table.finish();
}

const USE_PATTERN = 'To read only where the entries are, use the input format matrix-pattern';

function wholeNumber(rows: Rows, index: number): number {
  const written = rows.field(index);
  if (/^\d+$/.test(written)) return Number(written);
  const found = rows.has(index) ? quote(written) : 'the end of the line';
  throw new Refusal(
    `Expected a whole number but found ${found}`,
    rows.has(index) ? rows.range(index, index) : rows.range(),
  );
}

/** Vertices without edges lie on no cycle, so a short file does not get to cost as much as a long one by declaring them. */
const FEW_VERTICES = 100_000;

class NumberedTable {
  private readonly graph: GraphBuilder;
  private readonly declaration: Range;
  private rowCount = 0;

  /** `rows` stands at the line that gives the sizes. */
  constructor(
    private readonly rows: Rows,
    private readonly size: number,
    private readonly expectedRows: number,
    private readonly weighing: Weighing,
  ) {
    this.declaration = rows.range();
    checkSize(size, expectedRows, this.declaration);
    this.graph = new GraphBuilder(rows.text);
  }

  addRow(column: number, weight: number): void {
    this.add(this.vertexAt(column), this.vertexAt(column + 1), weight);
  }

  /** A dense matrix lists every value, column by column. */
  addCell(isWeighted: boolean): void {
    const { rows, size, rowCount } = this;
    if (rows.fields().every((value) => Number(value) === 0)) this.rowCount++;
    else this.add((rowCount % size) + 1, Math.floor(rowCount / size) + 1, isWeighted ? this.weightAt(0) : 1);
  }

  finish(): FileGraph {
    if (this.rowCount !== this.expectedRows) {
      const message = `This line promises ${this.expectedRows} entries, but the file has ${this.rowCount}`;
      throw new Refusal(message, this.declaration);
    }
    const { graph, size } = this;
    const isolated = size - graph.vertexCount;
    if (isolated > Math.max(FEW_VERTICES, graph.vertexCount))
      graph.notice(`Left out ${isolated} vertices that have no edge`, this.declaration);
    else for (let vertex = 1; vertex <= size; vertex++) graph.vertex(String(vertex));
    return graph.finish();
  }

  private add(from: number, to: number, weight: number): void {
    const { graph } = this;
    const { start, end } = this.rows.range();
    graph.setWeight(graph.edge(graph.vertex(String(from)), graph.vertex(String(to)), start, end), weight);
    this.rowCount++;
  }

  private vertexAt(column: number): number {
    const vertex = wholeNumber(this.rows, column);
    if (vertex >= 1 && vertex <= this.size) return vertex;
    throw new Refusal(`Vertices are numbered from 1 to ${this.size}`, this.rows.range(column, column));
  }

  weightAt(column: number): number {
    const { rows, weighing } = this;
    if (rows.count !== column + 1)
      throw new Refusal('Expected one weight at the end of this line', rows.range());
    return weighing.parse('weight', rows.field(column), rows.range(column, column));
  }
}
