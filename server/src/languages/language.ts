import type { EdgeKind, Problem, Span } from '../common/edge';
import type { FileTree } from '../common/file-tree';
import type { Range } from '../common/range';
import type { Edit } from '../common/source-change';
import type { Attributes } from './attributes';
import type { Condition } from './condition';
import type { EffectOf } from './effect';
import type { Entry } from './entry';
import type { Fix } from './fix';
import type { Hoister } from './hoister';
import type { LoadProgram } from './load-program';
import type { Platform } from './platform';
import type { Rearranger } from './rearrangement';
import type { Repairer } from './repairer';
import type { Sketch, WantedImport } from './sketch';
import type { Hop, Piece, TopLevel } from './top-level';

/** A larger source file is only scanned, as its syntax tree would take a hundred times its size in memory. */
export const MAX_PARSED_SIZE = 4 * 2 ** 20;

export const IGNORE_MARK = 'roundtrip-ignore';

export interface Import {
  readonly specifier: string;
  readonly kind: EdgeKind;
  /** Where the specifier is written. */
  readonly span: Span;
  /** The `roundtrip-ignore` comment that takes this import out of the graph. */
  readonly ignoredBy?: Span;
  /** How many names it brings in, where that is known. */
  readonly bindingCount?: number;
}

export interface Scan<Found extends Import = Import> {
  readonly imports: readonly Found[];
  /** Every `roundtrip-ignore` in a comment, whether or not it sits by an import. */
  readonly ignoreComments: readonly Span[];
  /** It has code that runs only when the file is run as a program. */
  readonly isScript?: boolean;
  /** Its top level may wait for a promise. Only its program can tell for sure. */
  readonly mayAwait?: boolean;
  /** All that other files' links may rest on, if the linker reads this scan for them. */
  readonly declares?: string;
  /** More of that, which changes often and matters to few files. */
  readonly details?: string;
}

/** An import that leads to a source file. */
export interface Link extends Import {
  readonly target: string;
  /** The kind may yet turn out weaker; `Linker.settle` decides. */
  readonly unsettled?: boolean;
  /** It loads its target where it is written, although the language's other imports load theirs before any code runs. */
  readonly isInline?: boolean;
  /** Its file's program does not say when, or whether, this target is loaded. */
  readonly isUnfollowed?: boolean;
}

export interface UnresolvedImport extends Import {
  /** Present if there is more to say than that no file has that name. */
  readonly reason?: string;
  /** The workspace depends on someone else's package of that name, so no file of its own is likely to be meant. */
  readonly isPackage?: boolean;
}

/** A package of a language whose cycles are between packages. */
export interface Namespace {
  readonly name: string;
  /** The folder of the module that it is built in. One name in two modules is two packages. */
  readonly home?: string;
  /** It is built only if a package that is not optional leads to it. */
  readonly isOptional?: boolean;
}

export interface Links {
  readonly links: readonly Link[];
  /** Imports that lead nowhere. Those of other people's packages are in no list. */
  readonly unresolved: readonly UnresolvedImport[];
  /** Imports of source files that are ignored or excluded. */
  readonly ignored?: readonly Import[];
  /** Imports of what a build has yet to make. */
  readonly unbuilt?: readonly Import[];
  /** The package that the file is part of. */
  readonly namespace?: Namespace;
  /** The files of that package which it uses. They make no edge. */
  readonly neighbours?: readonly string[];
  /** The builds that compile it, if not all do. */
  readonly condition?: Condition;
  /** Its condition holds in one build that its language takes for the usual one. */
  readonly isInUsualBuild?: boolean;
}

export interface MissedImport {
  readonly file: string;
  readonly specifier: string;
  readonly isPackage?: boolean;
}

export interface SuggestedSetting {
  readonly key: string;
  readonly value: string[] | Readonly<Record<string, string>>;
}

/** Unresolved imports that are likely to have one cause. */
export interface Explanation {
  readonly prefix: string;
  readonly imports: readonly MissedImport[];
  /** The setting that would resolve them. */
  readonly setting?: SuggestedSetting;
}

