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
  /** The names in a folder that pass `wanted`, sorted. Narrowing it spares work when other files come and go. */
  list(folder: string, wanted?: (name: string, isFolder: boolean) => boolean): readonly string[];
  /** Every file being analysed whose name passes `wanted`, sorted. Narrowing it spares work on ignore rules. */
  files(wanted?: (name: string) => boolean): readonly string[];
  /** Whether anything is at `path`, be it ignored or excluded. */
  exists(path: string): boolean;
  /** Whether git would ignore a file at `path`, which need not be there. */
  wouldIgnore(path: string): boolean;
  /** The decoded text of a manifest or configuration file. An unsaved buffer wins over the disk. */
  text(path: string): string | undefined;
}
