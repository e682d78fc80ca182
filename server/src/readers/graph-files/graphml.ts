// GraphML: http://graphml.graphdrawing.org/specification.html
import { type Tag, visitXml, type XmlVisitor } from '../data/xml';
import { otherFormat, type Range, Refusal, undirected } from '../refusal';
import { GraphBuilder } from './graph-builder';
import type { FileGraph, GraphReader } from './reading';
import type { Weighing } from './weighing';

/** The ids that yEd and igraph make up. Such a node is better known by its label. */
const GENERATED_ID = /^n\d+(?:::n\d+)*$/;

/** An element that is open, and what its text is for. */
interface Frame {
  readonly tag: Tag;
  /** The nearest `graph`'s default. */
  readonly directed: boolean;
  /** The edge or labelled node that it is, or lies within. */
  readonly edge?: number;
  readonly vertex?: number;
  readonly isData?: boolean;
  readonly onText?: (text: string) => void;
}

export const readGraphMl: GraphReader = (text, { weighing }) => {
  if (!/^\s*</.test(text)) throw otherFormat('This is not GraphML: it is not XML');
  const reader = new GraphMlReader(text, weighing);
  visitXml(text, reader);
  return reader.finish();
};

class GraphMlReader implements XmlVisitor {
  private readonly graph: GraphBuilder;
  private readonly frames: Frame[] = [];
  private content = '';
  /** By key id: its place among the names of weights. networkx declares one weight key for each type of number. */
  private readonly weightRanks = new Map<string | undefined, number>();
  /** By key id, for the keys of edges. */
  private readonly keyNames = new Map<string | undefined, string>();
  private bestRank = Infinity;
  private defaultWeight = 1;
  private readonly labelKeys = new Set<string | undefined>();
  private firstUndirected?: Range;

  constructor(
    text: string,
    private readonly weighing: Weighing,
  ) {
    this.graph = new GraphBuilder(text);
  }

  open(tag: Tag): void {
    const parent = this.frames.at(-1);
    if (!parent && tag.name !== 'graphml')
      throw otherFormat('This is not GraphML: its root is not <graphml>', tag);
    const frame = parent ? this.frameFor(tag, parent) : { tag, directed: true };
    if (frame.onText) this.content = '';
    this.frames.push(frame);
  }

  text(text: string): void {
    if (this.frames.at(-1)?.onText) this.content += text;
  }

  close(): void {
    const onText = this.frames.pop()?.onText;
    if (onText && this.content.trim() !== '') onText(this.content.trim());
  }

  finish(): FileGraph {
    if (this.firstUndirected && this.graph.edgeCount === 0)
      throw undirected('its edgedefault says so', this.firstUndirected);
    return this.graph.finish();
  }

  private frameFor(tag: Tag, parent: Frame): Frame {
    const { graph } = this;
    const { directed, edge, vertex } = parent;
    const { attributes } = tag;
    if (parent.isData) {
      const isLabel = tag.name === 'NodeLabel' && vertex !== undefined;
      return {
        tag,
        directed,
        vertex,
        isData: true,
        onText: isLabel ? (text) => graph.label(vertex, text) : undefined,
      };
    }
    switch (tag.name) {
      case 'edge':
        return { tag, directed, edge: this.addEdge(tag, directed) };
      case 'node': {
        const id = required(tag, 'id');
        const added = graph.vertex(id);
        return { tag, directed, vertex: GENERATED_ID.test(id) ? added : undefined };
      }
      case 'data':
        return { tag, directed, vertex, isData: true, onText: this.dataReader(tag, edge, vertex) };
      case 'graph':
        if (parent.tag.name === 'graphml') graph.startGraph();
        if (attributes.edgedefault === 'undirected') this.firstUndirected ??= tag;
        return { tag, directed: attributes.edgedefault ? attributes.edgedefault !== 'undirected' : directed };
      case 'key':
        this.declareKey(tag);
        return { tag, directed };
      case 'default': {
        const { id } = parent.tag.attributes;
        const isWeight = this.weightRanks.get(id) === this.bestRank;
        const onText = (text: string): void =>
          void (this.defaultWeight = this.weighing.parse(this.keyNames.get(id) ?? '', text, tag));
        return { tag, directed, isData: true, onText: isWeight ? onText : undefined };
      }
      case 'hyperedge':
      case 'locator':
        throw new Refusal(`Roundtrip cannot read a graph with a <${tag.name}>`, tag);
      default:
        return { tag, directed };
    }
  }

  private addEdge(tag: Tag, byDefault: boolean): number | undefined {
    const { graph } = this;
    const [from, to] = [graph.vertex(required(tag, 'source')), graph.vertex(required(tag, 'target'))];
    const { directed } = tag.attributes;
    if (directed === undefined ? !byDefault : directed === 'false' || directed === '0') {
      return void graph.undirectedLink(tag);
    }
    const edge = graph.edge(from, to, tag.start, tag.end);
    graph.setWeight(edge, this.defaultWeight);
    return edge;
  }

  private declareKey({ attributes }: Tag): void {
    const name = (attributes['attr.name'] ?? attributes.id ?? '').toLowerCase();
    const isFor = (domain: string): boolean => [domain, 'all', undefined].includes(attributes.for);
    if (isFor('node') && (name === 'label' || name === 'name')) this.labelKeys.add(attributes.id);
    if (isFor('edge')) this.keyNames.set(attributes.id, attributes['attr.name'] ?? name);
    const rank = this.weighing.names().indexOf(name);
    const isText = attributes['attr.type'] === 'string' && name === 'value';
    if (!isFor('edge') || rank < 0 || isText) return;
    this.weightRanks.set(attributes.id, rank);
    if (rank < this.bestRank) [this.bestRank, this.defaultWeight] = [rank, 1];
  }

  private dataReader(tag: Tag, edge?: number, vertex?: number): Frame['onText'] {
    const { graph, weighing } = this;
    const { key = '' } = tag.attributes;
    const name = this.keyNames.get(key) ?? key;
    // Hand-written files often use "weight" without declaring it.
    const isWeight =
      this.bestRank === Infinity
        ? key.toLowerCase() === weighing.names()[0]
        : this.weightRanks.get(key) === this.bestRank;
    if (edge !== undefined && isWeight)
      return (text) => graph.setWeight(edge, weighing.parse(name, text, tag));
    if (edge !== undefined) return (text) => weighing.offer(name, tag, text);
    if (vertex !== undefined && this.labelKeys.has(key)) return (text) => graph.label(vertex, text);
    return undefined;
  }
}

function required(tag: Tag, attribute: string): string {
  const value = tag.attributes[attribute];
  if (value === undefined) throw new Refusal(`This <${tag.name}> has no "${attribute}"`, tag);
  return value;
}