/** The text from `start` to `oldEnd` has been replaced by that from `start` to `newEnd`. */
export interface ChangedRange {
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

/** An edit that, seen from outside one function, changes nothing but positions. */
export interface BodyEdit {
  /** Where that function's body starts. */
  readonly body: number;
  /** Whether scanning the file again is known to give the same. */
  readonly keepsScan?: boolean;
  /** Whether the file is known to use the same imports as values. */
  readonly keepsKinds: boolean;
}

/** Follows a file from one text to the next, at a fraction of the cost of outlining each. */
export interface Draft {
  /** After an edit that is not a `BodyEdit`, it is of no more use. */
  absorb(text: string, change: ChangedRange): BodyEdit | undefined;
}

/** In `Outline.entered`: something was worked out from all of the text. */
export const ANY_BODY = -1;

/** The second stage of reading, made once for each text of a file that matters. Its linker knows what more it holds. */
export interface Outline {
  /** Where the function bodies start that its programs have compiled so far. */
  readonly entered: ReadonlySet<number>;
  draft(): Draft;
}

export interface EntrySearch {
  /** The language's files that can lead to a cycle. */
  readonly files: readonly string[];
  /** Those of them that `entries` lists, if it is set. No others are entry points then. */
  readonly listed?: readonly string[];
  scan(file: string): Scan | undefined;
  /** Any file's text. An edit to it starts a new search. */
  read(file: string): string;
}

/** What a rearranger may ask of the source files. */
export interface TopLevels {
  readonly files: readonly string[];
  readonly attributes: Attributes;
  text(file: string): string;
  outline(file: string): Outline | undefined;
  links(file: string): readonly Link[];
  topLevel(file: string): TopLevel | undefined;
  /** What to call a file in a message. */
  shortName(file: string): string;
}

/** What a quick fix may ask of them. */
export interface SourceFiles extends Pick<TopLevels, 'text' | 'outline' | 'links' | 'shortName'> {
  readonly topLevels: TopLevels;
  importersOf(file: string): readonly string[];
  /** The file that defines what `file` exports as `name`, and its name there. */
  exportOf(
    file: string,
    name: string,
  ):
    | {
        readonly file: string;
        readonly name: string;
        readonly pieces: readonly Piece[];
        readonly route: readonly Hop[];
      }
    | undefined;
}

/** A file as a change would leave it. */
export interface RewrittenText {
  readonly file: string;
  /** The file that a new one is split from. For any other, `file` itself. */
  readonly like: string;
  readonly text: string;
  /** Whether its imports are to load in the order that they have, unless a linter would object to that. */
  readonly keepsOrder: boolean;
}

/** An import that lies on a cycle. */
export interface Site {
  readonly sources: SourceFiles;
  readonly file: string;
  readonly link: Link;
  /** Where its specifier starts in the file's text. */
  readonly offset: number;
  readonly tangle: ReadonlySet<string>;
}

/**
 * All that a language works out with a look at the tree. Whatever it remembers of the tree, it remembers with `derived`,
 * which forgets an answer when a file that it rests on comes or goes. Only `link` is required.
 */
export interface Linker<Found extends Import = Import> {
  link(file: string, scan: Scan<Found>): Links;
  /** The same links, with final kinds for the `wanted` ones: those in a candidate tangle. */
  settle?(
    file: string,
    links: readonly Link[],
    wanted: (link: Link) => boolean,
    outlineOf: (file: string) => Outline | undefined,
  ): readonly Link[];

  /** The files to read if `file` is, such as those of its package, be they in scope or not. They all get the same list. */
  filesWith?(file: string): readonly string[] | undefined;

