// Mermaid flowcharts: https://mermaid.js.org/syntax/flowchart.html
import { type EdgeKind, edgeKindNamed } from '../../common/edge';
import { MAX_NESTING, otherFormat, quote, type Range, Refusal, tooDeep } from '../refusal';
import { checkSize, GraphBuilder } from './graph-builder';
import type { GraphReader } from './reading';
import type { Weighing } from './weighing';

interface Mention extends Range {
  readonly vertex: number;
}
type Direction = 'forward' | 'both' | 'none' | 'invisible';
interface Link {
  readonly direction: Direction;
  readonly kind: EdgeKind;
  readonly weight: number;
}

const FRONT_MATTER = /\s*---[ \t]*[\r\n][^]*?[\r\n]---/y;
const HEAD = /(?:flowchart(?:-elk)?|graph)(?![\w-])(?:[ \t]*(?:T[BD]|B[TR]|RL|LR|[<>^v])(?!\w))?/y;
const SEPARATORS = /[\s;]*/y;
const BLANKS = /[^\S\r\n]*/y;
const SPACE = /\s*/y;
const COMMENT = /%%\{[^]{0,20000}?\}%%|%%[^\r\n]*/y;
const STATEMENT_END = /[;\r\n]|%%|$/y;
/** Statements that make no edge and end with their line. */
const ONE_LINER = /(?:accTitle[ \t]*:|accDescr[ \t]*:|direction[ \t]+\w\w\b)[^\r\n]*|accDescr\s*\{[^}]*\}/y;
/** Those that may also end at a semicolon. */
const KEYWORD = /(?:style|linkStyle|classDef|class|click|subgraph)(?=\s|$)(?![ \t]*(?:--|==|-\.|&))/y;
const KEYWORD_PIECE = /"[^"]*"|\[[^[\]"\r\n]*\]|\([^()"\r\n]*\)|#\w+;|[^;\r\n]/y;
const ID_PIECE = /[^\s\-=~:;&@%"<>|()[\]{}]+|-(?![->.])|=(?!=)|:(?!::)|%(?!%)|&(?=[^\s&])/y;
const CLASS = /:::\w[\w-]{0,200}?(?=--|-\.|[^\w-]|$)/y;
const LINK_ID = /[\w-]+@(?=[-=<xo~])/y;
const LINK = /([xo<]?)(?:-{2,}([-xo>])|={2,}([=xo>])|-?\.+-([xo>]?))|~{3,}/y;
const LABELLED_LINK = /([xo<]?)(--|==|-\.)/y;
const LINK_ENDS: Readonly<Record<string, RegExp>> = {
  '--': /"[^"]*"|-{2,}([-xo>])|--/g,
  '==': /"[^"]*"|={2,}([=xo>])|==/g,
  '-.': /"[^"]*"|\.-([xo>]?)/g,
};
const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '{': '}', '>': ']', '|': '|' };
/** The ids that exporters make up, our own among them. Such a node is better known by its label. */
const GENERATED_ID = /^n\d+$/;

/** How our own export labels a dotted link: with its weight, if any, and its kind. */
const KIND_LABEL = /^\|"(?:(\S+) )?(lazy|type|parent)"\|$/;

export const readMermaid: GraphReader = (text, { weighing }) => {
  const graph = new GraphBuilder(text);
  new MermaidParser(text, 0, graph, weighing).read();
  return graph.finish();
};

/** Adds to `graph` what the text holds from `at` on. */
export class MermaidParser {
  constructor(
    private readonly text: string,
    private at: number,
    private readonly graph: GraphBuilder,
    private readonly weighing: Weighing,
  ) {}

  read(): void {
    this.take(FRONT_MATTER);
    this.skipGap();
    if (!this.take(HEAD))
      throw otherFormat('This is not a Mermaid flowchart: it does not start with "flowchart" or "graph"');
    this.graph.startGraph();
    const subgraphs: Range[] = [];
    while (this.skipGap()) {
      const start = this.at;
      const keyword = this.take(KEYWORD)?.[0];
      if (keyword) {
        if (keyword === 'subgraph' && subgraphs.push({ start, end: this.at }) > MAX_NESTING)
          throw tooDeep(start);
        while (this.take(KEYWORD_PIECE));
      } else if (this.take(/end(?=[\s;]|$)/y)) {
        if (!subgraphs.pop()) throw new Refusal('This "end" closes no subgraph', { start, end: this.at });
      } else if (!this.take(ONE_LINER)) {
        this.readChain();
      }
    }
    if (subgraphs.length > 0) throw new Refusal('This subgraph has no "end"', subgraphs.at(-1));
  }

  /** Says whether anything follows. */
  private skipGap(): boolean {
    do this.take(SEPARATORS);
    while (this.take(COMMENT));
    return this.at < this.text.length;
  }

