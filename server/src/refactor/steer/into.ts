// `--into`: plans whose moves go to the files that the user has named.
import { finish } from '../../common/steps';
import { objectionToHome } from '../plan/homes';
import { judged } from '../plan/judge';
import { type Change, Layout } from '../plan/layout';
import type { Needs } from '../plan/needs';
import type { Planner, TanglePlan } from '../plan/plan';
import type { Step } from '../plan/steps';
import { objectionToName, renamedChange } from './new-names';

export interface Wish {
  readonly step: Step & { readonly change: { readonly kind: 'move' } };
  readonly path: string;
}

/** The message completes "…, as …". */
export class UnfitHome extends Error {
  constructor(
    readonly wish: Wish,
    reason: string,
  ) {
    super(reason);
  }
}

/** Each plan's steps keep their order, and are judged again. Throws `UnfitHome`. */
export function withHomes(
  plans: readonly TanglePlan[],
  wishes: readonly Wish[],
  planner: Planner,
): TanglePlan[] {
  return plans.map((plan) => {
    const own = wishes.filter(({ step, path }) => plan.steps.includes(step) && path !== step.change.into);
    return own.length > 0 ? new Rehoming(plan, own, wishes, planner).plan() : plan;
  });
}

class Rehoming {
  private readonly needs: Needs;

  /** `wishes` are those for this tangle. */
  constructor(
    private readonly original: TanglePlan,
    private readonly wishes: readonly Wish[],
    private readonly allWishes: readonly Wish[],
    private readonly planner: Planner,
  ) {
    const { needs } = original.steps[0].before;
    // A file must be among a layout's own to receive code.
    const neighbours = new Set(
      wishes.map(({ path }) => path).filter((path) => this.exists(path) && !needs.members.has(path)),
    );
    this.needs = (neighbours.size > 0 && planner.needsOf([...needs.files, ...neighbours])) || needs;
  }

  plan(): TanglePlan {
    const { original, wishes, planner } = this;
    for (const wish of wishes) {
      const objection = this.exists(wish.path) ? this.objectionToOld(wish) : this.objectionToNew(wish);
      if (objection) throw new UnfitHome(wish, objection);
    }
    let layout = new Layout(this.needs);
    const steps = this.changesWith(wishes).map((change) => ({
      change,
      before: layout,
      after: (layout = layout.with(change)),
    }));
    const { verdict } = planner.refactoring.of([layout]);
    if (verdict.kind === 'broken') throw new UnfitHome(wishes[0], verdict.reason);
    return { ...original, steps: finish(judged(steps, planner.refactoring)) };
  }

  private objectionToNew(wish: Wish): string | undefined {
    const { step, path } = wish;
    const { needs, planner } = this;
    const [{ file }] = step.change.pieces;
    // Code from one file may share a new one.
    const sharers = this.changesWith(this.wishes).flatMap((change, index) =>
      change.kind === 'move' && change.into === path && change.pieces[0].file === file
        ? this.original.steps[index]
        : [],
    );
    const vacated = [...this.allWishes.map((each) => each.step), ...sharers]
      .filter(createsFile)
      .map(({ change }) => change.into);
    const claimed = this.allWishes.filter((each) => !sharers.includes(each.step)).map((each) => each.path);
    const objection = objectionToName(
      { pieces: step.change.pieces, needs },
      path,
      { vacated, claimed },
      planner,
    );
    const isWorse = this.layoutWith(this.wishes).filesOnCycles > this.layoutWithout(wish).filesOnCycles;
    return objection ?? (isWorse ? 'more files would stay on cycles' : undefined);
  }

  private objectionToOld(wish: Wish): string | undefined {
    const { step, path } = wish;
    const { pieces, into } = step.change;
    const { needs, planner } = this;
    if (!needs.members.has(path)) return 'it cannot be rewritten';
    if (this.allWishes.some((other) => other !== wish && other.path === path))
      return 'another step moves code into it';
    const moves = this.changesWith(this.wishes.filter((other) => other !== wish)).filter(
      ({ kind }) => kind === 'move',
    );
    if (createsFile(step) && moves.some(({ file }) => file === into))
      return 'a later step moves some of the code on';
    const layout = this.layoutWithout(wish);
    const objection = objectionToHome(layout, pieces, moves, path);
    if (objection || this.original.files.includes(path)) return objection;

    // A layout sees only the cycles among its own files.
    const { today } = planner.refactoring.verifier;
    if (planner.tangles.some((files) => files.includes(path))) return 'it is in another tangle';
    if (today.loadedBy([path]).has(pieces[0].file))
      return `it loads ${today.declarations.shortName(pieces[0].file)}`;
    const loader = pieces
      .flatMap((piece) => needs.byUser.get(piece) ?? [])
      .filter((need) => layout.loads(need))
      .flatMap((need) => (layout.isDirect(need) && need.piece?.file) || (layout.targetOf(need) ?? []))
      .find((file) => today.loadedBy([file]).has(path));
    return loader && `the code needs ${today.declarations.shortName(loader)}, which loads it`;
  }

  private changesWith(wishes: readonly Wish[]): Change[] {
    const names = new Map(
      wishes.filter(({ step }) => createsFile(step)).map(({ step, path }) => [step.change.into, path]),
    );
    return this.original.steps.map((step) => {
      const change = renamedChange(step.change, names);
      const wish = wishes.find((each) => each.step === step);
      return wish && change.kind === 'move' ? { ...change, into: wish.path } : change;
    });
  }

  private layoutWith(wishes: readonly Wish[]): Layout {
    return new Layout(this.needs).with(...this.changesWith(wishes));
  }

  private layoutWithout(wish: Wish): Layout {
    return this.layoutWith(this.wishes.filter((other) => other !== wish));
  }

  private exists(path: string): boolean {
    return this.planner.refactoring.verifier.today.modules.get(path) !== undefined;
  }
}

export const isMove = (step: Step): step is Wish['step'] => step.change.kind === 'move';

export const createsFile = (step: Step): step is Wish['step'] =>
  isMove(step) && !step.before.needs.members.has(step.change.into);
