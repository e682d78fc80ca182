import type { Standing } from '../analysis/declarations/mutual';
import { settingsPlace, settingText } from '../analysis/findings/setting-wording';
import { tangleWords } from '../analysis/findings/tangle-wording';
import { counted, numeral } from '../analysis/findings/wording';
import { groupBy } from '../common/group-by';
import { graphOf } from '../refactor/plan/layout-graph';
import { payoffOf, type TanglePlan } from '../refactor/plan/plan';
import { remaining, type Untangling } from '../refactor/plan/result';
import type { Step } from '../refactor/plan/steps';
import { actionOf, LEFT_ALONE, namesIn, remainderLines, sentenceOf } from '../refactor/plan/wording';
import { byThemselves } from '../refactor/steer/subsets';
import { withoutCovered } from '../refactor/verify/assumptions';
import type { ConfigName } from '../workspace/config-files';
import { firstCutLines } from './cut-text';
import { pathFrom, plain } from './text';

const MAX_LISTED = 10;
const LINE_WIDTH = 100;

/** Whether the step's sentence leaves out some of its names. */
export const hidesNames = (step: Step): boolean => step.change.kind === 'bypass' || namesIn(step).length > 2;

export function untangleText(
  result: Untangling,
  here: string,
  listsNames: boolean,
  configName: ConfigName,
): string {
  const { plans, steps, applied, mends } = result;
  if (plans.length === 0)
    return 'There is no step to take: among the JavaScript, TypeScript and Python that was read, the imports that run at load make no cycle of files.';

  const isWhole = steps.length === plans.flatMap((plan) => plan.steps).length;
  const all = isWhole ? remaining(plans) : [];
  const remainderText = all.slice(0, MAX_LISTED).flatMap(({ layout, remainder }) => {
    const [title, ...details] = remainderLines(layout, remainder);
    // The lines that are known are those from before the write.
    const cuts = applied ? [] : firstCutLines(remainder.nextCuts(), here);
    const first = cuts.length > 0 ? ['What to remove first, to free the most:', ...cuts] : [];
    return [`  ${title}`, ...[...first, ...details].map((line) => `    ${line}`)];
  });
  const leftAlone = [...groupBy(plans, ({ whyLeftAlone }) => whyLeftAlone)].flatMap(([why, same]) =>
    why ? `  ${counted(same.length, 'tangle')} in ${LEFT_ALONE[why]}: left alone` : [],
  );
  const more =
    all.length > MAX_LISTED
      ? [`  ${counted(all.length - MAX_LISTED, 'smaller tangle')}: see --format json`]
      : [];
  const remains = [...remainderText, ...more, ...leftAlone];

  const paragraphs = [
    applied ? [] : overview(plans, here),
    stepLines(result, here, listsNames),
    mends.map(
      ({ file, target }) =>
        `${pathFrom(here, file)} ${applied ? 'now imports' : 'will import'} ${pathFrom(here, target)} for its effects.`,
    ),
    remains.length > 0
      ? [steps.length > 0 ? 'What remains after these steps:' : 'What remains:', ...remains]
      : [],
    [summary(result), ...pureAdvice(plans, configName)],
  ];
  return paragraphs
    .filter(({ length }) => length > 0)
    .map((lines) => lines.map(plain).join('\n'))
    .join('\n\n');
}

function stepLines({ steps, applied, numberOf }: Untangling, here: string, listsNames: boolean): string[] {
  const width = String(Math.max(...steps.map(numberOf))).length;
  const path = (file: string): string => pathFrom(here, file);
  return steps.flatMap((step) => {
    const { change, doubt, assumes } = step;
    const name = step.after.needs.declarations.shortName;
    const details = [
      ...(name(change.file) === path(change.file) ? [] : [path(change.file)]),
      ...(listsNames ? wrapped('Names', namesIn(step)) : []),
      ...(listsNames && change.kind === 'bypass'
        ? wrapped(
            'In',
            change.imports.map(({ file }) => name(file)),
          )
        : []),
      ...(doubt ? [`Review: ${doubt}`] : []),
      ...(assumes && !applied ? [`Safe if these are pure: ${assumes.join(', ')}`] : []),
    ];
    return [
      `${String(numberOf(step)).padStart(width)}. ${applied ? actionOf(step) : sentenceOf(step)}`,
      ...details.map((line) => ' '.repeat(width + 2) + line),
    ];
  });
}

