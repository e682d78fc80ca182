// What becomes of the names under which a file exports a piece, once that piece has left it.
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import type { Rearranger } from '../../languages/rearrangement';
import type { ImportStatement, Piece } from '../../languages/top-level';
import { type Taker, takersIn } from '../verify/takers';
import type { Today } from '../verify/today';

export interface OldName {
  /** The piece's own name, and the one under which its file exports it. */
  readonly name: string;
  readonly exportedAs: string;
  /** Absent if the old file has to go on exporting it. */
  readonly handover?: Handover;
}

/** What it takes for the old file to stop exporting a name. */
export interface Handover {
  /** The files that import it by name, and must take it from its new home. */
  readonly importers: readonly string[];
  /** The stars that pass it on to someone. Each gets a re-export from the new home beside it. */
  readonly stars: readonly { readonly file: string; readonly statement: ImportStatement }[];
}

export class OldNames {
  /** `repointsMembers` says whether a plan repoints a file's uses of a piece through a namespace. */
  constructor(
    private readonly today: Today,
    private readonly rearranger: Rearranger,
    private readonly mayEdit: (file: string) => boolean,
    private readonly repointsMembers: (file: string, piece: Piece) => boolean,
  ) {}

  readonly of = memoize((piece: Piece): OldName[] =>
    this.exportsOf(piece).map(({ exportedAs, name }) => ({
      name,
      exportedAs,
      handover: this.handoverOf(piece, exportedAs),
    })),
  );

  /** The files that import a piece from its file by name. */
  readonly importersOf = memoize((piece: Piece): ReadonlySet<string> => {
    const takers = this.exportsOf(piece).flatMap(({ exportedAs }) => this.takersOf(piece.file, exportedAs));
    return new Set(takers.flatMap(({ kind, file }) => (kind === 'named' ? file : [])));
  });

  /** In the order of its file's exports. */
  private exportsOf({ file, names }: Piece): OldName[] {
    const byName = this.exportsByName(file);
    return [...new Set(names)].flatMap((name) => byName.get(name) ?? []).sort((a, b) => a.index - b.index);
  }

  private readonly exportsByName = memoize((file: string) => {
    const exports = this.today.declarations.topLevel(file)?.exports ?? [];
    return groupBy(
      Array.from(exports, ([exportedAs, name], index) => ({ exportedAs, name, index })),
      ({ name }) => name,
    );
  });

  private handoverOf(piece: Piece, name: string): Handover | undefined {
    // A member of `module.exports = X` can be reached through a subclass, too.
    const isMember = this.today.declarations.topLevel(piece.file)?.exportsObject?.isValue === true;
    if (isMember || this.today.mayBeTakenUnseen(piece.file, name)) return undefined;
    const takers = this.takersOf(piece.file, name).filter(
      ({ kind, file }) => kind !== 'star' || this.isTakenFrom(file, name),
    );
    if (!takers.every((taker) => this.canRedirect(taker, piece, name))) return undefined;
    return {
      importers: takers.flatMap(({ kind, file }) => (kind === 'named' ? file : [])),
      stars: takers.filter((taker) => taker.kind === 'star'),
    };
  }

  private canRedirect(taker: Taker, piece: Piece, name: string): boolean {
    if (taker.kind === 'whole') return false;
    if (taker.kind === 'member') return this.repointsMembers(taker.file, piece);
    const { rearranger, today } = this;
    const { file, statement } = taker;
    const link = { specifier: statement.specifier, target: piece.file };
    const isRewritable =
      taker.kind === 'named'
        ? statement.isPlain
        : !today.declarations.topLevel(file)?.exportsObject &&
          today.declarations.exportsOf(file)(name)?.route.at(0)?.statement === statement;
    return (
      isRewritable &&
      file !== piece.file &&
      this.mayEdit(file) &&
      !today.linkage.whyNotRepointed(file, piece.file, name) &&
      !rearranger.whyNotRepointed({ file, link, name, definition: { file: piece.file, route: [] } }) &&
      !rearranger.entersPackage?.(file, statement, piece.file)
    );
  }

  /** Whether anything takes a name from a barrel, or from the barrels that pass it on. */
  private isTakenFrom(start: string, name: string): boolean {
    const barrels = new Set([start]);
    for (const barrel of barrels) {
      if (this.today.mayBeTakenUnseen(barrel, name)) return true;
      for (const { kind, file } of this.takersOf(barrel, name))
        if (kind === 'star') barrels.add(file);
        else return true;
    }
    return false;
  }

  private takersOf(target: string, name: string): Taker[] {
    const { today } = this;
    return today.importersOf(target).flatMap((file) => takersIn(today.declarations, file, target, name));
  }
}
