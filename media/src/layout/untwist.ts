// Slides shapes along their rows until the strong lines between them cross little and pass behind few shapes.
import { Random } from '../../../server/src/graph/random';
import { cross, type Size } from './geometry';

export interface Slider extends Size {
  x: number;
  readonly y: number;
  /** How much it matters that no line passes behind it. */
  readonly weight: number;
}

export interface Cord {
  readonly from: Slider;
  readonly to: Slider;
  readonly strong: boolean;
}

export const SLIDER_GAP = 12;
/** What else counts, as a share of one crossing. */
const [BEHIND_EDGE, BEHIND_MIDDLE] = [0.5, 2];
const MIDDLE = 20;
const [STRONG_PIXEL, WEAK_PIXEL, OFF_CENTRE_PIXEL] = [0.002, 0.0004, 0.0002];
/** A drawing that is already there changes only for a gain of this size. */
const WORTH_MOVING = 0.6;
const STOPS = 16;
/** In pairs of lines compared: some tenths of a second. */
const BUDGET = 2.5e7;
const MOST_ROPES = 1000;
const MOVES_PER_SLIDER = 400;

/** A strong cord, with all that it could ever meet. */
interface Rope extends Cord {
  rivals: readonly Rope[];
  readonly passed: readonly Slider[];
  /** So that two that move together count their crossing once. */
  isCounted: boolean;
}

interface Ties {
  readonly ropes: readonly Rope[];
  /** The other ends of its weak cords. */
  readonly friends: Slider[];
  /** The ropes that pass its row. */
  readonly passing: readonly Rope[];
}

const passes = ({ from, to }: Cord, { y }: Slider): boolean => (y - from.y) * (y - to.y) < 0;
const endsAt = ({ from, to }: Cord, slider: Slider): boolean => from === slider || to === slider;

const mayCross = (one: Cord, other: Cord): boolean =>
  Math.min(one.from.y, one.to.y) < Math.max(other.from.y, other.to.y) &&
  Math.min(other.from.y, other.to.y) < Math.max(one.from.y, one.to.y) &&
  !endsAt(one, other.from) &&
  !endsAt(one, other.to);

export class Untwister {
  private readonly ties = new Map<Slider, Ties>();
  private work = 0;

  /** Rows run from `-width / 2` to `width / 2`, and each must have room for its sliders. */
  constructor(
    private readonly rows: readonly Slider[][],
    cords: readonly Cord[],
    private readonly width: number,
  ) {
    const sliders = rows.flat();
    const ropes = cords
      .filter(({ strong }) => strong)
      .slice(0, MOST_ROPES)
      .map(({ from, to, strong }): Rope => ({
        from,
        to,
        strong,
        rivals: [],
        passed: sliders.filter((slider) => passes({ from, to, strong }, slider)),
        isCounted: false,
      }));
    for (const rope of ropes) rope.rivals = ropes.filter((other) => mayCross(rope, other));
    for (const row of rows) {
      const passing = ropes.filter((rope) => passes(rope, row[0]));
      for (const slider of row)
        this.ties.set(slider, { ropes: ropes.filter((rope) => endsAt(rope, slider)), friends: [], passing });
      this.spread(row, this.spots(row));
    }
    for (const { from, to } of cords.filter(({ strong }) => !strong)) {
      this.ties.get(from)!.friends.push(to);
      this.ties.get(to)!.friends.push(from);
    }
  }

  /** Simulated annealing, from wherever things are. */
  shake(): void {
    const random = new Random(1);
    const moves = MOVES_PER_SLIDER * this.ties.size;
    for (let move = 0, done = 0; done < 1; done = Math.max(++move / moves, this.work / BUDGET)) {
      const row = this.rows[random.below(this.rows.length)];
      const slider = row[random.below(row.length)];
      const x = random.below(2)
        ? (random.fraction() - 0.5) * this.width
        : slider.x + 300 * (random.fraction() - 0.5);
      this.tryMove(row, slider, x, random.exponential(2.5 * 0.04 ** done));
    }
    this.work = 0;
  }

