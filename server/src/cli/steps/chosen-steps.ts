// Which of a plan's steps the flags mean. The user is told wherever that is not just what they named.
import type { Agenda, Judged } from '../../refactor/agenda';
import { stepsNumbered } from '../../reports/step-numbers';
import { notice } from '../terminal';
import { type Choice, demandStep } from './choice';

/** The steps to show, or else to take, in their order. */
export function chosenSteps<Step extends Judged>(agenda: Agenda<Step>, choice: Choice): Step[] {
  const { action, takesReview, limit, only, into } = choice;
  const isAllowed = (step: Step): boolean => action === 'show' || takesReview || !step.doubt;
  const chosen = only
    ? withNeeded(namedSteps(agenda, only, isAllowed), agenda, isAllowed)
    : agenda.steps.slice(0, limit).filter(isAllowed);
  const unused = agenda.steps.filter((step, index) => into.has(index + 1) && !chosen.includes(step));
  if (unused.length > 0) notice(`--into names ${stepsNumbered(unused, agenda)}, which this run leaves out.`);
  return chosen;
}

function namedSteps<Step extends Judged>(
  agenda: Agenda<Step>,
  ranges: NonNullable<Choice['only']>,
  isAllowed: (step: Step) => boolean,
): Step[] {
  for (const [, last] of ranges) demandStep(last, agenda.steps.length, '--only');
  const named = agenda.steps.filter((_, index) =>
    ranges.some(([first, last]) => first <= index + 1 && index + 1 <= last),
  );
  for (const step of named.filter((each) => !isAllowed(each)))
    notice(
      `Leaving out ${stepsNumbered([step], agenda)}, which only --all takes, as it is for review: ${step.doubt}.`,
    );
  return named.filter(isAllowed);
}

function withNeeded<Step extends Judged>(
  named: readonly Step[],
  agenda: Agenda<Step>,
  isAllowed: (step: Step) => boolean,
): Step[] {
  const neededWith = (takesReview: boolean): readonly Step[] => agenda.neededBy?.(named, takesReview) ?? [];
  const wanted = neededWith(true);
  const withheld = wanted.filter((step) => !isAllowed(step));
  const needed = withheld.length > 0 ? neededWith(false).filter(isAllowed) : wanted;

  const whichIsNeeded = `which ${named.length === 1 ? `${stepsNumbered(named, agenda)} needs` : 'the others need'}`;
  if (needed.length > 0) notice(`Adding ${stepsNumbered(needed, agenda)}, ${whichIsNeeded}.`);
  if (withheld.length > 0)
    notice(
      `Only --all adds ${stepsNumbered(withheld, agenda)}, for review, ${whichIsNeeded} to do what the plan says.`,
    );
  return agenda.steps.filter((step) => named.includes(step) || needed.includes(step));
}
