import { edgeCount } from '../../graph/graph';
import type { Threads } from '../threads';
import type { GirthBounds } from './bounds';
import type { Shortened } from './chains';
import { exactGirth } from './exact';
import { RootGroups } from './root-groups';

/** Up to this many edges the exact search is over before a lower bound could be of use. */
const SMALL = 20_000;

/** The exact search, with a lower bound that rises while it runs. Stopping it leaves a proved range. */
export function autoGirth(shortened: Shortened, bounds: GirthBounds, threads: Threads, small = SMALL): void {
  if (edgeCount(shortened.graph) <= small) return exactGirth(shortened, bounds, threads);
  const groups = new RootGroups(bounds, (walk) => bounds.offer(shortened.expand(walk)));
  exactGirth(shortened, bounds, threads, (stage, work) => groups.narrow(stage, work));
}
