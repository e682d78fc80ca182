// The graphs that come as JSON, told apart by their shape.
import { type EdgeKind, edgeKindNamed } from '../../common/edge';
import { lazy } from '../../common/lazy';
import type { Data, Entry } from '../data/data';
import { parseJson } from '../data/json';
import { otherFormat, Refusal, undirected } from '../refusal';
import { GraphBuilder } from './graph-builder';
import type { FileGraph, GraphReader } from './reading';
import type { Weighing } from './weighing';

const npmModule = lazy<typeof import('../lockfiles/npm')>(() => require('../lockfiles/npm'));
const cyclonedxModule = lazy<typeof import('../lockfiles/cyclonedx')>(() =>
  require('../lockfiles/cyclonedx'),
);

export const readJsonGraph: GraphReader = (text, { weighing }) => {
  const root = parseJson(text);
  if (root.get('lockfileVersion').exists) {
    return npmModule().npmLockGraph(root, text);
  }
  if (root.get('bomFormat').exists) {
    return cyclonedxModule().bomGraph(root, text);
  }
  if (root.get('modules').type === 'array' && root.get('summary').type === 'object')
    return readCruise(root, text);
  for (const body of [root, root.get('graph'), root.get('elements')]) {
    const links = linksOf(body);
    if (links) return new NodeLink(text, body, weighing).read(links);
  }
  if (root.type === 'array' && root.items().every(({ type }) => type === 'object' || type === 'array')) {
    return new NodeLink(text, root, weighing).read(root);
  }
  if (root.type === 'object' && root.entries().some(({ value }) => value.type === 'array'))
    return readAdjacency(root, text);
  if (root.type === 'object' && root.entries().length === 0) return new GraphBuilder(text).finish();
  throw otherFormat(
    'This JSON is not a graph. Expected "nodes" with "links" or "edges", a map from each name to a list of names, ' +
      "or dependency-cruiser's output",
  );
};

/** Undefined for `{"edges": ["nodes"], "nodes": []}`, which is a map between two modules of those names. */
function linksOf(body: Data): Data | undefined {
  const links = ['links', 'edges', 'adjacency']
    .map((key) => body.get(key))
    .find(({ type }) => type === 'array');
  const firstLink = links?.items()[0];
  if (!links || firstLink?.type === 'string') return undefined;
  const isMap = (): boolean =>
    body
      .entries()
      .every(
        ({ name, value }) =>
          value.type === 'array' &&
          (name === 'nodes' || value.items().every(({ type }) => type === 'string')),
      ) && body.entries().length > 2;
  return !firstLink && isMap() ? undefined : links;
}

const NESTS = /^(attributes|metadata|weight)$/;

/** As networkx, D3, Cytoscape, graphology and our own `graph` command write it. */
class NodeLink {
  private readonly graph: GraphBuilder;
  /** Where nodes have no ids, links give their positions in the list. */
  private byPosition?: readonly number[];

  constructor(
    private readonly text: string,
    private readonly body: Data,
    private readonly weighing: Weighing,
  ) {
    this.graph = new GraphBuilder(text);
  }

  read(links: Data): FileGraph {
    const { body, graph } = this;
    const [directed, type] = [body.get('directed'), body.get('options', 'type')];
    if (directed.text === 'false') throw undirected('"directed" is false', directed);
    if (type.text === 'undirected') throw undirected('its options say so', type);

    const nodes = this.addNodes(body.get('nodes'));
    const isAdjacency = links.start === body.get('adjacency').start && body.get('adjacency').exists;
    for (const [position, item] of links.items().entries()) {
      if (!isAdjacency) this.addLink(item);
      else if (position >= nodes.length) throw new Refusal('This list belongs to no node', item);
      else
        for (const link of item.items())
          this.addEdge(nodes[position], this.vertex(link.get('id'), link, 'an "id"'), link);
    }
    return graph.finish();
  }

  private addNodes(list: Data): number[] {
    const { graph } = this;
    if (list.type === 'object') return list.entries().map(({ name }) => graph.vertex(name));
    const nodes = list.items().map(unwrapped);
    const idOf = (node: Data): Data | undefined => (node.type === 'object' ? first(node, 'id', 'key') : node);
    if (nodes.every(idOf)) return nodes.map((node) => this.vertex(idOf(node), node, 'an "id"'));
    const vertices = nodes.map((node, position) =>
      graph.vertex((idOf(node) ?? first(node, 'name', 'label'))?.text ?? String(position)),
    );
    if (new Set(vertices).size < vertices.length)
      throw new Refusal('Two of these nodes have one name and no "id"', list);
    return (this.byPosition = vertices);
  }

