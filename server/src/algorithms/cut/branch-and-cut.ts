import { range } from '../../graph/graph';
import { Random } from '../../graph/random';
import { Search } from '../../graph/search';
import { CoveringProgram, type Constraint } from './covering-program';
import { greedyOrder } from './greedy-order';
import { guidedSearch } from './guided-search';
import { cutOfOrder, localSearch } from './local-search';
import { ShortCycles } from './short-cycles';
import { costOf, isSpent, type Budget, type Tangle } from './tangle';

/** The inverse of the basis has the square of this many entries. */
const MOST_CONSTRAINTS = 2000;
const CYCLES_AT_ONCE = 200;
/** The work spent at most on choosing between cuts of the proved size. */
const TIE_BREAK_WORK = 1e8;

/** What is known so far: `lowerBound` ≤ the least size ≤ `size`. */
export interface CutProgress {
  readonly size: number;
  readonly lowerBound: number;
}

/** A part of the search: its parent's decisions, and whether one more edge is cut. */
interface Branch {
  readonly parent?: Branch;
  readonly edge: number;
  readonly share: 0 | 1;
}

/**
 * The smallest cut of one tangle, where an edge stands for `counts` things, and of those the one with the least
 * `tieBreaks`. A cut must hit every cycle. The linear relaxation of that, over only the cycles found unbroken so far,
 * bounds the size from below and guides a local search. Where it is fractional, the search branches on an edge.
 */
export function cutTangle(
  graph: Omit<Tangle, 'costs'>,
  counts: Float64Array,
  tieBreaks: Float64Array,
  budget: Budget,
  onProgress?: (known: CutProgress) => void,
): { cut: number[]; size: number; lowerBound: number } {
  const counted = { ...graph, costs: counts };
  const sizeOf = (cut: readonly number[]): number => costOf(counted, cut);
  // Any cut found has at most as many edges as the size of a first one, and so at most `mostTies` in tie-breaks.
  const first = firstCut(counted, budget);
  onProgress?.({ size: sizeOf(first), lowerBound: 1 });
  const mostTies = tieBreaks
    .slice()
    .sort()
    .subarray(-sizeOf(first))
    .reduce((sum, tie) => sum + tie);
  const unitCost = 64 * (mostTies + 1);
  const tangle = { ...graph, costs: tieBreaks.map((tie, edge) => unitCost * counts[edge] + tie) };
  const packing = withShare(budget, 1 / 3, (part) => new ShortCycles(tangle, part).pack());
  const leastOn = (cycle: readonly number[]): number =>
    cycle.reduce((least, edge) => Math.min(least, counts[edge]), Infinity);
  let lowerBound = packing.reduce((sum, cycle) => sum + leastOn(cycle), 0) || 1;
  if (lowerBound === sizeOf(first) && mostTies === 0) return { cut: first, size: lowerBound, lowerBound };

  onProgress?.({ size: sizeOf(first), lowerBound });

  const sizeFrom = (cost: number): number => Math.ceil((cost - mostTies) / unitCost);
  const raise = (cost: number): void => {
    lowerBound = Math.min(sizeOf(solver.best), Math.max(lowerBound, sizeFrom(cost)));
    onProgress?.({ size: sizeOf(solver.best), lowerBound });
  };
  const solver: Solver = new Solver(tangle, first, budget, {
    onBound: raise,
    onCut: onProgress && ((cut) => onProgress({ size: sizeOf(cut), lowerBound })),
  });
  const isProved = (): boolean => sizeOf(solver.best) <= lowerBound;
  const prove = (part: Budget): void => {
    const proved = solver.explore(
      (cost) => Math.max(lowerBound, sizeFrom(cost)) >= sizeOf(solver.best),
      part,
    );
    raise(proved);
  };
  const isSolvable = packing.length < MOST_CONSTRAINTS && !budget.isStopped?.();
  if (isSolvable) {
    solver.seed(packing);
    withShare(budget, 1 / 8, prove);
  }
  // Real tangles are mostly proved by now. For the others, a better cut also spares the proof many branches.
  if (!isProved())
    withShare(budget, isSolvable ? 3 / 5 : 1, (part) =>
      solver.polish(unitCost * lowerBound + mostTies, part),
    );
  if (isSolvable && !isProved()) withShare(budget, 2 / 3, prove);
  if (isSolvable && isProved() && mostTies > 0) {
    const fewestEdges = Math.ceil(lowerBound / counts.reduce((most, count) => Math.max(most, count)));
    withShare(budget, Math.min(1, TIE_BREAK_WORK / budget.left), (part) =>
      solver.breakTies(fewestEdges, part),
    );
  }
  return { cut: solver.best, size: sizeOf(solver.best), lowerBound };
}

/** A greedy order suits graphs with hubs; a breadth-first one suits rings and grids. */
function firstCut(tangle: Tangle, budget: Budget): number[] {
  const starts = [greedyOrder(tangle, tangle.costs), new Search(tangle.forward).from(0).order];
  const [one, other] = starts.map((start) =>
    withShare(budget, 1 / 8, (part) => localSearch(tangle, start, 3, part)),
  );
  return costOf(tangle, one) <= costOf(tangle, other) ? one : other;
}

function withShare<Result>(budget: Budget, share: number, work: (part: Budget) => Result): Result {
  const part = { ...budget, left: Math.max(0, share * budget.left) };
  budget.left -= part.left;
  const result = work(part);
  budget.left += part.left;
  return result;
}

