// What untangling asks of a language: where it must keep its hands off, and the text for what it has decided.
import type { Edit, FileEdit } from '../common/source-change';
import type { Hop, ImportedName, ImportStatement, Mention, Piece } from './top-level';

/** A name that a file is to import or re-export. */
export interface WantedName extends ImportedName {
  /** The statement that had it, in this file or in the one that its users came from. */
  readonly origin?: { readonly file: string; readonly statement: ImportStatement };
  /** The file to take it from, unless that is the one which `origin` names. */
  readonly target?: string;
  /** The statement of this file that it stays in, joins or follows. By default it comes after the imports. */
  readonly beside?: ImportStatement;
}

/** A namespace's member that is to be written as `local`. `mention` is that of the namespace. */
export interface Renaming {
  readonly user: Piece;
  readonly mention: Mention;
  readonly local: string;
}

export interface FileChange {
  readonly file: string;
  readonly isNew: boolean;
  readonly leaving: readonly Piece[];
  readonly arriving: readonly Piece[];
  /** The names of `arriving` that other files take. */
  readonly exported: ReadonlySet<string>;
  /** The exports of `leaving` that it gives up, each as the re-export that would have kept it. */
  readonly unexported: readonly WantedName[];
  /** The statements that lose a name, or no longer need a value. They keep only what `wanted` has beside them. */
  readonly revised: ReadonlySet<ImportStatement>;
  readonly wanted: readonly WantedName[];
  /** In the pieces that it has after the change. */
  readonly renamings: readonly Renaming[];
}

export const unchanged = (file: string): FileChange => ({
  file,
  isNew: false,
  leaving: [],
  arriving: [],
  exported: new Set(),
  unexported: [],
  revised: new Set(),
  wanted: [],
  renamings: [],
});

/** An imported name that might be taken from the file that declares it. */
export interface Repointing {
  /** The importer. */
  readonly file: string;
  readonly link: { readonly specifier: string; readonly target: string };
  /** As `link.target` exports it. */
  readonly name: string;
  readonly definition: { readonly file: string; readonly route: readonly Hop[] };
}

/** How a compiler writes out the types of a file's exports. */
export interface PublishedTypes {
  /** It infers none, so each export must have its type in the source. */
  readonly mustBeWritten: boolean;
  /** It leaves out the declarations that ask for that. */
  readonly stripsInternal: boolean;
  /** Whether a package, whose types are not read, may give out values of types that it does not export. */
  mayHideTypes(specifier: string): boolean;
}

/** The declarations that a name in a piece stands for, in whatever file. */
export type Meanings = (piece: Piece, mention: Mention) => readonly Piece[];

export interface Rearranger {
  /** Why nothing may leave a file, if so. Completes "it is …". */
  whyKeptWhole(file: string): string | undefined;
  /** Groups of a file's pieces that would no longer compile if they were parted. */
  inseparableIn?(file: string, meaningOf: Meanings): readonly (readonly Piece[])[];
  /** Why a piece has to stay in its file, for a reason that lies outside it. Completes "it …". */
  whyFixed?(piece: Piece): string | undefined;
  /** How some code may notice that a piece is in another file. */
  doubtAboutMove?(piece: Piece): string | undefined;
  /** Whether a mention as a type is read as a value while the program runs. */
  isEvaluated?(piece: Piece, mention: Mention): boolean;
  /** How some code may notice that a file imports a name only as a type. */
  doubtAboutType?(file: string, name: string): string | undefined;
  /** Whether `user` counts on some other file to have loaded `target`. */
  reachesWithoutImport?(user: string, target: string): boolean;
  /** Whether a test replaces what a file exports as `name`, so that its users must go on taking it from there. */
  isReplaced(file: string, name: string): boolean;
  /** Why the name cannot be taken from its definition, or from a new file beside that, if so. Completes "as …". */
  whyNotRepointed(repointing: Repointing): string | undefined;
  /** The name under which a file can import a member that it takes from a namespace today. Nothing if it cannot. */
  localFor?(file: string, namespace: string, member: string): string | undefined;
  /** Whether doing so would name an inner file of another package, which its build may not offer. */
  entersPackage?(file: string, statement: Pick<ImportStatement, 'specifier'>, target: string): boolean;
  /** For a file with `attributes`: whether any other code may take one of them. */
  mayBeTaken?(file: string, name: string): boolean;
  /** The folder that holds all that can take a file's exports. Nothing if they are public, or a framework reads them. */
  usersFolderOf?(file: string): string | undefined;
  /** Whether an import whose path is only known at run time may be for this export. */
  mayTakeByComputedPath?(file: string, name: string): boolean;
  isPackageFolder?(folder: string): boolean;
  /** Whether a file of this name may take an export by a path that it spells out: a script, a document or a setting. */
  mayNameExports?(name: string): boolean;
  /** Nothing if no compiler does. */
  publishedTypes?(file: string): PublishedTypes | undefined;
  /** Whether pieces would mean the same in another file, as far as anything but their names goes, and that file may export more. */
  fitsIn(pieces: readonly Piece[], file: string): boolean;
  /** Paths for a file with these pieces, best first and without end. `names` are those that others use, most used first. */
  pathsFor(pieces: readonly Piece[], names: readonly string[]): Iterable<string>;
  /** For each package around the pieces that loads with any file in it, and is among `files`: paths just outside it. */
  pathsOutside?(
    pieces: readonly Piece[],
    names: readonly string[],
    files: readonly string[],
  ): Iterable<string>[];
  /** Why a file with these pieces cannot have a path in their folder that the user has chosen. Completes "…, as …". */
  whyUnfit?(path: string, pieces: readonly Piece[]): string | undefined;
  /** `besideWhat` gives the file that a new one is split from. */
  edits(change: FileChange, besideWhat: (file: string) => string): Edit[];
  /** Puts all that a file is to load, in the order in which `edits` writes it, into the order that a linter will give it. */
  inEnforcedOrder?<Name extends WantedName>(
    file: string,
    names: readonly Name[],
    besideWhat: (file: string) => string,
  ): readonly Name[];
  /** Adds new files to the configurations that list the files which they are split from. */
  listEdits?(newFiles: readonly Pick<FileEdit, 'file' | 'like'>[]): FileEdit[];
}
