// Asks the machine that finds hazards whether a change that is in doubt would certainly crash.
import { crashOf } from '../../analysis/loading/crash';
import type { OrderComparison } from './comparison';
import type { Evidence } from './objection';
import { quote } from './reasons';
import { overtakenInitialisers } from './rules/callbacks';
import { earlyUses } from './rules/early-uses';

/** The first crash, in words, from an entry point that loads today. `check` would report it. */
export function newCrash(comparisons: readonly OrderComparison[], evidence: Evidence): string | undefined {
  const { today, changed } = evidence;
  const name = today.declarations.shortName;
  for (const comparison of comparisons) {
    const { way } = comparison;
    const crash =
      way.kind === 'entry' && mayUseEarly(comparison, evidence) && crashOf(changed.sources, way.loads);
    if (!crash || today.crashes(way.loads)) continue;
    const code = quote(changed.sources.text(crash.module), crash.at, name(crash.module.path));
    return `when ${name(way.file)} loads, ${code} would throw`;
  }
  return undefined;
}

const mayUseEarly = (comparison: OrderComparison, evidence: Evidence): boolean =>
  [...earlyUses(comparison, evidence), ...overtakenInitialisers(comparison, evidence)].length > 0;
