import type { EdgeKind, Problem, Span } from '../edge';

/**
 * What a reader may know of the workspace. Paths are absolute and use `/` on every platform.
 * Ignored and excluded files are absent.
 */
export interface FileTree {
  /** The folder being analysed. */
  readonly root: string;
  /** The real path of the file at `path`, if there is one. */
  file(path: string): string | undefined;
  /** The real path of the folder at `path`, if there is one. */
  folder(path: string): string | undefined;
  /** The names of the files and folders in a folder, sorted. */
  list(folder: string): readonly string[];
  /** Every file being analysed whose name passes `wanted`, sorted. Narrowing it spares work on ignore rules. */
  files(wanted?: (name: string) => boolean): readonly string[];
  /** Whether anything is at `path`, be it ignored or excluded. */
  exists(path: string): boolean;
  /** The decoded text of a manifest or configuration file. An unsaved buffer wins over the disk. */
  text(path: string): string | undefined;
}

/** A larger source file is only scanned, as its syntax tree would take a hundred times its size in memory. */
export const MAX_PARSED_SIZE = 4 * 2 ** 20;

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
}

/** An import that leads to a source file. */
export interface Link extends Import {
  readonly target: string;
  /** The kind may yet turn out weaker; `Linker.settle` decides. */
  readonly unsettled?: boolean;
}

export interface Links {
  readonly links: readonly Link[];
  /** Imports that look local but lead nowhere. Those of installed packages are in neither list. */
  readonly unresolved: readonly Import[];
}

/** Resolves imports against one state of the tree. It may cache freely: a changed tree gets a new linker. */
export interface Linker<Found extends Import = Import> {
  link(file: string, scan: Scan<Found>): Links;
  /** The same links, with final kinds for the `wanted` ones: those in a candidate tangle. `read` gives any source file's bytes. */
  settle?(
    file: string,
    links: readonly Link[],
    wanted: (link: Link) => boolean,
    read: (file: string) => Buffer | undefined,
  ): readonly Link[];
}

export interface LinkerOptions {
  /** From import prefix to absolute path. */
  readonly aliases: Readonly<Record<string, string>>;
  /** Absolute. */
  readonly pythonPaths: readonly string[];
  /** Told of each configuration file that cannot be read. */
  report(file: string, problem: Problem): void;
}

/** A source language whose files join the `modules` graph. */
export interface Language<Found extends Import = Import> {
  /** Takes valid UTF-8 without a byte-order mark, and must not keep `bytes`. Never throws. */
  scan(bytes: Buffer, file: string): Scan<Found>;
  linker(tree: FileTree, options: LinkerOptions): Linker<Found>;
}
