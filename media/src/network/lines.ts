// The lines of a network: their course, and how they are stroked.
import { beside, distance } from '../layout/bends';
import type { Point } from '../layout/geometry';

export type Pen = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export interface Stroke {
  readonly colour: string;
  readonly width: number;
  readonly opacity: number;
  readonly dash?: readonly number[];
  /** How much further than usual it bows, to run beside another line between the same dots. */
  readonly aside?: number;
}

/** A line this short has no room for its arrow. */
const SHORTEST_WITH_ARROW = 16;
/** Arrows sit along the line, since at a busy dot their heads would pile up. */
const ARROW_AT = 0.56;
const LOOP_RADIUS = 7;

/** Every line bows to its right, which keeps the two of a mutual pair apart. */
const bendOf = (from: Point, to: Point): number => Math.min(14, 2 + 0.07 * distance(from, to));

const pointOn = (from: Point, to: Point, bend: number, along: number): Point =>
  beside(from, to, along, 2 * along * (1 - along) * bend);

export function strokeLine(
  pen: Pen,
  from: Point,
  to: Point,
  { colour, width, opacity, dash = [], aside = 0 }: Stroke,
): void {
  Object.assign(pen, { strokeStyle: colour, fillStyle: colour, lineWidth: width, globalAlpha: opacity });
  pen.setLineDash(dash);
  pen.beginPath();
  if (from === to) {
    pen.arc(from.x, from.y - LOOP_RADIUS, LOOP_RADIUS, 0, 2 * Math.PI);
    return pen.stroke();
  }
  const [bend, length] = [bendOf(from, to) + aside, distance(from, to)];
  const control = beside(from, to, 0.5, bend);
  pen.moveTo(from.x, from.y);
  pen.quadraticCurveTo(control.x, control.y, to.x, to.y);
  pen.stroke();
  if (length < SHORTEST_WITH_ARROW) return;
  const tip = pointOn(from, to, bend, ARROW_AT);
  const size = 3.2 + 1.8 * width;
  const [dx, dy] = [(size * (to.x - from.x)) / length, (size * (to.y - from.y)) / length];
  pen.beginPath();
  pen.moveTo(tip.x + dx / 2, tip.y + dy / 2);
  pen.lineTo(tip.x - dx / 2 - 0.42 * dy, tip.y - dy / 2 + 0.42 * dx);
  pen.lineTo(tip.x - dx / 2 + 0.42 * dy, tip.y - dy / 2 - 0.42 * dx);
  pen.fill();
}

/** About how far a point is from a line. */
export function distanceToLine({ x, y }: Point, from: Point, to: Point): number {
  const along = ((x - from.x) * (to.x - from.x) + (y - from.y) * (to.y - from.y)) / distance(from, to) ** 2;
  const nearest = pointOn(from, to, bendOf(from, to), Math.max(0, Math.min(1, along)));
  return Math.hypot(nearest.x - x, nearest.y - y);
}
