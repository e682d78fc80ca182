// Code that no longer loads at the start may still load later, through `import()`, when the program has been running.
import type { Operation, State } from '../../../analysis/loading/footprints/footprint';
import type { Range } from '../../../common/range';
import type { OrderComparison } from '../comparison';
import type { Evidence, Objection } from '../objection';
import { isEarly, isGrave } from './early-uses';

/** Finds a `FIRST = counter` that would see a later value of `counter`, or an earlier one. */
export function* movesInTime(
  { way, lost, gained }: OrderComparison,
  evidence: Evidence,
): Iterable<Objection> {
  const { today, waysIn } = evidence;
  for (const [kind, operations] of [
    ['postponed', lost],
    ['advanced', gained],
  ] as const)
    for (const operation of waysIn.importedLaterBy(way).length > 0 ? operations : []) {
      const at = changingRead(operation, evidence);
      const later = at && waysIn.importedLaterBy(way).find((file) => today.orderOf([file]).has(operation));
      if (at && later) yield { way, code: { operation, at }, kind, later, breaks: false };
    }
}

/** Finds a `plugins.push(a)` that is lost together with `plugins`, where an `import()` would load only `plugins` again. */
export function* lostToLaterImports(
  { way, lost }: OrderComparison,
  { changed, waysIn, footprints }: Evidence,
): Iterable<Objection> {
  if (!waysIn.hasLazyImports) return;
  const writes = lost.flatMap((operation) =>
    [...footprints.of(operation).writes].flatMap(([{ owner }, at]) =>
      owner && changed.homeOf(owner) !== changed.homeOf(operation) ? { operation, at, owner } : [],
    ),
  );
  for (const later of writes.length > 0 ? waysIn.importedLaterBy(way) : []) {
    const order = changed.orderOf([later]);
    for (const { operation, at, owner } of writes)
      if (order.has(owner) && !order.has(operation) && !footprints.isTrusted(operation.file))
        yield { way, code: { operation, at }, kind: 'lost', breaks: way.kind === 'entry' };
  }
}

/** Finds an `import()` that enters a cycle from a bad side, which does no harm today as the cycle has loaded by then. */
export function* badLaterEntries(
  { way, after, lost }: OrderComparison,
  evidence: Evidence,
): Iterable<Objection> {
  const { changed, waysIn, footprints } = evidence;
  if (!waysIn.hasLazyImports) return;
  const users = lost.filter((operation) =>
    [...footprints.of(operation).uses.keys()].some(
      ({ owner }) =>
        owner?.kind === 'statement' &&
        changed.homeOf(owner) !== changed.homeOf(operation) &&
        !after.has(owner),
    ),
  );
  for (const later of users.length > 0 ? waysIn.importedLaterBy(way) : []) {
    const order = changed.orderOf([later]);
    for (const operation of users)
      for (const [variable, { at, ifEarly }] of footprints.of(operation).uses)
        if (isEarly(order, operation, variable))
          yield { way, code: { operation, at }, kind: 'early-use', variable, breaks: isGrave(ifEarly) };
  }
}

/** Where an operation reads something that a running program may change. */
function changingRead(operation: Operation, { today, footprints }: Evidence): Range | undefined {
  const mayChange = ({ owner, name }: State): boolean => {
    if (!owner) return true;
    // Any code that holds an object may change it, but none runs between the statements of one file.
    if (owner.file === operation.file) return false;
    return name === undefined || today.declarations.assignedIn(owner.file).has(name);
  };
  for (const [state, at] of footprints.of(operation).reads) if (mayChange(state)) return at;
  return undefined;
}
