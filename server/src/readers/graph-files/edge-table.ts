// Tables with one edge a row.
import { edgeKindNamed } from '../../common/edge';
import { NOWHERE, quote, Refusal } from '../refusal';
import { listsDependencies } from './cell-lists';
import { GraphBuilder } from './graph-builder';
import { isLocalNumber, LocalNumbers } from './local-numbers';
import type { FileGraph } from './reading';
import { BLANKS, Rows } from './rows';
import type { Columns, Dialect, Layout } from './table-layout';
import { OR_ADJACENCY } from './table-shape';
import { isMeasure, plainName, type Weighing } from './weighing';

const PAIR_IN_DICTIONARY = /['"]([^'"]*)['"]:\s*(?:[\w.]+\()?['"]?([^,})'"]*)/g;

function numberedLike({ from, to }: Columns, headings: readonly string[] = []): number[] {
  const stems = headings.map((heading) => plainName(heading.replace(/(?<!\d)\d+$/, '')));
  return [...headings.keys()].filter(
    (column) =>
      column !== from &&
      column !== to &&
      stems[column] === stems[to] &&
      /\d$/.test(headings[column]) &&
      stems[to] !== '',
  );
}

export class EdgeTable {
  private readonly graph: GraphBuilder;
  private readonly rows: Rows;
  private readonly columns: Columns;
  private readonly numbers: LocalNumbers;
  /** The header, if it is sure to be one. */
  private readonly headings?: readonly string[];
  /** The columns such as "target2". */
  private readonly moreTargets: readonly number[];
  private warnsOfNoWeight: boolean;
  private hasNumbers = false;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly layout: Layout,
    private readonly weighing: Weighing,
  ) {
    this.graph = new GraphBuilder(text);
    this.rows = new Rows(text, layout.separator, (offset) => dialect.isComment(text, offset), layout.start);
    this.numbers = new LocalNumbers(weighing);
    this.headings = layout.isGuess ? undefined : layout.header?.fields;
    this.moreTargets = numberedLike(layout.columns, this.headings);
    this.columns = { ...layout.columns, weight: this.weightColumn() };
    this.warnsOfNoWeight = this.headings?.[this.columns.weight] !== undefined;
  }

  private weightColumn(): number {
    const { headings, weighing } = this;
    const { columns, header, rows } = this.layout;
    if (!headings || !header) return columns.weight;
    const valuesIn = (column: number): string[] => rows.flatMap(({ fields }) => fields[column] || []);
    const others = [...headings.keys()].filter(
      (column) => ![columns.from, columns.to, ...this.moreTargets].includes(column),
    );
    const numeric = others.filter(
      (column) => valuesIn(column).filter(isLocalNumber).length * 2 > valuesIn(column).length,
    );
    for (const column of numeric) weighing.offer(headings[column], header);

    const { wanted } = weighing;
    const measures = others.filter(
      (column) => isMeasure(headings[column]) && valuesIn(column).some((value) => /^\W?\d/.test(value)),
    );
    // A column called "value" that holds only words is a label.
    const isLabel =
      plainName(headings[columns.weight] ?? '') === 'value' && !valuesIn(columns.weight).some(isLocalNumber);
    const chosen =
      wanted !== undefined
        ? (others.find((column) => headings[column].toLowerCase() === wanted.toLowerCase()) ??
          others.find((column) => plainName(headings[column]) === (plainName(wanted) || wanted)))
        : columns.weight >= 0 && !isLabel
          ? columns.weight
          : measures.find(() => measures.length === 1);
    if (chosen !== undefined) weighing.choose(headings[chosen]);
    return chosen ?? -1;
  }

  read(): FileGraph {
    const { rows, layout } = this;
    const { from, to } = this.columns;
    const header = layout.header?.fields;
    while (rows.next()) {
      // Files joined end to end repeat their header.
      if (header && this.text.startsWith(header[0], rows.starts[0])) {
        if (rows.fields().join() === header.join()) continue;
      }
      if (rows.has(from) && rows.has(to)) this.readEdge(to);
      else this.readIncompleteRow();
      for (const column of this.moreTargets) if (rows.has(column)) this.readEdge(column);
    }
    this.numbers.checkDoubts(layout.separator);
    this.restoreHeaderIfEdge();
    if (this.graph.edgeCount === 0) this.graph.notice('The file has no edges', layout.header ?? NOWHERE);
    return this.graph.finish();
  }

  private vertexAt(column: number): number {
    const { rows, graph } = this;
    return rows.quoted
      ? graph.vertex(rows.field(column))
      : graph.vertex(this.text, rows.starts[column], rows.ends[column]);
  }

  private readEdge(target: number): void {
    const { rows, graph, columns } = this;
    const [from, to] = [this.vertexAt(columns.from), this.vertexAt(target)];
    const { start, end } = rows.range(Math.min(columns.from, target), Math.max(columns.from, target));
    if (rows.has(columns.direction) && /^undirected$/i.test(rows.field(columns.direction))) {
      return graph.undirectedLink({ start, end });
    }
    const edge = graph.edge(from, to, start, end);
    if (rows.count > 2) graph.setWeight(edge, this.weight());
    if (this.warnsOfNoWeight && !rows.has(columns.weight)) {
      this.warnsOfNoWeight = false;
      graph.notice('This edge has no weight, so it weighs 1, as does any other without one', { start, end });
    }
    if (rows.has(columns.kind)) {
      const written = rows.field(columns.kind).toLowerCase();
      graph.setKind(edge, edgeKindNamed(written));
    }
  }

  private weight(): number {
    const { rows, text, headings } = this;
    const column = this.columns.weight;
    if (text[rows.starts[2]] === '{' && !headings) return this.weightInDictionary();
    if (column >= 0 || this.layout.header) this.checkWidth();
    if (!rows.has(column)) return 1;
    if (!headings && !this.hasNumbers) this.checkFirstWeight(rows.field(column));
    return this.numbers.weight(text, rows.starts[column], rows.ends[column]);
  }

  /** Without a header, only numbers show that the third column holds weights rather than more of the graph. */
  private checkFirstWeight(written: string): void {
    if (!isLocalNumber(written)) {
      throw new Refusal(
        `Expected "from to [weight]", but ${quote(written)} is not a number. If this row is a title, start ` +
          `it with "# "; if it is a header, name two columns source and target, or its weights with --weight. ${OR_ADJACENCY}`,
        this.rows.range(),
      );
    }
    this.hasNumbers = true;
    this.weighing.choose('weight');
  }

  /** A row that is too wide has a separator inside a field, so its columns cannot be trusted. */
  private checkWidth(): void {
    const { rows, layout } = this;
    const header = this.headings;
    const width = header?.length ?? 3;
    if (rows.count <= width) return;
    // KONECT adds a time. After a comma, a fourth number is more likely the rest of "1,5".
    const isTime = !header && layout.separator !== ',' && rows.count === 4 && /^[\d.]+$/.test(rows.field(3));
    if (isTime && !/^\d{3}(?:\.|$)/.test(rows.field(3))) return;
    const advice = header
      ? `the header has ${width}. Put quotes round a field that holds the separator`
      : 'an edge is "from to [weight]". Put quotes round a field that holds the separator, start a title ' +
        'with "# ", or add a header that names the source and target columns';
    throw new Refusal(`This row has ${rows.count} fields, but ${advice}. ${OR_ADJACENCY}`, rows.range());
  }

  /** networkx writes an edge's attributes as a Python dictionary: `a b {'weight': 3}`. */
  private weightInDictionary(): number {
    const range = this.rows.range(2);
    const dictionary = this.text.slice(range.start, range.end);
    if (!dictionary.endsWith('}')) throw new Refusal('These attributes lack their closing "}"', range);
    const { weighing } = this;
    const [wanted] = weighing.names();
    let weight = 1;
    for (const [, name, value] of dictionary.matchAll(PAIR_IN_DICTIONARY)) {
      if (name.toLowerCase() === wanted) weight = weighing.parse(name, value, range);
      else weighing.offer(name, range, value);
    }
    return weight;
  }

  private readIncompleteRow(): void {
    const { rows, graph, layout } = this;
    if (this.dialect.usual !== BLANKS && rows.count === 1 && graph.vertexCount === 0 && !layout.header) {
      // A title, if a table follows it.
      const rest = new Rows(this.text, layout.separator, () => false, rows.range().start);
      if (rest.next() && rest.next() && rest.count > 1) return;
    }
    // "a," names a vertex without edges, as a left join writes it.
    const endsWithSeparator = layout.separator > BLANKS && this.text[rows.range().end] === layout.separator;
    const isAlone = listsDependencies(layout) || (!rows.has(this.columns.weight) && endsWithSeparator);
    if (rows.has(this.columns.from) && isAlone) {
      return void this.vertexAt(this.columns.from);
    }
    const separator = { [BLANKS]: 'blanks', '\t': 'a tab' }[layout.separator] ?? quote(layout.separator);
    const range = rows.range();
    const written = quote(this.text.slice(range.start, range.end));
    throw new Refusal(
      `The row ${written} is no edge: that needs a source and a target, separated by ${separator}. ${OR_ADJACENCY}`,
      range,
    );
  }

  /** "source target" was an edge after all if the table goes on to use those names as vertices. */
  private restoreHeaderIfEdge(): void {
    const { graph } = this;
    const { header, isGuess } = this.layout;
    if (header?.fields.length !== 2) return;
    if (header.fields.filter((name) => graph.has(name)).length < (isGuess ? 1 : 2)) return;
    graph.edge(graph.vertex(header.fields[0]), graph.vertex(header.fields[1]), header.start, header.end);
  }
}
