import { edgeCount } from '../../graph/graph';
import type { Settings } from '../settings';
import type { GirthBounds } from './bounds';
import type { Shortened } from './chains';
import { exactGirth } from './exact';
import { factorTwoGirth } from './factor-two';

/** Up to this many edges the exact search is over before the approximation could help it. */
const SMALL = 20_000;

/** Gets within a factor of two, which costs far less than the whole proof. Stopping at any time after that leaves a narrow range. */
export function autoGirth(shortened: Shortened, bounds: GirthBounds, settings: Settings): void {
  if (edgeCount(shortened.graph) > SMALL) factorTwoGirth(shortened, bounds, settings);
  exactGirth(shortened, bounds, settings.threads);
}
