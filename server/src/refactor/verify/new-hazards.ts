import type { Finding } from '../../analysis/findings/findings';
import type { Project } from '../../analysis/project/project';
import { analyseWhole } from '../../analysis/project/run-once';
import { finish } from '../../common/steps';

export const hazardsOf = (project: Project): Finding[] => [
  ...(finish(analyseWhole(project)).hazards.found?.findings ?? []),
];

/** One of `found` that is not among `known`, or is graver. One in a file that `mayBeMoved` may have been in any other. */
export function newHazard(
  found: readonly Finding[],
  known: readonly Finding[],
  mayBeMoved: (file: string) => boolean = () => false,
): Finding | undefined {
  return found.find(
    ({ file, hazard, code }) =>
      !known.some(
        (old) =>
          (old.file === file || mayBeMoved(file)) &&
          old.hazard?.binding === hazard?.binding &&
          (old.code === code || old.code === 'load-crash'),
      ),
  );
}
