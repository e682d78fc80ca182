import { Declarations } from '../../analysis/declarations/declarations';
import type { Project } from '../../analysis/project/project';
import { memoize, once } from '../../common/memoize';
import type { Steps } from '../../common/steps';
import { HoistPlan } from '../../refactor/hoist/plan';
import { type Offer, offersIn } from '../../refactor/plan/offers';
import { Planner, type TanglePlan } from '../../refactor/plan/plan';
import { Sites } from '../../refactor/plan/sites';
import { causeOfFinding, type HazardFinding } from '../../refactor/repair/findings';
import type { NoRepair, Repair } from '../../refactor/repair/repair';
import { repairOf } from '../../refactor/repair/search';
import { Subject } from '../../refactor/repair/subject';
import { Verifier } from '../../refactor/verify/verifier';
import { shared } from './shared-steps';

export interface Planned {
  readonly plan: TanglePlan;
  readonly offers: readonly Offer[];
}

/** What has been worked out about one version of a project, each part when it was first wanted. */
export class Workings {
  readonly planner = once(() => new Planner(this.project));
  readonly sites = once(() => new Sites(this.project));
  readonly subject = once(() => new Subject(this.project));
  private readonly hoistVerifier = once(
    () => new Verifier(this.project, new Declarations(this.project.modules)),
  );
  private readonly planning = memoize((files: readonly string[]) => shared(this.plan(files)));
  private readonly hoisting = memoize((file: string) => shared(HoistPlan.of(this.hoistVerifier(), [file])));
  private readonly repairsByCause = new Map<string, () => Steps<Repair | NoRepair>>();

  /** `compare` brings `project.bases` up to date, which only repairs need. */
  constructor(
    readonly folder: string,
    readonly project: Project,
    private readonly compare: () => Steps,
  ) {}

  /** For all tangles, or for the one that holds `file`. */
  *plans(file?: string): Steps<Planned[]> {
    const plans: Planned[] = [];
    for (const files of this.planner().tangles)
      if (file === undefined || files.includes(file)) plans.push(yield* this.planning(files)());
    return plans;
  }

  hoistPlan(file: string): Steps<HoistPlan> {
    return this.hoisting(file)();
  }

  *repair(finding: HazardFinding): Steps<Repair | NoRepair> {
    yield* this.compare();
    const cause = causeOfFinding(finding);
    const search = this.repairsByCause.get(cause) ?? shared(repairOf(finding, this.subject()));
    this.repairsByCause.set(cause, search);
    return yield* search();
  }

  private *plan(files: readonly string[]): Steps<Planned> {
    const plan = yield* this.planner().plan(files);
    yield;
    return { plan, offers: offersIn(plan) };
  }
}
