// The steps for one tangle: found in rounds, and put in order.
import { addNew } from '../../common/add-new';
import { byHalves } from '../../common/by-halves';
import { groupBy } from '../../common/group-by';
import type { Steps } from '../../common/steps';
import { type ImportStatement, linesIn, type Piece } from '../../languages/top-level';
import { changesFor, type Claim } from './changes';
import type { PieceRead, EarlyReads } from './early-reads';
import { type Change, Layout } from './layout';
import type { Needs } from './needs';

/** How often the search is repeated because something would be read too early. */
const MAX_TRIES = 8;
/** How many needs may be looked at to put one tangle's steps in order. */
const ORDERING_BUDGET = 3_000_000;

export interface Step {
  readonly change: Change;
  /** The tangle before and after it, with every earlier step taken. */
  readonly before: Layout;
  readonly after: Layout;
  /** Why it is not safe. */
  readonly doubt?: string;
  /** The entries of `pure` that would make it safe. */
  readonly assumes?: readonly string[];
}

export const filesFreedBy = ({ before, after }: Pick<Step, 'before' | 'after'>): number =>
  before.filesOnCycles - after.filesOnCycles;

export const linesMovedBy = ({ change }: Step): number =>
  change.kind === 'move' ? linesIn(change.pieces) : 0;

/** `isFree` says whether a new file may have a path. */
export function* findChanges(
  needs: Needs,
  earlyReads: EarlyReads,
  isFree: (path: string) => boolean,
): Steps<Change[]> {
  let layout = new Layout(needs);
  const all: Change[] = [];
  const queue = [...layout.tangles];
  for (const files of queue) {
    const changes = yield* harmlessChanges(layout, files, earlyReads, isFree);
    const known = new Set(layout.tangles.map(String));
    layout = layout.with(...changes);
    queue.push(...layout.tangles.filter((tangle) => !known.has(String(tangle))));
    all.push(...changes);
  }
  return all;
}

/** If something would be read too early, it tries to move that below its reader, and else to do without what is to blame. */
function* harmlessChanges(
  layout: Layout,
  files: readonly string[],
  earlyReads: EarlyReads,
  isFree: (path: string) => boolean,
): Steps<Change[]> {
  const banned = new Set<Piece | ImportStatement>();
  const known = new Set<PieceRead>();
  let apart: PieceRead[] = [];
  let harmful: Change[] = [];
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const taken = new Set(layout.files.map((file) => file.toLowerCase()));
    const claim: Claim = (paths) => {
      for (const path of paths) if (isFree(path) && addNew(taken, path.toLowerCase())) return path;
      throw new Error('A rearranger ran out of paths.');
    };
    const changes = changesFor(
      layout,
      files,
      { banned, apart: apart.map(({ reader, read }) => [reader, read]) },
      claim,
    );
    yield;
    const early = changes.length > 0 ? earlyReads.newIn(layout, layout.with(...changes)) : [];
    if (early.length === 0 && (changes.length > 0 || apart.length === 0)) return changes;
    if (changes.length > 0) harmful = changes;
    for (const { read } of early.slice(0, 1))
      for (const file of files)
        layout.needs.setbacks.set(
          file,
          `the steps that would free it would have ${read.names[0]} read before it is initialised`,
        );
    const fresh = early.filter((each) => addNew(known, each));
    apart = fresh.length > 0 ? [...apart, ...fresh] : [];
    if (fresh.length === 0) for (const each of culpritsAmong(harmful, layout, earlyReads)) banned.add(each);
  }
  return [];
}

/** The moves and rewrites that lead to early reads, found by making as many of the others as can be. */
function culpritsAmong(
  changes: readonly Change[],
  layout: Layout,
  earlyReads: EarlyReads,
): (Piece | ImportStatement)[] {
  const single = changes.flatMap((change): Change[] =>
    change.kind === 'move' ? [change] : change.imports.map((each) => ({ ...change, imports: [each] })),
  );
  const culprits: (Piece | ImportStatement)[] = [];
  let accepted = layout;
  const movesFirst = single.sort((a, b) => Number(b.kind === 'move') - Number(a.kind === 'move'));
  for (const batch of byHalves(movesFirst)) {
    const [next, [first]] = [accepted.with(...batch.items), batch.items];
    if (earlyReads.newIn(layout, next).length === 0) accepted = next;
    else if (!batch.split())
      culprits.push(...(first.kind === 'move' ? first.pieces : [first.imports[0].statement]));
  }
  return culprits;
}

/** The one that frees most comes first. Where none frees any, the one that loosens the tangle most. */
export function* inOrder(needs: Needs, changes: readonly Change[], earlyReads: EarlyReads): Steps<Step[]> {
  const merged = Array.from(
    groupBy(changes, (change) =>
      change.kind === 'move' ? change : `${change.kind} ${change.file}`,
    ).values(),
    (same): Change =>
      same[0].kind === 'move'
        ? same[0]
        : { ...same[0], imports: same.flatMap((each) => ('imports' in each ? each.imports : [])) },
  );
  let waiting = new Set(merged);
  // In a long plan, all are weighed once, and after that only those that looked best.
  const width = Math.max(2, Math.floor(ORDERING_BUDGET / (merged.length * needs.inner.length)));
  const steps: Step[] = [];
  for (let before = new Layout(needs); waiting.size > 0; before = steps[steps.length - 1].after) {
    const isFirst = steps.length === 0;
    const ranked = [...waiting]
      .filter((change) => before.allows(change))
      .slice(0, isFirst ? undefined : width)
      .map((change) => ({ change, before, after: before.with(change) }))
      .sort((a, b) => filesFreedBy(b) - filesFreedBy(a) || a.after.needsOnCycles - b.after.needsOnCycles);
    const step =
      ranked.find(({ after }) => !earlyReads.newIn(before, after).length) ?? (ranked[0] as Step | undefined);
    if (!step) break;
    if (isFirst) waiting = new Set([...ranked.map(({ change }) => change), ...waiting]);
    waiting.delete(step.change);
    steps.push(step);
    yield;
  }
  // In this order, the last steps may have nothing left to free.
  const isEnough = ({ after }: Step): boolean =>
    after.filesOnCycles <= steps[steps.length - 1].after.filesOnCycles &&
    !earlyReads.newIn(steps[0].before, after).length;
  return steps.slice(0, steps.findIndex(isEnough) + 1 || undefined);
}
