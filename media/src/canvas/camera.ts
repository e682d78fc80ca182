import type { BoundingBox12, Core, NodeCollection } from 'cytoscape';
import { zoomToFit, type Point, type Size } from '../layout/geometry';

export interface Viewport {
  readonly zoom: number;
  readonly pan: Point;
}

const MARGIN = 18;
/** Fitting a small tangle must not blow it up. */
const CLOSEST_FIT = 1.25;
/** Labels are hard to read below the first zoom, so a part is then shown at the second. */
const [LEAST_ZOOM, READABLE_ZOOM] = [0.72, 0.85];
/** What a layout can count on, however small or hidden the pane is. */
const SMALLEST_ROOM = 240;

const motionTime = (): number => (matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : 220);

const paneOf = ({ clientWidth, clientHeight }: HTMLElement, least: number): Size => ({
  width: Math.max(least, clientWidth - 2 * MARGIN),
  height: Math.max(least, clientHeight - 2 * MARGIN),
});

export const roomIn = (container: HTMLElement): Size => paneOf(container, SMALLEST_ROOM);

const sizeOf = ({ x1, x2, y1, y2 }: BoundingBox12): Size => ({ width: x2 - x1, height: y2 - y1 });

/** Decides what part of the drawing is in view. Until the user takes over, that is as much as can be read. */
export class Camera {
  private steered = false;

  constructor(private readonly cy: Core) {
    cy.on('dragpan scrollzoom pinchzoom', () => (this.steered = true));
    new ResizeObserver(() => {
      if (this.steered) cy.resize();
      else this.settle(false);
    }).observe(cy.container()!);
  }

  /** Undefined until the user has chosen one. */
  get viewport(): Viewport | undefined {
    return this.steered ? { zoom: this.cy.zoom(), pan: { ...this.cy.pan() } } : undefined;
  }

  restore(viewport: Viewport): void {
    this.steered = true;
    this.move(viewport, false);
  }

  /** Shows everything, however small that makes it. */
  fit(): void {
    const all = this.cy.elements().boundingBox();
    this.steered = zoomToFit(sizeOf(all), this.pane) < LEAST_ZOOM;
    this.frame(all, CLOSEST_FIT, true);
  }

  /** Shows everything if it can then be read. Otherwise it shows the selection's neighbourhood, or a key vertex's. */
  settle(animate: boolean): void {
    const { cy } = this;
    this.steered = false;
    cy.resize();
    const parts = [
      cy.nodes('.chosen'),
      cy.nodes('.route'),
      cy.nodes('.key'),
      cy.nodes(':childless').not('.layer'),
    ];
    const part = parts.find((nodes) => nodes.nonempty());
    if (part) this.show(part, animate);
  }

  /** After a change to the drawing: moves only if it was showing everything and no longer does. */
  keepUp(): void {
    const isCalm = this.sees(this.cy.nodes().boundingBox()) || this.cy.zoom() === READABLE_ZOOM;
    if (!this.steered && !isCalm) this.settle(true);
  }

  reveal(part: NodeCollection): void {
    if (!this.sees(part.boundingBox()) || this.cy.zoom() < LEAST_ZOOM) this.show(part, true);
  }

  zoomBy(ratio: number): void {
    this.steered = true;
    const renderedPosition = { x: this.cy.width() / 2, y: this.cy.height() / 2 };
    this.cy.stop(true, true).zoom({ level: this.cy.zoom() * ratio, renderedPosition });
  }

  private get pane(): Size {
    return paneOf(this.cy.container()!, 1);
  }

  /** Brings a part into view at a size that can be read, with as much around it as that allows. */
  private show(part: NodeCollection, animate: boolean): void {
    const { cy, pane } = this;
    const all = cy.elements().boundingBox();
    if (zoomToFit(sizeOf(all), pane) >= LEAST_ZOOM) return this.frame(all, CLOSEST_FIT, animate);
    const choices = [part.union(cy.nodes('.route')), part, part.first()].map((each) => each.boundingBox());
    const kept = choices.find((box) => zoomToFit(sizeOf(box), pane) >= READABLE_ZOOM) ?? choices[2];
    // Pull toward what lies around it, as far as keeps it in view.
    const around = part.closedNeighborhood().nodes().boundingBox();
    const middleOf = (low: 'x1' | 'y1', high: 'x2' | 'y2', length: number): number => {
      const half = length / READABLE_ZOOM / 2;
      const wanted = Math.max(all[low] + half, Math.min(all[high] - half, (around[low] + around[high]) / 2));
      return all[high] - all[low] < 2 * half
        ? (all[low] + all[high]) / 2
        : Math.max(kept[high] - half, Math.min(kept[low] + half, wanted));
    };
    this.centre(
      { x: middleOf('x1', 'x2', pane.width), y: middleOf('y1', 'y2', pane.height) },
      READABLE_ZOOM,
      animate,
    );
  }

  private sees({ x1, x2, y1, y2 }: BoundingBox12): boolean {
    const seen = this.cy.extent();
    return x1 >= seen.x1 && x2 <= seen.x2 && y1 >= seen.y1 && y2 <= seen.y2;
  }

  private frame(box: BoundingBox12, closest: number, animate: boolean): void {
    const zoom = Math.min(closest, zoomToFit(sizeOf(box), this.pane));
    this.centre({ x: (box.x1 + box.x2) / 2, y: (box.y1 + box.y2) / 2 }, zoom, animate);
  }

  private centre({ x, y }: Point, zoom: number, animate: boolean): void {
    this.move(
      { zoom, pan: { x: this.cy.width() / 2 - zoom * x, y: this.cy.height() / 2 - zoom * y } },
      animate,
    );
  }

  private move({ zoom, pan }: Viewport, animate: boolean): void {
    const duration = animate ? motionTime() : 0;
    this.cy.stop(true);
    if (duration > 0) this.cy.animate({ zoom, pan, duration, easing: 'ease-out' });
    else this.cy.viewport({ zoom, pan });
  }
}
