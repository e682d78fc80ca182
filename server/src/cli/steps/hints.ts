// What to run next.
import { counted } from '../../analysis/findings/wording';
import { groupBy } from '../../common/group-by';
import type { Judged } from '../../refactor/agenda';
import { undoHint } from '../commands/undo';
import { pathOperand, shellWord } from '../input';
import type { Job, Run, Words, Written } from './job';

const USUAL: Words = { take: 'take', safe: 'safe', step: 'step' };

export function hintsAfterPlan<Step extends Judged>(
  job: Job<Step>,
  steps: readonly Step[],
  run: Run,
): string[] {
  const command = commandFor(job, run, { withChoice: true });
  const forReview = steps.filter(({ doubt }) => doubt).length;
  // The safe ones among the steps that --only shows may be there just for one that is not.
  const safe = run.choice.only && forReview > 0 ? 0 : steps.length - forReview;
  const { words = USUAL } = job;
  const theSafe = `the ${words.safe} ${words.step}${safe === 1 ? '' : 's'}`;
  return present(
    steps.length > 0 && `To read the change first, run: ${command} --diff${safe > 0 ? '' : ' --all'}`,
    safe > 0 && `To ${words.take} ${theSafe}, run: ${command} --apply`,
    forReview > 0 && reviewHint(theSteps(forReview, job), steps.length > forReview, command, run),
    steps.length > 1 &&
      !run.choice.only &&
      `To choose ${words.step}s by their numbers, add: --only ${steps.length > 3 ? '1,3-4' : '2'}`,
  );
}

export function hintsAfterPatch<Step extends Judged>(
  job: Job<Step>,
  steps: readonly Step[],
  run: Run,
): string[] {
  const { takesReview, only, limit } = run.choice;
  const command = commandFor(job, run, { withChoice: true });
  const passedOver = only || takesReview ? [] : job.agenda.steps.slice(0, limit).filter(({ doubt }) => doubt);
  return present(
    passedOver.length > 0 && `To include ${theSteps(passedOver.length, job)} for review, add: --all`,
    steps.length > 0 && `To write it, run: ${command} --apply${takesReview ? ' --all' : ''}`,
  );
}

export function hintsAfterWriting<Step extends Judged>(
  { job, steps, taken, tried }: Written<Step>,
  left: readonly Step[],
  run: Run,
): string[] {
  const { takesReview, only, limit } = run.choice;
  // The steps that are left have other numbers now.
  const command = commandFor(job, run, { withChoice: false });
  const wasPartial = only !== undefined || limit !== undefined || tried?.interruptedBy !== undefined;
  const forReview = takesReview
    ? 0
    : left.filter((step) => step.doubt ?? (taken.refused.has(step) && !tried?.dropped.has(step))).length;
  return present(
    wasPartial &&
      left.length > 0 &&
      `To see the ${(job.words ?? USUAL).step}s that are left, run: ${command}`,
    !wasPartial && forReview > 0 && reviewHint(theSteps(forReview, job), steps.length > 0, command, run),
    steps.length > 0 && undoHint(run.args.paths[0]),
  );
}

function reviewHint(steps: string, isBesidesOthers: boolean, command: string, run: Run): string {
  const check = run.choice.command;
  const verify = `--verify ${check === undefined ? `"${usualTestCommand(run)}"` : shellWord(check)}`;
  return `To try ${steps} for review${isBesidesOthers ? ' too' : ''}, and keep what your tests accept, run: ${command} --apply --all ${verify}`;
}

/** That of the language which most of the files are in. */
function usualTestCommand({ project: { sources } }: Run): string {
  const byCommand = groupBy(sources.modules, ({ language }) => language.testCommand ?? 'npm test');
  const [[command]] = [...byCommand].sort(([, a], [, b]) => b.length - a.length);
  return command;
}

function commandFor<Step extends Judged>(
  job: Job<Step>,
  { args }: Run,
  { withChoice }: { withChoice: boolean },
): string {
  const flags = withChoice ? ['steps', 'only', 'into'] : [];
  return [
    `roundtrip ${job.command}${pathOperand(args.paths[0])}`,
    ...flags.flatMap((flag) => args.texts(flag).map((value) => `--${flag} ${shellWord(value)}`)),
  ].join(' ');
}

const present = (...lines: (string | false)[]): string[] => lines.filter((line) => line !== false);

const theSteps = (count: number, { words: { step } = USUAL }: { readonly words?: Words }): string =>
  `the ${count === 1 ? step : counted(count, step)}`;
