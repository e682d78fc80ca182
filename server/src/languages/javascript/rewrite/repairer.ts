import type { TopLevels } from '../../language';
import type { Repairer } from '../../repairer';
import type { ScriptOutline } from '../outline/outline';
import type { Resolver } from '../resolve/resolver';
import { defer } from './defer';
import { loadBefore, loadLater } from './reorder';

export const scriptRepairer = (sources: TopLevels, resolver: Resolver): Repairer => ({
  loadBefore: (retiming, target) => loadBefore(retiming, target, sources, resolver),
  loadLater: (retiming) => loadLater(retiming, sources.outline(retiming.file) as ScriptOutline),
  defer: (retiming) => defer(retiming, sources),
});
