// Packages that are imported by name may load in any order, so traces leave them out. But they must still load.
import type { Sources } from '../../../analysis/loading/sources';
import type { Range } from '../../../common/range';
import type { Request } from '../../../languages/load-program';
import type { OrderComparison } from '../comparison';
import type { Evidence, Objection } from '../objection';

/** Finds an `import { start } from 'tracing'` that was a program's only one, in a file that it no longer loads. */
export function* lostPackages(
  { way, lost }: OrderComparison,
  { today, changed, footprints }: Evidence,
): Iterable<Objection> {
  // A test or a page runs inside a program, which has its own imports.
  if (lost.length === 0 || way.kind === 'test' || way.kind === 'lazy') return;
  const willLoad = changed.loadedBy(way.loads);
  const imports = [...new Set(lost.map(({ file }) => file))]
    .filter((file) => !willLoad.has(file) && !footprints.isTrusted(file))
    .flatMap((file) => today.scripts.packageImportsOf(file));
  if (imports.length === 0) return;

  const kept = new Set(
    [...willLoad].flatMap((file) => requestsOf(file, changed.sources).map(({ specifier }) => specifier)),
  );
  for (const operation of imports)
    if (!kept.has(operation.specifier) && footprints.of(operation).opaque.length > 0)
      yield { way, code: { operation, at: lastOf(operation.at) }, kind: 'lost', breaks: false };
}

/** A reason quotes one line, and an import names its package on its last. */
const lastOf = ({ end }: Range): Range => ({ start: end - 1, end });

const requestsOf = (file: string, sources: Sources): readonly Request[] =>
  sources.program(sources.module(file))?.requests ?? [];
