// The manifests and configuration files that have been read through a tree.
import { childOf, folderOf, nameOf } from '../../common/paths';
import { readText } from '../contents';
import type { Entries } from './entries';

export class Texts {
  /** By real path. While the tree is watched, it also holds the paths that were asked for but have no text. */
  readonly known = new Map<string, string | undefined>();

  constructor(private readonly entries: Entries) {}

  at(path: string): string | undefined {
    const { entries, known } = this;
    const entry = entries.at(path);
    if (entry?.kind !== 'file') {
      if (entries.questions)
        known.set(childOf(entries.folderAt(folderOf(path))?.path ?? folderOf(path), nameOf(path)), undefined);
      return undefined;
    }
    if (!known.has(entry.path)) {
      const text = readText(entry.path, entries.options.buffers);
      if (typeof text !== 'string') entries.unread.set(entry.path, text.reason);
      known.set(entry.path, typeof text === 'string' ? text : undefined);
    }
    return known.get(entry.path);
  }

  hasRead(file: string): boolean {
    return this.known.get(file) !== undefined;
  }

  /** Whether a file that was read has another text now. */
  hasChanged(file: string): boolean {
    return this.hasRead(file) && this.known.get(file) !== readText(file, this.entries.options.buffers);
  }
}
