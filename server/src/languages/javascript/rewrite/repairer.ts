import type { TopLevels } from '../../language';
import type { Repairer } from '../../repairer';
import type { Resolver } from '../resolve/resolver';
import { defer } from './defer';
import { loadBefore, loadLater } from './reorder';

export const scriptRepairer = (sources: TopLevels, resolver: Resolver): Repairer => ({
  loadBefore: (retiming, target) => loadBefore(retiming, target, sources, resolver),
  loadLater: (retiming) => loadLater(retiming, sources),
  defer: (retiming) => defer(retiming, sources),
});
