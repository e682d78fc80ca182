// The verdict on putting an import into functions. In CommonJS that changes what each use of its name looks up, which
// today's footprints do not tell.
import type { Operation } from '../../analysis/loading/footprints/footprint';
import type { SourceChange } from '../../common/source-change';
import { Changed } from '../verify/changed';
import { comparisonsOf } from '../verify/objections';
import { reasonFor } from '../verify/reasons';
import { RewrittenFiles } from '../verify/rewritten';
import { lostEffects } from '../verify/rules/lost-and-gained';
import { SAFE, type Verdict } from '../verify/verdict';
import type { Verified, Verifier } from '../verify/verifier';
import type { Loader } from './wary-loading';

export function verifyDeferral(change: SourceChange, deferred: Loader, verifier: Verifier): Verified {
  return verifier.today.declarations.topLevel(deferred.file)?.attributes
    ? verifier.verifyRetiming(change)
    : { change, mends: [], verdict: verdictOn(change, deferred, verifier) };
}

/** It is safe if the import loads nothing today, because on every way in its target has begun to load before its file. */
function verdictOn(change: SourceChange, { file, target }: Loader, verifier: Verifier): Verdict {
  const { today, footprints } = verifier;
  const name = today.declarations.shortName;
  const changed = new Changed(change, today, new RewrittenFiles(today.project));
  if (!changed.declarations.topLevel(file))
    return { kind: 'broken', reason: `${name(file)} would not parse` };

  const waysIn = verifier.waysIn();
  const affected = waysIn.to([file]).find(({ loads }) => {
    const order = [...today.loadedBy(loads)];
    return order.indexOf(target) > order.indexOf(file);
  });
  if (!affected) return SAFE;

  // The file's own statements only seem lost, and an export matters only to those who load it.
  const isEffect = (operation: Operation): boolean =>
    operation.file !== file && !today.declarations.pieceAt(operation.file, operation.at.start)?.names.length;
  const evidence = { today, changed, waysIn, footprints };
  for (const comparison of comparisonsOf(evidence)) {
    if (comparison.way.kind !== 'entry' || !comparison.lost.some(isEffect)) continue;
    footprints.follow(comparison.relevant);
    for (const objection of lostEffects(comparison, evidence))
      if (objection.breaks && isEffect(objection.code.operation))
        return { kind: 'broken', reason: reasonFor(objection, today) };
  }
  const reason = `when ${name(affected.file)} loads, ${name(target)} may load later than it does today`;
  return { kind: 'review', reason };
}
