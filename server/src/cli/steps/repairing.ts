// The plan that repairs crashes, as a job for the command line.
import type { Project } from '../../analysis/project/project';
import { Planner } from '../../refactor/plan/plan';
import { causeOfFinding, type HazardFinding, hazardsIn } from '../../refactor/repair/findings';
import { planRepairs, type RepairPlan, type RepairStep, type Unrepaired } from '../../refactor/repair/plan';
import type { Repairing } from '../../refactor/repair/result';
import { inSequence, projectAfter } from '../../refactor/repair/versions';
import { repairJson } from '../../reports/repair-json';
import { repairText } from '../../reports/repair-text';
import { HERE, withProgress } from '../input';
import { notice } from '../terminal';
import type { Job, Run } from './job';

export function repairing({ project, target }: Run): Job<RepairStep> {
  const plan = withProgress(planRepairs(project, target));
  for (const each of project.hazards.found?.notices ?? []) notice(`${each}.`);
  const tanglesIn = (version: Project): Planner['tangles'] => new Planner(version, target).tangles;
  const before = tanglesIn(project);
  return {
    command: 'untangle --crashes',
    agenda: plan,
    report({ steps, applied }) {
      // What is left is found in the new texts, not taken from the plan.
      const change = inSequence(steps.map((step) => step.change));
      const after = applied || steps.length === 0 ? project : withProgress(projectAfter(project, change));
      const result: Repairing = {
        all: plan.steps,
        steps,
        applied,
        unrepaired: withProgress(hazardsIn(after, target)).map((finding) =>
          explained(finding, plan, !!applied),
        ),
        mends: applied?.mends ?? steps.flatMap((step) => step.mends),
        tangles: { before, after: tanglesIn(after) },
      };
      return { text: () => repairText(result, HERE), json: () => repairJson(result, HERE) };
    },
  };
}

/** Until files are written, a hazard is shown at the line that it has today. */
function explained(left: HazardFinding, plan: RepairPlan, isApplied: boolean): Unrepaired {
  const isIt = (finding: HazardFinding): boolean => causeOfFinding(finding) === causeOfFinding(left);
  const known = plan.unrepaired.find(({ finding }) => isIt(finding));
  const step = plan.steps.find(({ repaired }) => repaired.some(isIt));
  const finding = (isApplied ? undefined : (known?.finding ?? step?.repaired.find(isIt))) ?? left;
  const reason = step
    ? `its repair, step ${plan.steps.indexOf(step) + 1}, is not taken${step.doubt ? `. It is for review: ${step.doubt}` : ''}`
    : (known?.reason ?? 'it was not in the plan');
  return { finding, reason };
}
