// A tangle in layers. A layer shows each of its vertices if they fit, and otherwise folds the least telling.
import { groupBy } from '../../../server/src/common/group-by';
import type { Connection } from '../layout/geometry';
import { count, numeral } from '../words';
import { type Group, type Groups, SMALLEST_GROUP } from './groups';
import type { Layers } from './layers';
import { linksBetween } from './links';
import { sum } from './numbers';
import {
  guestsOf,
  type Item,
  type Scene,
  type SceneOptions,
  staying,
  vertexId,
  type VertexItem,
  vertexItem,
} from './scene';
import type { Tangle } from './tangle';

/** Vertices of one layer that are drawn as one. */
interface Fold {
  readonly group?: Group;
  readonly vertices: readonly number[];
}

/** In pixels, by estimate: the font is not known here. */
const ROW_WIDTH = 900;
const CHARACTER = 6.5;
const AROUND = { plain: 30, marked: 46, key: 66, fold: 56 };
const MOST_IN_ROW = 12;
const SMALLEST_FOLD = 3;
const MOST_NAMED_FOLDS = 2;

/** `structure` has what decides the positions, which is the same whatever is selected, opened or switched on. */
export function layeredScene(
  tangle: Tangle,
  groups: Groups,
  layers: Layers,
  options: SceneOptions,
): Scene & { structure: Connection[] } {
  const { view, words } = tangle;
  const groupOf = groups.colouredOf;
  const labelOf = ({ group, vertices }: Fold, size = vertices.length): string =>
    group ? `${numeral(size)} in ${group.label}` : `${numeral(size)} more`;
  const { shortLabels: labels } = tangle;
  const widthOf = (vertex: number): number =>
    CHARACTER * labels[vertex].length +
    AROUND[view.keys.some((key) => key.vertex === vertex) ? 'key' : groupOf[vertex] ? 'marked' : 'plain'];
  const weight = tellingness(tangle, layers);
  const guests = guestsOf(tangle, options);

  const items: Item[] = [];
  const itemOf: Item[] = [];
  const closedId: string[] = [];
  layers.members.forEach((members, layer) => {
    const addVertex = (vertex: number, more?: Pick<VertexItem, 'parent' | 'beside'>): void => {
      itemOf[vertex] = {
        ...vertexItem(tangle, vertex, options),
        label: labels[vertex],
        shade: groups.shadeOf(groupOf[vertex]),
        layer,
        ...more,
      };
      items.push(itemOf[vertex]);
    };
    const ranked = members.toSorted((a, b) => weight[b] - weight[a]);
    const { shown, folds } = fitted(
      ranked,
      groupOf,
      widthOf,
      (fold) => CHARACTER * labelOf(fold).length + AROUND.fold,
    );
    for (const vertex of shown) {
      addVertex(vertex);
      closedId[vertex] = vertexId(view.names[vertex]);
    }
    for (const fold of folds) {
      const id = `layer:${layer}>${fold.group?.id ?? ''}`;
      const type = options.open.includes(id) ? 'box' : 'bubble';
      const inside = fold.vertices.filter((vertex) => type === 'box' || !guests.includes(vertex));
      const item: Item = {
        type,
        id,
        label: labelOf(fold, inside.length),
        title: `${fold.group?.title ?? 'Others in this layer'} · ${count(inside.length, words.vertex)}`,
        shade: groups.shadeOf(fold.group),
        size: inside.length,
        staying: staying(inside, options),
        layer,
      };
      items.push(item);
      for (const vertex of fold.vertices) {
        closedId[vertex] = id;
        if (type === 'box') addVertex(vertex, { parent: id });
        else if (guests.includes(vertex)) addVertex(vertex, { beside: id });
        else itemOf[vertex] = item;
      }
    }
  });

  const flow = layers.members.map(() => 0);
  const structure = new Map<string, Connection>();
  view.edges.forEach(({ from, to, imports = 1 }, edge) => {
    for (let layer = layers.layerOf[from]; layer < layers.layerOf[to]; layer++) flow[layer] += imports;
    const [source, target] = [closedId[from], closedId[to]];
    if (source !== target)
      structure.set(`${source}\n${target}`, { source, target, strong: layers.against.has(edge) });
  });
  return { items, links: linksBetween(tangle, itemOf, options), flow, structure: [...structure.values()] };
}

/** By vertex: key vertices come first, then those on the shortest cycle, then those with most edges in the cut, then with most edges. */
function tellingness({ view: { names, edges, keys, cycle } }: Tangle, { against }: Layers): number[] {
  const weight = names.map(() => 0);
  edges.forEach(({ from, to }, edge) => {
    for (const end of [from, to]) weight[end] += against.has(edge) ? 1 : 1 / edges.length;
  });
  for (const edge of cycle) weight[edges[edge].from] += edges.length;
  for (const { vertex } of keys) weight[vertex] += 3 * edges.length;
  return weight;
}

/** As many of the first vertices as leave room for the folds of the rest. */
function fitted(
  ranked: readonly number[],
  groupOf: readonly (Group | undefined)[],
  vertexWidth: (vertex: number) => number,
  foldWidth: (fold: Fold) => number,
): { shown: number[]; folds: Fold[] } {
  for (let size = Math.min(ranked.length, MOST_IN_ROW); ; size--) {
    const rest = ranked.slice(size);
    const named = Array.from(
      groupBy(rest, (vertex) => groupOf[vertex]),
      ([group, vertices]) => ({ group, vertices }),
    )
      .filter(({ group, vertices }) => group && vertices.length >= SMALLEST_GROUP)
      .sort((a, b) => b.vertices.length - a.vertices.length)
      .slice(0, MOST_NAMED_FOLDS);
    const others = rest.filter((vertex) => !named.some(({ group }) => group === groupOf[vertex]));
    // A smaller fold would save little room.
    const isFolded = others.length >= SMALLEST_FOLD;
    const shown = [...ranked.slice(0, size), ...(isFolded ? [] : others)];
    const folds: Fold[] = [...named, ...(isFolded ? [{ vertices: others }] : [])];
    if (size <= 1 || sum([...shown.map(vertexWidth), ...folds.map(foldWidth)]) <= ROW_WIDTH)
      return { shown, folds };
  }
}
