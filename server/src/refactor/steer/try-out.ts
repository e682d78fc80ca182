// Lets something outside judge the steps, and finds by halves those that it rejects.
import { byHalves } from '../../common/by-halves';
import type { Agenda, Judged, Taken } from '../agenda';

/** Why a step is not kept. */
export type Drop<Step, Failure> =
  | { readonly kind: 'failed'; readonly failure: Failure }
  /** It could not be taken, or gained nothing, once those steps had failed. */
  | { readonly kind: 'stranded'; readonly by: readonly Step[] };

export interface Referee<Step, Failure> {
  /** Writes a change to today's files, and gives nothing if the program is still good. */
  failureOf(trial: Taken<Step>, steps: readonly Step[]): Promise<Failure | undefined>;
  /** Brings today's files back. An agenda reads them as it needs them, so this comes before each question to it. */
  restore(): void;
}

interface Trial<Step> {
  readonly steps: readonly Step[];
  readonly taken: Taken<Step>;
}

/** If the referee throws, the fields say how far it came. */
export class TryOut<Step extends Judged, Failure> {
  /** The steps of the last trial that passed. */
  kept: readonly Step[] = [];
  private readonly drops = new Map<Step, Drop<Step, Failure>>();
  /** The agenda's own last word against each step. */
  private readonly refusals = new Map<Step, string>();
  /** By the numbers of a trial's steps. When the first half of a failed batch passes, the second would repeat that trial. */
  private readonly failures = new Map<string, Failure>();

  constructor(
    private readonly agenda: Agenda<Step>,
    private readonly takesReview: boolean,
    private readonly referee: Referee<Step, Failure>,
  ) {}

  get dropped(): Map<Step, Drop<Step, Failure>> {
    const { agenda, drops, kept } = this;
    return new Map(
      agenda.steps.flatMap((step) => {
        const drop = drops.get(step);
        return drop && !kept.includes(step) ? [[step, drop] as const] : [];
      }),
    );
  }

  get refused(): Map<Step, string> {
    return new Map([...this.refusals].filter(([step]) => !this.kept.includes(step) && !this.drops.has(step)));
  }

  async run(chosen: readonly Step[]): Promise<void> {
    const { drops } = this;
    const steps = this.soundAmong(chosen).steps;
    /** Sound only together with later steps, so they join each later trial. */
    let waiting: Step[] = [];
    for (const { items, split } of byHalves(steps)) {
      const open = [...waiting, ...items].filter((step) => !drops.has(step));
      const trial = this.soundAmong(steps.filter((step) => this.kept.includes(step) || open.includes(step)));
      const fresh = trial.steps.filter((step) => !this.kept.includes(step));
      const failure = fresh.length > 0 ? await this.judge(trial) : undefined;
      if (failure !== undefined && split()) continue;
      waiting = open.filter((step) => !fresh.includes(step));
      if (failure !== undefined) this.drop(fresh, failure, steps);
    }

    // A step that has passed may only have prepared one that failed later.
    const useful = this.kept.filter((step) => !drops.has(step));
    if (useful.length === this.kept.length) return;
    const trial = this.soundAmong(useful);
    if (trial.steps.length === useful.length) await this.judge(trial);
  }

  private soundAmong(wanted: readonly Step[]): Trial<Step> {
    this.referee.restore();
    const taken = this.agenda.take(wanted, this.takesReview);
    for (const step of wanted) this.refusals.delete(step);
    for (const [step, reason] of taken.refused) this.refusals.set(step, reason);
    return { taken, steps: wanted.filter((step) => !taken.refused.has(step)) };
  }

  private async judge({ steps, taken }: Trial<Step>): Promise<Failure | undefined> {
    const key = String(steps.map((step) => this.agenda.steps.indexOf(step)));
    const failure = this.failures.get(key) ?? (await this.referee.failureOf(taken, steps));
    if (failure === undefined) this.kept = steps;
    else this.failures.set(key, failure);
    return failure;
  }

  private drop(failed: readonly Step[], failure: Failure, steps: readonly Step[]): void {
    const { drops } = this;
    for (const step of failed) drops.set(step, { kind: 'failed', failure });
    this.referee.restore();
    const others = steps.filter((step) => !drops.has(step));
    for (const step of this.agenda.strandedBy?.(failed, others) ?? [])
      drops.set(step, { kind: 'stranded', by: failed });
  }
}
