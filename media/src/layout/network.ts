// Where the dots of a large spanner go. It depends on neither the stretch nor the size of the pane.
import { forceCollide, forceSimulation } from 'd3-force';
import type { EdgeList } from '../../../server/src/graph/graph';
import { sum } from '../model/numbers';
import type { Homes } from './arrange';
import { boundsOfPoints, type Point } from './geometry';
import { stressLayout } from './stress';

export interface NetworkRequest {
  /** By vertex: its key in `homes`. */
  readonly ids: readonly string[];
  readonly skeleton: EdgeList;
  readonly homes: Homes;
}

/** Points are given in units of about the room that each would have if they were spread evenly. */
const LEAST_APART = 0.7;
/** In points × rounds: about a tenth of a second. */
const PARTING_BUDGET = 7000;
/** With more newcomers than this, it is another drawing. */
const MOST_NEW = 0.3;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const meanOf = (points: readonly Point[]): Point => ({
  x: sum(points.map(({ x }) => x)) / points.length,
  y: sum(points.map(({ y }) => y)) / points.length,
});

/** Turns the points until they are widest across, as a screen is. */
function lyingFlat(points: readonly Point[]): Point[] {
  const middle = meanOf(points);
  const centred = points.map(({ x, y }) => ({ x: x - middle.x, y: y - middle.y }));
  const angle =
    Math.atan2(sum(centred.map(({ x, y }) => 2 * x * y)), sum(centred.map(({ x, y }) => x * x - y * y))) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return centred.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

/** Stress leaves points with the same neighbours nearly on top of one another. */
function parted(points: readonly Point[]): Point[] {
  const { width, height } = boundsOfPoints(points);
  const unit = Math.max(Math.sqrt((0.7 * width * height) / points.length), width / points.length);
  const nodes = points.map(({ x, y }) => ({ x: x / unit, y: y / unit }));
  forceSimulation(nodes)
    .force('apart', forceCollide(LEAST_APART / 2))
    .stop()
    .tick(Math.min(60, Math.floor(PARTING_BUDGET / points.length)));
  return nodes.map(({ x, y }) => ({ x, y }));
}

/** Whoever has a home stays there. A newcomer goes to a free spot near its neighbours. */
function withNewcomers({ ids, skeleton: { from, to }, homes }: NetworkRequest): Point[] {
  const points = ids.map((id): Point | undefined => homes[id]);
  const neighbours = ids.map((): number[] => []);
  from.forEach((tail, edge) => {
    neighbours[tail].push(to[edge]);
    neighbours[to[edge]].push(tail);
  });
  const isTaken = ({ x, y }: Point): boolean =>
    points.some((other) => other && Math.hypot(other.x - x, other.y - y) < LEAST_APART);
  return ids.map((_, vertex) => {
    const near = neighbours[vertex].flatMap((other) => points[other] ?? []);
    const { x, y } = near.length > 0 ? meanOf(near) : { x: 0, y: 0 };
    for (let turn = 0; !points[vertex]; turn++) {
      const radius = Math.sqrt(turn) / 2;
      const spot = {
        x: x + radius * Math.cos(turn * GOLDEN_ANGLE),
        y: y + radius * Math.sin(turn * GOLDEN_ANGLE),
      };
      if (!isTaken(spot)) points[vertex] = spot;
    }
    return points[vertex];
  });
}

/** The homes of all the vertices, and of those that have left, since an undo may bring them back. */
export function arrangeNetwork(request: NetworkRequest): { homes: Homes; fresh: boolean } {
  const { ids, skeleton, homes } = request;
  const fresh = ids.filter((id) => !homes[id]).length > MOST_NEW * ids.length;
  const points = fresh ? parted(lyingFlat(stressLayout(skeleton))) : withNewcomers(request);
  const placed = Object.fromEntries(ids.map((id, vertex) => [id, points[vertex]]));
  return { homes: { ...(fresh ? {} : homes), ...placed }, fresh };
}
