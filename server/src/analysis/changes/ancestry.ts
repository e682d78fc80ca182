// Follows declarations from one version of a project to the next, to tell an import that is needed by new code from one
// that only spells out an old use, as after moving `total` to a file of its own:
//
//     cart.ts:   import { total } from './total';     cart.ts used `total` when it still declared it
//     total.ts:  import { rate } from './tax';        `total` used `rate` when it was in cart.ts
import type { EdgeKind } from '../../common/edge';
import { groupBy } from '../../common/group-by';
import { Lines } from '../../common/lines';
import { memoize, once } from '../../common/memoize';
import type { Link } from '../../languages/language';
import type { ImportStatement, Piece } from '../../languages/top-level';
import { Declarations, isValue } from '../declarations/declarations';
import type { Place } from '../graphs/named-graph';
import type { ModuleIndex } from '../modules/modules';

export interface Versions {
  readonly then: ModuleIndex;
  readonly now: ModuleIndex;
  /** The kinds of import that count. */
  readonly kinds: ReadonlySet<EdgeKind>;
  /** From today's paths to the old ones. */
  readonly renames?: ReadonlyMap<string, string>;
  /** The old files that code may have moved out of. */
  readonly suspects: Iterable<string>;
}

/** How the code behind one of today's imports got what it needed before. All three are old paths. */
export interface FormerUse {
  /** The file that held the code. */
  readonly user: string;
  /** The file that it imported. Absent if it needed no import. */
  readonly imported?: string;
  /** The file that held what today's import leads to. */
  readonly used: string;
}

/** A declaration that a file gets through one of its imports. */
interface Need {
  readonly statement: ImportStatement;
  readonly declaration: Piece;
  readonly isValue: boolean;
  /** The code that mentions it. Absent if the file only passes it on, or does nothing with it. */
  readonly user?: Piece;
  readonly isPassedOn?: boolean;
}

/** It reads a file when first asked about it, and holds until either version changes. */
export class Ancestry {
  private readonly then: Declarations;
  private readonly now: Declarations;

  constructor(private readonly versions: Versions) {
    this.then = new Declarations(versions.then);
    this.now = new Declarations(versions.now);
  }

  /** Empty if no code needed before what `file` now imports from `target`. */
  formerUses(file: string, target: string): readonly FormerUse[] {
    return this.formerUsesBy(file)(target);
  }

  /** The old files that the code of `file` was in, its own former self first. */
  readonly formerFiles = memoize((file: string): string[] => {
    const named = this.now.piecesOf(file).filter(({ names }) => names.length > 0);
    const moved = named.flatMap((piece) => this.formerPieces(piece).map((former) => former.file));
    return [...new Set([this.oldPath(file), ...moved])];
  });

  /** The old files that the code at a place was in. */
  formerFilesAt({ file, span }: Place): string[] {
    const top = this.now.topLevel(file);
    const offset = top ? new Lines(top.text).startOf(span.line) + span.column : -1;
    const piece = top?.pieces.find(({ start, end }) => start <= offset && offset < end);
    // Outside every piece lie the imports, which serve any of the file's code.
    if (!piece) return this.formerFiles(file);
    return [this.oldPath(file), ...this.formerPieces(piece).map((former) => former.file)];
  }

  private readonly formerUsesBy = memoize((file: string) =>
    memoize((target: string): FormerUse[] => {
      const needs = this.needsOf(file, target);
      // An old use of a type does not excuse an import that a new use of a value makes necessary.
      const values = needs.filter((need) => need.isValue);
      return [
        ...(values.length > 0 ? values : needs).flatMap((need) => this.formerUsesOf(need, file, target)),
        ...this.formerBareImports(file, target),
      ];
    }),
  );

  private needsOf(file: string, target: string): Need[] {
    const { imports = [], exports, attributes } = this.now.topLevel(file) ?? {};
    const exported = new Set(exports?.values());
    const listed = imports
      .filter(({ link }) => link?.target === target)
      .flatMap((statement): Need[] =>
        takenBy(statement, this.now).map(({ declaration, local, isType }) => {
          const isPassedOn = local === undefined || exported.has(local) || attributes !== undefined;
          return {
            statement,
            declaration,
            isPassedOn,
            isValue: isPassedOn && !isType && isValue(declaration),
          };
        }),
      );
    const mentioned = this.mentionedBy(file).get(target) ?? [];
    return [...mentioned, ...listed].filter(({ statement }) => this.counts(statement.link));
  }

  /** By imported file. */
  private readonly mentionedBy = memoize((file: string) => {
    const needs = this.now
      .piecesOf(file)
      .flatMap((user) =>
        this.now
          .references(user)
          .flatMap(({ binding, pieces, isValue }): Need[] =>
            binding
              ? pieces.map((declaration) => ({ statement: binding.statement, declaration, isValue, user }))
              : [],
          ),
      );
    return groupBy(needs, ({ statement }) => statement.link?.target);
  });

