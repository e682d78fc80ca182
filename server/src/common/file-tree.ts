/** Which names are wanted. */
export interface NameFilter<More extends unknown[] = []> {
  (name: string, ...more: More): boolean;
  /** Present if it tests nothing else. Only such a filter can be stored, so the cache takes any other to pass every name. */
  readonly pattern?: string;
}

/** A pattern with flags is not stored. */
export const namesLike = (pattern: RegExp): NameFilter =>
  Object.assign((name: string) => pattern.test(name), {
    pattern: pattern.flags ? undefined : pattern.source,
  });

export const namesAmong = (names: readonly string[]): NameFilter =>
  namesLike(new RegExp(`^(${names.map((name) => name.replace(/\W/g, '\\$&')).join('|')})$`));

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
  list(folder: string, wanted?: NameFilter<[isFolder: boolean]>): readonly string[];
  /** Every file being analysed whose name passes `wanted`, sorted. Narrowing it spares work on ignore rules. */
  files(wanted?: NameFilter): readonly string[];
  /** Whether anything is at `path`, be it ignored or excluded. */
  exists(path: string): boolean;
  /** Whether git would ignore a file at `path`, which need not be there. */
  wouldIgnore(path: string): boolean;
  /** The decoded text of a manifest or configuration file. An unsaved buffer wins over the disk. */
  text(path: string): string | undefined;
}
