// What a change costs, in files left on cycles. A step is offered only if it frees more than that.
import { linesIn, type Piece } from '../../languages/top-level';
import { groupsIn } from './groups';
import type { Layout } from './layout';
import type { Needs } from './needs';
import { namesakeIn, otherSideOf } from './other-side';

export const COST = {
  newFile: 3 / 4,
  /** For each further group of what leaves one file. */
  group: 1 / 4,
  import: 1 / 50,
  /** For moving the other side, whose importers all change although they had no part in the cycle. */
  otherSide: 1 / 4,
  /** For leaving a file without what it is named for. */
  namesake: 1,
  namesakeClass: 5,
  impossible: 1e5,
};
/** A move of this many lines costs two files more, and a longer one much more: it is no longer one subject. */
export const LONG_MOVE = 250;

/** Of parting some pieces from the rest of their file, by moving whichever side is cheaper. `files` are their tangle's. */
export function costOfParting(layout: Layout, files: ReadonlySet<string>, part: readonly Piece[]): number {
  const cost = costOfMoving(layout.needs, part);
  if (cost <= COST.newFile + COST.otherSide) return cost;
  const other = otherSideOf(layout, part, (file) => files.has(file));
  return other ? Math.min(cost, costOfMoving(layout.needs, other) + COST.otherSide) : cost;
}

export function costOfMoving(needs: Needs, pieces: readonly Piece[]): number {
  if (!pieces.every((piece) => needs.movable.has(piece))) return COST.impossible;
  const namesake = namesakeIn(needs, pieces);
  const penalty = !namesake ? 0 : namesake.kind === 'class' ? COST.namesakeClass : COST.namesake;
  const length = linesIn(pieces) / LONG_MOVE;
  return COST.newFile + COST.group * (groupsIn(needs, pieces).length - 1) + length + length ** 2 + penalty;
}
