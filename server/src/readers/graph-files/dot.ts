// The DOT language of Graphviz: https://graphviz.org/doc/info/lang.html
import { type EdgeKind, edgeKindNamed } from '../../common/edge';
import { MAX_NESTING, otherFormat, type Range, Refusal, tooDeep, undirected } from '../refusal';
import { DotLexer } from './dot-lexer';
import { checkSize, GraphBuilder } from './graph-builder';
import type { GraphReader } from './reading';
import type { Weighing } from './weighing';

interface Mention extends Range {
  readonly vertex: number;
}

/** The attributes that matter here. One that is set to "" is present and undefined. */
interface Attributes {
  /** The best of the attributes that may hold the weight, and the next best. */
  weight?: number;
  otherWeight?: number;
  key?: string;
  kind?: EdgeKind;
}

interface Subgraph {
  /** Its own `edge [...]` defaults; a named subgraph keeps them when it is opened again. */
  readonly defaults: Attributes;
  readonly named: Map<string, Subgraph>;
  readonly members: Map<number, Mention>;
  /** Stretches of the list of mentions that are not yet in `members`. Most subgraphs never need those. */
  readonly unlisted: [number, number][];
}

const newSubgraph = (): Subgraph => ({ defaults: {}, named: new Map(), members: new Map(), unlisted: [] });

/** Numbers that only say how an edge is drawn. */
const LAYOUT = /^(penwidth|arrowsize|minlen|fontsize|color|label.+)$/;

export const readDot: GraphReader = (text, { weighing }) => {
  const graph = new GraphBuilder(text);
  new DotParser(text, 0, graph, weighing).read();
  return graph.finish();
};

/** Adds to `graph` what the text holds from `start` on. */
export class DotParser {
  private readonly lexer: DotLexer;
  private readonly weightNames: readonly string[];
  /** Every node named inside a subgraph, in order. */
  private readonly mentions: Mention[] = [];
  /** The edges that a later statement can name again: all in a strict graph, otherwise those with a key. */
  private readonly known = new Map<string | number, { edge: number; attributes: Attributes }>();
  private isStrict = false;
  private isDirected = true;

  constructor(
    private readonly text: string,
    private readonly start: number,
    private readonly graph: GraphBuilder,
    private readonly weighing: Weighing,
  ) {
    this.lexer = new DotLexer(text, start);
    this.weightNames = weighing.names(['len', 'weight']);
  }

  read(): void {
    this.checkIsDot();
    const { lexer } = this;
    const undirectedHeads: Range[] = [];
    let count = 0;
    for (lexer.advance(); !lexer.take('end'); count++) {
      this.graph.startGraph();
      this.isStrict = lexer.take('strict');
      this.isDirected = lexer.token === 'digraph';
      if (!this.isDirected) undirectedHeads.push(lexer.range());
      lexer.expect(this.isDirected ? 'digraph' : 'graph', '"digraph"');
      lexer.take('id');
      this.readBody(newSubgraph(), {}, 0);
      while (lexer.take(';'));
    }
    if (undirectedHeads.length === count)
      throw undirected('it is a "graph", not a "digraph"', undirectedHeads[0]);
  }

