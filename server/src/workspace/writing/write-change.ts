// The only way by which Roundtrip changes a user's files. See docs/writing.md.
import fs from 'node:fs';
import { folderOf, resolvePath } from '../../common/paths';
import type { SourceChange } from '../../common/source-change';
import { fromNative, readWhole, realPath, reasonFor } from '../disk';
import { encodeChange } from './encode-change';
import { attempt, entryAt, isSame } from './file-system';
import { clearUpAfterKilledRuns, dropOldRecords, RunRecord } from './journal';
import { demandWritable, refusal, type Replacement } from './replacement';
import { holdingSignals } from './signals';
import { LeftHalfDone, replaceAll } from './transaction';

/**
 * Writes all the files, in their order, or none, and keeps their old bytes for `undo`. `root` is the folder or file
 * that the user named. Returns the run's id, unless there was nothing to write. Throws a message for the user.
 */
export function writeChange(change: SourceChange, root: string): string | undefined {
  return write(replacementsFor(change), root);
}

/** Throws if the change cannot be written. */
export function replacementsFor(change: SourceChange): Replacement[] {
  for (const { file, before } of change)
    if (before === undefined && entryAt(file)) throw refusal(file, 'it is there already');
  return checked(encodeChange(change));
}

/** Likewise for one file that Roundtrip generates whole, whether or not it is there yet. */
export function writeGenerated(file: string, text: string, root: string): void {
  const target = followLinks(file);
  const from = entryAt(target) && readWhole(target);
  if (from && !Buffer.isBuffer(from)) throw refusal(file, from.reason);
  write(checked([{ file: target, from, to: Buffer.from(text) }]), root);
}

/** Also follows a link to a file that does not exist yet. */
function followLinks(file: string): string {
  const seen = new Set<string>();
  let target = realPath(file);
  while (entryAt(target)?.isSymbolicLink()) {
    if (seen.has(target)) throw refusal(file, 'its links go round in a circle');
    seen.add(target);
    target = realPath(resolvePath(folderOf(target), fromNative(fs.readlinkSync(target))));
  }
  return target;
}

function checked(wanted: readonly Replacement[]): Replacement[] {
  const changing = wanted.filter(({ from, to }) => !isSame(from, to));
  for (const { file, from } of changing) if (from) demandWritable(file);
  return onePerFile(changing);
}

function write(replacements: readonly Replacement[], root: string): string | undefined {
  clearUpAfterKilledRuns();
  if (replacements.length === 0) return undefined;

  return holdingSignals(() => {
    const record = createRecord(root, replacements);
    try {
      replaceAll(record.id, replacements);
    } catch (error) {
      attempt(() => {
        record.removeStagedFiles();
        if (!(error instanceof LeftHalfDone)) record.remove();
      });
      throw error;
    }
    attempt(() => {
      record.removeStagedFiles();
      record.mark('done');
      dropOldRecords();
    });
    return record.id;
  });
}

export function createRecord(root: string, replacements: readonly Replacement[], isTrial = false): RunRecord {
  try {
    return RunRecord.create(realPath(root), replacements, isTrial);
  } catch (cause) {
    throw new Error(
      `No file was changed, as the old bytes could not be kept for undo: ${reasonFor(cause).reason}. XDG_STATE_HOME says where they go.`,
      { cause },
    );
  }
}

/** Links can give one file two names, which cannot then get different texts. */
function onePerFile(replacements: readonly Replacement[]): Replacement[] {
  const byIdentity = new Map<string, Replacement>();
  for (const replacement of replacements) {
    const { file, from, to } = replacement;
    const stats = from && fs.statSync(file, { bigint: true });
    const identity = stats && stats.nlink > 1n ? `${stats.dev}:${stats.ino}` : file;
    const twin = byIdentity.get(identity);
    if (!twin) byIdentity.set(identity, replacement);
    else if (!(to && twin.to?.equals(to))) throw refusal(file, `it is the same file as ${twin.file}`);
  }
  return [...byIdentity.values()];
}
