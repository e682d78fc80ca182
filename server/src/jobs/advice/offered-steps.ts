// From what an editor names, an offer or all the safe steps, to the change that takes it.
import { counted } from '../../analysis/findings/wording';
import { folderOf, nameOf, relativePath, resolvePath } from '../../common/paths';
import type { SourceChange } from '../../common/source-change';
import type { Steps } from '../../common/steps';
import type { NewFileView } from '../../protocol/untangle';
import { withBaselines } from '../../refactor/baseline';
import type { Offer } from '../../refactor/plan/offers';
import { payoffOf, type TanglePlan } from '../../refactor/plan/plan';
import type { Step } from '../../refactor/plan/steps';
import {
  type NewFile,
  newFilesIn,
  type NewNames,
  objectionToName,
  renamedChange,
  renamedLayout,
} from '../../refactor/steer/new-names';
import { byTangle, byThemselves, layoutAfter } from '../../refactor/steer/subsets';
import { take } from '../../refactor/take';
import { doubtIn } from '../../refactor/verify/verdict';
import type { Planned, Workings } from './workings';

/** A `StepName` in one folder, with paths in place of URIs. */
export interface StepQuery {
  /** A file of the tangle. Without it, all tangles are meant. */
  readonly file?: string;
  /** That of an offer. Without it, all the safe steps are meant. */
  readonly title?: string;
  /** Other names for new files, by the paths that the plan gives them. */
  readonly names: ReadonlyMap<string, string>;
}

export interface TakenStep {
  readonly title: string;
  readonly change: SourceChange;
  readonly doubt?: string;
  readonly canRename: boolean;
}

interface OfferedSteps {
  readonly newFiles: readonly NewFile[];
  /** Throws if it cannot be taken with those names. */
  taken(names: NewNames): Omit<TakenStep, 'canRename'>;
}

const safeStepsIn = ({ steps }: TanglePlan): Step[] => steps.filter(({ doubt }) => doubt === undefined);

export function safeStepsView(plan: TanglePlan): { steps: number; filesFreed: number; hasNewFiles: boolean } {
  const steps = safeStepsIn(plan);
  return {
    steps: steps.length,
    filesFreed: payoffOf(byThemselves(steps)),
    hasNewFiles: newFilesOf(steps).length > 0,
  };
}

const newFilesOf = (steps: readonly Step[]): NewFile[] =>
  [...byTangle(steps)].flatMap(([needs, own]) => newFilesIn(layoutAfter(needs, own)));

/** Throws a message for the user. */
export function* stepChange(workings: Workings, query: StepQuery): Steps<TakenStep> {
  const offered = yield* offeredSteps(workings, query);
  const { names, objection } = namesFor(workings, offered, query.names);
  if (objection) throw new Error(objection);
  const taken = offered.taken(names);
  const change = withBaselines(workings.project, taken.change);
  return { ...taken, change, canRename: offered.newFiles.length > 0 };
}

/** Here `planned` is a path. */
export function* newFiles(
  workings: Workings,
  query: StepQuery,
): Steps<{ files: NewFileView[]; objection?: string }> {
  const offered = yield* offeredSteps(workings, query);
  const { names, objection } = namesFor(workings, offered, query.names);
  const files = offered.newFiles.map(({ path, pieces }) => ({
    planned: path,
    name: nameOf(names.get(path) ?? path),
    from: relativePath(workings.folder, pieces[0].file),
    declarations: [...new Set(pieces.flatMap((piece) => piece.names))],
  }));
  return { files, objection };
}

function* offeredSteps(workings: Workings, { file, title }: StepQuery): Steps<OfferedSteps> {
  const plans = yield* workings.plans(file);
  return title === undefined ? allSafeSteps(workings, plans) : oneOffer(plans.at(0), title);
}

function oneOffer(planned: Planned | undefined, title: string): OfferedSteps {
  const offer = planned?.offers.find((each) => each.title === title);
  const refactoring = planned?.plan.refactoring;
  if (!refactoring || !offer) throw new Error('That step is no longer in the plan.');
  return {
    newFiles: newFilesIn(offer.after),
    taken(names) {
      const { change, verdict } = refactoring.of([renamedLayout(offer.after, names)]);
      if (verdict.kind === 'broken')
        throw new Error(`The step cannot be taken like that, as ${verdict.reason}.`);
      return {
        title: titleWith(names, offer),
        change: refactoring.verifier.inLoadingOrder(change),
        doubt: doubtIn(verdict),
      };
    },
  };
}

/** A title names only the file of its last step. */
function titleWith(names: NewNames, { title, steps }: Offer): string {
  const last = steps.at(-1)?.change;
  if (last?.kind !== 'move') return title;
  return title.replace(
    `file, ${nameOf(last.into)}`,
    () => `file, ${nameOf(names.get(last.into) ?? last.into)}`,
  );
}

function allSafeSteps({ planner }: Workings, plans: readonly Planned[]): OfferedSteps {
  const steps = plans.flatMap(({ plan }) => safeStepsIn(plan));
  if (steps.length === 0) throw new Error('The plan has no safe step any more.');
  return {
    newFiles: newFilesOf(steps),
    taken(names) {
      const renamed = steps.map((step) => ({ ...step, change: renamedChange(step.change, names) }));
      const { change, refused } = take(renamed, planner().refactoring, false);
      const [reason] = refused.values();
      if (refused.size === steps.length) throw new Error(`No step can be taken, because ${reason}.`);
      const count = refused.size > 0 ? `${steps.length - refused.size} of the ` : '';
      return { title: `Take ${count}${counted(steps.length, 'safe step')}`, change };
    },
  };
}

/** The paths that the user has chosen, and what is wrong with the first that cannot be used. */
function namesFor(
  { planner }: Workings,
  offered: OfferedSteps,
  wanted: StepQuery['names'],
): { names: NewNames; objection?: string } {
  const renamed = offered.newFiles.flatMap((file) => {
    const name = wanted.get(file.path);
    return name === undefined ? [] : { file, name, path: resolvePath(folderOf(file.path), name) };
  });
  const names = new Map(renamed.map(({ file, path }) => [file.path, path]));
  if (renamed.length < wanted.size)
    return { names, objection: 'A file that was renamed is no longer in the plan.' };
  for (const { file, name, path } of renamed) {
    const claimed = renamed.flatMap((other) => (other.file === file ? [] : other.path));
    const objection = objectionToName(file, path, { vacated: [...names.keys()], claimed }, planner());
    if (objection) return { names, objection: `The new file cannot be ${name}, as ${objection}.` };
  }
  return { names };
}
