// Finds all that lies in a tree's scope.
import { Entries, type Entry, type TreeOptions } from './entries';
import { Texts } from './texts';
import { ENVIRONMENT_MARKERS, Visibility } from './visibility';

/** All that a tree has learnt of the file system. */
export interface TreeState {
  readonly entries: Entries;
  readonly texts: Texts;
  readonly visibility: Visibility;
  /** The files and folders that the walk has come to. */
  readonly walked: Set<Entry>;
}

export function newTreeState(options: TreeOptions): TreeState {
  const entries = new Entries(options);
  const texts = new Texts(entries);
  return { entries, texts, visibility: new Visibility(entries, texts), walked: new Set() };
}

/** Adds the entries on `stack`, and all below them, to `walked`. It lists one folder a step. */
export function* walkFrom({ entries, visibility, walked }: TreeState, stack: Entry[]): Generator<void> {
  for (let entry; (entry = stack.pop());) {
    if (entry.kind === 'link') {
      const target = visibility.isVisible(entry) ? entries.at(entry.path) : undefined;
      // A link to a folder above the scope would bring in everything around it.
      if (!target || entries.named.has(target.path) || entries.covers(target.path)) continue;
      entries.tops.add(target.path);
      stack.push(target);
    } else if (entry.kind === 'file') {
      walked.add(entry);
    } else if (!walked.has(entry) && visibility.isVisible(entry)) {
      const listing = entries.listing(entry);
      if (ENVIRONMENT_MARKERS.some((name) => listing.has(name)) && !entries.named.has(entry.path)) continue;
      walked.add(entry);
      listing.forEach((child) => stack.push(child));
      yield;
    }
  }
}
