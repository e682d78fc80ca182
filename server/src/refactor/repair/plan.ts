// The repairs for a whole project. Each is planned on the program as the earlier ones leave it.
import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import { finish, type Steps } from '../../common/steps';
import type { Agenda, Taken } from '../agenda';
import { Planner } from '../plan/plan';
import { causeOfFinding, type HazardFinding, hazardsIn } from './findings';
import type { NoRepair, Repair } from './repair';
import { repairOf } from './search';
import { Subject } from './subject';
import { inSequence, projectAfter } from './versions';
import { faultWords, nearMiss, titleOf } from './wording';

export interface RepairStep extends Repair {
  /** The diagnostics that it ends. */
  readonly repaired: readonly HazardFinding[];
  /** The earlier steps whose texts it builds on. */
  readonly needs: readonly RepairStep[];
  readonly filesFreed: number;
}

export interface Unrepaired extends NoRepair {
  readonly finding: HazardFinding;
}

const filesOnCyclesIn = (project: Project, focus?: Target): number =>
  new Planner(project, focus).tangles.flat().length;

export function* planRepairs(project: Project, focus?: Target): Steps<RepairPlan> {
  const today = new Subject(project, focus);
  const original = yield* hazardsIn(project, focus);
  const steps: RepairStep[] = [];
  const reasons = new Map<string, string>();
  let [subject, findings] = [today, original];
  // Today's diagnostic has the line that the user sees.
  const asToday = (finding: HazardFinding): HazardFinding =>
    original.find((each) => causeOfFinding(each) === causeOfFinding(finding)) ?? finding;

  for (let finding; (finding = findings.find((each) => !reasons.has(causeOfFinding(each))));) {
    const cause = causeOfFinding(finding);
    const repair = yield* repairOf(finding, subject);
    if ('reason' in repair) {
      reasons.set(cause, repair.reason);
      continue;
    }
    // `check` has the last word.
    const after = yield* projectAfter(project, inSequence([...steps, repair].map(({ change }) => change)));
    const left = yield* hazardsIn(after, focus);
    const remains = new Set(left.map(causeOfFinding));
    const reported = left.find(
      (each) =>
        causeOfFinding(each) === cause ||
        (isNews(each, findings) && !repair.goal.uncovers.has(causeOfFinding(each))),
    );
    if (reported) {
      const place = `${project.modules.shortName(reported.file)}:${reported.span.line + 1}`;
      reasons.set(cause, nearMiss(repair.actions, `check would then report ${reported.code} at ${place}`));
      continue;
    }
    steps.push({
      ...repair,
      repaired: findings.filter((each) => !remains.has(causeOfFinding(each))).map(asToday),
      needs: steps.filter((earlier) => buildsOn(repair, earlier, after)),
      filesFreed: filesOnCyclesIn(subject.project, focus) - filesOnCyclesIn(after, focus),
    });
    [subject, findings] = [new Subject(after, focus, project.bases), left];
  }
  const unrepaired = findings.map((each) => ({
    finding: asToday(each),
    reason: reasons.get(causeOfFinding(each)) as string,
  }));
  return new RepairPlan(today, steps, unrepaired);
}

/** Whether a diagnostic is not among earlier ones, or was only a warning there. */
const isNews = (finding: HazardFinding, earlier: readonly HazardFinding[]): boolean =>
  !earlier.some(
    (each) =>
      causeOfFinding(each) === causeOfFinding(finding) && [finding.code, 'load-crash'].includes(each.code),
  );

/** Whether a repair edits a file of an earlier one, or imports a file that it made. */
function buildsOn({ change }: Repair, earlier: Repair, { modules }: Project): boolean {
  const edited = change.map(({ file }) => file);
  const imported = edited.flatMap(
    (file) => modules.get(file)?.linked?.links.map(({ target }) => target) ?? [],
  );
  return earlier.change.some(
    ({ file, before }) => edited.includes(file) || (before === undefined && imported.includes(file)),
  );
}

export class RepairPlan implements Agenda<RepairStep> {
  constructor(
    private readonly today: Subject,
    readonly steps: readonly RepairStep[],
    readonly unrepaired: readonly Unrepaired[],
  ) {}

  titleOf({ actions }: RepairStep): string {
    return titleOf(actions);
  }

  neededBy(steps: readonly RepairStep[]): RepairStep[] {
    const needed = new Set(steps);
    for (const each of needed) for (const further of each.needs) needed.add(further);
    return this.steps.filter((each) => needed.has(each) && !steps.includes(each));
  }

  strandedBy(lost: readonly RepairStep[], steps: readonly RepairStep[]): RepairStep[] {
    return steps.filter((step) => this.neededBy([step]).some((needed) => lost.includes(needed)));
  }

  take(steps: readonly RepairStep[], takesReview: boolean): Taken<RepairStep> {
    const taken: RepairStep[] = [];
    const refused = new Map<RepairStep, string>();
    for (const step of steps) {
      const reason = this.objectionTo(step, taken, takesReview);
      if (reason === undefined) taken.push(step);
      else refused.set(step, reason);
    }
    const change = inSequence(taken.map((step) => step.change));
    const mends = taken.flatMap((step) => step.mends);
    return { change: this.today.verifier.inLoadingOrder(change), refused, mends };
  }

  /** A step was verified with all earlier ones taken. Without some of them, it is judged again. */
  private objectionTo(
    step: RepairStep,
    taken: readonly RepairStep[],
    takesReview: boolean,
  ): string | undefined {
    if (step.doubt !== undefined && !takesReview) return step.doubt;
    if (this.steps.indexOf(step) === taken.length) return undefined;
    const missing = step.needs.find((needed) => !taken.includes(needed));
    if (missing) return `it waits for the step "${this.titleOf(missing)}"`;

    const { today } = this;
    const all = [...taken, step];
    const change = inSequence(all.map((each) => each.change));
    const ways = step.goal.ways.map((way) => today.surveyor.interned(way));
    const [shortfall] = finish(today.shortfallsOf({ ...step.goal, ways }, change));
    if (shortfall) return faultWords(shortfall, today.name);
    if (all.some(({ actions }) => actions.some(({ kind }) => kind === 'defer'))) return undefined;
    const { verdict } = today.verifier.verify(change);
    return verdict.kind === 'safe' || (verdict.kind === 'review' && takesReview) ? undefined : verdict.reason;
  }
}
