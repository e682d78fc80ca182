// Places the labelled boxes of a small spanner.
import { chooseBends, type Line } from './bends';
import { forceLayout } from './forces';
import {
  type Connection,
  nearestFreeSpot,
  overlap,
  type Point,
  type Rectangle,
  type Shape,
  type Size,
} from './geometry';
import { layeredLayout } from './layered';
import type { LinesInLayers } from './lines-in-layers';

/** An item with the room its label needs. All but `rank` and the size matter only in layers. */
export interface Figure extends Shape {
  /** A box has the size of the bubble it was. */
  readonly type: 'vertex' | 'bubble' | 'box';
  readonly rank?: number;
  readonly layer?: number;
  readonly parent?: string;
  /** The bubble that it was taken out of, to show a route. */
  readonly beside?: string;
}

/** By id: where each figure has been put. It stays there unless something is in the way. */
export type Homes = Record<string, Point>;

export interface ArrangeRequest {
  /** Parents come before their children. */
  readonly figures: readonly Figure[];
  readonly lines: readonly Line[];
  /** What decides the layout, whichever lines are drawn. */
  readonly structure: readonly Connection[];
  readonly room: Size;
  readonly homes: Homes;
}

export interface Arrangement extends Partial<LinesInLayers> {
  readonly places: Map<string, Rectangle>;
  /** By line. */
  readonly bends: number[];
  /** By layer. */
  readonly bands?: Rectangle[];
  readonly homes: Homes;
  /** Whether it was laid out from nothing. */
  readonly fresh: boolean;
}

const GAP = 12;
const ROOM_FOR_ARROWS = 22;

function firstLayout({ figures, structure, room: pane }: ArrangeRequest): Rectangle[] {
  // In a narrow pane the drawing keeps its shape, and a part of it is shown.
  const area = 2 * figures.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const proportion = Math.max(0.8, Math.min(1.7, pane.width / pane.height));
  const room = {
    width: Math.min(1100, Math.max(pane.width, Math.sqrt(area * proportion))),
    height: Math.min(860, Math.max(pane.height, Math.sqrt(area / proportion))),
  };
  return layeredLayout(figures, structure, room) ?? forceLayout(figures, structure, room);
}

/** A newcomer starts among the figures it is connected to. */
function amongNeighbours(
  id: string,
  lines: readonly Connection[],
  placed: ReadonlyMap<string, Point>,
): Point {
  const near = lines.flatMap(
    ({ source, target }) => placed.get(source === id ? target : target === id ? source : '') ?? [],
  );
  const mean = (axis: keyof Point): number =>
    near.reduce((sum, point) => sum + point[axis], 0) / (near.length || 1);
  return { x: mean('x'), y: mean('y') };
}

/** No two figures overlap. */
export function arrange(request: ArrangeRequest): Arrangement {
  const { figures, lines } = request;
  const homes = { ...request.homes };
  const places = new Map<string, Rectangle>();
  const place = ({ id, width, height }: Figure, { x, y }: Point, tolerance: number): Point => {
    const [wanted, taken] = [{ x, y, width, height }, [...places.values()]];
    const free = !taken.some((other) => overlap(wanted, other, tolerance));
    const spot = free ? wanted : nearestFreeSpot(wanted, taken, Math.max(GAP, tolerance));
    places.set(id, spot);
    return { x: spot.x, y: spot.y };
  };

  const newcomers = figures.filter(({ id }) => !homes[id]);
  const fresh = newcomers.length > figures.length * 0.7;
  if (fresh) {
    firstLayout(request).forEach(
      (spot, index) => (homes[figures[index].id] = place(figures[index], spot, GAP)),
    );
  } else {
    for (const figure of figures) if (homes[figure.id]) place(figure, homes[figure.id], 0);
    for (const figure of newcomers)
      homes[figure.id] = place(figure, amongNeighbours(figure.id, lines, places), ROOM_FOR_ARROWS);
  }
  return { places, bends: chooseBends(lines, places), homes, fresh };
}