  /** What a file does when it is imported or, with `isMain`, run. Nothing if it does not parse. */
  program?(file: string, outline: Outline, isMain: boolean): LoadProgram | undefined;
  /** The files that load before `file` whoever imports it, outermost first. */
  packagesAbove?(file: string): readonly string[];
  /** For the `import` instruction: the file that a name means, `null` if it has no source, and nothing if it is not ours. */
  moduleNamed?(file: string, specifier: string): string | null | undefined;
  /** The ways in which loading is known to start. Those that reach none of `search.files` may be left out. */
  entryPoints?(search: EntrySearch): readonly Entry[];
  /** What a library's user writes to import a file. Nothing if it is private, or its project is no library. */
  publicImportOf?(file: string): string | undefined;
  /** Whether a tool adds imports to a file, or changes when they load. */
  changesImports?(file: string): boolean;
  /** Whether a link whose kind is final loads nothing after all, as the project is really compiled. */
  drops?(file: string, link: Link): boolean;

  /** The ways to take an import off its cycles, best first. */
  fixes?(site: Site): Fix[];
  /** Nothing if the file does not parse. Without this a language has no declarations. */
  topLevel?(file: string, outline: Outline, links: readonly Link[]): TopLevel | undefined;
  /** Whether a file's package declares that loading it does nothing. */
  promisesNoEffects?(file: string): boolean;
  /** Whether a package's users can load a file by itself. */
  isPublished?(file: string): boolean;
  /** Has a file load `target` without taking a name from it. */
  importForEffect?(file: string, target: string, sources: TopLevels): Edit | undefined;
  /** Without this, nothing is said of whether a new import would crash. */
  sketchImport?(wanted: WantedImport, sources: TopLevels): Sketch | undefined;
  /** The edits that put the imports which a change has written into the project's style. */
  restyle?(rewritten: RewrittenText, sources: TopLevels): readonly Edit[];
  /** For a language whose statements have no `code`. `pure` holds the entries of that setting. */
  effects?(sources: TopLevels, pure: ReadonlySet<string>): EffectOf;
  /** Needed if its statements have `code`. */
  platform?(sources: Pick<TopLevels, 'files' | 'text'>): Platform;
  rearranger?(sources: TopLevels): Rearranger;
  /** Without this, a language's imports stay in their functions. */
  hoister?(sources: TopLevels): Hoister;
  /** Without this, a language's crashes are not repaired. */
  repairer?(sources: TopLevels): Repairer;
}

export interface LinkerOptions {
  /** From import prefix to absolute path. */
  readonly aliases: Readonly<Record<string, string>>;
  /** Absolute. */
  readonly pythonPaths: readonly string[];
  /** Told of each configuration file that cannot be read. */
  report(file: string, problem: Problem): void;
}

/** The parts of a scan that other files' links may rest on. */
export type SharedPart = 'declares' | 'details';

/** Another file's scan. Only the part that is asked for, and what follows from that, may be relied on. */
export type ScanOf = (file: string, part: SharedPart) => Scan;

/** A source language. */
export interface Language<Found extends Import = Import> {
  /** Takes valid UTF-8 without a byte-order mark, and must not keep `bytes`. Never throws. */
  scan(bytes: Buffer, file: string): Scan<Found>;
  linker(tree: FileTree, options: LinkerOptions, scanOf: ScanOf): Linker<Found>;
  outline?(text: string, file: string): Outline;
  /** Whether a file's imports load before any of its code runs. */
  readonly hoistsImports?: boolean;
  /** Whether its linker has a `repairer`, for those who have no linker at hand. */
  readonly repairsCrashes?: boolean;
  /** Whether an import for types goes under `TYPE_CHECKING`, and not behind a keyword. */
  readonly guardsTypeImports?: boolean;
  /** The usual way to run a project's tests, for an example in a message. */
  readonly testCommand?: string;
  /** Whether an import is of all its target's folder, for which that file only stands. */
  readonly importsFolders?: boolean;
  /** Whether its compiler takes no cycle. */
  readonly refusesCycles?: boolean;
  /** Groups those of `imports` that share a cause. `files` are all the source files. */
  explain?(imports: readonly MissedImport[], files: readonly string[], root: string): Explanation[];
  /** Adds a comment that applies to the code at `at`. */
  comment?(text: string, at: Range, words: string): Edit;
}
