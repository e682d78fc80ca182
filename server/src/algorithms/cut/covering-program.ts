import { type Budget, isSpent } from './tangle';

/** The shares of these edges must add up to `atLeast`. */
export interface Constraint {
  readonly edges: readonly number[];
  readonly atLeast: number;
}

const INFEASIBLE = 1e-7;
const SMALLEST_PIVOT = 1e-7;
const NOISE = 1e-11;

function squaredLength(row: Float64Array): number {
  let sum = 0;
  for (let column = 0; column < row.length; column++) sum += row[column] * row[column];
  return sum;
}

/**
 * The linear program: give each edge a share between `lower` and `upper`, at the least cost that meets the
 * constraints. Solved by the dual simplex method, which carries on from its last answer when constraints are
 * added or bounds change.
 *
 * The variables are the edges, then each constraint's surplus. The inverse of the basis is kept whole, with a row
 * for each basic variable and a column for each constraint.
 */
export class CoveringProgram {
  readonly lower: Uint8Array;
  readonly upper: Uint8Array;
  /** By variable. */
  values: Float64Array;
  private reducedCosts: Float64Array;
  private constraints: Constraint[] = [];
  private basis: number[] = [];
  private inverse: Float64Array[] = [];
  private readonly edgeCount: number;

  constructor(
    private readonly costs: Float64Array,
    private readonly budget: Budget,
  ) {
    this.edgeCount = costs.length;
    this.lower = new Uint8Array(costs.length);
    this.upper = new Uint8Array(costs.length).fill(1);
    this.values = new Float64Array(costs.length);
    this.reducedCosts = costs.slice();
  }

  get size(): number {
    return this.constraints.length;
  }

  /** Adds constraints, and forgets those that the last answer did not rest on. */
  update(added: readonly Constraint[]): void {
    const { edgeCount, basis } = this;
    const basic = new Set(basis);
    const columns = [...this.constraints.keys()].filter((column) => !basic.has(edgeCount + column));
    const rows = [...basis.keys()].filter((row) => basis[row] < edgeCount);
    const size = columns.length + added.length;

    const reducedCosts = new Float64Array(edgeCount + size);
    reducedCosts.set(this.reducedCosts.subarray(0, edgeCount));
    columns.forEach(
      (column, index) => (reducedCosts[edgeCount + index] = this.reducedCosts[edgeCount + column]),
    );
    const rowOfEdge = new Map<number, Float64Array>();
    for (const row of rows) {
      const [before, after] = [this.inverse[row], new Float64Array(size)];
      for (let index = 0; index < columns.length; index++) after[index] = before[columns[index]];
      rowOfEdge.set(basis[row], after);
    }
    // A new surplus is basic, and is the sum of its edges.
    const surplusRows = added.map(({ edges }, index) => {
      const sum = new Float64Array(size);
      for (const edge of edges) {
        const row = rowOfEdge.get(edge);
        for (let column = 0; row && column < columns.length; column++) sum[column] += row[column];
      }
      sum[columns.length + index] = -1;
      return sum;
    });

    this.constraints = [...columns.map((column) => this.constraints[column]), ...added];
    this.basis = [...rowOfEdge.keys(), ...added.map((_, index) => edgeCount + columns.length + index)];
    this.inverse = [...rowOfEdge.values(), ...surplusRows];
    this.reducedCosts = reducedCosts;
    this.values = new Float64Array(edgeCount + size);
    this.budget.left -= 2 * (size * size + edgeCount);
  }

  /** Returns whether it reached the optimum. `provedCost` holds either way. */
  solve(): boolean {
    const { edgeCount, basis, inverse, values, size } = this;
    this.recomputeValues();
    const norms = Float64Array.from(inverse, squaredLength);
    const [effects, column] = [new Float64Array(edgeCount + size), new Float64Array(size)];

    while (!isSpent(this.budget)) {
      // The steepest edge: the basic variable that is farthest out of bounds for the length of its row.
      let [leaving, excess, steepest] = [-1, 0, 0];
      for (let row = 0; row < size; row++) {
        const variable = basis[row];
        const value = values[variable];
        const out =
          value -
          (variable < edgeCount
            ? Math.min(Math.max(value, this.lower[variable]), this.upper[variable])
            : Math.max(value, 0));
        if (Math.abs(out) > INFEASIBLE && (out * out) / norms[row] > steepest) {
          [leaving, excess, steepest] = [row, out, (out * out) / norms[row]];
        }
      }
      if (leaving < 0) return true;

      const entering = this.chooseEntering(leaving, Math.sign(excess), effects);
      if (entering < 0) return false;
      const dualStep = this.reducedCosts[entering] / effects[entering];
      for (let variable = 0; variable < effects.length; variable++)
        this.reducedCosts[variable] -= dualStep * effects[variable];

      this.columnOf(entering, column);
      const step = excess / column[leaving];
      for (let row = 0; row < size; row++) values[basis[row]] -= step * column[row];
      values[entering] += step;
      values[basis[leaving]] = Math.round(values[basis[leaving]]);
      basis[leaving] = entering;
      this.pivot(leaving, column, norms);
    }
    return false;
  }

