// One view of JSON, YAML and TOML documents in which every value knows where it is written.
import { MAX_NESTING, type Range, Refusal, tooDeep } from '../refusal';

const TYPES = ['object', 'array', 'string', 'literal', 'null', 'alias'] as const;
/** A `literal` is a number, a boolean or a date. An `alias` is YAML's, and is never followed. */
export type DataType = (typeof TYPES)[number];

const [TYPE, START, END, AFTER, CELL_SIZE] = [0, 1, 2, 3, 4];

/**
 * A document as a flat list of values in the order of the text, 16 bytes each, so that a graph of millions
 * of edges fits in memory. An object's children are its keys and values in turn.
 */
export class Document {
  cells = new Int32Array(64 * CELL_SIZE);
  /** The content of those scalars that are not simply their stretch of the text. */
  readonly decoded = new Map<number, string>();
  private size = 0;
  private readonly unclosed: number[] = [];

  constructor(readonly text: string) {}

  open(type: 'object' | 'array', start: number): void {
    if (this.unclosed.push(this.add(type, start, start)) > MAX_NESTING) throw tooDeep(start);
  }

  close(end: number): void {
    const cell = this.unclosed.pop() ?? 0;
    this.cells[cell + END] = end;
    this.cells[cell + AFTER] = this.size;
  }

  /** The stretch may include quotes. */
  scalar(type: DataType, content: string, start: number, end: number): void {
    const quotes = Number(type === 'string' && end - start >= 2 && `"'`.includes(this.text[start]));
    const cell = this.add(type, start + quotes, end - quotes);
    const isVerbatim =
      content.length === end - start - 2 * quotes && this.text.startsWith(content, start + quotes);
    if (!isVerbatim) this.decoded.set(cell, content);
  }

  /** A state to which `rewind` can go back. */
  mark(): readonly [size: number, depth: number] {
    return [this.size, this.unclosed.length];
  }

  rewind([size, depth]: ReturnType<Document['mark']>): void {
    for (let cell = size; cell < this.size; cell += CELL_SIZE) this.decoded.delete(cell);
    [this.size, this.unclosed.length] = [size, depth];
  }

  root(): Data {
    return new Data(this, this.size > 0 ? 0 : -1);
  }

  private add(type: DataType, start: number, end: number): number {
    if (this.size === this.cells.length) {
      const larger = new Int32Array(this.size * 2);
      larger.set(this.cells);
      this.cells = larger;
    }
    const { cells, size: cell } = this;
    cells[cell + TYPE] = TYPES.indexOf(type);
    cells[cell + START] = start;
    cells[cell + END] = end;
    cells[cell + AFTER] = this.size += CELL_SIZE;
    return cell;
  }
}

/** A value of a document, or the absence of one. An absent value is empty, so look-ups can be chained. */
export class Data implements Range {
  constructor(
    private readonly document: Document,
    private readonly cell: number,
  ) {}

  get type(): DataType {
    return this.cell < 0 ? 'null' : TYPES[this.document.cells[this.cell + TYPE]];
  }

  get exists(): boolean {
    return this.type !== 'null';
  }

  get start(): number {
    return this.cell < 0 ? 0 : this.document.cells[this.cell + START];
  }

  get end(): number {
    return this.cell < 0 ? 0 : this.document.cells[this.cell + END];
  }

  /** A string's content, or a literal as it is written. Undefined for anything else. */
  get text(): string | undefined {
    if (!this.is('string') && !this.is('literal')) return undefined;
    return this.document.decoded.get(this.cell) ?? this.document.text.slice(this.start, this.end);
  }

  /** As `text`, but refuses the file if there is none. `what` names the value, `owner` is what should hold it. */
  require(what: string, owner: Range = this): string {
    const { text } = this;
    if (text === undefined) throw new Refusal(`Expected ${what}`, this.exists ? this : owner);
    return text;
  }

  /** Follows a path of keys. Takes time in proportion to the number of keys passed over. */
  get(key: string, ...rest: string[]): Data {
    let data = this.child(key);
    for (const inner of rest) data = data.child(inner);
    return data;
  }

  /** Refuses the file if the value is there but is no array. */
  items(): Data[] {
    return this.children('array');
  }

  /** Refuses the file if the value is there but is no object. */
  entries(): Entry[] {
    const children = this.children('object');
    return Array.from({ length: children.length / 2 }, (_, index) => {
      const key = children[2 * index];
      return { name: key.require('a name as the key'), key, value: children[2 * index + 1] };
    });
  }

  private is(type: DataType): boolean {
    if (this.type === 'alias') throw new Refusal('YAML aliases are not followed; write the value out', this);
    return this.type === type;
  }

  private children(type: 'array' | 'object'): Data[] {
    if (!this.exists) return [];
    if (!this.is(type))
      throw new Refusal(type === 'array' ? 'Expected a list' : 'Expected names and values', this);
    const { document } = this;
    const children: Data[] = [];
    const end = document.cells[this.cell + AFTER];
    for (let cell = this.cell + CELL_SIZE; cell < end; cell = document.cells[cell + AFTER]) {
      children.push(new Data(document, cell));
    }
    return children;
  }

  private child(key: string): Data {
    const { document } = this;
    const { cells, decoded, text } = document;
    const end = this.is('object') ? cells[this.cell + AFTER] : 0;
    for (let cell = this.cell + CELL_SIZE; cell < end; cell = cells[cells[cell + AFTER] + AFTER]) {
      const start = cells[cell + START];
      const isKey = decoded.has(cell)
        ? decoded.get(cell) === key
        : cells[cell + END] - start === key.length && text.startsWith(key, start);
      if (isKey) return new Data(document, cells[cell + AFTER]);
    }
    return new Data(document, -1);
  }
}

export interface Entry {
  readonly name: string;
  readonly key: Data;
  readonly value: Data;
}
