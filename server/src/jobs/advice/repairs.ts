import type { SourceChange } from '../../common/source-change';
import type { Steps } from '../../common/steps';
import { withBaselines } from '../../refactor/baseline';
import type { HazardFinding } from '../../refactor/repair/findings';
import type { NoRepair } from '../../refactor/repair/repair';
import { titleOf } from '../../refactor/repair/wording';
import type { Workings } from './workings';

export interface FoundRepair {
  readonly title: string;
  readonly change: SourceChange;
  readonly doubt?: string;
}

export function* repair(workings: Workings, finding: HazardFinding): Steps<FoundRepair | NoRepair> {
  const found = yield* workings.repair(finding);
  return 'reason' in found
    ? found
    : { title: titleOf(found.actions), change: found.change, doubt: found.doubt };
}

/** As it is to be written: in a safe order, and with the baselines. Throws a message for the user. */
export function* repairChange(workings: Workings, finding: HazardFinding): Steps<Omit<FoundRepair, 'title'>> {
  const found = yield* workings.repair(finding);
  if ('reason' in found) throw new Error(`No repair was found: ${found.reason}.`);
  const ordered = workings.subject().verifier.inLoadingOrder(found.change);
  return { change: withBaselines(workings.project, ordered), doubt: found.doubt };
}