  /**
   * A cost that nothing within the bounds and constraints is below. It is worked out afresh from the prices of the
   * constraints, and holds for any prices, so error that has built up in the inverse cannot make it false.
   */
  provedCost(): number {
    const { edgeCount, lower, upper } = this;
    const rest = this.costs.slice();
    let cost = 0;
    this.constraints.forEach(({ edges, atLeast }, index) => {
      const price = Math.max(0, this.reducedCosts[edgeCount + index]);
      cost += price * atLeast;
      for (const edge of edges) rest[edge] -= price;
    });
    for (let edge = 0; edge < edgeCount; edge++)
      cost += rest[edge] * (rest[edge] > 0 ? lower[edge] : upper[edge]);
    return Number.isFinite(cost) ? cost * (1 - 1e-12) : 0;
  }

  private recomputeValues(): void {
    const { edgeCount, basis, values, lower, upper } = this;
    values.fill(0);
    for (let edge = 0; edge < edgeCount; edge++)
      values[edge] = this.reducedCosts[edge] < -INFEASIBLE ? upper[edge] : lower[edge];
    for (const variable of basis) values[variable] = 0;
    const needs = Float64Array.from(this.constraints, ({ edges, atLeast }) =>
      edges.reduce((need, edge) => need - values[edge], atLeast),
    );
    this.inverse.forEach((row, index) => {
      let value = 0;
      for (let column = 0; column < row.length; column++) value += row[column] * needs[column];
      values[basis[index]] = value;
    });
    this.budget.left -= 3 * this.size ** 2 + edgeCount;
  }

  /** The ratio test. Fills `effects` with how much a rise in each variable lowers the leaving one. */
  private chooseEntering(leaving: number, direction: number, effects: Float64Array): number {
    const { edgeCount, constraints, values, reducedCosts, lower, upper } = this;
    const row = this.inverse[leaving];
    effects.fill(0);
    for (let index = 0; index < row.length; index++) {
      if (row[index] === 0) continue;
      const { edges } = constraints[index];
      effects[edgeCount + index] = -row[index];
      for (let place = 0; place < edges.length; place++) effects[edges[place]] += row[index];
      this.budget.left -= edges.length;
    }
    for (const variable of this.basis) effects[variable] = 0;

    let [entering, least, largest] = [-1, Infinity, 0];
    for (let variable = 0; variable < effects.length; variable++) {
      if (effects[variable] === 0 || (variable < edgeCount && lower[variable] === upper[variable])) continue;
      // A variable at its upper bound can only fall.
      const sign = values[variable] > 0.5 ? -1 : 1;
      const help = sign * direction * effects[variable];
      if (help < SMALLEST_PIVOT) continue;
      const ratio = Math.max(0, sign * reducedCosts[variable]) / help;
      if (ratio < least || (ratio === least && help > largest))
        [entering, least, largest] = [variable, ratio, help];
    }
    effects[this.basis[leaving]] = 1;
    this.budget.left -= 3 * effects.length;
    return entering;
  }

  /** How much a rise in a variable lowers each basic one. */
  private columnOf(variable: number, column: Float64Array): void {
    const { edgeCount, constraints, inverse } = this;
    const isEdge = variable < edgeCount;
    const holders = isEdge ? [] : [variable - edgeCount];
    for (let index = 0; isEdge && index < constraints.length; index++) {
      if (constraints[index].edges.includes(variable)) holders.push(index);
    }
    for (let row = 0; row < inverse.length; row++) {
      let sum = 0;
      for (let index = 0; index < holders.length; index++) sum += inverse[row][holders[index]];
      column[row] = isEdge ? sum : -sum;
    }
    this.budget.left -= inverse.length * (2 * holders.length + 16);
  }

  private pivot(leaving: number, column: Float64Array, norms: Float64Array): void {
    const pivotRow = this.inverse[leaving];
    const filled: number[] = [];
    for (let index = 0; index < pivotRow.length; index++) {
      pivotRow[index] = Math.abs(pivotRow[index]) > NOISE ? pivotRow[index] / column[leaving] : 0;
      if (pivotRow[index] !== 0) filled.push(index);
    }
    norms[leaving] /= column[leaving] ** 2;
    for (let other = 0; other < column.length; other++) {
      const factor = column[other];
      if (other === leaving || Math.abs(factor) <= NOISE) continue;
      const row = this.inverse[other];
      let overlap = 0;
      for (let place = 0; place < filled.length; place++) {
        const index = filled[place];
        overlap += row[index] * pivotRow[index];
        row[index] -= factor * pivotRow[index];
      }
      norms[other] = Math.max(1e-4, norms[other] - 2 * factor * overlap + factor * factor * norms[leaving]);
      this.budget.left -= filled.length;
    }
  }
}
