// What `hoist` has found or done.
import { counted, numeral } from '../analysis/findings/wording';
import type { Outcome } from '../refactor/agenda';
import type { HoistPlan, Judgement } from '../refactor/hoist/plan';
import { pathFrom, plain } from './text';

export interface Hoisting extends Outcome<Judgement> {
  readonly plan: HoistPlan;
}

const lineOf = ({ late }: Judgement): number => late.links[0].span.line + 1;

export function hoistJson({ plan, steps, applied }: Hoisting, here: string): object {
  const path = (file: string): string => pathFrom(here, file);
  const importJson = (each: Judgement): object => ({
    file: path(each.late.file),
    line: lineOf(each),
    to: path(each.late.links[0].target),
    verdict: each.verdict,
    reason: applied?.refused.get(each) ?? each.doubt ?? null,
    cycle: each.cycle?.map(path) ?? null,
    number: plan.steps.indexOf(each) + 1 || null,
    ...(applied && { hoisted: steps.includes(each) }),
  });
  return {
    applied: applied !== undefined,
    imports: plan.imports.map(importJson),
    ...(applied && { changed: applied.changed.map(path) }),
  };
}

export function hoistText({ plan, steps, applied }: Hoisting, here: string): string {
  const { imports } = plan;
  if (imports.length === 0)
    return 'Among the files that were read, no function imports a file of the workspace.';
  const name = plan.shortName;
  const width = String(plan.steps.length).length;
  const linesOf = (each: Judgement): string[] => {
    const { late, doubt, cycle } = each;
    const number = plan.steps.includes(each) ? `${plan.steps.indexOf(each) + 1}.` : '';
    const why = doubt && `because ${doubt}${cycle ? `: ${[...cycle, cycle[0]].map(name).join(' → ')}` : ''}`;
    return [
      `${number.padStart(width + 3)} ${pathFrom(here, late.file)}:${lineOf(each)}  ${name(late.links[0].target)}`,
      ...(why ? [`${' '.repeat(width + 6)}${why}`] : []),
    ];
  };
  const section = (title: string, some: readonly Judgement[]): string[][] =>
    some.length > 0 ? [[title, ...some.flatMap(linesOf)]] : [];
  const [free, review, needed] = ['free', 'review', 'needed'].map((wanted) =>
    imports.filter(({ verdict }) => verdict === wanted),
  );
  const isShown = (each: Judgement): boolean => steps.includes(each) || steps.length === plan.steps.length;
  const paragraphs = applied
    ? [
        ...section('Hoisted:', steps),
        [
          `Hoisted ${counted(steps.length, 'import')} in ${counted(applied.changed.length, 'file')}. ${numeral(imports.length - steps.length)} stay in their functions.`,
        ],
      ]
    : [
        ...section('Needed:', needed.filter(isShown)),
        ...section('For review:', review.filter(isShown)),
        ...section('Free:', free.filter(isShown)),
        [
          `${counted(imports.length, 'import')} in functions: ${numeral(free.length)} free, ${numeral(review.length)} for review, ${numeral(needed.length)} needed.`,
        ],
      ];
  return paragraphs.map((lines) => lines.map(plain).join('\n')).join('\n\n');
}
