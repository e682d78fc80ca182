// A file may stop exporting a name only if nothing would miss it.
import type { Changed } from './changed';
import { takersIn } from './takers';
import type { Today } from './today';

/** `isKept` says whether a file that passed the name on with a star still gives the same for it. */
export function isMissed(
  start: string,
  name: string,
  isKept: (file: string) => boolean,
  today: Today,
  changed: Changed,
): boolean {
  const losers = new Set([start]);
  for (const file of losers) {
    if (today.mayBeTakenUnseen(file, name)) return true;
    for (const importer of changed.importersOf(file))
      for (const taker of takersIn(changed.declarations, importer, file, name)) {
        if (taker.kind !== 'star') return true;
        if (!isKept(importer)) losers.add(importer);
      }
  }
  return false;
}
