import type { Theme } from '../canvas/theme';
import { element } from '../dom';
import { zoomByKey } from '../keyboard';
import type { Presentation } from '../model/presentation';
import { MOST_PIXELS, type Subject, type Surface, type SurfaceListener } from '../surface';
import { type Cell, LEAST_FOR_NAMES, MARGINS, paintMatrix, type Sheet } from './paint';

const HELP =
  'Up and down change the row, left and right go through what it leads to, Enter selects or opens, O opens, plus and minus zoom, 0 fits.';
const [LEAST_SIDE, MOST_SIDE] = [0.3, 36];
const READABLE_SIDE = 14;
const SLACK = 14;
/** Up to this many rows, it would rather scroll than leave some without their names. */
const MOST_ALL_NAMED = 80;

/** The tangle as a dependency matrix. The browser scrolls it, and only what is in view is painted. */
export class Matrix implements Surface {
  private readonly canvas = element('canvas');
  private readonly extent = element('div', {}, this.canvas);
  readonly root = element(
    'div',
    { id: 'matrix', tabIndex: 0, role: 'application', ariaLabel: `Matrix. ${HELP}`, hidden: true },
    this.extent,
  );
  private sheet?: Sheet;
  private cursor?: Cell;
  /** Absent until the user zooms. */
  private chosenSide?: number;

  constructor(
    private readonly listener: SurfaceListener,
    private readonly describe: (edges: readonly number[]) => string,
    private readonly announce: (text: string) => void,
  ) {
    const { root, canvas } = this;
    new ResizeObserver(() => this.paint()).observe(root);
    root.onscroll = () => this.paint();
    root.onkeydown = (event) => this.onKey(event) && event.preventDefault();
    root.onmouseleave = root.onblur = () => this.moveTo(undefined);
    canvas.onmousemove = (event) => this.moveTo(this.cellAt(event));
    canvas.onclick = (event) => this.pick(this.cellAt(event), event.shiftKey);
    canvas.ondblclick = (event) => this.open(this.cellAt(event));
  }

  show(presentation: Presentation, theme: Theme): void {
    const order = presentation.layers?.order ?? [];
    const place: number[] = [];
    order.forEach((vertex, row) => (place[vertex] = row));
    if (order.length !== this.sheet?.order.length) this.cursor = this.chosenSide = undefined;
    this.sheet = { presentation, order, place, theme };
    this.paint();
  }

  point(at?: Subject): void {
    if (!this.sheet || !at) return this.moveTo(undefined);
    const { place, presentation } = this.sheet;
    const { from, to } =
      'edge' in at ? presentation.tangle.view.edges[at.edge] : { from: at.vertex, to: at.vertex };
    this.moveTo({ row: place[from], column: place[to] });
  }

  reveal(vertex: number): void {
    const row = this.sheet?.place[vertex] ?? 0;
    this.moveTo({ row, column: row });
    this.scrollTo({ row, column: row });
  }

  zoomBy(ratio: number): void {
    const { root, side } = this;
    const [left, top] = [root.scrollLeft, root.scrollTop];
    this.chosenSide = Math.max(LEAST_SIDE, Math.min(MOST_SIDE, side * ratio));
    this.paint();
    root.scrollTo((left * this.side) / side, (top * this.side) / side);
  }

  fit(): void {
    this.chosenSide = this.fittingSide;
    this.paint();
  }

  /** The whole matrix as base64, large enough for its names if that is possible. */
  png(): string {
    const size = this.sheet!.order.length;
    const side = Math.min(Math.max(this.side, READABLE_SIDE), (MOST_PIXELS - MARGINS.x) / size);
    const [width, height] = [MARGINS.x, MARGINS.y].map((margin) => margin + size * side + SLACK);
    const scale = Math.min(2, MOST_PIXELS / width);
    const canvas = element('canvas', { width: scale * width, height: scale * height });
    const pen = canvas.getContext('2d')!;
    pen.scale(scale, scale);
    paintMatrix(pen, this.sheet!, { width, height, side, scrolled: { x: 0, y: 0 } });
    return canvas.toDataURL().split(',')[1];
  }

  private get fittingSide(): number {
    const room = Math.min(this.root.offsetWidth - MARGINS.x, this.root.offsetHeight - MARGINS.y) - SLACK - 1;
    return Math.max(LEAST_SIDE, Math.min(MOST_SIDE, room / (this.sheet?.order.length ?? 1)));
  }

  private get side(): number {
    const least = (this.sheet?.order.length ?? 0) <= MOST_ALL_NAMED ? LEAST_FOR_NAMES : 0;
    return this.chosenSide ?? Math.max(least, this.fittingSide);
  }

