// Finds what to change in one tangle. One change often frees nothing until others are made, so the search starts with
// every file taken apart and every import rewritten, and then undoes whatever is not worth its cost.
import { addNew } from '../../common/add-new';
import { byHalves } from '../../common/by-halves';
import { groupBy } from '../../common/group-by';
import { range } from '../../graph/graph';
import { linesIn, type Piece } from '../../languages/top-level';
import { Arrangement, type Freedom, type Option, type Outcome } from './arrangement';
import { COST, costOfParting, LONG_MOVE } from './costs';
import type { Layout } from './layout';

/** No file is split into more parts than this, besides the one that stays. */
const MAX_PARTS = 2;
/** Edges to look at in one graph, after which what has not been undone stays. It takes about half a second. */
const BUDGET = 30_000_000;
/** Pieces to weigh in one graph, after which no part is made shorter, or joined to another, for its cost alone. */
const WEIGHING_BUDGET = 100_000;

export interface Proposal {
  /** The groups of pieces that are to leave their files. */
  readonly parts: readonly (readonly Piece[])[];
  readonly options: readonly Option[];
  /** The files left on cycles, and the cost of the changes. */
  readonly score: number;
}

/** Nothing if no change is worth making. */
export function propose(layout: Layout, files: readonly string[], freedom: Freedom): Proposal | undefined {
  const whole = new Arrangement(layout, files, freedom);
  const costOf = costsIn(layout, files);
  if (new Trial(whole, costOf).outcome.filesOnCycles >= files.length) return undefined;
  let best: Proposal | undefined;
  let work = 0;
  const tried = new Set<string>();
  for (const order of ordersOf(whole)) {
    const split = filesToSplit(new Trial(whole, costOf), order);
    if (!addNew(tried, String([...split].sort()))) continue;
    const loose = freedom.loose.filter((_, index) => split.has(whole.fileOf[files.length + index]));
    const trial = new Trial(new Arrangement(layout, files, { ...freedom, loose }), costOf);
    const proposal = trial.settle();
    if (proposal.score < (best?.score ?? files.length)) best = proposal;
    if ((work += trial.graph.work) + whole.work > BUDGET) break;
  }
  return best;
}

/** What would have to move if moving cost nothing. */
export const partsAtAnyCost = (
  layout: Layout,
  files: readonly string[],
  freedom: Freedom,
): Proposal['parts'] => new Trial(new Arrangement(layout, files, freedom), () => COST.import).settle().parts;

type Cost = (part: readonly Piece[]) => number;

/** The search asks about the same parts again and again. */
function costsIn(layout: Layout, files: readonly string[]): Cost {
  const members = new Set(files);
  const known = new Map<string, number>();
  return (part) => {
    const key = `${part[0].file} ${String(part.map(({ start }) => start))}`;
    const cost = known.get(key) ?? costOfParting(layout, members, part);
    known.set(key, cost);
    return cost;
  };
}

/** The orders in which files are put together again. Those at the end are likeliest to stay apart. */
function* ordersOf(graph: Arrangement): Iterable<number[]> {
  const { files, fileOf, vertexCount, freedom } = graph;
  const candidates = [...new Set(fileOf.subarray(files.length))];
  const allOn = new Uint8Array(freedom.options.length).fill(1);
  const lines = new Float64Array(files.length);
  freedom.loose.forEach((piece, index) => (lines[fileOf[files.length + index]] += piece.lines));
  const by = (value: (file: number) => number): number[] => {
    const values = new Map(candidates.map((file) => [file, value(file)]));
    return candidates.toSorted((a, b) => (values.get(a) ?? 0) - (values.get(b) ?? 0) || lines[b] - lines[a]);
  };
  const left = (isApart: (file: number) => boolean): number =>
    graph.outcome(
      range(vertexCount).map((vertex) => (isApart(fileOf[vertex]) ? vertex : fileOf[vertex])),
      allOn,
    ).filesOnCycles;
  if (candidates.length * graph.work > BUDGET / 4) {
    yield by(() => 0);
    return;
  }
  yield by((alone) => -left((file) => file === alone));
  yield by((whole) => left((file) => file !== whole));
}

function filesToSplit(trial: Trial, order: readonly number[]): Set<number> {
  const { graph } = trial;
  const piecesOf = groupBy(trial.pieces, (vertex) => graph.fileOf[vertex]);
  return new Set(trial.whileHarmless(order, (file) => trial.keep(piecesOf.get(file) ?? [])));
}

/** One arrangement, changed step by step. It starts with every piece by itself and every option in force. */
class Trial {
  readonly pieces: readonly number[];
  outcome: Outcome;
  private groupOf: Int32Array;
  private isOn: Uint8Array;
  /** How many pieces have been weighed. */
  private weighed = 0;

  constructor(
    readonly graph: Arrangement,
    private readonly costOf: Cost,
  ) {
    this.groupOf = range(graph.vertexCount);
    this.pieces = [...this.groupOf.subarray(graph.files.length)];
    this.isOn = new Uint8Array(graph.freedom.options.length).fill(1);
    this.outcome = graph.outcome(this.groupOf, this.isOn);
  }