interface Listener {
  /** Told a cost that no cut at all is below. */
  readonly onBound: (cost: number) => void;
  /** Told of each cheaper cut. */
  readonly onCut?: (cut: readonly number[]) => void;
}

class Solver {
  private readonly budget: Budget;
  private readonly program: CoveringProgram;
  private readonly cycles: ShortCycles;
  /** Once the size is proved: how many edges every cut has at least. */
  private wholeSize?: Constraint;

  constructor(
    private readonly tangle: Tangle,
    public best: number[],
    { isStopped }: Budget,
    private readonly listener: Listener,
  ) {
    this.budget = { left: 0, isStopped };
    // Equal costs make the simplex method stall. Lowering them a little keeps its bounds true.
    const random = new Random(1);
    const costs = tangle.costs.map((cost) => cost - random.fraction() / (4 * best.length));
    this.program = new CoveringProgram(costs, this.budget);
    this.cycles = new ShortCycles(tangle, this.budget);
  }

  seed(cycles: number[][]): void {
    this.program.update(cycles.map((edges) => ({ edges, atLeast: 1 })));
  }

  private keep(cut: number[]): void {
    if (costOf(this.tangle, cut) >= costOf(this.tangle, this.best)) return;
    this.best = cut;
    this.listener.onCut?.(cut);
  }

  /** Searches on, for longer, from the best cut, until one costs `enough`. */
  polish(enough: number, budget: Budget): void {
    const { tangle, best } = this;
    const weights = tangle.costs.slice();
    for (const edge of best) weights[edge] = 0;
    const { onCut } = this.listener;
    const onBetter = onCut && ((order: Int32Array): void => onCut(cutOfOrder(tangle, order)));
    this.keep(guidedSearch(tangle, greedyOrder(tangle, weights), enough, budget, onBetter));
  }

  breakTies(fewestEdges: number, budget: Budget): void {
    this.wholeSize = { edges: [...range(this.tangle.costs.length)], atLeast: fewestEdges };
    this.explore((cost) => cost > costOf(this.tangle, this.best) - 1, budget);
  }

  /**
   * Searches depth first, leaving each branch once its proved cost is `hopeless`.
   * Returns a cost that no cut in an unfinished branch is below; Infinity if there is none.
   */
  explore(hopeless: (cost: number) => boolean, budget: Budget): number {
    const { program } = this;
    const open: { branch?: Branch; cost: number }[] = [{ cost: 0 }];
    let unfinished = Infinity;
    this.budget.left = budget.left;
    for (let node; (node = open.pop());) {
      if (hopeless(node.cost)) continue;
      const { cost, solved } = isSpent(this.budget)
        ? { cost: 0, solved: false }
        : this.relax(node.branch, hopeless);
      const proved = Math.max(cost, node.cost);
      if (hopeless(proved)) continue;
      const edge = solved ? mostDoubtful(program.values.subarray(0, this.tangle.costs.length)) : -1;
      if (edge < 0) unfinished = Math.min(unfinished, proved);
      else
        for (const share of [0, 1] as const)
          open.push({ branch: { parent: node.branch, edge, share }, cost: proved });
    }
    budget.left = this.budget.left;
    return unfinished;
  }

  /** Solves a branch's relaxation, adding cycles until all are broken, and rounds it to a cut. */
  private relax(
    branch: Branch | undefined,
    hopeless: (cost: number) => boolean,
  ): { cost: number; solved: boolean } {
    const { program, tangle, wholeSize } = this;
    program.lower.fill(0);
    program.upper.fill(1);
    for (let step = branch; step; step = step.parent)
      program.lower[step.edge] = program.upper[step.edge] = step.share;

    let solved;
    while ((solved = program.solve())) {
      const cost = program.provedCost();
      if (!branch) this.listener.onBound(cost);
      if (hopeless(cost)) return { cost, solved };
      const added: Constraint[] = this.cycles
        .unbroken(program.values, CYCLES_AT_ONCE)
        .map((edges) => ({ edges, atLeast: 1 }));
      const size = wholeSize?.edges.reduce((sum, edge) => sum + program.values[edge], 0) ?? 0;
      if (wholeSize && size < wholeSize.atLeast - 1e-4) added.push(wholeSize);
      if (added.length === 0 || program.size > MOST_CONSTRAINTS) break;
      program.update(added);
    }
    // An edge counts for less the more of it is cut. The rounding gets its turn even when the budget is spent.
    const weights = tangle.costs.map((cost, edge) =>
      program.values[edge] > 0.5 ? 0 : cost * (1 - 2 * program.values[edge]),
    );
    const rounding = { left: 1000 * weights.length };
    this.keep(localSearch(tangle, greedyOrder(tangle, weights), 1, rounding));
    this.budget.left -= 1000 * weights.length - rounding.left;
    return { cost: program.provedCost(), solved };
  }
}

/** The edge whose share is nearest a half, or -1 if all are whole. */
function mostDoubtful(shares: Float64Array): number {
  let [doubtful, nearest] = [-1, 0.5 - 1e-6];
  shares.forEach((share, edge) => {
    if (Math.abs(share - 0.5) < nearest) [doubtful, nearest] = [edge, Math.abs(share - 0.5)];
  });
  return doubtful;
}