  private readChain(): void {
    let tails = this.readNodes();
    for (let link = this.readLink(); link; link = this.readLink()) {
      const { direction } = link;
      const heads = this.readNodes();
      checkSize(0, this.graph.edgeCount + tails.length * heads.length, heads[0]);
      for (const tail of tails) {
        for (const head of heads) {
          const { start } = heads.length > 1 ? head : tail;
          const { end } = tails.length > 1 && heads.length === 1 ? tail : head;
          if (direction === 'none') this.graph.undirectedLink({ start, end });
          if (direction === 'forward' || direction === 'both') this.addEdge(tail, head, { start, end }, link);
          if (direction === 'both') this.addEdge(head, tail, { start, end }, link);
        }
      }
      tails = heads;
    }
    this.take(BLANKS);
    STATEMENT_END.lastIndex = this.at;
    if (!STATEMENT_END.test(this.text)) throw this.unexpected('a link such as "-->"');
  }

  private addEdge(from: Mention, to: Mention, { start, end }: Range, { kind, weight }: Link): void {
    const edge = this.graph.edge(from.vertex, to.vertex, start, end);
    this.graph.setKind(edge, kind);
    this.graph.setWeight(edge, weight);
  }

  private readNodes(): Mention[] {
    const nodes = [this.readNode()];
    while (this.take(/[^\S\r\n]*&\s*/y)) nodes.push(this.readNode());
    return nodes;
  }

  private readNode(): Mention {
    const { text } = this;
    const start = this.at;
    while (this.take(ID_PIECE));
    if (this.at === start) throw this.unexpected('a node');
    const id = text.slice(start, this.at);
    const vertex = this.graph.vertex(id);
    this.take(/[ \t]+(?=[[({])/y);
    const shape = '[({>'.includes(text[this.at]) ? this.readEnclosed() : '';
    const end = this.at;
    this.take(CLASS);
    if (this.take(/@(?=\{)/y)) this.readEnclosed();
    if (GENERATED_ID.test(id)) this.graph.label(vertex, labelOf(shape));
    return { vertex, start, end };
  }

  /** A link may start or end on a line of its own. */
  private readLink(): Link | undefined {
    const before = this.at;
    this.take(SPACE);
    this.take(LINK_ID);
    const start = this.at;
    const direction = this.readArrow();
    if (!direction) return void (this.at = before);
    const arrow = this.text.slice(start, this.at);
    this.take(SPACE);
    const label = this.text[this.at] === '|' ? this.readEnclosed() : '';
    const own = arrow === '-.->' ? KIND_LABEL.exec(label) : null;
    const words = own ? own[1] : label.replace(/^\|"?|"?\|$/g, '') || /\s(.+)\s/.exec(arrow)?.[1];
    const weight = this.weightIn(words?.trim(), { start, end: this.at });
    this.take(SPACE);
    return { direction, kind: edgeKindNamed(own?.[2]), weight };
  }

  /** A label is a weight only if the user says so. */
  private weightIn(label: string | undefined, range: Range): number {
    const { weighing } = this;
    if (!label) return 1;
    weighing.offer('label', range, label);
    return weighing.names().includes('label') ? weighing.parse('label', label, range) : 1;
  }

  private readArrow(): Direction | undefined {
    const start = this.at;
    const whole = this.take(LINK);
    if (whole)
      return whole[0].startsWith('~') ? 'invisible' : directionOf(whole[1], whole[2] ?? whole[3] ?? whole[4]);
    const opening = this.take(LABELLED_LINK);
    if (!opening) return undefined;
    const ends = LINK_ENDS[opening[2]];
    ends.lastIndex = this.at;
    let closing = ends.exec(this.text);
    while (closing?.[0].startsWith('"')) closing = ends.exec(this.text);
    if (closing?.[1] === undefined) {
      throw new Refusal('This link is not finished; an arrow is written "-->"', { start, end: this.at });
    }
    this.at = ends.lastIndex;
    return directionOf(opening[1], closing[1]);
  }

  /** Steps over a shape or a label, from its opening mark to the one that matches it. */
  private readEnclosed(): string {
    const { text, at: start } = this;
    const closer = CLOSERS[text[start]];
    const opener = closer === ']' ? '[' : text[start];
    for (let [at, depth] = [start + 1, 1]; at > 0 && at < text.length; at++) {
      if (text[at] === '"') at = text.indexOf('"', at + 1);
      else if (text[at] === closer && --depth === 0) return text.slice(start, (this.at = at + 1));
      else if (text[at] === opener && ++depth > MAX_NESTING) throw tooDeep(at);
    }
    throw new Refusal(`This ${quote(text[start])} is never closed`, { start, end: start + 1 });
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private unexpected(wanted: string): Refusal {
    const start = Math.min(this.at, this.text.trimEnd().length - 1);
    const found = /^\S*/.exec(this.text.slice(this.at, this.at + 80))?.[0];
    return new Refusal(`Expected ${wanted} but found ${found ? quote(found) : 'nothing'}`, {
      start,
      end: start + (found?.length || 1),
    });
  }
}

const directionOf = (tail: string, head: string): Direction =>
  head === '' || !'xo>'.includes(head) ? 'none' : tail === head.replace('>', '<') ? 'both' : 'forward';

function labelOf(shape: string): string {
  const label = /^[[({>/\\]{1,3}"?([^]*?)"?[\])}/\\]{1,3}$/.exec(shape)?.[1] ?? '';
  return label.replace(/#(\d{1,6});/g, (_, code: string) => String.fromCodePoint(Number(code)));
}
