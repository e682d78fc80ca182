// Packages that are imported by name may load in any order, but they must still load.
import type { Range } from '../../../common/range';
import type { OrderComparison } from '../comparison';
import type { Evidence, Objection } from '../objection';

/** Finds an `import { start } from 'tracing'` that was a program's only one, in a file that it no longer loads. */
export function* lostPackages({ way, lost }: OrderComparison, { footprints }: Evidence): Iterable<Objection> {
  // A test or a page runs inside a program, which has its own imports.
  for (const operation of way.kind === 'test' || way.kind === 'lazy' ? [] : lost) {
    const isDoubted = operation.kind === 'package' && footprints.of(operation).foreignReads.length > 0;
    if (isDoubted && !footprints.isTrusted(operation.file))
      yield { way, code: { operation, at: lastOf(operation.at) }, kind: 'lost', breaks: false };
  }
}

/** A reason quotes one line, and an import names its package on its last. */
const lastOf = ({ end }: Range): Range => ({ start: end - 1, end });
