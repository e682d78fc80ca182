// Finds which of a tree's answers also hold for another version of it, such as an earlier commit.
import { type Entry, withAllInside } from './entries';
import { affectsOtherPaths } from './visibility';
import type { TreeState } from './walk';

/** Outdates each answer of `ours` that `theirs` might give otherwise. Returns false if none can be kept. */
export function outdateDifferences(
  ours: TreeState,
  theirs: TreeState,
  isKnownSame: (file: string) => boolean,
): boolean {
  const { entries, texts, visibility } = ours;
  const { questions } = entries;
  if (!questions) return false;
  for (const [path, text] of texts.known)
    if (!isKnownSame(path) && theirs.texts.at(path) !== text) return false;

  const leadsElsewhere = (link: Entry): boolean =>
    visibility.isVisible(link) &&
    entries.targetOf(link.path)?.path !== theirs.entries.targetOf(link.path)?.path;
  for (const [path, folder] of entries.listed) {
    const counterpart = theirs.entries.folderAt(path);
    const ourListing = entries.listing(folder);
    const theirListing = counterpart && theirs.entries.listing(counterpart);
    const differing: Entry[] = [];
    for (const entry of theirListing?.values() ?? [])
      if (ourListing.get(entry.name)?.kind !== entry.kind) differing.push(entry);
    for (const entry of ourListing.values()) {
      if (theirListing?.get(entry.name)?.kind !== entry.kind) differing.push(entry);
      else if (entry.kind === 'link' && leadsElsewhere(entry)) return false;
    }
    for (const entry of withAllInside(differing)) {
      if (affectsOtherPaths(entry)) return false;
      questions.outdate(entry.path, entry.kind === 'folder', entry.kind === 'file');
    }
  }
  return true;
}
