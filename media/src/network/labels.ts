// Which dots get their names written, and where. Names keep their size, so zooming in makes room for more.
import { overlap, type Point, type Rectangle, type Size } from '../layout/geometry';

export interface Label extends Rectangle {
  readonly vertex: number;
}

export interface Naming {
  /** By vertex, on screen. */
  readonly dots: readonly Point[];
  readonly pane: Size;
  /** These are named first, even over other dots. */
  readonly important: readonly number[];
  /** These are named in this order, where they hide nothing. */
  readonly others: readonly number[];
  sizeOf(vertex: number): Size;
  radiusOf(vertex: number): number;
}

/** In square pixels for each dot in view: with this much room, all are named. */
const ROOMY = 5500;
/** Otherwise there is a name for each this much, so that the lines stay in sight. */
const ROOM_FOR_ONE = 30_000;
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, 1],
  [1, 1],
  [-1, -1],
];

/** No two overlap, and none is cut off. */
export function placeLabels({ dots, pane, important, others, sizeOf, radiusOf }: Naming): Label[] {
  const isInside = ({ x, y }: Point, { width, height }: Size = { width: 0, height: 0 }): boolean =>
    Math.abs(x - pane.width / 2) <= (pane.width - width) / 2 &&
    Math.abs(y - pane.height / 2) <= (pane.height - height) / 2;
  const squareOf = (vertex: number): Rectangle => ({
    ...dots[vertex],
    width: 2 * radiusOf(vertex),
    height: 2 * radiusOf(vertex),
  });
  const inView = [...dots.keys()].filter((vertex) => isInside(dots[vertex])).map(squareOf);
  const vital = important.map(squareOf);
  const labels: Label[] = [];

  /** The free spot that hides the fewest dots. */
  const spotFor = (vertex: number): { label: Label; hidden: number } | undefined => {
    const [size, gap] = [sizeOf(vertex), radiusOf(vertex) + 2];
    return SIDES.map(([across, down]) => ({
      vertex,
      ...size,
      x: dots[vertex].x + across * (size.width / 2 + (down ? gap / 2 : gap)),
      y: dots[vertex].y + down * (size.height / 2 + gap),
    }))
      .filter(
        (label) =>
          isInside(label, size) &&
          !labels.some((other) => overlap(label, other, 1)) &&
          !vital.some((dot) => overlap(label, dot, 0)),
      )
      .map((label) => ({ label, hidden: inView.filter((dot) => overlap(label, dot, 0)).length }))
      .sort((a, b) => a.hidden - b.hidden)
      .at(0);
  };

  const named = new Set(important);
  for (const vertex of named) {
    const spot = isInside(dots[vertex]) && spotFor(vertex);
    if (spot) labels.push(spot.label);
  }
  const area = pane.width * pane.height;
  const candidates = others.filter((vertex) => !named.has(vertex) && isInside(dots[vertex]));
  const most = candidates.length <= area / ROOMY ? Infinity : area / ROOM_FOR_ONE;
  for (const vertex of candidates.slice(0, 4 * most)) {
    const spot = labels.length < most && spotFor(vertex);
    if (spot && spot.hidden === 0) labels.push(spot.label);
  }
  return labels;
}
