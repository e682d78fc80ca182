export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Placed by its centre. */
export type Rectangle = Point & Size;

export interface Shape extends Size {
  readonly id: string;
}

export interface Connection {
  readonly source: string;
  readonly target: string;
  /** In layers: whether it is always drawn, and so should cross little. */
  readonly strong?: boolean;
}

/** Between an open group's frame and what is in it. */
export const BOX_PADDING = 16;

export const overlap = (a: Rectangle, b: Rectangle, gap: number): boolean =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 + gap &&
  Math.abs(a.y - b.y) < (a.height + b.height) / 2 + gap;

/** Its sign says on which side of the line from `a` to `b` lies `c`. */
const sideOf = (a: Point, b: Point, c: Point): number =>
  (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** Whether two straight lines cross. Sharing an end is no crossing. */
export function cross(a: Point, b: Point, c: Point, d: Point): boolean {
  return sideOf(a, b, c) * sideOf(a, b, d) < -1e-6 && sideOf(c, d, a) * sideOf(c, d, b) < -1e-6;
}

export function boundsOf(rectangles: readonly Rectangle[]): Rectangle {
  const left = Math.min(...rectangles.map(({ x, width }) => x - width / 2));
  const right = Math.max(...rectangles.map(({ x, width }) => x + width / 2));
  const top = Math.min(...rectangles.map(({ y, height }) => y - height / 2));
  const bottom = Math.max(...rectangles.map(({ y, height }) => y + height / 2));
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

/** Each counts as a small square, so that the bounds are never empty. */
export const boundsOfPoints = (points: readonly Point[]): Rectangle =>
  boundsOf(points.map(({ x, y }) => ({ x, y, width: 0.1, height: 0.1 })));

/** The zoom at which `content` just fits in `room`. */
export const zoomToFit = (content: Size, room: Size): number =>
  Math.min(room.width / content.width, room.height / content.height);

/** The spot nearest to where `wanted` is that keeps `gap` away from all that is `taken`. */
export function nearestFreeSpot(wanted: Rectangle, taken: readonly Rectangle[], gap: number): Rectangle {
  const step = 8;
  for (let radius = 0; ; radius += step + radius / 50) {
    const tries = Math.min(96, 1 + Math.ceil((2 * Math.PI * radius) / step));
    for (let turn = 0; turn < tries; turn++) {
      const angle = (2 * Math.PI * turn) / tries;
      const spot = {
        ...wanted,
        x: wanted.x + radius * Math.sin(angle),
        y: wanted.y + radius * Math.cos(angle),
      };
      if (!taken.some((other) => overlap(spot, other, gap))) return spot;
    }
  }
}
