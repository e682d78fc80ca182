// A file can be parted from either side. If what others need is long, cannot move, or is what the file is named for,
// that stays, and the code that leads back into the tangle leaves instead:
//
//     class CartService {}                        // checkout.ts needs this, so it stays in cart.service.ts
//     function cartTotal() { checkout.tax(); }    // this leaves
import { isNamesake } from '../../languages/subjects';
import type { Piece } from '../../languages/top-level';
import type { Layout } from './layout';
import type { Needs } from './needs';
import { namesOf } from './users';

export const namesakeIn = (needs: Needs, part: readonly Piece[]): Piece | undefined =>
  part.find(
    (piece) =>
      piece.kind !== 'type' &&
      needs.exportedAs.has(piece) &&
      namesOf(needs, piece).some((name) => isNamesake(name, piece.file)),
  );

/** What the file is named for or exports as its main thing, and what it does when it loads. */
const belongsToFile = (needs: Needs, piece: Piece): boolean =>
  piece.mainExport !== undefined ||
  namesakeIn(needs, [piece]) !== undefined ||
  (piece.kind === 'statement' &&
    ![...(needs.ties.get(piece) ?? [])].some((tied) => needs.ties.get(tied)?.has(piece)));

/** Whether a piece that leaves can import one that stays. */
export const canImportBack = ({ ties, exportedAs }: Needs, user: Piece, used: Piece): boolean =>
  used.kind !== 'type' &&
  !ties.get(used)?.has(user) &&
  (used.mainExport !== undefined || used.names.every((name) => exportedAs.get(used)?.includes(name)));

/**
 * What has to leave a file for `part` to stay there and load none of the files that `leadsBack`. Nothing if some of it
 * cannot, or would have to be exported from the old file still, which would keep the cycle.
 */
export function otherSideOf(
  layout: Layout,
  part: readonly Piece[],
  leadsBack: (file: string) => boolean,
): Piece[] | undefined {
  const { needs } = layout;
  const { ties, byUser, byPiece, movable, oldNames, declarations } = needs;
  const [{ file }] = part;
  const isAtHome = (piece: Piece): boolean => layout.homeOf(piece) === file;
  const staying = new Set(part);
  const loadsTangle = (user: Piece | undefined): boolean =>
    (byUser.get(user) ?? []).some(
      (need) =>
        need.file === file && need.statement && layout.loads(need) && leadsBack(layout.targetOf(need) ?? ''),
    );
  if (!part.every(isAtHome) || loadsTangle(undefined)) return undefined;

  const own = declarations.piecesOf(file).filter(isAtHome);
  const leaving = new Set(own.filter((piece) => !staying.has(piece) && loadsTangle(piece)));
  for (const piece of leaving) {
    if (staying.has(piece) || !movable.has(piece) || belongsToFile(needs, piece)) return undefined;
    if (piece.kind !== 'type' && oldNames.of(piece).some(({ handover }) => !handover)) return undefined;
    for (const tied of ties.get(piece) ?? [])
      if (isAtHome(tied) && !canImportBack(needs, piece, tied)) leaving.add(tied);
    for (const { statement, user, isValue } of byPiece.get(piece) ?? [])
      if (!statement && isValue && user && isAtHome(user)) leaving.add(user);
  }
  return leaving.size > 0 ? own.filter((piece) => leaving.has(piece)) : undefined;
}
