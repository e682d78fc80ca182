import type { Span } from '../../common/edge';
import type { SourceChange } from '../../common/source-change';
import type { Steps } from '../../common/steps';
import type { Verdict } from '../../refactor/verify/verdict';
import type { Workings } from './workings';

export interface VerifiedFix {
  readonly title: string;
  readonly change: SourceChange;
  readonly verdict: Verdict;
}

/** For each import of a file that starts at one of `spans`: the rewrites that take it off its cycles, best first. */
export function* quickFixes(
  workings: Workings,
  { file, spans }: { file: string; spans: readonly Span[] },
): Steps<VerifiedFix[][]> {
  const sites = workings.sites();
  const onCycles = sites.in(file);
  const fixes: VerifiedFix[][] = [];
  for (const { line, column } of spans) {
    const site = onCycles.find(({ link: { span } }) => span.line === line && span.column === column);
    const own: VerifiedFix[] = [];
    for (const fix of site ? sites.fixesFor(site) : []) {
      yield;
      const { change, verdict } = sites.verifyOne(file, fix);
      own.push({ title: fix.title, change, verdict });
    }
    fixes.push(own);
  }
  return fixes;
}
