import type { FileTree } from '../common/file-tree';
import type { EntryKind } from './disk';
import { outdateDifferences } from './listing/compare';
import type { TreeOptions } from './listing/entries';
import { type TreeChange, updateTree } from './listing/update';
import { newTreeState, type TreeState, walkFrom } from './listing/walk';

export type { TreeChange, TreeOptions };

/** The file system, read as far as it is asked about. Its parts are in listing/. */
export class Tree implements FileTree {
  readonly root: string;
  /** Files and folders that are there but could not be read, with the reason. */
  readonly unread: ReadonlyMap<string, string>;
  private readonly state: TreeState;

  constructor(options: TreeOptions) {
    this.root = options.root;
    this.state = newTreeState(options);
    this.unread = this.state.entries.unread;
  }

  /** Lists the scope, one folder a step. Call it once, before `files`. */
  walk(): Generator<void> {
    const { entries } = this.state;
    const scope = entries.options.scope.flatMap((path) => entries.at(path) ?? []);
    return walkFrom(this.state, scope);
  }

  /** Whether a real path lies in what is being analysed. */
  covers(path: string): boolean {
    return this.state.entries.covers(path);
  }

  files(wanted: (name: string) => boolean = () => true): readonly string[] {
    const { entries, visibility, walked } = this.state;
    entries.questions?.askOfAll(wanted);
    const paths: string[] = [];
    walked.forEach((entry) => {
      if (entry.kind === 'file' && wanted(entry.name) && visibility.isVisible(entry)) paths.push(entry.path);
    });
    return paths.sort();
  }

  file(path: string): string | undefined {
    const { entries, visibility } = this.state;
    const entry = entries.at(path);
    return entry?.kind === 'file' && visibility.isVisible(entry) ? entry.path : undefined;
  }

  folder(path: string): string | undefined {
    const { entries, visibility } = this.state;
    const entry = entries.folderAt(path);
    return entry && visibility.isVisible(entry) ? entry.path : undefined;
  }

  exists(path: string): boolean {
    return this.state.entries.at(path) !== undefined;
  }

  /** Whether the settings leave a path out, whatever git says. */
  isExcluded(path: string): boolean {
    return this.state.visibility.isExcluded(path);
  }

  wouldIgnore(path: string): boolean {
    return this.state.visibility.wouldIgnore(path);
  }

  list(path: string, wanted: (name: string, isFolder: boolean) => boolean = () => true): readonly string[] {
    const { entries, visibility } = this.state;
    const folder = entries.folderAt(path);
    if (!folder || !visibility.isVisible(folder)) return [];
    entries.questions?.askOfFolder(folder.path, wanted);
    const names: string[] = [];
    entries.wholeListing(folder).forEach((entry, name) => {
      if (wanted(name, entry.kind !== 'file') && visibility.isVisible(entry)) names.push(name);
    });
    return names.sort();
  }

  /** Like `list`, but with what is ignored too. */
  listAll(path: string, add: (name: string, kind: EntryKind, isVisible: boolean) => void): void {
    const { entries, visibility } = this.state;
    const folder = entries.folderAt(path);
    if (folder)
      entries
        .wholeListing(folder)
        .forEach((entry, name) => add(name, entry.kind, visibility.isVisible(entry)));
  }

  text(path: string): string | undefined {
    return this.state.texts.at(path);
  }

  /** Whether something was built on this file's text. */
  hasRead(file: string): boolean {
    return this.state.texts.hasRead(file);
  }

  /**
   * Takes in whatever has happened at a real path. Returns nothing if the tree has to be replaced, as after a change to
   * a text that was read, to a link, or to what is ignored.
   */
  update(path: string): TreeChange | undefined {
    return updateTree(this.state, path);
  }

  /**
   * Outdates each answer that another version of this tree might give otherwise. Returns false if no answer can be
   * kept, because the two differ in a text that was read, in a link, or in what is ignored.
   */
  outdateBy(other: Tree, isKnownSame: (file: string) => boolean): boolean {
    return outdateDifferences(this.state, other.state, isKnownSame);
  }

  /** Spares keeping track, once neither `update` nor `outdateBy` is of any more use. */
  stopWatching(): void {
    this.state.entries.questions = undefined;
  }
}
