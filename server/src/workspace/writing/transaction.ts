// Replaces several files, all or none.
import { reasonFor } from '../disk';
import { stageByRename } from './by-rename';
import { stageInPlace } from './in-place';
import { refusal, type Replacement, type Staged } from './replacement';

/** The writing failed, and so did taking it back. The files are as after a kill. */
export class LeftHalfDone extends Error {}

/**
 * Stages every file, so that a full disk fails before anything changes, and then commits them in the order given.
 * A file with interim bytes gets those in its turn, and its own at the end; an undo passes through the same states
 * backwards. After a failure the files are rolled back in the opposite order.
 * The caller removes the staged files.
 */
export function replaceAll(runId: string, replacements: readonly Replacement[], isUndo = false): void {
  const staged: Staged[] = [];
  let current = '';
  const forEach = <Item extends { file: string }>(
    items: readonly Item[],
    act: (item: Item) => void,
  ): void => {
    for (const item of items) {
      current = item.file;
      act(item);
    }
  };
  try {
    forEach(replacements, (replacement) => stage(runId, replacement, staged));
    const inTwo = staged.filter((each) => each.commitInterim);
    if (isUndo) forEach(inTwo, (each) => each.commitInterim?.());
    forEach(staged, (each) => (each.commitInterim && !isUndo ? each.commitInterim() : each.commit()));
    if (!isUndo) forEach(inTwo, (each) => each.commit());
    forEach(staged, (each) => each.finish?.());
  } catch (cause) {
    const { reason } = reasonFor(cause);
    try {
      for (const each of staged.toReversed()) each.rollBack();
    } catch {
      throw new LeftHalfDone(
        `${current} could not be written: ${reason}. Some files stay changed. To restore them, run: roundtrip undo`,
        { cause },
      );
    }
    throw refusal(current, reason, cause);
  }
}

function stage(runId: string, replacement: Replacement, staged: Staged[]): void {
  const { file, from = Buffer.alloc(0), to = Buffer.alloc(0) } = replacement;
  const byRename = stageByRename(runId, replacement);
  if (byRename) return void staged.push(byRename);
  const inPlace = stageInPlace(file, from, to);
  // Listed first, so that padding which is half written is rolled back too.
  staged.push(inPlace);
  inPlace.reserve();
}
