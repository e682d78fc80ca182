// Takes a recorded run back, whether it ended or was killed.
import { isInside, relativePath } from '../../common/paths';
import { readWhole } from '../disk';
import { attempt, entryAt } from './file-system';
import { isHalfWritten } from './in-place';
import { clearUpAfterKilledRuns, type Run, RunRecord } from './journal';
import { demandWritable, refusal, type Replacement } from './replacement';
import { holdingSignals } from './signals';
import { LeftHalfDone, replaceAll } from './transaction';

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
  const wasDone = record.isDone;
  record.removeStagedFiles();
  const replacements = reversalOf(run, wasDone);
  for (const { file, to } of replacements) if (to) demandWritable(file);

  holdingSignals(() => {
    record.mark('busy');
    try {
      replaceAll(run.id, replacements);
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
function reversalOf({ root, replacements }: Run, wasDone: boolean): Replacement[] {
  const reversal: Replacement[] = [];
  const edited: string[] = [];
  for (const { file, from, to } of replacements) {
    const entry = entryAt(file);
    const now = entry?.isFile() ? readWhole(file) : undefined;
    if (now && !Buffer.isBuffer(now)) throw refusal(file, now.reason);
    const isAsBefore = from ? now?.equals(from) : !entry;
    if (isAsBefore) continue;
    const isOurs = now && to && (now.equals(to) || (!wasDone && from && isHalfWritten(now, from, to)));
    if (isOurs) reversal.unshift({ file, from: now, to: from });
    else edited.push(file !== root && isInside(file, root) ? relativePath(root, file) : file);
  }
  if (edited.length > 0)
    throw new Error(
      `Nothing was undone, as ${edited.join(', ')} ${edited.length === 1 ? 'has' : 'have'} been edited since.`,
    );
  return reversal;
}
