// Repairs a planted crash as `untangle --crashes --apply --all` would, and really loads the result.
import fs from 'node:fs';
import path from 'node:path';
import type { Project } from '../../../server/src/analysis/project/project';
import { textAfter } from '../../../server/src/common/source-change';
import { finish } from '../../../server/src/common/steps';
import { planRepairs } from '../../../server/src/refactor/repair/plan';
import { failureOf, type Subject, writeFresh } from './subjects';

export interface Trial {
  readonly outcome: 'loads' | 'unrepaired' | 'falselyRepaired';
  readonly words: string;
}

/** The files are left as they were. */
export function tryRepair(subject: Subject, project: Project): Trial {
  const plan = finish(planRepairs(project));
  const { change } = plan.take(plan.steps, true);
  const claimed = plan.steps.flatMap(({ repaired }) => repaired).filter(({ code }) => code === 'load-crash');
  const entries = new Set(claimed.map(({ hazard }) => path.relative(subject.root, hazard.entry)));
  const steps = plan.steps
    .map((step) => `${plan.titleOf(step)} (${step.doubt ? 'review' : 'safe'})`)
    .join('. ');
  const reason = plan.unrepaired.at(0)?.reason;

  for (const edit of change) writeFresh(edit.file, textAfter(edit));
  try {
    const failure = [...entries].map((entry) => failureOf(subject, entry)).find(Boolean);
    const mainFailure = entries.has(subject.main) ? failure : failureOf(subject, subject.main);
    // With nothing listed as unrepaired, the plan says that the main program loads too.
    const denial = failure ?? (entries.size > 0 && reason === undefined ? mainFailure : undefined);
    if (denial) return { outcome: 'falselyRepaired', words: `${steps}\n${denial}` };
    return mainFailure
      ? { outcome: 'unrepaired', words: reason ?? 'it was not found' }
      : { outcome: 'loads', words: steps };
  } finally {
    for (const { file, before } of change)
      if (before === undefined) fs.rmSync(file);
      else writeFresh(file, before);
  }
}
