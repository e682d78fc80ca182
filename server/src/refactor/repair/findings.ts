// The diagnostics that a repair is sought for.
import { byPlace, type Finding } from '../../analysis/findings/findings';
import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import { refreshHazards } from '../../analysis/project/run-once';
import { isInside } from '../../common/paths';
import type { Steps } from '../../common/steps';
import { causeOf } from './survey';

export type HazardFinding = Finding & Required<Pick<Finding, 'hazard'>>;

/** A hint is about an order that no known program takes. */
export const isRepairable = (finding: Finding): finding is HazardFinding =>
  finding.hazard !== undefined && finding.severity !== 'hint';

/** The same for a hazard in two versions of the program, wherever its line is. */
export const causeOfFinding = ({ file, hazard }: HazardFinding): string => causeOf(file, hazard.target);

/** The crashes and load-order warnings, crashes first, whether or not a baseline accepts them. */
export function* hazardsIn(project: Project, focus?: Target): Steps<HazardFinding[]> {
  if (project.hazards.isStale) yield* refreshHazards(project);
  const isWanted = ({ file, hazard }: HazardFinding): boolean =>
    !focus || [file, hazard.target, hazard.entry].some((each) => isInside(each, focus.path));
  return project
    .wholeReport()
    .findings.filter(isRepairable)
    .filter(isWanted)
    .sort((a, b) => Number(b.code === 'load-crash') - Number(a.code === 'load-crash') || byPlace(a, b));
}
