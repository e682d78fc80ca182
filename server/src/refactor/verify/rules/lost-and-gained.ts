// Code may stop or start running only if nothing could tell.
import type { Footprint, Operation } from '../../../analysis/loading/footprints/footprint';
import type { Order } from '../../../analysis/loading/trace';
import type { Range } from '../../../common/range';
import type { OrderComparison } from '../comparison';
import type { Evidence, Objection } from '../objection';

/** Finds a `register(plugin)` whose file is no longer loaded. */
export function* lostEffects({ way, after, lost }: OrderComparison, evidence: Evidence): Iterable<Objection> {
  const { footprints } = evidence;
  for (const operation of lost) {
    const footprint = footprints.of(operation);
    const written = writeSeenIn(after, footprint);
    const at = written ?? footprint.opaque.at(0)?.at ?? (footprint.isUnbounded ? operation.at : undefined);
    if (!at) continue;
    if (footprints.isTrusted(operation.file)) continue;
    // An initialiser that calls unknown code may only build its value.
    const isEffect = written !== undefined || isThereForEffect(operation);
    // A page or a route may run inside a program that still has the effect.
    const isMissed = (): boolean =>
      way.kind === 'entry' || (way.kind !== 'test' && !runsAnywhere(operation, evidence));
    yield { way, code: { operation, at }, kind: 'lost', breaks: isEffect && isMissed() };
  }
}

/** Tests aside. The ways in to the changed files are at hand, and mostly settle it. */
function runsAnywhere(operation: Operation, { changed, waysIn }: Evidence): boolean {
  return [changed.edited, [operation.file]].some((files) =>
    waysIn.to(files).some(({ kind, loads }) => kind !== 'test' && changed.orderOf(loads).has(operation)),
  );
}

export function* gainedEffects(
  { way, before, gained }: OrderComparison,
  { footprints }: Evidence,
): Iterable<Objection> {
  for (const operation of gained) {
    const footprint = footprints.of(operation);
    const { opaque, throws, isUnbounded } = footprint;
    const at = writeSeenIn(before, footprint) ?? opaque.at(0)?.at ?? throws;
    if (at ?? isUnbounded)
      yield { way, code: { operation, at: at ?? operation.at }, kind: 'gained', breaks: false };
  }
}

/** Where an operation changes something that exists in an order of loading without it. */
function writeSeenIn(order: Order, { writes }: Footprint): Range | undefined {
  for (const [{ owner }, at] of writes) if (!owner || order.has(owner)) return at;
  return undefined;
}

const isThereForEffect = (operation: Operation): boolean =>
  operation.kind === 'import' ||
  (operation.kind === 'statement' && operation.statement.declares.length === 0);
