// The plans that a summary quotes. Each is made as `untangle FILE` makes it, so that its steps have the same numbers.
import { checkProject } from '../../analysis/project/check';
import type { Target } from '../../analysis/project/paths-to-projects';
import type { Project } from '../../analysis/project/project';
import type { Steps } from '../../common/steps';
import { Planner, type TanglePlan } from '../../refactor/plan/plan';
import { planRepairs, type RepairPlan } from '../../refactor/repair/plan';
import type { Config } from '../../workspace/config';
import type { Arguments } from '../command';
import { openProjects } from '../input';
import { withItsPackage } from '../scope';

export interface Limits {
  /** A larger tangle is not planned. In Python the work grows with the square of this. */
  readonly files: number;
  /** For all plans together. Size alone does not foretell how long verifying takes. */
  readonly seconds: number;
}

/** Its message is a sentence without its full stop. */
export class OverLimit extends Error {}

export class Planning {
  private readonly projects = new Map<string, Project>();
  /** By the first file of the tangle. */
  private readonly plans = new Map<string, TanglePlan>();
  private readonly repairs = new Map<string, RepairPlan>();
  private readonly deadline: number;

  constructor(
    private readonly args: Arguments,
    private readonly limits: Limits = { files: 500, seconds: 30 },
  ) {
    this.deadline = performance.now() + limits.seconds * 1000;
  }

  /** Nothing if the file is on no cycle of imports that run at load. */
  planFor(file: string): TanglePlan | undefined {
    const target: Target = { path: file, kind: 'source' };
    const planner = new Planner(this.projectAround(target, {}), target);
    const files = this.withinSize(planner.tangles.at(0));
    if (!files) return undefined;
    const plan = this.plans.get(files[0]) ?? this.withinTime(planner.plan(files));
    this.plans.set(files[0], plan);
    return plan;
  }

  /** `since` is a git ref, or empty. */
  repairsFor(file: string, since: string): RepairPlan {
    const target: Target = { path: file, kind: 'source' };
    const project = this.projectAround(target, { hazards: true, since });
    this.withinSize(new Planner(project, target).tangles.at(0));
    const plan = this.repairs.get(file) ?? this.withinTime(planRepairs(project, target));
    this.repairs.set(file, plan);
    return plan;
  }

  /** The project of `check` will not do: it may lack the entry points and tests that decide what is safe. */
  private projectAround(target: Target, overrides: Partial<Config>): Project {
    const targets = withItsPackage(target);
    const key = JSON.stringify([targets[0].path, overrides]);
    const known = this.projects.get(key);
    if (known?.modules.get(target.path)) return known;
    this.demandTime();
    const [project] = openProjects(this.args, targets, {
      overrides: { folders: false, include: [], ...overrides },
    });
    this.withinTime<unknown>(project.config.since ? checkProject(project) : project.refresh());
    this.projects.set(key, project);
    return project;
  }

  private withinSize(files?: readonly string[]): readonly string[] | undefined {
    if (files && files.length > this.limits.files)
      throw new OverLimit(
        `None was looked for, as a summary plans no tangle of more than ${this.limits.files} files`,
      );
    return files;
  }

  private withinTime<Result>(steps: Steps<Result>): Result {
    for (;;) {
      this.demandTime();
      const step = steps.next();
      if (step.done) return step.value;
    }
  }

  demandTime(): void {
    if (performance.now() >= this.deadline)
      throw new OverLimit(
        `The search was stopped, as a summary plans for at most ${this.limits.seconds} seconds`,
      );
  }
}
