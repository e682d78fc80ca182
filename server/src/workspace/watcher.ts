// Tells of changes in the folders that a tree lists. A library would watch a whole tree, ignored folders and all.
import fs from 'node:fs';
import { childOf, isInside } from '../common/paths';
import { type EntryKind, type Folders, fromNative, kindAt, listFolder, realPath, type Unread } from './disk';
import { hasCode } from './writing/file-system';

/** Elsewhere the system watches a tree at the cost of one folder, and on Windows a watched folder cannot be moved. */
const WATCHES_EACH_FOLDER = process.platform === 'linux';

/** Where git notes what is tracked, what is ignored, and each move of HEAD. */
const GIT_FOLDERS = ['.git', '.git/info', '.git/logs'];

export class Watcher implements Folders {
  readonly realPath = realPath;
  private readonly watched = new Map<string, fs.FSWatcher>();

  /** `tops` are the folders that are analysed. `onChange` is told of each path at which something has happened. */
  constructor(
    private readonly tops: readonly string[],
    private readonly onChange: (path: string) => void,
  ) {}

  /** A folder is watched before it is listed, so that no change falls between the two. */
  listFolder(folder: string, add: (name: string, kind: EntryKind) => void): Unread | undefined {
    this.watch(folder);
    return listFolder(folder, (name, kind) => {
      if (name === '.git') for (const each of GIT_FOLDERS) this.watch(childOf(folder, each));
      add(name, kind);
    });
  }

  /** Throws a message for the user if the system allows no more. */
  watch(wanted: string): void {
    const top = WATCHES_EACH_FOLDER ? undefined : this.tops.find((each) => isInside(wanted, each));
    const folder = top ?? wanted;
    if (this.watched.has(folder)) return;
    try {
      const watcher = fs.watch(folder, { recursive: top !== undefined }, (event, name) =>
        this.notice(name ? childOf(folder, fromNative(name)) : folder, event),
      );
      this.watched.set(
        folder,
        watcher.on('error', () => this.notice(folder, 'rename')),
      );
    } catch (error) {
      if (hasCode(error, 'ENOSPC', 'EMFILE'))
        throw new Error(`${folder} cannot be watched, as the system's limit on watched folders is reached.`, {
          cause: error,
        });
      // Otherwise it has gone or cannot be read, which listing it will show.
    }
  }

  close(): void {
    for (const watcher of this.watched.values()) watcher.close();
  }

  private notice(path: string, event: fs.WatchEventType): void {
    // Some systems report a folder whenever a file in it changes.
    if (event === 'change' && !WATCHES_EACH_FOLDER && kindAt(path) === 'folder' && !this.watched.has(path))
      return;
    // The folder may have been replaced. If it is still wanted, it is listed again, and so watched anew.
    if (this.watched.has(path))
      for (const [folder, watcher] of this.watched)
        if (isInside(folder, path) && this.watched.delete(folder)) watcher.close();
    this.onChange(path);
  }
}
