// Which steps of a tangle need which others. A step needs those without which it could not be taken, would be less
// sound, or would free no file.
import { byHalves } from '../../common/by-halves';
import { bundlesOf, type TanglePlan } from '../plan/plan';
import { filesFreedBy, type Step } from '../plan/steps';
import type { Refactoring } from '../refactoring';
import { arePossible, isAcceptable, layoutAfter, possibleAmong } from './subsets';

/** The other steps that the `named` ones need. With `takesReview`, steps for review are added where safe ones will not do. */
export function neededBy(
  named: readonly Step[],
  plan: TanglePlan,
  refactoring: Refactoring,
  takesReview: boolean,
): Step[] {
  const { needs } = named[0].before;
  const isSound = (steps: readonly Step[]): boolean =>
    arePossible(steps) &&
    isAcceptable(
      refactoring.of([layoutAfter(needs, steps)]).verdict,
      steps.some(({ doubt }) => doubt !== undefined),
    );
  /** By named step: how many files it frees in its turn or, if that is more, as the last of `steps`. */
  const payoffsIn = (steps: readonly Step[]): number[] =>
    named.map((step) => {
      const turn = steps.indexOf(step);
      const befores = [steps.slice(0, turn), steps.toSpliced(turn, 1)].map((others) =>
        layoutAfter(needs, others),
      );
      return Math.max(...befores.map((before) => filesFreedBy({ before, after: before.with(step.change) })));
    });
  const paysAsPlanned = (steps: readonly Step[]): boolean =>
    payoffsIn(steps).every((payoff, index) => payoff > 0 || filesFreedBy(named[index]) <= 0);

  const safe = plan.steps.filter((step) => step.doubt === undefined || named.includes(step));
  const pools = (takesReview ? [safe, plan.steps] : [safe])
    .map(possibleAmong)
    .filter((steps) => named.every((step) => steps.includes(step)))
    // A step may be sound, or pay, only together with later ones.
    .flatMap((steps) => [steps.slice(0, steps.indexOf(named[named.length - 1]) + 1), steps]);
  const start = pools.find((steps) => paysAsPlanned(steps) && isSound(steps)) ?? pools.find(isSound);
  if (!start) return [];

  let kept = start;
  const shed = (spare: readonly Step[], least: readonly number[]): void => {
    for (const { items, split } of byHalves(spare.filter((step) => !named.includes(step)).reverse())) {
      const rest = kept.filter((step) => !items.includes(step));
      const pays = payoffsIn(rest).every((payoff, index) => least[index] <= 0 || payoff >= least[index]);
      if (pays && isSound(rest)) kept = rest;
      else split();
    }
  };
  // A step that only prepares a named one stays if it adds to its payoff. Any other stays only if there would be none.
  const preparing = bundlesOf(plan).flatMap((bundle) =>
    bundle.some((step) => named.includes(step)) ? bundle : [],
  );
  shed(
    kept.filter((step) => !preparing.includes(step)),
    payoffsIn(kept).map((payoff) => Math.min(payoff, 1)),
  );
  shed(
    kept.filter((step) => preparing.includes(step)),
    payoffsIn(kept),
  );
  return kept.filter((step) => !named.includes(step));
}

/** Those of `steps` that were worth taking with the `lost` ones, and cannot be taken or gain nothing without them. */
export function strandedBy(
  lost: readonly Step[],
  steps: readonly Step[],
  plan: TanglePlan,
  refactoring: Refactoring,
): Step[] {
  const all = plan.steps.filter((step) => lost.includes(step) || steps.includes(step));
  const [before, after] = [all, steps].map((some) => new Set(worthTaking(some, refactoring)));
  return steps.filter((step) => before.has(step) && !after.has(step));
}

const SOUNDNESS = { broken: 0, review: 1, safe: 2 };

function worthTaking(steps: readonly Step[], refactoring: Refactoring): Step[] {
  let kept = possibleAmong(steps);
  if (kept.length === 0) return [];
  const { needs } = kept[0].before;
  const soundnessOf = (some: readonly Step[]): number =>
    some.length === 0 ? SOUNDNESS.safe : SOUNDNESS[refactoring.of([layoutAfter(needs, some)]).verdict.kind];
  const isNoWorse = (rest: readonly Step[]): boolean =>
    arePossible(rest) &&
    layoutAfter(needs, rest).filesOnCycles <= layoutAfter(needs, kept).filesOnCycles &&
    soundnessOf(rest) >= soundnessOf(kept);

  // The last steps go together, as one of them may only make up for another.
  kept = kept.map((_, length) => kept.slice(0, length)).find(isNoWorse) ?? kept;
  for (const step of kept.toReversed()) {
    const rest = kept.filter((other) => other !== step);
    if (isNoWorse(rest)) kept = rest;
  }
  return kept;
}
