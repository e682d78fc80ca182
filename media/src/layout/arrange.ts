import { chooseBends, type Line } from './bends';
import { forceLayout } from './forces';
import { BOX_PADDING, boundsOf, nearestFreeSpot, overlap } from './geometry';
import type { Connection, Point, Rectangle, Shape, Size } from './geometry';
import { layeredLayout } from './layered';
import type { LinesInLayers } from './lines-in-layers';
import { hubLayout, onInnerRing, ringLayout } from './ring';

/** An item with the room its label needs. A box has the size of the bubble it was. */
export interface Figure extends Shape {
  readonly type: 'vertex' | 'bubble' | 'box';
  readonly parent?: string;
  /** Key vertices go in the middle of a ring, in this order. */
  readonly rank?: number;
  /** Guests go between the middle and the ring, in this order, and have a home only while they stay. */
  readonly guest?: number;
  /** In layers: which, and for a guest the group that it stands beside. */
  readonly layer?: number;
  readonly beside?: string;
}

const GUEST = 'guest\n';

/** Where each figure has been put, relative to the box it is in. Figures stay at home unless something is in the way. */
export type Homes = Record<string, Point>;

export const homeKey = ({ id, parent = '', guest }: Pick<Figure, 'id' | 'parent' | 'guest'>): string =>
  `${guest === undefined ? '' : GUEST}${parent}\n${id}`;

export interface ArrangeRequest {
  /** Parents come before their children. */
  readonly figures: readonly Figure[];
  readonly lines: readonly Line[];
  /** What decides the layout, if not the lines themselves. */
  readonly structure?: readonly Connection[];
  readonly room: Size;
  readonly homes: Homes;
}

export interface Arrangement extends Partial<LinesInLayers> {
  readonly places: Map<string, Rectangle>;
  /** By box: the point its children's homes are measured from. */
  readonly origins: Map<string, Point>;
  /** By line. */
  readonly bends: number[];
  /** By layer. */
  readonly bands?: Rectangle[];
  readonly homes: Homes;
  /** Whether the outermost level was laid out from nothing. */
  readonly fresh: boolean;
}

export const BOX_TITLE = 22;
const GAP = 12;
const ROOM_FOR_ARROWS = 22;
const ORIGIN = { x: 0, y: 0 };

/** A room of the given proportions that leaves `slack` times the figures' own area. */
function roomFor(figures: readonly Size[], slack: number, proportion: number): Size {
  const area = slack * figures.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  return { width: Math.sqrt(area * proportion), height: Math.sqrt(area / proportion) };
}

/** Groups on a ring around the vertices that tie them together. */
function aroundKeys(figures: readonly Figure[], room: Size): Rectangle[] {
  const inner = figures.filter(({ rank }) => rank).sort((a, b) => a.rank! - b.rank!);
  const outer = figures.filter(({ rank }) => !rank);
  const middle = { width: room.width * 0.42, height: room.height * 0.4 };
  const [hub, ring] = [hubLayout(inner, middle), ringLayout(outer, room)];
  return figures.map((figure) => (figure.rank ? hub[inner.indexOf(figure)] : ring[outer.indexOf(figure)]));
}

function firstLayout(figures: readonly Figure[], request: ArrangeRequest): Rectangle[] {
  const connections = request.structure ?? request.lines;
  const onlyVertices = figures.every(({ type }) => type === 'vertex');
  if (figures[0].parent !== undefined) {
    return forceLayout(figures, connections, roomFor(figures, onlyVertices ? 1.5 : 1.7, 1.1));
  }
  // In a narrow pane the drawing keeps its shape and is zoomed out.
  const needed = roomFor(figures, 2, Math.max(0.8, Math.min(1.7, request.room.width / request.room.height)));
  const room = {
    width: Math.min(1100, Math.max(request.room.width, needed.width)),
    height: Math.min(860, Math.max(request.room.height, needed.height)),
  };
  if (!onlyVertices) return aroundKeys(figures, room);
  return layeredLayout(figures, connections, room) ?? forceLayout(figures, connections, room);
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
  const mean = (axis: keyof Point): number => near.reduce((sum, point) => sum + point[axis], 0) / near.length;
  return near.length > 0 ? { x: mean('x'), y: mean('y') } : ORIGIN;
}