  private addLink(item: Data): void {
    const link = unwrapped(item);
    const [source, target] =
      link.type === 'array' ? link.items() : [first(link, 'source', 'from'), first(link, 'target', 'to')];
    const [from, to] = [this.vertex(source, link, 'a "source"'), this.vertex(target, link, 'a "target"')];
    if (link.get('directed').text === 'false' || link.get('undirected').text === 'true')
      this.graph.undirectedLink(link);
    else this.addEdge(from, to, link, target);
  }

  /** A link that runs over several lines is placed at its target. */
  private addEdge(from: number, to: number, link: Data, target = link): void {
    const { graph } = this;
    const { start, end } = /[\r\n]/.test(this.text.slice(link.start, link.start + 3)) ? target : link;
    const edge = graph.edge(from, to, start, end);
    const weight = this.weightOf(link.type === 'array' ? link.items()[2] : link);
    if (weight)
      graph.setWeight(edge, this.weighing.parse(weight.name, weight.value.text ?? '', weight.value));
    const written = link.get('kind').text;
    graph.setKind(edge, edgeKindNamed(written));
  }

  /** `holder` is a link, or the third item of one that is a list. */
  private weightOf(holder: Data | undefined): Pick<Entry, 'name' | 'value'> | undefined {
    const { weighing } = this;
    if (!holder?.exists) return undefined;
    if (holder.type !== 'object') return { name: 'weight', value: holder };
    // graphology and the JSON Graph Format keep attributes apart.
    const attributes = holder
      .entries()
      .flatMap((entry) =>
        entry.value.type === 'object' && NESTS.test(entry.name) ? entry.value.entries() : entry,
      );
    for (const { name, value } of attributes)
      if (value.type === 'literal') weighing.offer(name, value, value.text);
    const isWeight = ({ name, value }: Entry): boolean =>
      value.exists && (name !== 'value' || value.type !== 'string');
    for (const wanted of weighing.names()) {
      const found = attributes.find((each) => each.name.toLowerCase() === wanted && isWeight(each));
      if (found) return found;
    }
    return undefined;
  }

  private vertex(id: Data | undefined, owner: Data, what: string): number {
    // D3 replaces ids by the nodes themselves, and networkx writes a tuple as a list.
    if (id?.type === 'object') return this.vertex(first(id, 'id', 'name'), owner, what);
    if (id?.type === 'array') return this.graph.vertex(this.text.slice(id.start, id.end).replace(/\s+/g, ''));
    if (!id?.exists) throw new Refusal(`Expected ${what} here`, owner);
    if (!this.byPosition || id.type !== 'literal') return this.graph.vertex(id.require(what));
    const vertex = this.byPosition[Number(id.text)];
    if (vertex === undefined) throw new Refusal(`There is no node number ${id.text}`, id);
    return vertex;
  }
}

const first = (object: Data, ...keys: string[]): Data | undefined => {
  for (const key of keys) if (object.get(key).exists) return object.get(key);
  return undefined;
};

/** Cytoscape keeps everything under "data". */
const unwrapped = (item: Data): Data =>
  item.get('data').type === 'object' && !first(item, 'id', 'source', 'from') ? item.get('data') : item;

/** `{"a.js": ["b.js"]}`, as madge writes it. */
function readAdjacency(root: Data, text: string): FileGraph {
  const graph = new GraphBuilder(text);
  for (const { name, value } of root.entries()) {
    const from = graph.vertex(name);
    for (const item of value.items())
      graph.edge(from, graph.vertex(item.require('a name', value)), item.start, item.end);
  }
  return graph.finish();
}

function readCruise(root: Data, text: string): FileGraph {
  const graph = new GraphBuilder(text);
  for (const module of root.get('modules').items()) {
    const from = graph.vertex(module.get('source').require('a "source"', module));
    for (const dependency of module.get('dependencies').items()) {
      const resolved = dependency.get('resolved');
      const to = graph.vertex(resolved.require('a "resolved"', dependency));
      graph.setKind(graph.edge(from, to, resolved.start, resolved.end), cruisedKind(dependency));
    }
  }
  return graph.finish();
}

function cruisedKind(dependency: Data): EdgeKind {
  const is = (flag: string): boolean => dependency.get(flag).text === 'true';
  const types = dependency.get('dependencyTypes').items();
  const isType = types.some(({ text }) =>
    /^(?:type-only|type-import|jsdoc|pre-compilation-only)$/.test(text ?? ''),
  );
  return isType || is('typeOnly') || is('preCompilationOnly') ? 'type' : is('dynamic') ? 'lazy' : 'load';
}
