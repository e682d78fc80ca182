// Shows or takes the chosen steps of a plan.
import { counted } from '../../analysis/findings/wording';
import type { Judged, Outcome } from '../../refactor/agenda';
import { withBaselines } from '../../refactor/baseline';
import { writeChange } from '../../workspace/writing/write-change';
import { undoHint } from '../commands/undo';
import { shellWord, withProgress } from '../input';
import { notice, print, printJson } from '../terminal';
import type { Choice } from './choice';
import type { Job, Run } from './job';

export async function runSteps<Step extends Judged>(job: Job<Step>, choice: Choice, run: Run): Promise<void> {
  const { args, project, target } = run;
  const { agenda } = job;
  const steps = agenda.steps.slice(0, choice.limit);
  let outcome: Outcome<Step> = { steps };
  if (args.has('apply')) {
    const chosen = steps.filter((step) => !agenda.isByHand?.(step) && (args.has('all') || !step.doubt));
    const { change, refused, mends } = agenda.take(chosen, args.has('all'));
    for (const reason of new Set(refused.values())) notice(`A step is left out, because ${reason}.`);
    const taken = chosen.filter((step) => !refused.has(step));
    const written = withBaselines(project, change);
    writeChange(written, target.path);
    for (const { file } of written) project.touch(file);
    withProgress(project.refresh());
    const [changed, created] = [false, true].map((isNew) =>
      written.filter((each) => (each.before === undefined) === isNew).map(({ file }) => file),
    );
    const left = agenda.steps.filter((step) => !taken.includes(step));
    outcome = { steps: taken, applied: { changed, created, left, refused, mends } };
  }
  const report = job.report(outcome);
  if (args.format === 'json') printJson(report.json());
  else print([report.text(), ...hints(job, outcome, args.paths[0])].join('\n'));
}

function hints<Step extends Judged>(
  job: Job<Step>,
  { steps, applied }: Outcome<Step>,
  path: string,
): string[] {
  const command = `roundtrip ${job.command}${path === '.' ? '' : ` ${shellWord(path)}`}`;
  const open = applied?.left ?? steps;
  const byHand = open.filter((step) => job.agenda.isByHand?.(step)).length;
  const doubted = open.filter((step) => step.doubt ?? applied?.refused.has(step)).length;
  const safe = open.length - doubted;
  const forReview = doubted - byHand;
  return [
    !applied && safe > 0 && `To take the safe ${safe === 1 ? 'step' : 'steps'}, run: ${command} --apply`,
    forReview > 0 &&
      `To take the ${counted(forReview, 'step')} for review too, run: ${command} --apply --all`,
    applied && byHand > 0 && `To see the ${counted(byHand, 'step')} to take by hand, run: ${command}`,
    applied && steps.length > 0 && undoHint(path),
  ].filter((line) => typeof line === 'string');
}