/** Places the figures of one box, or of the outermost level, so that none overlap, and records their homes. */
function arrangeLevel(
  figures: readonly Figure[],
  boxSizes: ReadonlyMap<string, Size>,
  homes: Homes,
  request: ArrangeRequest,
): { placed: Map<string, Rectangle>; fresh: boolean } {
  const placed = new Map<string, Rectangle>();
  const place = (id: string, { x, y }: Point, { width, height }: Size, tolerance: number): Point => {
    const [wanted, taken] = [{ x, y, width, height }, [...placed.values()]];
    const free = !taken.some((other) => overlap(wanted, other, tolerance));
    const spot = free ? wanted : nearestFreeSpot(wanted, taken, Math.max(GAP, tolerance));
    placed.set(id, spot);
    return { x: spot.x, y: spot.y };
  };

  const residents = figures.filter(({ guest, parent }) => guest === undefined || parent);
  const homeless = (figure: Figure): boolean => !homes[homeKey(figure)];
  const settle = (figure: Figure, spot: Point, gap: number): void =>
    void (homes[homeKey(figure)] = place(figure.id, spot, figure, gap));
  const fresh = residents.filter(homeless).length > residents.length * 0.7;
  if (fresh) firstLayout(residents, request).forEach((spot, index) => settle(residents[index], spot, GAP));
  for (const figure of figures) {
    if (!homeless(figure) && !placed.has(figure.id)) place(figure.id, homes[homeKey(figure)], figure, 0);
  }
  const ring = boundsOf([...placed.values()]);
  const guests = figures.filter((figure) => !residents.includes(figure)).sort((a, b) => a.guest! - b.guest!);
  for (const figure of figures.filter(homeless)) {
    const turn = guests.indexOf(figure);
    const spot =
      turn < 0 ? amongNeighbours(figure.id, request.lines, placed) : onInnerRing(turn, guests.length, ring);
    settle(figure, spot, ROOM_FOR_ARROWS);
  }
  // An open group moves to where there is room, so that everything else can stay.
  const boxes = figures.filter(({ type }) => type === 'box');
  for (const { id } of boxes) placed.delete(id);
  for (const box of boxes) place(box.id, homes[homeKey(box)], boxSizes.get(box.id)!, GAP);
  return { placed, fresh };
}

/** Lays out each open group, innermost first, and then moves it into place as one piece. */
export function arrange(request: ArrangeRequest): Arrangement {
  const { figures, lines } = request;
  const staying = new Set(figures.map(homeKey));
  const homes = Object.fromEntries(
    Object.entries(request.homes).filter(([key]) => !key.startsWith(GUEST) || staying.has(key)),
  );
  const childrenOf = (box?: string): Figure[] => figures.filter(({ parent }) => parent === box);
  const relative = new Map<string, Rectangle>();
  const frames = new Map<string, Rectangle>();
  for (const { id } of figures.filter(({ type }) => type === 'box').reverse()) {
    const { placed } = arrangeLevel(childrenOf(id), frames, homes, request);
    placed.forEach((spot, child) => relative.set(child, spot));
    const { x, y, width, height } = boundsOf([...placed.values()]);
    const [wider, taller] = [2 * BOX_PADDING, 2 * BOX_PADDING + BOX_TITLE];
    frames.set(id, { x, y: y - BOX_TITLE / 2, width: width + wider, height: height + taller });
  }
  const { placed, fresh } = arrangeLevel(childrenOf(undefined), frames, homes, request);
  placed.forEach((spot, id) => relative.set(id, spot));

  const places = new Map<string, Rectangle>();
  const origins = new Map<string, Point>();
  for (const { id, parent } of figures) {
    const [spot, origin, frame] = [relative.get(id)!, origins.get(parent ?? '') ?? ORIGIN, frames.get(id)];
    const [x, y] = [spot.x + origin.x, spot.y + origin.y];
    if (frame) origins.set(id, { x: x - frame.x, y: y - frame.y });
    else places.set(id, { ...spot, x, y });
  }
  return { places, origins, bends: chooseBends(lines, places), homes, fresh };
}
