// The changes that might stop a fault, in the order in which they are preferred.
import { once } from '../../common/memoize';
import { PieceFootprints } from '../plan/early-reads';
import { Needs } from '../plan/needs';
import type { Planner } from '../plan/plan';
import type { Candidate, Scene } from './candidate';
import { Rearrangements } from './rearrangements';
import { Retimings } from './retimings';

/** Each group is of one kind, and is made only when it is wanted. */
export function* candidateGroups(scene: Scene): Iterable<Iterable<Candidate>> {
  const { planner, fault, noteObstacle } = scene;
  const { declarations } = planner;
  const [{ module, owner }] = fault.hazards;
  const repairer = declarations.modules.linker(module).repairer?.(declarations);
  if (!repairer) return noteObstacle('repairs are not written for its language');

  const rearrangements = once(() => {
    const files = [module, owner]
      .map(({ path }) => planner.tangles.find((tangle) => tangle.includes(path)))
      .find(Boolean);
    const needs = files && needsOf(files, planner);
    return needs && new Rearrangements(scene, needs);
  });
  const retimings = new Retimings(scene, repairer);
  yield rearrangements()?.ofImports() ?? [];
  yield rearrangements()?.moves('small') ?? [];
  yield retimings.deferrals();
  yield retimings.reorderings();
  yield rearrangements()?.moves('large') ?? [];
}

/** Nothing if only a person can rearrange the tangle. */
function needsOf(
  files: readonly string[],
  { declarations, mayEdit, refactoring }: Planner,
): Needs | undefined {
  const { verifier } = refactoring;
  const rearranger = verifier.today.rearrangerOf(files[0]);
  if (!rearranger || files.some((file) => declarations.topLevel(file)?.byHand)) return undefined;
  return new Needs(
    files,
    mayEdit,
    verifier.today,
    new PieceFootprints(files, verifier).changedBy,
    rearranger,
  );
}
