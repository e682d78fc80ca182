// Strong lines bend where that spares them a shape or a crossing. The others, and the counts, get what room is left.
import {
  beside,
  collisions,
  distance,
  drawable,
  type Line,
  MOST_ROUTED,
  MUTUAL_BEND,
  SAMPLES,
} from './bends';
import { boundsOf, cross, overlap, type Point, type Rectangle } from './geometry';

export interface LinesInLayers {
  readonly bends: number[];
  /** By line: whether it would cross another or pass behind a shape. */
  readonly crowded: boolean[];
  /** By line: whether its count has room. */
  readonly counted: boolean[];
}

interface Stroke {
  readonly line: Line;
  readonly from: Rectangle;
  readonly to: Rectangle;
  bend: number;
  /** Absent while it is not drawn. */
  path?: Point[];
  opposite?: Stroke;
}

const SEGMENTS = 6;
const DETOURS = [0, 30, -30, 60, -60, 100, -100, 150, -150];
/** So many pixels behind shapes count as one crossing. */
const HIDDEN_PIXELS = 40;
/** Room for an arrow between neighbours. */
const SHORTEST = 20;
const COUNT_SIZE = { width: 24, height: 14 };

const pointOn = ({ from, to }: Stroke, bend: number, along: number): Rectangle =>
  beside(from, to, along, 2 * along * (1 - along) * bend);

const pathOf = (stroke: Stroke, bend = stroke.bend): Point[] =>
  bend === 0
    ? [stroke.from, stroke.to]
    : Array.from({ length: SEGMENTS + 1 }, (_, step) => pointOn(stroke, bend, step / SEGMENTS));

function pathsCross(one: readonly Point[], other: readonly Point[] = []): boolean {
  for (let i = 1; i < one.length; i++)
    for (let j = 1; j < other.length; j++) if (cross(one[i - 1], one[i], other[j - 1], other[j])) return true;
  return false;
}

const isApart = ({ opposite }: Stroke, bend: number): boolean =>
  !opposite?.path || Math.abs(bend + opposite.bend) >= 2 * MUTUAL_BEND;

export function linesInLayers(lines: readonly Line[], places: ReadonlyMap<string, Rectangle>): LinesInLayers {
  const shapes = [...places.values()];
  const bounds = boundsOf(shapes);
  const strokes = lines.map((line): Stroke => ({
    line,
    from: places.get(line.source)!,
    to: places.get(line.target)!,
    bend: 0,
  }));
  const byEnds = new Map(strokes.map((stroke) => [`${stroke.line.source}\n${stroke.line.target}`, stroke]));
  for (const stroke of strokes) {
    const { line, from, to } = stroke;
    const opposite = (stroke.opposite = byEnds.get(`${line.target}\n${line.source}`));
    const bend = !line.strong ? 2 * MUTUAL_BEND : opposite?.line.strong ? MUTUAL_BEND : 0;
    if (opposite && drawable(from, to, bend)) stroke.bend = bend;
    if (line.strong) stroke.path = pathOf(stroke);
  }
  const obstaclesOf = ({ from, to }: Stroke): Rectangle[] => {
    const around = boundsOf([from, to]);
    return shapes.filter((shape) => shape !== from && shape !== to && overlap(shape, around, 75));
  };
  const byLength = strokes.toSorted((a, b) => distance(a.from, a.to) - distance(b.from, b.to));
  const drawn = byLength.filter(({ line }) => line.strong);

  for (const stroke of drawn.length > MOST_ROUTED / 3 ? [] : drawn) {
    const { from, to, bend: base } = stroke;
    const [length, obstacles] = [distance(from, to), obstaclesOf(stroke)];
    let least = Infinity;
    for (const bend of DETOURS.map((detour) => base + detour)) {
      const detourCost = (3 * Math.abs(bend - base)) / length;
      if (detourCost >= least) break;
      const strays = bend !== base && !overlap(pointOn(stroke, bend, 0.5), bounds, 12);
      if (strays || !isApart(stroke, bend) || !drawable(from, to, bend)) continue;
      const path = pathOf(stroke, bend);
      const hidden = (collisions(from, to, bend, obstacles) * length) / SAMPLES / HIDDEN_PIXELS;
      const cost =
        detourCost +
        hidden +
        drawn.filter((other) => other !== stroke && pathsCross(path, other.path)).length;
      if (cost < least) [least, stroke.bend] = [cost, bend];
    }
    stroke.path = pathOf(stroke);
  }

  const counts: Rectangle[] = [];
  const counted = new Set<Stroke>();
  const weight = ({ line }: Stroke): number => (line.highlighted ? Infinity : (line.count ?? 0));
  for (const stroke of drawn.filter(weight).sort((a, b) => weight(b) - weight(a) || 0)) {
    const spot = { ...pointOn(stroke, stroke.bend, 0.5), ...COUNT_SIZE };
    if ([...shapes, ...counts].some((other) => overlap(spot, other, 0))) continue;
    counts.push(spot);
    counted.add(stroke);
  }

  for (const stroke of byLength.filter(({ line }) => !line.strong).slice(0, MOST_ROUTED)) {
    const { from, to, bend } = stroke;
    const path = pathOf(stroke);
    const isClear =
      isApart(stroke, bend) &&
      !(from.y === to.y && overlap(from, to, SHORTEST)) &&
      !drawn.some((other) => pathsCross(path, other.path)) &&
      collisions(from, to, bend, obstaclesOf(stroke)) === 0;
    if (isClear) drawn.push(Object.assign(stroke, { path }));
  }
  return {
    bends: strokes.map(({ bend }) => bend),
    crowded: strokes.map(({ path }) => !path),
    counted: strokes.map((stroke) => counted.has(stroke)),
  };
}
