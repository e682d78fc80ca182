import { overlap, type Connection, type Point, type Rectangle } from './geometry';

export interface Line extends Connection {
  /** Whether it is there to be followed by eye, and so worth a longer detour. */
  readonly highlighted: boolean;
  /** In layers: a number to write on it, if there is room. */
  readonly count?: number;
}

/** Past this many lines, none can be followed by eye anyway. */
export const MOST_ROUTED = 600;
export const SAMPLES = 32;
const DETOURS = [0, 24, -24, 48, -48, 76, -76, 108, -108, 144, -144, 190, -190, 250, -250];
/** Keeps the two lines of a mutual dependency apart. */
export const MUTUAL_BEND = 20;

export const distance = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y) || 1;

/** The point a share of the way `along`, moved `aside` to the right. */
export function beside(from: Point, to: Point, along: number, aside: number): Rectangle {
  const [dx, dy, shift] = [to.x - from.x, to.y - from.y, aside / distance(from, to)];
  return { x: from.x + along * dx - shift * dy, y: from.y + along * dy + shift * dx, width: 0, height: 0 };
}

/** Counts the points of a curve that lie on an obstacle. `bend` is how far aside its control point is. */
export function collisions(from: Point, to: Point, bend: number, obstacles: readonly Rectangle[]): number {
  let hits = 0;
  for (let sample = 1; sample < SAMPLES; sample++) {
    const along = sample / SAMPLES;
    const point = beside(from, to, along, 2 * along * (1 - along) * bend);
    if (obstacles.some((obstacle) => overlap(point, obstacle, 6))) hits++;
  }
  return hits;
}

/** A curve whose control point lies in one of its own ends cannot be drawn. */
export const drawable = (from: Rectangle, to: Rectangle, bend: number): boolean =>
  bend === 0 || ![from, to].some((end) => overlap(beside(from, to, 0.5, bend), end, 10));

/** For each line, the gentlest curve that runs behind the fewest shapes. */
export function chooseBends(lines: readonly Line[], shapes: ReadonlyMap<string, Rectangle>): number[] {
  const key = (source: string, target: string): string => JSON.stringify([source, target]);
  const present = new Set(lines.map(({ source, target }) => key(source, target)));
  const chosen = new Map<string, number>();
  return lines.map(({ source, target, highlighted }) => {
    const [from, to] = [shapes.get(source)!, shapes.get(target)!];
    const base = present.has(key(target, source)) ? MUTUAL_BEND : 0;
    if (lines.length > MOST_ROUTED) return drawable(from, to, base) ? base : 0;
    const obstacles = [...shapes.values()].filter((shape) => shape !== from && shape !== to);
    const opposite = chosen.get(key(target, source)) ?? Infinity;
    let best = { bend: 0, cost: Infinity };
    for (const bend of DETOURS.map((detour) => base + detour)) {
      const detourCost = ((highlighted ? 1.5 : 5) * Math.abs(bend - base)) / distance(from, to);
      if (detourCost >= best.cost) break;
      if (Math.abs(bend + opposite) < 2 * MUTUAL_BEND || !drawable(from, to, bend)) continue;
      const cost = detourCost + collisions(from, to, bend, obstacles);
      if (cost < best.cost) best = { bend, cost };
    }
    chosen.set(key(source, target), best.bend);
    return best.bend;
  });
}
