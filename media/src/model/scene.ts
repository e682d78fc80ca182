import type { EdgeKind } from '../../../server/src/readers/edge';
import { count } from '../words';
import { MOST_VERTICES, type Group, type Groups } from './groups';
import type { Tangle } from './tangle';

/** A colour and a marker shape, by number. */
export type Shade = number | 'neutral';

interface ItemBase {
  readonly id: string;
  /** The open group it lies in. */
  readonly parent?: string;
  readonly label: string;
  readonly title: string;
  readonly shade: Shade;
  /** While a step is previewed: how many of its vertices would still be on cycles. */
  readonly staying?: number;
}

export interface VertexItem extends ItemBase {
  readonly type: 'vertex';
  readonly vertex: number;
  /** Its place among the key vertices, from 1. */
  readonly rank?: number;
  /** For one taken out of its bubble to show a route: how early on the route it comes, from 0. */
  readonly guest?: number;
}

/** A group: a bubble while closed, a box when open. */
export interface GroupItem extends ItemBase {
  readonly type: 'bubble' | 'box';
  readonly size: number;
}

export type Item = VertexItem | GroupItem;

/** One line on screen: an edge, or all the edges between two items. */
export interface Link {
  readonly id: string;
  readonly source: string;
  readonly target: string;
  readonly edges: number[];
  /** Whether it touches a bubble, and so may stand for edges in both directions. */
  readonly bundle: boolean;
  /** Whether it joins two groups of the outermost level. */
  readonly chord: boolean;
  forward: boolean;
  backward: boolean;
  kind: EdgeKind;
  kept: boolean;
  cut: boolean;
  /** The index of the highlighted route it lies on. */
  route?: number;
}

export interface Scene {
  /** Parents come before their children. */
  readonly items: readonly Item[];
  readonly links: readonly Link[];
  readonly grouped: boolean;
}

export interface SceneOptions {
  readonly open: readonly string[];
  readonly selection: readonly number[];
  /** Lists of edges to highlight. They are drawn even where the spanner dropped them. */
  readonly routes: readonly (readonly number[])[];
  readonly kept: ReadonlySet<number>;
  /** While a step is previewed: the vertices that would still be on cycles. */
  readonly staying?: ReadonlySet<number>;
  readonly cut: ReadonlySet<number>;
  readonly previewCut: boolean;
  readonly showDropped: boolean;
}

/** Longer routes are highlighted through the bubbles, without taking their vertices out. */
const LONGEST_ROUTE_SHOWN = 16;

export const vertexId = (name: string): string => `vertex:${name}`;
export const shadeOf = (group: Group, index: number): Shade => (group.leftovers ? 'neutral' : index);

/** What is on screen. Key vertices, the selection and its routes always stand outside the bubbles. */
export function buildScene(tangle: Tangle, groups: Groups, options: SceneOptions): Scene {
  const { names, edges, keys } = tangle.view;
  const grouped = names.length > MOST_VERTICES;
  const ranks = new Map(keys.map(({ vertex }, index) => [vertex, index + 1]));
  const onRoutes = options.routes.filter((route) => route.length <= LONGEST_ROUTE_SHOWN).flat();
  const outside = [...new Set([...onRoutes.map((edge) => edges[edge].from), ...options.selection])];

  const staying = (vertices: readonly number[]): number | undefined =>
    options.staying && vertices.filter((vertex) => options.staying?.has(vertex)).length;

  const items: Item[] = [];
  const itemOf: Item[] = [];
  const addVertex = (vertex: number, shade: Shade, parent?: string, guest?: number): void => {
    const [label, title, rank] = [tangle.labels[vertex], names[vertex], ranks.get(vertex)];
    itemOf[vertex] = {
      type: 'vertex',
      id: vertexId(title),
      parent,
      label,
      title,
      shade,
      vertex,
      rank,
      guest,
      staying: staying([vertex]),
    };
    items.push(itemOf[vertex]);
  };

  const pending: { group: Group; shade: Shade; parent?: string }[] = groups.top.map((group, index) => ({
    group,
    shade: shadeOf(group, index),
  }));
  for (const { group, shade, parent } of pending) {
    const members = group.vertices.filter((vertex) => !ranks.has(vertex));
    const { id, label } = group;
    const type = options.open.includes(id) ? 'box' : 'bubble';
    const inside = type === 'box' ? members : members.filter((vertex) => !outside.includes(vertex));
    if (!grouped || members.length < 2) {
      for (const vertex of members) addVertex(vertex, shade, parent);
      continue;
    }
    const title = `${group.title} · ${count(inside.length, tangle.words.vertex)}`;
    const item: Item = {
      type,
      id,
      parent,
      label,
      title,
      shade,
      size: inside.length,
      staying: staying(inside),
    };
    if (inside.length > 0) items.push(item);
    const children = type === 'box' ? groups.childrenOf(group) : [];
    pending.push(...children.map((child) => ({ group: child, shade, parent: id })));
    for (const vertex of children.length > 0 ? [] : members) {
      if (type === 'box') addVertex(vertex, shade, id);
      else if (outside.includes(vertex)) addVertex(vertex, shade, parent, outside.indexOf(vertex));
      else itemOf[vertex] = item;
    }
  }
  for (const vertex of ranks.keys()) {
    const index = groups.top.findIndex((group) => group.vertices.includes(vertex));
    addVertex(vertex, shadeOf(groups.top[index], index));
  }
  return { items, links: linksBetween(tangle, itemOf, options), grouped };
}

function linksBetween(tangle: Tangle, itemOf: readonly Item[], options: SceneOptions): Link[] {
  const routeOf = new Map<number, number>();
  options.routes.forEach((route, index) =>
    route.forEach((edge) => routeOf.has(edge) || routeOf.set(edge, index)),
  );

  const links = new Map<string, Link>();
  tangle.view.edges.forEach(({ from, to, kind }, edge) => {
    const [tail, head] = [itemOf[from], itemOf[to]];
    const bundle = tail.type !== 'vertex' || head.type !== 'vertex';
    const [kept, cut, route] = [options.kept.has(edge), options.cut.has(edge), routeOf.get(edge)];
    const wanted = kept || options.showDropped || route !== undefined || (cut && !bundle);
    if (!wanted || (cut && options.previewCut) || (bundle && tail === head)) return;

    const reversed = bundle && head.id < tail.id;
    const [source, target] = reversed ? [head.id, tail.id] : [tail.id, head.id];
    const id = JSON.stringify([source, target]);
    const chord = [tail, head].every(({ type, parent }) => type === 'bubble' && !parent);
    const link = links.get(id) ?? { id, source, target, bundle, chord, kind, ...emptyLink() };
    links.set(id, link);
    link.edges.push(edge);
    link[reversed ? 'backward' : 'forward'] = true;
    link.kept ||= kept;
    link.cut ||= cut;
    link.route ??= route;
    if (kind !== link.kind) link.kind = kind === 'load' || link.kind === 'load' ? 'load' : 'lazy';
  });
  return [...links.values()];
}

function emptyLink(): Pick<Link, 'edges' | 'forward' | 'backward' | 'kept' | 'cut'> {
  return { edges: [], forward: false, backward: false, kept: false, cut: false };
}
