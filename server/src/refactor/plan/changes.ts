// From a tangle to the changes that are worth making in it, each with a home for what moves.
import { groupBy } from '../../common/group-by';
import type { ImportStatement, Piece } from '../../languages/top-level';
import type { Freedom, Option } from './arrangement';
import { COST, costOfMoving } from './costs';
import { groupsIn } from './groups';
import { existingHome } from './homes';
import type { Change, Layout, Move } from './layout';
import { otherSideOf } from './other-side';
import { propose } from './search';
import { usedNames } from './users';

/** What earlier tries have shown to lead to early reads. */
export interface Lessons extends Pick<Freedom, 'apart'> {
  /** Pieces that must stay, and imports that must remain as they are. */
  readonly banned: ReadonlySet<Piece | ImportStatement>;
}

/** Gives the first of some paths that is free, and takes it. */
export type Claim = (paths: Iterable<string>) => string;

export function changesFor(
  layout: Layout,
  files: readonly string[],
  lessons: Lessons,
  claim: Claim,
): Change[] {
  const proposal = propose(layout, files, freedomIn(layout, files, lessons));
  if (!proposal) return [];
  const changes: Change[] = [];
  const keyOf = ({ kind, file, statement }: Option): string =>
    kind === 'bypass' ? `${kind} ${statement.link?.target}` : file;
  for (const imports of groupBy(proposal.options, keyOf).values()) {
    const [{ kind, file, statement }] = imports;
    changes.push({ kind, file: kind === 'bypass' ? (statement.link?.target as string) : file, imports });
  }

  // The search may have left a type in another part than the one that uses it.
  const withTypes = proposal.parts.map((part) => withOwnTypes(layout, part));
  const proposed = proposal.parts.map((part) => new Set(part));
  const claimed = new Set(
    withTypes.flatMap((part, index) => part.filter((piece) => !proposed[index].has(piece))),
  );
  const parts = withTypes
    .map((part, index) => part.filter((piece) => !claimed.has(piece) || !proposed[index].has(piece)))
    .filter(({ length }) => length > 0);
  const parted = parts.map((part, index) => moveOf(layout, part, `part ${index}`));
  for (const index of parted.keys()) parted[index] = fromBestSide(layout, changes, parted, index);
  const moves = parted
    .filter(({ pieces }) => pieces.every((piece) => layout.needs.movable.has(piece)))
    .flatMap((move) =>
      groupsIn(layout.needs, move.pieces).map((pieces, index) => ({
        ...move,
        pieces,
        into: `${move.into} ${index}`,
      })),
    );
  moves.forEach((move, index) => {
    const after = layout.with(...changes, ...moves);
    const into =
      existingHome(after, move.pieces, moves) ??
      claim(layout.needs.rearranger.pathsFor(move.pieces, usedNames(layout.needs, move.pieces)));
    moves[index] = { ...move, into };
  });
  return [...changes, ...moves];
}

/** `into` stands for a file that has yet to be named. */
const moveOf = (layout: Layout, pieces: readonly Piece[], into: string): Move => ({
  kind: 'move',
  file: layout.homeOf(pieces[0]),
  pieces,
  into,
});

/** One of the moves, or the move of its other side if that is cheaper. */
function fromBestSide(
  layout: Layout,
  imports: readonly Change[],
  moves: readonly Move[],
  index: number,
): Move {
  const move = moves[index];
  const cost = costOfMoving(layout.needs, move.pieces) - COST.otherSide;
  if (cost <= COST.newFile) return move;
  const others = layout.with(...imports, ...moves.toSpliced(index, 1));
  const proposed = others.with(move);
  const upstream = proposed.upstreamOf(move.into);
  const side = otherSideOf(others, move.pieces, (file) => upstream.has(file));
  if (!side || costOfMoving(layout.needs, side) >= cost) return move;
  const pieces = withOwnTypes(others, side);
  const tied = pieces.flatMap((piece) => [...(layout.needs.ties.get(piece) ?? [])]);
  const turned = {
    ...moveOf(layout, pieces, move.into),
    importsBack: new Set(tied.filter((piece) => others.homeOf(piece) === move.file)),
  };
  return others.with(turned).filesOnCycles <= proposed.filesOnCycles ? turned : move;
}

export function freedomIn(layout: Layout, files: readonly string[], { banned, apart }: Lessons): Freedom {
  const { ties, movable, anchors, inner } = layout.needs;
  const members = new Set(files);
  const options = new Map<ImportStatement, Option>();
  const wanted = new Set<Piece>();
  for (const need of inner) {
    const { file, statement, piece, definition, isForTypes } = need;
    if (
      !layout.loads(need) ||
      !members.has(layout.holderOf(need)) ||
      !members.has(layout.targetOf(need) ?? '')
    )
      continue;
    if (statement && !layout.isDirect(need)) {
      if (banned.has(statement) || !(definition ?? isForTypes)) continue;
      options.set(statement, { kind: definition ? 'bypass' : 'import-type', file, statement });
    }
    if (piece && members.has(layout.homeOf(piece))) wanted.add(piece);
  }
  // Only what other files want is worth moving, with what that takes along.
  for (const piece of wanted)
    for (const tied of ties.get(piece) ?? [])
      if (layout.homeOf(tied) === layout.homeOf(piece)) wanted.add(tied);
  // What cannot move may stay while the rest of its file leaves.
  const canBeParted = (piece: Piece): boolean => movable.has(piece) || anchors.has(piece);
  const staysForGood = (piece: Piece): boolean =>
    layout.moved.has(piece) && layout.needs.members.has(layout.homeOf(piece));
  return {
    loose: [...ties.keys()].filter(
      (piece) => wanted.has(piece) && canBeParted(piece) && !banned.has(piece) && !staysForGood(piece),
    ),
    options: [...options.values()],
    apart,
  };
}

/** Adds the exported types that nothing else in the file uses. The result is in the file's order. */
function withOwnTypes(layout: Layout, part: readonly Piece[]): Piece[] {
  const { ties, movable, byUser, byPiece, declarations } = layout.needs;
  const pieces = new Set(part);
  const home = layout.homeOf(part[0]);
  const neighbours = declarations.piecesOf(part[0].file).filter((piece) => layout.homeOf(piece) === home);
  const isUsedByWhatStays = (type: Piece): boolean =>
    (byPiece.get(type) ?? []).some(
      ({ user }) => user?.file === part[0].file && layout.homeOf(user) === home && !pieces.has(user),
    );
  for (const user of pieces)
    for (const { piece: type, statement } of byUser.get(user) ?? []) {
      if (
        statement ||
        type?.kind !== 'type' ||
        pieces.has(type) ||
        !movable.has(type) ||
        layout.homeOf(type) !== home
      )
        continue;
      const isFree = [...(ties.get(type) ?? [])].every((tied) => tied === type || pieces.has(tied));
      if (isFree && !isUsedByWhatStays(type)) pieces.add(type);
    }
  return neighbours.filter((piece) => pieces.has(piece));
}
