import type { Agenda, Judged } from '../refactor/agenda';

type Numbered<Step extends Judged> = Pick<Agenda<Step>, 'steps'>;

export const numberOf = <Step extends Judged>(step: Step, { steps }: Numbered<Step>): number =>
  steps.indexOf(step) + 1;

/** `step 2`, or `steps 1,3-5`, as `--only` takes them. */
export function stepsNumbered<Step extends Judged>(some: readonly Step[], agenda: Numbered<Step>): string {
  const numbers = new Set(some.map((step) => numberOf(step, agenda)).sort((a, b) => a - b));
  const ranges = [...numbers]
    .filter((first) => !numbers.has(first - 1))
    .map((first) => {
      let last = first;
      while (numbers.has(last + 1)) last++;
      return last === first ? first : `${first}-${last}`;
    });
  return `${numbers.size === 1 ? 'step' : 'steps'} ${ranges.join(',')}`;
}
