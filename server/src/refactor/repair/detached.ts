// A function needs its imports only when it is called. So it can move to a file that loads nothing, and any file may then import it.
import type { SourceChange } from '../../common/source-change';
import { Changed } from '../verify/changed';
import { changedMeaning } from '../verify/meanings';
import { RewrittenFiles } from '../verify/rewritten';
import type { Verified } from '../verify/verifier';
import type { Candidate, Scene } from './candidate';
import { inSequence } from './versions';

const WHY = 'Import cycle: this file loads others on use, not at the top.';

/** A move, after which the new file's imports go into its functions. Nothing if none can. */
export function detached(move: Candidate, { planner }: Scene): Candidate | undefined {
  const { verifier } = planner.refactoring;
  const { today } = verifier;
  const file = move.action.into as string;
  const rewritten = new RewrittenFiles(today.project);
  const after = (change: SourceChange): Changed => new Changed(change, today, rewritten);
  const withDeferral = ({ change, declarations, modules }: Changed): SourceChange | undefined => {
    const edits = modules.linker(declarations.module(file)).repairer?.(declarations).deferAll?.(file, WHY);
    return edits && inSequence([change, [{ file, like: file, before: declarations.text(file), edits }]]);
  };
  const change = withDeferral(after(move.change));
  const verify = (): Verified => {
    // The move alone may well crash, so only what its names mean is asked of it.
    const moved = after(move.verify().change);
    const [fault, whole] = [changedMeaning(today, moved), withDeferral(moved)];
    if (whole && !fault) return verifier.verifyRetiming(whole);
    const reason = fault ?? 'the imports of its new file could not be put off';
    return { change: moved.change, mends: [], verdict: { kind: 'broken', reason } };
  };
  const title = `${move.action.title}, which imports what it needs on use`;
  return change && { action: { ...move.action, title }, change, verify };
}
