// Which entries of `pure` would answer some objections.
import type { Operation } from '../../analysis/loading/footprints/footprint';
import type { Footprints } from '../../analysis/loading/footprints/footprints';
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import type { Objection } from './objection';

/**
 * Where either of two operations could be vouched for, it takes the one that more objections are about.
 * Nothing if some objection has no answer.
 */
export function entriesAgainst(found: Iterable<Objection>, footprints: Footprints): string[] | undefined {
  const entriesOf = memoize((operation: Operation) => entriesFor(operation, footprints));
  const objections: Objection[] = [];
  for (const objection of found) {
    if (operationsIn(objection).every((operation) => entriesOf(operation).length === 0)) return undefined;
    objections.push(objection);
  }
  const counts = groupBy(objections.flatMap(operationsIn), (operation) => operation);
  const countOf = (operation: Operation): number => counts.get(operation)?.length ?? 0;
  const entries = objections.flatMap((objection) => {
    const candidates = operationsIn(objection).sort((a, b) => countOf(b) - countOf(a));
    return candidates.map(entriesOf).find(({ length }) => length > 0) ?? [];
  });
  return [...new Set(entries)];
}

const operationsIn = (objection: Objection): Operation[] =>
  objection.kind === 'swapped'
    ? [objection.code.operation, objection.other.operation]
    : [objection.code.operation];

/** Those for the unknown code that an operation runs, or else for that which was given what the operation touches. */
function entriesFor(operation: Operation, footprints: Footprints): string[] {
  const { opaque, reads, writes, foreignReads } = footprints.of(operation);
  if (opaque.length > 0) return opaque.flatMap(({ assumes }) => assumes ?? []);
  return [
    ...foreignReads,
    ...[...reads.keys(), ...writes.keys()].flatMap(({ escape }) => escape?.assumes ?? []),
  ];
}

/** Without the exports of a package that is listed whole. */
export const withoutCovered = (entries: readonly string[]): string[] =>
  entries
    .filter(
      (entry) => !entries.some((other) => entry.startsWith(`${other}#`) || entry.startsWith(`${other}/`)),
    )
    .sort();
