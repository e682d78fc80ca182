import { counted, numeral } from '../analysis/findings/wording';
import type { HazardFinding } from '../refactor/repair/findings';
import type { Repairing } from '../refactor/repair/result';
import { titleOf } from '../refactor/repair/wording';
import { pathFrom, placeFrom, plain } from './text';

export function repairText({ all, steps, applied, unrepaired, mends }: Repairing, here: string): string {
  if (all.length + unrepaired.length === 0) return 'No crash or load-order warning was found.';
  const told = (finding: HazardFinding): string => `${placeFrom(here, finding)}  ${finding.message}`;
  const width = String(all.length).length;
  const indent = ' '.repeat(width + 2);
  const stepLines = steps.flatMap((step) => [
    `${String(all.indexOf(step) + 1).padStart(width)}. ${titleOf(step.actions)}`,
    ...step.repaired.map((finding) => `${indent}Repairs ${told(finding)}`),
    ...(step.doubt ? [`${indent}Review: ${step.doubt}`] : []),
  ]);
  const left = unrepaired.flatMap(({ finding, reason }) => [`  ${told(finding)}`, `    Reason: ${reason}`]);

  const safe = steps.filter(({ doubt }) => !doubt).length;
  const work = applied
    ? `Took ${counted(steps.length, 'step')}: ${counted(applied.changed.length, 'file')} changed, ${numeral(applied.created.length)} new.`
    : steps.length === 0
      ? 'No step helps.'
      : `${counted(steps.length, 'step')}, ${numeral(safe)} safe.`;
  const before = steps.flatMap(({ repaired }) => repaired).length + unrepaired.length;
  return [
    stepLines,
    mends.map(
      ({ file, target }) =>
        `${pathFrom(here, file)} ${applied ? 'now imports' : 'will import'} ${pathFrom(here, target)} for its effects.`,
    ),
    left.length > 0 ? ['Not repaired:', ...left] : [],
    [`${work} Crashes and load-order warnings: ${numeral(before)} → ${numeral(unrepaired.length)}.`],
  ]
    .filter(({ length }) => length > 0)
    .map((lines) => lines.map(plain).join('\n'))
    .join('\n\n');
}
