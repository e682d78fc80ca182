// Opaque code may call any function of the workspace, and that may use any attribute of a module that is still loading.
// So it must find no attribute unbound that it finds bound today.
import type { Operation } from '../../../analysis/loading/footprints/footprint';
import type { Stretch } from '../../../analysis/loading/trace';
import type { Evidence } from '../objection';
import type { Timeline } from '../timeline';

export interface Overtaking {
  readonly operation: Operation;
  /** The module that has yet to bind `name`. */
  readonly file: string;
  readonly name: string;
}

/** The first in the changed program's trace. `before` is of today's. */
export function overtakingIn(
  trace: readonly Stretch[],
  before: Timeline,
  evidence: Evidence,
): Overtaking | undefined {
  const { footprints } = evidence;
  /** By module that waits for an import: where that is written. */
  const waiting = new Map<string, number>();
  let mayRunOwnCode = false;
  for (const { file, operations, until } of trace) {
    waiting.delete(file);
    mayRunOwnCode ||= operations.some((each) => footprints.of(each).runsOwnCode);
    // The last one finds the most bound today.
    const operation = mayRunOwnCode
      ? operations.findLast((each) => footprints.of(each).opaque.length > 0)
      : undefined;
    const time = operation ? before.timeOf(operation.file, operation.at.end - 1) : Infinity;
    for (const [module, offset] of operation && time < Infinity ? waiting : []) {
      const name = unboundAt(module, offset, { before, time }, evidence);
      if (name !== undefined) return { operation: operation as Operation, file: module, name };
    }
    if (until !== undefined) waiting.set(file, until);
  }
  return undefined;
}

/** An attribute that a module binds below `offset`, and that was there at some time today. */
function unboundAt(
  module: string,
  offset: number,
  { before, time }: { readonly before: Timeline; readonly time: number },
  { today, changed }: Evidence,
): string | undefined {
  if (!changed.files.has(module) && before.timeOf(module, offset + 1) > time) return undefined;
  const old = changed.isNew(module) ? changed.likelyGivers(module)[0] : module;
  const hasFunctions = changed.declarations
    .piecesOf(module)
    .some(({ kind, end }) => kind !== 'statement' && end <= offset);
  for (const [name, [first]] of changed.declarations.attributes.bindersIn(module)) {
    if (first.end <= offset) continue;
    const former = today.declarations.attributes.bindersOf(old, name).at(0);
    // Only the module's own functions can want a name that is new to it.
    if (former ? before.timeOf(old, former.end) <= time : hasFunctions) return name;
  }
  return undefined;
}
