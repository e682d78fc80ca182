// Unknown code may call any function that it has been given, and that function may use a variable.
import { isHoisted, type Operation, type State } from '../../../analysis/loading/footprints/footprint';
import type { Footprints } from '../../../analysis/loading/footprints/footprints';
import type { Order } from '../../../analysis/loading/trace';
import type { OrderComparison } from '../comparison';
import type { Excerpt, Evidence, Objection } from '../objection';

/** Finds `run(() => X)` moving above `X = 1`. */
export function* overtakenInitialisers(
  { way, before, after, is }: OrderComparison,
  { footprints }: Evidence,
): Iterable<Objection> {
  for (const found of overtaken(is, after, before, footprints))
    yield { ...found, way, kind: 'overtakes', breaks: false };
}

/** Finds it moving below, where today the function may get undefined or an error that is caught. */
export function* repairedCallbacks(
  { way, before, after, was }: OrderComparison,
  { today, footprints }: Evidence,
): Iterable<Objection> {
  for (const found of overtaken(was, before, after, footprints))
    if (way.kind !== 'entry' || !today.crashes(way.loads))
      yield { ...found, way, kind: 'no-longer-early', breaks: false };
}

/** The opaque operations that may reach a variable before its initialiser in `order`, but come after that in `other`. */
function* overtaken(
  operations: readonly Operation[],
  order: Order,
  other: Order,
  footprints: Footprints,
): Iterable<{ code: Excerpt; variable: State }> {
  const callers: Operation[] = [];
  let latestInOther = -1;
  for (const operation of operations) {
    if (!other.has(operation)) continue;
    const { initialises, opaque } = footprints.of(operation);
    const rank = other.rankOf(operation);
    // The last such caller has been given the most functions.
    const caller = latestInOther > rank ? callers.findLast((each) => other.rankOf(each) > rank) : undefined;
    for (const variable of caller ? initialises : [])
      if (caller && mayBeReached(variable, caller, order, footprints))
        yield { code: { operation: caller, at: footprints.of(caller).opaque[0].at }, variable };
    if (opaque.length === 0) continue;
    callers.push(operation);
    latestInOther = Math.max(latestInOther, rank);
  }
}

/** Whether a function that uses the variable can be in the hands of unknown code by the time that `caller` runs. */
function mayBeReached(variable: State, caller: Operation, order: Order, footprints: Footprints): boolean {
  const rank = order.rankOf(caller);
  const makers = new Set(variable.watchers);
  for (const maker of makers) {
    if (order.rankOf(maker) <= rank) return true;
    if (!isHoisted(maker) || !order.has(maker)) continue;
    // A function declaration exists before its file runs, so a file on a cycle with it may have used it already.
    for (const declared of footprints.of(maker).initialises) {
      if ([...(declared.users ?? [])].some((user) => order.rankOf(user) <= rank)) return true;
      for (const watcher of declared.watchers ?? []) makers.add(watcher);
    }
  }
  return false;
}
