// Shows, or takes, the chosen steps of a plan.
import { constants } from 'node:os';
import { counted } from '../../analysis/findings/wording';
import { groupBy } from '../../common/group-by';
import type { Agenda, Judged, Outcome, Taken } from '../../refactor/agenda';
import { withBaselines } from '../../refactor/baseline';
import { stepsNumbered } from '../../reports/step-numbers';
import { plain } from '../../reports/text';
import { droppedText, trialsJson, trialSummary } from '../../reports/trials';
import { writeChange } from '../../workspace/writing/write-change';
import { withProgress } from '../input';
import { patchFor, patchJson } from '../patch';
import { notice, print, printJson, printPatch } from '../terminal';
import { chosenSteps } from './chosen-steps';
import { hintsAfterPatch, hintsAfterPlan, hintsAfterWriting } from './hints';
import type { Job, Planning, Run, Written } from './job';
import { writeVerified } from './verifying';

/** Gives the exit status. */
export async function runSteps<Step extends Judged>(planning: Planning<Step>, run: Run): Promise<number> {
  const { action, command } = run.choice;
  if (action === 'show') showPlan(planning(run), run);
  else if (action === 'diff') showPatch(planning(run), run);
  else {
    const written =
      command === undefined ? write(planning(run), run) : await writeVerified(planning, run, command);
    showWritten(written, run);
    const signal = written.tried?.interruptedBy;
    if (signal) return 128 + constants.signals[signal];
  }
  return 0;
}

function showPlan<Step extends Judged>(job: Job<Step>, run: Run): void {
  const steps = chosenSteps(job.agenda, run.choice);
  const report = job.report({ steps });
  if (run.args.format === 'json') return printJson(report.json());
  const hints = [...hintsAfterPlan(job, steps, run), ...(report.hints ?? [])];
  print([report.text(), ...hints.map(plain)].join('\n'));
}

function showPatch<Step extends Judged>(job: Job<Step>, run: Run): void {
  const { steps, taken } = takeChosen(job.agenda, run);
  tellRefusals(taken.refused, job.agenda);
  const patch = patchFor(taken.change, run.target);
  if (run.args.format === 'json') return printJson({ ...job.report({ steps }).json(), ...patchJson(patch) });
  printPatch(patch);
  const size = `${counted(steps.length, 'step')} in ${counted(taken.change.length, 'file')}`;
  notice(
    steps.length > 0
      ? `The patch takes ${size}. Nothing was written.`
      : 'No step would be taken, so the patch is empty.',
  );
  for (const hint of hintsAfterPatch(job, steps, run)) notice(hint);
}

function write<Step extends Judged>(job: Job<Step>, run: Run): Written<Step> {
  const { steps, taken } = takeChosen(job.agenda, run);
  writeChange(taken.change, run.target.path);
  return { job, steps, taken };
}

/** The one change that `--diff` shows and `--apply` writes. */
function takeChosen<Step extends Judged>(
  agenda: Agenda<Step>,
  { project, choice }: Run,
): { steps: Step[]; taken: Taken<Step> } {
  const chosen = chosenSteps(agenda, choice);
  const taken = agenda.take(chosen, choice.takesReview);
  return {
    steps: chosen.filter((step) => !taken.refused.has(step)),
    taken: { ...taken, change: withBaselines(project, taken.change) },
  };
}

function showWritten<Step extends Judged>(written: Written<Step>, run: Run): void {
  const { job, steps, tried } = written;
  const { change, refused, mends } = written.taken;
  const { agenda } = job;
  tellRefusals(
    [...refused].filter(([step]) => !tried?.dropped.has(step)),
    agenda,
  );
  for (const { file } of change) run.project.touch(file);
  withProgress(run.project.refresh());
  const [changed, created] = [false, true].map((isNew) =>
    change.filter(({ before }) => (before === undefined) === isNew).map(({ file }) => file),
  );
  const left = agenda.steps.filter((step) => !steps.includes(step));
  const outcome: Outcome<Step> = { steps, applied: { changed, created, left, refused, mends } };
  const report = job.report(outcome);
  if (run.args.format === 'json')
    return printJson({ ...report.json(), ...(tried && trialsJson(tried, agenda)) });
  const closing = [...(tried ? trialSummary(tried) : []), ...hintsAfterWriting(written, left, run)];
  const body = [report.text(), ...closing.map(plain)].join('\n');
  print([...(tried ? droppedText(tried, agenda) : []), body].join('\n\n'));
}

function tellRefusals<Step extends Judged>(refused: Iterable<[Step, string]>, agenda: Agenda<Step>): void {
  for (const [reason, same] of groupBy(refused, ([, why]) => why))
    notice(
      `Leaving out ${stepsNumbered(
        same.map(([step]) => step),
        agenda,
      )}, because ${reason}.`,
    );
}
