// Which other files use a piece, and under what name.
import type { Piece } from '../../languages/top-level';
import type { Needs } from './needs';

/** The tangle's files that take it from wherever, and the other files that import it from its own. */
export function usersOf({ byPiece, oldNames }: Needs, piece: Piece): Set<string> {
  const inTangle = (byPiece.get(piece) ?? []).flatMap(({ file, statement, user }) =>
    statement && user ? file : [],
  );
  return new Set([...inTangle, ...oldNames.importersOf(piece)]);
}

/** A default export without a name of its own has the one that an importer gives it. */
export function namesOf({ byPiece }: Needs, piece: Piece): readonly string[] {
  const isNameless = piece.mainExport !== undefined && piece.names[0] === piece.mainExport;
  const local = isNameless
    ? byPiece.get(piece)?.find(({ imported }) => imported?.local)?.imported?.local
    : undefined;
  return local === undefined ? piece.names : [local];
}

/** The names of the values that other files take, the most taken first. If there are none, all names. */
export function usedNames(needs: Needs, pieces: readonly Piece[]): string[] {
  const values = pieces.filter(({ kind }) => kind !== 'type');
  const taken = values
    .map((piece) => ({ piece, count: usersOf(needs, piece).size }))
    .filter(({ count }) => count > 0);
  const exported = values.filter((piece) => needs.exportedAs.has(piece));
  const used = taken.sort((a, b) => b.count - a.count).map(({ piece }) => piece);
  const [best = pieces] = [used, exported].filter(({ length }) => length > 0);
  return [...new Set(best.flatMap((piece) => namesOf(needs, piece)))];
}
