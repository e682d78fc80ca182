import { reasonFor } from '../verify/reasons';
import { SAFE } from '../verify/verdict';
import type { Verified } from '../verify/verifier';
import type { Scene } from './candidate';
import { chainTo } from './survey';

/** A read that gives undefined today will get its value. Any other change is doubted for that, but a repair is asked for it. */
export function asIntended(verified: Verified, { fault, planner }: Scene): Verified {
  const { change, verdict } = verified;
  if (verdict.kind !== 'review') return verified;
  const { verifier } = planner.refactoring;
  const [{ module, owner }] = fault.hazards;
  const readers = [module.path, chainTo(fault).at(-1)?.target];
  let isTheReason = false;
  for (const objection of verifier.objectionsTo(change)) {
    const isIntended =
      objection.kind === 'no-longer-early' &&
      readers.includes(objection.code.operation.file) &&
      objection.variable.owner?.file === owner.path;
    if (!isIntended) return verified;
    isTheReason ||= reasonFor(objection, verifier.today) === verdict.reason;
  }
  return isTheReason ? { ...verified, verdict: SAFE } : verified;
}
