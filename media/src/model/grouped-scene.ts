// The spanner as it is: every vertex of a small tangle, or a large one's groups around its key vertices.
import { count } from '../words';
import { MOST_VERTICES, type Group, type Groups } from './groups';
import { linksBetween } from './links';
import {
  guestsOf,
  type Item,
  type Scene,
  type SceneOptions,
  type Shade,
  shadeOf,
  staying,
  vertexItem,
} from './scene';
import type { Tangle } from './tangle';

/** A smaller one would take as much room as its vertices. */
const SMALLEST_BUBBLE = 3;

/** Key vertices, the selection and its routes always stand outside the bubbles. */
export function groupedScene(tangle: Tangle, groups: Groups, options: SceneOptions): Scene {
  const { names, keys } = tangle.view;
  const grouped = names.length > MOST_VERTICES;
  const ranks = new Set(keys.map(({ vertex }) => vertex));
  const outside = guestsOf(tangle, options);

  const items: Item[] = [];
  const itemOf: Item[] = [];
  const addVertex = (vertex: number, shade: Shade, parent?: string, guest?: number): void =>
    void items.push((itemOf[vertex] = { ...vertexItem(tangle, vertex, options), shade, parent, guest }));

  const pending: { group: Group; shade: Shade; parent?: string }[] = groups.top.map((group, index) => ({
    group,
    shade: shadeOf(group, index),
  }));
  for (const { group, shade, parent } of pending) {
    const members = group.vertices.filter((vertex) => !ranks.has(vertex));
    const { id, label } = group;
    const type = options.open.includes(id) ? 'box' : 'bubble';
    const inside = type === 'box' ? members : members.filter((vertex) => !outside.includes(vertex));
    if (!grouped || members.length < SMALLEST_BUBBLE) {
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
      staying: staying(inside, options),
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
  for (const vertex of ranks) {
    const index = groups.top.findIndex((group) => group.vertices.includes(vertex));
    addVertex(vertex, shadeOf(groups.top[index], index));
  }
  // Bubbles carry their own names.
  const colours = grouped || groups.top.length < 2 ? [] : groups.top;
  return { items, links: linksBetween(tangle, itemOf, options), grouped, colours };
}
