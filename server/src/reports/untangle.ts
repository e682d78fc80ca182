// A plan as JSON and as text.
import { counted, numeral } from '../analysis/findings/wording';
import { carriedIn } from '../analysis/untangle/carried';
import type { Layout } from '../analysis/untangle/layout';
import { stepsByHand, type TanglePlan } from '../analysis/untangle/plan';
import { type Remainder, remaindersOf } from '../analysis/untangle/remains';
import { filesFreedBy, linesMovedBy, type Step } from '../analysis/untangle/steps';
import {
  actionOf,
  handiworkOf,
  LEFT_ALONE,
  namer,
  namesIn,
  remainderLines,
  sentenceOf,
} from '../analysis/untangle/wording';
import { groupBy } from '../readers/group-by';
import type { Piece } from '../readers/languages/top-level';
import { pathFrom, plain } from './text';

const MAX_REMAINDERS = 10;

export interface Untangling {
  readonly plans: readonly TanglePlan[];
  /** The plan, or with `applied` the steps that were taken. */
  readonly steps: readonly Step[];
  readonly applied?: {
    readonly changed: readonly string[];
    readonly created: readonly string[];
    readonly left: readonly Step[];
  };
  readonly filesOnCycles: { readonly before: number; readonly after: number };
}

/** What would be left after the whole plan, largest first. */
function remaining(plans: readonly TanglePlan[]): { layout: Layout; remainder: Remainder }[] {
  return plans
    .flatMap(({ steps, start, mutual }) => {
      const layout = steps.at(-1)?.after ?? start;
      return layout ? remaindersOf(layout, mutual).map((remainder) => ({ layout, remainder })) : [];
    })
    .sort((a, b) => b.remainder.files.length - a.remainder.files.length);
}

export function untangleJson({ plans, steps, applied, filesOnCycles }: Untangling, here: string): object {
  const path = (file: string): string => pathFrom(here, file);
  const stepJson = (step: Step): object => ({
    kind: step.change.kind,
    file: path(step.change.file),
    declarations: namesIn(step),
    into: step.change.kind === 'move' ? path(step.change.into) : null,
    linesMoved: linesMovedBy(step),
    ...('imports' in step.change && {
      importers: [...new Set(step.change.imports.map(({ file }) => path(file)))],
    }),
    filesFreed: filesFreedBy(step),
    safe: step.doubt === undefined,
    reason: step.doubt ?? null,
    text: sentenceOf(step, namer(step.after, here)),
  });
  return {
    applied: applied !== undefined,
    steps: steps.map(stepJson),
    ...(applied && {
      skipped: applied.left.map(stepJson),
      changed: applied.changed.map(path),
      created: applied.created.map(path),
    }),
    filesOnCycles,
    tangles: plans.map((plan) => tangleJson(plan, path)),
    remaining: remaining(plans).map(({ layout, remainder: { files, mutualFiles, cycle, isLazy, cut } }) => {
      const declared = (piece: Piece): string => `${path(layout.homeOf(piece))}#${piece.names[0]}`;
      return {
        files: files.map(path),
        mutual: mutualFiles.map(path),
        cycle: cycle.map(declared),
        lazy: isLazy,
        cut: cut.map(({ from, to }) => ({ from: declared(from), to: declared(to) })),
      };
    }),
  };
}

function tangleJson(plan: TanglePlan, path: (file: string) => string): object {
  const { files, mutual, whyLeftAlone } = plan;
  if (whyLeftAlone) return { files: files.map(path), leftAlone: whyLeftAlone };
  const mutualFiles = new Set(mutual.map(({ from }) => from.file));
  return {
    files: files.map(path),
    mutual: files.filter((file) => mutualFiles.has(file)).map(path),
    accidental: files.filter((file) => !mutualFiles.has(file)).map(path),
    imports: carriedIn(plan).map(({ file, link, names, isMutual }) => ({
      from: path(file),
      to: path(link.target),
      line: link.span.line + 1,
      names,
      mutual: isMutual,
    })),
  };
}

export function untangleText(
  { plans, steps, applied, filesOnCycles }: Untangling,
  here: string,
  command: string,
): string {
  if (plans.length === 0) return 'There is no cycle to untangle among the files that were read.';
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
    ];
  });

  const all = applied?.left.length ? [] : remaining(plans);
  const remainderText = all
    .slice(0, MAX_REMAINDERS)
    .flatMap(({ layout, remainder }) =>
      remainderLines(layout, remainder, namer(layout, here)).map(
        (line, index) => `${index === 0 ? '  ' : '    '}${line}`,
      ),
    );
  const leftAlone = [...groupBy(plans, ({ whyLeftAlone }) => whyLeftAlone)].flatMap(([why, same]) =>
    why ? `  ${counted(same.length, 'tangle')} in ${LEFT_ALONE[why]}: left alone` : [],
  );
  const more =
    all.length > MAX_REMAINDERS
      ? [`  ${counted(all.length - MAX_REMAINDERS, 'smaller tangle')}: see --format json`]
      : [];
  const remains = [...remainderText, ...more, ...leftAlone];

  const total = `Files on cycles: ${numeral(filesOnCycles.before)} → ${numeral(filesOnCycles.after)}.`;
  const paragraphs = [
    stepLines,
    remains.length > 0 ? ['What remains:', ...remains] : [],
    closing(plans, steps, applied, total, command),
  ];
  return paragraphs
    .filter(({ length }) => length > 0)
    .map((lines) => lines.map(plain).join('\n'))
    .join('\n\n');
}

function closing(
  plans: readonly TanglePlan[],
  steps: readonly Step[],
  applied: Untangling['applied'],
  total: string,
  command: string,
): string[] {
  const byHand = stepsByHand(plans);
  const forReview = (applied?.left ?? steps).filter((step) => step.doubt && !byHand.has(step)).length;
  const withAll =
    forReview > 0
      ? [`To take the ${counted(forReview, 'step')} for review too, run: ${command} --apply --all`]
      : [];
  if (applied) {
    const written = `Took ${counted(steps.length, 'step')}: ${counted(applied.changed.length, 'file')} changed, ${numeral(applied.created.length)} new.`;
    const manual = applied.left.filter((step) => byHand.has(step)).length;
    return [
      `${written} ${total}`,
      ...withAll,
      ...(manual > 0 ? [`To see the ${counted(manual, 'step')} to take by hand, run: ${command}`] : []),
    ];
  }
  const safe = steps.filter(({ doubt }) => !doubt).length;
  return [
    `${steps.length === 0 ? 'No step helps.' : `${counted(steps.length, 'step')}, ${numeral(safe)} safe.`} ${total}`,
    ...(safe > 0 ? [`To take the safe ${safe === 1 ? 'step' : 'steps'}, run: ${command} --apply`] : []),
    ...withAll,
    ...(steps.length === 0 && plans.some(({ start }) => start)
      ? [`To see which imports to remove, run: ${command.replace('untangle', 'cut')}`]
      : []),
  ];
}