  private formerUsesOf(need: Need, file: string, target: string): FormerUse[] {
    const oldFile = this.oldPath(file);
    const isOldBarrel = need.declaration.file !== target && this.then.topLevel(this.oldPath(target));
    return this.formerDeclarations(need.declaration).flatMap((declaration) => {
      const used = isOldBarrel ? this.oldPath(target) : declaration.file;
      const uses: FormerUse[] = [];
      // The file imported it from somewhere else, or declared it and has to go on exporting it.
      const imported = this.formerlyImportedBy(oldFile).get(declaration);
      if (imported) uses.push({ user: oldFile, imported, used });
      if (need.isPassedOn && declaration.file === oldFile) uses.push({ user: oldFile, used });
      // Or the code that mentions it did so before, in whichever file that was.
      for (const user of need.user ? this.formerPieces(need.user) : [])
        for (const { pieces, binding, isValue } of this.then.references(user)) {
          const link = binding?.statement.link;
          if (pieces.includes(declaration) && (isValue || !need.isValue) && (!binding || this.counts(link)))
            uses.push({ user: user.file, imported: link?.target, used });
        }
      return uses;
    });
  }

  /** A new statement that only exports a declaration under its name, as `exports.f = f` does, stands for that declaration. */
  private formerDeclarations(piece: Piece): readonly Piece[] {
    const former = this.formerPieces(piece);
    if (former.length > 0) return former;
    const exports = this.now.topLevel(piece.file)?.exports;
    return this.now
      .references(piece)
      .filter(({ mention, binding }) => !binding && piece.names.includes(exports?.get(mention.name) ?? ''))
      .flatMap(({ pieces }) => pieces.flatMap(this.formerPieces));
  }

  /** The declarations that an old file imported or passed on, each with the file that it took it from. */
  private readonly formerlyImportedBy = memoize((file: string): ReadonlyMap<Piece, string> => {
    const sources = new Map<Piece, string>();
    for (const statement of this.then.topLevel(file)?.imports ?? [])
      if (statement.link && this.counts(statement.link))
        for (const { declaration } of takenBy(statement, this.then))
          sources.set(declaration, statement.link.target);
    return sources;
  });

  /** An import that names nothing, such as `import('./page')`, may have come along with the code that moved. */
  private formerBareImports(file: string, target: string): FormerUse[] {
    const bareKinds = (version: Declarations, from: string, to: string): EdgeKind[] => {
      const top = version.topLevel(from);
      const naming = top?.imports.filter(({ names, isStar }) => names.length > 0 || isStar) ?? [];
      const isBare = ({ span }: Link): boolean => !naming.some(({ link }) => link?.span === span);
      const links = top ? version.links(from) : [];
      return links
        .filter((link) => link.target === to && this.counts(link) && isBare(link))
        .map(({ kind }) => kind);
    };
    const kinds = bareKinds(this.now, file, target);
    const used = this.oldPath(target);
    return (kinds.length > 0 ? this.formerFiles(file) : [])
      .filter((user) => bareKinds(this.then, user, used).some((kind) => kinds.includes(kind)))
      .map((user) => ({ user, imported: used, used }));
  }

  /** What a piece was before. A declaration is known by its name, and any other statement by its words. */
  private readonly formerPieces = memoize((piece: Piece): readonly Piece[] => {
    const oldFile = this.oldPath(piece.file);
    if (piece.names.length > 0)
      return piece.names.flatMap(
        (name) => this.then.declaredIn(oldFile).get(name) ?? this.removedNamed(name),
      );
    const words = wordsOf(piece, this.now);
    return this.formerFiles(piece.file)
      .flatMap((file) => this.then.piecesOf(file))
      .filter((old) => old.names.length === 0 && (old.file === oldFile || wordsOf(old, this.then) === words));
  });

  /** The declarations of a name that are gone from their files. */
  private readonly removedNamed = memoize((name: string): readonly Piece[] =>
    this.changedFiles()
      .filter((file) => this.then.text(file).includes(name))
      .flatMap((file) => {
        const pieces = this.then.declaredIn(file).get(name);
        return pieces && !this.now.declaredIn(this.newPath(file)).has(name) ? pieces : [];
      }),
  );

  private readonly changedFiles = once((): string[] =>
    [...new Set(this.versions.suspects)].filter((file) => {
      if (!this.versions.then.get(file)?.linked) return false;
      const path = this.newPath(file);
      return !this.versions.now.get(path) || this.now.text(path) !== this.then.text(file);
    }),
  );

  private counts(link: ImportStatement['link']): boolean {
    return link !== undefined && !link.ignoredBy && this.versions.kinds.has(link.kind);
  }

  private oldPath(file: string): string {
    return this.versions.renames?.get(file) ?? file;
  }

  private newPath(file: string): string {
    return this.newPaths().get(file) ?? file;
  }

  private readonly newPaths = once(
    () => new Map(Array.from(this.versions.renames ?? [], ([now, then]) => [then, now])),
  );
}

/** The declarations that a statement imports or passes on. `local` is their name in the file, if they get one. */
function takenBy(
  statement: ImportStatement,
  version: Declarations,
): { declaration: Piece; local?: string; isType: boolean }[] {
  const { isStar, link, names, onlyTypes } = statement;
  if (isStar && link)
    return version.everythingIn(link.target).map((declaration) => ({ declaration, isType: onlyTypes }));
  return names.flatMap((imported) => {
    const { pieces = [] } = version.definitionOf({ statement, imported }) ?? {};
    return pieces.map((declaration) => ({ declaration, local: imported.local, isType: imported.isType }));
  });
}

/** Without spaces and punctuation, which a formatter may change. */
const wordsOf = ({ file, start, end }: Piece, version: Declarations): string =>
  version.text(file).slice(start, end).replace(/\W+/g, '');