/** Each item once, on as many lines as it takes. */
function wrapped(label: string, items: readonly string[]): string[] {
  const lines = [`${label}:`];
  for (const word of [...new Set(items)].map((item, index, all) =>
    index < all.length - 1 ? `${item},` : item,
  )) {
    if (`${lines.at(-1)} ${word}`.length > LINE_WIDTH) lines.push(' '.repeat(label.length + 1));
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}

const STANDINGS: Record<Standing, string> = {
  mutual: 'its code uses code in another file that uses it in turn. No move can change that',
  unknown: 'some of its code could not be followed',
  accidental: 'it is on a cycle only because of where code sits, or how it is imported',
};

function overview(plans: readonly TanglePlan[], here: string): string[] {
  const planned = plans.flatMap(({ start, files, mutual }) => (start ? { start, files, mutual } : []));
  const used = new Set<string>();
  const lines = planned.slice(0, MAX_LISTED).map(({ start, files, mutual }) => {
    const counts = Object.entries({
      mutual: mutual.files.size,
      unknown: mutual.unknown.size,
      accidental: files.length - mutual.files.size - mutual.unknown.size,
    }).filter(([, count]) => count > 0);
    for (const [word] of counts) used.add(word);
    const parts = counts.map(([word, count]) => `${counts.length > 1 ? numeral(count) : 'all'} ${word}`);
    const graph = graphOf(start, files);
    return `Tangle of ${tangleWords(graph, graph.whole, here)}: ${parts.join(', ')}`;
  });
  return [
    ...lines,
    ...(planned.length > MAX_LISTED
      ? [`… and ${counted(planned.length - MAX_LISTED, 'smaller tangle')}`]
      : []),
    ...Object.entries(STANDINGS).flatMap(([word, meaning]) =>
      used.has(word) ? `  A file is ${word} if ${meaning}.` : [],
    ),
  ];
}

function pureAdvice(plans: readonly TanglePlan[], configName: ConfigName): string[] {
  const assumed = plans.flatMap((plan) => plan.assumed ?? []);
  if (assumed.length === 0) return [];
  const entries = withoutCovered([...new Set(assumed.flatMap((each) => each.entries))]);
  const filesFreed = assumed.reduce((sum, each) => sum + each.filesFreed, 0);
  return [
    `If these only build values, add them to ${settingsPlace(configName)}, and the safe steps free ${counted(filesFreed, 'more file')}:`,
    `  ${settingText({ key: 'pure', value: entries }, configName)}`,
  ];
}

function summary({ steps, applied, filesOnCycles: { before, after } }: Untangling): string {
  const total = `Files on cycles: ${numeral(before)} → ${numeral(after)}`;
  if (applied)
    return `Took ${counted(steps.length, 'step')}: ${counted(applied.changed.length, 'file')} changed, ${numeral(applied.created.length)} new. ${total}.`;
  if (steps.length === 0) return `No step helps. ${total}.`;
  const safe = steps.filter(({ doubt }) => !doubt);
  const isMixed = safe.length > 0 && safe.length < steps.length;
  const alone = isMixed
    ? `, or ${numeral(before - payoffOf(byThemselves(safe)))} with only the safe ${safe.length === 1 ? 'step' : 'steps'}`
    : '';
  return `${counted(steps.length, 'step')}, ${numeral(safe.length)} safe. ${total}${alone}.`;
}
