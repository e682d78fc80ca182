import type { Viewport } from '../canvas/camera';
import type { Theme } from '../canvas/theme';
import { element } from '../dom';
import { Keyboard, KEYBOARD_HELP, type Stop, type Walkable } from '../keyboard';
import { overlap, type Point, type Size } from '../layout/geometry';
import type { Presentation } from '../model/presentation';
import type { Item } from '../model/scene';
import { isBesideCode, MOST_PIXELS, type Subject, type SurfaceListener } from '../surface';
import type { Tooltip } from '../tooltip';
import { Lens } from './lens';
import { distanceToLine } from './lines';
import { Painting } from './paint';

/** How near the pointer must be, in pixels. */
const [NEAR_DOT, NEAR_LINE] = [4, 3];
/** A press that moves no further than this is a click. */
const WOBBLE = 4;
/** An exported picture has this many pixels between neighbours, for their names. */
const SPACING_IN_PNG = 110;

interface Shown {
  readonly presentation: Presentation;
  readonly theme: Theme;
  /** By vertex. */
  readonly points: readonly Point[];
  readonly lens: Lens;
}

/** A spanner too large for labelled boxes: a dot for each vertex, and a line for each edge. */
export class Network implements Walkable {
  private readonly canvas = element('canvas');
  readonly root = element(
    'div',
    { id: 'network', tabIndex: 0, role: 'application', ariaLabel: `Spanner. ${KEYBOARD_HELP}`, hidden: true },
    this.canvas,
  );
  private readonly keyboard: Keyboard;
  private shown?: Shown;
  private painting?: Painting;
  private pointed?: Subject;
  private cursor?: number;
  /** Until the user zooms or pans, it shows everything, or beside code the selection's neighbourhood. */
  private isSteered = false;
  private nextFrame = 0;

  constructor(
    private readonly listener: SurfaceListener,
    private readonly tooltip: Tooltip,
    private readonly describe: (edges: readonly number[]) => string,
    announce: (text: string) => void,
  ) {
    this.keyboard = new Keyboard(this, listener, announce);
    new ResizeObserver(() => this.settle()).observe(this.root);
    this.followPointer();
    // For browser tests, which cannot see into a canvas.
    Object.defineProperty(this.root, 'painting', { get: () => this.painting });
  }

  /** Undefined until the user has chosen one. */
  get viewport(): Viewport | undefined {
    return this.isSteered ? this.shown?.lens.viewport : undefined;
  }

  show(presentation: Presentation, points: readonly Point[], theme: Theme, viewport?: Viewport): void {
    const lens = new Lens(points, this.pane);
    if (viewport) lens.viewport = viewport;
    this.shown = { presentation, theme, points, lens };
    [this.isSteered, this.pointed, this.painting] = [viewport !== undefined, undefined, undefined];
    if (this.cursor !== undefined) this.cursor = points.length > this.cursor ? this.cursor : undefined;
    this.tooltip.hide();
    this.settle();
  }

  zoomBy(ratio: number, fixed?: Point): void {
    this.steer((lens) => lens.zoomBy(ratio, fixed));
  }

  fit(): void {
    this.steer((lens) => lens.fit());
  }

  point(at?: Subject): void {
    if (JSON.stringify(at) === JSON.stringify(this.pointed)) return;
    this.pointed = at;
    this.paintSoon();
  }

  reveal(vertex: number): void {
    const { presentation, lens } = this.shown!;
    this.keyboard.at = presentation.scene.items[vertex].id;
    if (this.cursor !== undefined) this.cursor = vertex;
    if (isBesideCode()) this.isSteered = false;
    else if (!lens.sees(this.neighbourhood())) lens.frame(this.neighbourhood());
    this.settle();
  }

  stops(): Stop[] {
    return this.painting?.items.map((item, vertex) => ({ ...this.painting!.dots[vertex], item })) ?? [];
  }

  showCursor(item?: Item): void {
    this.cursor = item?.type === 'vertex' ? item.vertex : undefined;
    const point = this.shown?.points[this.cursor ?? -1];
    if (point && !this.shown?.lens.sees([point])) this.steer((lens) => (lens.centre = point));
    this.paintSoon();
  }

  png(): string {
    const { points } = this.shown!;
    const width = Math.min(MOST_PIXELS / 2, Math.max(1200, 1.4 * SPACING_IN_PNG * Math.sqrt(points.length)));
    const lens = new Lens(points, { width: Math.round(width), height: Math.round(0.7 * width) });
    const canvas = element('canvas', { width: 2 * lens.pane.width, height: 2 * lens.pane.height });
    this.through(lens).paint(canvas.getContext('2d')!, 2);
    return canvas.toDataURL().split(',')[1];
  }

  private get pane(): Size {
    return { width: this.root.clientWidth, height: this.root.clientHeight };
  }

