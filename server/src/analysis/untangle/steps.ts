// The steps for one tangle: found in rounds, put in order, and judged.
import { groupBy } from '../../readers/group-by';
import type { Steps } from '../steps';
import { type Banned, changesFor } from './changes';
import { type Change, Layout } from './layout';
import type { Needs } from './needs';
import type { Safety } from './safety';

/** How often the search is repeated without the changes that made something be read too early. */
const MAX_TRIES = 6;

export interface Step {
  readonly change: Change;
  /** The tangle before and after it, with every earlier step taken. */
  readonly before: Layout;
  readonly after: Layout;
  /** Why it is not safe. */
  readonly doubt?: string;
}

export const filesFreedBy = ({ before, after }: Pick<Step, 'before' | 'after'>): number =>
  before.filesOnCycles - after.filesOnCycles;

/** `safety` is absent if the tangle is rearranged by hand. `isFree` says whether a new file may have a path. */
export function* findChanges(
  needs: Needs,
  safety: Safety | undefined,
  isFree: (path: string) => boolean,
): Steps<Change[]> {
  let layout = new Layout(needs);
  const all: Change[] = [];
  const queue = [...layout.tangles];
  for (const files of queue) {
    const banned: Banned = new Set();
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const taken = new Set(layout.files.map((file) => file.toLowerCase()));
      const changes = changesFor(layout, files, banned, (paths) => {
        for (const path of paths)
          if (isFree(path) && taken.size < taken.add(path.toLowerCase()).size) return path;
        throw new Error('There is no end to the paths.');
      });
      yield;
      if (changes.length === 0) break;
      const after = layout.with(...changes);
      if (safety?.newEarlyReads(layout, after).length) {
        ban(layout, changes, safety, banned);
        continue;
      }
      const known = new Set(layout.tangles.map(String));
      queue.push(...after.tangles.filter((tangle) => !known.has(String(tangle))));
      all.push(...changes);
      layout = after;
      break;
    }
  }
  return all;
}

/** Finds the moves and rewrites that lead to early reads, by making as many of the others as can be. */
function ban(layout: Layout, changes: readonly Change[], safety: Safety, banned: Banned): void {
  const single = changes.flatMap((change): Change[] =>
    change.kind === 'move' ? [change] : change.imports.map((each) => ({ ...change, imports: [each] })),
  );
  let accepted = layout;
  const batches = [single.sort((a, b) => Number(b.kind === 'move') - Number(a.kind === 'move'))];
  for (let batch; (batch = batches.pop());) {
    const [next, half, [first]] = [accepted.with(...batch), batch.length >> 1, batch];
    if (safety.newEarlyReads(layout, next).length === 0) accepted = next;
    else if (half > 0) batches.push(batch.slice(half), batch.slice(0, half));
    else
      for (const each of first.kind === 'move' ? first.pieces : [first.imports[0].statement])
        banned.add(each);
  }
}

/** The one that frees most comes first. Where none frees any, the one that loosens the tangle most. */
export function* inOrder(
  needs: Needs,
  changes: readonly Change[],
  safety: Safety | undefined,
): Steps<Step[]> {
  const waiting = new Set(
    Array.from(
      groupBy(changes, (change) =>
        change.kind === 'move' ? change : `${change.kind} ${change.file}`,
      ).values(),
      (same): Change =>
        same[0].kind === 'move'
          ? same[0]
          : { ...same[0], imports: same.flatMap((each) => ('imports' in each ? each.imports : [])) },
    ),
  );
  const steps: Step[] = [];
  for (let before = new Layout(needs); waiting.size > 0; before = steps[steps.length - 1].after) {
    const ranked = [...waiting]
      .filter((change) => before.allows(change))
      .map((change) => ({ change, before, after: before.with(change) }))
      .sort((a, b) => filesFreedBy(b) - filesFreedBy(a) || a.after.importsOnCycles - b.after.importsOnCycles);
    const step =
      ranked.find(({ after }) => !safety?.newEarlyReads(before, after).length) ??
      (ranked[0] as Step | undefined);
    if (!step) break;
    waiting.delete(step.change);
    steps.push(step);
    yield;
  }
  return steps;
}

/** A step is safe only if it also is when those that are not are left out, as `--apply` does. */
export function* judged(steps: readonly Step[], safety: Safety): Steps<Step[]> {
  const result: Step[] = [];
  let layout = steps[0]?.before;
  /** The safe steps that have yet to pay off, and how things stood before them. */
  let unpaid = { from: layout, indexes: [] as number[] };
  for (const step of steps) {
    const { change, before, after } = step;
    const next = layout === before ? after : layout.with(change);
    const doubt =
      safety.doubtAbout(before, after) ??
      (layout === before || (layout.allows(change) && !safety.doubtAbout(layout, next))
        ? undefined
        : NEEDS_REVIEWED);
    const index = result.push({ ...step, doubt }) - 1;
    if (doubt === undefined) {
      layout = next;
      if (layout.filesOnCycles < unpaid.from.filesOnCycles) unpaid = { from: layout, indexes: [] };
      else unpaid.indexes.push(index);
    }
    yield;
  }
  for (const index of unpaid.indexes) result[index] = { ...result[index], doubt: NEEDS_REVIEWED };
  return result;
}

const NEEDS_REVIEWED = 'it goes with another step that is for review';
