// `--verify COMMAND`: the project's own checks judge the steps.
import type { Agenda, Judged, Taken } from '../../refactor/agenda';
import { withBaselines } from '../../refactor/baseline';
import { TryOut } from '../../refactor/steer/try-out';
import { stepsNumbered } from '../../reports/step-numbers';
import { howItFailed, quotedOutput, reasonForDrop, type Tried } from '../../reports/trials';
import type { Ended } from '../../workspace/run-command';
import { Refusal } from '../../workspace/writing/replacement';
import { type Originals, Trials, watchForChanges } from '../../workspace/writing/trials';
import { undoHint } from '../commands/undo';
import { withProgress } from '../input';
import { notice, UsageError } from '../terminal';
import { chosenSteps } from './chosen-steps';
import type { Job, Planning, Run, Written } from './job';
import { ProjectCommand } from './project-command';

export async function writeVerified<Step extends Judged>(
  planning: Planning<Step>,
  run: Run,
  text: string,
): Promise<Written<Step>> {
  const { project, choice } = run;
  const command = new ProjectCommand(text);
  let job = planning(run);
  let chosen = chosenSteps(job.agenda, choice);

  const { change } = job.agenda.take(chosen, choice.takesReview);
  const edited = change.length > 0 ? withBaselines(project, change).map(({ file }) => file) : [];
  const originals = edited.length > 0 ? await demandPassing(command, run, edited) : new Map();
  if (originals.size > 0 && !command.interruptedBy) {
    notice('The command has changed source files, so the plan is made again.');
    for (const file of originals.keys()) project.touch(file);
    withProgress(project.refresh());
    job = plannedAgain(job, planning, run);
    chosen = chosenSteps(job.agenda, choice);
  }
  return { job, ...(await tryAll(job.agenda, chosen, command, run, originals)) };
}

/** Runs the command before any step. Gives the old bytes of the files that it changed, among the sources and `edited`. */
async function demandPassing(
  command: ProjectCommand,
  { project }: Run,
  edited: readonly string[],
): Promise<Originals> {
  const changedSince = watchForChanges([...Array.from(project.modules.all(), ({ path }) => path), ...edited]);
  await command.untilInterrupted(async () => {
    const failure = await command.failureWhen('checking that the command passes before any step');
    if (!failure) return;
    for (const line of quotedOutput(failure)) notice(line);
    throw new UsageError(`No step was taken, as the command ${howItFailed(failure)} even before the first.`);
  });
  return changedSince();
}

function plannedAgain<Step extends Judged>(first: Job<Step>, planning: Planning<Step>, run: Run): Job<Step> {
  const second = planning(run);
  const titlesIn = ({ agenda }: Job<Step>): string =>
    agenda.steps.map((step) => agenda.titleOf(step)).join('\n');
  const goesByNumber = ['steps', 'only', 'into'].some((flag) => run.args.has(flag));
  if (goesByNumber && titlesIn(first) !== titlesIn(second))
    throw new UsageError('No step was taken, as the numbers now mean other steps. Look at the plan again.');
  return second;
}

async function tryAll<Step extends Judged>(
  agenda: Agenda<Step>,
  chosen: readonly Step[],
  command: ProjectCommand,
  { args, project, target, choice }: Run,
  originals: Originals,
): Promise<Omit<Written<Step>, 'job'>> {
  const trials = new Trials(target.path, originals);
  let passed: Omit<Taken<Step>, 'refused'> = { change: [], mends: [] };
  const tryOut: TryOut<Step, Ended> = new TryOut(agenda, choice.takesReview, {
    restore: () => trials.takeBack(),
    async failureOf({ change, mends }, steps) {
      const written = withBaselines(project, change);
      const failure = await trials.tryChange(written, () =>
        command.failureWhen(trying(steps, tryOut.kept, agenda)),
      );
      if (!failure) passed = { change: written, mends };
      return failure;
    },
  });
  await command.untilInterrupted(async () => {
    try {
      await tryOut.run(chosen);
    } catch (error) {
      if (!(error instanceof Refusal) || tryOut.kept.length === 0) throw error;
      const kept = `The command passed with ${stepsNumbered(tryOut.kept, agenda)}, which is how the files are left`;
      throw new Error(`The run stopped, as ${error.why}. ${kept}. ${undoHint(args.paths[0])}`, {
        cause: error,
      });
    } finally {
      trials.finish();
    }
  });

  const { kept, dropped, refused } = tryOut;
  for (const [step, drop] of dropped) refused.set(step, reasonForDrop(drop, agenda));
  const { runs, interruptedBy } = command;
  const tried: Tried<Step> = { command: command.command, runs, dropped, interruptedBy };
  return { steps: kept, taken: { ...passed, refused }, tried };
}

function trying<Step extends Judged>(
  steps: readonly Step[],
  kept: readonly Step[],
  agenda: Agenda<Step>,
): string {
  const fresh = steps.filter((step) => !kept.includes(step));
  const lost = kept.filter((step) => !steps.includes(step));
  if (fresh.length === 0) return `trying without ${stepsNumbered(lost, agenda)}, now of no use`;
  return `trying ${stepsNumbered(fresh, agenda)}${kept.length > 0 ? `, with the ${kept.length} kept so far` : ''}`;
}
