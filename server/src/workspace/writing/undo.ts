// Takes a recorded run back, whether it ended or was killed.
import { isInside, relativePath } from '../../common/paths';
import { readWhole } from '../disk';
import { attempt, entryAt, isSame } from './file-system';
import { isHalfWritten } from './in-place';
import { clearUpAfterKilledRuns, HEARTBEAT_MS, type Run, RunRecord } from './journal';
import { demandWritable, refusal, type Replacement } from './replacement';
import { holdingSignals } from './signals';
import { LeftHalfDone, replaceAll } from './transaction';

/** A file that changed up to this long after a killed trial's last heartbeat was changed by its command, not by the user. */
const GRACE_MS = 5 * HEARTBEAT_MS;
/** After this long without a heartbeat, a process with the run's id is taken for another one. */
const SILENCE_MS = 60_000;

export interface Undone {
  readonly restored: readonly string[];
  /** The files that the run had created. */
  readonly deleted: readonly string[];
}

/** Undoes the last run that wrote in a folder or to a file, given by its real path. Nothing if there is none. */
export function undoLastRunIn(path: string): Undone | undefined {
  clearUpAfterKilledRuns();
  for (const record of RunRecord.newestFirst()) {
    const run = record.read();
    if (run && (isInside(run.root, path) || run.replacements.some(({ file }) => isInside(file, path))))
      return undo(record, run);
  }
  return undefined;
}

/** Undoes the run that `writeChange` gave this id. Nothing if it is no longer on record. */
export function undoRun(id: string): Undone | undefined {
  const record = RunRecord.newestFirst().find((each) => each.id === id);
  const run = record?.read();
  return record && run && undo(record, run);
}

function undo(record: RunRecord, run: Run): Undone {
  if (record.isInUse && Date.now() - (run.lastHeartbeat ?? 0) < SILENCE_MS)
    throw new Error('Nothing was undone, as a run with --verify is still at work here. Stop it first.');
  const wasDone = record.isDone;
  record.removeStagedFiles();
  const replacements = reversalOf(run, wasDone);
  for (const { file, from, to } of replacements) if (from && to) demandWritable(file);

  holdingSignals(() => {
    record.mark('busy');
    try {
      replaceAll(run.id, replacements, true);
    } catch (error) {
      attempt(() => {
        record.removeStagedFiles();
        if (wasDone && !(error instanceof LeftHalfDone)) record.mark('done');
      });
      throw error;
    }
    attempt(() => {
      record.removeStagedFiles();
      record.remove();
    });
  });
  const files = replacements.toReversed();
  return {
    restored: files.filter(({ to }) => to).map(({ file }) => file),
    deleted: files.filter(({ to }) => !to).map(({ file }) => file),
  };
}

/**
 * What is left to take back, last file first, so that the program loads at every moment of this too.
 * One edited file refuses it all: restoring only the others could leave its imports leading nowhere.
 */
function reversalOf({ root, replacements, lastHeartbeat = -Infinity }: Run, wasDone: boolean): Replacement[] {
  const reversal: Replacement[] = [];
  const edited: string[] = [];
  for (const { file, from, to, interim } of replacements) {
    const entry = entryAt(file);
    const now = entry?.isFile() ? readWhole(file) : undefined;
    if (now && !Buffer.isBuffer(now)) throw refusal(file, now.reason);
    const isAsBefore = from ? now?.equals(from) : !entry;
    if (isAsBefore) continue;
    const isAsAfter = to ? now?.equals(to) : !entry;
    const isHalfDone =
      !wasDone && now && from && to && (interim?.equals(now) === true || isHalfWritten(now, from, to));
    const isByCommand = now && entry && entry.ctimeMs <= lastHeartbeat + GRACE_MS;
    // An undo that was killed may have brought the file that far.
    const next = isSame(now, interim) ? undefined : interim;
    if (isAsAfter || isHalfDone || isByCommand)
      reversal.unshift({ file, from: now, to: from, interim: next });
    else edited.push(file !== root && isInside(file, root) ? relativePath(root, file) : file);
  }
  if (edited.length > 0)
    throw new Error(
      `Nothing was undone, as ${edited.join(', ')} ${edited.length === 1 ? 'has' : 'have'} been edited since.`,
    );
  return reversal;
}
