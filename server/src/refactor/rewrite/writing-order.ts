// The order in which files are written, so that no import ever names what is not there yet.
import type { FileChange } from '../../languages/rearrangement';

/** New files, then the other files that receive code, then mere importers, and last the files that give code away. */
export function inWritingOrder(changes: readonly FileChange[]): FileChange[] {
  const receivers = importedFirst(changes.filter(({ arriving }) => arriving.length > 0));
  const others = changes.filter(({ arriving }) => arriving.length === 0);
  return [
    ...receivers.filter(({ isNew }) => isNew),
    ...receivers.filter(({ isNew }) => !isNew),
    ...others.filter(({ leaving }) => leaving.length === 0),
    ...others.filter(({ leaving }) => leaving.length > 0),
  ];
}

/** A depth-first post-order of the imports that the changes add. */
function importedFirst(changes: readonly FileChange[]): FileChange[] {
  const unvisited = new Map(changes.map((change) => [change.file, change]));
  const ordered: FileChange[] = [];
  for (const start of unvisited.values()) {
    unvisited.delete(start.file);
    const path = [start];
    while (path.length > 0) {
      const current = path[path.length - 1];
      const imported = current.wanted.map(({ target = '' }) => unvisited.get(target)).find(Boolean);
      if (imported) {
        unvisited.delete(imported.file);
        path.push(imported);
      } else {
        path.pop();
        ordered.push(current);
      }
    }
  }
  return ordered;
}
