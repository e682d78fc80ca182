// What a move must respect where a compiler writes out the type of each export, as TypeScript does under `declaration`.
// It can only write a type whose names the file can reach:
//
//     interface Theme {}                      // private
//     export function makeTheme(): Theme {}
//     export const theme = makeTheme();       // written as `theme: Theme`, so it needs that name
import type { Declarations } from '../../analysis/declarations/declarations';
import { memoize } from '../../common/memoize';
import type { Meanings, PublishedTypes, Rearranger } from '../../languages/rearrangement';
import type { Piece } from '../../languages/top-level';

export class TypeVisibility {
  constructor(
    private readonly declarations: Declarations,
    private readonly rearranger: Rearranger,
  ) {}

  /** Whether exporting a private piece could keep the project from compiling, so that it has to stay with all its users. */
  readonly staysPrivate = memoize((piece: Piece): boolean => {
    const published = this.rearranger.publishedTypes?.(piece.file);
    if (!published || this.isExported(piece)) return false;
    if (published.mustBeWritten && piece.typing?.isInferred) return true;
    const namesInternal = published.stripsInternal && !piece.typing?.isInternal;
    return (
      (namesInternal && this.partsOfType(piece).some(({ typing }) => typing?.isInternal)) ||
      this.mayInferUnnamed(piece, published)
    );
  });

  /** Whether the type that is inferred for a private piece may have a part that its file has no name for. */
  private mayInferUnnamed(start: Piece, published: PublishedTypes): boolean {
    const reached = new Set([start]);
    for (const piece of reached) {
      // The type of what is exported is known to be one that can be written.
      if (!piece.typing?.isInferred || this.isExported(piece)) continue;
      if (piece.typing.hasInnerTypes) return true;
      for (const { binding, pieces, isValue } of this.declarations.references(piece)) {
        if (isValue && binding && pieces.length === 0 && published.mayHideTypes(binding.statement.specifier))
          return true;
        if (pieces.some((part) => part.file !== start.file && this.hasPrivatePart(part))) return true;
        for (const part of pieces) if (part.file === start.file) reached.add(part);
      }
    }
    return false;
  }

  /** Groups of a file's pieces that compile only side by side, whether or not types are written out. */
  inseparableIn(file: string): readonly (readonly Piece[])[] {
    const meaningOf: Meanings = (piece, mention) =>
      this.declarations.references(piece).find((each) => each.mention === mention)?.pieces ?? [];
    return this.rearranger.inseparableIn?.(file, meaningOf) ?? [];
  }

  /** Whether a piece has to take an exported type along, because what it infers from that may be private to their file. */
  mustTakeAlong(user: Piece, type: Piece): boolean {
    return this.infersTypes(user.file) && user.typing?.isInferred === true && this.hasPrivatePart(type);
  }

  /** Whether a piece has to stay with one that it uses, as its type may have a key that only their file has in scope. */
  sharesKey(user: Piece, used: Piece): boolean {
    return this.infersTypes(user.file) && user.typing?.isInferred === true && this.hasKey(used);
  }

  private readonly hasKey = memoize((start: Piece): boolean => {
    const reached = new Set([start]);
    for (const piece of reached) {
      // A type that is written or named need not be spelled out.
      if (!piece.typing?.isInferred || piece.typing.declares) continue;
      for (const { mention, pieces } of this.declarations.references(piece)) {
        if (piece.typing.keys.has(mention.name) && pieces.some(({ typing }) => typing?.declares === 'key'))
          return true;
        for (const part of pieces) if (part.file === start.file) reached.add(part);
      }
    }
    return false;
  });

  /** Whether a private type that moves must be exported, for the inferred types of the code that it leaves behind. */
  mustBeExported(piece: Piece): boolean {
    return this.infersTypes(piece.file) && piece.typing?.declares !== undefined && !this.staysPrivate(piece);
  }

  private infersTypes(file: string): boolean {
    return this.rearranger.publishedTypes?.(file)?.mustBeWritten === false;
  }

  /** Whether its type may contain one that has to be named, and that its file does not export. */
  private readonly hasPrivatePart = memoize((start: Piece): boolean => {
    const reached = new Set([start]);
    for (const piece of reached) {
      const needsName = piece.typing?.declares === 'nominal' || piece.typing?.declares === 'key';
      if (needsName && !this.isExported(piece)) return true;
      for (const part of this.partsOfType(piece)) if (part.file === start.file) reached.add(part);
    }
    return false;
  });

  /** The declarations that its type may be made from. */
  private partsOfType(piece: Piece): Piece[] {
    return this.declarations
      .references(piece)
      .filter(({ mention }) => piece.typing?.isInferred || mention.as === 'type')
      .flatMap(({ pieces }) => pieces);
  }

  private isExported({ file, names }: Piece): boolean {
    return names.some((name) => this.exportedIn(file).has(name));
  }

  private readonly exportedIn = memoize(
    (file: string) => new Set(this.declarations.topLevel(file)?.exports.values()),
  );
}
