// Two operations may swap if neither writes what the other touches.
import {
  type Footprint,
  isHoisted,
  type Operation,
  OUTPUT,
  type State,
  STYLES,
  WORLD,
} from '../../../analysis/loading/footprints/footprint';
import type { Footprints } from '../../../analysis/loading/footprints/footprints';
import type { Order } from '../../../analysis/loading/trace';
import type { Range } from '../../../common/range';
import type { OrderComparison } from '../comparison';
import type { Excerpt, Evidence, Objection } from '../objection';

/** Every operation reads this, and one that may touch anything writes it. */
const ANYTHING: State = {};

/** Finds a read or write that moved across a write to the same state, such as `X = config.port` moving above `config.port = 2`. */
export function* swaps(comparison: OrderComparison, { footprints }: Evidence): Iterable<Objection> {
  const { way, before, after, was } = comparison;
  // Code that was not followed to its end may have handed anything to unknown code.
  const allMayHaveEscaped = [...footprints.unbounded].some((operation) => before.has(operation));
  // By state: of the operations so far that touch it, and of those that write it, the one that would run last.
  const lastTouch = new Map<State, Excerpt>();
  const lastWrite = new Map<State, Excerpt>();
  const written = new Set([WORLD]);
  for (const operation of was) for (const state of footprints.of(operation).writes.keys()) written.add(state);

  const found: Objection[] = [];
  const touch = (operation: Operation, state: State, at: Range, writes: boolean): void => {
    const code = { operation, at };
    const runsLater = (other?: Excerpt): other is Excerpt =>
      other !== undefined && after.rankOf(other.operation) > after.rankOf(operation);
    const other = (writes ? lastTouch : lastWrite).get(state);
    if (runsLater(other)) found.push({ way, code, kind: 'swapped', other, breaks: false });
    if (!runsLater(lastTouch.get(state))) lastTouch.set(state, code);
    if (writes && !runsLater(lastWrite.get(state))) lastWrite.set(state, code);
  };

  for (const operation of was) {
    if (!after.has(operation)) continue;
    const footprint = footprints.of(operation);
    if (!touchesState(footprint)) continue;
    const opaque = footprint.opaque.at(0)?.at;
    if (opaque) for (const state of [WORLD, STYLES, OUTPUT]) touch(operation, state, opaque, true);
    const isApart = (state: State): boolean =>
      ![before, after].every((order) => followsMaking(operation, state, order, footprints));
    for (const [state, at] of footprint.reads) {
      if (written.has(state)) touch(operation, state, at, false);
      // Unknown code may change it, so the read keeps its place among the opaque operations.
      if (!opaque && state.escape && isApart(state)) touch(operation, WORLD, at, false);
    }
    for (const [state, at] of footprint.writes) {
      touch(operation, state, at, true);
      // Likewise if unknown code may read what is written.
      if (!opaque && isVisible(state) && isApart(state)) touch(operation, WORLD, at, false);
    }
    if (allMayHaveEscaped)
      touch(operation, ANYTHING, opaque ?? operation.at, footprint.isUnbounded || opaque !== undefined);
    yield* found.splice(0);
  }
}

const isVisible = ({ escape, watchers }: State): boolean => escape !== undefined || watchers !== undefined;

const touchesState = ({ reads, writes, opaque, isUnbounded }: Footprint): boolean =>
  isUnbounded || reads.size + writes.size + opaque.length > 0;

/** No unknown code runs from the making of a value up to this use of it, as in `const A = {}; A.name = 'A'`. */
function followsMaking(user: Operation, { owner }: State, order: Order, footprints: Footprints): boolean {
  if (owner?.file !== user.file || isHoisted(owner) || order.rankOf(owner) > order.rankOf(user)) return false;
  for (let rank = order.rankOf(owner); rank < order.rankOf(user); rank++)
    if (footprints.of(order.operations[rank]).opaque.length > 0) return false;
  return true;
}
