// What a change must achieve to count as the repair of a hazard.
import type { Sources } from '../../analysis/loading/sources';
import { Lines } from '../../common/lines';
import type { Steps } from '../../common/steps';
import { CRASH, type Fault, MAY_THROW, type Surveyor, type Way } from './survey';

export interface Goal {
  /** The fault that must be gone, and the ways in from which it must. */
  readonly cause: string;
  readonly ways: readonly Way[];
  /** Those ways must then load to their end, with no warning that the crash has hidden. */
  readonly isCrash: boolean;
  /** The causes that it hides only from a program which imports some module of a library first. They get steps of their own. */
  readonly uncovers: ReadonlySet<string>;
}

const MAX_FAILING_WAYS = 2;

/** A fault that keeps a change from counting. */
export interface Shortfall extends Fault {
  /** Today's program does not have it on that way in, or not as gravely. */
  readonly isNew: boolean;
}

/** On the goal's ways, and then on every other way into `files`, where it is enough that nothing gets worse. */
export function* shortfallsOf(
  goal: Goal,
  sources: Sources,
  files: readonly string[],
  surveyor: Surveyor,
): Steps<Shortfall[]> {
  const found: Shortfall[] = [];
  function* compare(way: Way, isWanted: boolean): Steps {
    // A test or script that crashes today cannot fare worse, and `check` says nothing of it.
    if (!isWanted && !surveyor.entries.includes(way) && (yield* surveyor.crashesToday(way))) return;
    const before = yield* surveyor.today(way);
    const after = yield* surveyor.survey(way, sources);
    for (const fault of after.faults.values()) {
      const old = before.faults.get(fault.cause);
      const isNew = !old || fault.gravity > old.gravity;
      if (isNew || (isWanted && mustGo(old, goal))) found.push({ ...fault, isNew });
    }
  }
  // A library's scripts all fail alike, and a few are enough to tell what is left to do.
  for (const way of goal.ways)
    if (new Set(found.map(({ survey }) => survey)).size < MAX_FAILING_WAYS) yield* compare(way, true);
  // Most changes have failed by now, and there can be hundreds of tests to load.
  for (const way of found.length === 0 ? surveyor.waysTo(files) : [])
    if (found.length === 0 && !goal.ways.includes(way)) yield* compare(way, false);
  // To hand the fault on to a new module is no repair.
  for (const way of found.length === 0 ? surveyor.newWaysAmong(files, sources) : [])
    for (const fault of (yield* surveyor.survey(way, sources)).faults.values())
      if (!goal.uncovers.has(fault.cause)) found.push({ ...fault, isNew: true });
  return found;
}

function mustGo(fault: Fault, { cause, isCrash, uncovers }: Goal): boolean {
  if (fault.cause === cause) return true;
  if (!isCrash || uncovers.has(fault.cause) || isSilenced(fault)) return false;
  // After a load that is not followed, `check` only hints at an error. It is still likely enough to undo a repair.
  const mayThrow = fault.gravity >= MAY_THROW;
  return fault.gravity === CRASH || (fault.isHidden && (mayThrow || fault.hazards[0].isOrderSure));
}

function isSilenced({ hazards: [{ module, at }], survey }: Fault): boolean {
  const comments = module.scan?.ignoreComments ?? [];
  const line = comments.length > 0 ? new Lines(survey.sources.text(module)).lineOf(at.start) : -1;
  return comments.some((comment) => comment.line === line || comment.line === line - 1);
}
