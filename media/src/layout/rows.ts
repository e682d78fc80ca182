// Places a scene of layers: a row for each, with its open groups below it.
import { groupBy } from '../../../server/src/common/group-by';
import { sum } from '../model/numbers';
import { type Arrangement, type ArrangeRequest, type Figure } from './arrange';
import { BOX_PADDING, boundsOf, nearestFreeSpot, type Rectangle, type Size } from './geometry';
import { linesInLayers } from './lines-in-layers';
import { type Slider, SLIDER_GAP, Untwister } from './untwist';

const [LEAST_PITCH, MOST_PITCH] = [58, 96];
/** The drawing may be zoomed out this far for its rows to have room to slide in. */
const READABLE_ZOOM = 0.8;
/** Beside the rows, for the count of what leads down. */
const MARGIN = 58;
const WIDEST = 1100;
const LINE_IN_BOX = 34;
const BOX_TITLE = 22;

const lengthOf = (row: readonly Size[]): number => sum(row.map(({ width }) => width + SLIDER_GAP));

export function arrangeRows({ figures, lines, structure, room, homes }: ArrangeRequest): Arrangement {
  const residents = figures.filter(({ parent, beside }) => parent === undefined && beside === undefined);
  const layers = [...groupBy(residents, ({ layer }) => layer).values()];
  const longest = Math.max(...layers.map(lengthOf));
  const zoom = Math.max(
    READABLE_ZOOM,
    Math.min(1, room.height / (LEAST_PITCH * layers.length), room.width / (longest + 2 * MARGIN)),
  );
  const width = Math.max(longest, Math.min(WIDEST, room.width / zoom - MARGIN - 2 * BOX_PADDING));
  const pitch = Math.max(LEAST_PITCH, Math.min(MOST_PITCH, room.height / zoom / layers.length));

  const sliders = new Map<string, Slider>();
  const rows = layers.map((row, layer) =>
    row.map((figure) => {
      const slider = {
        x: homes[figure.id]?.x ?? 0,
        y: layer * LEAST_PITCH,
        width: figure.width,
        height: figure.height,
        weight: figure.rank ? 3 : 1,
      };
      return sliders.set(figure.id, slider) && slider;
    }),
  );
  const cords = structure.map(({ source, target, strong = false }) => ({
    from: sliders.get(source)!,
    to: sliders.get(target)!,
    strong,
  }));
  // Rows that are already there keep their width, though the pane has been resized.
  const reach = Math.max(width / 2, ...rows.flat().map((slider) => Math.abs(slider.x) + slider.width / 2));
  const untwister = new Untwister(rows, cords, 2 * reach);
  const isAtHome = (figure: Figure): boolean => homes[figure.id]?.y === sliders.get(figure.id)!.y;
  const fresh = residents.filter(isAtHome).length < 0.8 * residents.length;
  if (fresh) untwister.shake();
  if (fresh || !residents.every(isAtHome)) untwister.settle();

  const places = new Map<string, Rectangle>();
  const inside = groupBy(figures, ({ parent }) => parent);
  const edges = [-pitch / 2];
  for (const row of layers) {
    const y = edges[edges.length - 1] + pitch / 2;
    let bottom = y + pitch / 2;
    for (const { id, type, width: own, height } of row) {
      const { x } = sliders.get(id)!;
      if (type !== 'box') places.set(id, { x, y, width: own, height });
      else bottom = fillBox(inside.get(id) ?? [], x, bottom + BOX_TITLE, reach, places);
    }
    edges.push(bottom);
  }
  // A guest stands between its group's row and the next, so that nothing has to move.
  for (const { id, beside = '', width: own, height } of figures.filter(
    ({ beside }) => beside !== undefined,
  )) {
    const { x, y } = places.get(beside)!;
    places.set(id, nearestFreeSpot({ x, y: y + pitch / 2, width: own, height }, [...places.values()], 4.5));
  }

  const bounds = boundsOf([...places.values()]);
  const bands = layers.map((_, layer) => ({
    x: bounds.x,
    y: (edges[layer] + edges[layer + 1]) / 2,
    width: bounds.width + 2 * BOX_PADDING,
    height: edges[layer + 1] - edges[layer],
  }));
  const settled = residents.map((figure) => {
    const { x, y } = sliders.get(figure.id)!;
    return [figure.id, { x, y }] as const;
  });
  return {
    places,
    ...linesInLayers(lines, places),
    bands,
    homes: Object.fromEntries(settled),
    fresh,
  };
}

/** Sets figures like words, in a block near `x` that starts at `top`. Gives where it ends. */
function fillBox(
  figures: readonly Figure[],
  x: number,
  top: number,
  reach: number,
  places: Map<string, Rectangle>,
): number {
  const width = Math.min(2 * (reach - BOX_PADDING), lengthOf(figures));
  const left = Math.max(BOX_PADDING - reach, Math.min(x - width / 2, reach - BOX_PADDING - width));
  let [used, y] = [0, top + LINE_IN_BOX / 2];
  for (const figure of figures) {
    if (used > 0 && used + figure.width > width) [used, y] = [0, y + LINE_IN_BOX];
    places.set(figure.id, {
      x: left + used + figure.width / 2,
      y,
      width: figure.width,
      height: figure.height,
    });
    used += figure.width + SLIDER_GAP;
  }
  return y + LINE_IN_BOX / 2 + 2 * BOX_PADDING;
}