  /** Makes the moves that are clearly worth it. After that, it makes none. */
  settle(): void {
    for (let hasMoved = true; hasMoved && this.work < BUDGET;) {
      hasMoved = false;
      for (const row of this.rows)
        for (const slider of row.filter((each) => this.ties.get(each)!.ropes.length > 0))
          for (let stop = 0; stop <= STOPS && this.work < BUDGET; stop++)
            if (this.tryMove(row, slider, (stop / STOPS - 0.5) * this.width, -WORTH_MOVING)) hasMoved = true;
    }
  }

  /** Keeps the move if it costs less than `tolerance`. */
  private tryMove(row: Slider[], slider: Slider, x: number, tolerance: number): boolean {
    const [before, after] = [row.map((each) => each.x), this.spots(row, slider, x)];
    const moved = row.filter((_, index) => before[index] !== after[index]);
    const cost = this.costAround(moved);
    this.spread(row, after);
    const isKept = this.costAround(moved) - cost < tolerance;
    if (!isKept) this.spread(row, before);
    return isKept;
  }

  private spread(row: Slider[], spots: readonly number[]): void {
    row.forEach((slider, index) => (slider.x = spots[index]));
  }

  /** Where a row's sliders are once one is put at `x`, and the others have made way. */
  private spots(row: readonly Slider[], put?: Slider, x = 0): number[] {
    const spots = row.map((slider) => (slider === put ? x : slider.x));
    const order = row.map((_, index) => index).sort((a, b) => spots[a] - spots[b]);
    const push = (indexes: readonly number[], way: 1 | -1, edge: number): void => {
      for (const index of indexes) {
        const half = row[index].width / 2;
        if (way * spots[index] < way * edge + half - 0.01) spots[index] = edge + way * half;
        edge = spots[index] + way * (half + SLIDER_GAP);
      }
    };
    if (put) push(order.slice(0, order.indexOf(row.indexOf(put)) + 1).reverse(), -1, this.width / 2);
    push(order, 1, -this.width / 2);
    push(order.reverse(), -1, this.width / 2);
    return spots;
  }

  /** All of the cost that depends on some sliders of one row. */
  private costAround(moved: readonly Slider[]): number {
    let cost = 0;
    for (const slider of moved) {
      const { ropes, friends, passing } = this.ties.get(slider)!;
      cost += OFF_CENTRE_PIXEL * Math.abs(slider.x);
      for (const friend of friends) cost += WEAK_PIXEL * Math.abs(slider.x - friend.x);
      for (const rope of passing) cost += hiding(rope, slider);
      for (const rope of ropes) {
        const { from, to, rivals, passed } = rope;
        cost += STRONG_PIXEL * Math.abs(from.x - to.x);
        for (const other of passed) cost += hiding(rope, other);
        for (const rival of rivals) if (!rival.isCounted && cross(from, to, rival.from, rival.to)) cost++;
        rope.isCounted = true;
        this.work += rivals.length + passed.length;
      }
      this.work += friends.length + passing.length;
    }
    for (const slider of moved) for (const rope of this.ties.get(slider)!.ropes) rope.isCounted = false;
    return cost;
  }
}

/** What it costs for a line to pass behind a shape. Through the middle, it would be taken for one of that shape's own. */
function hiding({ from, to }: Cord, { x, y, width, height, weight }: Slider): number {
  const slope = (to.x - from.x) / (to.y - from.y);
  const aside = Math.abs(from.x + slope * (y - from.y) - x);
  if (aside > (width + Math.abs(slope) * height) / 2 + 3) return 0;
  return weight * BEHIND_EDGE + BEHIND_MIDDLE * Math.max(0, 1 - aside / MIDDLE);
}