  /** The selection with its routes, and with its neighbours if they are few. */
  private neighbourhood(): Point[] {
    const { presentation, points } = this.shown!;
    const { selection, routes, kept, tangle } = presentation;
    const { edges } = tangle.view;
    const own = [...kept].filter(
      (edge) => selection.includes(edges[edge].from) || selection.includes(edges[edge].to),
    );
    const ends = [...routes.flat(), ...(own.length <= 12 ? own : [])].flatMap((edge) => [
      edges[edge].from,
      edges[edge].to,
    ]);
    return [...selection, ...ends].map((vertex) => points[vertex]);
  }

  private settle(): void {
    if (!this.shown || this.root.hidden) return;
    const { lens, presentation } = this.shown;
    lens.pane = this.pane;
    if (!this.isSteered && isBesideCode() && presentation.selection.length > 0)
      lens.frame(this.neighbourhood());
    else if (!this.isSteered) lens.fit();
    this.painting = undefined;
    this.paint();
  }

  private steer(move: (lens: Lens) => unknown): void {
    if (!this.shown) return;
    move(this.shown.lens);
    this.isSteered = true;
    this.painting = this.through(this.shown.lens);
    this.tooltip.hide();
    this.paintSoon();
    this.listener.viewportChanged();
  }

  private through(lens: Lens): Painting {
    const { presentation, theme, points } = this.shown!;
    return new Painting(
      presentation,
      theme,
      lens.project(points),
      lens.pane,
      Math.sqrt(lens.scale.x * lens.scale.y),
    );
  }

  private paintSoon(): void {
    cancelAnimationFrame(this.nextFrame);
    this.nextFrame = requestAnimationFrame(() => this.paint());
  }

  private paint(): void {
    if (!this.shown || this.root.hidden) return;
    const { width, height } = this.shown.lens.pane;
    Object.assign(this.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    this.painting ??= this.through(this.shown.lens);
    this.painting.paint(this.canvas.getContext('2d')!, devicePixelRatio, this.pointed, this.cursor);
  }

  private subjectAt(pointer: Point): Subject | undefined {
    const { painting } = this;
    if (!painting) return undefined;
    const { dots, labels, presentation } = painting;
    const gaps = dots.map(
      ({ x, y }, vertex) => Math.hypot(x - pointer.x, y - pointer.y) - painting.radiusOf(vertex),
    );
    const least = Math.min(...gaps);
    const vertex =
      least <= NEAR_DOT
        ? gaps.indexOf(least)
        : labels.find((label) => overlap(label, { ...pointer, width: 0, height: 0 }, 0))?.vertex;
    if (vertex !== undefined) return { vertex };
    let nearest: { edge?: number; gap: number } = { gap: NEAR_LINE };
    for (const {
      edges: [edge],
    } of presentation.scene.links) {
      const { from, to } = presentation.tangle.view.edges[edge];
      const gap = distanceToLine(pointer, dots[from], dots[to]);
      if (gap < nearest.gap) nearest = { edge, gap };
    }
    return nearest.edge === undefined ? undefined : { edge: nearest.edge };
  }

  private hover(pointer?: Point): void {
    const subject = pointer && this.subjectAt(pointer);
    this.root.classList.toggle('pointing', subject !== undefined);
    this.point(subject);
    if (!pointer || !subject) this.tooltip.hide();
    else
      this.tooltip.show(
        'edge' in subject ? this.describe([subject.edge]) : this.painting!.items[subject.vertex].title,
        pointer,
      );
  }

  private followPointer(): void {
    const { canvas, listener } = this;
    const at = ({ offsetX, offsetY }: MouseEvent): Point => ({ x: offsetX, y: offsetY });
    let drag: { last: Point; travelled: number } | undefined;
    /** The first click of two can move the picture from under the pointer. */
    let clicked: Subject | undefined;
    canvas.onpointerdown = (event) => {
      drag = { last: at(event), travelled: 0 };
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = (event) => {
      if (!drag || event.buttons === 0) return this.hover(at(event));
      const [dx, dy] = [event.offsetX - drag.last.x, event.offsetY - drag.last.y];
      drag = { last: at(event), travelled: drag.travelled + Math.hypot(dx, dy) };
      if (drag.travelled > WOBBLE) this.steer((lens) => lens.panBy(dx, dy));
    };
    canvas.onpointerleave = () => this.hover();
    canvas.onclick = (event) => {
      if ((drag?.travelled ?? 0) > WOBBLE || event.detail > 1) return;
      clicked = this.subjectAt(at(event));
      if (!clicked) listener.clearSelection();
      else if ('edge' in clicked) listener.pickEdges([clicked.edge]);
      else listener.select(clicked.vertex, event.shiftKey || event.ctrlKey || event.metaKey);
    };
    canvas.ondblclick = () => clicked && 'vertex' in clicked && listener.openVertex?.(clicked.vertex);
    canvas.onwheel = (event) => {
      event.preventDefault();
      this.zoomBy(Math.exp(-event.deltaY / 400), at(event));
    };
  }
}