  /** Where the keys act: at the cursor, or else at the vertex selected last. */
  private get start(): Cell | undefined {
    const row = this.sheet?.place[this.sheet.presentation.selection.at(-1) ?? -1];
    return this.cursor ?? (row === undefined ? undefined : { row, column: row });
  }

  private paint(): void {
    const { root, canvas, sheet, side, cursor } = this;
    if (!sheet || root.hidden) return;
    const [right, bottom] = [MARGINS.x, MARGINS.y].map(
      (margin) => margin + sheet.order.length * side + SLACK,
    );
    Object.assign(this.extent.style, { width: `${right}px`, height: `${bottom}px` });
    const [width, height] = [Math.min(right, root.clientWidth), Math.min(bottom, root.clientHeight)];
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    const pen = canvas.getContext('2d')!;
    pen.scale(devicePixelRatio, devicePixelRatio);
    paintMatrix(pen, sheet, {
      width,
      height,
      side,
      cursor,
      scrolled: { x: root.scrollLeft, y: root.scrollTop },
    });
  }

  /** A name stands for its cell on the diagonal. */
  private cellAt({ offsetX, offsetY }: MouseEvent): Cell | undefined {
    const along = (offset: number, scrolled: number): number | undefined =>
      offset < 0 ? undefined : Math.floor((offset + scrolled) / this.side);
    const across = along(offsetX - MARGINS.x, this.root.scrollLeft);
    const row = along(offsetY - MARGINS.y, this.root.scrollTop) ?? across;
    if (row === undefined) return undefined;
    const column = across ?? row;
    return Math.max(row, column) < this.sheet!.order.length ? { row, column } : undefined;
  }

  private edgesIn({ row, column }: Cell): number[] {
    const { presentation, place } = this.sheet!;
    return presentation.tangle.view.edges.flatMap(({ from, to }, edge) =>
      place[from] === row && place[to] === column ? edge : [],
    );
  }

  private moveTo(cell: Cell | undefined): void {
    if (!this.sheet || (cell?.row === this.cursor?.row && cell?.column === this.cursor?.column)) return;
    const { presentation, order } = this.sheet;
    const edges = cell ? this.edgesIn(cell) : [];
    const name =
      cell && cell.row === cell.column ? presentation.tangle.view.names[order[cell.row]] : undefined;
    this.canvas.title = name ?? (edges.length > 0 ? this.describe(edges) : '');
    this.cursor = cell;
    this.paint();
  }

  private pick(cell: Cell | undefined, adding: boolean): void {
    const edges = cell ? this.edgesIn(cell) : [];
    if (cell && cell.row === cell.column) this.listener.select(this.sheet!.order[cell.row], adding);
    else if (edges.length > 0) this.listener.pickEdges(edges);
    else this.listener.clearSelection();
  }

  private open(cell: Cell | undefined): void {
    if (cell && cell.row === cell.column) this.listener.openVertex?.(this.sheet!.order[cell.row]);
  }

  private scrollTo({ row, column }: Cell): void {
    const { root, side } = this;
    const within = (scrolled: number, index: number, room: number): number =>
      Math.max((index + 1) * side - room, Math.min(scrolled, index * side));
    root.scrollTo(
      within(root.scrollLeft, column, root.clientWidth - MARGINS.x),
      within(root.scrollTop, row, root.clientHeight - MARGINS.y),
    );
  }

  /** The next row's vertex, or the next mark in this row. */
  private after({ row, column }: Cell, key: string): Cell {
    const { presentation, order, place } = this.sheet!;
    const way = key === 'ArrowDown' || key === 'ArrowRight' ? 1 : -1;
    if (key === 'ArrowDown' || key === 'ArrowUp') {
      const next = Math.max(0, Math.min(order.length - 1, row + way));
      return { row: next, column: next };
    }
    const marks = presentation.tangle.view.edges.flatMap(({ from, to }) =>
      place[from] === row ? place[to] : [],
    );
    const ahead = [row, ...marks].filter((each) => way * each > way * column).sort((a, b) => way * (a - b));
    return { row, column: ahead.at(0) ?? column };
  }

  /** Whether the key was one of its own. */
  private onKey({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    if (!this.sheet || ctrlKey || metaKey || altKey) return false;
    if (key.startsWith('Arrow')) {
      const cell = this.start ? this.after(this.start, key) : { row: 0, column: 0 };
      this.moveTo(cell);
      this.scrollTo(cell);
      this.announce(this.canvas.title);
    } else if (key === 'Enter' || key === ' ') this.pick(this.start, shiftKey);
    else if (key.toLowerCase() === 'o') this.open(this.start);
    else return zoomByKey(this, key);
    return true;
  }
}