  settle(): Proposal {
    const { graph } = this;
    const longestFirst = this.pieces.toSorted((a, b) => this.pieceAt(b).lines - this.pieceAt(a).lines);
    const needed = this.whileHarmless(longestFirst, (piece) => this.keep([piece]));
    this.gatherAll([...groupBy(this.leaving(), (vertex) => graph.fileOf[vertex]).values()]);
    const inLongParts = new Set(
      this.parts()
        .filter((part) => linesIn(this.piecesAt(part)) > LONG_MOVE / 3)
        .flat(),
    );
    for (const piece of needed.filter((each) => inLongParts.has(each)))
      if (this.mayWeigh)
        this.attempt(
          () => this.keep([piece]),
          () => this.score(),
        );
    this.dropParts();
    const options = [...this.isOn.keys()];
    this.whileHarmless(options, (option) => (this.isOn[option] = 0));
    return {
      parts: this.parts().map((part) => this.piecesAt(part)),
      options: graph.freedom.options.filter((_, option) => this.isOn[option]),
      score: this.score() + COST.import * this.isOn.reduce((sum, each) => sum + each, 0),
    };
  }

  /** Leaves pieces in their files. */
  keep(pieces: readonly number[]): void {
    for (const piece of pieces) this.groupOf[piece] = this.graph.fileOf[piece];
  }

  /** Undoes as many of the items as puts no more files on cycles, by halves. Returns the others. */
  whileHarmless<Item>(items: readonly Item[], undo: (item: Item) => void): Item[] {
    const needed: Item[] = [];
    for (const batch of byHalves(items)) {
      const isSpent = this.graph.work > BUDGET;
      if (!isSpent && this.attempt(() => batch.items.forEach((item) => undo(item)))) continue;
      if (isSpent || !batch.split()) for (const item of batch.items) needed.push(item);
    }
    return needed;
  }

  /** Makes a change, and takes it back if `measure` has risen. */
  private attempt(change: () => void, measure = (): number => this.outcome.filesOnCycles): boolean {
    const { groupOf, isOn, outcome } = this;
    const before = measure();
    [this.groupOf, this.isOn] = [groupOf.slice(), isOn.slice()];
    change();
    this.evaluate();
    if (measure() <= before) return true;
    [this.groupOf, this.isOn, this.outcome] = [groupOf, isOn, outcome];
    return false;
  }

  private evaluate(): void {
    this.outcome = this.graph.outcome(this.groupOf, this.isOn);
  }

  private get mayWeigh(): boolean {
    return this.weighed < WEIGHING_BUDGET;
  }

  private join(pieces: readonly number[], group = pieces[0]): void {
    for (const piece of pieces) this.groupOf[piece] = group;
  }

  /** Makes one part of what leaves each file, where that will do. Past the budget, many files are tried at once. */
  private gatherAll(byFile: readonly (readonly number[])[]): void {
    for (const batch of byHalves(byFile)) {
      const isTried = batch.items.length === 1 || this.graph.work > BUDGET;
      if (isTried && this.attempt(() => batch.items.forEach((pieces) => this.join(pieces)))) continue;
      if (!batch.split()) this.gather(batch.items[0]);
    }
  }

  /** Joins what leaves one file into as few parts as will do, from the bottom up. */
  private gather(pieces: readonly number[]): void {
    const byScore = (): number => this.score();
    const { componentOf } = this.outcome;
    const knots = groupBy(
      pieces.toSorted((a, b) => componentOf[a] - componentOf[b]),
      (piece) => componentOf[piece],
    );
    const groups: number[] = [];
    for (const knot of knots.values()) {
      if (
        this.mayWeigh &&
        groups.findLast((group) => this.mayWeigh && this.attempt(() => this.join(knot, group), byScore)) !==
          undefined
      )
        continue;
      this.join(knot);
      groups.push(knot[0]);
    }
    const members = new Set(pieces);
    for (let own; (own = this.parts().filter(([first]) => members.has(first))).length > MAX_PARTS;) {
      const highestFirst = own
        .reverse()
        .sort(([a], [b]) => this.outcome.componentOf[b] - this.outcome.componentOf[a]);
      this.weighed += this.pieces.length;
      this.keep(highestFirst.slice(0, this.mayWeigh ? 1 : -MAX_PARTS).flat());
      this.evaluate();
    }
  }

  /** Gives up each part that does not pay, along with those that were only of use beside it. */
  private dropParts(): void {
    for (let count = Infinity; this.parts().length < count && this.graph.work < BUDGET;) {
      const parts = this.parts();
      count = parts.length;
      for (const part of parts) {
        if (this.groupOf[part[0]] === this.graph.fileOf[part[0]] || this.graph.work > BUDGET) continue;
        const drop = (): void => {
          this.keep(part);
          this.evaluate();
          this.whileHarmless(this.parts(), (other) => this.keep(other));
        };
        this.attempt(drop, () => this.score());
      }
    }
  }

  private pieceAt(vertex: number): Piece {
    return this.graph.freedom.loose[vertex - this.graph.files.length];
  }

  /** The others are on a cycle with their files, and so cannot be parted from them. */
  private leaving(): number[] {
    const { componentOf } = this.outcome;
    return this.pieces.filter((piece) => componentOf[piece] !== componentOf[this.graph.fileOf[piece]]);
  }

  private parts(): number[][] {
    const { graph, outcome } = this;
    return [
      ...groupBy(
        this.leaving(),
        (piece) => outcome.componentOf[piece] * graph.files.length + graph.fileOf[piece],
      ).values(),
    ];
  }

  private piecesAt(part: readonly number[]): Piece[] {
    return part.map((vertex) => this.pieceAt(vertex));
  }

  private score(): number {
    this.weighed += this.pieces.length;
    const costs = this.parts().map((part) => this.costOf(this.piecesAt(part)));
    return costs.reduce((sum, cost) => sum + cost, this.outcome.filesOnCycles);
  }
}
