// The changes that might stop a fault, in the order in which they are preferred.
import { once } from '../../common/memoize';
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
    const needs = files && planner.needsOf(files);
    return needs && new Rearrangements(scene, needs);
  });
  const retimings = new Retimings(scene, repairer);
  yield rearrangements()?.ofImports() ?? [];
  yield rearrangements()?.moves('small') ?? [];
  yield retimings.deferrals();
  yield retimings.reorderings();
  yield rearrangements()?.moves('large') ?? [];
}
