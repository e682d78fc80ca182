// Paints a dependency matrix. A row imports the columns that have a mark, so what runs back lies below the diagonal.
import type { Theme } from '../canvas/theme';
import type { Point, Size } from '../layout/geometry';
import type { Presentation } from '../model/presentation';
import { numeral, shorten } from '../words';

/** A row and a column, counted along the order. On the diagonal it stands for the vertex. */
export interface Cell {
  readonly row: number;
  readonly column: number;
}

export interface Sheet {
  readonly presentation: Presentation;
  readonly order: readonly number[];
  /** By vertex: its row. */
  readonly place: readonly number[];
  readonly theme: Theme;
}

export interface Window extends Size {
  /** The side of a cell. */
  readonly side: number;
  readonly scrolled: Point;
  readonly cursor?: Cell;
}

/** The room for the names. */
export const MARGINS = { x: 190, y: 104 };
/** Rows this high have room for a name each. */
export const LEAST_FOR_NAMES = 11;
const LEAST_FOR_COUNTS = 22;

export function paintMatrix(pen: CanvasRenderingContext2D, sheet: Sheet, window: Window): void {
  const { theme } = sheet;
  const { width, height, scrolled } = window;
  pen.fillStyle = theme.background;
  pen.fillRect(0, 0, width, height);
  pen.textBaseline = 'middle';
  pen.save();
  pen.beginPath();
  pen.rect(MARGINS.x, MARGINS.y, width, height);
  pen.clip();
  pen.translate(MARGINS.x - scrolled.x, MARGINS.y - scrolled.y);
  paintCells(pen, sheet, window);
  pen.restore();
  paintNames(pen, sheet, window);
}

function paintCells(
  pen: CanvasRenderingContext2D,
  { presentation, order, place, theme }: Sheet,
  { side, cursor }: Window,
): void {
  const { tangle, layers, kept, removed, routes, selection, step } = presentation;
  const whole = order.length * side;
  const fill = (colour: string, opacity: number, ...box: [number, number, number, number]): void =>
    Object.assign(pen, { fillStyle: colour, globalAlpha: opacity }).fillRect(...box);
  const crosshair = ({ row, column }: Cell): void => {
    fill(theme.focus, 0.18, 0, row * side, whole, side);
    fill(theme.focus, 0.18, column * side, 0, side, whole);
  };
  layers?.members.forEach((members, layer) => {
    if (layer % 2 === 0)
      fill(theme.foreground, 0.04, 0, place[members[0]] * side, whole, members.length * side);
  });
  order.forEach((_, row) => fill(theme.foreground, 0.16, row * side, row * side, side, side));
  for (const vertex of selection) crosshair({ row: place[vertex], column: place[vertex] });
  if (cursor) crosshair(cursor);

  const onRoutes = new Set(routes.flat());
  const staying = step && tangle.within(step.tangles).edges;
  const inset = side >= 8 ? 1 : 0;
  Object.assign(pen, {
    font: `11px ${theme.font}`,
    textAlign: 'center',
    strokeStyle: theme.cycle,
    lineWidth: 2,
  });
  tangle.view.edges.forEach(({ from, to, imports }, edge) => {
    if (removed?.has(edge)) return;
    const isAgainst = layers?.against.has(edge) === true;
    const [x, y] = [place[to] * side, place[from] * side];
    const opacity = staying && !staying.has(edge) ? 0.15 : isAgainst || kept.has(edge) ? 1 : 0.4;
    // However far it is zoomed out, what runs back can be seen.
    const size = Math.max(isAgainst ? 4 : 1.5, side - 2 * inset);
    fill(
      isAgainst ? theme.cut : theme.compare,
      opacity,
      x + (side - size) / 2,
      y + (side - size) / 2,
      size,
      size,
    );
    pen.globalAlpha = 1;
    if (onRoutes.has(edge)) pen.strokeRect(x, y, side, side);
    if (imports === undefined || side < LEAST_FOR_COUNTS) return;
    pen.fillStyle = opacity < 1 ? theme.foreground : theme.background;
    pen.fillText(numeral(imports), x + side / 2, y + side / 2, size - 2);
  });
}

/** Where rows are too thin for all, the names of the selection, the key vertices and the cut's ends go first. */
function paintNames(
  pen: CanvasRenderingContext2D,
  { presentation, order, place, theme }: Sheet,
  { side, scrolled, cursor }: Window,
): void {
  const { tangle, selection, layers } = presentation;
  const keys = tangle.view.keys.map(({ vertex }) => vertex);
  const ends = [...(layers?.against ?? [])].map((edge) => tangle.view.edges[edge].from);
  const pointed = cursor ? [order[cursor.row], order[cursor.column]] : [];
  const named: number[] = [];
  for (const vertex of new Set([...pointed, ...selection, ...keys, ...ends, ...order])) {
    const along = (place[vertex] + 0.5) * side;
    if (side < LEAST_FOR_NAMES && named.some((other) => Math.abs(other - along) < LEAST_FOR_NAMES)) continue;
    named.push(along);
    const isBold = keys.includes(vertex) || selection.includes(vertex);
    pen.font = `${isBold ? 'bold' : 'normal'} ${side < 13 ? 10 : 11}px ${theme.font}`;
    pen.fillStyle = isBold || pointed.includes(vertex) ? theme.foreground : theme.muted;
    pen.textAlign = 'right';
    if (along > scrolled.y)
      pen.fillText(
        shorten(tangle.shortLabels[vertex], 28),
        MARGINS.x - 6,
        MARGINS.y + along - scrolled.y,
        MARGINS.x - 12,
      );
    if (along <= scrolled.x) continue;
    pen.save();
    pen.translate(MARGINS.x + along - scrolled.x, MARGINS.y - 6);
    pen.rotate(-Math.PI / 2);
    pen.textAlign = 'left';
    pen.fillText(shorten(tangle.shortLabels[vertex], 18), 0, 0, MARGINS.y - 10);
    pen.restore();
  }
}
