// The changes that might stop a fault, in the order in which they are preferred.
import { once } from '../../common/memoize';
import type { Written } from '../plan/layout';
import { type Candidate, leadingImports, readingImports, type Scene } from './candidate';
import { Rearrangements } from './rearrangements';
import { Retimings } from './retimings';

/** Each group is of one kind, and is made only when it is wanted. Changes to an import that `isNew` come before all others. */
export function* candidateGroups(
  scene: Scene,
  isNew: (written: Written) => boolean,
): Iterable<Iterable<Candidate>> {
  if ([...readingImports(scene), ...leadingImports(scene)].some(isNew))
    yield* groupsFor({ ...scene, mayChange: isNew });
  yield* groupsFor(scene);
}

function* groupsFor(scene: Scene): Iterable<Iterable<Candidate>> {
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
  yield rearrangements()?.moves('slight') ?? [];
  yield retimings.deferrals();
  yield retimings.reorderings();
  yield repairer.deferAll ? (rearrangements()?.detachedMoves() ?? []) : [];
  yield rearrangements()?.moves('drastic') ?? [];
  yield retimings.inPackages();
}
