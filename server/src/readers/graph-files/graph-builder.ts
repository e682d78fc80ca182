import { EDGE_KINDS, type EdgeKind } from '../../common/edge';
import { Lines } from '../../common/lines';
import { type Range, Refusal, undirected } from '../refusal';
import { NameTable } from './name-table';
import type { FileGraph } from './reading';

const MAX_VERTICES = 16_000_000;
const MAX_EDGES = 50_000_000;

const tooMany = (what: string, limit: number, range?: Range): Refusal =>
  new Refusal(`The graph has more than the limit of ${limit.toLocaleString('en-US')} ${what}`, range);

export function checkSize(vertices: number, edges: number, range?: Range): void {
  if (vertices > MAX_VERTICES) throw tooMany('vertices', MAX_VERTICES, range);
  if (edges > MAX_EDGES) throw tooMany('edges', MAX_EDGES, range);
}

const SYMMETRY_IS_NO_ACCIDENT = 12;

/** Compares a checksum of the edges with one of their reverses; a chance match is one in four billion. */
function isSymmetric(from: Int32Array, to: Int32Array): boolean {
  const scramble = (one: number, other: number): number => {
    let mixed = Math.imul(one, 0x9e3779b1) ^ Math.imul(other + 1, 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
    return mixed ^ (mixed >>> 13);
  };
  let difference = 0;
  for (let edge = 0; edge < from.length; edge++) {
    difference = (difference + scramble(from[edge], to[edge]) - scramble(to[edge], from[edge])) | 0;
  }
  return difference === 0 && from.some((vertex, edge) => vertex !== to[edge]);
}

function resized<Column extends Int32Array | Float64Array | Uint8Array>(old: Column, size: number): Column {
  const column = new (old.constructor as new (size: number) => Column)(size);
  column.set(old.subarray(0, size));
  return column;
}

/** Collects what a reader finds in `text`. */
export class GraphBuilder {
  edgeCount = 0;
  private graphCount = 0;
  private readonly table = new NameTable();
  private readonly labels = new Map<number, string>();
  private readonly notices: { message: string; range: Range }[] = [];
  private undirectedLinks?: { count: number; first: Range };
  private from = new Int32Array(256);
  private to = new Int32Array(256);
  private starts = new Int32Array(256);
  private ends = new Int32Array(256);
  private weights?: Float64Array;
  private kinds?: Uint8Array;

  constructor(private readonly text: string) {}

  get vertexCount(): number {
    return this.table.names.length;
  }

  /** The vertex that the file knows as `id`, or as that stretch of it. Added when new. */
  vertex(id: string, start?: number, end?: number): number {
    if (this.graphCount > 1) return this.laterVertex(id.slice(start, end));
    return this.numbered(id, start, end);
  }

  /** Starts one of the several graphs that a file may hold. They share no vertices. */
  startGraph(): void {
    this.graphCount++;
  }

  /** Looks at every vertex, so it is not for loops. */
  has(id: string): boolean {
    return this.table.names.includes(id);
  }

  /** Shows a vertex under a better name than its id. */
  label(vertex: number, label: string | undefined): void {
    if (label) this.labels.set(vertex, label);
  }

  /** Adds a `load` edge of weight 1, written from `start` to `end`, and returns its number. */
  edge(from: number, to: number, start: number, end: number): number {
    const edge = this.edgeCount++;
    if (edge === this.from.length) {
      checkSize(0, edge + 1, { start, end });
      this.resize(Math.min(edge * 2, MAX_EDGES));
    }
    this.from[edge] = from;
    this.to[edge] = to;
    this.starts[edge] = start;
    this.ends[edge] = end;
    if (this.weights) this.weights[edge] = 1;
    return edge;
  }

  setWeight(edge: number, weight: number): void {
    if (weight !== 1) this.weights ??= new Float64Array(this.from.length).fill(1, 0, this.edgeCount);
    if (this.weights) this.weights[edge] = weight;
  }

  setKind(edge: number, kind: EdgeKind): void {
    if (kind !== 'load') this.kinds ??= new Uint8Array(this.from.length);
    if (this.kinds) this.kinds[edge] = EDGE_KINDS.indexOf(kind);
  }

  /** Notes a link without a direction. As two edges it would be a cycle that nobody drew. */
  undirectedLink(range: Range): void {
    (this.undirectedLinks ??= { count: 0, first: range }).count++;
  }

  notice(message: string, range: Range): void {
    this.notices.push({ message, range });
  }

  finish(): FileGraph {
    if (this.undirectedLinks) {
      const { count, first } = this.undirectedLinks;
      if (this.edgeCount === 0) throw undirected('none of its links has a direction', first);
      this.notice(
        `Left out ${count} undirected ${count === 1 ? 'link' : 'links'}: Roundtrip analyses directed graphs`,
        first,
      );
    }
    this.resize(this.edgeCount);
    if (this.edgeCount >= SYMMETRY_IS_NO_ACCIDENT && isSymmetric(this.from, this.to)) {
      this.notice(
        'Every edge is also written the other way round. If that stands for an undirected graph, its ' +
          '2-cycles mean nothing: Roundtrip analyses directed graphs',
        { start: this.starts[0], end: this.ends[0] },
      );
    }
    const { from, to, starts, ends, kinds } = this;
    const index = new Lines(this.text);
    const lines = new Int32Array(this.edgeCount);
    // Offsets become columns and lengths in place, which saves two arrays.
    for (let edge = 0; edge < lines.length; edge++) {
      const line = (lines[edge] = index.lineOf(starts[edge]));
      ends[edge] = index.lengthOn(line, starts[edge], ends[edge]);
      starts[edge] -= index.startOf(line);
    }
    return {
      names: this.shownNames(),
      from,
      to,
      weights: this.weights?.some((weight) => weight !== 1) ? this.weights : undefined,
      kinds,
      lines,
      columns: starts,
      lengths: ends,
      notices: this.notices.map(({ message, range }) => ({
        message,
        span: index.span(range.start, range.end),
      })),
    };
  }

  private laterVertex(id: string): number {
    const vertex = this.numbered(`${id} (graph ${this.graphCount})`);
    if (!this.labels.has(vertex)) this.label(vertex, id);
    return vertex;
  }

  private numbered(id: string, start?: number, end?: number): number {
    const vertex = this.table.idOf(id, start, end);
    if (vertex >= MAX_VERTICES) throw tooMany('vertices', MAX_VERTICES);
    return vertex;
  }

  /** Labels where there are any; vertices that share one are told apart by their ids. */
  private shownNames(): readonly string[] {
    const ids = this.table.names;
    if (this.labels.size === 0) return ids;
    const wanted = ids.map((id, vertex) => this.labels.get(vertex) ?? id);
    const uses = new Map<string, number>();
    for (const name of wanted) uses.set(name, (uses.get(name) ?? 0) + 1);
    const names = wanted.map((name, vertex) => {
      const id = ids[vertex];
      if (uses.get(name) === 1) return name;
      return id === name || id.startsWith(`${name} (`) ? id : `${name} (${id})`;
    });
    return uses.size === ids.length || new Set(names).size === ids.length ? names : ids;
  }

  private resize(size: number): void {
    this.from = resized(this.from, size);
    this.to = resized(this.to, size);
    this.starts = resized(this.starts, size);
    this.ends = resized(this.ends, size);
    this.weights &&= resized(this.weights, size);
    this.kinds &&= resized(this.kinds, size);
  }
}
