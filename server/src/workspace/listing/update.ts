// Keeps a tree in step with the file system while files come and go.
import { ancestorsOf, folderOf, isInside, nameOf } from '../../common/paths';
import { finish } from '../../common/steps';
import { kindAt, realPath } from '../disk';
import { type Entry, withAllInside } from './entries';
import { affectsOtherPaths } from './visibility';
import { type TreeState, walkFrom } from './walk';

/** What has come and gone among the files being analysed, and whether any earlier answer is outdated by it. */
export interface TreeChange {
  readonly added: string[];
  readonly removed: string[];
  outdatesAnswers: boolean;
}

/** Takes in whatever has happened at a real path. Returns nothing if the tree has to be replaced. */
export function updateTree(state: TreeState, path: string): TreeChange | undefined {
  const { entries, texts, visibility } = state;
  if (entries.named.has(path) || entries.unread.has(path)) return undefined;
  if (visibility.isOutdatedBy(path) || texts.hasChanged(path)) return undefined;

  const change: TreeChange = { added: [], removed: [], outdatesAnswers: false };
  // What happens below a folder that was never listed shows, if at all, in the nearest one that was.
  const outermost = ancestorsOf(path).find((each) => entries.listed.has(folderOf(each))) ?? path;
  const parent = entries.listed.get(folderOf(outermost));
  if (!parent) return change;
  const before = parent.listing?.get(nameOf(outermost));
  const kindNow = entries.options.buffers.has(outermost) ? 'file' : kindAt(outermost);
  if (before?.kind === 'link' && outermost === path) return undefined;

  let canGoOn: boolean;
  if (kindNow !== before?.kind) canGoOn = relist(state, parent, change);
  // A folder may have been replaced by another, and no event comes for the files inside.
  else if (before?.listing && outermost === path) canGoOn = relistAllInside(state, before, change);
  else return change;
  return canGoOn && [...entries.brokenLinks].every((link) => realPath(link) === link) ? change : undefined;
}

function relistAllInside(state: TreeState, top: Entry, change: TreeChange): boolean {
  const folders = [top];
  for (const folder of folders) {
    if (!relist(state, folder, change)) return false;
    for (const child of folder.listing?.values() ?? []) {
      if (child.listing) folders.push(child);
      else if (state.texts.hasRead(child.path) && !updateTree(state, child.path)) return false;
    }
  }
  return true;
}

/** Lists a folder again, and adds the differences to `change`. Returns false if the tree has to be replaced. */
function relist(state: TreeState, folder: Entry, change: TreeChange): boolean {
  const { entries, visibility, walked } = state;
  const listing = entries.listing(folder);
  const now = entries.read(folder);
  const removed = [...listing.values()].filter(({ name, kind }) => now.get(name)?.kind !== kind);
  const added = [...now.values()].filter(({ name, kind }) => listing.get(name)?.kind !== kind);
  if (entries.unread.has(folder.path)) return false;
  if ([...removed, ...added].some((entry) => needsNewTree(state, entry, listing))) return false;

  const record = (entry: Entry, files: string[]): void => {
    const isAnalysed = entry.kind === 'file' && walked.has(entry) && visibility.isVisible(entry);
    if (isAnalysed) files.push(entry.path);
    if (entries.questions?.outdate(entry.path, entry.kind !== 'file', isAnalysed))
      change.outdatesAnswers = true;
  };
  for (const entry of removed) listing.delete(entry.name);
  for (const entry of withAllInside(removed)) {
    if (entry.kind === 'link') return false;
    record(entry, change.removed);
    walked.delete(entry);
    entries.listed.delete(entry.path);
  }
  // The walk below must not be given remembered answers that these paths do not exist.
  for (const entry of added) {
    listing.set(entry.name, entry);
    record(entry, []);
  }
  const topsBefore = entries.tops.size;
  const inScope = added.filter(({ path }) => walked.has(folder) || entries.tops.has(path));
  finish(walkFrom(state, inScope));
  for (const entry of withAllInside(added)) record(entry, change.added);
  // A new link that leads out of the scope widens it.
  return entries.tops.size === topsBefore;
}

/** Whether an entry that comes to or goes from `listing` changes more than the list of files. */
function needsNewTree(
  { entries, texts }: TreeState,
  entry: Entry,
  listing: ReadonlyMap<string, Entry>,
): boolean {
  const { path, name, kind } = entry;
  const holdsWantedText = (): boolean =>
    kind === 'file'
      ? texts.known.has(path)
      : [...texts.known].some(
          ([file, text]) => isInside(file, path) && (text !== undefined || !listing.has(name)),
        );
  return (
    affectsOtherPaths(entry) ||
    holdsWantedText() ||
    [...entries.unread.keys(), ...entries.named].some((each) => isInside(each, path))
  );
}
