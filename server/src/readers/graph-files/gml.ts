// The Graph Modelling Language: nested lists of keys and values.
import { MAX_NESTING, otherFormat, quote, type Range, Refusal, tooDeep, undirected } from '../refusal';
import { GraphBuilder } from './graph-builder';
import type { FileGraph, GraphReader } from './reading';
import type { Weighing } from './weighing';
import { isNumber } from './weight';

interface Value extends Range {
  readonly text: string;
}

const TOKEN = /#[^\r\n]*|[[\]]|"[^"]*"?|[^\s[\]"]+/g;
/** GameMaker scripts and geographic XML are .gml too, and the first may well hold `graph[i]`. */
const GRAPH_START =
  /(?:^|\s)graph\s*\[\s*(?:#|\]\s*$|[A-Za-z]\w*\s+(?:["[]|-?[\d.])|(?:node|edge|directed)\b|$)/;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export const readGml: GraphReader = (text, { weighing }) => {
  if (!GRAPH_START.test(text)) throw notGml();
  return new GmlParser(text, weighing).read();
};

const notGml = (): Refusal => otherFormat('This is not a GML graph: it has no "graph [" list');

class GmlParser {
  private readonly graph: GraphBuilder;
  private at = 0;
  private sawGraph = false;
  private readonly declared = new Set<number>();
  /** The ids that an edge has used before their node, and where. */
  private readonly awaited = new Map<number, Value>();

  constructor(
    private readonly text: string,
    private readonly weighing: Weighing,
  ) {
    this.graph = new GraphBuilder(text);
  }

  read(): FileGraph {
    try {
      this.readList(undefined, 0, (key, open) => {
        if (key.text !== 'graph' || open.text !== '[') return false;
        this.readGraph(key, open);
        return true;
      });
    } catch (error) {
      if (this.sawGraph || !(error instanceof Refusal)) throw error;
    }
    if (!this.sawGraph) throw notGml();
    return this.graph.finish();
  }

  private readGraph(head: Value, open: Value): void {
    this.sawGraph = true;
    this.graph.startGraph();
    let directed: Value | undefined;
    this.readList(open, 1, (key, value) => {
      if (key.text === 'directed') directed = value;
      if (value.text !== '[' || (key.text !== 'node' && key.text !== 'edge')) return false;
      const fields = new Map<string, Value>();
      this.readList(value, 2, (name, field) => {
        if (field.text !== '[') fields.set(name.text.toLowerCase(), field);
        return false;
      });
      const range = { start: key.start, end: this.at };
      if (key.text === 'node') this.addNode(fields, range);
      else this.addEdge(fields, range);
      return true;
    });
    if (!directed || Number(content(directed)) === 0)
      throw undirected('it does not say "directed 1"', directed ?? head);
    for (const id of this.awaited.values()) throw new Refusal(`No node has the id ${quote(content(id))}`, id);
  }

  private addNode(fields: ReadonlyMap<string, Value>, range: Range): void {
    const id = required(fields, 'id', range);
    const vertex = this.graph.vertex(content(id));
    if (this.declared.has(vertex)) throw new Refusal(`Two nodes have the id ${quote(content(id))}`, id);
    this.declared.add(vertex);
    this.awaited.delete(vertex);
    const label = fields.get('label') ?? fields.get('name');
    this.graph.label(vertex, label && content(label));
  }

  private addEdge(fields: ReadonlyMap<string, Value>, range: Range): void {
    const { graph, weighing } = this;
    const [from, to] = ['source', 'target'].map((name) => {
      const id = required(fields, name, range);
      const vertex = graph.vertex(content(id));
      if (!this.declared.has(vertex) && !this.awaited.has(vertex)) this.awaited.set(vertex, id);
      return vertex;
    });
    const edge = graph.edge(from, to, range.start, range.end);
    for (const [name, value] of fields) weighing.offer(name, value, value.text);
    const name = weighing.names().find((each) => fields.has(each));
    const weight = name && fields.get(name);
    if (weight && (name !== 'value' || isNumber(content(weight))))
      graph.setWeight(edge, weighing.parse(name, content(weight), weight));
  }

  /** Reads up to the `]` that matches `open`. `visit` says whether it has read a value that is itself a list. */
  private readList(
    open: Value | undefined,
    depth: number,
    visit?: (key: Value, value: Value) => boolean,
  ): void {
    if (open && depth > MAX_NESTING) throw tooDeep(open.start);
    for (let key = this.next(); key?.text !== ']' || !open; key = this.next()) {
      if (!key && open) throw new Refusal('This "[" is never closed', open);
      if (!key) return;
      if (!/^[A-Za-z_]\w*$/.test(key.text))
        throw new Refusal(`Expected a key but found ${quote(key.text)}`, key);
      const value = this.next();
      if (!value || value.text === ']') throw new Refusal(`The key ${quote(key.text)} has no value`, key);
      if (!visit?.(key, value) && value.text === '[') this.readList(value, depth + 1);
    }
  }

  private next(): Value | undefined {
    TOKEN.lastIndex = this.at;
    let match = TOKEN.exec(this.text);
    while (match?.[0].startsWith('#')) match = TOKEN.exec(this.text);
    if (!match) return undefined;
    this.at = TOKEN.lastIndex;
    const value = { text: match[0], start: match.index, end: this.at };
    const isUnclosed = value.text.startsWith('"') && (value.text.length === 1 || !value.text.endsWith('"'));
    if (isUnclosed) throw new Refusal('This string is never closed', value);
    return value;
  }
}

function required(fields: ReadonlyMap<string, Value>, name: string, owner: Range): Value {
  const value = fields.get(name);
  if (!value) throw new Refusal(`This list has no "${name}"`, owner);
  return value;
}

function content({ text }: Value): string {
  if (!text.startsWith('"')) return text;
  return text
    .slice(1, -1)
    .replace(
      /&(?:#(\d{1,7}|x[\da-f]{1,6})|(amp|lt|gt|quot|apos));/gi,
      (whole, number?: string, name?: string) => {
        const code = Number(`0${number}`);
        return name ? ENTITIES[name.toLowerCase()] : code <= 0x10ffff ? String.fromCodePoint(code) : whole;
      },
    );
}