  /** Word and doT.js templates also end in .dot. A misspelt "digraph g {" is still ours to report. */
  private checkIsDot(): void {
    const probe = new DotLexer(this.text, this.start);
    const head = this.text.slice(this.start, this.start + 4096);
    try {
      probe.advance();
      if (probe.take('strict') || probe.token === 'graph' || probe.token === 'digraph') return;
      if (/^[a-z]{4,9}$/i.test(probe.value) && probe.take('id')) {
        probe.take('id');
        if (probe.take('{') && probe.token !== '{' && this.text.includes('->', this.start)) return;
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (/^\s*(?:strict\s+)?digraph\b/im.test(head)) throw error;
    }
    if (/^[ \t]*(?:strict\s+)?digraph\b[^{\n]{0,200}\{/im.test(head)) return;
    throw otherFormat('This is not a Graphviz file: it does not start with "digraph"');
  }

  private readBody(scope: Subgraph, inherited: Attributes, depth: number): void {
    const { lexer } = this;
    if (depth > MAX_NESTING) throw tooDeep(lexer.start);
    lexer.expect('{');
    let defaults = { ...inherited, ...scope.defaults };
    while (!lexer.take('}')) {
      const { token } = lexer;
      if (token === 'graph' || token === 'node' || token === 'edge') {
        lexer.advance();
        if (lexer.take('id')) lexer.expect('=');
        if (lexer.token !== '[') throw lexer.unexpected(`"[" after "${token}"`);
        const attributes = this.readAttributes(token === 'edge');
        if (token === 'edge') defaults = { ...inherited, ...Object.assign(scope.defaults, attributes) };
      } else {
        this.readStatement(scope, defaults, depth);
      }
      while (lexer.take(';'));
    }
  }

  /** A node, a subgraph, a chain of edges, or `name = value`. */
  private readStatement(scope: Subgraph, defaults: Attributes, depth: number): void {
    const { lexer } = this;
    const first = this.readEnd(scope, defaults, depth, true);
    if (!first) return;
    const ends = [first];
    while (lexer.token === '->' || lexer.token === '--') {
      if ((lexer.token === '->') !== this.isDirected) {
        const message = this.isDirected
          ? 'A digraph joins nodes with "->", not "--"'
          : '"->" needs a "digraph", not a "graph"';
        throw new Refusal(message, lexer.range());
      }
      lexer.advance();
      ends.push(this.readEnd(scope, defaults, depth, false) ?? []);
    }
    const attributes = lexer.token === '[' ? this.readAttributes(ends.length > 1) : undefined;
    for (let index = 1; index < ends.length; index++)
      this.join(ends[index - 1], ends[index], defaults, attributes);
  }

  /** A list of nodes or a subgraph. Undefined when the statement turns out to be `name = value`. */
  private readEnd(
    scope: Subgraph,
    defaults: Attributes,
    depth: number,
    isFirst: boolean,
  ): Mention[] | Subgraph | undefined {
    const { lexer } = this;
    if (lexer.token === 'subgraph' || lexer.token === '{') return this.readSubgraph(scope, defaults, depth);
    const nodes: Mention[] = [];
    do {
      const { source, from, to, start, end } = lexer;
      lexer.expect('id', isFirst && nodes.length === 0 ? 'a statement or "}"' : 'a node');
      if (isFirst && nodes.length === 0 && lexer.take('=')) return void lexer.expect('id', 'a value');
      for (let parts = 0; parts < 2 && lexer.take(':'); parts++) lexer.expect('id', 'a port');
      const mention = { vertex: this.graph.vertex(source, from, to), start, end };
      nodes.push(mention);
      if (depth > 0) this.mentions.push(mention);
    } while (lexer.take(','));
    return nodes;
  }

  private readSubgraph(scope: Subgraph, defaults: Attributes, depth: number): Subgraph {
    const { lexer, mentions } = this;
    const name = lexer.take('subgraph') && lexer.token === 'id' ? lexer.value : undefined;
    const subgraph = (name === undefined ? undefined : scope.named.get(name)) ?? newSubgraph();
    if (name !== undefined) {
      scope.named.set(name, subgraph);
      lexer.advance();
    }
    const firstMention = mentions.length;
    this.readBody(subgraph, defaults, depth + 1);
    subgraph.unlisted.push([firstMention, mentions.length]);
    return subgraph;
  }

  private readAttributes(ofEdges: boolean): Attributes {
    const { lexer } = this;
    const attributes: Attributes = {};
    while (lexer.take('[')) {
      while (!lexer.take(']')) {
        const name = ofEdges ? lexer.value : '';
        lexer.expect('id', 'an attribute or "]"');
        lexer.expect('=');
        if (ofEdges && lexer.token === 'id') this.setAttribute(attributes, name, lexer.value);
        lexer.expect('id', 'a value');
        if (!lexer.take(',')) lexer.take(';');
      }
    }
    return attributes;
  }

  private setAttribute(attributes: Attributes, name: string, value: string): void {
    const { lexer, weighing } = this;
    const rank = this.weightNames.indexOf(name.toLowerCase());
    if (rank >= 0)
      attributes[rank === 0 ? 'weight' : 'otherWeight'] =
        value === '' ? undefined : weighing.parse(name, value, lexer);
    else if (name === 'key') attributes.key = value;
    else if (name === 'kind') attributes.kind = edgeKindNamed(value);
    if (!LAYOUT.test(name)) weighing.offer(name, lexer, value);
  }

  private join(
    left: Mention[] | Subgraph,
    right: Mention[] | Subgraph,
    defaults: Attributes,
    own?: Attributes,
  ): void {
    const count = this.sizeOf(left) * this.sizeOf(right);
    if (count === 0) return;
    const [tails, heads] = [membersOf(left), membersOf(right)];
    checkSize(0, this.graph.edgeCount + count, heads[0]);
    for (const tail of tails) {
      for (const head of heads) {
        // Between two single nodes the edge is all of "a -> b"; otherwise it is the member that sets it apart.
        const { start } = heads.length > 1 ? head : tail;
        const { end } = tails.length > 1 && heads.length === 1 ? tail : head;
        this.addEdge(tail.vertex, head.vertex, start <= end ? { start, end } : head, defaults, own);
      }
    }
  }

  private sizeOf(end: Mention[] | Subgraph): number {
    if (Array.isArray(end)) return end.length;
    for (const [first, last] of end.unlisted.splice(0)) {
      for (let index = first; index < last; index++)
        end.members.set(this.mentions[index].vertex, this.mentions[index]);
    }
    return end.members.size;
  }

  private addEdge(from: number, to: number, range: Range, defaults: Attributes, own?: Attributes): void {
    const { graph } = this;
    if (!this.isDirected) return graph.undirectedLink(range);
    const identity = this.isStrict ? from * 2 ** 24 + to : own?.key && `${from} ${to} ${own.key}`;
    const earlier = identity === undefined ? undefined : this.known.get(identity);
    const edge = earlier?.edge ?? graph.edge(from, to, range.start, range.end);
    const attributes = own
      ? { ...(earlier?.attributes ?? defaults), ...own }
      : (earlier?.attributes ?? defaults);
    if (identity !== undefined) this.known.set(identity, { edge, attributes });
    graph.setWeight(edge, attributes.weight ?? attributes.otherWeight ?? 1);
    graph.setKind(edge, attributes.kind ?? 'load');
  }
}

const membersOf = (end: Mention[] | Subgraph): Mention[] =>
  Array.isArray(end) ? end : [...end.members.values()];
