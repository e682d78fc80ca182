// Whether what has to leave a file belongs in one that exists.
import type { Declarations } from '../../analysis/declarations/declarations';
import { folderOf } from '../../common/paths';
import type { Piece } from '../../languages/top-level';
import type { Change, Layout } from './layout';

/** More than this is worth a file of its own. */
const MAX_LINES = 60;

/** The one file that uses `pieces`, if it is a neighbour where they mean the same and close no cycle. In `layout` they have left. */
export function existingHome(
  layout: Layout,
  pieces: readonly Piece[],
  moves: readonly Change[],
): string | undefined {
  const { byPiece, members, oldNames } = layout.needs;
  const moving = new Set(pieces);
  const users = new Set(
    pieces
      .flatMap((piece) => byPiece.get(piece) ?? [])
      .flatMap((need) => (moving.has(need.user as Piece) ? [] : layout.holderOf(need))),
  );
  for (const piece of pieces)
    for (const importer of oldNames.importersOf(piece)) if (!members.has(importer)) users.add(importer);
  const [home] = users;
  const fits =
    users.size === 1 &&
    pieces.reduce((sum, { lines }) => sum + lines, 0) <= MAX_LINES &&
    objectionToHome(layout, pieces, moves, home) === undefined;
  return fits ? home : undefined;
}

/** Why pieces cannot go to a file that exists. Completes "…, as …". In `layout` they have left their own. */
export function objectionToHome(
  layout: Layout,
  pieces: readonly Piece[],
  moves: readonly Change[],
  home: string,
): string | undefined {
  const { editable, rearranger, declarations } = layout.needs;
  const [{ file }] = pieces;
  if (home === file) return 'the code comes from there';
  if (folderOf(home) !== folderOf(file)) return `it is not in the folder of ${declarations.shortName(file)}`;
  if (!editable.has(home)) return 'it is generated or a fixture';
  if (declarations.piecesOf(home).length === 0) return 'it declares nothing';
  // Names are compared with those that the file has today.
  if (
    moves.some((move) => move.file === home) ||
    [...layout.moved].some(([piece, into]) => into === home || piece.file === home)
  )
    return 'another step moves code into it or out of it';
  const keptWhole = rearranger.whyKeptWhole(home);
  if (keptWhole) return `it is ${keptWhole}`;
  if (!rearranger.fitsIn(pieces, home))
    return `one more export of it could be noticed, or it is not compiled and linted as ${declarations.shortName(file)} is`;
  if (!meanTheSame(layout, pieces, home) || membersClash(layout, pieces, home))
    return 'the code imports from it, or a name would mean something else there';
  const isNoWorse =
    layout.with({ kind: 'move', file, pieces, into: home }).filesOnCycles <= layout.filesOnCycles;
  return isNoWorse ? undefined : 'more files would stay on cycles';
}

const namesIn = (pieces: readonly Piece[]): Set<string> =>
  new Set(pieces.flatMap((piece) => [...piece.names, ...piece.mentions().map(({ name }) => name)]));

const namesKnownTo = (declarations: Declarations, file: string): Set<string> =>
  new Set([...namesIn(declarations.piecesOf(file)), ...declarations.importedIn(file).keys()]);

/** A step may turn `m.a` into `a`, on either side. That name was chosen to be free only in the file that it comes from. */
function membersClash({ needs }: Layout, pieces: readonly Piece[], home: string): boolean {
  const { declarations, byUser } = needs;
  const [ours, theirs] = [pieces, declarations.piecesOf(home)].map((users) =>
    users.flatMap((user) => byUser.get(user) ?? []).flatMap(({ member }) => member?.local ?? []),
  );
  const [ourNames, theirNames] = [namesIn(pieces), namesKnownTo(declarations, home)];
  return (
    ours.some((name) => theirNames.has(name) || theirs.includes(name)) ||
    theirs.some((name) => ourNames.has(name))
  );
}

/** No name that the pieces declare or mention may mean something else in `home`, and they may need nothing of it. */
function meanTheSame({ needs }: Layout, pieces: readonly Piece[], home: string): boolean {
  const { declarations, all, byUser, exportedAs } = needs;
  const [{ file }] = pieces;
  const meaning = (where: string, name: string): unknown => {
    const binding = declarations.importedIn(where).get(name);
    if (!binding) return declarations.declaredIn(where).get(name)?.[0];
    const { statement, imported } = binding;
    return (
      declarations.definitionOf(binding)?.pieces[0] ??
      `${statement.link?.target ?? statement.specifier} ${imported.name}`
    );
  };
  const theirs = namesKnownTo(declarations, home);
  const declared = new Set(pieces.flatMap(({ names }) => names));
  const isImportedAlike = (name: string): boolean => {
    const [here, there] = [home, file].map((where) => declarations.importedIn(where).get(name));
    if (declared.has(name))
      return all.some(({ imported, piece }) => piece && imported && imported === here?.imported);
    // The two become one import, which no step may then repoint.
    return (
      !needs.members.has(here?.statement.link?.target ?? '') &&
      here?.statement.specifier === there?.statement.specifier &&
      here?.imported.isType === there?.imported.isType
    );
  };
  // The home exports them too, which must take no name that it or a star beside the old file gives.
  const isNewExport = (name: string): boolean => !declarations.exportsOf(home)(name) && name !== 'default';
  return (
    [...namesIn(pieces)].every(
      (name) => !theirs.has(name) || (meaning(home, name) === meaning(file, name) && isImportedAlike(name)),
    ) &&
    pieces.every((piece) => (exportedAs.get(piece) ?? piece.names).every(isNewExport)) &&
    all.every(
      (need) =>
        need.file !== home ||
        !pieces.includes(need.piece as Piece) ||
        (need.statement?.link?.target === file && need.imported?.local === need.piece?.names[0]),
    ) &&
    pieces.every((piece) =>
      (byUser.get(piece) ?? []).every(
        ({ statement, piece: used }) => statement?.link?.target !== home && used?.file !== home,
      ),
    ) &&
    !declarations.takenWhole().has(home)
  );
}
