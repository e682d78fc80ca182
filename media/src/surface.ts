// What the three ways of painting a tangle have in common.
import type { Item } from './model/scene';

/** What a row of the side panel is about. */
export type Subject = { vertex: number } | { edge: number };

export interface Surface {
  /** It takes the keyboard's focus. */
  readonly root: HTMLElement;
  zoomBy(ratio: number): void;
  /** Shows everything. */
  fit(): void;
  /** Makes a vertex or an edge stand out; without one, nothing. */
  point(at?: Subject): void;
  /** Brings a selected vertex into view, and has the keyboard go on from there. */
  reveal(vertex: number): void;
  /** The whole picture as base64. */
  png(): string;
}

export interface SurfaceListener {
  /** `adding` when a modifier key is held. */
  select(vertex: number, adding: boolean): void;
  clearSelection(): void;
  pickEdges(edges: readonly number[]): void;
  /** Opens or closes a group in a layer. */
  toggleGroup(id: string): void;
  /** Absent where there is no editor. */
  openVertex?: (vertex: number) => void;
  viewportChanged(): void;
}

export function pick(listener: SurfaceListener, item: Item, adding: boolean): void {
  if (item.type === 'vertex') listener.select(item.vertex, adding);
  else listener.toggleGroup(item.id);
}

/** A pane this narrow shares the window with code. The stylesheet has the same width. */
export const isBesideCode = (): boolean => innerWidth <= 720;

/** Browsers refuse canvases much larger than this. */
export const MOST_PIXELS = 8000;
