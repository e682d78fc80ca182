import type { Viewport } from '../canvas/camera';
import { boundsOfPoints, type Point, type Rectangle, type Size } from '../layout/geometry';

/** Around the dots, for the names of the outermost. */
const MARGIN = { x: 56, y: 20 };
/** The drawing may be this much wider or taller than it was laid out, to fill the pane. */
const MOST_SQUEEZE = 1.7;
/** In pixels for each unit of the layout: at the closest, every name has room. */
const CLOSEST = 260;
/** A part is shown no larger than this, so that some of what lies around it stays in sight. */
const CLOSEST_FRAME = 70;

/** Maps a layout to the pane. At zoom 1 all of it fits. */
export class Lens {
  zoom = 1;
  /** The point of the layout that is in the middle of the pane. */
  centre: Point;
  private readonly whole: Rectangle;

  constructor(
    points: readonly Point[],
    public pane: Size,
  ) {
    this.whole = boundsOfPoints(points);
    this.centre = this.whole;
  }

  get viewport(): Viewport {
    return { zoom: this.zoom, pan: { x: this.centre.x, y: this.centre.y } };
  }

  set viewport({ zoom, pan }: Viewport) {
    [this.zoom, this.centre] = [zoom, pan];
  }

  /** Pixels for each unit, across and down. */
  get scale(): Point {
    const { x, y } = this.scaleFor(this.whole);
    return { x: this.zoom * Math.min(x, y * MOST_SQUEEZE), y: this.zoom * Math.min(y, x * MOST_SQUEEZE) };
  }

  project(points: readonly Point[]): Point[] {
    const { scale, centre, pane } = this;
    return points.map(({ x, y }) => ({
      x: (x - centre.x) * scale.x + pane.width / 2,
      y: (y - centre.y) * scale.y + pane.height / 2,
    }));
  }

  sees(points: readonly Point[]): boolean {
    const { width, height } = this.pane;
    return this.project(points).every(({ x, y }) => Math.min(x, y, width - x, height - y) >= MARGIN.y / 2);
  }

  fit(): void {
    [this.zoom, this.centre] = [1, this.whole];
  }

  /** Fills the pane with some of the points. */
  frame(points: readonly Point[]): void {
    const part = boundsOfPoints(points);
    this.fit();
    const [fitting, wanted] = [this.scale, this.scaleFor(part)];
    const zoom = Math.min(wanted.x / fitting.x, wanted.y / fitting.y, CLOSEST_FRAME / fitting.x);
    if (zoom > 1) [this.zoom, this.centre] = [zoom, part];
  }

  panBy(dx: number, dy: number): void {
    const { scale, centre } = this;
    this.centre = { x: centre.x - dx / scale.x, y: centre.y - dy / scale.y };
  }

  /** What is at `fixed` stays there. */
  zoomBy(ratio: number, fixed: Point = { x: this.pane.width / 2, y: this.pane.height / 2 }): void {
    const [dx, dy] = [fixed.x - this.pane.width / 2, fixed.y - this.pane.height / 2];
    this.panBy(-dx, -dy);
    this.zoom = Math.max(0.5, this.zoom * Math.min(ratio, Math.max(1, CLOSEST / this.scale.x)));
    this.panBy(dx, dy);
  }

  private scaleFor({ width, height }: Size): Point {
    const inside = (side: number, margin: number): number => Math.max(side - 2 * margin, side / 2, 1);
    return { x: inside(this.pane.width, MARGIN.x) / width, y: inside(this.pane.height, MARGIN.y) / height };
  }
}
