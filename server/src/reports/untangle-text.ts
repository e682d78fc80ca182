import { counted, numeral } from '../analysis/findings/wording';
import { groupBy } from '../common/group-by';
import { ancestorsOf, folderOf, isInside } from '../common/paths';
import { stepsByHand, type TanglePlan } from '../refactor/plan/plan';
import { remaining, type Untangling } from '../refactor/plan/result';
import type { Step } from '../refactor/plan/steps';
import {
  actionOf,
  handiworkOf,
  LEFT_ALONE,
  namer,
  remainderLines,
  sentenceOf,
} from '../refactor/plan/wording';
import { withoutCovered } from '../refactor/verify/assumptions';
import { pathFrom, plain } from './text';

const MAX_LISTED = 10;

export function untangleText(
  { plans, steps, applied, mends, filesOnCycles }: Untangling,
  here: string,
): string {
  if (plans.length === 0)
    return 'Among the files that were read, the imports that run at load make no cycle of files.';
  const byHand = stepsByHand(plans);
  const width = String(steps.length).length;
  const stepLines = steps.flatMap((step, index) => {
    const name = namer(step.after, here);
    const indent = ' '.repeat(width + 2);
    return [
      `${String(index + 1).padStart(width)}. ${applied ? actionOf(step, name) : sentenceOf(step, name)}`,
      ...(name(step.change.file) === pathFrom(here, step.change.file)
        ? []
        : [`${indent}${pathFrom(here, step.change.file)}`]),
      ...(byHand.has(step)
        ? handiworkOf(step, (file) => pathFrom(here, file)).map((line) => indent + line)
        : []),
      ...(step.doubt ? [`${indent}Review: ${step.doubt}`] : []),
      ...(step.assumes && !applied ? [`${indent}Safe if these are pure: ${step.assumes.join(', ')}`] : []),
    ];
  });

  const isWhole = steps.length === plans.flatMap((plan) => plan.steps).length;
  const all = isWhole ? remaining(plans) : [];
  const remainderText = all
    .slice(0, MAX_LISTED)
    .flatMap(({ layout, remainder }) =>
      remainderLines(layout, remainder, namer(layout, here)).map(
        (line, index) => `${index === 0 ? '  ' : '    '}${line}`,
      ),
    );
  const leftAlone = [...groupBy(plans, ({ whyLeftAlone }) => whyLeftAlone)].flatMap(([why, same]) =>
    why ? `  ${counted(same.length, 'tangle')} in ${LEFT_ALONE[why]}: left alone` : [],
  );
  const more =
    all.length > MAX_LISTED
      ? [`  ${counted(all.length - MAX_LISTED, 'smaller tangle')}: see --format json`]
      : [];
  const remains = [...remainderText, ...more, ...leftAlone];

  const total = `Files on cycles: ${numeral(filesOnCycles.before)} → ${numeral(filesOnCycles.after)}.`;
  const paragraphs = [
    applied ? [] : overview(plans, here),
    stepLines,
    mends.map(
      ({ file, target }) =>
        `${pathFrom(here, file)} ${applied ? 'now imports' : 'will import'} ${pathFrom(here, target)} for its effects.`,
    ),
    remains.length > 0 ? ['What remains:', ...remains] : [],
    [`${summary(steps, applied)} ${total}`, ...pureAdvice(plans)],
  ];
  return paragraphs
    .filter(({ length }) => length > 0)
    .map((lines) => lines.map(plain).join('\n'))
    .join('\n\n');
}

function overview(plans: readonly TanglePlan[], here: string): string[] {
  const planned = plans.filter(({ start }) => start);
  const lines = planned.slice(0, MAX_LISTED).map((plan) => {
    const { files, mutual } = plan;
    const counts = Object.entries({
      mutual: mutual.files.size,
      unknown: mutual.unknown.size,
      accidental: files.length - mutual.files.size - mutual.unknown.size,
    }).filter(([, count]) => count > 0);
    const parts = counts
      .map(([word, count]) => `${counts.length > 1 ? numeral(count) : 'all'} ${word}`)
      .join(', ');
    const folder = ancestorsOf(folderOf(files[0])).find((each) =>
      files.every((file) => isInside(file, each)),
    );
    return `Tangle of ${counted(files.length, 'file')} in ${pathFrom(here, folder ?? here)}: ${parts}`;
  });
  return planned.length > MAX_LISTED
    ? [...lines, `… and ${counted(planned.length - MAX_LISTED, 'smaller tangle')}`]
    : lines;
}

function pureAdvice(plans: readonly TanglePlan[]): string[] {
  const assumed = plans.flatMap((plan) => plan.assumed ?? []);
  if (assumed.length === 0) return [];
  const entries = withoutCovered([...new Set(assumed.flatMap((each) => each.entries))]);
  const filesFreed = assumed.reduce((sum, each) => sum + each.filesFreed, 0);
  return [
    `If these only build values, add them to roundtrip.json, and the safe steps free ${counted(filesFreed, 'more file')}:`,
    `  "pure": [${entries.map((entry) => JSON.stringify(entry)).join(', ')}]`,
  ];
}

function summary(steps: readonly Step[], applied: Untangling['applied']): string {
  if (applied)
    return `Took ${counted(steps.length, 'step')}: ${counted(applied.changed.length, 'file')} changed, ${numeral(applied.created.length)} new.`;
  const safe = steps.filter(({ doubt }) => !doubt).length;
  return steps.length === 0 ? 'No step helps.' : `${counted(steps.length, 'step')}, ${numeral(safe)} safe.`;
}
