// What a change costs, in files left on cycles. A step is offered only if it frees more than that.
import { linesIn, type Piece } from '../../languages/top-level';
import { groupsIn } from './groups';
import type { Layout } from './layout';
import { namesakeIn, otherSideOf } from './other-side';

export const COST = {
  newFile: 1,
  /** For each further group of what leaves one file. */
  group: 1 / 4,
  import: 1 / 50,
  /** For leaving a file without what it is named for. */
  namesake: 1,
  namesakeClass: 5,
};
/** A move of this many lines costs two files more, and a longer one much more: it is no longer one subject. */
export const LONG_MOVE = 250;

/** Of parting some pieces from the rest of their file, which lies in the tangle `files`. */
export function costOfParting(layout: Layout, files: ReadonlySet<string>, part: readonly Piece[]): number {
  const namesake = namesakeIn(layout.needs, part);
  const other = namesake && otherSideOf(layout, part, (file) => files.has(file));
  const moving = other ?? part;
  const length = linesIn(moving) / LONG_MOVE;
  const groups = groupsIn(layout.needs, moving).length;
  const penalty = !namesake || other ? 0 : namesake.kind === 'class' ? COST.namesakeClass : COST.namesake;
  return COST.newFile + COST.group * (groups - 1) + length + length ** 2 + penalty;
}
