// From what an editor names, an offer or all the safe steps, to the change that takes it.
import { counted } from '../analysis/findings/wording';
import { folderOf, nameOf, resolvePath } from '../common/paths';
import type { SourceChange } from '../common/source-change';
import type { StepName } from '../protocol/untangle';
import type { Offer } from '../refactor/plan/offers';
import { payoffOf, type TanglePlan } from '../refactor/plan/plan';
import type { Step } from '../refactor/plan/steps';
import {
  type NewFile,
  newFilesIn,
  type NewNames,
  objectionToName,
  renamedChange,
  renamedLayout,
} from '../refactor/steer/new-names';
import { byTangle, byThemselves, layoutAfter } from '../refactor/steer/subsets';
import { take } from '../refactor/take';
import { doubtIn } from '../refactor/verify/verdict';
import type { Planned } from './plans';
import type { Server } from './server';

export interface OfferedSteps {
  readonly planned: Planned;
  readonly newFiles: readonly NewFile[];
  /** Throws if it cannot be taken with those names. */
  taken(names: NewNames): { title: string; change: SourceChange; doubt?: string };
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

/** `plans` are those of the tangles that `name` names. */
export function offeredSteps(plans: readonly Planned[], name: StepName): OfferedSteps {
  return 'title' in name ? oneOffer(plans.at(0), name.title) : allSafeSteps(plans);
}

function oneOffer(planned: Planned | undefined, title: string): OfferedSteps {
  const offer = planned?.offers.find((each) => each.title === title);
  const refactoring = planned?.plan.refactoring;
  if (!refactoring || !offer) throw new Error('That step is no longer in the plan.');
  return {
    planned,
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

/** Those of one workspace folder, as each has its own project. */
function allSafeSteps(plans: readonly Planned[]): OfferedSteps {
  const planned = plans.find(({ plan }) => safeStepsIn(plan).length > 0);
  if (!planned) throw new Error('The plan has no safe step any more.');
  const steps = plans.flatMap(({ folder, plan }) => (folder === planned.folder ? safeStepsIn(plan) : []));
  return {
    planned,
    newFiles: newFilesOf(steps),
    taken(names) {
      const renamed = steps.map((step) => ({ ...step, change: renamedChange(step.change, names) }));
      const { change, refused } = take(renamed, planned.planner.refactoring, false);
      const [reason] = refused.values();
      if (refused.size === steps.length) throw new Error(`No step can be taken, because ${reason}.`);
      const count = refused.size > 0 ? `${steps.length - refused.size} of the ` : '';
      return { title: `Take ${count}${counted(steps.length, 'safe step')}`, change };
    },
  };
}

/** The paths that the user has chosen, and what is wrong with the first that cannot be used. */
export function namesFor(
  server: Server,
  { planned, newFiles }: OfferedSteps,
  wanted: StepName['names'] = {},
): { names: NewNames; objection?: string } {
  const renamed = newFiles.flatMap((file) => {
    const name = wanted[server.uris.uri(file.path)] as string | undefined;
    return name === undefined ? [] : { file, name, path: resolvePath(folderOf(file.path), name) };
  });
  const names = new Map(renamed.map(({ file, path }) => [file.path, path]));
  if (renamed.length < Object.keys(wanted).length)
    return { names, objection: 'A file that was renamed is no longer in the plan.' };
  for (const { file, name, path } of renamed) {
    const claimed = renamed.flatMap((other) => (other.file === file ? [] : other.path));
    const objection = objectionToName(file, path, { vacated: [...names.keys()], claimed }, planned.planner);
    if (objection) return { names, objection: `The new file cannot be ${name}, as ${objection}.` };
  }
  return { names };
}
