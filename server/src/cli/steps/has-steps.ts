import type { Project } from '../../analysis/project/project';
import { finish } from '../../common/steps';
import { Planner } from '../../refactor/plan/plan';

/** Whether `untangle` would list a step, for the tangle of `file` or else for any. */
export function hasSteps(project: Project, file?: string): boolean {
  const planner = new Planner(project, file === undefined ? undefined : { path: file, kind: 'source' });
  return planner.tangles.toReversed().some((files) => finish(planner.plan(files)).steps.length > 0);
}
