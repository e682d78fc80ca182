// What is on screen, apart from how it looks and where it is.
import type { EdgeKind } from '../../../server/src/common/edge';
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
  /** In a scene of layers, from the top. */
  readonly layer?: number;
}

export interface VertexItem extends ItemBase {
  readonly type: 'vertex';
  readonly vertex: number;
  /** Its place among the key vertices, from 1. */
  readonly rank?: number;
  /** The bubble that it was taken out of, to show a route. */
  readonly beside?: string;
}

/** Vertices of one layer: a bubble while closed, a box when open. */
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
  /** How many imports those stand for. */
  imports: number;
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
  /** In layers, by layer: how many imports lead down past its lower edge. */
  readonly flow?: readonly number[];
}

export interface SceneOptions {
  readonly open: readonly string[];
  readonly selection: readonly number[];
  /** Lists of edges to highlight. */
  readonly routes: readonly (readonly number[])[];
  isDrawn(edge: number): boolean;
  /** The others are drawn faintly. */
  readonly kept: ReadonlySet<number>;
  /** While a step is previewed: the vertices that would still be on cycles. */
  readonly staying?: ReadonlySet<number>;
  readonly cut: ReadonlySet<number>;
}

/** Longer routes are highlighted through the bubbles, without taking their vertices out. */
const LONGEST_ROUTE_SHOWN = 16;

export const vertexId = (name: string): string => `vertex:${name}`;

/** The vertices that are taken out of their groups: those of the selection and its routes. */
export function guestsOf({ view }: Tangle, { routes, selection }: SceneOptions): number[] {
  const onRoutes = routes.filter((route) => route.length <= LONGEST_ROUTE_SHOWN).flat();
  return [...new Set([...onRoutes.map((edge) => view.edges[edge].from), ...selection])];
}

export const staying = (vertices: readonly number[], options: SceneOptions): number | undefined =>
  options.staying && vertices.filter((vertex) => options.staying?.has(vertex)).length;

export function vertexItem(
  { view, labels }: Tangle,
  vertex: number,
  options: SceneOptions,
): Omit<VertexItem, 'shade'> {
  const title = view.names[vertex];
  const rank = view.keys.findIndex((key) => key.vertex === vertex) + 1 || undefined;
  return {
    type: 'vertex',
    id: vertexId(title),
    label: labels[vertex],
    title,
    vertex,
    rank,
    staying: staying([vertex], options),
  };
}
